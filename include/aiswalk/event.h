// What the engine reports as it plays.
#ifndef AISWALK_EVENT_H
#define AISWALK_EVENT_H

#include <aiswalk/link.h>

#include <stdint.h>

/// Ticks to a quarter note: 2^6 * 3^2 * 5 * 7 * 11 * 13, so that tuplets are exact.
#define AIS_TICKS_PER_BEAT INT64_C(2882880)

/// Later releases may add types: pass over those that you do not know.
typedef enum ais_event_type {
    AIS_EVENT_NOTE_ON = 0,   ///< voice, channel, key, velocity, place, written, length
    AIS_EVENT_NOTE_OFF = 1,  ///< voice, channel, key; exactly one for each note-on
    AIS_EVENT_PROGRAM = 2,   ///< voice, channel; value is the MIDI program, from 0
    AIS_EVENT_ROW = 3,       ///< The walk moved: row, pitch, link, d2, community; value counts rows
    AIS_EVENT_VOICE_ROW = 4, ///< A voice began a row: voice, written; row and pitch as they sound
    AIS_EVENT_TEMPO = 5,     ///< value is thousandths of a quarter note a minute
    AIS_EVENT_METER = 6,     ///< value is 100 * numerator + denominator; a bar starts here
    AIS_EVENT_SECTION = 7,   ///< value is the section's place in the preset, from 0
    AIS_EVENT_END = 8,       ///< The piece is over and no note is held; the sound may ring on
    AIS_EVENT_CLOCK = 9,     ///< This and the next four are MIDI clock, sent with `send-clock`
    AIS_EVENT_CLOCK_START = 10,
    AIS_EVENT_CLOCK_CONTINUE = 11,
    AIS_EVENT_CLOCK_STOP = 12,
    AIS_EVENT_CLOCK_POSITION = 13, ///< value is the song position in sixteenths
    AIS_EVENT_PANIC = 14,          ///< Follows the note-offs of the `panic` action
    AIS_EVENT_SAVE = 15,           ///< The `save` action: the caller is asked to store the preset
    AIS_EVENT_PRESET = 16,         ///< A preset was loaded or merged; sections now count in it
    AIS_EVENT_CONTROL = 17,        ///< voice, channel; key is a MIDI controller, set to value
    AIS_EVENT_THRU = 18,           ///< channel; with `midi-thru`, a message for ais_event_to_midi
    AIS_EVENT_PIECE = 19,          ///< A piece of a set list began; value is its place, from 0
} ais_event_type;

typedef struct ais_event {
    /// Ticks since the engine was made. They run on through stops and jumps, so they never
    /// decrease; in a piece played straight through they are the position in the piece.
    int64_t time;
    int64_t written; ///< `time` as a score would show it, before swing.
    int64_t length;  ///< A note's written length in ticks, before gate; 0 if held until it moves.
    int32_t value;
    uint32_t frame;    ///< Within the block that produced the event.
    uint16_t row;      ///< A place in the catalogue.
    uint16_t d2;       ///< Squared distance from the row before.
    int16_t community; ///< -1 for a row outside the space.
    uint8_t type;      ///< An ais_event_type.
    uint8_t voice;     ///< From 0.
    uint8_t channel;   ///< From 0.
    uint8_t key;
    uint8_t velocity;
    uint8_t place; ///< A note's place in its row, 0 to 11.
    uint8_t pitch; ///< The pitch class that the row starts on.
    uint8_t link;  ///< An ais_link.
    uint8_t reserved[2];
} ais_event;

#endif
