// When each command is carried out: at once, on its beat, or again from what was played before.
// engine/actions.c does the carrying out. Every function is real-time safe.
#pragma once

#include "engine/control/midi_map.h"
#include "engine/control/quantizer.h"
#include "engine/control/set_cursor.h"
#include "engine/control/tap.h"
#include "engine/loader.h"
#include "engine/thru.h"

/// A performer's controls, and the playback that they act on.
typedef struct ais_controls {
    ais_playback *playback;
    ais_quantizer quantizer;
    ais_midi_map midi_map;
    ais_tap tap;
    ais_thru thru;
    ais_set_cursor set_cursor;
    bool is_repeating;  ///< The command comes from the past, and is not journaled.
    bool is_jumping;    ///< A host that is remembered starts or jumps in this block.
    uint32_t n_dropped; ///< Lists that the piece had no room for.
} ais_controls;

/// For one that is all zeros.
void ais_controls_init(ais_controls *controls, ais_playback *playback);

/// Carries out a valid command at its moment.
void ais_controls_submit(ais_controls *controls, ais_command command);

/// Carries out a valid command now.
void ais_controls_perform(ais_controls *controls, const ais_command *command);

/// The same, for a value in every voice.
void ais_controls_perform_value(ais_controls *controls, ais_param_id id, int32_t value);

/// The first position that a command waits for, or AIS_NEVER.
int64_t ais_controls_due(ais_controls *controls);

/// Carries out the oldest command whose moment has come, if there is one.
bool ais_controls_perform_due(ais_controls *controls, bool is_row_due);

/// For a plugin's memory: before a block's commands, and once the host has been followed.
void ais_controls_foresee_host(ais_controls *controls);
void ais_controls_notice_arrival(ais_controls *controls);

/// As ais_loader_replace and ais_loader_merge. Controllers then pick their values up anew.
void ais_controls_replace(ais_controls *controls, ais_replacement replacement);
void ais_controls_merge(ais_controls *controls, ais_preset *edited, uint32_t serial);
