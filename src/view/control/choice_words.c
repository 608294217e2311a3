// What each item of a parameter's menu does to the music.
#include "score/musicians.h"
#include "text/value.h"
#include "view/control/words.h"

#include <string.h>

// clang-format off
static const struct {
    ais_param_id param;
    const char *choice, *help;
} choices[] = {
    {AIS_PARAM_SPACE, "prime", "One row of each kind, 918 in all, leaving out those that are "
        "another upside down or backwards."},
    {AIS_PARAM_SPACE, "prime-m", "Those 918 with their semitones stretched to fourths, which gives "
        "them other neighbours."},
    {AIS_PARAM_SPACE, "prime-q", "Those 918, each cut at its tritone with the parts swapped."},
    {AIS_PARAM_SPACE, "all", "All 3856 rows, so that one may meet itself upside down or backwards."},
    {AIS_PARAM_SPACE, "auto", "The 918 of prime, or all of them when a row that you choose needs it."},

    {AIS_PARAM_STRATEGY, "community", "Lingers among rows that sound alike, then moves to a "
        "neighbouring family: slow changes of colour."},
    {AIS_PARAM_STRATEGY, "swap", "A few notes change places each time, so the melody slowly turns "
        "into another."},
    {AIS_PARAM_STRATEGY, "random", "Wanders freely, favouring small changes. It may come back on "
        "itself."},
    {AIS_PARAM_STRATEGY, "nearest", "Always the smallest change that gives a new row."},
    {AIS_PARAM_STRATEGY, "hub", "Travels from the heart of one family of rows to the heart of "
        "another, like a theme with transitions."},
    {AIS_PARAM_STRATEGY, "path", "Turns by the smallest changes into the Target row, and back."},
    {AIS_PARAM_STRATEGY, "tour", "Plays every row once, in small steps, before any comes again."},
    {AIS_PARAM_STRATEGY, "constellation", "Plays a row upside down, backwards and in its other "
        "forms, like variations, before it moves on."},
    {AIS_PARAM_STRATEGY, "hermit", "Visits the rows that resemble no other, so each is a contrast."},
    {AIS_PARAM_STRATEGY, "chain", "Plays your own list of rows, in order."},

    {AIS_PARAM_DEAD_END, "jump", "Leaps to the nearest row not yet played, so the music stays new."},
    {AIS_PARAM_DEAD_END, "stay", "Goes over the same rows again, so there is never a leap."},

    {AIS_PARAM_ENDING, "stop", "The piece ends after its last section, unless Length in rows or "
        "Duration is set."},
    {AIS_PARAM_ENDING, "repeat", "The sections go round again from the first."},
    {AIS_PARAM_ENDING, "continue", "The music goes on as the last section left it."},

    {AIS_PARAM_QUANTIZE, "now", "You hear each change at once."},
    {AIS_PARAM_QUANTIZE, "beat", "A change to the music waits for the next beat."},
    {AIS_PARAM_QUANTIZE, "bar", "A change to the music waits for the next bar line."},
    {AIS_PARAM_QUANTIZE, "row", "A change to the music waits until this row is over."},

    {AIS_PARAM_KEYBOARD, "transpose", "A key moves all the music up or down; middle C puts it back."},
    {AIS_PARAM_KEYBOARD, "step", "Any key plays voice 1's next note, with your timing and touch."},
    {AIS_PARAM_KEYBOARD, "off", "Keys do nothing, unless you have given them a control."},
    {AIS_PARAM_KEYBOARD, "chord", "Hold a chord, and the music goes to rows that open with its notes."},
    {AIS_PARAM_KEYBOARD, "gate", "The music sounds only while a key is down."},

    {AIS_PARAM_SYNC, "internal", "Plays at its own Tempo."},
    {AIS_PARAM_SYNC, "midi", "Starts, stops and keeps time with the MIDI clock that comes in."},
    {AIS_PARAM_SYNC, "link", "Shares tempo and beat with other programs through Ableton Link, if "
        "aiswalk was started with Link."},

    {AIS_PARAM_FOLLOW, "shared", "On finishing a row it takes the one that voice 1 is playing, so "
        "the harmony stays together."},
    {AIS_PARAM_FOLLOW, "sync", "Begins each row with voice 1, waiting or breaking off to do so."},
    {AIS_PARAM_FOLLOW, "copy", "Plays voice 1's rows in turn, at its own pace: a canon. A slower "
        "voice is cut short when the piece ends."},
    {AIS_PARAM_FOLLOW, "own", "Chooses its own rows: an independent line."},

    {AIS_PARAM_FORM, "P", "Each row as it is."},
    {AIS_PARAM_FORM, "cycle", "Another of the 16 forms for each row, in turn."},
    {AIS_PARAM_FORM, "random", "Any of the 16 forms, drawn anew for each row."},
    {AIS_PARAM_FORM, "complement", "In each half of the row, the six notes that voice 1 is not "
        "playing."},

    {AIS_PARAM_TRANSPOSITION, "fixed", "Every row is moved by the same Shift."},
    {AIS_PARAM_TRANSPOSITION, "cycle", "Each row is a Shift higher than the last: a sequence. With "
        "no Shift it goes by fifths."},
    {AIS_PARAM_TRANSPOSITION, "random", "Each row starts on any note."},
    {AIS_PARAM_TRANSPOSITION, "chained", "Each row starts on the note that ended the last."},

    {AIS_PARAM_TEXTURE, "melody", "One note at a time."},
    {AIS_PARAM_TEXTURE, "dyads", "Two notes at a time, six times a row."},
    {AIS_PARAM_TEXTURE, "trichords", "Four chords of three notes."},
    {AIS_PARAM_TEXTURE, "tetrachords", "Three chords of four notes."},
    {AIS_PARAM_TEXTURE, "hexachords", "Two thick chords of six notes."},
    {AIS_PARAM_TEXTURE, "carter", "All twelve notes in one chord, five and a half octaves tall."},
    {AIS_PARAM_TEXTURE, "arpeggio", "That tall chord of twelve notes, spread one note at a time."},
    {AIS_PARAM_TEXTURE, "changes", "Only the notes that differ from the last row: a sparse line."},
    {AIS_PARAM_TEXTURE, "sustain", "A held chord, in which only the notes that change move."},

    {AIS_PARAM_REGISTER, "octave", "Every note within one octave, at the bottom of the range."},
    {AIS_PARAM_REGISTER, "nearest", "Each note as near as can be to the last: a singable line."},
    {AIS_PARAM_REGISTER, "upward", "The line keeps climbing, and drops back at the top."},
    {AIS_PARAM_REGISTER, "wedge", "The line fans out from the middle, in ever wider leaps."},
    {AIS_PARAM_REGISTER, "scattered", "Each note in any octave: points of sound, far apart."},

    {AIS_PARAM_RHYTHM, "even", "Every note is one Step long: a steady pulse."},
    {AIS_PARAM_RHYTHM, "pattern", "Your own Pattern of notes and rests goes round."},
    {AIS_PARAM_RHYTHM, "euclid", "Some Pulses spread as evenly as can be over a Cycle, as in many "
        "dance rhythms."},
    {AIS_PARAM_RHYTHM, "intervals", "The row's intervals give the lengths, so each row has a "
        "rhythm of its own."},
    {AIS_PARAM_RHYTHM, "pitches", "Each of the twelve pitches has a length of its own."},
    {AIS_PARAM_RHYTHM, "time-points", "Each of the twelve pitches has its own place in a bar of "
        "twelve steps: sparse and syncopated."},

    {AIS_PARAM_DYNAMICS, "fixed", "Every note is as loud as Velocity says."},
    {AIS_PARAM_DYNAMICS, "accents", "Your own pattern of Accents goes round."},
    {AIS_PARAM_DYNAMICS, "serial", "The row's pitches give the dynamics, which change at each note."},
    {AIS_PARAM_DYNAMICS, "degree", "Rows with many neighbours on the map are louder."},
    {AIS_PARAM_DYNAMICS, "distance", "A row is louder after a larger leap."},

    {AIS_PARAM_INSTRUMENT, "epiano", "An electric piano that dies away, and barks when struck hard."},
    {AIS_PARAM_INSTRUMENT, "bell", "A long ring. Character goes from glass to a church bell."},
    {AIS_PARAM_INSTRUMENT, "mallet", "Short and clear. Character goes from xylophone to vibraphone."},
    {AIS_PARAM_INSTRUMENT, "pluck", "A plucked string. Character goes from harp to guitar to wire."},
    {AIS_PARAM_INSTRUMENT, "pad", "Swells and holds. Character goes from glass to strings to choir."},
    {AIS_PARAM_INSTRUMENT, "reed", "Tongued and held. Character goes from clarinet to oboe to shawm."},
    {AIS_PARAM_INSTRUMENT, "organ", "Holds steadily. Character goes from flutes to full organ."},
    {AIS_PARAM_INSTRUMENT, "fm", "A synthesizer that starts bright, mellows and holds."},
    {AIS_PARAM_INSTRUMENT, "sine", "A pure, unchanging tone, in which each pitch is easy to hear."},

    {AIS_PARAM_PLAYER, "none", "No real player: any range, and chords of any size."},

    {AIS_PARAM_HAND, "both", "The voice has the whole instrument."},
    {AIS_PARAM_HAND, "left", "One hand, in the lower half of the instrument."},
    {AIS_PARAM_HAND, "right", "One hand, in the upper half of the instrument."},

    {AIS_PARAM_ARTICULATION, "plain", "Just as Gate and Velocity say, with no marks in the score."},
    {AIS_PARAM_ARTICULATION, "legato", "Smooth: each note lasts into the next."},
    {AIS_PARAM_ARTICULATION, "staccato", "Short and detached."},
    {AIS_PARAM_ARTICULATION, "tenuto", "Each note held for its whole length, and leant on a little."},
    {AIS_PARAM_ARTICULATION, "accent", "Each note struck harder."},
    {AIS_PARAM_ARTICULATION, "pizzicato", "Plucked, and short."},
};
// clang-format on

