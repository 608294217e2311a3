#include "io/device/notices.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>

void ais_notices_init(ais_notices *notices)
{
    ais_mutex_init(&notices->lock);
    notices->n_read = notices->n_written = 0;
}

void ais_notices_destroy(ais_notices *notices)
{
    ais_mutex_destroy(&notices->lock);
}

void ais_notices_add(ais_notices *notices, ais_notice_level level, const char *format, ...)
{
    ais_mutex_lock(&notices->lock);
    notices->n_read += notices->n_written - notices->n_read == AIS_NOTICES_MAX;
    ais_notice *notice = &notices->items[notices->n_written++ % AIS_NOTICES_MAX];
    notice->level = level;
    va_list values;
    va_start(values, format);
    vsnprintf(notice->text, sizeof notice->text, format, values);
    va_end(values);
    ais_utf8_make_printable(notice->text);
    ais_mutex_unlock(&notices->lock);
}

bool ais_notices_read(ais_notices *notices, ais_notice *out)
{
    ais_mutex_lock(&notices->lock);
    const bool has_one = notices->n_read != notices->n_written;
    if (has_one) {
        *out = notices->items[notices->n_read++ % AIS_NOTICES_MAX];
    }
    ais_mutex_unlock(&notices->lock);
    return has_one;
}

uint32_t ais_notices_count(ais_notices *notices)
{
    ais_mutex_lock(&notices->lock);
    const uint32_t count = notices->n_written - notices->n_read;
    ais_mutex_unlock(&notices->lock);
    return count;
}

void ais_notices_truncate(ais_notices *notices, uint32_t count)
{
    ais_mutex_lock(&notices->lock);
    if (notices->n_written - notices->n_read > count) {
        notices->n_written = notices->n_read + count;
    }
    ais_mutex_unlock(&notices->lock);
}
