// The catalog command.
#include "app/atlas/cells.h"
#include "app/atlas/commands.h"
#include "app/atlas/scope.h"
#include "app/cli/output.h"
#include "base/number.h"
#include "base/words.h"
#include "row/analysis.h"
#include "row/read.h"

#include <string.h>

static const char likenesses[] = "exact|transposed|inverted";

typedef enum likeness {
    EXACT,
    TRANSPOSED,
    INVERTED
} likeness;

typedef enum pattern_kind {
    OPENING,
    PITCHES,
    INTERVALS,
    SET,
    PATTERN_KINDS
} pattern_kind;

static const struct {
    const char *key;
    likeness initial;
} kinds[PATTERN_KINDS] = {
    {"opening", TRANSPOSED}, {"pitches", EXACT}, {"intervals", EXACT}, {"set", INVERTED}};

enum {
    MAX_PATTERNS = 32
};

typedef struct pattern {
    pattern_kind kind;
    likeness likeness;
    ais_fragment notes;
} pattern;

typedef struct filter {
    const ais_cli_args *args;
    const ais_graph *graph;
    int64_t community; // Or -1 for any.
    pattern patterns[MAX_PATTERNS];
    size_t n_patterns;
} filter;

// Such as 3-11 or 6-Z17, which would otherwise pass for two pitch classes.
static bool is_forte_name(const char *text)
{
    if (!ais_is_digit(text[0]) || text[1] != '-') {
        return false;
    }
    const char *number = text + 2 + (ais_to_lower(text[2]) == 'z');
    const size_t digits = strspn(number, "0123456789");
    return digits > 0 && strlen(number + digits) <= 1;
}

static ais_status add_pattern(filter *f, pattern_kind kind, const char *text, ais_error *err)
{
    if (f->n_patterns == MAX_PATTERNS) {
        return ais_error_set(err, AIS_ERR_INPUT, "at most %d patterns can be given", MAX_PATTERNS);
    }
    if (kind == SET && is_forte_name(text)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s looks like a Forte name; give the set's members, as in 0,1,4,6",
                             text);
    }
    const char *match = ais_cli_value(f->args, "match");
    pattern *p = &f->patterns[f->n_patterns++];
    p->kind = kind;
    p->likeness = match ? (likeness)ais_word_find(match, likenesses) : kinds[kind].initial;
    return (kind == INTERVALS ? ais_intervals_read : ais_pitches_read)(text, &p->notes, err);
}

static ais_status read_patterns(filter *f, ais_error *err)
{
    for (pattern_kind kind = 0; kind < PATTERN_KINDS; kind++) {
        const char *text = NULL;
        for (size_t n = 0; (text = ais_cli_value_at(f->args, kinds[kind].key, n)) != NULL; n++) {
            if (add_pattern(f, kind, text, err) != AIS_OK) {
                ais_error_prefix(err, "--%s: ", kinds[kind].key);
                return AIS_ERR_INPUT;
            }
        }
    }
    return AIS_OK;
}

// Whether `values` are the pattern's, times `sign`, plus `shift`.
static bool same_run(const uint8_t *values, const ais_fragment *notes, int sign, int shift)
{
    for (uint32_t i = 0; i < notes->count; i++) {
        if ((sign * notes->value[i] + shift - values[i]) % AIS_ROW_LENGTH != 0) {
            return false;
        }
    }
    return true;
}

static bool has_run(const uint8_t *values, uint32_t length, const pattern *p)
{
    const bool movable = p->likeness != EXACT && p->kind != INTERVALS;
    for (uint32_t at = 0; at + p->notes.count <= length; at++) {
        for (int sign = 1; sign >= (p->likeness == INVERTED ? -1 : 1); sign -= 2) {
            const int shift = movable ? values[at] - sign * p->notes.value[0] : 0;
            if (same_run(values + at, &p->notes, sign, shift)) {
                return true;
            }
        }
    }
    return false;
}

static bool has_set(const ais_row *row, const pattern *p)
{
    const uint32_t set = ais_set_of(p->notes.value, p->notes.count);
    if (p->likeness != EXACT) {
        return ais_row_set_positions(row, set, p->likeness == INVERTED) != 0;
    }
    for (size_t at = 0; at < AIS_ROW_LENGTH; at++) {
        for (size_t count = 1; at + count <= AIS_ROW_LENGTH; count++) {
            if (ais_set_of(row->pitch + at, count) == set) {
                return true;
            }
        }
    }
    return false;
}

static bool matches(const ais_row *row, const pattern *p)
{
    if (p->kind == INTERVALS) {
        return has_run(ais_row_intervals(row).step, AIS_ROW_LENGTH, p);
    }
    if (p->kind == SET) {
        return has_set(row, p);
    }
    return has_run(row->pitch, p->kind == OPENING ? p->notes.count : AIS_ROW_LENGTH, p);
}

