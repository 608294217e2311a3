#include "view/pane/side.h"

#include "base/integer.h"
#include "base/number.h"
#include "text/value.h"
#include "view/control/labelled.h"
#include "view/editor/overruled.h"
#include "view/ui/basic.h"

typedef struct page {
    const char *name;
    uint32_t groups; ///< A bit for each ais_param_group.
} page;

#define GROUP(name) (1U << AIS_GROUP_##name)

static const page pages[] = {{"Walk", GROUP(WALK)},
                             {"Voices", 0},
                             {"Piece", GROUP(TIME) | GROUP(FORM) | GROUP(TEXT)},
                             {"Mix", GROUP(MIX)},
                             {"MIDI", GROUP(CONTROL)}};

static const page voice_pages[] = {{"Part", GROUP(VOICE)},
                                   {"Pitch", GROUP(PITCH)},
                                   {"Rhythm", GROUP(RHYTHM)},
                                   {"Accent", GROUP(DYNAMICS)},
                                   {"Sound", GROUP(SOUND)}};

enum {
    PAGE_COUNT = 5,
    VOICES_PAGE = 1,
    LINE = 29,
    HEADING = 22,
};

static void turn_page(const ais_widget *widget)
{
    ais_side_pane *pane = widget->owner;
    pane->tab = (uint32_t)widget->value;
}

static void turn_voice_page(const ais_widget *widget)
{
    ais_side_pane *pane = widget->owner;
    pane->voice_tab = (uint32_t)widget->value;
}

static void choose_voice(const ais_widget *widget)
{
    ais_side_pane *pane = widget->owner;
    pane->voice = widget->index;
    pane->tab = VOICES_PAGE;
}

static void lay_tabs(ais_side_pane *pane, ais_box box, const page *tabs, uint32_t chosen,
                     ais_act *act)
{
    for (uint32_t i = 0; i < PAGE_COUNT; i++) {
        ais_widget *tab =
            ais_widgets_add_button(pane->widgets, tabs[i].name,
                                   ais_box_column(box, i, PAGE_COUNT, 0), tabs[i].name, act, pane);
        tab->value = (int32_t)i;
        tab->flags = AIS_WIDGET_FLAT | ais_flag_if(i == chosen, AIS_WIDGET_ON);
        tab->color = tabs == voice_pages ? ais_hue_at(pane->voice) : ais_dark.accent;
    }
}

static ais_widget *add_voice_chip(ais_side_pane *pane, ais_box box, const char *prefix,
                                  uint32_t voice)
{
    const ais_number_text number = ais_number_write(voice + 1, 0);
    ais_widget *chip =
        ais_widgets_add_button(pane->widgets, "", box, number.text, choose_voice, pane);
    AIS_PRINT(chip->name, "%s%s", prefix, number.text);
    const bool is_active = ais_editor_snapshot(pane->editor)->settings.score.voices[voice].active;
    AIS_PRINT(chip->help, "%s%s",
              ais_preset_voice_name(ais_editor_preset(pane->editor), voice).text,
              is_active ? "" : ", which is not active: turn it on under Part.");
    chip->index = voice;
    chip->color = ais_hue_at(voice);
    chip->flags = ais_flag_if(!is_active, AIS_WIDGET_DIM | AIS_WIDGET_FLAT);
    return chip;
}

/// Whether a parameter has any effect, given the others.
static bool matters(const ais_settings *settings, ais_param_id id, uint32_t v)
{
    const ais_voice_settings *voice = &settings->score.voices[v];
    switch (id) {
    case AIS_PARAM_TARGET:
        return settings->walk.strategy == AIS_STRATEGY_PATH;
    case AIS_PARAM_CHAIN:
        return settings->walk.strategy == AIS_STRATEGY_CHAIN;
    case AIS_PARAM_SWAPS:
        return settings->walk.strategy == AIS_STRATEGY_SWAP;
    case AIS_PARAM_PATTERN:
        return voice->rhythm == AIS_RHYTHM_PATTERN;
    case AIS_PARAM_PULSES:
    case AIS_PARAM_STEPS:
    case AIS_PARAM_ROTATE:
        return voice->rhythm == AIS_RHYTHM_EUCLID;
    case AIS_PARAM_ACCENTS:
        return voice->dynamics == AIS_DYNAMICS_ACCENTS;
    case AIS_PARAM_CONTRAST:
        return voice->dynamics > AIS_DYNAMICS_ACCENTS;
    default:
        return true;
    }
}

static bool is_on_page(const ais_side_pane *pane, ais_param_id id, uint32_t groups)
{
    const bool is_for_plugin = id == AIS_PARAM_FREE_RUN;
    return groups >> ais_params[id].group & 1 &&
           !(is_for_plugin && ais_editor_owns_transport(pane->editor));
}

