#include "io/notation/spelling.h"

#include <stdlib.h>

enum {
    D_NATURAL = 2, ///< The middle of the line of fifths.
    B_NATURAL = 5,
    TRITONE = 6, ///< In fifths. Anything wider is augmented or diminished.
    NEIGHBOURS = 3,
    CHORD_REACH = 12, ///< Notes, either way, that may belong to the same chord.
    POSITION_COUNT = 11 * AIS_LETTER_COUNT,
};

static int8_t sharp_or_natural(uint32_t key)
{
    return (int8_t)((key * 7 + 1) % 12 - 1);
}

static bool is_white(uint32_t key)
{
    return sharp_or_natural(key) <= B_NATURAL;
}

/// How hard an interval is to read. A semitone on one letter is the least so, and is best as a
/// sharp on the way up or a flat on the way down.
static int32_t awkwardness(const ais_written_note *first, const ais_written_note *second)
{
    const int32_t fifths = abs(first->fifths - second->fifths);
    if (fifths == 7 && abs(first->key - second->key) == 1) {
        return ais_written_alteration(second) != 0 ? 2 : 3;
    }
    return fifths <= TRITONE ? 0 : fifths - 4;
}

/// The black keys after `index` have no names yet.
static int32_t cost_in_context(ais_written_notes voice, size_t index)
{
    const ais_written_note *note = &voice.items[index];
    int32_t cost = abs(note->fifths - D_NATURAL);
    for (size_t i = index > CHORD_REACH ? index - CHORD_REACH : 0;
         i < voice.count && i <= index + CHORD_REACH; i++) {
        const ais_written_note *other = &voice.items[i];
        const size_t distance = i < index ? index - i : i - index;
        if (i == index || (i > index && !is_white(other->key))) {
            continue;
        }
        int32_t weight = other->start == note->start ? 3 : 0;
        if (distance <= NEIGHBOURS) {
            weight += distance == 1 ? 6 : 1;
        }
        cost += weight * (i < index ? awkwardness(other, note) : awkwardness(note, other));
    }
    return cost;
}

/// `latest` has, by key, the last note so far that starts no later than this one.
static int32_t cost_of_clash(const ais_written_note *note, const ais_written_note *const *latest)
{
    const ais_written_note *natural = latest[note->key - ais_written_alteration(note)];
    return natural && natural->end > note->start ? 1000 : 0;
}

void ais_spell(ais_written_notes voice)
{
    for (size_t i = 0; i < voice.count; i++) {
        voice.items[i].fifths = sharp_or_natural(voice.items[i].key);
    }
    const ais_written_note *latest[AIS_KEY_COUNT] = {NULL};
    for (size_t i = 0, n_begun = 0; i < voice.count; i++) {
        ais_written_note *note = &voice.items[i];
        for (; n_begun < voice.count && voice.items[n_begun].start <= note->start; n_begun++) {
            latest[voice.items[n_begun].key] = &voice.items[n_begun];
        }
        if (!is_white(note->key)) {
            const int32_t as_sharp = cost_in_context(voice, i) + cost_of_clash(note, latest);
            note->fifths = (int8_t)(note->fifths - 12);
            if (as_sharp <= cost_in_context(voice, i) + cost_of_clash(note, latest)) {
                note->fifths = sharp_or_natural(note->key);
            }
        }
    }
}

/// What a player remembers: the last sharp or flat on each letter, and the last note on each line
/// and space.
typedef struct memory {
    const ais_written_note *altered[AIS_LETTER_COUNT];
    const ais_written_note *last[POSITION_COUNT];
    int64_t last_attack;
    int64_t this_bar, last_bar; ///< Where they start.
} memory;

static bool needs_accidental(const ais_written_note *note, const memory *known)
{
    const int32_t position = ais_written_position(note);
    const ais_written_note *last = known->last[position];
    const ais_written_note *altered = known->altered[position % AIS_LETTER_COUNT];
    if (ais_written_alteration(note) != 0) {
        return !last || last->key != note->key || last->start != known->last_attack ||
               last->start < known->this_bar;
    }
    if (last && last->key != note->key && last->end > known->last_bar) {
        return true;
    }
    return altered && altered->end > known->last_bar && (!last || last->start <= altered->start);
}

static void mark_attack(ais_written_notes attack, memory *known)
{
    for (size_t i = 0; i < attack.count; i++) {
        const ais_written_note *note = &attack.items[i];
        if (ais_written_alteration(note) != 0) {
            known->altered[ais_written_position(note) % AIS_LETTER_COUNT] = note;
        }
    }
    for (size_t i = 0; i < attack.count; i++) {
        ais_written_note *note = &attack.items[i];
        note->shows_accidental = needs_accidental(note, known);
        known->last[ais_written_position(note)] = note;
    }
    known->last_attack = attack.items->start;
}

void ais_choose_accidentals(ais_written_notes staff, ais_measures measures)
{
    memory known = {.last_attack = -1};
    size_t next = 0;
    for (size_t m = 0; m < measures.count; m++) {
        known.last_bar = known.this_bar;
        known.this_bar = measures.items[m].shown.start;
        while (next < staff.count && staff.items[next].start < measures.items[m].shown.end) {
            const ais_written_notes attack = ais_written_attack(staff, next);
            mark_attack(attack, &known);
            next += attack.count;
        }
    }
}
