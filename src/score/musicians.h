// Real instruments and singers, as the `player` key names them: what they can play, and how their
// parts are written. docs/players.md lists them.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    AIS_NO_MUSICIAN = 0, ///< As a value of `player`; the others count from 1.
    AIS_CHORD_MAX = 12,
};

/// In the order of a score.
typedef enum ais_family {
    AIS_FAMILY_WOODWIND,
    AIS_FAMILY_BRASS,
    AIS_FAMILY_PERCUSSION,
    AIS_FAMILY_KEYBOARD,
    AIS_FAMILY_PLUCKED,
    AIS_FAMILY_VOICE,
    AIS_FAMILY_STRINGS,
} ais_family;

typedef enum ais_clef {
    AIS_CLEF_TREBLE,
    AIS_CLEF_TREBLE_8VB,
    AIS_CLEF_ALTO,
    AIS_CLEF_TENOR,
    AIS_CLEF_BASS,
    AIS_CLEF_GRAND, ///< Two staves, treble and bass.
} ais_clef;

typedef struct ais_key_range {
    int32_t low, high;
} ais_key_range;

/// What can be played at once.
typedef struct ais_technique {
    uint8_t n_hands; ///< That play notes of their own: 1 or 2.
    uint8_t notes_a_hand;
    uint8_t reach;      ///< In semitones: of a hand on the keys, or along the strings.
    bool can_overlap;   ///< A note may ring on under the next.
    bool is_bowed;      ///< Its strings must be neighbours.
    uint8_t n_strings;  ///< 0 unless notes are stopped on strings.
    uint8_t strings[6]; ///< Their keys, from the lowest.
} ais_technique;

typedef struct ais_musician {
    const char *name, *short_name;
    const char *other_names; ///< That may be typed for it, with | between them. May be NULL.
    ais_family family;
    int32_t program;     ///< General MIDI, from 1.
    ais_key_range range; ///< What it can play.
    ais_key_range usual; ///< What it is given, unless `low` and `high` say otherwise.
    struct ais_interval {
        int32_t steps, semitones;
    } written;
    ais_clef clefs[2]; ///< Its own, and one for passages that lie far from that.
    const ais_technique *technique;
    const char *sound; ///< MusicXML's id.
} ais_musician;

/// For a value of `player`. NULL for AIS_NO_MUSICIAN.
const ais_musician *ais_musician_of(int32_t player);
