// The presets command.
#include "app/cli/output.h"
#include "app/cli/table.h"
#include "app/piece/commands.h"
#include "app/piece/load.h"
#include "io/format/preset_file.h"
#include "text/bundled.h"

#include <stdio.h>
#include <stdlib.h>

static ais_status list(ais_cli_format format, ais_error *err)
{
    static const ais_column columns[] = {
        {"name", "name", -14}, {.key = "title"}, {"about", "about", -1}, {0}};
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return ais_error_memory(err);
    }
    ais_status status = AIS_OK;
    ais_table table;
    ais_table_begin(&table, format, columns);
    for (size_t i = 0; i < ais_bundled_count && status == AIS_OK; i++) {
        status = ais_preset_read_bundled(preset, ais_bundled_presets[i].name, err);
        ais_table_text(&table, ais_bundled_presets[i].name);
        ais_table_text(&table, preset->title);
        ais_table_text(&table, preset->about);
    }
    ais_table_end(&table);
    ais_preset_free(preset);
    return status;
}

static ais_status write_file(const char *path, const char *text, ais_error *err)
{
    char *backup = NULL;
    const ais_status status = ais_preset_file_write(path, text, &backup, err);
    if (backup) {
        ais_output_note("kept the earlier %s as %s", path, backup);
    }
    free(backup);
    return status;
}

static ais_status write_files(const ais_piece *piece, ais_error *err)
{
    const char *path = NULL;
    for (size_t i = 0; (path = ais_cli_value_at(piece->args, "output", i)) != NULL; i++) {
        if (ais_piece_comes_from(piece, path)) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "%s is what the piece is read from; write to another name", path);
        }
    }
    char *const text = ais_piece_write(piece, piece->preset);
    ais_status status = text ? AIS_OK : ais_error_memory(err);
    for (size_t i = 0; status == AIS_OK && (path = ais_cli_value_at(piece->args, "output", i));
         i++) {
        status = write_file(path, text, err);
    }
    free(text);
    return status;
}

static void print_text(const ais_piece *piece, const char *text)
{
    if (piece->args->format == AIS_CLI_TEXT) {
        fputs(text, stdout);
        return;
    }
    ais_table table;
    ais_table_begin(&table, piece->args->format,
                    (const ais_column[]){{.key = "title"}, {.key = "about"}, {.key = "text"}, {0}});
    ais_table_text(&table, piece->preset->title);
    ais_table_text(&table, piece->preset->about);
    ais_table_text(&table, text);
    ais_table_end(&table);
}

/// Prints the one plain form that scripts can compare, or a bundled preset as it stands.
static ais_status print(const ais_piece *piece, ais_error *err)
{
    const bool is_untouched = piece->name && !piece->is_file && piece->args->n_parameters == 0;
    const ais_bundled *bundled = is_untouched ? ais_bundled_find(piece->name, NULL) : NULL;
    if (bundled) {
        print_text(piece, bundled->text);
        return AIS_OK;
    }
    char *text = ais_preset_write(piece->preset);
    if (!text) {
        return ais_error_memory(err);
    }
    print_text(piece, text);
    free(text);
    return AIS_OK;
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    if (args->n_words == 0 && args->n_parameters == 0 && !ais_cli_has(args, "output")) {
        return list(args->format, err);
    }
    ais_piece piece;
    ais_status status = ais_piece_open(&piece, args, NULL, 0, err);
    if (status == AIS_OK) {
        status = ais_cli_has(args, "output") ? write_files(&piece, err) : print(&piece, err);
    }
    ais_piece_close(&piece);
    return status;
}

const ais_cli_command ais_cli_presets = {
    .name = "presets",
    .summary = "List the bundled pieces, or print one to edit",
    .usage = "[PRESET] [--KEY VALUE]... [-o FILE]...",
    .description = "Alone, it lists the bundled presets. Given a preset, flags or both, it prints "
                   "them as a preset file.",
    .options =
        (const ais_cli_option[]){
            {"output", 'o', "FILE", NULL,
             "Write the preset to a file, with its comments. What the file held is kept as a "
             "backup."},
            {0},
        },
    .examples =
        (const ais_cli_example[]){
            {"aiswalk presets", "What there is to hear."},
            {"aiswalk presets canon -o mine.ais", "A commented piece to start from."},
            {"aiswalk presets --strategy swap --tempo 90", "Flags, as a preset."},
            {0},
        },
    .max_words = 1,
    .takes_format = true,
    .takes_parameters = true,
    .run = run,
};
