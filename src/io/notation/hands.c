#include "io/notation/hands.h"

enum {
    MIDDLE_C = 60,
    LOWEST_IN_TREBLE = 53, ///< On the third ledger line.
    HIGHEST_IN_BASS = 69,
    OCTAVE = 12,
    RIGHT = 0,
    LEFT = 1,
};

/// What a way of parting the notes costs.
enum {
    FAR_FROM_STAFF = 20, ///< At most, for a note.
    SHIFT = 2,           ///< For each semitone that a hand must move within a beat.
    STRETCH = 60,        ///< For each semitone or finger that a chord needs beyond the hand.
    BROKEN_BEAM = 8,
    CHANGE_OF_HAND = 4,
};

typedef struct hands {
    const ais_technique *technique;                ///< NULL if nobody has to play it.
    const ais_written_note *latest[AIS_KEY_COUNT]; ///< By key.
    uint8_t last_hand;
} hands;

typedef struct grip {
    int64_t low, high, count;
} grip;

static void take(grip *hand, uint8_t key)
{
    hand->low = hand->count++ == 0 ? key : ais_min(hand->low, key);
    hand->high = ais_max(hand->high, key);
}

static int64_t cost_of_grip(grip hand, const ais_technique *technique)
{
    if (!technique) {
        return SHIFT * ais_max(0, hand.high - hand.low - OCTAVE);
    }
    return STRETCH * (ais_max(0, hand.high - hand.low - technique->reach) +
                      ais_max(0, hand.count - technique->notes_a_hand));
}

static uint8_t hand_for(const ais_written_note *note, uint8_t split)
{
    return note->key >= split ? RIGHT : LEFT;
}

/// `passage` is a beat of single notes or one chord, and `held` what the hands have as it starts.
static int64_t cost_of_split(const hands *player, ais_written_notes passage, const grip *held,
                             uint8_t split)
{
    grip grips[2] = {held[RIGHT], held[LEFT]};
    int64_t cost = 0;
    for (size_t i = 0; i < passage.count; i++) {
        const uint8_t key = passage.items[i].key;
        const uint8_t hand = hand_for(&passage.items[i], split);
        const int64_t beyond = ais_max(0, hand == RIGHT ? MIDDLE_C - key : key - MIDDLE_C);
        cost += ais_min(beyond * beyond / 8, FAR_FROM_STAFF);
        take(&grips[hand], key);
    }
    const bool is_line = held[RIGHT].count + held[LEFT].count == 0 &&
                         (passage.count == 1 || passage.items[0].start != passage.items[1].start);
    const ais_technique *technique = is_line ? NULL : player->technique;
    cost += cost_of_grip(grips[RIGHT], technique) + cost_of_grip(grips[LEFT], technique);
    if (grips[RIGHT].count > 0 && grips[LEFT].count > 0) {
        cost += is_line ? BROKEN_BEAM : 0;
        cost += STRETCH * ais_max(0, grips[LEFT].high - grips[RIGHT].low) * !is_line;
    }
    return cost +
           (is_line && hand_for(passage.items, split) != player->last_hand ? CHANGE_OF_HAND : 0);
}

static void split_passage(hands *player, ais_written_notes passage)
{
    grip held[2] = {{0}, {0}};
    for (size_t key = 0; key < AIS_KEY_COUNT; key++) {
        const ais_written_note *note = player->latest[key];
        if (note && note->end > passage.items->start) {
            take(&held[note->staff], note->key);
        }
    }
    uint8_t best = AIS_KEY_COUNT;
    int64_t least = cost_of_split(player, passage, held, best);
    for (size_t i = 0; i < passage.count; i++) {
        const int64_t cost = cost_of_split(player, passage, held, passage.items[i].key);
        if (cost < least) {
            least = cost;
            best = passage.items[i].key;
        }
    }
    for (size_t i = 0; i < passage.count; i++) {
        ais_written_note *note = &passage.items[i];
        note->staff = player->last_hand = hand_for(note, best);
        player->latest[note->key] = note;
    }
}

/// The single notes from `first` to the end of their beat, or else the chord there.
static ais_written_notes passage_at(ais_written_notes voice, size_t first, int64_t beat_end)
{
    ais_written_notes passage = ais_written_attack(voice, first);
    if (passage.count > 1) {
        return passage;
    }
    for (size_t i = first + 1; i < voice.count && voice.items[i].start < beat_end; i++) {
        if (voice.items[i].start < voice.items[i - 1].end ||
            ais_written_attack(voice, i).count > 1) {
            break;
        }
        passage.count++;
    }
    return passage;
}

static void split_voice(ais_written_notes voice, ais_measures measures,
                        const ais_technique *technique)
{
    hands player = {.technique = technique};
    const ais_measure *measure = measures.items;
    for (size_t next = 0; next < voice.count;) {
        const int64_t start = voice.items[next].start;
        while (measure->shown.end <= start) {
            measure++;
        }
        const ais_written_notes passage =
            passage_at(voice, next, ais_measure_beat_end(measure, start));
        split_passage(&player, passage);
        next += passage.count;
    }
}

/// Whether more than one bar in ten, of those with notes, lies beyond both clefs.
static bool is_wide(ais_written_notes voice, ais_measures measures)
{
    size_t n_bars = 0;
    size_t n_wide = 0;
    for (size_t m = 0, next = 0; m < measures.count; m++) {
        const ais_written_notes bar = ais_written_before(voice, next, measures.items[m].shown.end);
        grip range = {0};
        for (size_t i = 0; i < bar.count; i++) {
            take(&range, bar.items[i].key);
        }
        n_bars += bar.count > 0;
        n_wide += range.low < LOWEST_IN_TREBLE && range.high > HIGHEST_IN_BASS;
        next += bar.count;
    }
    return n_wide * 10 > n_bars;
}

uint32_t ais_share_between_hands(ais_written_notes voice, ais_measures measures,
                                 const ais_musician *musician)
{
    if (musician ? musician->clefs[0] != AIS_CLEF_GRAND : !is_wide(voice, measures)) {
        return 1;
    }
    split_voice(voice, measures, musician ? musician->technique : NULL);
    return 2;
}
