#include "view/control/words.h"

#include "base/words.h"
#include "view/message/print.h"

#include <string.h>

/// For those whose help in the table of parameters is terse, or speaks of keys and flags.
// clang-format off
static const struct {
    ais_param_id param;
    const char *help;
} helps[] = {
    {AIS_PARAM_SPACE, "Which rows are on the map for the music to move among."},
    {AIS_PARAM_THRESHOLD, "From small changes to large leaps: how unlike two rows may be, and "
        "still follow one another. The number is their squared distance."},
    {AIS_PARAM_STRATEGY, "How the music finds its next row: wandering, touring, heading "
        "somewhere, or following your own list."},
    {AIS_PARAM_START, "The row that the piece opens with. Type its name or its notes; random "
        "leaves it to the Seed."},
    {AIS_PARAM_TARGET, "The row that the music heads for, and turns back at, when Strategy is "
        "path."},
    {AIS_PARAM_OPS, "Tick the ways in which the music may turn a row by itself: I upside down, "
        "R backwards, M with semitones as fourths, Q starting from its tritone."},
    {AIS_PARAM_SWAPS, "How many pairs of notes may change places from one row to the next, when "
        "Strategy is swap."},
    {AIS_PARAM_DWELL, "How long the music stays in one community, a family of rows that sound "
        "alike, before it moves to another."},
    {AIS_PARAM_DEAD_END, "What the music does when it has played every row within reach."},
    {AIS_PARAM_SEED, "Another number gives another piece of the same kind. The same number "
        "always gives the same notes."},
    {AIS_PARAM_CHAIN, "Your own list of rows, played in order."},
    {AIS_PARAM_ONLY, "Keeps the music to some of the rows: those of one kind, or those you list."},
    {AIS_PARAM_ENDING, "What happens after the last section."},
    {AIS_PARAM_HOLD, "Play this row again and again, until it is switched off."},
    {AIS_PARAM_LOOP, "How many of the last rows go round when you press Lock."},
    {AIS_PARAM_VOLUME, "How loud everything is; -60 is silent."},
    {AIS_PARAM_REVERB_TIME, "How long the room rings, from a small studio to a cathedral."},
    {AIS_PARAM_DAMPING, "How dark the room sounds: more makes its high notes die sooner."},
    {AIS_PARAM_KEYBOARD, "What playing a MIDI keyboard does to the music."},
    {AIS_PARAM_SYNC, "Who keeps the time: this program, or another that it follows."},
    {AIS_PARAM_DEFAULT_MAP, "Lets a controller's usual knobs work with no learning."},
    {AIS_PARAM_CLOCK_WHILE_STOPPED, "With Send clock on, keep the pulses going while stopped, so "
        "that others have the tempo before the music starts."},
    {AIS_PARAM_ACTIVE, "Whether the voice takes part. It enters with the next row."},
    {AIS_PARAM_MUTE, "Silences the voice. It keeps its place, and comes back in time."},
    {AIS_PARAM_FOLLOW, "How this voice keeps company with voice 1: on the same row, in canon, or "
        "going its own way."},
    {AIS_PARAM_PLAYER, "Write for a real instrument or singer: the voice takes its range, staff "
        "and sound, and plays only what it can."},
    {AIS_PARAM_FORM, "Plays each row as it is, upside down, backwards, or turned in other ways."},
    {AIS_PARAM_TRANSPOSITION, "How the note that each row starts on is chosen."},
    {AIS_PARAM_SHIFT, "How many semitones this voice's rows are moved by, within its range."},
    {AIS_PARAM_TEXTURE, "Whether the row is played as a melody or as chords, and how thick they "
        "are."},
    {AIS_PARAM_REGISTER, "Which octave each note takes: a smooth line, or wide leaps."},
    {AIS_PARAM_NOTES, "Which of each row's twelve notes this voice plays. It rests for the "
        "others."},
    {AIS_PARAM_RHYTHM, "Where the lengths of the notes come from."},
    {AIS_PARAM_PULSES, "How many notes are spread over each Cycle, when Rhythm is euclid."},
    {AIS_PARAM_STEPS, "How many steps pass before the rhythm repeats, when Rhythm is euclid."},
    {AIS_PARAM_ROTATE, "Starts the rhythm further into its Cycle, when Rhythm is euclid."},
    {AIS_PARAM_SWING, "Makes pairs of notes long and short: 50 is straight, and 67 a triplet "
        "swing."},
    {AIS_PARAM_GATE, "From short and detached to smooth: how much of its length each note "
        "sounds for. Past 100 notes overlap."},
    {AIS_PARAM_DYNAMICS, "What makes some notes louder than others."},
    {AIS_PARAM_VELOCITY, "How hard the notes are played, from ppp (16) to fff (127)."},
    {AIS_PARAM_CONTRAST, "How far apart the loud and the soft notes are, when Dynamics is "
        "serial, degree or distance."},
    {AIS_PARAM_ACCENTS, "A pattern of loud and soft notes that goes round, such as f p p."},
    {AIS_PARAM_BRIGHTNESS, "From dark and mellow to bright; 50 is the instrument's own tone."},
    {AIS_PARAM_APPLY_I, "Turn this row upside down: its inversion."},
    {AIS_PARAM_APPLY_R, "Play this row backwards: its retrograde."},
    {AIS_PARAM_APPLY_M, "Stretch this row, so that its semitones become fourths."},
    {AIS_PARAM_APPLY_Q, "Cut this row at its tritone, and swap the two parts."},
    {AIS_PARAM_APPLY_T, "Move all the music up a semitone, wrapping at the octave."},
    {AIS_PARAM_NEXT_COMMUNITY, "Move on to another family of rows, for a change of colour."},
    {AIS_PARAM_RESEED, "Throw the dice again: other choices from here on, by the same rules."},
};
// clang-format on

const char *ais_control_help(const ais_param *param)
{
    for (size_t i = 0; i < sizeof helps / sizeof *helps; i++) {
        if (helps[i].param == ais_param_id_of(param)) {
            return helps[i].help;
        }
    }
    return param->help;
}

static bool is_in_key(char c)
{
    return ais_is_letter(c) || c == '-';
}

/// Where the key first stands as a word, before any quotation of what was typed; or NULL.
static const char *find_key(const char *message, const char *key)
{
    const size_t length = strlen(key);
    for (const char *at = message; *at && *at != '\''; at++) {
        const bool starts_word = at == message || !is_in_key(at[-1]);
        if (starts_word && strncmp(at, key, length) == 0 && !is_in_key(at[length])) {
            return at;
        }
    }
    return NULL;
}

void ais_error_name_control(ais_error *err, const ais_param *param)
{
    const char *key = find_key(err->message, param->key);
    if (!key) {
        return;
    }
    const char *start = key;
    while (start > err->message && start[-1] != ' ') { // As in voice2.name.
        start--;
    }
    AIS_PRINT(err->message, "%.*s%s%s", (int)(start - err->message), err->message, param->label,
              key + strlen(param->key));
}
