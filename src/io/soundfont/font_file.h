// Finding a SoundFont, and saying what is wrong with a file before FluidSynth is given it.
#pragma once

#include "base/error.h"

enum {
    AIS_FONT_GIGABYTES_MAX = 2
};

/// The path of the installed General MIDI font, which the caller frees, or NULL with an error that
/// names a package.
char *ais_font_file_find_system(ais_error *err);

/// Checks that the file is a SoundFont, is whole, and is not too large.
ais_status ais_font_file_check(const char *path, ais_error *err);