/// In a small window, a long page has its lines closer together.
static void lay_controls(ais_side_pane *pane, ais_box *box, uint32_t groups)
{
    int32_t count = 0;
    for (ais_param_id id = 0; id < AIS_PARAM_COUNT; id++) {
        count += is_on_page(pane, id, groups);
    }
    const int32_t line = (int32_t)ais_min(LINE, box->h / ais_max(count, 1));
    const ais_settings *settings = &ais_editor_snapshot(pane->editor)->settings;
    for (ais_param_id id = 0; id < AIS_PARAM_COUNT; id++) {
        if (is_on_page(pane, id, groups)) {
            ais_widget *control = ais_controls_add(pane->controls, ais_cut_top(box, line, 0),
                                                   &ais_params[id], pane->voice);
            const char *why = ais_why_overruled(pane->editor, id);
            control->flags |=
                ais_flag_if(why || !matters(settings, id, pane->voice), AIS_WIDGET_DIM);
            if (why) {
                AIS_PRINT(control->help, "%s: %s", ais_params[id].label, why);
            }
        }
    }
}

static ais_box lay_heading(ais_side_pane *pane, ais_box *box, const char *text)
{
    ais_widgets_add_plate(pane->widgets, ais_cut_top(box, 1, 5), ais_dark.raised);
    const ais_box line = ais_cut_top(box, HEADING, 3);
    ais_widget *label =
        ais_widgets_add_label(pane->widgets, ais_box_inset(line, 6, 0), ais_dark.faint, text);
    label->value = 10;
    label->flags = AIS_WIDGET_BOLD;
    return line;
}

static void lay_voice_line(ais_side_pane *pane, ais_box line, uint32_t voice)
{
    const ais_param *mute = &ais_params[AIS_PARAM_MUTE];
    const ais_param *instrument = &ais_params[AIS_PARAM_INSTRUMENT];
    const bool is_muted = ais_editor_value(pane->editor, mute, voice);
    add_voice_chip(pane, ais_cut_left(&line, 24, 8), "listed", voice)->flags =
        ais_flag_if(!is_muted, AIS_WIDGET_ON);
    ais_widget *button = ais_widgets_add_button(pane->widgets, "", ais_cut_right(&line, 50, 8),
                                                "Mute", ais_control_perform, pane->controls);
    AIS_PRINT(button->name, "voice%u.mute", (unsigned)voice + 1);
    button->flags = ais_flag_if(is_muted, AIS_WIDGET_ON);
    ais_controls_bind(pane->controls, button, mute, voice);
    ais_widgets_add_label(
        pane->widgets, ais_cut_right(&line, 52, 4), ais_dark.faint,
        ais_value_show(instrument, ais_editor_value(pane->editor, instrument, voice)).text)
        ->align = AIS_ALIGN_RIGHT;
    ais_widgets_add_label(pane->widgets, line, ais_dark.dim,
                          ais_preset_voice_name(ais_editor_preset(pane->editor), voice).text);
}

/// It is left out unless there is room for every voice.
static void lay_voice_list(ais_side_pane *pane, ais_box box)
{
    const ais_voice_settings *voices = ais_editor_snapshot(pane->editor)->settings.score.voices;
    int32_t count = 0;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        count += voices[v].active;
    }
    const int32_t height = HEADING + 9 + count * (HEADING + 4) + 4;
    if (box.h < height + 6) {
        return;
    }
    box = ais_cut_bottom(&box, height, 0);
    lay_heading(pane, &box, "VOICES");
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        if (voices[v].active) {
            lay_voice_line(pane, ais_box_inset(ais_cut_top(&box, HEADING, 4), 6, 0), v);
        }
    }
}

void ais_side_pane_lay(ais_side_pane *pane, ais_box box)
{
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 8, 6);
    lay_tabs(pane, ais_cut_top(&box, 30, 6), pages, pane->tab, turn_page);
    if (pane->tab == VOICES_PAGE) {
        const ais_box chips = ais_box_inset(ais_cut_top(&box, 26, 5), 6, 0);
        for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
            ais_widget *chip =
                add_voice_chip(pane, ais_box_column(chips, v, AIS_VOICE_COUNT, 3), "voice", v);
            chip->flags = v == pane->voice ? AIS_WIDGET_ON : chip->flags;
        }
        lay_tabs(pane, ais_cut_top(&box, 26, 4), voice_pages, pane->voice_tab, turn_voice_page);
    }
    lay_controls(pane, &box,
                 pane->tab == VOICES_PAGE ? voice_pages[pane->voice_tab].groups
                                          : pages[pane->tab].groups);
    lay_voice_list(pane, box);
}
