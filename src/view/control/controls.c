#include "view/control/controls.h"

#include "piece/knob.h"
#include "text/curve_text.h"
#include "text/preset_text.h"
#include "text/value.h"
#include "view/control/provenance.h"
#include "view/control/words.h"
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
        ais_text help = ais_text_in(item->help, sizeof item->help);
        ais_choice_explain(&help, param, value);
        if (value == ais_editor_value(controls->editor, param, widget->index)) {
            item->flags = AIS_WIDGET_ON;
            controls->popup->cursor = (int32_t)stop;
        }
    }
}

static ais_status accept_value(void *owner, const char *text, ais_error *err)
{
    ais_controls *controls = owner;
    const ais_param *param = ais_control_param(&controls->popup->source);
    const ais_status status =
        ais_editor_set_typed(controls->editor, param, controls->popup->source.index, text, err);
    if (status != AIS_OK) {
        ais_error_name_control(err, param);
    }
    return status;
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
    ais_text_printf(&about, "%s\nIt takes ", ais_control_help(param));
    ais_value_describe(&about, param);
    ais_text_add(&about, ais_param_takes_curve(param) ? ", or a curve." : ".");
}

static ais_curve_edit curve_of(const ais_widget *widget)
{
    const ais_controls *controls = widget->owner;
    return (ais_curve_edit){controls->editor, ais_control_param(widget), widget->index};
}

