#include "disk/view_files.h"

#include "base/text.h"
#include "disk/export_job.h"
#include "disk/store.h"
#include "disk/take_file.h"
#include "io/format/midi_file.h"
#include "io/format/path.h"
#include "io/format/preset_file.h"
#include "io/format/text_file.h"
#include "os/desktop.h"
#include "os/file.h"
#include "text/bundled.h"
#include "text/preset_text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/// Begins again from the root of `path`. On Windows, "\name" is on the drive that `text` has.
static void set_root(ais_text *text, const char *path, size_t size)
{
    if (size == 1 && text->size > 0) {
        ais_text_cut(text, ais_path_root_size(ais_text_string(text)));
        return;
    }
    ais_text_clear(text);
    for (size_t i = 0; i < size; i++) {
        ais_text_add_bytes(text, ais_path_is_separator(path[i]) ? AIS_SEPARATOR : &path[i], 1);
    }
    ais_text_add(text, ais_path_is_separator(path[size - 1]) ? "" : AIS_SEPARATOR);
}

static void add_part(ais_text *text, const char *part, size_t size)
{
    const char *start = ais_text_string(text);
    const size_t root_size = ais_path_root_size(start);
    if (size == 2 && strncmp(part, "..", 2) == 0) {
        const size_t folder_size = (size_t)(ais_path_base(start) - start);
        ais_text_cut(text, folder_size > root_size ? folder_size - 1 : root_size);
    } else if (size > 1 || (size == 1 && *part != '.')) {
        ais_text_add(text, text->size > root_size ? AIS_SEPARATOR : "");
        ais_text_add_bytes(text, part, size);
    }
}

static void add_parts(ais_text *text, const char *parts)
{
    for (size_t size = 0; *parts; parts += size + (parts[size] != '\0')) {
        size = strcspn(parts, AIS_SEPARATORS);
        add_part(text, parts, size);
    }
}

static void follow(ais_text *text, const char *path)
{
    const size_t root_size = ais_path_root_size(path);
    if (root_size > 0) {
        set_root(text, path, root_size);
    }
    add_parts(text, path + root_size);
}

static void resolve(const char *path, char out[AIS_VIEW_PATH_SIZE])
{
    ais_text text = ais_text_in(out, AIS_VIEW_PATH_SIZE);
    const char *home = ais_folder_home();
    char here[AIS_VIEW_PATH_SIZE];
    follow(&text, AIS_SEPARATOR);
    if (home && ais_path_is_at_home(path)) {
        follow(&text, home);
        add_parts(&text, path + 1);
        return;
    }
    if (ais_folder_get_current(here, sizeof here)) {
        // A DAW is often started in a folder that is not the user's.
        follow(&text, !path[0] && home && !ais_file_is_writable(here) ? home : here);
    }
    follow(&text, path);
}

static ais_view_entry probe(const char *path)
{
    ais_file_info about;
    if (!ais_file_get_info(path, &about)) {
        return AIS_VIEW_ABSENT;
    }
    return about.kind == AIS_FILE_FOLDER ? AIS_VIEW_FOLDER : AIS_VIEW_FILE;
}

typedef struct drive_list {
    const char *shown;
    ais_view_visit *visit;
    void *context;
} drive_list;

static void offer_drive(void *context, const char *root)
{
    const drive_list *drives = context;
    if (!ais_path_is_same(root, drives->shown)) {
        drives->visit(drives->context, root, true);
    }
}

/// The top of a drive also lists the others, since nothing is above them.
static ais_status list(const char *folder, ais_view_visit *visit, void *context, ais_error *err)
{
    if (folder[ais_path_root_size(folder)] == '\0') {
        ais_desktop_list_drives(offer_drive, &(drive_list){folder, visit, context});
    }
    if (!ais_folder_list(folder, visit, context)) {
        return ais_error_set(err, AIS_ERR_IO, "cannot read %s: %s", folder,
                             ais_path_explain(errno));
    }
    return AIS_OK;
}

static ais_status read_preset(const char *path, ais_preset *preset, ais_warnings *warnings,
                              ais_error *err)
{
    char *text = NULL;
    ais_status status = ais_text_file_read(path, AIS_PRESET_TEXT_LIMIT, &text, err);
    if (status == AIS_OK) {
        status =
            ais_preset_read_noting(preset, text, strlen(text), ais_path_base(path), warnings, err);
    }
    free(text);
    ais_error conflict;
    if (status == AIS_OK && ais_preset_check(preset, &conflict) != AIS_OK) {
        ais_warnings_add(warnings, 0, "%s", conflict.message);
    }
    return status;
}

static ais_status read_take(const char *path, ais_preset *preset, ais_error *err)
{
    ais_take *take = ais_take_file_read(path, err);
    if (!take) {
        return err->status;
    }
    *preset = *take->presets[0];
    ais_take_file_free(take);
    return AIS_OK;
}

static bool has_title(const ais_text *text, const char *title)
{
    ais_preset *const preset = ais_preset_new();
    const bool has =
        preset &&
        ais_preset_read(preset, ais_text_string(text), text->size, NULL, NULL) == AIS_OK &&
        strcmp(preset->title, title) == 0;
    ais_preset_free(preset);
    return has;
}

