// Where installed programs keep the data that they share, and the settings of their user.
#pragma once

#include <stdbool.h>
#include <stddef.h>

/// Copies the folder at `index`, the user's own first, and returns false after the last. One that
/// is unknown, or too long for `path`, comes out empty.
bool ais_data_folder(size_t index, char *path, size_t capacity);

/// Where ais_config_folder usually is, for the help.
#if defined(_WIN32)
#define AIS_CONFIG_FOLDER_NAME "%APPDATA%"
#elif defined(__APPLE__)
#define AIS_CONFIG_FOLDER_NAME "~/Library/Application Support"
#else
#define AIS_CONFIG_FOLDER_NAME "~/.config"
#endif

/// Copies the folder in which programs keep the user's settings, or gives false if there is none.
/// It need not exist yet.
bool ais_config_folder(char *path, size_t capacity);

/// Makes whichever folders on the way to a file are missing, for their owner alone.
bool ais_folders_make_for(const char *file);
