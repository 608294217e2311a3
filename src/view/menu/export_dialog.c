#include "view/menu/export_dialog.h"

#include "base/file_name.h"
#include "base/number.h"
#include "base/words.h"
#include "view/editor/selection.h"

#include <string.h>

enum {
    ROWS_DEFAULT = 48,
    ROWS_MAX = 100000,
};

static const struct {
    const char *name, *note, *help;
    const char *extensions; ///< The usual one comes first.
} kinds[] = {
    [AIS_EXPORT_SOUND] = {"Sound", "WAV, or type .flac, .aiff, .ogg, .opus or .mp3",
                          "The music as you hear it, at 48 kHz and 24 bits, with its tail.",
                          "wav|flac|aiff|aif|ogg|oga|opus|mp3"},
    [AIS_EXPORT_STEMS] = {"Stems", "a sound file for each voice, and the mix",
                          "Each voice alone, all from the same start, to mix in another program.",
                          "wav|flac|aiff|aif|ogg|oga|opus|mp3"},
    [AIS_EXPORT_MIDI] = {"MIDI", "a track for each voice",
                         "The notes, to play with other instruments in a DAW.", "mid|midi"},
    [AIS_EXPORT_SCORE] = {"Score", "MusicXML, for MuseScore, Dorico or Sibelius",
                          "The notes written out, to print or to edit as a score.", "musicxml|xml"},
};

enum {
    KIND_COUNT = sizeof kinds / sizeof *kinds
};

static const ais_view_files *files_of(const ais_export_dialog *dialog)
{
    return ais_editor_host(dialog->browser->editor)->files;
}

/// Where a name's extension begins, if it is one that a kind can have; or else NULL.
static const char *find_extension(const char *name, ais_export_kind kind)
{
    const char *dot = strrchr(name, '.');
    return dot && dot[1] && ais_word_find(dot + 1, kinds[kind].extensions) >= 0 ? dot : NULL;
}

/// Gives a name the usual extension of a kind, unless it has one that suits.
static void fit_extension(char name[AIS_VIEW_PATH_SIZE], ais_export_kind kind)
{
    if (find_extension(name, kind)) {
        return;
    }
    size_t size = strlen(name);
    for (uint32_t other = 0; other < KIND_COUNT; other++) {
        const char *dot = find_extension(name, (ais_export_kind)other);
        size = dot ? (size_t)(dot - name) : size;
    }
    const char *usual = kinds[kind].extensions;
    ais_print(name, AIS_VIEW_PATH_SIZE, "%.*s.%.*s", (int)size, name, (int)strcspn(usual, "|"),
              usual);
}

/// An extension that was typed outweighs the kind that is ticked.
static ais_export_kind kind_of(const char *name, ais_export_kind ticked)
{
    for (uint32_t kind = 0; kind < KIND_COUNT && !find_extension(name, ticked); kind++) {
        if (find_extension(name, (ais_export_kind)kind)) {
            return (ais_export_kind)kind;
        }
    }
    return ticked;
}

static uint32_t rows_of_endless_piece(const ais_export_dialog *dialog)
{
    return dialog->n_rows > 0 ? dialog->n_rows : ROWS_DEFAULT;
}

/// Gives the first of the export's files that exists.
static bool find_existing(const ais_export_dialog *dialog, const ais_view_export *order,
                          char path[AIS_VIEW_PATH_SIZE])
{
    ais_print(path, AIS_VIEW_PATH_SIZE, "%s", order->path);
    const char *dot = strrchr(order->path, '.');
    for (int voice = 1; files_of(dialog)->probe(path) == AIS_VIEW_ABSENT; voice++) {
        if (!order->has_stems || !dot || voice > AIS_VOICE_COUNT) {
            return false;
        }
        ais_print(path, AIS_VIEW_PATH_SIZE, "%.*s-voice%d%s", (int)(dot - order->path), order->path,
                  voice, dot);
    }
    return true;
}

