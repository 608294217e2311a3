// From controllers and notes to commands: a preset's mappings, the default map, and MIDI learn.
// Every function is real-time safe.
#pragma once

#include "engine/control/default_map.h"
#include "engine/control/pickup.h"
#include "engine/control/recognizer.h"

typedef struct ais_midi_map {
    int32_t learning;          ///< The address that waits for a controller, or AIS_NO_ADDRESS.
    ais_recognizer recognizer; ///< Of the last mapping, if that has just been learnt.
    uint8_t pedals[16];        ///< By channel, a bit for each pedal that is down.
    ais_pickup pickups[AIS_MAPPING_MAX];
    ais_pickup default_pickups[AIS_DEFAULT_CONTROLS];
} ais_midi_map;

void ais_midi_map_init(ais_midi_map *map);

/// Call it when the mappings have changed: each controller must pick its value up again.
void ais_midi_map_reset(ais_midi_map *map);

/// Whether a controller had picked a slot up, at a place that is played again.
typedef enum ais_midi_hold {
    AIS_MIDI_HOLD_UNKNOWN,
    AIS_MIDI_HOLDS,
    AIS_MIDI_HOLDS_NOT,
} ais_midi_hold;

/// Puts pick-up back as it was there.
void ais_midi_map_resume(ais_midi_map *map, const ais_preset *preset, const ais_settings *settings,
                         const ais_midi_hold holds[AIS_SLOT_COUNT]);

/// Has the next controller or note mapped to an address; AIS_NO_ADDRESS cancels.
void ais_midi_map_arm(ais_midi_map *map, int32_t address);

typedef struct ais_learning {
    bool takes_change; ///< It is to go no further.
    bool has_edited;   ///< The preset's mappings have changed.
} ais_learning;

/// If an address is waiting, maps this control to it in `preset`. The control's next values may
/// show it to be an encoder or a momentary button, so call it for every change.
ais_learning ais_midi_map_learn(ais_midi_map *map, ais_preset *preset, const ais_settings *settings,
                                const ais_control_change *change);

/// Removes the mappings to an address from `preset`; if it names a value, the buttons for that.
void ais_midi_map_forget(ais_midi_map *map, ais_preset *preset, int32_t address);

/// Gives the next command that the change makes. Carry out each before asking for another, since
/// pick-up depends on the values in force.
bool ais_midi_map_next(ais_midi_map *map, const ais_preset *preset, const ais_settings *settings,
                       ais_control_change *change, ais_command *command);

/// Whether a pedal, from 0, is down on a channel, from 1.
bool ais_midi_map_is_pedal_down(const ais_midi_map *map, uint8_t channel, uint32_t pedal);

/// Whether `midi-in-channel` lets a channel, from 1, through.
bool ais_midi_map_listens(const ais_settings *settings, uint8_t channel);
