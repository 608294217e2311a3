#include "view/pane/arrange_menu.h"

#include "base/number.h"
#include "text/curve_text.h"
#include "text/value.h"

enum {
    NAMED_MAX = 4
};

static void write_label(ais_text *text, const ais_preset *preset, ais_slots slot)
{
    ais_text_add(text, slot.param->label);
    if (slot.param->flags & AIS_IS_VOICE) {
        ais_text_printf(text, " (%s)", ais_preset_voice_name(preset, slot.voice).text);
    }
}

/// A section may give every voice a value, but only those that play are of interest.
static bool is_listed(const ais_layer *layer, ais_slots slot, uint32_t voices)
{
    return ais_layer_has(layer, slot.slot) &&
           ((voices | 1U) >> slot.voice & 1U || slot.param == &ais_params[AIS_PARAM_ACTIVE]);
}

void ais_section_describe(ais_text *text, const ais_preset *preset, int32_t section)
{
    const uint32_t voices = ais_preset_voices(preset);
    int count = 0;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (is_listed(&preset->sections[section].changes, each, voices) && count++ < NAMED_MAX) {
            ais_text_add(text, count == 1 ? "It sets " : ", ");
            write_label(text, preset, each);
        }
    }
    if (count > NAMED_MAX) {
        ais_text_printf(text, " and %d more", count - NAMED_MAX);
    }
    ais_text_add(text, count == 0 ? "It sets nothing yet." : ".");
}

/// Another piece may have begun while the menu was open.
static bool is_there(const ais_section_menu *menu)
{
    return menu->section < (int32_t)ais_editor_preset(menu->editor)->n_sections;
}

static ais_status accept_name(void *owner, const char *text, ais_error *err)
{
    const ais_section_menu *menu = owner;
    return is_there(menu) ? ais_sections_rename(menu->editor, menu->section, text, err) : AIS_OK;
}

/// A bare number keeps the section's unit.
static ais_status accept_length(void *owner, const char *text, ais_error *err)
{
    static const char *const units[] = {"bars", "beats", "rows", "s"};
    const ais_section_menu *menu = owner;
    ais_length length = ais_editor_preset(menu->editor)->sections[menu->section].length;
    char whole[AIS_VIEW_PATH_SIZE];
    int64_t count = 0;
    if (ais_number_read_whole(text, &count)) {
        AIS_PRINT(whole, "%s %s", text, units[length.unit]);
        text = whole;
    }
    const ais_status status = ais_timeline_length_read("Length", text, &length, err);
    if (status == AIS_OK && is_there(menu)) {
        ais_sections_resize(menu->editor, menu->section, length);
    }
    return status;
}

void ais_section_menu_rename(const ais_widget *widget)
{
    ais_section_menu *menu = widget->owner;
    const ais_preset *preset = ais_editor_preset(menu->editor);
    menu->section = widget->value;
    ais_popup_open_dialog(menu->popup, NULL, "Rename", preset->sections[menu->section].name,
                          accept_name, menu);
    AIS_PRINT(menu->popup->title, "Name of section %d", (int)menu->section + 1);
    AIS_PRINT(menu->popup->about, "It also marks the section in a MIDI file and in the score.");
}

static void ask_length(const ais_widget *item)
{
    ais_section_menu *menu = item->owner;
    const ais_name_text name = ais_section_name(ais_editor_preset(menu->editor), menu->section);
    char present[sizeof item->note];
    AIS_PRINT(present, "%s", item->note);
    ais_popup_open_dialog(menu->popup, NULL, "Set", present, accept_length, menu);
    AIS_PRINT(menu->popup->title, "Length of %s", name.text);
    AIS_PRINT(menu->popup->about,
              "In bars, beats, rows or clock time: 8 bars, 30 beats, 12 rows or 0:40.");
}

void ais_section_menu_refuse(const ais_section_menu *menu)
{
    char message[AIS_VIEW_NAME_SIZE];
    AIS_PRINT(message, "A piece holds at most %d sections. Delete one first.", AIS_SECTION_MAX);
    ais_status_bar_show_error(menu->status_bar, message);
}

static void copy(const ais_widget *item)
{
    const ais_section_menu *menu = item->owner;
    if (is_there(menu) && !ais_sections_copy(menu->editor, menu->section)) {
        ais_section_menu_refuse(menu);
    }
}

