#include "app/render/seeds.h"

#include "app/piece/excerpt_flags.h"
#include "base/words.h"
#include "io/format/path.h"

#include <stdio.h>
#include <string.h>

static bool scan_seed(const char **text, int64_t *seed)
{
    const int32_t most = ais_params[AIS_PARAM_SEED].max;
    const char *start = *text;
    for (*seed = 0; ais_is_digit(**text) && *seed <= most; ++*text) {
        *seed = *seed * 10 + (**text - '0');
    }
    return *text != start && *seed <= most;
}

static ais_status add_seed(ais_seeds *seeds, int32_t seed, ais_error *err)
{
    for (uint32_t i = 0; i < seeds->count; i++) {
        if (seeds->items[i] == seed) {
            return ais_error_set(err, AIS_ERR_INPUT, "--seeds has %d twice; give each seed once",
                                 (int)seed);
        }
    }
    if (seeds->count == AIS_SEEDS_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "--seeds takes at most %d seeds at a time",
                             AIS_SEEDS_MAX);
    }
    seeds->items[seeds->count++] = seed;
    return AIS_OK;
}

ais_status ais_seeds_read(ais_seeds *seeds, const char *text, ais_error *err)
{
    seeds->count = 0;
    for (const char *rest = ais_skip_spaces(text); *rest || seeds->count == 0;) {
        int64_t first = 0;
        bool is_sound = scan_seed(&rest, &first);
        int64_t last = first;
        if (is_sound && ais_scan_range_dash(&rest)) {
            is_sound = scan_seed(&rest, &last) && last >= first;
        }
        if (!is_sound) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "--seeds is '%.40s'; use numbers from 0 to %d and rising ranges, "
                                 "as in 1-20 or 3,7,10-12",
                                 text, (int)ais_params[AIS_PARAM_SEED].max);
        }
        for (int64_t seed = first; seed <= last; seed++) {
            if (add_seed(seeds, (int32_t)seed, err) != AIS_OK) {
                return AIS_ERR_INPUT;
            }
        }
        rest += strspn(rest, ",; \t\r\n");
    }
    return AIS_OK;
}

/// Moves past a place for the seed, if one comes next.
static bool scan_slot(const char **text, int *width)
{
    const char *rest = *text;
    if (*rest++ != '%') {
        return false;
    }
    rest += *rest == '0';
    *width = ais_is_digit(*rest) ? *rest++ - '0' : 0;
    if (*rest != 'd') {
        return false;
    }
    *text = rest + 1;
    return true;
}

char *ais_seeds_name_file(const char *pattern, int32_t seed, ais_error *err)
{
    ais_text name = {0};
    bool has_slot = false;
    for (const char *rest = pattern; *rest;) {
        int width = 0;
        if (scan_slot(&rest, &width)) {
            ais_text_printf(&name, "%0*d", width, (int)seed);
            has_slot = true;
        } else {
            ais_text_add(&name, (const char[]){*rest++, '\0'});
        }
    }
    char *path =
        has_slot && !name.has_failed ? ais_path_format("%s", ais_text_string(&name)) : NULL;
    ais_text_free(&name);
    if (!has_slot) {
        ais_error_set(err, AIS_ERR_INPUT,
                      "%s: with --seeds, a name needs %%d where the seed goes, as in take-%%d.mp3",
                      pattern);
    } else if (!path) {
        ais_error_memory(err);
    }
    return path;
}

static void add_key(ais_table *table, const ais_survey *survey, uint8_t key)
{
    static const char *const names[] = {"C",  "C#", "D",  "Eb", "E",  "F",
                                        "F#", "G",  "Ab", "A",  "Bb", "B"};
    char name[16];
    snprintf(name, sizeof name, "%s%d", names[key % 12], key / 12 - 1);
    ais_table_text(table, survey->n_notes > 0 ? name : NULL);
}

void ais_seeds_compare(const ais_seeds *seeds, const ais_survey *surveys, ais_cli_format format)
{
    static const ais_column columns[] = {
        {"seed", "seed", 6},       {"rows", "rows", 6},
        {"reached", "reached", 7}, {"jumps", "jumps", 5},
        {"lowest", "lowest", -6},  {"highest", "highest", -7},
        {"range", "range", 5},     {"seconds", NULL, 0},
        {NULL, "length", -9},      {0},
    };
    ais_table table;
    ais_table_begin(&table, format, columns);
    for (uint32_t i = 0; i < seeds->count; i++) {
        const ais_survey *survey = &surveys[i];
        const double seconds = survey->excerpt.to.seconds - survey->excerpt.from.seconds;
        ais_table_integer(&table, seeds->items[i]);
        ais_table_integer(&table, survey->n_rows);
        ais_table_integer(&table, survey->n_rows_reached);
        ais_table_integer(&table, survey->n_jumps);
        add_key(&table, survey, survey->lowest);
        add_key(&table, survey, survey->highest);
        ais_table_integer(&table, ais_max(0, survey->highest - survey->lowest));
        ais_table_real(&table, seconds, 3);
        ais_table_text(&table, ais_clock_text_of(seconds).text);
    }
    ais_table_end(&table);
}
