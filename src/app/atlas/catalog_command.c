// The catalog command.
#include "app/atlas/cells.h"
#include "app/atlas/commands.h"
#include "app/atlas/row_arguments.h"
#include "app/atlas/scope.h"
#include "app/cli/output.h"
#include "base/number.h"
#include "base/words.h"
#include "text/filter_text.h"

#include <string.h>

enum {
    MAX_PATTERNS = 32
};

/// The filters that the flags ask for.
typedef struct query {
    ais_filter filters[MAX_PATTERNS + AIS_FILTER_KINDS];
    uint32_t count, n_patterns;
} query;

static bool can_repeat(ais_filter_kind kind)
{
    return ais_filter_takes_notes(kind) || kind == AIS_FILTER_COMBINATORIAL;
}

static ais_status add_pattern(query *q, const ais_cli_args *args, ais_filter_kind kind,
                              const char *text, ais_error *err)
{
    if (q->n_patterns++ == MAX_PATTERNS) {
        return ais_error_set(err, AIS_ERR_INPUT, "at most %d patterns can be given", MAX_PATTERNS);
    }
    ais_filter *filter = &q->filters[q->count++];
    const ais_status status = ais_filter_read(kind, text, filter, NULL, err);
    const char *match = ais_cli_value(args, "match");
    if (match) {
        filter->likeness = (ais_likeness)ais_word_find(match, AIS_LIKENESS_CHOICES);
    }
    return status;
}

/// Reads every flag but --community.
static ais_status read_query(query *q, const ais_cli_args *args, ais_error *err)
{
    for (ais_filter_kind kind = 0; kind < AIS_FILTER_COMMUNITY; kind++) {
        const char *flag = ais_filter_word(kind);
        if (!can_repeat(kind) && ais_cli_has(args, flag)) {
            q->filters[q->count++] = (ais_filter){.kind = kind};
        }
        const char *text = NULL;
        for (size_t n = 0; can_repeat(kind) && (text = ais_cli_value_at(args, flag, n)); n++) {
            if (add_pattern(q, args, kind, text, err) != AIS_OK) {
                ais_error_prefix(err, "--%s: ", flag);
                return AIS_ERR_INPUT;
            }
        }
    }
    if (q->n_patterns == 0 && ais_cli_has(args, "match")) {
        ais_output_note("--match has no effect without a filter that takes notes, such as --set");
    }
    return AIS_OK;
}

static void print_row(ais_table *table, const ais_graph *graph, ais_row_id id)
{
    const ais_row *row = ais_catalog_row(id);
    ais_cells_row(table, id);
    ais_table_numbers(table, ais_row_intervals(row).step);
    ais_cells_kinds(table, graph, id);
    ais_table_text(table, ais_catalog_name(ais_catalog_constellation(id)));
}

static void print_catalog(const query *q, const ais_graph *graph, ais_cli_format format)
{
    static const ais_column columns[] = {
        AIS_COLUMNS_ROW,
        {"intervals", "intervals", 0},
        AIS_COLUMNS_KINDS,
        {.key = "constellation"},
        {0},
    };
    ais_row_set selected;
    const uint32_t count = ais_filters_select(q->filters, q->count, graph, &selected);
    const ais_rows rows = ais_space_rows(graph->space);
    ais_table table;
    ais_table_begin(&table, format, columns);
    for (uint32_t i = 0; i < rows.count; i++) {
        if (ais_row_set_has(&selected, rows.row[i])) {
            print_row(&table, graph, rows.row[i]);
        }
    }
    ais_table_end(&table);
    if (count == 0) {
        ais_output_note("no row in %s matches%s", ais_space_name(graph->space),
                        graph->space == AIS_SPACE_ALL ? "" : "; try --space all");
    }
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    query q = {0};
    const char *community = ais_cli_value(args, "community");
    const bool by_member =
        community && (strlen(community) > 9 || !ais_number_read_whole(community, &(int64_t){0}));
    ais_row_id member = 0;
    const ais_cli_args as_words = {.words = &community, .n_words = 1};
    ais_scope scope;
    if (read_query(&q, args, err) != AIS_OK ||
        (by_member && ais_args_read_id(&as_words, 0, 1, &member, err) != AIS_OK) ||
        ais_scope_read(args, (ais_rows){&member, by_member}, &scope, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    ais_status status = ais_scope_load(&scope, err);
    if (status == AIS_OK && by_member) {
        q.filters[q.count++] = (ais_filter){.kind = AIS_FILTER_COMMUNITY_OF, .number = member};
    } else if (status == AIS_OK && community) {
        int64_t number = 0;
        status =
            ais_cli_integer(args, "community", 0, scope.graph->communities.count - 1, &number, err);
        q.filters[q.count++] =
            (ais_filter){.kind = AIS_FILTER_COMMUNITY, .number = (uint32_t)number};
    }
    if (status == AIS_OK) {
        print_catalog(&q, scope.graph, args->format);
    }
    ais_scope_free(&scope);
    return status;
}

const ais_cli_command ais_cli_catalog = {
    .name = "catalog",
    .summary = "List and search the all-interval rows",
    .usage = "[--space SPACE] [FILTER]...",
    .description = "Lists rows in catalogue order; by default the 918 prime forms of the paper's "
                   "Table I. A row must pass every filter, and the five that take notes can be "
                   "repeated.",
    .options =
        (const ais_cli_option[]){
            AIS_OPTION_SPACE("prime"),
            {"constellations", 0, NULL, NULL, "Only the first row listed of each constellation."},
            {"symmetric", 0, NULL, NULL, "S rows, which are their own retrograde."},
            {"parallel", 0, NULL, NULL, "P rows, whose second half inverts the first."},
            {"link", 0, NULL, NULL, "L rows, with the all-trichord hexachord 012478."},
            {"link-tni", 0, NULL, NULL, "Rows with that hexachord or its inversion."},
            {"combinatorial", 0, "FORMS", NULL,
             "Rows whose first hexachord these forms complete: some of P, I, R and RI, or any or "
             "all."},
            {"hermits", 0, NULL, NULL, "Rows with no link at the threshold."},
            {"community", 0, "N|ROW", NULL, "The community with that number, or that row in it."},
            AIS_OPTION_THRESHOLD,
            {"opening", 0, "NOTES", NULL, "Rows that begin so, at any transposition."},
            {"pitches", 0, "NOTES", NULL, "Rows whose normal form has this run of notes."},
            {"intervals", 0, "STEPS", NULL, "Rows with this run of intervals."},
            {"set", 0, "NOTES", NULL,
             "Rows in which adjacent notes make this set, such as 0146 or 4-Z15, in any order, "
             "transposed or inverted."},
            {"hexachord", 0, "NOTES", NULL, "Rows whose first six notes make this set, likewise."},
            {"match", 0, "HOW", AIS_LIKENESS_CHOICES,
             "Changes how those five match: as typed, at any transposition, or inverted too."},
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
