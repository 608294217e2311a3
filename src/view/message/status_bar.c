#include "view/message/status_bar.h"

#include "view/message/wording.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    NEWS_SECONDS = 6,
    ERROR_SECONDS = 20
};

void ais_status_bar_show(ais_status_bar *bar, const char *format, ...)
{
    char text[sizeof bar->shown.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ais_error_set(&bar->shown, AIS_OK, "%s", text);
    ais_name_controls(bar->shown.message, sizeof bar->shown.message);
    bar->age_s = 0;
}

void ais_status_bar_show_error(ais_status_bar *bar, const char *message)
{
    ais_error_set(&bar->shown, AIS_ERR_INPUT, "%s", message);
    ais_name_controls(bar->shown.message, sizeof bar->shown.message);
    bar->age_s = 0;
}

void ais_status_bar_report(ais_status_bar *bar, ais_status status, const ais_error *err)
{
    if (status != AIS_OK) {
        ais_status_bar_show_error(bar, err->message);
    }
}

void ais_status_bar_clear(ais_status_bar *bar)
{
    bar->shown.message[0] = 0;
}

bool ais_status_bar_is_empty(const ais_status_bar *bar)
{
    return !bar->shown.message[0];
}

bool ais_status_bar_advance(ais_status_bar *bar, double elapsed_s)
{
    bar->age_s += elapsed_s;
    if (bar->age_s <= (bar->shown.status == AIS_OK ? NEWS_SECONDS : ERROR_SECONDS)) {
        return false;
    }
    ais_status_bar_clear(bar);
    return true;
}