void ais_section_menu_delete(const ais_widget *widget)
{
    ais_section_menu *menu = widget->owner;
    menu->section = widget->value;
    if (is_there(menu)) {
        ais_status_bar_show(menu->status_bar, "Deleted %s. Undo brings it back.",
                            ais_section_name(ais_editor_preset(menu->editor), menu->section).text);
        ais_sections_delete(menu->editor, menu->section);
    }
}

static void move(const ais_widget *item)
{
    const ais_section_menu *menu = item->owner;
    if (is_there(menu) && item->value < (int32_t)ais_editor_preset(menu->editor)->n_sections) {
        ais_sections_move(menu->editor, menu->section, item->value);
    }
}

static void toggle_wait(const ais_widget *item)
{
    const ais_section_menu *menu = item->owner;
    if (is_there(menu)) {
        ais_sections_set_wait(menu->editor, menu->section,
                              item->flags & AIS_WIDGET_ON ? AIS_WHEN_NOW : AIS_WHEN_BAR);
    }
}

static void unset(const ais_widget *item)
{
    const ais_section_menu *menu = item->owner;
    if (is_there(menu)) {
        ais_status_bar_show(menu->status_bar, "%s is left as it was before this section.",
                            item->text);
        ais_sections_unset(menu->editor, menu->section, &ais_params[item->value], item->index);
    }
}

static void write_value(ais_text *text, const ais_preset *preset, const ais_layer *layer,
                        ais_slots slot)
{
    const int32_t value = ais_settings_get(&layer->values, slot.slot);
    ais_curve curve;
    if (ais_preset_get_curve(preset, layer, slot.slot, &curve)) {
        ais_curve_write(text, slot.param, &curve);
    } else if (ais_param_is_list(slot.param)) {
        ais_text_add(text, ais_list_show(slot.param, ais_lists_get(&preset->lists, value)).text);
    } else {
        ais_text_add(text, ais_value_show(slot.param, value).text);
    }
}

static void list_values(ais_section_menu *menu, const ais_preset *preset)
{
    const ais_layer *layer = &preset->sections[menu->section].changes;
    const uint32_t voices = ais_preset_voices(preset);
    ais_widget *heading = ais_popup_add(menu->popup, "It sets nothing yet", 0, NULL, NULL);
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (!is_listed(layer, each, voices)) {
            continue;
        }
        AIS_PRINT(heading->text, "It sets these. Choose one to remove it");
        ais_widget *item =
            ais_popup_add(menu->popup, "", (int32_t)ais_param_id_of(each.param), unset, menu);
        item->index = each.voice;
        ais_text label = ais_text_in(item->text, sizeof item->text);
        write_label(&label, preset, each);
        ais_text note = ais_text_in(item->note, sizeof item->note);
        write_value(&note, preset, layer, each);
        AIS_PRINT(item->help, "Remove it, so that the value from before this section goes on.");
    }
}

static ais_widget *add_item(ais_section_menu *menu, const char *text, int32_t value, ais_act *act,
                            const char *help)
{
    ais_widget *item = ais_popup_add(menu->popup, text, value, act, menu);
    AIS_PRINT(item->help, "%s", help);
    return item;
}

void ais_section_menu_open(const ais_widget *widget)
{
    ais_section_menu *menu = widget->owner;
    const ais_preset *preset = ais_editor_preset(menu->editor);
    const int32_t i = widget->value;
    menu->section = i;
    ais_popup_open(menu->popup, widget);
    ais_popup_add(menu->popup, ais_section_name(preset, i).text, 0, NULL, NULL);
    add_item(menu, "Rename", i, ais_section_menu_rename, "Or double-click the section.");
    ais_widget *length =
        add_item(menu, "Length", i, ask_length, "Type how long it lasts. Or drag its right edge.");
    ais_text note = ais_text_in(length->note, sizeof length->note);
    ais_timeline_length_write(&note, preset->sections[i].length);
    add_item(menu, "Copy", i, copy, "Put a copy after it, with all that it sets.");
    if (i > 0) {
        add_item(menu, "Begin on a bar line", i, toggle_wait,
                 "If the section before ends within a bar, wait for the next bar.")
            ->flags = ais_flag_if(preset->sections[i].wait == AIS_WHEN_BAR, AIS_WIDGET_ON);
        add_item(menu, "Move earlier", i - 1, move, "Or drag it, or press Ctrl+Left.");
    }
    if (i + 1 < (int32_t)preset->n_sections) {
        add_item(menu, "Move later", i + 1, move, "Or drag it, or press Ctrl+Right.");
    }
    add_item(menu, "Delete", i, ais_section_menu_delete, "Take it out, with all that it sets.");
    list_values(menu, preset);
}