/// A piece that a host restored, or a bundled one, has no source. Its title finds its text.
static void find_original(const char *source, const ais_text *replaced, const char *title,
                          ais_text *original)
{
    if (ais_preset_file_read_bytes(source, original) || original->has_failed) {
        return;
    }
    if (replaced->size > 0 && has_title(replaced, title)) {
        ais_text_add_bytes(original, replaced->data, replaced->size);
        return;
    }
    for (size_t i = 0; i < ais_bundled_count; i++) {
        ais_text_add(original, ais_bundled_presets[i].text);
        if (has_title(original, title)) {
            return;
        }
        ais_text_clear(original);
    }
}

/// FNV-1a.
static uint64_t hash_of(const char *bytes, size_t size)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ (uint8_t)bytes[i]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

static ais_status write_preset(const char *path, const char *source, const ais_preset *preset,
                               ais_view_saved *saved, ais_error *err)
{
    ais_text replaced = {0};
    ais_text original = {0};
    const bool is_last_saved = ais_preset_file_read_bytes(path, &replaced) &&
                               strcmp(path, source) == 0 &&
                               hash_of(replaced.data, replaced.size) == saved->hash;
    const bool is_new = replaced.size == 0;
    find_original(source, &replaced, preset->title, &original);
    char *const text = original.has_failed
                           ? NULL
                           : ais_preset_rewrite(preset, ais_text_string(&original), original.size);
    ais_text_free(&replaced);
    ais_text_free(&original);
    if (!text) {
        return ais_error_memory(err);
    }
    char *backup = NULL;
    const ais_status status = is_last_saved ? ais_safe_file_write(path, text, strlen(text), err)
                                            : ais_preset_file_write(path, text, &backup, err);
    if (status == AIS_OK) {
        // A file that needed no backup only because nothing had changed is still the composer's.
        saved->hash = is_last_saved || backup || is_new ? hash_of(text, strlen(text)) : 0;
        ais_text name = ais_text_in(saved->backup, sizeof saved->backup);
        ais_text_add(&name, backup ? ais_path_base(backup) : "");
    }
    free(backup);
    free(text);
    return status;
}

static ais_status write_events(ais_midi_writer *writer, const ais_event *events, size_t n_events,
                               ais_error *err)
{
    for (size_t i = 0; i < n_events; i++) {
        const ais_status status = ais_midi_writer_add(writer, &events[i], err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return ais_midi_writer_finish(writer, err);
}

/// Leaves the file closed, but not yet under its name. Discard it whatever the result.
static ais_status draft_midi(ais_safe_file *file, const char *path, const ais_preset *preset,
                             const ais_event *events, size_t n_events, ais_error *err)
{
    ais_status status = ais_safe_file_open(file, path, err);
    if (status != AIS_OK) {
        return status;
    }
    ais_midi_writer *writer = ais_midi_writer_new(file, preset);
    status = writer ? write_events(writer, events, n_events, err) : ais_error_memory(err);
    ais_midi_writer_free(writer);
    if (status != AIS_OK) {
        return status;
    }
    return ais_safe_file_close(file, err);
}

static ais_status write_midi(const char *path, const ais_preset *preset, const ais_event *events,
                             size_t n_events, ais_error *err)
{
    ais_safe_file file;
    ais_status status = draft_midi(&file, path, preset, events, n_events, err);
    if (status == AIS_OK) {
        status = ais_safe_file_commit(&file, err);
    }
    ais_safe_file_discard(&file);
    return status;
}

/// In ~/Music if there is such a folder to write in, and else in the home folder.
static bool find_unused_path(const char *name, char path[AIS_VIEW_PATH_SIZE])
{
    resolve("~/Music", path);
    if (probe(path) != AIS_VIEW_FOLDER || !ais_file_is_writable(path)) {
        resolve(ais_folder_home() ? "~" : "", path);
    }
    ais_print(path, AIS_VIEW_PATH_SIZE, "%s" AIS_SEPARATOR "%s", path, name);
    char *stem = ais_path_unused(path, (const char *const[]){".mid", NULL});
    if (!stem) {
        return false;
    }
    ais_print(path, AIS_VIEW_PATH_SIZE, "%s.mid", stem);
    free(stem);
    return true;
}

static ais_status write_new_midi(const char *name, const ais_preset *preset,
                                 const ais_event *events, size_t n_events,
                                 char path[AIS_VIEW_PATH_SIZE], ais_error *err)
{
    if (!find_unused_path(name, path)) {
        return ais_error_memory(err);
    }
    ais_safe_file file;
    ais_status status = draft_midi(&file, path, preset, events, n_events, err);
    if (status == AIS_OK && file.temporary && !ais_file_add_name(file.temporary, path)) {
        status = ais_write_error(err, path, errno);
    }
    ais_safe_file_discard(&file);
    return status;
}

const ais_view_files ais_view_disk = {
    .resolve = resolve,
    .probe = probe,
    .list = list,
    .read_preset = read_preset,
    .write_preset = write_preset,
    .write_midi = write_midi,
    .write_new_midi = write_new_midi,
    .read_take = read_take,
    .renderer = &ais_disk_renderer,
    .store = &ais_disk_store,
};
