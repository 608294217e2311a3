// The walk command.
#include "app/cli/output.h"
#include "app/piece/commands.h"
#include "app/piece/load.h"
#include "app/piece/steps.h"

static bool print_step(void *table, const ais_step *step)
{
    ais_steps_add(table, step);
    return !ais_output_failed();
}

static ais_status print_walk(const ais_preset *preset, ais_cli_format format, ais_error *err)
{
    ais_table table;
    ais_steps_begin(&table, format);
    const ais_status status = ais_steps_walk(preset, print_step, &table, err);
    ais_table_end(&table);
    return status;
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    ais_piece piece;
    ais_status status = ais_piece_open(&piece, args, NULL, AIS_PIECE_MUST_END, err);
    if (status == AIS_OK) {
        status = print_walk(piece.preset, args->format, err);
    }
    ais_piece_close(&piece);
    return status;
}

const ais_cli_command ais_cli_walk = {
    .name = "walk",
    .summary = "Print the chain of rows that a piece plays",
    .usage = "[PRESET] [--rows N] [--KEY VALUE]...",
    .description = "Prints each row that play and render would give voice 1, and how it was "
                   "reached: start, edge, swap, op, jump or repeat. The numbers are the normal "
                   "form; the notes are at the pitch of the walk. A piece that has no end of its "
                   "own gets 48 rows.",
    .examples =
        (const ais_cli_example[]){
            {"aiswalk walk --rows 12", "A path through the communities."},
            {"aiswalk walk --strategy swap --start berg --format json", "A swap chain, as data."},
            {0},
        },
    .max_words = 1,
    .takes_format = true,
    .takes_parameters = true,
    .run = run,
};
