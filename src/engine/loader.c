#include "engine/loader.h"

#include <string.h>

/// Later sections, and curves, keep their own.
static void open_at_tempo(ais_preset *preset, int32_t tempo)
{
    const ais_param *param = &ais_params[AIS_PARAM_TEMPO];
    ais_layer_set(&preset->base, param, 0, tempo);
    if (preset->n_sections > 0 && !preset->sections[0].changes.curves[param->slot]) {
        ais_layer_unset(&preset->sections[0].changes, param, 0);
    }
}

void ais_loader_begin(ais_playback *playback, const ais_preset *piece, uint32_t place)
{
    ais_playback_leave(playback,
                       &(ais_cue){.kind = AIS_CUE_BEGIN, .preset = place, .piece = piece});
    ais_output_emit(&playback->output,
                    (ais_event){.type = AIS_EVENT_PIECE, .value = (int32_t)place});
    ais_playback_loop_section(playback, 0);
    ais_playback_solo(playback, AIS_ALL_VOICE_BITS, false);
    ais_live_preset_choose(&playback->piece, piece);
    if (ais_playback_settings(playback)->control.keep_tempo) {
        open_at_tempo(&playback->piece.preset, ais_timeline_tempo(&playback->player.timeline));
    }
    ais_relay_repeat_meter(&playback->relay); // So that the bar is said to start here.
    ais_playback_locate(playback, 0, NULL);
}

static void emit_preset(ais_playback *playback, uint32_t serial)
{
    ais_output_emit(&playback->output,
                    (ais_event){.type = AIS_EVENT_PRESET, .value = (int32_t)serial});
}

void ais_loader_replace(ais_playback *playback, ais_replacement replacement)
{
    ais_live_preset *piece = &playback->piece;
    ais_playback_solo(playback, AIS_ALL_VOICE_BITS, false);
    emit_preset(playback, replacement.serial);
    if (replacement.keeps_rig) {
        ais_live_preset_choose(piece, replacement.preset);
    } else {
        ais_live_preset_replace(piece, replacement.preset);
    }
    if (ais_memory_is_on(&playback->memory)) {
        ais_memory_replace(&playback->memory, replacement.recollection,
                           &replacement.preset->origin);
    }
    ais_playback_locate(playback, ais_playback_position(playback),
                        &(ais_cue){.kind = AIS_CUE_LOAD, .preset = replacement.serial});
}

void ais_loader_merge(ais_playback *playback, ais_preset *edited, uint32_t serial)
{
    const ais_control_settings *control = &ais_playback_settings(playback)->control;
    const ais_control_settings before = *control;
    ais_playback_journal(playback, (ais_cue){.kind = AIS_CUE_MERGE, .preset = serial});
    emit_preset(playback, serial);
    ais_playback_diverge(playback);
    ais_memory_begin_edit(&playback->memory);
    ais_live_preset_merge(&playback->piece, &playback->player, edited);
    ais_memory_end_edit(&playback->memory);
    if (memcmp(&before, control, sizeof before) != 0) {
        ais_output_release_holder(&playback->output, AIS_BY_NOBODY);
        ais_playback_notice_sync(playback);
    }
    ais_playback_notice(playback);
    ais_past_restart(&playback->past, &playback->player, &playback->piece);
}
