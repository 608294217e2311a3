// The kinds of sound file, and what each can hold.
#pragma once

#include <aiswalk/common.h>

#include <stdbool.h>
#include <stdint.h>

typedef enum ais_sound_kind {
    AIS_SOUND_WAV,
    AIS_SOUND_FLAC,
    AIS_SOUND_AIFF,
    AIS_SOUND_VORBIS,
    AIS_SOUND_OPUS,
    AIS_SOUND_MP3,
} ais_sound_kind;

/// Sound files are always stereo.
typedef struct ais_sound_format {
    ais_sound_kind kind;
    uint32_t rate_hz;
    uint32_t bits;        ///< 16, 24, or 32 for floating point. The lossy kinds ignore it.
    uint64_t most_frames; ///< It will be no longer than this; UINT64_MAX if that is not known.
} ais_sound_format;

/// Finds the kind that a file's extension stands for.
bool ais_sound_kind_of(const char *path, ais_sound_kind *kind);

bool ais_sound_is_lossy(ais_sound_kind kind);

/// Refuses a kind that libsndfile cannot write here, and a rate, depth or length that the kind
/// cannot hold. The error says what would work.
ais_status ais_sound_format_check(const ais_sound_format *format, ais_error *err);

/// The format as libsndfile's SF_INFO has it.
int ais_sound_format_code(const ais_sound_format *format);