static bool passes(const filter *f, ais_row_id id)
{
    const ais_row *row = ais_catalog_row(id);
    for (size_t i = 0; i < f->n_patterns; i++) {
        if (!matches(row, &f->patterns[i])) {
            return false;
        }
    }
    return (!ais_cli_has(f->args, "symmetric") || ais_row_is_symmetric(row)) &&
           (!ais_cli_has(f->args, "parallel") || ais_row_is_parallel(row)) &&
           (!ais_cli_has(f->args, "link") || ais_row_link_positions(row, false)) &&
           (!ais_cli_has(f->args, "link-tni") || ais_row_is_link_tni(row)) &&
           (!ais_cli_has(f->args, "hermits") || ais_graph_degree(f->graph, id) == 0) &&
           (f->community < 0 || ais_graph_community(f->graph, id) == f->community);
}

static void print_row(ais_table *table, const ais_graph *graph, ais_row_id id)
{
    const ais_row *row = ais_catalog_row(id);
    ais_cells_row(table, id);
    ais_table_numbers(table, ais_row_intervals(row).step);
    ais_cells_kinds(table, graph, id);
    ais_table_text(table, ais_catalog_name(ais_catalog_constellation(id)));
}

static void print_catalog(const filter *f)
{
    static const ais_column columns[] = {
        AIS_COLUMNS_ROW,
        {"intervals", "intervals", 0},
        AIS_COLUMNS_KINDS,
        {.key = "constellation"},
        {0},
    };
    const bool one_each = ais_cli_has(f->args, "constellations");
    bool shown[AIS_ROW_COUNT] = {false};
    const ais_rows rows = ais_space_rows(f->graph->space);
    ais_table table;
    ais_table_begin(&table, f->args->format, columns);
    uint32_t count = 0;
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_row_id kind = one_each ? ais_catalog_constellation(rows.row[i]) : rows.row[i];
        if (!shown[kind] && passes(f, rows.row[i])) {
            shown[kind] = true;
            print_row(&table, f->graph, rows.row[i]);
            count++;
        }
    }
    ais_table_end(&table);
    if (count == 0) {
        ais_output_note("no row in %s matches%s", ais_space_name(f->graph->space),
                        f->graph->space == AIS_SPACE_ALL ? "" : "; try --space all");
    }
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    filter f = {.args = args, .community = -1};
    const char *community = ais_cli_value(args, "community");
    const bool by_member =
        community && (strlen(community) > 9 || !ais_number_read_whole(community, &(int64_t){0}));
    ais_row_id member = 0;
    const ais_cli_args as_words = {.words = &community, .n_words = 1};
    ais_scope scope;
    if (read_patterns(&f, err) != AIS_OK ||
        (by_member && ais_args_read_id(&as_words, 0, 1, &member, err) != AIS_OK) ||
        ais_scope_read(args, (ais_rows){&member, by_member}, &scope, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    ais_status status = ais_scope_load(&scope, err);
    f.graph = scope.graph;
    if (status == AIS_OK && by_member) {
        f.community = ais_graph_community(f.graph, member);
    } else if (status == AIS_OK) {
        status = ais_cli_integer(args, "community", 0, f.graph->communities.count - 1, &f.community,
                                 err);
    }
    if (status == AIS_OK) {
        print_catalog(&f);
    }
    ais_scope_free(&scope);
    return status;
}

const ais_cli_command ais_cli_catalog = {
    .name = "catalog",
    .summary = "List and search the all-interval rows",
    .usage = "[--space SPACE] [FILTER]...",
    .description = "Lists rows in catalogue order; by default the 918 prime forms of the paper's "
                   "Table I. A row must pass every filter, and the four that take notes can be "
                   "repeated.",
    .options =
        (const ais_cli_option[]){
            AIS_OPTION_SPACE("prime"),
            {"constellations", 0, NULL, NULL, "Only the first row listed of each constellation."},
            {"symmetric", 0, NULL, NULL, "S rows, which are their own retrograde."},
            {"parallel", 0, NULL, NULL, "P rows, whose second half inverts the first."},
            {"link", 0, NULL, NULL, "L rows, with the all-trichord hexachord 012478."},
            {"link-tni", 0, NULL, NULL, "Rows with that hexachord or its inversion."},
            {"hermits", 0, NULL, NULL, "Rows with no link at the threshold."},
            {"community", 0, "N|ROW", NULL, "The community with that number, or that row in it."},
            AIS_OPTION_THRESHOLD,
            {"opening", 0, "NOTES", NULL, "Rows that begin so, at any transposition."},
            {"pitches", 0, "NOTES", NULL, "Rows whose normal form has this run of notes."},
            {"intervals", 0, "STEPS", NULL, "Rows with this run of intervals."},
            {"set", 0, "NOTES", NULL,
             "Rows in which adjacent notes make this set, in any order, transposed or inverted."},
            {"match", 0, "HOW", likenesses,
             "Changes how those four match: as typed, at any transposition, or inverted too."},
            {0},
        },
    .examples =
        (const ais_cli_example[]){
            {"aiswalk catalog --symmetric --link-tni", "Symmetrical Link chords."},
            {"aiswalk catalog --space all --opening \"F E C A G D\"",
             "Rows that begin like Berg's."},
            {"aiswalk catalog --set 0146 --community 12-657",
             "An all-interval tetrachord near the hub."},
            {0},
        },
    .takes_format = true,
    .run = run,
};
