#include "io/sound/sound_format.h"

#include "io/format/path.h"

#include <sndfile.h>
#include <stdio.h>

/// libsndfile's codes for MP3, which its header lacks before version 1.1.
enum {
    FORMAT_MPEG = 0x230000,
    FORMAT_MPEG_LAYER_III = 0x0082
};

static const struct {
    const char *extension;
    ais_sound_kind kind;
} extensions[] = {
    {".wav", AIS_SOUND_WAV},   {".flac", AIS_SOUND_FLAC},  {".aiff", AIS_SOUND_AIFF},
    {".aif", AIS_SOUND_AIFF},  {".ogg", AIS_SOUND_VORBIS}, {".oga", AIS_SOUND_VORBIS},
    {".opus", AIS_SOUND_OPUS}, {".mp3", AIS_SOUND_MP3},
};

/// Each list ends with 0.
static const uint32_t opus_rates[] = {8000, 12000, 16000, 24000, 48000, 0};
static const uint32_t mp3_rates[] = {8000,  11025, 12000, 16000, 22050,
                                     24000, 32000, 44100, 48000, 0};

bool ais_sound_kind_of(const char *path, ais_sound_kind *kind)
{
    for (size_t i = 0; i < sizeof extensions / sizeof *extensions; i++) {
        if (ais_path_has_extension(path, extensions[i].extension)) {
            *kind = extensions[i].kind;
            return true;
        }
    }
    return false;
}

bool ais_sound_is_lossy(ais_sound_kind kind)
{
    return kind == AIS_SOUND_VORBIS || kind == AIS_SOUND_OPUS || kind == AIS_SOUND_MP3;
}

static ais_status check_rate(const char *name, const uint32_t *rates, uint32_t rate_hz,
                             ais_error *err)
{
    char list[128];
    size_t length = 0;
    for (const uint32_t *rate = rates; *rate; rate++) {
        if (*rate == rate_hz) {
            return AIS_OK;
        }
        const char *joint = rate == rates ? "" : rate[1] ? ", " : " or ";
        length += (size_t)snprintf(list + length, sizeof list - length, "%s%u", joint, *rate);
    }
    return ais_error_set(err, AIS_ERR_INPUT, "%s cannot hold %u Hz; use a rate of %s", name,
                         rate_hz, list);
}

/// WAV and AIFF count bytes in 32 bits.
static bool is_long(const ais_sound_format *format)
{
    return format->most_frames > (UINT32_MAX - 4096) / (format->bits / 4);
}

/// Asks the library that is loaded, since even a recent one can be built without MP3.
static bool can_write_mp3(void)
{
    int n_formats = 0;
    sf_command(NULL, SFC_GET_FORMAT_MAJOR_COUNT, &n_formats, sizeof n_formats);
    for (int i = 0; i < n_formats; i++) {
        SF_FORMAT_INFO info = {.format = i};
        sf_command(NULL, SFC_GET_FORMAT_MAJOR, &info, sizeof info);
        if (info.format == FORMAT_MPEG) {
            return true;
        }
    }
    return false;
}

ais_status ais_sound_format_check(const ais_sound_format *format, ais_error *err)
{
    if (format->kind == AIS_SOUND_OPUS) {
        return check_rate("Opus", opus_rates, format->rate_hz, err);
    }
    if (format->kind == AIS_SOUND_MP3 && !can_write_mp3()) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "this system's %s cannot write MP3; use .ogg, .opus or .flac, or "
                             "install libsndfile 1.1 or later with MP3",
                             sf_version_string());
    }
    if (format->kind == AIS_SOUND_MP3) {
        return check_rate("MP3", mp3_rates, format->rate_hz, err);
    }
    if (format->kind == AIS_SOUND_AIFF && is_long(format)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "AIFF holds at most 4 GiB, and this piece is longer; use WAV or FLAC");
    }
    if (format->kind == AIS_SOUND_FLAC && format->bits == 32) {
        return ais_error_set(err, AIS_ERR_INPUT, "FLAC cannot hold 32 bits; use 16 or 24, or WAV");
    }
    return AIS_OK;
}

int ais_sound_format_code(const ais_sound_format *format)
{
    const int samples = format->bits == 16   ? SF_FORMAT_PCM_16
                        : format->bits == 24 ? SF_FORMAT_PCM_24
                                             : SF_FORMAT_FLOAT;
    switch (format->kind) {
    case AIS_SOUND_WAV:
        return (is_long(format) ? SF_FORMAT_RF64 : SF_FORMAT_WAV) | samples;
    case AIS_SOUND_FLAC:
        return SF_FORMAT_FLAC | samples;
    case AIS_SOUND_AIFF:
        return SF_FORMAT_AIFF | samples;
    case AIS_SOUND_VORBIS:
        return SF_FORMAT_OGG | SF_FORMAT_VORBIS;
    case AIS_SOUND_OPUS:
        return SF_FORMAT_OGG | SF_FORMAT_OPUS;
    case AIS_SOUND_MP3:
        return FORMAT_MPEG | FORMAT_MPEG_LAYER_III;
    }
    return 0;
}