static ais_status start(ais_export_dialog *dialog, const char *path, bool has_stems, ais_error *err)
{
    const ais_editor *editor = dialog->browser->editor;
    const ais_view_host *host = ais_editor_host(editor);
    ais_view_export order = {.path = path,
                             .has_stems = has_stems,
                             .soundfont = host->stage ? host->stage->soundfont(host->user) : NULL,
                             .font_calls = host->stage ? host->stage->font_calls : NULL,
                             .take = dialog->span == AIS_EXPORT_TAKE ? dialog->browser->filing->take
                                                                     : NULL,
                             .engine = host->engine,
                             .has_host = !ais_editor_owns_transport(editor),
                             .n_rows = rows_of_endless_piece(dialog)};
    ais_selection selection;
    if (dialog->span == AIS_EXPORT_SELECTION) {
        if (!ais_editor_get_selection(editor, &selection)) {
            return ais_error_set(err, AIS_ERR_INPUT, "No rows are selected in the piano roll.");
        }
        order.rows = selection.rows;
        order.n_rows = selection.n_rows;
        order.from = selection.from;
    }
    char existing[AIS_VIEW_PATH_SIZE];
    if (find_existing(dialog, &order, existing) && strcmp(existing, dialog->may_replace) != 0) {
        AIS_PRINT(dialog->may_replace, "%s", existing);
        return ais_error_set(err, AIS_ERR_INPUT, "%s exists. Export again to replace it.",
                             existing);
    }
    dialog->progress = 0;
    dialog->job = host->files->renderer->start(&order, err);
    if (!dialog->job) {
        return err->status;
    }
    ais_status_bar_clear(dialog->browser->status_bar);
    return AIS_OK;
}

static void show(void *self);

static ais_status accept_name(void *owner, const char *text, ais_error *err)
{
    ais_export_dialog *dialog = owner;
    if (!*ais_skip_spaces(text)) {
        return ais_error_set(err, AIS_ERR_INPUT, "Type a name for the file.");
    }
    char path[AIS_VIEW_PATH_SIZE];
    ais_browser_locate(dialog->browser, ais_skip_spaces(text), path);
    if (files_of(dialog)->probe(path) == AIS_VIEW_FOLDER && ais_path_has_folder(text)) {
        AIS_PRINT(dialog->browser->folder, "%s", path);
        show(dialog);
        return ais_error_set(err, AIS_ERR_INPUT, "%s", ""); // The dialog stays.
    }
    const ais_export_kind kind = kind_of(path, dialog->kind);
    fit_extension(path, kind);
    return start(dialog, path, kind == AIS_EXPORT_STEMS, err);
}

static ais_export_dialog *keep_name(const ais_widget *item)
{
    ais_export_dialog *dialog = item->owner;
    AIS_PRINT(dialog->name, "%s", dialog->browser->popup->field->text);
    return dialog;
}

static void choose_kind(const ais_widget *item)
{
    keep_name(item)->kind = (ais_export_kind)item->value;
    show(item->owner);
}

static void choose_span(const ais_widget *item)
{
    keep_name(item)->span = (ais_export_span)item->value;
    show(item->owner);
}

static void choose_folder(const ais_widget *item)
{
    ais_browser_choose_folder(keep_name(item)->browser, show, item->owner);
}

static ais_status accept_rows(void *owner, const char *text, ais_error *err)
{
    ais_export_dialog *dialog = owner;
    int64_t count = 0;
    if (!ais_number_read_whole(text, &count) || count < 1 || count > ROWS_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "Type a number of rows from 1 to %d.", ROWS_MAX);
    }
    dialog->n_rows = (uint32_t)count;
    dialog->span = AIS_EXPORT_PIECE;
    show(dialog);
    return ais_error_set(err, AIS_ERR_INPUT, "%s", ""); // The dialog stays.
}

static void ask_rows(const ais_widget *item)
{
    ais_export_dialog *dialog = keep_name(item);
    ais_popup *popup = dialog->browser->popup;
    ais_popup_open_dialog(popup, NULL, "Set",
                          ais_number_write(rows_of_endless_piece(dialog), 0).text, accept_rows,
                          dialog);
    AIS_PRINT(popup->title, "Rows to export");
    AIS_PRINT(popup->about,
              "The piece has no end, so the export ends after this many rows. So far "
              "it has played %lld.",
              (long long)ais_editor_snapshot(dialog->browser->editor)->n_rows);
}

static ais_widget *add_span(ais_export_dialog *dialog, ais_export_span span, const char *text,
                            const char *help)
{
    ais_widget *item =
        ais_popup_add(dialog->browser->popup, text, (int32_t)span, choose_span, dialog);
    item->flags = ais_flag_if(span == dialog->span, AIS_WIDGET_ON);
    AIS_PRINT(item->help, "%s", help);
    return item;
}

