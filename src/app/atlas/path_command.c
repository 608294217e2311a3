// The path command.
#include "app/atlas/cells.h"
#include "app/atlas/commands.h"
#include "app/atlas/row_arguments.h"
#include "app/atlas/scope.h"
#include "base/error.h"
#include "base/words.h"
#include "network/path.h"
#include "piece/params.h"

#include <stdio.h>
#include <stdlib.h>

static const char means[] = "links|swaps|ops";

enum {
    BY_LINKS = 1,
    BY_SWAPS = 2,
    BY_OPS = 4
};

// Either row may be one word or many. If no cut gives two rows, this picks the one whose error will
// make most sense.
static size_t find_second_row(const ais_cli_args *args)
{
    const size_t n = args->n_words;
    size_t likeliest = n / 2;
    for (size_t cut = 1; cut < n && cut <= 4 * (size_t)AIS_ROW_LENGTH; cut++) {
        const int readable = ais_args_are_row(args, 0, cut) + ais_args_are_row(args, cut, n);
        if (readable == 2) {
            return cut;
        }
        likeliest = readable ? cut : likeliest;
    }
    return likeliest;
}

static ais_status read_ends(const ais_cli_args *args, ais_row_id ends[2], ais_error *err)
{
    const size_t cuts[] = {0, find_second_row(args), args->n_words};
    if (ais_args_are_row(args, 0, args->n_words)) {
        return ais_error_set(err, AIS_ERR_INPUT, "that is one row, and a path needs two");
    }
    for (size_t i = 0; i < 2; i++) {
        if (ais_args_read_id(args, cuts[i], cuts[i + 1], &ends[i], err) != AIS_OK) {
            ais_error_prefix(err, "%s row: ", i ? "second" : "first");
            return AIS_ERR_INPUT;
        }
    }
    return AIS_OK;
}

static ais_status read_moves(const ais_cli_args *args, ais_scope *scope, ais_moves *moves,
                             ais_error *err)
{
    uint32_t by = 0;
    const char *value = NULL;
    for (size_t n = 0; (value = ais_cli_value_at(args, "by", n)) != NULL; n++) {
        by |= 1U << ais_word_find(value, means);
    }
    by |= ais_cli_has(args, "swaps") ? BY_SWAPS : 0;
    by |= !by || (ais_cli_has(args, "threshold") && !ais_cli_has(args, "by")) ? BY_LINKS : 0;
    if (by & BY_OPS && !ais_cli_has(args, "ops")) {
        scope->ops = AIS_FORM_COUNT - 1;
        scope->space = ais_cli_has(args, "space") ? scope->space : AIS_SPACE_ALL;
    }
    int64_t swaps = by & BY_SWAPS ? ais_params[AIS_PARAM_SWAPS].initial : 0;
    ais_status status = ais_cli_integer(args, "swaps", 1, AIS_SWAPS_MAX, &swaps, err);
    if (status == AIS_OK && by & BY_LINKS) {
        status = ais_scope_load(scope, err);
    }
    *moves = (ais_moves){scope->space, scope->graph, (uint32_t)swaps, scope->ops, NULL};
    return status;
}

static ais_status explain_gap(const ais_moves *moves, const ais_row_id ends[2],
                              ais_path_scratch *scratch, ais_error *err)
{
    const char *from = ais_catalog_name(ends[0]);
    const char *to = ais_catalog_name(ends[1]);
    const uint32_t least = ais_path_least_threshold(moves, ends[0], ends[1], scratch);
    if (moves->links) {
        return ais_error_set(
            err, AIS_ERR_IO,
            "no path joins %s to %s at this threshold; the least that makes one is "
            "--threshold %u",
            from, to, least);
    }
    char more_swaps[40] = "";
    for (ais_moves wider = *moves;
         moves->swaps && !more_swaps[0] && wider.swaps++ < AIS_SWAPS_MAX;) {
        if (ais_path_find(&wider, AIS_PATH_FEWEST, ends[0], ends[1], scratch).count) {
            snprintf(more_swaps, sizeof more_swaps, "use --swaps %u, or ", wider.swaps);
        }
    }
    return ais_error_set(err, AIS_ERR_IO,
                         "no path joins %s to %s by those steps; %sadd --by links --threshold %u, "
                         "the least that makes one",
                         from, to, more_swaps, least);
}

static const char *name_step(bool is_first, bool is_edge, uint32_t op)
{
    if (is_first) {
        return "start";
    }
    if (is_edge) {
        return "edge";
    }
    return op ? "op" : "swap";
}

