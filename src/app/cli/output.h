// Standard output and standard error: results on one, messages on the other.
#pragma once

#include "base/error.h"

#include <stdbool.h>

/// Call once, first. From then on a closed pipe fails the write and does not end the process, so
/// a command still releases its notes and tidies its files.
void ais_output_begin(void);

/// Whether standard output has failed. A command that prints a great deal checks this and returns
/// AIS_OK early; ais_output_end reports it.
bool ais_output_failed(void);

/// Flushes standard output. A reader that has gone away is not an error; a full disk is.
ais_status ais_output_end(ais_error *err);

/// Prints "aiswalk: ", a message and a newline on standard error, with control characters removed.
void ais_output_note(const char *format, ...) AIS_PRINTF(1, 2);

/// Prints a user's text on standard output, with '?' for control characters and broken UTF-8.
void ais_output_text(const char *text);
