#include "os/steady_clock.h"

#include <errno.h>
#include <time.h>

#ifdef __APPLE__
// Core Audio's clock. There CLOCK_MONOTONIC counts whole microseconds, and runs on during sleep.
#define STEADY_CLOCK CLOCK_UPTIME_RAW
#else
#define STEADY_CLOCK CLOCK_MONOTONIC
#endif

int64_t ais_now(void)
{
    struct timespec now;
    clock_gettime(STEADY_CLOCK, &now);
    return now.tv_sec * AIS_SECOND + now.tv_nsec;
}

void ais_sleep(int64_t span)
{
    struct timespec left = {(time_t)(span / AIS_SECOND), (long)(span % AIS_SECOND)};
    while (span > 0 && nanosleep(&left, &left) != 0 && errno == EINTR) {
    }
}

void ais_sleep_until(int64_t time)
{
    ais_sleep(time - ais_now());
}
