// One file that a render writes: sound, MIDI or a score, by its extension.
#pragma once

#include "io/format/midi_file.h"
#include "io/notation/sheet.h"
#include "io/sound/sound_writer.h"

typedef enum ais_target_kind {
    AIS_TARGET_SOUND,
    AIS_TARGET_MIDI,
    AIS_TARGET_SCORE,
} ais_target_kind;

/// A block as one engine played it.
typedef struct ais_block_played {
    const float *left, *right;
    uint32_t n_frames;
    const ais_event *events;
    uint32_t n_events;
    const ais_preset *const *presets; ///< A take's, which AIS_EVENT_PRESET counts in.
} ais_block_played;

typedef struct ais_target {
    char *path; ///< Its own.
    ais_target_kind kind;
    ais_sound_format format;
    uint32_t source; ///< 0 for the whole piece, or a voice, from 1, for a stem.

    ais_safe_file file;
    ais_sound_writer *sound;
    ais_midi_writer *midi;
    ais_sheet sheet;
} ais_target;

/// Takes over `path`, which may be NULL for lack of memory, and finds the kind. `format` gives all
/// but that. Release the target whatever the result.
ais_status ais_target_plan(ais_target *target, char *path, ais_sound_format format, ais_error *err);

/// Starts the file, under a temporary name. The preset outlives the target.
ais_status ais_target_open(ais_target *target, const ais_preset *preset, ais_error *err);

ais_status ais_target_add(ais_target *target, const ais_block_played *block, ais_error *err);

/// Writes the rest and closes the file, which is then ready for ais_safe_file_commit.
ais_status ais_target_finish(ais_target *target, const ais_preset *preset, ais_error *err);

/// Removes the file, unless it was committed.
void ais_target_release(ais_target *target);