static uint32_t print_step(ais_table *table, const ais_scope *scope, const ais_moves *moves,
                           ais_row_id before, ais_row_id row)
{
    const uint32_t d2 = ais_catalog_distance(before, row);
    const bool is_edge = moves->links && d2 <= scope->threshold;
    const uint32_t op = is_edge || before == row ? 0 : ais_catalog_op(before, row, moves->ops);
    ais_cells_row(table, row);
    ais_table_text(table, name_step(before == row, is_edge, op));
    ais_table_integer(table, d2);
    ais_table_integer(table, ais_graph_community(scope->graph, row));
    ais_table_text(table, op ? ais_form_name(op) : NULL);
    if (op && table->format == AIS_CLI_TEXT) {
        ais_table_text(table, ais_form_name(op));
    } else {
        ais_cell_exchanges(table, ais_catalog_row(before), ais_catalog_row(row));
    }
    return d2;
}

static void print_path(ais_cli_format format, const ais_scope *scope, const ais_moves *moves,
                       ais_rows path)
{
    static const ais_column columns[] = {
        AIS_COLUMNS_ROW,
        {"link", "by", -5},
        {"d2", "d²", 3},
        {"community", NULL, 0},
        {"op", NULL, 0},
        {"exchanges", "exchange", 0},
        {0},
    };
    ais_table table;
    ais_table_begin(&table, format, columns);
    uint32_t total = 0;
    for (uint32_t i = 0; i < path.count; i++) {
        total += print_step(&table, scope, moves, path.row[i ? i - 1 : 0], path.row[i]);
    }
    ais_table_end(&table);
    if (format == AIS_CLI_TEXT) {
        printf("\nIn %u step%s, with a total d² of %u.\n", path.count - 1,
               path.count == 2 ? "" : "s", total);
    }
}

static ais_status find_and_print(const ais_cli_args *args, ais_scope *scope,
                                 const ais_row_id ends[2], ais_error *err)
{
    ais_moves moves;
    ais_status status = read_moves(args, scope, &moves, err);
    if (status == AIS_OK) {
        status = ais_scope_load(scope, err);
    }
    if (status != AIS_OK) {
        return status;
    }
    ais_path_scratch *scratch = malloc(sizeof *scratch);
    if (!scratch) {
        return ais_error_memory(err);
    }
    const ais_path_goal goal = ais_cli_has(args, "fewest") ? AIS_PATH_FEWEST : AIS_PATH_SMOOTHEST;
    const ais_rows path = ais_path_find(&moves, goal, ends[0], ends[1], scratch);
    if (path.count) {
        print_path(args->format, scope, &moves, path);
    } else {
        status = explain_gap(&moves, ends, scratch, err);
    }
    free(scratch);
    return status;
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    ais_row_id ends[2];
    ais_scope scope;
    if (read_ends(args, ends, err) != AIS_OK ||
        ais_scope_read(args, (ais_rows){ends, 2}, &scope, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    const ais_status status = find_and_print(args, &scope, ends, err);
    ais_scope_free(&scope);
    return status;
}

const ais_cli_command ais_cli_path = {
    .name = "path",
    .summary = "Find a way from one row to another",
    .usage = "ROW ROW [--fewest] [--by links|swaps|ops]...",
    .description = "Finds the smoothest path between two rows, the one of least total squared "
                   "distance, and shows which notes exchange at each step. Where there is none, it "
                   "names the least threshold that makes one and exits with 1.",
    .options =
        (const ais_cli_option[]){
            {"fewest", 0, NULL, NULL, "Take the fewest steps, and the smoothest of such paths."},
            {"by", 0, "STEPS", means,
             "The steps allowed; links by default. Repeat it to mix them."},
            AIS_OPTION_SPACE("prime, or all if a row or an operation needs it"),
            AIS_OPTION_THRESHOLD,
            {"swaps", 0, "N", NULL, "Go by swaps, at most N in a step, from 1 to 3; 2 by default."},
            {"ops", 0, "LIST", NULL,
             "Also allow these of I,R,M,Q as steps. With --by ops, all four are the default."},
            {0},
        },
    .examples =
        (const ais_cli_example[]){
            {"aiswalk path berg nono", "From the Lyric Suite to Il canto sospeso."},
            {"aiswalk path 12-657 12-5 --by swaps --fewest", "In the fewest steps of two swaps."},
            {"aiswalk path berg nono | aiswalk render --chain - -o way.mid", "Play the path."},
            {0},
        },
    .min_words = 2,
    .max_words = AIS_CLI_ANY_NUMBER,
    .takes_format = true,
    .run = run,
};
