// Messages that the command line shares with the window.
#pragma once

#include <stddef.h>

/// Rewrites, in place, the advice that names a flag or a command for which the window has a
/// control.
void ais_name_controls(char *message, size_t size);
