// A SoundFont in memory. Any number of font players share its samples, on one thread.
#pragma once

#include "io/soundfont/fluid.h"
#include "synth/sampler.h"

/// Others only read it.
typedef struct ais_soundfont {
    char *path;
    ais_fluid fluid;
    ais_fluid_settings *settings;
    ais_fluid_synth *owner; ///< Holds `data`, and never plays.
    ais_fluid_font *data;
    bool has_program[1 + AIS_PROGRAM_COUNT]; ///< In the first bank, counted from 1.
} ais_soundfont;

/// Loads FluidSynth and the whole font, which can take seconds. `name` is a path, or "system" for
/// the installed General MIDI font. Returns NULL on failure.
ais_soundfont *ais_soundfont_load(const char *name, ais_error *err);

/// After its players. Accepts NULL.
void ais_soundfont_free(ais_soundfont *font);

/// Says that the font lacks a program, and which it has. Returns AIS_ERR_INPUT.
ais_status ais_soundfont_refuse_program(const ais_soundfont *font, int32_t program, ais_error *err);
