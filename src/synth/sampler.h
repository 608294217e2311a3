// A source of sound outside the synthesizer, which plays General MIDI programs.
//
// It has a slot for each note that can sound, and each slot keeps its own time: that is how a note
// starts on its very frame. The synthesizer gives the notes their level, pan and reverb.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    AIS_PROGRAM_COUNT = 128,
    AIS_SAMPLER_SLOTS = 128,
    AIS_SAMPLER_FRAMES = 64, ///< Drawn at a time.
};

/// Every function is called on the audio thread, so none may allocate, lock or wait.
typedef struct ais_sampler {
    void *self;

    /// Silences the slot and begins a note in it. `program` counts from 1. Returns false if it has
    /// no sound for the note, which the part's built-in instrument then plays.
    bool (*start)(void *self, uint32_t slot, int32_t program, uint8_t key, uint8_t velocity);

    void (*release)(void *self, uint32_t slot);

    /// Overwrites both channels with the slot's next frames, tuned `cents` away from A4 = 440 Hz.
    /// Returns false once the note has died away.
    bool (*draw)(void *self, uint32_t slot, float cents, float *left, float *right);
} ais_sampler;