static void explain_form(ais_text *text, int32_t ops)
{
    static const char *const turns[AIS_OP_COUNT] = {"upside down", "backwards",
                                                    "with its semitones stretched to fourths",
                                                    "cut at its tritone with the parts swapped"};
    const char *before = "Each row ";
    for (uint32_t i = 0; i < AIS_OP_COUNT; i++) {
        if (ops >> i & 1) {
            ais_text_printf(text, "%s%s", before, turns[i]);
            before = ", and ";
        }
    }
    ais_text_add(text, ".");
}

static void explain_player(ais_text *text, const ais_musician *musician)
{
    const ais_param *key = &ais_params[AIS_PARAM_LOW];
    ais_text_printf(text, "%s: from %s to %s, %s.", musician->name,
                    ais_value_show(key, musician->usual.low).text,
                    ais_value_show(key, musician->usual.high).text,
                    musician->technique->notes_a_hand > 1 ? "in chords that can be played"
                                                          : "one note at a time");
}

void ais_choice_explain(ais_text *text, const ais_param *param, int32_t value)
{
    const ais_param_id id = ais_param_id_of(param);
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        if (choices[i].param == id && strcmp(choices[i].choice, param->choices[value]) == 0) {
            ais_text_add(text, choices[i].help);
            return;
        }
    }
    if (id == AIS_PARAM_FORM && value < 1 << AIS_OP_COUNT) {
        explain_form(text, value);
    } else if (id == AIS_PARAM_PLAYER) {
        explain_player(text, ais_musician_of(value));
    } else if (id == AIS_PARAM_METER) {
        ais_text_printf(text, "Each bar is as long as %d of the note 1/%d.", (int)(value / 100),
                        (int)(value % 100));
    }
}
