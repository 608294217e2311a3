// A command of the program, described once for the parser, the help, the man page and completions.
#pragma once

#include "base/text.h"

#include <aiswalk/common.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// One option. The shell completes file names for a `value` of "FILE" and folders for "FOLDER".
typedef struct ais_cli_option {
    const char *key;     ///< Without its dashes. NULL ends a table.
    char letter;         ///< The short form, or 0.
    const char *value;   ///< What follows it in the help, such as "N"; NULL for a switch.
    const char *choices; ///< Such as "links|swaps|ops": the only values that the parser takes.
    const char *help;    ///< A sentence or two, with no line breaks.
} ais_cli_option;

typedef struct ais_cli_example {
    const char *line; ///< A whole shell command. NULL ends a table.
    const char *help;
} ais_cli_example;

/// An option as it was given. A switch, or a toggle that came bare, has the value "on".
typedef struct ais_cli_pair {
    const char *key;
    const char *value;
    bool is_passed_over; ///< A later value has replaced it, and the user has been told.
} ais_cli_pair;

typedef enum ais_cli_format {
    AIS_CLI_TEXT,
    AIS_CLI_JSON,
    AIS_CLI_CSV
} ais_cli_format;

/// A parsed command line. Each list is in the order given, and every string outlives the command.
typedef struct ais_cli_args {
    const char **words; ///< The arguments that are not options.
    size_t n_words;
    ais_cli_pair *options; ///< Those of the command's own table, by their long keys.
    size_t n_options;
    ais_cli_pair *parameters; ///< Keys of the engine's parameter table; values are not checked.
    size_t n_parameters;
    ais_cli_format format;
    const struct ais_cli_command *const *commands; ///< All of the program's, ending with NULL.
} ais_cli_args;

enum {
    AIS_CLI_ANY_NUMBER = UINT16_MAX
};

typedef struct ais_cli_command {
    const char *name;
    const char *summary;     ///< A few words for the list of commands, with no full stop.
    const char *usage;       ///< What follows the name, such as "[PRESET] -o FILE".
    const char *description; ///< Paragraphs parted by "\n", wrapped when shown. May be NULL.
    void (*describe)(ais_text *text); ///< In place of a `description` that comes from a table.
    const ais_cli_option *options;    ///< May be NULL. These shadow parameters of the same key.
    const ais_cli_example *examples;  ///< May be NULL.
    uint16_t min_words;
    uint16_t max_words;
    bool takes_format;     ///< Accepts --format text|json|csv.
    bool takes_parameters; ///< Accepts every key of the parameter table, and its word is a preset.
    bool takes_topic;      ///< Its word is a command or a key, for the completions.

    /// On failure the caller prints `err`, unless its message is empty, and exits with 2 for
    /// AIS_ERR_INPUT and 1 otherwise. The caller also flushes and checks standard output.
    ais_status (*run)(const ais_cli_args *args, ais_error *err);
} ais_cli_command;

/// The last value given for one of the command's own options, or NULL. It warns, once, of each
/// different value that this passes over.
const char *ais_cli_value(const ais_cli_args *args, const char *key);

/// Value number `n`, from 0, of an option that may be repeated, or NULL after the last.
const char *ais_cli_value_at(const ais_cli_args *args, const char *key, size_t n);

bool ais_cli_has(const ais_cli_args *args, const char *key);

/// Reads an option as a whole number from `min` to `max`. If it is absent, `*value` stays as it is.
ais_status ais_cli_integer(const ais_cli_args *args, const char *key, int64_t min, int64_t max,
                           int64_t *value, ais_error *err);

/// Reads --rate, as 44100, 44.1 or 44.1k. If it is absent, `*rate_hz` stays as it is.
ais_status ais_cli_rate(const ais_cli_args *args, uint32_t *rate_hz, ais_error *err);
