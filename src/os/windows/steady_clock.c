#include "os/steady_clock.h"

#include <windows.h>

#ifndef CREATE_WAITABLE_TIMER_HIGH_RESOLUTION
#define CREATE_WAITABLE_TIMER_HIGH_RESOLUTION 2
#endif

enum {
    TIMER_UNIT_NS = 100
};

int64_t ais_now(void)
{
    LARGE_INTEGER count;
    LARGE_INTEGER rate;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&rate);
    return count.QuadPart / rate.QuadPart * AIS_SECOND +
           count.QuadPart % rate.QuadPart * AIS_SECOND / rate.QuadPart;
}

/// Sleep alone would wake on the system's tick, which may be 16 ms away: too late for MIDI.
static void wait_about(int64_t span)
{
    const LARGE_INTEGER due = {.QuadPart = -(span + TIMER_UNIT_NS - 1) / TIMER_UNIT_NS};
    HANDLE timer =
        CreateWaitableTimerExW(NULL, NULL, CREATE_WAITABLE_TIMER_HIGH_RESOLUTION, TIMER_ALL_ACCESS);
    if (timer && SetWaitableTimer(timer, &due, 0, NULL, NULL, FALSE)) {
        WaitForSingleObject(timer, INFINITE);
    } else {
        Sleep((DWORD)((span + AIS_MS - 1) / AIS_MS));
    }
    if (timer) {
        CloseHandle(timer);
    }
}

void ais_sleep(int64_t span)
{
    ais_sleep_until(ais_now() + span);
}

void ais_sleep_until(int64_t time)
{
    for (int64_t left; (left = time - ais_now()) > 0;) {
        wait_about(left);
    }
}
