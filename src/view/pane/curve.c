#include "view/pane/curve.h"

#include "text/curve_text.h"
#include "view/control/provenance.h"
#include "view/editor/overruled.h"
#include "view/ui/basic.h"

enum {
    BUTTON_HEIGHT = 24,
    BUTTON_WIDTH = 100,
    GAP = 5,
};

static const struct source_words {
    const char *name;
    const char *first, *last; ///< What the two ends of the curve stand for.
    const char *help;
} sources[AIS_CURVE_SOURCE_COUNT] = {
    [AIS_CURVE_ACROSS] =
        {"Across the piece", "start", "end",
         "Once from the start to the end, however long that is: a crescendo, say."},
    [AIS_CURVE_OVER] = {"Once, over", "start", "then it stays",
                        "Once, in a length that you give. Then it stays at its last point."},
    [AIS_CURVE_EVERY] = {"Again every", "start", "then again",
                         "Again and again, like a wave, in a length that you give."},
    [AIS_CURVE_BY_PLACE] = {"Along each row", "first note", "twelfth note",
                            "From the first note of each row to the last: the shape of a phrase."},
    [AIS_CURVE_BY_DISTANCE] = {"By size of leap", "small change", "large leap",
                               "By how unlike each row is to the one before it."},
    [AIS_CURVE_BY_DEGREE] = {"By row's links", "lonely rows", "hubs",
                             "By how many neighbours each row has on the map."},
    [AIS_CURVE_BY_COMMUNITY] = {"By community", "one family", "another",
                                "Each family of rows on the map has a value of its own."},
    [AIS_CURVE_BY_CHANCE] = {"By chance", "one extreme", "the other",
                             "Anywhere on the curve, drawn anew for each note or row."},
};

void ais_curve_pane_init(ais_curve_pane *pane, ais_curve_edit *edit, ais_ui *ui)
{
    *pane = (ais_curve_pane){.edit = edit, .ui = ui, .plot = {.edit = edit, .ui = ui}};
}

void ais_curve_pane_close(ais_curve_pane *pane)
{
    pane->edit->param = pane->shown.param = NULL;
}

static void close_pane(const ais_widget *widget)
{
    ais_curve_pane_close(widget->owner);
}

static void remove_curve(const ais_widget *widget)
{
    ais_curve_pane *pane = widget->owner;
    ais_curve_edit_remove(pane->edit);
    ais_curve_pane_close(pane);
}

static const char *name_of(const ais_curve_pane *pane, ais_curve_source source)
{
    const bool is_in_section = ais_editor_scope(pane->edit->editor) >= 0;
    return source == AIS_CURVE_ACROSS && is_in_section ? "Across the section"
                                                       : sources[source].name;
}

static void choose_source(const ais_widget *item)
{
    ais_curve_pane *pane = item->owner;
    pane->plot.curve.source = (ais_curve_source)item->value;
    ais_curve_edit_put(pane->edit, pane->plot.curve);
}

static void open_sources(const ais_widget *widget)
{
    ais_curve_pane *pane = widget->owner;
    ais_popup *popup = &pane->ui->popup;
    ais_popup_open(popup, widget);
    for (ais_curve_source source = 0; source < AIS_CURVE_SOURCE_COUNT; source++) {
        if (!ais_curve_edit_allows(pane->edit, source)) {
            continue;
        }
        ais_widget *item =
            ais_popup_add(popup, name_of(pane, source), (int32_t)source, choose_source, pane);
        AIS_PRINT(item->help, "%s", sources[source].help);
        if (source == AIS_CURVE_OVER || source == AIS_CURVE_EVERY) {
            ais_text note = ais_text_in(item->note, sizeof item->note);
            ais_timeline_length_write(&note, pane->plot.curve.length);
        }
        if (source == pane->plot.curve.source) {
            item->flags = AIS_WIDGET_ON;
            popup->cursor = popup->count - 1;
        }
    }
}

static ais_status accept_length(void *owner, const char *text, ais_error *err)
{
    ais_curve_pane *pane = owner;
    const ais_status status =
        ais_timeline_length_read("The curve's length", text, &pane->plot.curve.length, err);
    if (status == AIS_OK) {
        ais_curve_edit_put(pane->edit, pane->plot.curve);
    }
    return status;
}

static void open_length(const ais_widget *widget)
{
    ais_curve_pane *pane = widget->owner;
    ais_popup *popup = &pane->ui->popup;
    ais_popup_open_dialog(popup, widget, "Set", widget->text, accept_length, pane);
    AIS_PRINT(popup->title, "The curve's length");
    AIS_PRINT(popup->about, "Bars, beats, rows or a time: 8 bars, 3 beats, 12 rows, 0:40.");
}

static ais_widget *add_button(ais_curve_pane *pane, const char *name, ais_box box, const char *text,
                              ais_act *act, const char *help)
{
    ais_widget *button = ais_widgets_add_button(&pane->ui->widgets, name, box, text, act, pane);
    AIS_PRINT(button->help, "%s", help);
    return button;
}

