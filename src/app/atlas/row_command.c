// The row command.
#include "app/atlas/cells.h"
#include "app/atlas/commands.h"
#include "app/atlas/row_arguments.h"
#include "app/atlas/row_report.h"
#include "row/analysis.h"
#include "row/known.h"

enum {
    NEAREST_SHOWN = 5
};

static const char *find_title(ais_row_id id)
{
    const ais_known_row *known = ais_known_rows;
    while (known->name && ais_known_id(known) != id) {
        known++;
    }
    return known->title;
}

static ais_rows find_other_primes(ais_row_id id, ais_row_id out[AIS_FORM_COUNT])
{
    const ais_rows primes = ais_space_rows(AIS_SPACE_PRIME);
    uint32_t count = 0;
    for (uint32_t i = 0; i < primes.count; i++) {
        const ais_row_id prime = primes.row[i];
        if (prime != id && ais_catalog_constellation(prime) == ais_catalog_constellation(id)) {
            out[count++] = prime;
        }
    }
    return (ais_rows){out, count};
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    static void (*const printers[])(const ais_row_report *) = {
        [AIS_CLI_TEXT] = ais_row_report_text,
        [AIS_CLI_JSON] = ais_row_report_json,
        [AIS_CLI_CSV] = ais_row_report_csv,
    };
    ais_scope scope;
    ais_row_id nearest[AIS_ROW_COUNT];
    ais_row_id primes[AIS_FORM_COUNT];
    ais_row_report report = {.scope = &scope, .nearest = {nearest, NEAREST_SHOWN}};
    if (ais_args_read_row(args, 0, args->n_words, &report.row, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    report.normal = ais_row_normal(&report.row);
    report.id = ais_catalog_find(&report.row);
    const ais_row_id id = (ais_row_id)report.id;
    ais_status status = ais_scope_read(args, (ais_rows){&id, report.id != AIS_NO_ROW}, &scope, err);
    if (report.id == AIS_NO_ROW) {
        ais_row_nearest(&report.row, nearest, NEAREST_SHOWN);
    } else if (status == AIS_OK) {
        status = ais_scope_load(&scope, err);
        ais_rank_by_distance(scope.space, id, nearest);
        report.other_primes = find_other_primes(id, primes);
        report.known_as = find_title(id);
    }
    if (status == AIS_OK) {
        printers[args->format](&report);
    }
    ais_scope_free(&scope);
    return status;
}

const ais_cli_command ais_cli_row = {
    .name = "row",
    .summary = "Describe a row, with its forms and matrix",
    .usage = "ROW",
    .description =
        "Shows a row's name, intervals, symmetries, star, constellation, matrix, combinatoriality "
        "and nearest rows. For a twelve-tone row that is not all-interval, it says why.\n"
        "Here and everywhere, a ROW can be pitch classes (5 4 0 9 7 2 8 1 3 6 10 11, or "
        "5409728136te), MIDI keys, English, German or solfège note names, \"intervals:\" and "
        "eleven steps, or a name after any operations (12-657, I:12-107S, T5:berg). The well-known "
        "rows are berg, slonimsky, nono, mallalieu, stockhausen, carter-night-fantasies and "
        "carter-quartet-3. Put quotes round a row that has brackets or a lone #.",
    .options =
        (const ais_cli_option[]){
            AIS_OPTION_SPACE("prime, or all if the row is not a prime form"),
            AIS_OPTION_THRESHOLD,
            {0},
        },
    .examples =
        (const ais_cli_example[]){
            {"aiswalk row 12-0P", "The paper's Example 3."},
            {"aiswalk row f e c a g d as des es ges b h", "Berg's row, as he would spell it."},
            {0},
        },
    .min_words = 1,
    .max_words = AIS_CLI_ANY_NUMBER,
    .takes_format = true,
    .run = run,
};
