// The engine's state at the end of a block, for displays.
#pragma once

#include "piece/curve.h"
#include "piece/settings.h"
#include "walk/walk.h"

enum {
    AIS_TRAIL_LENGTH = 32,
    AIS_SHOWN_CURVES_MAX = 48,
};

typedef enum ais_transport {
    AIS_TRANSPORT_STOPPED,
    AIS_TRANSPORT_PLAYING,
    AIS_TRANSPORT_ENDED,
} ais_transport;

/// What full buffers have cost since the engine was made.
typedef struct ais_losses {
    uint32_t n_notes;    ///< Not played, since their block was full of events.
    uint32_t n_commands; ///< Commands and MIDI messages that there was no room for.
    uint32_t n_early;    ///< Commands that took effect before their beat, bar or row.
    uint32_t n_cues;     ///< Missing from the journal.
} ais_losses;

typedef struct ais_snapshot {
    ais_settings settings; ///< In force now: the preset, its sections so far, and live changes.
    ais_settings loaded;   ///< What a merge is compared with: see ais_live_preset.
    uint64_t revision;     ///< Grows when what ais_engine_get_preset gives has changed.
    uint64_t frames;       ///< Processed so far.
    int64_t time;          ///< As ais_event.time.
    int64_t position;      ///< In the piece, in ticks.
    int64_t bar;           ///< From 0.
    int64_t bar_position;  ///< Ticks into the bar.
    int32_t meter;         ///< The host's, if there is one.
    int32_t tempo;         ///< The host's or the MIDI clock's, if one is followed.
    ais_transport transport;
    bool is_done;           ///< As ais_engine_is_done.
    int32_t section;        ///< -1 for none.
    int32_t looped_section; ///< The same.
    int32_t scene;          ///< The last one recalled or stored, from 1; 0 for none.
    int32_t learning;       ///< The address that waits for a controller, or AIS_NO_ADDRESS.
    uint32_t n_waiting;     ///< Commands that wait for their beat, bar or row.
    int32_t scene_waiting;  ///< The scene that the last of those recalls, or 0.
    uint32_t n_held;        ///< Notes of the piece that are on.
    uint32_t soloed;        ///< A bit for each voice in solo.
    ais_losses losses;

    ais_placed_row auditioned; ///< The row that is heard by itself, or AIS_NO_ROW.

    uint32_t piece;         ///< Its place in the set list, from 1; 0 with no set.
    uint32_t piece_waiting; ///< The one that begins on the next bar, or 0.
    uint32_t n_pieces;
    /// The set's copy of the piece, which a new order leaves the same; or NULL.
    const struct ais_preset *member;

    int64_t earliest; ///< The position to which a performer can go back.
    uint32_t n_loop_rows;
    ais_placed_row loop_rows[AIS_LOOP_MAX]; ///< Those that a lock has caught on the way.

    uint32_t n_remembered; ///< Timed changes in a plugin's memory.
    bool is_memory_full;
    int64_t played_until; ///< The position up to which that memory knows the song.

    uint64_t n_rows;                  ///< Begun so far; the trail holds the last of them.
    ais_step trail[AIS_TRAIL_LENGTH]; ///< The shared walk, newest first.
    ais_row sounding;                 ///< Voice 1's row, after form and transposition.
    uint16_t sounding_places;         ///< A bit for each place in it that was just played.
    uint16_t changed_places;          ///< A bit for each place where it differs from the last row.
    float peaks[2];                   ///< Left and right, falling by 20 dB a second.

    uint32_t n_curves;
    struct ais_shown_curve {
        uint32_t slot;
        ais_curve curve;
    } curves[AIS_SHOWN_CURVES_MAX]; ///< Those under way. A large morph has more than fit.
} ais_snapshot;
