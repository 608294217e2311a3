// The alternatives that --seeds asks for: their list, their files' names, and their table.
#pragma once

#include "app/cli/table.h"
#include "io/export/survey.h"

enum {
    AIS_SEEDS_MAX = 1000
};

typedef struct ais_seeds {
    uint32_t count;
    int32_t items[AIS_SEEDS_MAX];
} ais_seeds;

/// Reads numbers and ranges, as in "1-5, 9 12".
ais_status ais_seeds_read(ais_seeds *seeds, const char *text, ais_error *err);

/// `pattern` with the seed in place of each %d, or of %03d with zeros before it. Any other % stays.
/// Returns NULL with an error if there is no such place. The caller frees it.
char *ais_seeds_name_file(const char *pattern, int32_t seed, ais_error *err);

/// Prints a line for each seed and its survey.
void ais_seeds_compare(const ais_seeds *seeds, const ais_survey *surveys, ais_cli_format format);
