#include "io/soundfont/fluid.h"

#include "os/library.h"

#include <stddef.h>

#define LIBRARY AIS_LIBRARY_FILE("fluidsynth", "3")

#if defined(_WIN32)
#define HOW_TO_GET "put the bin folder of FluidSynth's download for Windows on your PATH"
#elif defined(__APPLE__)
#define HOW_TO_GET "brew install fluid-synth"
#else
#define HOW_TO_GET "on Debian or Ubuntu, install libfluidsynth3"
#endif

/// Puts a melody on a General MIDI font near the loudness of the built-in instruments.
#define GAIN 1.0

enum {
    N_LOG_LEVELS = 5,
    LAYERS_MAX = 16, ///< Samples that one note can sound at once.
};

static const struct {
    const char *name;
    size_t offset;
} calls[] = {
    {"fluid_set_log_function", offsetof(ais_fluid, set_log_function)},
    {"fluid_audio_driver_register", offsetof(ais_fluid, register_drivers)},
    {"new_fluid_settings", offsetof(ais_fluid, new_settings)},
    {"delete_fluid_settings", offsetof(ais_fluid, delete_settings)},
    {"fluid_settings_setint", offsetof(ais_fluid, set_integer)},
    {"fluid_settings_setnum", offsetof(ais_fluid, set_number)},
    {"new_fluid_synth", offsetof(ais_fluid, new_synth)},
    {"delete_fluid_synth", offsetof(ais_fluid, delete_synth)},
    {"fluid_synth_sfload", offsetof(ais_fluid, load_font)},
    {"fluid_synth_get_sfont", offsetof(ais_fluid, get_font)},
    {"fluid_sfont_get_preset", offsetof(ais_fluid, get_preset)},
    {"fluid_synth_add_sfont", offsetof(ais_fluid, add_font)},
    {"fluid_synth_remove_sfont", offsetof(ais_fluid, remove_font)},
    {"fluid_synth_program_change", offsetof(ais_fluid, program_change)},
    {"fluid_synth_noteon", offsetof(ais_fluid, note_on)},
    {"fluid_synth_all_notes_off", offsetof(ais_fluid, all_notes_off)},
    {"fluid_synth_all_sounds_off", offsetof(ais_fluid, all_sounds_off)},
    {"fluid_synth_set_gen", offsetof(ais_fluid, set_generator)},
    {"fluid_synth_get_active_voice_count", offsetof(ais_fluid, count_voices)},
    {"fluid_synth_write_float", offsetof(ais_fluid, write)},
};

ais_status ais_fluid_open(ais_fluid *fluid, ais_error *err)
{
    ais_library *library = ais_library_load(LIBRARY);
    bool is_whole = library != NULL;
    for (size_t i = 0; is_whole && i < sizeof calls / sizeof *calls; i++) {
        is_whole = ais_library_find(library, calls[i].name, (char *)fluid + calls[i].offset);
    }
    if (!is_whole) {
        return ais_error_set(err, AIS_ERR_IO,
                             "a SoundFont needs FluidSynth 2.2 or later, and " LIBRARY
                             " cannot be loaded; " HOW_TO_GET);
    }
    for (int level = 0; level < N_LOG_LEVELS; level++) {
        fluid->set_log_function(level, NULL, NULL);
    }
    fluid->register_drivers((const char *[]){NULL});
    return AIS_OK;
}

ais_fluid_settings *ais_fluid_new_settings(const ais_fluid *fluid, uint32_t rate_hz)
{
    ais_fluid_settings *settings = fluid->new_settings();
    if (!settings) {
        return NULL;
    }
    fluid->set_number(settings, "synth.sample-rate", rate_hz);
    fluid->set_number(settings, "synth.gain", GAIN);
    fluid->set_integer(settings, "synth.polyphony", LAYERS_MAX);
    fluid->set_integer(settings, "synth.threadsafe-api", 0);
    fluid->set_integer(settings, "synth.reverb.active", 0);
    fluid->set_integer(settings, "synth.chorus.active", 0);
    return settings;
}
