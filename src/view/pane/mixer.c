// The strip that is always showing. The faders are in mixer_faders.c.
#include "view/pane/mixer.h"

#include "base/number.h"
#include "text/value.h"
#include "view/ui/basic.h"

enum {
    CHIP_HEIGHT = 22,
    ADD_COLUMNS = 3, ///< As many as "Add a voice" needs.
};

static bool brings_in(const ais_layer *layer, uint32_t voice)
{
    return ais_layer_has(layer, ais_param_slot(&ais_params[AIS_PARAM_ACTIVE], voice)) &&
           layer->values.score.voices[voice].active;
}

static bool is_playing(const ais_mixer_pane *pane, uint32_t voice)
{
    return ais_editor_snapshot(pane->editor)->settings.score.voices[voice].active;
}

/// Whether a voice plays anywhere in the piece or its scenes, or is in solo.
static bool is_used(const ais_mixer_pane *pane, uint32_t voice)
{
    const ais_preset *preset = ais_editor_preset(pane->editor);
    bool is_found = is_playing(pane, voice) || preset->base.values.score.voices[voice].active ||
                    ais_editor_snapshot(pane->editor)->soloed >> voice & 1;
    for (uint32_t i = 0; i < preset->n_sections && !is_found; i++) {
        is_found = brings_in(&preset->sections[i].changes, voice);
    }
    for (uint32_t i = 0; i < AIS_SCENE_COUNT && !is_found; i++) {
        is_found = brings_in(&preset->scenes[i].changes, voice);
    }
    return is_found;
}

static void lay_chip(ais_mixer_pane *pane, ais_box box, uint32_t voice, bool is_chosen)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    const ais_param *instrument = &ais_params[AIS_PARAM_INSTRUMENT];
    const ais_number_text number = ais_number_write(voice + 1, 0);
    const bool is_left_out = now->soloed != 0 && !(now->soloed >> voice & 1);
    const bool is_heard =
        is_playing(pane, voice) && !now->settings.score.voices[voice].mute && !is_left_out;
    if (is_chosen) {
        const ais_box mark = {box.x, box.y - 4, box.w, 2};
        ais_widgets_add_plate(pane->widgets, mark, ais_dark.ink);
    }
    ais_widget *chip = ais_widgets_add_button(pane->widgets, "", box, number.text,
                                              pane->choose_voice, pane->chooser);
    AIS_PRINT(chip->name, "voice%s", number.text);
    AIS_PRINT(chip->help, "%s, on %s%s. Click for its controls.",
              ais_preset_voice_name(ais_editor_preset(pane->editor), voice).text,
              ais_value_show(instrument, ais_editor_value(pane->editor, instrument, voice)).text,
              is_playing(pane, voice) ? "" : ", is not playing");
    chip->index = voice;
    chip->color = ais_hue_at(voice);
    chip->flags = ais_flag_if(is_heard, AIS_WIDGET_ON) |
                  ais_flag_if(!is_playing(pane, voice), AIS_WIDGET_DIM) |
                  ais_flag_if(!is_used(pane, voice), AIS_WIDGET_FLAT);
}

static void flip_solo(const ais_widget *widget)
{
    ais_mixer_pane *pane = widget->owner;
    const ais_param_id id = widget->flags & AIS_WIDGET_ON ? AIS_PARAM_UNSOLO : AIS_PARAM_SOLO;
    ais_editor_set(pane->editor, &ais_params[id], AIS_ALL_VOICES, (int32_t)widget->index + 1);
}

static void lay_mute_and_solo(ais_mixer_pane *pane, ais_box box, uint32_t voice)
{
    const ais_param *param = &ais_params[AIS_PARAM_MUTE];
    const ais_preset *preset = ais_editor_preset(pane->editor);
    const ais_box wider = ais_cut_left(&box, box.w / 2 + 1, 1); // M is the wider letter.
    ais_widget *mute =
        ais_widgets_add_button(pane->widgets, "", wider, "M", ais_control_perform, pane->controls);
    AIS_PRINT(mute->name, "voice%u.mute", (unsigned)voice + 1);
    AIS_PRINT(mute->help, "Mute %s: it keeps time in silence.",
              ais_preset_voice_name(preset, voice).text);
    mute->color = ais_dark.alarm;
    mute->flags = ais_flag_if(ais_editor_value(pane->editor, param, voice), AIS_WIDGET_ON);
    ais_controls_bind(pane->controls, mute, param, voice);

    ais_widget *solo = ais_widgets_add_button(pane->widgets, "", box, "S", flip_solo, pane);
    AIS_PRINT(solo->name, "voice%u.solo", (unsigned)voice + 1);
    AIS_PRINT(solo->help, "Solo %s: hear only the voices in solo. It is recorded, but not saved.",
              ais_preset_voice_name(preset, voice).text);
    solo->index = voice;
    solo->flags =
        ais_flag_if(ais_editor_snapshot(pane->editor)->soloed >> voice & 1, AIS_WIDGET_ON);
}

static void add_voice(const ais_widget *widget)
{
    ais_mixer_pane *pane = widget->owner;
    ais_editor_set(pane->editor, &ais_params[AIS_PARAM_ACTIVE], widget->index, 1);
    ais_status_bar_show(
        pane->status_bar,
        "Voice %u enters with the next row. Give it its own Pitch, Rhythm and Sound.",
        (unsigned)widget->index + 1);
    ais_widget choice = *widget;
    choice.owner = pane->chooser;
    pane->choose_voice(&choice);
}

/// It lies under the first free voice, and any free ones beside that.
static void lay_add(ais_mixer_pane *pane, ais_box line, uint32_t voice)
{
    uint32_t count = 1;
    while (count < ADD_COLUMNS && voice + count < AIS_VOICE_COUNT &&
           !is_used(pane, voice + count)) {
        count++;
    }
    ais_box box = ais_mixer_column(line, voice);
    const ais_box last = ais_mixer_column(line, voice + count - 1);
    box.w = last.x + last.w - box.x;
    static const char *const texts[ADD_COLUMNS] = {"+", "+ Voice", "+ Add a voice"};
    ais_widget *add =
        ais_widgets_add_button(pane->widgets, "add-voice", box, texts[count - 1], add_voice, pane);
    add->index = voice;
    AIS_PRINT(add->help, "Add voice %u. To take a voice out again, turn off Active under Part.",
              (unsigned)voice + 1);
}

void ais_mixer_pane_lay_strip(ais_mixer_pane *pane, ais_box box, uint32_t chosen)
{
    const ais_box chips = ais_cut_top(&box, CHIP_HEIGHT, 2);
    bool has_add = false;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        lay_chip(pane, ais_mixer_column(chips, v), v, v == chosen);
        if (is_used(pane, v)) {
            lay_mute_and_solo(pane, ais_mixer_column(box, v), v);
        } else if (!has_add) {
            lay_add(pane, box, v);
            has_add = true;
        }
    }
}
