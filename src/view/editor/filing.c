#include "view/editor/filing.h"

#include "base/words.h"

#include <string.h>

static const double copy_interval_s = 5;

static const ais_view_store *store_of(const ais_filing *filing)
{
    return ais_editor_host(filing->editor)->files->store;
}

void ais_filing_start(ais_filing *filing)
{
    filing->has_news = store_of(filing) && store_of(filing)->take_news_of_crash();
}

/// Tells of a failure once, since it would come again with every change.
static void report(ais_filing *filing, ais_status status, ais_error *err)
{
    if (status != AIS_OK && !filing->has_told_of_failure) {
        filing->has_told_of_failure = true;
        ais_error_prefix(err, "Save often, since unsaved work cannot be kept: ");
        ais_status_bar_report(filing->status_bar, status, err);
    }
}

static void write_copy(ais_filing *filing)
{
    const ais_view_store *store = store_of(filing);
    filing->is_copy_stale = false;
    filing->since_copy_s = 0;
    if (!store) {
        return;
    }
    ais_error err;
    if (!filing->copy) {
        filing->copy = store->begin_autosave(&err);
    }
    report(filing,
           filing->copy ? store->autosave(filing->copy, &filing->piece, filing->path, &err)
                        : AIS_ERR_IO,
           &err);
}

/// Returns whether there was a copy, and it was whole.
static bool end_copy(ais_filing *filing, ais_autosave_end how)
{
    if (filing->is_copy_stale && how != AIS_AUTOSAVE_DELETE) {
        write_copy(filing);
    }
    ais_autosave *copy = filing->copy;
    filing->copy = NULL;
    filing->is_unsaved = filing->is_copy_stale = false;
    filing->since_copy_s = 0;
    ais_error err;
    return copy && store_of(filing)->end_autosave(copy, how, &err) == AIS_OK;
}

static void leave_piece(ais_filing *filing)
{
    filing->take[0] = 0;
    if (!filing->is_unsaved) {
        return;
    }
    const char *title = filing->piece.title[0] ? filing->piece.title : "the last piece";
    char message[2 * AIS_VIEW_NAME_SIZE];
    if (!end_copy(filing, AIS_AUTOSAVE_LEAVE)) {
        AIS_PRINT(message, "The changes to %s were not saved, and no copy could be kept.%s", title,
                  ais_editor_can_undo(filing->editor) ? " Undo brings them back." : "");
        if (store_of(filing)) {
            ais_status_bar_show_error(filing->status_bar, message);
        }
        return;
    }
    filing->has_news = true;
    if (filing->status_bar->shown.status == AIS_OK) {
        ais_status_bar_show(filing->status_bar,
                            "The changes to %s are kept under File > Unsaved work.", title);
    }
}

static void add_recent(const ais_filing *filing, const char *path)
{
    if (path[0] && store_of(filing)) {
        store_of(filing)->add_recent(path);
    }
}

static void follow_piece(ais_filing *filing)
{
    if (filing->n_pieces != ais_editor_piece_count(filing->editor)) {
        filing->n_pieces = ais_editor_piece_count(filing->editor);
        leave_piece(filing);
    }
    const char *path = ais_editor_path(filing->editor);
    if (strcmp(filing->path, path) != 0) {
        AIS_PRINT(filing->path, "%s", path);
        add_recent(filing, path);
    }
}

void ais_filing_update(ais_filing *filing, double elapsed_s)
{
    follow_piece(filing);
    if (!ais_editor_has_unsaved_changes(filing->editor)) {
        end_copy(filing, AIS_AUTOSAVE_DELETE);
        return;
    }
    const uint64_t edition = ais_editor_edition(filing->editor);
    if (!filing->is_unsaved || edition != filing->edition) {
        filing->piece = *ais_editor_preset(filing->editor);
        filing->edition = edition;
        filing->is_unsaved = filing->is_copy_stale = true;
    }
    filing->since_copy_s += elapsed_s;
    if (filing->is_copy_stale && filing->since_copy_s >= copy_interval_s) {
        write_copy(filing);
    }
}

void ais_filing_finish(ais_filing *filing, bool is_given_up)
{
    ais_filing_update(filing, 0);
    end_copy(filing, is_given_up ? AIS_AUTOSAVE_DELETE : AIS_AUTOSAVE_ABANDON);
}

bool ais_filing_is_take(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && ais_word_is(dot + 1, "take");
}

void ais_filing_set_source(ais_filing *filing, const char *path)
{
    follow_piece(filing);
    if (!ais_filing_is_take(path)) {
        ais_editor_set_path(filing->editor, path);
        return;
    }
    ais_editor_host(filing->editor)->files->resolve(path, filing->take);
    add_recent(filing, filing->take);
}

static void replace_piece(ais_filing *filing, const ais_preset *preset, const char *path)
{
    ais_filing_update(filing, 0);
    ais_editor_replace_piece(filing->editor, preset, path);
    follow_piece(filing);
}

ais_status ais_filing_new(ais_filing *filing, const char *text, ais_error *err)
{
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return ais_error_memory(err);
    }
    const ais_status status = ais_preset_read(preset, text, strlen(text), NULL, err);
    if (status == AIS_OK) {
        replace_piece(filing, preset, "");
    }
    ais_preset_free(preset);
    return status;
}

ais_status ais_filing_open(ais_filing *filing, const char *path, ais_error *err)
{
    if (!ais_filing_is_take(path)) {
        return ais_editor_open(filing->editor, path, err);
    }
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return ais_error_memory(err);
    }
    const ais_status status = ais_editor_host(filing->editor)->files->read_take(path, preset, err);
    if (status == AIS_OK) {
        replace_piece(filing, preset, "");
        ais_filing_set_source(filing, path);
        ais_status_bar_show(filing->status_bar, "This is the piece as the take began. File > "
                                                "Export writes the take as it was played.");
    }
    ais_preset_free(preset);
    return status;
}

/// Writes this window's copy of a recovered piece, and only then deletes the one at `path`.
static void take_over_copy(ais_filing *filing, const ais_preset *recovered, const char *path)
{
    ais_editor_mark_unsaved(filing->editor);
    ais_filing_update(filing, 0);
    filing->piece = *recovered; // The editor shows the last piece until the engine has this one.
    write_copy(filing);
    write_copy(filing); // The second writing waits for the first, and tells if that failed.
    if (!filing->has_told_of_failure) {
        store_of(filing)->delete_unsaved(path);
        ais_status_bar_show(filing->status_bar, "The work is back, and is still to be saved.");
    }
}

ais_status ais_filing_recover(ais_filing *filing, const char *path, ais_error *err)
{
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return ais_error_memory(err);
    }
    char origin[AIS_VIEW_PATH_SIZE];
    const ais_status status = store_of(filing)->read_unsaved(path, preset, origin, err);
    if (status == AIS_OK) {
        replace_piece(filing, preset, origin);
        take_over_copy(filing, preset, path);
    }
    ais_preset_free(preset);
    return status;
}
