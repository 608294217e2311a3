#include "app/cli/output.h"

#include "base/utf8.h"
#include "os/signals.h"
#include "os/terminal.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void ais_output_begin(void)
{
    ais_broken_pipe_catch();
}

bool ais_output_failed(void)
{
    return ferror(stdout) != 0;
}

ais_status ais_output_end(ais_error *err)
{
    const int cause = fflush(stdout) == 0 ? 0 : errno;
    // By now errno may not say why an earlier write failed.
    if (!ferror(stdout) || ais_broken_pipe_has_come() || cause == EPIPE) {
        return AIS_OK;
    }
    return ais_error_set(err, AIS_ERR_IO, "cannot write to standard output: %s",
                         cause ? strerror(cause) : "the disk may be full");
}

void ais_output_note(const char *format, ...)
{
    char message[2 * sizeof(ais_error)];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    ais_utf8_make_printable(message);
    char line[sizeof message + sizeof "aiswalk: \n"];
    snprintf(line, sizeof line, "aiswalk: %s\n", message);
    ais_stderr_write(line);
}

void ais_output_text(const char *text)
{
    while (*text) {
        const char *start = text;
        const int32_t c = ais_utf8_next(&text);
        if (c < ' ' || (c >= 0x7F && c < 0xA0)) {
            putchar('?');
        } else {
            fwrite(start, 1, (size_t)(text - start), stdout);
        }
    }
}
