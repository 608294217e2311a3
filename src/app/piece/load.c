#include "app/piece/load.h"

#include "app/cli/output.h"
#include "base/decode.h"
#include "base/words.h"
#include "io/format/path.h"
#include "io/format/preset_file.h"
#include "io/format/take_stream.h"
#include "os/file.h"
#include "text/bundled.h"
#include "text/key.h"
#include "text/preset_text.h"
#include "text/review.h"

#include <stdlib.h>
#include <string.h>

/// One reading of the files and flags, which the piece takes over only if it succeeds.
typedef struct reading {
    ais_piece *piece;
    bool may_be_take, is_reload;
    ais_preset *preset;
    ais_text original;
    ais_outline outline;
    ais_warnings warnings;
} reading;

static const char *shown_name(const char *path)
{
    return path && strcmp(path, "-") == 0 ? "standard input" : path;
}

static bool is_file(const char *path)
{
    ais_file_info info;
    return ais_file_get_info(path, &info) && info.kind != AIS_FILE_FOLDER;
}

/// Standard input can be read only once, so it is kept.
static ais_status read_source(ais_piece *piece, const char *path, size_t limit, char **text,
                              ais_error *err)
{
    if (strcmp(path, "-") != 0) {
        return ais_text_file_read(path, limit, text, err);
    }
    if (!piece->piped) {
        const ais_status status = ais_text_file_read(path, limit, &piece->piped, err);
        if (status != AIS_OK) {
            *text = NULL;
            return status;
        }
    }
    *text = ais_path_format("%s", piece->piped);
    return *text ? AIS_OK : ais_error_memory(err);
}

/// Reads the rest of `file`, or `text` if that is NULL.
static ais_status read_take(reading *in, ais_text_file *file, char *text, ais_error *err)
{
    ais_piece *const piece = in->piece;
    if (!in->may_be_take) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is a take, and not a preset; hear it with aiswalk play %s",
                             piece->name, piece->name);
    }
    piece->take = calloc(1, sizeof *piece->take);
    if (!piece->take) {
        return ais_error_memory(err);
    }
    const ais_status status = file ? ais_take_stream_read(piece->take, file, piece->name, err)
                                   : ais_take_read(piece->take, text, piece->name, err);
    if (status == AIS_OK) {
        *in->preset = *piece->take->presets[0];
    }
    return status;
}

static ais_status read_text(reading *in, const char *text, const char *name, ais_error *err)
{
    return ais_preset_read_outline(in->preset, text, strlen(text), name, &in->outline,
                                   &in->warnings, err);
}

/// `text` is the file's, decoded, and is overwritten.
static ais_status read_preset_file(reading *in, char *text, ais_error *err)
{
    const char *const name = shown_name(in->piece->name);
    if (!in->piece->is_file || !ais_preset_file_read_bytes(name, &in->original)) {
        ais_text_add(&in->original, text);
    }
    const ais_status status = read_text(in, text, name, err);
    ais_make_plain(text);
    if (status != AIS_OK || *ais_skip_spaces(text) != '\0') {
        return status;
    }
    if (in->is_reload && in->piece->is_file) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s is empty, so the piece stays as it was", name);
    }
    ais_warnings_add(&in->warnings, 0, "%s is empty, so this is the default piece", name);
    return AIS_OK;
}

/// A file that is named as a take may be far larger than a preset, so it is read in parts.
static ais_status read_large_file(reading *in, ais_text_file *file, ais_error *err)
{
    ais_status status = ais_text_file_open(file, in->piece->name, AIS_TAKE_TEXT_LIMIT, err);
    if (status != AIS_OK) {
        return status;
    }
    if (ais_take_is_in(ais_text_string(&file->text))) {
        return read_take(in, file, NULL, err);
    }
    if (file->has_ended && file->text.size == 0) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s is empty, so it holds no performance",
                             in->piece->name);
    }
    char *text = NULL;
    status = ais_text_file_read_rest(file, &text, err);
    if (status == AIS_OK) {
        status = read_preset_file(in, text, err);
    }
    free(text);
    return status;
}

static ais_status read_file(reading *in, ais_error *err)
{
    ais_piece *const piece = in->piece;
    if (in->may_be_take && ais_path_has_extension(piece->name, ".take")) {
        ais_text_file file;
        const ais_status status = read_large_file(in, &file, err);
        ais_text_file_close(&file);
        return status;
    }
    char *text = NULL;
    ais_status status = read_source(piece, piece->name, AIS_PRESET_TEXT_LIMIT, &text, err);
    if (status != AIS_OK) {
        return status;
    }
    status =
        ais_take_is_in(text) ? read_take(in, NULL, text, err) : read_preset_file(in, text, err);
    free(text);
    return status;
}

