#include "view/control/controls.h"

#include "piece/knob.h"
#include "text/curve_text.h"
#include "text/value.h"
#include "view/ui/basic.h"

void ais_control_perform(const ais_widget *widget)
{
    ais_controls *controls = widget->owner;
    const ais_param *param = ais_control_param(widget);
    ais_editor_set(controls->editor, param, widget->index,
                   param->type == AIS_TYPE_TOGGLE
                       ? !ais_editor_value(controls->editor, param, widget->index)
                       : widget->value);
}

void ais_control_reset(const ais_widget *widget)
{
    ais_controls *controls = widget->owner;
    ais_editor_set(controls->editor, ais_control_param(widget), widget->index,
                   ais_param_default(ais_control_param(widget), widget->index % AIS_VOICE_COUNT));
}

static void choose_value(const ais_widget *item)
{
    ais_controls *controls = item->owner;
    ais_editor_set(controls->editor, ais_control_param(&controls->popup->source),
                   controls->popup->source.index, item->value);
}

void ais_control_open_choices(const ais_widget *widget)
{
    ais_controls *controls = widget->owner;
    const ais_param *param = ais_control_param(widget);
    ais_popup_open(controls->popup, widget);
    for (uint32_t stop = 0; stop < ais_knob_stops(param); stop++) {
        const int32_t value = ais_knob_value(param, stop);
        ais_widget *item = ais_popup_add(controls->popup, ais_value_show(param, value).text, value,
                                         choose_value, controls);
        AIS_PRINT(item->help, "%s", param->help);
        if (value == ais_editor_value(controls->editor, param, widget->index)) {
            item->flags = AIS_WIDGET_ON;
            controls->popup->cursor = (int32_t)stop;
        }
    }
}

static ais_status accept_value(void *owner, const char *text, ais_error *err)
{
    ais_controls *controls = owner;
    return ais_editor_set_typed(controls->editor, ais_control_param(&controls->popup->source),
                                controls->popup->source.index, text, err);
}

void ais_control_open_prompt(const ais_widget *widget)
{
    ais_controls *controls = widget->owner;
    const ais_param *param = ais_control_param(widget);
    char present[AIS_VIEW_PATH_SIZE];
    ais_text text = ais_text_in(present, sizeof present);
    ais_curve curve;
    if (ais_editor_get_curve(controls->editor, param, widget->index, &curve)) {
        ais_curve_write(&text, param, &curve);
    } else if (param->type == AIS_TYPE_TEXT) {
        ais_text_add(&text, ais_editor_text(controls->editor, param, widget->index));
    } else if (ais_param_is_list(param)) {
        ais_list_write(&text, param, ais_editor_list(controls->editor, param, widget->index));
    } else {
        ais_text_add(
            &text,
            ais_value_write(param, ais_editor_value(controls->editor, param, widget->index)).text);
    }
    // Half of a long chain must not pass for the whole.
    ais_popup_open_dialog(controls->popup, widget, "Set",
                          text.has_failed ? "too long to show" : present, accept_value, controls);
    AIS_PRINT(controls->popup->title, "%s", param->label);
    ais_text about = ais_text_in(controls->popup->about, sizeof controls->popup->about);
    ais_text_printf(&about, "%s\nIt takes ", param->help);
    ais_value_describe(&about, param);
    ais_text_add(&about, ais_param_takes_curve(param) ? ", or a curve." : ".");
}

// The items of a context menu work on what it was opened from.

static void type_value(const ais_widget *item)
{
    ais_controls *controls = item->owner;
    const ais_widget source = controls->popup->source;
    ais_control_open_prompt(&source);
}

static void reset_value(const ais_widget *item)
{
    ais_controls *controls = item->owner;
    ais_control_reset(&controls->popup->source);
}

/// The item's value is AIS_PARAM_LEARN or AIS_PARAM_FORGET.
static void change_mapping(const ais_widget *item)
{
    ais_controls *controls = item->owner;
    const ais_widget *source = &controls->popup->source;
    ais_editor_set(controls->editor, &ais_params[item->value], AIS_ALL_VOICES,
                   ais_address_make(ais_param_id_of(ais_control_param(source)), source->index));
}

static void open_context_menu(const ais_widget *widget)
{
    ais_controls *controls = widget->owner;
    const ais_param *param = ais_control_param(widget);
    ais_popup_open(controls->popup, widget);
    ais_popup_add(controls->popup, param->label, 0, NULL, NULL);
    if (param->group != AIS_GROUP_ACTION) {
        ais_popup_add(controls->popup, "Type a value…", 0, type_value, controls);
    }
    if (ais_param_has_slot(param)) {
        ais_popup_add(controls->popup, "Reset", 0, reset_value, controls);
    }
    if (!ais_param_is_list(param) && param->type != AIS_TYPE_PLACES &&
        !(param->flags & AIS_IS_PIECE)) {
        ais_popup_add(controls->popup, "MIDI learn", AIS_PARAM_LEARN, change_mapping, controls);
    }
    if (widget->flags & AIS_WIDGET_MAPPED) {
        ais_popup_add(controls->popup, "Forget its controller", AIS_PARAM_FORGET, change_mapping,
                      controls);
    }
}

void ais_controls_bind(ais_controls *controls, ais_widget *widget, const ais_param *param,
                       uint32_t voice)
{
    const ais_param_id id = ais_param_id_of(param);
    // A second click on a toggle or a flag flips it back.
    const bool resets = ais_param_has_slot(param) && param->type != AIS_TYPE_TOGGLE &&
                        param->type != AIS_TYPE_FLAGS;
    widget->owner = controls;
    widget->double_click = resets ? ais_control_reset : NULL;
    widget->context_menu = open_context_menu;
    widget->subject = param;
    widget->index = param->flags & AIS_IS_VOICE ? voice : AIS_ALL_VOICES;
    for (uint32_t i = 0; i < ais_editor_preset(controls->editor)->n_mappings; i++) {
        const ais_mapping *mapping = &ais_editor_preset(controls->editor)->mappings[i];
        const bool has_voice = !(param->flags & AIS_IS_VOICE) || mapping->voice == voice;
        widget->flags |= ais_flag_if(mapping->param == id && has_voice, AIS_WIDGET_MAPPED);
    }
    ais_curve curve;
    widget->flags |= ais_flag_if(ais_editor_get_curve(controls->editor, param, voice, &curve),
                                 AIS_WIDGET_MOVING);
    widget->flags |= ais_flag_if(ais_editor_snapshot(controls->editor)->learning ==
                                     ais_address_make(id, widget->index),
                                 AIS_WIDGET_LEARNING);
}

ais_widget *ais_controls_add_button(ais_controls *controls, ais_param_id id, ais_box box,
                                    const char *text)
{
    const ais_param *param = &ais_params[id];
    ais_widget *widget = ais_widgets_add_button(controls->widgets, param->key, box, text,
                                                ais_control_perform, controls);
    ais_controls_bind(controls, widget, param, 0);
    widget->value = param->initial;
    if (param->type == AIS_TYPE_TOGGLE) { // The panel may show it too, under its key.
        AIS_PRINT(widget->name, "flip-%s", param->key);
        widget->flags |= ais_flag_if(ais_editor_value(controls->editor, param, 0), AIS_WIDGET_ON);
    }
    return widget;
}
