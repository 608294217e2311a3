#include "io/notation/phrasing.h"

#include "score/musicians.h"

enum {
    LONGEST_SLUR = 2 * AIS_WHOLE_NOTE, ///< From its first note to its last: a breath, or a bow.
    SLURS_A_HAND = 3,                  ///< MusicXML has six numbers for them.
    STRAIGHT = 50,
};

/// Whether a slur can go on from the chord at `first` to the one at `next`.
static bool leads_on(const ais_sheet_part *part, size_t first, size_t next)
{
    const ais_sheet_note *notes = part->notes;
    if (next == part->n_notes || notes[next].row != AIS_NO_ROW ||
        notes[first].end != notes[next].start ||
        notes[first].manner.articulation != AIS_ARTICULATION_LEGATO ||
        notes[next].manner.articulation != AIS_ARTICULATION_LEGATO) {
        return false;
    }
    const size_t end = ais_sheet_next_chord(part, next);
    for (size_t i = first; i < next; i++) {
        for (size_t k = next; k < end; k++) {
            if (notes[i].key == notes[k].key) {
                return false;
            }
        }
    }
    return true;
}

/// The last chord under a slur from `first`. A phrase that is too long for one is cut into slurs of
/// about equal length.
static size_t end_of_slur(const ais_sheet_part *part, size_t first)
{
    size_t last = first;
    while (leads_on(part, last, ais_sheet_next_chord(part, last))) {
        last = ais_sheet_next_chord(part, last);
    }
    const int64_t start = part->notes[first].start;
    const int64_t n_slurs = (part->notes[last].start - start) / LONGEST_SLUR + 1;
    const int64_t limit = start + (part->notes[last].end - start) / n_slurs;
    size_t end = ais_sheet_next_chord(part, first);
    if (end > last) {
        return first;
    }
    for (size_t i; (i = ais_sheet_next_chord(part, end)) <= last; end = i) {
        if (part->notes[i].start >= limit && i != last) {
            break;
        }
    }
    return end;
}

static ais_sheet_note *lowest_of_chord(const ais_sheet_part *part, size_t first)
{
    ais_sheet_note *lowest = &part->notes[first];
    for (size_t i = ais_sheet_next_chord(part, first) - 1; i > first; i--) {
        lowest = part->notes[i].key < lowest->key ? &part->notes[i] : lowest;
    }
    return lowest;
}

// Slurs take numbers in turn: across two staves, one may be written before the last has ended.
void ais_phrasing_slur(ais_sheet_part *part)
{
    size_t n_slurs = 0;
    for (size_t first = 0; first < part->n_notes;) {
        const size_t last = end_of_slur(part, first);
        if (last != first) {
            const uint8_t hand = part->notes[first].manner.hand;
            const size_t n_numbers = hand == AIS_HAND_BOTH ? 2 * SLURS_A_HAND : SLURS_A_HAND;
            const uint8_t number =
                (uint8_t)(1 + n_slurs++ % n_numbers + (hand == AIS_HAND_LEFT ? SLURS_A_HAND : 0));
            lowest_of_chord(part, first)->opens_slur = number;
            lowest_of_chord(part, last)->closes_slur = number;
        }
        first = ais_sheet_next_chord(part, last);
    }
}

static void add_technique(ais_sheet_part *part, const ais_sheet_note *note, bool is_plucked)
{
    const ais_musician *musician = ais_musician_of(note->manner.player);
    const char *usual = !musician || musician->family == AIS_FAMILY_STRINGS ? "arco" : "ord.";
    ais_direction_list_add(&part->directions,
                           (ais_direction){note->start, AIS_DIRECTION_TECHNIQUE, is_plucked, 0,
                                           is_plucked ? "pizz." : usual});
}

/// Swing that a curve or a knob moves is marked again only when it has moved this far.
static bool is_new_swing(const ais_manner *marked, const ais_manner *manner)
{
    if (marked->swing == STRAIGHT || manner->swing == STRAIGHT) {
        return marked->swing != manner->swing;
    }
    return marked->step != manner->step || manner->swing >= marked->swing + 4 ||
           manner->swing <= marked->swing - 4;
}

void ais_phrasing_add_words(ais_sheet_part *part, bool has_labels)
{
    ais_manner swung = {.swing = STRAIGHT};
    bool is_plucked = false;
    for (size_t i = 0; i < part->n_notes; i++) {
        const ais_sheet_note *note = &part->notes[i];
        if (has_labels && note->row != AIS_NO_ROW) {
            ais_direction_list_add(
                &part->directions,
                (ais_direction){note->start, AIS_DIRECTION_ROW, note->row, 0, NULL});
        }
        if (is_plucked != (note->manner.articulation == AIS_ARTICULATION_PIZZICATO)) {
            is_plucked = !is_plucked;
            add_technique(part, note, is_plucked);
        }
        if (is_new_swing(&swung, &note->manner)) {
            swung = note->manner;
            ais_direction_list_add(
                &part->directions,
                (ais_direction){note->start, AIS_DIRECTION_SWING, swung.swing, swung.step, NULL});
        }
    }
}
