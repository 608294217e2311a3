// The steady clock. Times and spans are in nanoseconds.
#pragma once

#include <stdint.h>

#define AIS_MS INT64_C(1000000)
#define AIS_SECOND (1000 * AIS_MS)

/// Never goes back, and has no fixed origin.
int64_t ais_now(void);

/// A signal does not cut these short.
void ais_sleep(int64_t span);
void ais_sleep_until(int64_t time);