static void add_spans(ais_export_dialog *dialog)
{
    const ais_browser *browser = dialog->browser;
    if (browser->filing->take[0]) {
        ais_widget *take = add_span(dialog, AIS_EXPORT_TAKE, "The take",
                                    "The recording, with all that was done as it played.");
        AIS_PRINT(take->note, "as it was played");
    }
    ais_selection selection;
    if (ais_editor_get_selection(browser->editor, &selection)) {
        ais_widget *rows = add_span(dialog, AIS_EXPORT_SELECTION, "The selection",
                                    "The rows that are selected in the piano roll.");
        AIS_PRINT(rows->note, "%u row%s", (unsigned)selection.n_rows,
                  selection.n_rows == 1 ? "" : "s");
    }
    ais_widget *piece =
        add_span(dialog, AIS_EXPORT_PIECE, "The piece",
                 ais_editor_owns_transport(browser->editor)
                     ? "The piece from the top, as its controls stand."
                     : "The piece from the top, with the changes that the plugin remembers, at "
                       "the host's present tempo.");
    if (ais_preset_ends(ais_editor_preset(browser->editor))) {
        AIS_PRINT(piece->note, "from the top to the end");
        return;
    }
    AIS_PRINT(piece->note, "it has no end, so its first %u rows",
              (unsigned)rows_of_endless_piece(dialog));
    AIS_PRINT(ais_popup_add(browser->popup, "Number of rows…", 0, ask_rows, dialog)->help,
              "Say how much to export of a piece that never ends.");
}

static void show(void *self)
{
    ais_export_dialog *dialog = self;
    ais_popup *popup = dialog->browser->popup;
    fit_extension(dialog->name, dialog->kind);
    ais_popup_open_dialog(popup, NULL, "Export", dialog->name, accept_name, dialog);
    popup->has_list = true;
    AIS_PRINT(popup->title, "Export");
    AIS_PRINT(popup->about, "Into %s", dialog->browser->folder);
    for (uint32_t kind = 0; kind < KIND_COUNT; kind++) {
        ais_widget *item =
            ais_popup_add(popup, kinds[kind].name, (int32_t)kind, choose_kind, dialog);
        item->flags = ais_flag_if(kind == dialog->kind, AIS_WIDGET_ON);
        AIS_PRINT(item->note, "%s", kinds[kind].note);
        AIS_PRINT(item->help, "%s", kinds[kind].help);
    }
    ais_popup_add(popup, "How much, and where", 0, NULL, NULL);
    add_spans(dialog);
    AIS_PRINT(ais_popup_add(popup, "Another folder…", 0, choose_folder, dialog)->help,
              "Choose the folder that the files go into.");
}

void ais_export_dialog_open(ais_export_dialog *dialog)
{
    ais_browser *browser = dialog->browser;
    if (dialog->job) {
        ais_status_bar_show(browser->status_bar, "An export is running. Wait, or cancel it.");
        return;
    }
    ais_selection selection;
    dialog->span = browser->filing->take[0] ? AIS_EXPORT_TAKE : AIS_EXPORT_PIECE;
    if (ais_editor_get_selection(browser->editor, &selection)) {
        dialog->span = AIS_EXPORT_SELECTION;
    }
    dialog->may_replace[0] = 0;
    ais_editor_suggest_name(browser->editor, "", dialog->name);
    ais_browser_find_folder(browser);
    show(dialog);
}

static ais_status end_job(ais_export_dialog *dialog, ais_error *outcome)
{
    const ais_status status = files_of(dialog)->renderer->end(dialog->job, outcome);
    dialog->job = NULL;
    if (status == AIS_OK) {
        ais_status_bar_show(dialog->browser->status_bar, "%s", outcome->message);
    }
    return status;
}

void ais_export_dialog_poll(ais_export_dialog *dialog)
{
    ais_error outcome;
    if (dialog->job && files_of(dialog)->renderer->poll(dialog->job, &dialog->progress)) {
        ais_status_bar_report(dialog->browser->status_bar, end_job(dialog, &outcome), &outcome);
    }
}

void ais_export_dialog_cancel(ais_export_dialog *dialog)
{
    ais_error outcome;
    if (dialog->job && end_job(dialog, &outcome) != AIS_OK) {
        ais_status_bar_show(dialog->browser->status_bar,
                            "The export is cancelled, and nothing was written.");
    }
}
