// From controllers and notes to commands: a preset's mappings, the default map, and MIDI learn.
// Every function is real-time safe.
#pragma once

#include "engine/control/default_map.h"
#include "engine/control/pickup.h"

typedef struct ais_midi_map {
    int32_t learning; ///< The address that waits for a controller, or AIS_NO_ADDRESS.
    ais_pickup pickups[AIS_MAPPING_MAX];
    ais_pickup default_pickups[AIS_DEFAULT_CONTROLS];
} ais_midi_map;

/// A controller's move or a note-on, and how far it has got through the mappings.
typedef struct ais_control_change {
    ais_source source;
    uint8_t channel; ///< From 1.
    uint8_t number, value;
    uint32_t n_tried; ///< Starts at 0.
    bool is_mapped;   ///< Set once a mapping has taken it, whether or not that made a command.
} ais_control_change;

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

/// If an address is waiting, maps this control to it in `preset` and returns true.
bool ais_midi_map_learn(ais_midi_map *map, ais_preset *preset, const ais_settings *settings,
                        const ais_control_change *change);

/// Removes the mappings to an address from `preset`.
void ais_midi_map_forget(ais_midi_map *map, ais_preset *preset, int32_t address);

/// Gives the next command that the change makes. Carry out each before asking for another, since
/// pick-up depends on the values in force.
bool ais_midi_map_next(ais_midi_map *map, const ais_preset *preset, const ais_settings *settings,
                       ais_control_change *change, ais_command *command);

/// Whether `midi-in-channel` lets a channel, from 1, through.
bool ais_midi_map_listens(const ais_settings *settings, uint8_t channel);
