#include "io/soundfont/font_file.h"

#include "io/format/path.h"
#include "os/data_folders.h"
#include "os/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    HEADER_SIZE = 12, ///< "RIFF", the size of all that follows those eight bytes, and "sfbk".
    FOLDER_SIZE = 4096,
};

#if defined(_WIN32)
#define HOW_TO_INSTALL "save one as %%ProgramData%%\\soundfonts\\default.sf2"
#elif defined(__APPLE__)
#define HOW_TO_INSTALL "save one as ~/Library/Application Support/soundfonts/default.sf2"
#else
#define HOW_TO_INSTALL "on Debian or Ubuntu, install fluid-soundfont-gm"
#endif

/// Within a data folder, the best first: Debian's and Ubuntu's names, then Fedora's and Arch's.
static const char *const system_fonts[] = {
    "sounds/sf2/FluidR3_GM.sf2", "sounds/sf3/default-GM.sf3", "sounds/sf2/default-GM.sf2",
    "soundfonts/default.sf2",    "soundfonts/FluidR3_GM.sf2",
};

char *ais_font_file_find_system(ais_error *err)
{
    char folder[FOLDER_SIZE];
    for (size_t f = 0; ais_data_folder(f, folder, sizeof folder); f++) {
        for (size_t i = 0; *folder && i < sizeof system_fonts / sizeof *system_fonts; i++) {
            char *path = ais_path_format("%s/%s", folder, system_fonts[i]);
            ais_file_info info;
            if (!path) {
                ais_error_memory(err);
                return NULL;
            }
            if (ais_file_get_info(path, &info)) {
                return path;
            }
            free(path);
        }
    }
    ais_error_set(err, AIS_ERR_IO,
                  "no General MIDI SoundFont is installed; " HOW_TO_INSTALL
                  ", or give --soundfont a .sf2 or .sf3 file");
    return NULL;
}

static ais_status refuse_unread(const char *path, ais_error *err)
{
    return ais_error_set(err, AIS_ERR_IO,
                         "cannot read the SoundFont %s: %s; give a .sf2 or .sf3 file, or 'system'",
                         path, ais_path_explain(errno));
}

static ais_status refuse_other_kind(const char *path, ais_error *err)
{
    return ais_error_set(err, AIS_ERR_INPUT,
                         "%s is not a SoundFont; give a .sf2 or .sf3 file, unpacked if it came in "
                         "an archive, or 'system'",
                         path);
}

static ais_status check_size(const char *path, const uint8_t header[HEADER_SIZE], int64_t size,
                             ais_error *err)
{
    const int64_t stated =
        8 + (header[4] | header[5] << 8 | header[6] << 16 | (int64_t)header[7] << 24);
    if (size > (int64_t)AIS_FONT_GIGABYTES_MAX << 30) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s is too large; a SoundFont can be up to %d GB",
                             path, AIS_FONT_GIGABYTES_MAX);
    }
    if (size != stated) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is %s: it has %lld bytes, and should have %lld; copy or install "
                             "it again",
                             path, size < stated ? "cut short" : "damaged", (long long)size,
                             (long long)stated);
    }
    return AIS_OK;
}

ais_status ais_font_file_check(const char *path, ais_error *err)
{
    ais_file_info info;
    if (!ais_file_get_info(path, &info)) {
        return refuse_unread(path, err);
    }
    if (info.kind != AIS_FILE_REGULAR) {
        return refuse_other_kind(path, err);
    }
    FILE *stream = ais_file_open_to_read(path);
    if (!stream) {
        return refuse_unread(path, err);
    }
    uint8_t header[HEADER_SIZE];
    const bool has_header = fread(header, sizeof header, 1, stream) == 1;
    fclose(stream);
    if (!has_header || memcmp(header, "RIFF", 4) != 0 || memcmp(header + 8, "sfbk", 4) != 0) {
        return refuse_other_kind(path, err);
    }
    return check_size(path, header, info.size, err);
}