static ais_status read_preset(reading *in, ais_error *err)
{
    const char *name = in->piece->name;
    if (!name) {
        return AIS_OK;
    }
    const bool is_path =
        ais_path_has_folder(name) || *ais_path_extension(name) || strcmp(name, "-") == 0;
    if (in->piece->is_file ||
        (is_path && (ais_path_has_folder(name) || !ais_bundled_find(name, NULL)))) {
        return read_file(in, err);
    }
    const ais_bundled *const bundled = ais_bundled_find(name, err);
    if (!bundled) {
        return AIS_ERR_INPUT;
    }
    ais_text_add(&in->original, bundled->text);
    return read_text(in, bundled->text, bundled->name, err);
}

/// `source` is the file that the value came from, or NULL.
static ais_status set_value(reading *in, const char *key, const char *value, const char *source,
                            ais_error *err)
{
    ais_read_note note = {{0}};
    const ais_status status = ais_preset_set_noting(in->preset, key, value, &note, err);
    if (status == AIS_ERR_INPUT && source) {
        ais_error_prefix(err, "%s: ", source);
    }
    if (note.text[0]) {
        ais_warnings_add(&in->warnings, 0, "%s%s%s", source ? source : "", source ? ": " : "",
                         note.text);
    }
    return status;
}

static bool names_list_file(const char *value)
{
    static const char *const extensions[] = {".txt", ".csv", ".tsv", ".json", ".md"};
    for (size_t i = 0; i < sizeof extensions / sizeof *extensions; i++) {
        if (ais_path_has_extension(value, extensions[i])) {
            return true;
        }
    }
    return is_file(value);
}

/// The value of `chain` or `only` may also be a file, or - for standard input.
static ais_status set_rows(reading *in, const ais_param *param, const char *value, ais_error *err)
{
    ais_piece *const piece = in->piece;
    const char **const path =
        ais_param_id_of(param) == AIS_PARAM_CHAIN ? &piece->chain_path : &piece->subset_path;
    const bool is_piped = strcmp(value, "-") == 0;
    if (is_piped && piece->name && strcmp(piece->name, "-") == 0) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "standard input cannot hold both the preset and the %s",
                             path == &piece->chain_path ? "chain" : "subset");
    }
    if (*ais_skip_spaces(value) == '\0') {
        ais_warnings_add(&in->warnings, 0, "--%s is empty; give rows, or none for no list",
                         param->key);
    }
    if (!is_piped && value != *path && !names_list_file(value)) {
        return set_value(in, param->key, value, NULL, err);
    }
    *path = is_piped ? NULL : value;
    char *text = NULL;
    ais_status status = read_source(piece, value, AIS_ROW_LIST_LIMIT, &text, err);
    if (status == AIS_OK) {
        status = set_value(in, param->key, text, shown_name(value), err);
    }
    free(text);
    if (status == AIS_OK && ais_param_get(param, &in->preset->base.values, 0) == AIS_LIST_EMPTY) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s holds no rows for --%s; give it some, such as 12-657 12-654",
                             shown_name(value), param->key);
    }
    return status;
}

/// A lone --rows or --duration replaces the preset's whole length. Given together, both hold.
static ais_status lay_flags(reading *in, ais_error *err)
{
    const ais_cli_args *const args = in->piece->args;
    ais_layer lengths = {0};
    for (const ais_cli_pair *flag = args->parameters; flag < args->parameters + args->n_parameters;
         flag++) {
        ais_key key;
        ais_status status = ais_key_read(flag->key, &key, err);
        if (status != AIS_OK) {
            return status;
        }
        const ais_param_id id = ais_param_id_of(key.param);
        status = id == AIS_PARAM_CHAIN || id == AIS_PARAM_ONLY
                     ? set_rows(in, key.param, flag->value, err)
                     : set_value(in, flag->key, flag->value, NULL, err);
        if (status != AIS_OK) {
            return status;
        }
        ais_outline_add(&in->outline, (ais_entry){.key = key});
        if (id == AIS_PARAM_ROWS || id == AIS_PARAM_DURATION) {
            ais_layer_set(&lengths, key.param, 0,
                          ais_param_get(key.param, &in->preset->base.values, 0));
        }
    }
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        if (ais_param_has_slot(param) && ais_layer_has(&lengths, ais_param_slot(param, 0))) {
            ais_layer_set(&in->preset->base, param, 0, ais_param_get(param, &lengths.values, 0));
        }
    }
    return in->outline.has_failed || in->original.has_failed ? ais_error_memory(err) : AIS_OK;
}

