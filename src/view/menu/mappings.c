#include "view/menu/mappings.h"

#include "base/words.h"
#include "text/preset_text.h"

#include <string.h>

/// The place of the mapping with this line, or else the number of mappings.
static uint32_t find(const ais_preset *preset, const char *line)
{
    uint32_t place = 0;
    while (place < preset->n_mappings &&
           strcmp(ais_mapping_line(&preset->mappings[place]).text, line) != 0) {
        place++;
    }
    return place;
}

static void show(ais_mappings_dialog *dialog, const char *chosen);

static ais_status read_line(const char *text, ais_mapping *mapping, ais_error *err)
{
    char source[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(source, "%s", text);
    char *sign = strpbrk(source, "=:");
    if (!sign) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "Write a controller or note, =, and what it works, as in "
                             "cc 74 = threshold 10 to 40, or note C2 = scene 3.");
    }
    *sign = '\0';
    return ais_mapping_read(ais_trim(source), ais_trim(sign + 1), mapping, err);
}

static ais_status accept_line(void *owner, const char *text, ais_error *err)
{
    ais_mappings_dialog *dialog = owner;
    ais_mapping mapping = {0};
    if (read_line(text, &mapping, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    ais_preset *draft = ais_editor_draft(dialog->editor);
    const uint32_t place = find(draft, dialog->chosen);
    const uint32_t twin = find(draft, ais_mapping_line(&mapping).text);
    if (twin < draft->n_mappings && twin != place) {
        return ais_error_set(err, AIS_ERR_INPUT, "That mapping is in the list already.");
    }
    if (place == AIS_MAPPING_MAX) {
        return ais_error_set(err, AIS_ERR_FULL, "There is room for %d mappings. Remove one first.",
                             AIS_MAPPING_MAX);
    }
    if (twin == draft->n_mappings) {
        draft->n_mappings += place == draft->n_mappings;
        draft->mappings[place] = mapping;
        ais_editor_commit(dialog->editor);
    }
    show(dialog, "");
    return AIS_OK;
}

static void remove_chosen(const ais_widget *tool)
{
    ais_mappings_dialog *dialog = tool->owner;
    ais_preset *draft = ais_editor_draft(dialog->editor);
    const uint32_t place = find(draft, dialog->chosen);
    if (place < draft->n_mappings) {
        draft->n_mappings--;
        memmove(&draft->mappings[place], &draft->mappings[place + 1],
                (draft->n_mappings - place) * sizeof *draft->mappings);
        ais_editor_commit(dialog->editor);
    }
    show(dialog, "");
}

/// The item's value is whether it stands for a mapping.
static void choose(const ais_widget *item)
{
    show(item->owner, item->value ? item->text : "");
}

static void show(ais_mappings_dialog *dialog, const char *chosen)
{
    ais_popup *popup = dialog->popup;
    const ais_preset *preset = ais_editor_preset(dialog->editor);
    AIS_PRINT(dialog->chosen, "%s", chosen);
    const bool is_new = !dialog->chosen[0];
    ais_popup_open_list(popup, is_new ? "Add" : "Change", dialog->chosen, accept_line, dialog);
    popup->placeholder = "cc 74 = threshold 10 to 40";
    AIS_PRINT(popup->title, "MIDI mappings");
    AIS_PRINT(popup->about, "Choose one to change it. To learn one, right click a control.");
    for (uint32_t i = 0; i < preset->n_mappings; i++) {
        const ais_param *param = &ais_params[preset->mappings[i].param];
        ais_widget *item =
            ais_popup_add(popup, ais_mapping_line(&preset->mappings[i]).text, true, choose, dialog);
        AIS_PRINT(item->note, "%s", param->label);
        AIS_PRINT(item->help, "%s", param->help);
        item->flags = ais_flag_if(strcmp(item->text, dialog->chosen) == 0, AIS_WIDGET_ON);
    }
    ais_widget *fresh = ais_popup_add(popup, "A new mapping", false, choose, dialog);
    AIS_PRINT(fresh->help, "Type it below: a controller or note, =, and what it works.");
    fresh->flags = ais_flag_if(is_new, AIS_WIDGET_ON);
    ais_popup_add_tool(popup, "Remove", remove_chosen, dialog, "Take the chosen mapping away.")
        ->flags = ais_flag_if(is_new, AIS_WIDGET_DISABLED);
}

void ais_mappings_dialog_open(const ais_widget *widget)
{
    show(widget->owner, "");
}
