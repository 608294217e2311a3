// The one message, news or an error, that the foot of the window shows for a while.
#pragma once

#include "base/error.h"

#include <stdbool.h>

/// All zeros is an empty one.
typedef struct ais_status_bar {
    ais_error shown; ///< Its status is AIS_OK for news, and its message is empty for nothing.
    double age_s;
} ais_status_bar;

// Each message replaces the one before it.

void ais_status_bar_show(ais_status_bar *bar, const char *format, ...) AIS_PRINTF(2, 3);
void ais_status_bar_show_error(ais_status_bar *bar, const char *message);

/// Shows `err`, unless `status` is AIS_OK.
void ais_status_bar_report(ais_status_bar *bar, ais_status status, const ais_error *err);

void ais_status_bar_clear(ais_status_bar *bar);
bool ais_status_bar_is_empty(const ais_status_bar *bar);

/// Clears a message that has had its time. Returns whether the last message's time is up.
bool ais_status_bar_advance(ais_status_bar *bar, double elapsed_s);