static ais_status read_piece(reading *in, ais_error *err)
{
    ais_status status = read_preset(in, err);
    if (status != AIS_OK) {
        return status;
    }
    status = lay_flags(in, err);
    if (status != AIS_OK) {
        return status;
    }
    ais_outline_review(&in->outline, &in->warnings);
    if (in->piece->take) { // Its later changes may give an effect to anything.
        return AIS_OK;
    }
    ais_preset_review(in->preset, &in->outline, &in->warnings);
    status = ais_preset_check(in->preset, err);
    if (status != AIS_OK && in->piece->is_file) {
        ais_error_prefix(err, "%s: ", in->piece->name);
    }
    return status;
}

static ais_status load(reading *in, ais_error *err)
{
    ais_piece *const piece = in->piece;
    in->preset = ais_preset_new();
    if (!in->preset) {
        return ais_error_memory(err);
    }
    const ais_status status = read_piece(in, err);
    ais_outline_free(&in->outline);
    if (status != AIS_OK) {
        ais_preset_free(in->preset);
        ais_text_free(&in->original);
        return status;
    }
    ais_preset_free(piece->preset);
    ais_text_free(&piece->original);
    piece->preset = in->preset;
    piece->original = in->original;
    piece->warnings = in->warnings;
    ais_warnings_summarize(&piece->warnings, piece->note.text, sizeof piece->note.text);
    return AIS_OK;
}

static void print_warnings(const ais_piece *piece)
{
    for (uint32_t i = 0; i < piece->warnings.count; i++) {
        char message[sizeof(ais_error)];
        ais_text text = ais_text_in(message, sizeof message);
        ais_warning_write(&text, &piece->warnings.items[i], shown_name(piece->name));
        ais_output_note("%s", message);
    }
    if (piece->warnings.n_left_out > 0) {
        ais_output_note("and %u more; mend these to see them",
                        (unsigned)piece->warnings.n_left_out);
    }
}

ais_status ais_piece_open(ais_piece *piece, const ais_cli_args *args, const char *fallback,
                          uint32_t flags, ais_error *err)
{
    const ais_piece_source source = {.name = args->n_words > 0 ? args->words[0] : fallback,
                                     .is_bundled = args->n_words == 0};
    return ais_piece_open_from(piece, args, source, flags, err);
}

ais_status ais_piece_open_from(ais_piece *piece, const ais_cli_args *args, ais_piece_source source,
                               uint32_t flags, ais_error *err)
{
    *piece = (ais_piece){.args = args, .name = source.name};
    piece->is_file = source.name && !source.is_bundled && is_file(source.name);
    if (source.piped) {
        piece->piped = ais_path_format("%s", source.piped);
        if (!piece->piped) {
            return ais_error_memory(err);
        }
    }
    const ais_status status =
        load(&(reading){.piece = piece, .may_be_take = flags & AIS_PIECE_MAY_BE_TAKE}, err);
    if (status != AIS_OK) {
        return status;
    }
    if (flags & AIS_PIECE_MUST_END && !piece->take && !ais_preset_ends(piece->preset)) {
        ais_layer_set(&piece->preset->base, &ais_params[AIS_PARAM_ROWS], 0, AIS_DEFAULT_ROWS);
    }
    print_warnings(piece);
    return AIS_OK;
}

ais_status ais_piece_reload(ais_piece *piece, ais_error *err)
{
    return load(&(reading){.piece = piece, .is_reload = true}, err);
}

char *ais_piece_write(const ais_piece *piece, const ais_preset *preset)
{
    return ais_preset_rewrite(preset, ais_text_string(&piece->original), piece->original.size);
}

bool ais_piece_comes_from(const ais_piece *piece, const char *path)
{
    return (piece->is_file && ais_path_is_same(piece->name, path)) ||
           (piece->chain_path && ais_path_is_same(piece->chain_path, path)) ||
           (piece->subset_path && ais_path_is_same(piece->subset_path, path));
}

void ais_piece_close(ais_piece *piece)
{
    if (piece->take) {
        ais_take_free(piece->take);
    }
    free(piece->take);
    free(piece->piped);
    ais_text_free(&piece->original);
    ais_preset_free(piece->preset);
    *piece = (ais_piece){0};
}