void ais_control_open_curve(const ais_widget *widget)
{
    ais_controls *controls = widget->owner;
    controls->curve = curve_of(widget);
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

static void draw_curve(const ais_widget *item)
{
    ais_controls *controls = item->owner;
    ais_control_open_curve(&controls->popup->source);
}

static void remove_curve(const ais_widget *item)
{
    ais_controls *controls = item->owner;
    const ais_curve_edit edit = curve_of(&controls->popup->source);
    ais_curve_edit_remove(&edit);
}

static void hand_back(const ais_widget *item)
{
    ais_controls *controls = item->owner;
    const ais_widget *source = &controls->popup->source;
    ais_editor_unset(controls->editor, ais_control_param(source), source->index);
}

/// The item's value is the section.
static void edit_section(const ais_widget *item)
{
    ais_controls *controls = item->owner;
    ais_editor_set_scope(controls->editor, item->value);
}

static void add_item(ais_controls *controls, const char *text, int32_t value, ais_act *act,
                     const char *help)
{
    ais_widget *item = ais_popup_add(controls->popup, text, value, act, controls);
    AIS_PRINT(item->help, "%s", help);
}

static void add_curve_items(ais_controls *controls, const ais_widget *widget)
{
    const ais_curve_edit edit = curve_of(widget);
    ais_curve curve;
    const bool has_curve = ais_curve_edit_get(&edit, &curve);
    add_item(controls, has_curve ? "Edit its curve" : "Draw a curve", 0, draw_curve,
             "Make it move by itself: a swell, a wave, or a shape for each phrase.");
    if (has_curve) {
        add_item(controls, "Remove its curve", 0, remove_curve, "Hold it still at one value.");
    }
}

static void add_section_items(ais_controls *controls, ais_provenance provenance)
{
    if (provenance.kind == AIS_VALUE_OWN) {
        add_item(controls, "Inherit it", 0, hand_back,
                 "This section stops setting it, and keeps the value from before it.");
    } else if (provenance.kind == AIS_VALUE_OVERRIDDEN) {
        add_item(controls, "Edit that section", provenance.section, edit_section,
                 "Send your changes to the section whose value you hear.");
    }
}

static void open_context_menu(const ais_widget *widget)
{
    ais_controls *controls = widget->owner;
    const ais_param *param = ais_control_param(widget);
    const ais_provenance provenance = ais_provenance_of(controls->editor, param, widget->index);
    ais_popup_open(controls->popup, widget);
    ais_widget *heading = ais_popup_add(controls->popup, "", 0, NULL, NULL);
    ais_text title = ais_text_in(heading->text, sizeof heading->text);
    ais_text_add(&title, param->label);
    ais_provenance_write(&title, controls->editor, provenance);
    if (param->group != AIS_GROUP_ACTION) {
        add_item(controls, "Type a value…", 0, type_value, "Give it an exact value.");
    }
    if (ais_param_takes_curve(param)) {
        add_curve_items(controls, widget);
    }
    add_section_items(controls, provenance);
    if (ais_param_has_slot(param)) {
        add_item(controls, "Reset", 0, reset_value, "Put it back as it is in a new piece.");
    }
    if (!ais_param_is_list(param) && param->type != AIS_TYPE_PLACES &&
        !(param->flags & AIS_IS_PIECE)) {
        add_item(controls, "MIDI learn", AIS_PARAM_LEARN, change_mapping,
                 "The next knob or key that you touch on your controller will work it.");
    }
    if (widget->flags & AIS_WIDGET_MAPPED) {
        add_item(controls, "Forget its controller", AIS_PARAM_FORGET, change_mapping,
                 "No knob or key will work it any more.");
    }
}

static bool is_mapping_of(const ais_mapping *mapping, const ais_widget *widget)
{
    const ais_param *param = ais_control_param(widget);
    return mapping->param == ais_param_id_of(param) &&
           (!(param->flags & AIS_IS_VOICE) || mapping->voice == widget->index);
}

static void write_help(const ais_controls *controls, ais_widget *widget, ais_provenance provenance)
{
    const ais_preset *preset = ais_editor_preset(controls->editor);
    const ais_param *param = ais_control_param(widget);
    ais_text text = ais_text_in(widget->help, sizeof widget->help);
    ais_text_add(&text, param->label);
    if (param->flags & AIS_IS_FOLLOWER && widget->index == 0) {
        ais_text_add(&text, ": Voice 1 leads, so this is for the others.");
        return;
    }
    ais_provenance_write(&text, controls->editor, provenance);
    ais_text_add(&text, ": ");
    ais_text_add(&text, ais_control_help(param));
    for (uint32_t i = 0; i < preset->n_mappings; i++) {
        if (is_mapping_of(&preset->mappings[i], widget)) {
            ais_text_add(&text, "  ·  ");
            ais_mapping_write(&text, &preset->mappings[i]);
        }
    }
}

static void paint_mark(cairo_t *cr, const ais_widget *mark)
{
    const double x = mark->box.x + mark->box.w / 2.0;
    cairo_set_dash(cr, (const double[]){2, 2}, mark->flags & AIS_WIDGET_ON ? 0 : 2, 0);
    ais_set_color(cr, ais_dark.accent, 1);
    ais_stroke_line(cr, (ais_point){x, mark->box.y}, (ais_point){x, mark->box.y + mark->box.h},
                    mark->box.w);
}

/// A bar at the left edge: solid if the section being edited sets it, dotted if one overrides it.
static void add_mark(ais_controls *controls, const ais_widget *widget, ais_provenance provenance)
{
    static const ais_widget_kind kind = {.paint = paint_mark};
    if (provenance.kind != AIS_VALUE_OWN && provenance.kind != AIS_VALUE_OVERRIDDEN) {
        return;
    }
    const bool is_own = provenance.kind == AIS_VALUE_OWN;
    const ais_box bar = {widget->box.x, widget->box.y + 4, 2, widget->box.h - 8};
    ais_widget *mark = ais_widgets_add(controls->widgets, &kind, NULL, "", bar);
    mark->flags = ais_flag_if(is_own, AIS_WIDGET_ON);
    AIS_PRINT(mark->name, "%s %s", is_own ? "own" : "overridden", widget->name);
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
        widget->flags |= ais_flag_if(is_mapping_of(mapping, widget), AIS_WIDGET_MAPPED);
    }
    ais_curve curve;
    widget->flags |= ais_flag_if(ais_editor_get_curve(controls->editor, param, voice, &curve),
                                 AIS_WIDGET_MOVING);
    widget->flags |= ais_flag_if(ais_editor_snapshot(controls->editor)->learning ==
                                     ais_address_make(id, widget->index),
                                 AIS_WIDGET_LEARNING);
    const ais_provenance provenance = ais_provenance_of(controls->editor, param, voice);
    if (!widget->help[0]) {
        write_help(controls, widget, provenance);
    }
    add_mark(controls, widget, provenance);
}

ais_widget *ais_controls_add_button(ais_controls *controls, ais_param_id id, ais_box box,
                                    const char *text)
{
    const ais_param *param = &ais_params[id];
    ais_widget *widget = ais_widgets_add_button(controls->widgets, param->key, box, text,
                                                ais_control_perform, controls);
    widget->value = param->initial;
    if (param->type == AIS_TYPE_TOGGLE) { // The panel may show it too, under its key.
        AIS_PRINT(widget->name, "flip-%s", param->key);
        widget->flags |= ais_flag_if(ais_editor_value(controls->editor, param, 0), AIS_WIDGET_ON);
    }
    ais_controls_bind(controls, widget, param, 0);
    return widget;
}
