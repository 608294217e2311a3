#include "io/codec/sound_format.h"

#include "base/error.h"

#include <sndfile.h>
#include <stdio.h>

/// libsndfile's codes for MP3, which its header lacks before version 1.1.
enum {
    FORMAT_MPEG = 0x230000,
    FORMAT_MPEG_LAYER_III = 0x0082
};

/// Each list ends with 0.
static const uint32_t opus_rates[] = {8000, 12000, 16000, 24000, 48000, 0};
static const uint32_t mp3_rates[] = {8000,  11025, 12000, 16000, 22050,
                                     24000, 32000, 44100, 48000, 0};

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

static int sample_code(const ais_sound_format *format)
{
    if (format->bits == 16) {
        return SF_FORMAT_PCM_16;
    }
    return format->bits == 24 ? SF_FORMAT_PCM_24 : SF_FORMAT_FLOAT;
}

static int wav_code(const ais_sound_format *format)
{
    return (is_long(format) ? SF_FORMAT_RF64 : SF_FORMAT_WAV) | sample_code(format);
}

const ais_sound_codec ais_codec_wav = {.code = wav_code};

static ais_status check_flac(const ais_sound_format *format, ais_error *err)
{
    if (format->bits == 32) {
        return ais_error_set(err, AIS_ERR_INPUT, "FLAC cannot hold 32 bits; use 16 or 24, or WAV");
    }
    return AIS_OK;
}

static int flac_code(const ais_sound_format *format)
{
    return SF_FORMAT_FLAC | sample_code(format);
}

const ais_sound_codec ais_codec_flac = {.check = check_flac, .code = flac_code};

static ais_status check_aiff(const ais_sound_format *format, ais_error *err)
{
    if (is_long(format)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "AIFF holds at most 4 GiB, and this piece is longer; use WAV or FLAC");
    }
    return AIS_OK;
}

static int aiff_code(const ais_sound_format *format)
{
    return SF_FORMAT_AIFF | sample_code(format);
}

const ais_sound_codec ais_codec_aiff = {.check = check_aiff, .code = aiff_code};

static int vorbis_code(const ais_sound_format *format)
{
    (void)format;
    return SF_FORMAT_OGG | SF_FORMAT_VORBIS;
}

const ais_sound_codec ais_codec_vorbis = {.is_lossy = true, .code = vorbis_code};

static ais_status check_opus(const ais_sound_format *format, ais_error *err)
{
    return check_rate("Opus", opus_rates, format->rate_hz, err);
}

static int opus_code(const ais_sound_format *format)
{
    (void)format;
    return SF_FORMAT_OGG | SF_FORMAT_OPUS;
}

const ais_sound_codec ais_codec_opus = {.is_lossy = true, .check = check_opus, .code = opus_code};

static ais_status check_mp3(const ais_sound_format *format, ais_error *err)
{
    if (!can_write_mp3()) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "this system's %s cannot write MP3; use .ogg, .opus or .flac, or "
                             "install libsndfile 1.1 or later with MP3",
                             sf_version_string());
    }
    return check_rate("MP3", mp3_rates, format->rate_hz, err);
}

static int mp3_code(const ais_sound_format *format)
{
    (void)format;
    return FORMAT_MPEG | FORMAT_MPEG_LAYER_III;
}

const ais_sound_codec ais_codec_mp3 = {.is_lossy = true, .check = check_mp3, .code = mp3_code};

ais_status ais_sound_format_check(const ais_sound_format *format, ais_error *err)
{
    return format->codec->check ? format->codec->check(format, err) : AIS_OK;
}