static void lay_title(ais_curve_pane *pane, ais_box box)
{
    const ais_curve_edit *edit = pane->edit;
    ais_widget *title = ais_widgets_add_label(&pane->ui->widgets, box, ais_dark.ink, "");
    title->flags = AIS_WIDGET_BOLD;
    ais_text text = ais_text_in(title->text, sizeof title->text);
    ais_text_add(&text, edit->param->label);
    if (edit->param->flags & AIS_IS_VOICE) {
        ais_text_printf(&text, " · %s",
                        ais_preset_voice_name(ais_editor_preset(edit->editor), edit->voice).text);
    }
    const ais_provenance provenance = ais_provenance_of(edit->editor, edit->param, edit->voice);
    if (provenance.kind == AIS_VALUE_OVERRIDDEN) {
        ais_provenance_write(&text, edit->editor, provenance);
    } else if (pane->scope >= 0) {
        ais_text_add(&text, " · ");
        ais_provenance_write_section(&text, edit->editor, pane->scope);
    }
}

static void lay_head(ais_curve_pane *pane, ais_box line)
{
    const ais_curve *curve = &pane->plot.curve;
    const bool has_length = curve->source == AIS_CURVE_OVER || curve->source == AIS_CURVE_EVERY;
    const ais_box length = has_length ? ais_cut_right(&line, 72, GAP) : (ais_box){0};
    ais_widget *source =
        add_button(pane, "curve-source", ais_cut_right(&line, has_length ? 112 : 152, GAP),
                   name_of(pane, curve->source), open_sources, sources[curve->source].help);
    source->icon = AIS_ICON_DOWN;
    source->align = AIS_ALIGN_LEFT;
    if (has_length) {
        ais_widget *button = add_button(pane, "curve-length", length, "", open_length,
                                        "How long the curve takes from end to end.");
        ais_text text = ais_text_in(button->text, sizeof button->text);
        ais_timeline_length_write(&text, curve->length);
    }
    lay_title(pane, line);
}

static void lay_buttons(ais_curve_pane *pane, ais_box box)
{
    const uint32_t count = pane->plot.curve.n_points;
    ais_widget *add = add_button(pane, "curve-add", ais_cut_top(&box, BUTTON_HEIGHT, GAP),
                                 "Add point", ais_curve_plot_add_point,
                                 "Another point beside the white one. Points are evenly spaced.");
    add->owner = &pane->plot;
    add->flags = ais_flag_if(count == AIS_CURVE_POINTS_MAX, AIS_WIDGET_DISABLED);
    ais_widget *drop = add_button(pane, "curve-drop", ais_cut_top(&box, BUTTON_HEIGHT, GAP),
                                  "Remove point", ais_curve_plot_remove_point,
                                  "Remove the white point. A curve needs two or more.");
    drop->owner = &pane->plot;
    drop->flags = ais_flag_if(count == 2, AIS_WIDGET_DISABLED);
    add_button(pane, "curve-remove", ais_cut_top(&box, BUTTON_HEIGHT, GAP), "Remove curve",
               remove_curve, "Stop the control moving, and leave it at the curve's first value.")
        ->flags = ais_flag_if(!pane->plot.exists, AIS_WIDGET_DISABLED);
    add_button(pane, "curve-close", ais_cut_top(&box, BUTTON_HEIGHT, GAP), "Close", close_pane,
               "Keep the curve, and show the piano roll again (Escape).");
}

/// Notices another control, section or piece.
static void update(ais_curve_pane *pane)
{
    const ais_curve_edit *edit = pane->edit;
    const bool is_new = pane->shown.param != edit->param || pane->shown.voice != edit->voice;
    if (is_new) {
        ais_ui_set_focus(pane->ui, "point 1");
        const char *why = ais_why_overruled(edit->editor, ais_param_id_of(edit->param));
        if (why) {
            ais_status_bar_show(pane->ui->popup.status_bar, "%s", why);
        }
    }
    if (is_new || pane->scope != ais_editor_scope(edit->editor)) {
        ais_curve_plot_begin(&pane->plot);
    }
    pane->shown = *edit;
    pane->scope = ais_editor_scope(edit->editor);
    pane->piece = ais_editor_piece_count(edit->editor);
    ais_curve_plot_update(&pane->plot);
}

/// A menu or dialog of the pane's must not outlive the curve that it is about.
static void close_for_new_piece(ais_curve_pane *pane)
{
    const void *owner = pane->ui->popup.source.owner;
    if (pane->ui->popup.is_open && (owner == pane || owner == &pane->plot)) {
        ais_popup_close(&pane->ui->popup);
    }
    ais_curve_pane_close(pane);
}

bool ais_curve_pane_lay(ais_curve_pane *pane, ais_box box)
{
    if (pane->shown.param && pane->piece != ais_editor_piece_count(pane->edit->editor)) {
        close_for_new_piece(pane);
    }
    if (!pane->edit->param) {
        pane->shown.param = NULL;
        return false;
    }
    update(pane);
    ais_widgets_add_plate(&pane->ui->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 12, 8);
    const ais_box buttons = ais_cut_right(&box, BUTTON_WIDTH, 12);
    const struct source_words *words = &sources[pane->plot.curve.source];
    lay_head(pane, ais_cut_top(&box, BUTTON_HEIGHT, GAP));
    ais_curve_plot_lay(&pane->plot, box, words->first, words->last);
    lay_buttons(pane, buttons);
    return true;
}
