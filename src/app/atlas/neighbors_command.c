// The neighbors command.
#include "app/atlas/cells.h"
#include "app/atlas/commands.h"
#include "app/atlas/row_arguments.h"
#include "app/atlas/scope.h"
#include "app/cli/output.h"

static void explain_solitude(const ais_scope *scope, ais_row_id row, ais_row_id nearest)
{
    ais_output_note("%s has no such neighbors in %s; the nearest row is %s, at d² %u and %u swaps",
                    ais_catalog_name(row), ais_space_name(scope->space), ais_catalog_name(nearest),
                    ais_catalog_distance(row, nearest), ais_catalog_swaps(row, nearest));
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    ais_row_id row = 0;
    ais_scope scope;
    int64_t max_swaps = AIS_ROW_LENGTH - 1;
    int64_t limit = AIS_ROW_COUNT;
    if (ais_args_read_id(args, 0, args->n_words, &row, err) != AIS_OK ||
        ais_scope_read(args, (ais_rows){&row, 1}, &scope, err) != AIS_OK ||
        ais_cli_integer(args, "swaps", 1, AIS_ROW_LENGTH - 1, &max_swaps, err) != AIS_OK ||
        ais_cli_integer(args, "nearest", 1, AIS_ROW_COUNT, &limit, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    const bool any_distance = !ais_cli_has(args, "threshold") &&
                              (ais_cli_has(args, "swaps") || ais_cli_has(args, "nearest"));
    ais_row_id ranked[AIS_ROW_COUNT];
    const uint32_t n_ranked = ais_rank_by_distance(scope.space, row, ranked).count;
    uint32_t count = 0;
    for (uint32_t i = 0; i < n_ranked && count < limit; i++) {
        if ((any_distance || ais_catalog_distance(row, ranked[i]) <= scope.threshold) &&
            ais_catalog_swaps(row, ranked[i]) <= max_swaps) {
            ranked[count++] = ranked[i];
        }
    }
    if (count == 0) {
        explain_solitude(&scope, row, ranked[0]);
    }
    if (count > 0 || args->format != AIS_CLI_TEXT) {
        ais_print_near((ais_sink){.format = args->format}, ais_catalog_row(row),
                       (ais_rows){ranked, count});
    }
    return AIS_OK;
}

const ais_cli_command ais_cli_neighbors = {
    .name = "neighbors",
    .summary = "List the rows near a row",
    .usage = "ROW [--threshold D2 | --swaps N | --nearest N]",
    .description = "Lists the rows linked to a row, nearest first, with the notes that exchange "
                   "places to make each. With --swaps or --nearest, the threshold applies only if "
                   "it is given.",
    .options =
        (const ais_cli_option[]){
            AIS_OPTION_SPACE("prime, or all if the row is not a prime form"),
            AIS_OPTION_THRESHOLD,
            {"swaps", 0, "N", NULL, "The rows at most N swaps away."},
            {"nearest", 0, "N", NULL, "The N nearest rows."},
            {0},
        },
    .examples =
        (const ais_cli_example[]){
            {"aiswalk neighbors 12-657", "The eleven links of the paper's hub."},
            {"aiswalk neighbors berg --swaps 2", "What two swaps can make of Berg's row."},
            {0},
        },
    .min_words = 1,
    .max_words = AIS_CLI_ANY_NUMBER,
    .takes_format = true,
    .run = run,
};
