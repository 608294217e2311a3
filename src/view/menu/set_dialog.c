#include "view/menu/set_dialog.h"

#include "base/words.h"
#include "text/bundled.h"

#include <string.h>

static void show(ais_set_dialog *dialog);

static const ais_view_stage *stage_of(const ais_set_dialog *dialog)
{
    return ais_editor_host(dialog->editor)->stage;
}

static void *user_of(const ais_set_dialog *dialog)
{
    return ais_editor_host(dialog->editor)->user;
}

static uint32_t count_pieces(const ais_set_dialog *dialog)
{
    uint32_t count = 0;
    while (stage_of(dialog)->piece_title(user_of(dialog), count)) {
        count++;
    }
    return count;
}

static ais_status add_piece(void *owner, const char *name, ais_error *err)
{
    ais_set_dialog *dialog = owner;
    const ais_status status = stage_of(dialog)->add_piece(user_of(dialog), name, err);
    if (status == AIS_OK) {
        dialog->chosen = count_pieces(dialog) - 1;
        show(dialog);
    }
    return status;
}

static void add_bundled(const ais_widget *item)
{
    ais_set_dialog *dialog = item->owner;
    ais_error err;
    const ais_status status = add_piece(dialog, ais_bundled_presets[item->value].name, &err);
    ais_status_bar_report(dialog->popup->status_bar, status, &err);
}

static ais_status accept_bundled(void *owner, const char *text, ais_error *err)
{
    const ais_bundled *bundled = ais_bundled_find(ais_skip_spaces(text), err);
    return bundled ? add_piece(owner, bundled->name, err) : AIS_ERR_INPUT;
}

static void open_bundled(const ais_widget *item)
{
    ais_set_dialog *dialog = item->owner;
    ais_popup *popup = dialog->popup;
    ais_popup_open_list(popup, "Add", "", accept_bundled, dialog);
    popup->placeholder = "Its name";
    AIS_PRINT(popup->title, "Add a bundled piece to the set");
    AIS_PRINT(popup->about, "Point at one to read about it.");
    ais_preset *preset = ais_preset_new();
    for (size_t i = 0; preset && i < ais_bundled_count; i++) {
        const char *name = ais_bundled_presets[i].name;
        ais_preset_read_bundled(preset, name, NULL);
        ais_widget *piece = ais_popup_add(popup, name, (int32_t)i, add_bundled, dialog);
        AIS_PRINT(piece->note, "%s", preset->title);
        AIS_PRINT(piece->help, "%s", preset->about);
    }
    ais_preset_free(preset);
}

static void offer_bundled(void *owner)
{
    ais_set_dialog *dialog = owner;
    AIS_PRINT(ais_popup_add(dialog->popup, "A bundled piece…", 0, open_bundled, dialog)->help,
              "One of the pieces that come with aiswalk.");
}

static void pick_piece(const ais_widget *tool)
{
    ais_set_dialog *dialog = tool->owner;
    ais_picker_open(dialog->picker, (ais_pick){"Add a piece to the set", "Add", "ais|set|m3u",
                                               offer_bundled, add_piece, dialog});
}

/// The tool's value is -1 or 1.
static void move_piece(const ais_widget *tool)
{
    ais_set_dialog *dialog = tool->owner;
    const uint32_t other = (uint32_t)((int32_t)dialog->chosen + tool->value);
    stage_of(dialog)->swap_pieces(user_of(dialog), dialog->chosen, other);
    dialog->chosen = other;
    show(dialog);
}

static void remove_piece(const ais_widget *tool)
{
    ais_set_dialog *dialog = tool->owner;
    ais_error err;
    const ais_status status = stage_of(dialog)->remove_piece(user_of(dialog), dialog->chosen, &err);
    show(dialog);
    ais_status_bar_report(dialog->popup->status_bar, status, &err);
}

static void choose_piece(const ais_widget *item)
{
    ais_set_dialog *dialog = item->owner;
    dialog->chosen = (uint32_t)item->value;
    show(dialog);
}

static ais_status save_list(void *owner, const char *text, ais_error *err)
{
    ais_set_dialog *dialog = owner;
    text = ais_skip_spaces(text);
    if (!*text) {
        return ais_error_set(err, AIS_ERR_INPUT, "Type a name for the list, such as friday.");
    }
    AIS_PRINT(dialog->name, "%s", text);
    char path[AIS_VIEW_PATH_SIZE];
    ais_picker_resolve(dialog->picker, text, path);
    const char *dot = strrchr(path, '.');
    if (!dot || !ais_word_is(dot, ".set")) {
        AIS_PRINT(path, "%s.set", path);
    }
    const bool is_known = strcmp(path, dialog->warned_of) == 0;
    AIS_PRINT(dialog->warned_of, "%s", path);
    if (!is_known && ais_editor_host(dialog->editor)->files->probe(path) != AIS_VIEW_ABSENT) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s exists. Save again to replace it.", path);
    }
    const ais_status status = stage_of(dialog)->save_set(user_of(dialog), path, err);
    if (status == AIS_OK) {
        ais_popup_close(dialog->popup);
        ais_status_bar_show(dialog->popup->status_bar, "Saved %s", path);
    }
    return status;
}

static void add_mover(ais_set_dialog *dialog, const char *text, int32_t step, bool can_move)
{
    ais_widget *tool = ais_popup_add_tool(dialog->popup, text, move_piece, dialog,
                                          "Move the chosen piece by one place.");
    tool->value = step;
    tool->flags = ais_flag_if(!can_move, AIS_WIDGET_DISABLED);
}

static void show(ais_set_dialog *dialog)
{
    ais_popup *popup = dialog->popup;
    const uint32_t count = count_pieces(dialog);
    dialog->chosen = dialog->chosen < count ? dialog->chosen : count - 1;
    ais_popup_open_list(popup, "Save list", dialog->name, save_list, dialog);
    popup->placeholder = "A name to save the list under";
    AIS_PRINT(popup->title, "Set list");
    AIS_PRINT(popup->about, "The pieces of a performance, in order. Changes apply at once.");
    for (uint32_t i = 0; i < count; i++) {
        ais_widget *item = ais_popup_add(popup, "", (int32_t)i, choose_piece, dialog);
        AIS_PRINT(item->text, "%u  %s", (unsigned)i + 1,
                  stage_of(dialog)->piece_title(user_of(dialog), i));
        AIS_PRINT(item->help, "Choose it, to move or remove it.");
        item->flags = ais_flag_if(i == dialog->chosen, AIS_WIDGET_ON);
    }
    ais_popup_add_tool(popup, "Add…", pick_piece, dialog,
                       "Add a preset file, a bundled piece or a saved list at the end.");
    add_mover(dialog, "Earlier", -1, dialog->chosen > 0);
    add_mover(dialog, "Later", 1, dialog->chosen + 1 < count);
    ais_popup_add_tool(popup, "Remove", remove_piece, dialog,
                       "Take the chosen piece out of the set. Its file stays.");
}

void ais_set_dialog_open(const ais_widget *widget)
{
    show(widget->owner);
}
