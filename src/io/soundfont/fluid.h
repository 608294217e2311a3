// The calls that we make of FluidSynth 2. The library brings some sixty others with it, so it is
// loaded only when a font is asked for, and the build needs neither it nor its headers.
#pragma once

#include "base/error.h"

#include <stdint.h>

typedef struct ais_fluid_settings ais_fluid_settings;
typedef struct ais_fluid_synth ais_fluid_synth;
typedef struct ais_fluid_font ais_fluid_font;

enum {
    AIS_FLUID_FAILED = -1,
    AIS_FLUID_FINE_TUNE = 52, ///< The SoundFont generator, in cents.
};

/// fluid.c gives each one's name in the library.
typedef struct ais_fluid {
    void *(*set_log_function)(int level, void *function, void *data);
    int (*register_drivers)(const char **names);

    ais_fluid_settings *(*new_settings)(void);
    void (*delete_settings)(ais_fluid_settings *settings);
    int (*set_integer)(ais_fluid_settings *settings, const char *name, int value);
    int (*set_number)(ais_fluid_settings *settings, const char *name, double value);

    ais_fluid_synth *(*new_synth)(ais_fluid_settings *settings);
    void (*delete_synth)(ais_fluid_synth *synth);

    int (*load_font)(ais_fluid_synth *synth, const char *path, int resets_presets);
    ais_fluid_font *(*get_font)(ais_fluid_synth *synth, unsigned index);
    void *(*get_preset)(ais_fluid_font *font, int bank, int program);
    int (*add_font)(ais_fluid_synth *synth, ais_fluid_font *font);
    int (*remove_font)(ais_fluid_synth *synth, ais_fluid_font *font);

    int (*program_change)(ais_fluid_synth *synth, int channel, int program);
    int (*note_on)(ais_fluid_synth *synth, int channel, int key, int velocity);
    int (*all_notes_off)(ais_fluid_synth *synth, int channel);
    int (*all_sounds_off)(ais_fluid_synth *synth, int channel);
    int (*set_generator)(ais_fluid_synth *synth, int channel, int generator, float value);
    int (*count_voices)(ais_fluid_synth *synth);
    int (*write)(ais_fluid_synth *synth, int n_frames, void *left, int left_start, int left_step,
                 void *right, int right_start, int right_step);
} ais_fluid;

/// Loads the library, and turns off its messages and its audio drivers.
ais_status ais_fluid_open(ais_fluid *fluid, ais_error *err);

/// Settings for a synthesizer with no effects and no locks, or NULL when memory runs out.
ais_fluid_settings *ais_fluid_new_settings(const ais_fluid *fluid, uint32_t rate_hz);
