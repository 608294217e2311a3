// Messages for the user, from any thread but the audio thread to the one that shows them.
#pragma once

#include "base/error.h"
#include "os/thread.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum ais_notice_level {
    AIS_NOTICE_INFO,
    AIS_NOTICE_FAULT,
} ais_notice_level;

typedef struct ais_notice {
    ais_notice_level level;
    char text[sizeof((ais_error *)0)->message]; ///< Printable UTF-8. It may hold newlines.
} ais_notice;

enum {
    AIS_NOTICES_MAX = 32
};

/// When it is full, the oldest notice makes way.
typedef struct ais_notices {
    ais_mutex lock;
    uint32_t n_read, n_written;
    ais_notice items[AIS_NOTICES_MAX];
} ais_notices;

void ais_notices_init(ais_notices *notices);
void ais_notices_destroy(ais_notices *notices);

void ais_notices_add(ais_notices *notices, ais_notice_level level, const char *format, ...)
    AIS_PRINTF(3, 4);

bool ais_notices_read(ais_notices *notices, ais_notice *out);

/// How many are waiting to be read.
uint32_t ais_notices_count(ais_notices *notices);

/// Takes back all that are waiting but the oldest `count`.
void ais_notices_truncate(ais_notices *notices, uint32_t count);
