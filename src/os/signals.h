// What the system tells the process from outside: to end, to be suspended, or that its reader has
// gone. Once caught, each only leaves a mark, which the main thread looks for.
#pragma once

#include <stdbool.h>

/// Catches Ctrl-C and the other requests to end: on POSIX, SIGQUIT, SIGTERM and SIGHUP; on Windows,
/// Ctrl-Break and the closing of the console.
void ais_interrupt_catch(void);
bool ais_interrupt_has_come(void);

/// If one has come, ends the process by it, so that a calling script stops too.
void ais_interrupt_pass_on(void);

/// Catches Ctrl-Z. Reading the terminal from the background then fails, and suspends nothing.
void ais_suspension_catch(void);
bool ais_suspension_has_come(void);

/// Suspends the process, and returns when it goes on, with the mark cleared.
void ais_suspension_pass_on(void);

/// Makes a write to a closed pipe fail, where it would end the process.
void ais_broken_pipe_catch(void);
bool ais_broken_pipe_has_come(void);
