// What leaves the engine: the block's events, and its sound. This is the one place where notes go
// on and off, so each note-on gets one note-off, on its own key and channel. All is real-time safe.
#pragma once

#include "piece/settings.h"
#include "score/rules.h"
#include "synth/synth.h"

enum {
    AIS_EVENTS_MAX = 8192,
    AIS_HELD_MAX = 16 * 128, ///< Every key of every channel.
    AIS_BY_NOBODY = -1,
    AIS_BY_SUSTAIN = -2,
    AIS_BY_AUDITION = -3,
    AIS_ALL_VOICE_BITS = (1 << AIS_VOICE_COUNT) - 1,
};

typedef struct ais_held_note {
    int64_t end;    ///< As ais_event.time; AIS_NEVER if a key or a sustain holds it.
    int16_t holder; ///< The player's key that holds it, or one of the AIS_BY values.
    uint8_t voice, channel, key, place;
    bool is_in_synth;
} ais_held_note;

typedef struct ais_output {
    int64_t time;   ///< Of whatever is emitted next.
    uint32_t frame; ///< Likewise, in the block.
    uint32_t block_frames;
    uint64_t frames_before; ///< In all the blocks before this one.

    ais_synth *synth;
    bool has_synth;
    float *left, *right; ///< NULL for notes only.
    uint32_t n_rendered;

    /// If it is set, `steer` is called before the synthesizer reads its controls, with that frame.
    void (*steer)(void *steerer, uint32_t frame);
    void *steerer;

    uint32_t n_held, n_events, n_dropped;
    int64_t first_end; ///< No held note ends sooner.
    ais_held_note held[AIS_HELD_MAX];
    bool is_down[16][128]; ///< By channel, from 0, and key: it is among those held.
    uint32_t n_sustained;  ///< Of those held.
    ais_event events[AIS_EVENTS_MAX];
    bool is_auditioned[AIS_EVENTS_MAX]; ///< For each event: it is a note, but not of the piece.
} ais_output;

/// With either channel NULL, the block has notes and no sound.
void ais_output_open_block(ais_output *output, float *left, float *right, uint32_t n_frames);

/// Moves on to a frame of the block, or as near as it can without going back.
void ais_output_move_to(ais_output *output, int64_t frame);

/// Renders the rest of the block.
void ais_output_close_block(ais_output *output);

/// The present frame, counted from the first block's first.
static inline uint64_t ais_output_now(const ais_output *output)
{
    return output->frames_before + output->frame;
}

/// Stamps an event with the time and frame. Its `written` is an offset from that time.
void ais_output_emit(ais_output *output, ais_event event);

/// Starts a note whose positions lie `offset` ticks before their times, first releasing any other
/// on its key and channel.
void ais_output_note_on(ais_output *output, const ais_note *note, int64_t offset, uint8_t channel,
                        int16_t holder);

/// Moves the notes that a voice sustains to `chord`, which may be NULL, leaving the rest alone.
void ais_output_sustain(ais_output *output, uint32_t voice, const ais_note *chord, int64_t offset,
                        uint8_t channel);

/// Releases the notes whose time has come.
void ais_output_release_due(ais_output *output);

/// Releases the notes of the voices that have their bits set.
void ais_output_release_voices(ais_output *output, uint32_t voices);

/// Releases what a player's key holds, or with AIS_BY_NOBODY, whatever has any holder.
void ais_output_release_holder(ais_output *output, int16_t holder);

/// Releases every note, and cuts the sound short.
void ais_output_panic(ais_output *output);

/// Whether a player's key holds any note.
bool ais_output_is_holding(const ais_output *output, int16_t holder);

/// Renders the sound up to `frame`, so that the synthesizer can be changed there.
void ais_output_render(ais_output *output);
