#include "app/atlas/row_arguments.h"

#include "app/cli/output.h"
#include "row/read.h"

/// Long enough that a row which does not fit is still refused for its length.
typedef struct joined {
    char text[AIS_ROW_TEXT_LIMIT + 8];
} joined;

static joined join(const ais_cli_args *args, size_t first, size_t end)
{
    joined out;
    ais_text text = ais_text_in(out.text, sizeof out.text);
    for (size_t i = first; i < end; i++) {
        ais_text_add(&text, i > first ? " " : "");
        ais_text_add(&text, args->words[i]);
    }
    return out;
}

static ais_status tell(ais_status status, const ais_read_note *note)
{
    if (status == AIS_OK && note->text[0]) {
        ais_output_note("%s", note->text);
    }
    return status;
}

ais_status ais_args_read_row(const ais_cli_args *args, size_t first, size_t end, ais_row *row,
                             ais_error *err)
{
    ais_read_note note;
    return tell(ais_row_read(join(args, first, end).text, row, &note, err), &note);
}

ais_status ais_args_read_id(const ais_cli_args *args, size_t first, size_t end, ais_row_id *id,
                            ais_error *err)
{
    ais_read_note note;
    ais_placed_row row = 0;
    const ais_status status = ais_placed_read(join(args, first, end).text, &row, &note, err);
    *id = ais_placed_id(row);
    return tell(status, &note);
}

bool ais_args_are_row(const ais_cli_args *args, size_t first, size_t end)
{
    return ais_row_read(join(args, first, end).text, &(ais_row){{0}}, NULL, NULL) == AIS_OK;
}
