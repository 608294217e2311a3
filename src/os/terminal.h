// The standard streams, and the terminal that may be behind them. For the main thread.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// Waits for standard input for up to `timeout_ms`, or until a signal, and reads what has come,
/// which may be nothing. Returns false once the input has ended or failed.
bool ais_stdin_read(char *bytes, size_t capacity, int32_t timeout_ms, size_t *size);

bool ais_stderr_is_terminal(void);

/// Writes at once, with no buffer.
void ais_stderr_write(const char *text);

/// From here on only ais_stderr_write reaches standard error; what libraries print is dropped.
void ais_stderr_reserve(void);

/// Whether standard output is a terminal, and this process has its keys.
bool ais_terminal_is_interactive(void);

/// Changes to a blank screen with no cursor, where keys come one by one and are not echoed. A crash
/// restores the terminal. Returns false, and does nothing, if it is entered already or the process
/// is in the background.
bool ais_terminal_enter(void);
bool ais_terminal_is_entered(void);

/// Restores the terminal, if it is entered.
void ais_terminal_leave(void);

/// Writes UTF-8 and ANSI escape sequences at once, past the buffer of stdout.
void ais_terminal_write(const char *bytes, size_t size);

typedef struct ais_terminal_size {
    int32_t columns, rows;
} ais_terminal_size;

/// 80 by 24 if the terminal does not say.
ais_terminal_size ais_terminal_get_size(void);
