// The kinds of sound file, and what each can hold.
#pragma once

#include <aiswalk/common.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct ais_sound_codec ais_sound_codec;

/// Sound files are always stereo.
typedef struct ais_sound_format {
    const ais_sound_codec *codec;
    uint32_t rate_hz;
    uint32_t bits;        ///< 16, 24, or 32 for floating point. The lossy codecs ignore it.
    uint64_t most_frames; ///< It will be no longer than this; UINT64_MAX if that is not known.
} ais_sound_format;

struct ais_sound_codec {
    bool is_lossy;
    /// As ais_sound_format_check; NULL if the codec holds anything.
    ais_status (*check)(const ais_sound_format *format, ais_error *err);
    /// The format as libsndfile's SF_INFO has it.
    int (*code)(const ais_sound_format *format);
};

extern const ais_sound_codec ais_codec_wav, ais_codec_flac, ais_codec_aiff, ais_codec_vorbis,
    ais_codec_opus, ais_codec_mp3;

/// Refuses a codec that libsndfile cannot write here, and a rate, depth or length that it
/// cannot hold. The error says what would work.
ais_status ais_sound_format_check(const ais_sound_format *format, ais_error *err);
