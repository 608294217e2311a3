// The single keys of the terminal: what each sends, and its line in the help.
#pragma once

#include <stdbool.h>

/// A key and the command that it sends.
typedef struct ais_shortcut {
    const char *keys;        ///< One character for each command.
    const char *commands[2]; ///< NULL for a key that the terminal handles itself.
    const char *label;       ///< In the help, if the keys do not speak for themselves.
    const char *help;
    bool prompts; ///< The command is only begun, for the performer to finish.
} ais_shortcut;

/// It ends with all zeros.
extern const ais_shortcut ais_shortcuts[];
