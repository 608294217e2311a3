#include "text/warnings.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void ais_warnings_add(ais_warnings *warnings, uint32_t line, const char *format, ...)
{
    if (!warnings) {
        return;
    }
    uint32_t place = warnings->count;
    while (place > 0 && warnings->items[place - 1].line > line) {
        place--;
    }
    if (warnings->count < AIS_WARNINGS_MAX) {
        warnings->count++;
    } else {
        warnings->n_left_out++;
    }
    if (place == AIS_WARNINGS_MAX) {
        return;
    }
    ais_warning *const warning = &warnings->items[place];
    memmove(warning + 1, warning, (warnings->count - 1 - place) * sizeof *warning);
    warning->line = line;
    va_list values;
    va_start(values, format);
    vsnprintf(warning->text, sizeof warning->text, format, values);
    va_end(values);
    ais_utf8_make_printable(warning->text);
}

void ais_warning_write(ais_text *text, const ais_warning *warning, const char *name)
{
    if (warning->line > 0) {
        ais_text_printf(text, "%s%sline %u: ", name ? name : "", name ? ": " : "",
                        (unsigned)warning->line);
    }
    ais_text_add(text, warning->text);
}

void ais_warnings_summarize(const ais_warnings *warnings, char *buffer, size_t size)
{
    const size_t spare = sizeof "\nline 4000000: \nand 4000000 more warnings";
    ais_text text = ais_text_in(buffer, size);
    uint32_t n_shown = 0;
    while (n_shown < warnings->count &&
           text.size + strlen(warnings->items[n_shown].text) + spare <= size) {
        ais_text_add(&text, n_shown > 0 ? "\n" : "");
        ais_warning_write(&text, &warnings->items[n_shown++], NULL);
    }
    const uint32_t n_more = warnings->count - n_shown + warnings->n_left_out;
    if (n_more > 0) {
        ais_text_printf(&text, "\nand %u more warning%s", (unsigned)n_more, n_more > 1 ? "s" : "");
    }
}
