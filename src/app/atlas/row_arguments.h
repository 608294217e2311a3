// A row on the command line, which may be one word or many.
#pragma once

#include "app/cli/command.h"
#include "row/catalog.h"

/// Reads a twelve-tone row from the words `first` to before `end`, and tells the user any note.
ais_status ais_args_read_row(const ais_cli_args *args, size_t first, size_t end, ais_row *row,
                             ais_error *err);

/// The same for an all-interval row, of which it gives the normal form.
ais_status ais_args_read_id(const ais_cli_args *args, size_t first, size_t end, ais_row_id *id,
                            ais_error *err);

/// Whether those words are a twelve-tone row. It prints nothing.
bool ais_args_are_row(const ais_cli_args *args, size_t first, size_t end);
