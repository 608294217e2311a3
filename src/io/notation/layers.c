#include "io/notation/layers.h"

#include "base/integer.h"

/// The chord that a layer has last taken.
typedef struct layer {
    int64_t start, end;
    uint8_t high;
    int64_t key_sum, n_notes; ///< Over the passage.
} layer;

static void end_repeated_keys(ais_written_notes staff)
{
    int64_t next_start[AIS_KEY_COUNT] = {0};
    int64_t limit[AIS_KEY_COUNT] = {0};
    for (size_t i = staff.count; i-- > 0;) {
        ais_written_note *note = &staff.items[i];
        if (next_start[note->key] > note->start) {
            limit[note->key] = next_start[note->key];
        }
        next_start[note->key] = note->start;
        if (limit[note->key] > 0) {
            note->end = ais_min(note->end, limit[note->key]);
        }
    }
}

/// The notes from `first` up to the next moment that none is held over.
static ais_written_notes passage_at(ais_written_notes staff, size_t first)
{
    size_t end = first + 1;
    for (int64_t until = staff.items[first].end;
         end < staff.count && staff.items[end].start < until; end++) {
        until = ais_max(until, staff.items[end].end);
    }
    return (ais_written_notes){staff.items + first, end - first};
}

static bool joins(const layer *chord, const ais_written_note *note)
{
    return chord->start == note->start && chord->end == note->end && chord->high != note->key;
}

/// Returns false if the passage needs more than two layers.
static bool try_two_layers(ais_written_notes passage)
{
    layer layers[2] = {{0}, {0}};
    for (size_t i = 0; i < passage.count; i++) {
        ais_written_note *note = &passage.items[i];
        note->layer =
            !joins(&layers[0], note) && (joins(&layers[1], note) || layers[0].end > note->start);
        layer *chosen = &layers[note->layer];
        if (!joins(chosen, note) && chosen->end > note->start) {
            return false;
        }
        *chosen = (layer){note->start, note->end, note->key, chosen->key_sum + note->key,
                          chosen->n_notes + 1};
    }
    const bool is_upside_down =
        layers[0].key_sum * layers[1].n_notes < layers[1].key_sum * layers[0].n_notes;
    for (size_t i = 0; i < passage.count && is_upside_down; i++) {
        passage.items[i].layer = !passage.items[i].layer;
    }
    return true;
}

static void join_in_chords(ais_written_notes passage)
{
    for (size_t i = 0; i < passage.count; i++) {
        ais_written_note *note = &passage.items[i];
        const bool is_unison = i > 0 && note[-1].start == note->start && note[-1].key == note->key;
        note->layer = is_unison ? (uint8_t)ais_min(note[-1].layer + 1, AIS_LAYERS_MAX) : 0;
    }
}

void ais_share_among_layers(ais_written_notes staff)
{
    end_repeated_keys(staff);
    for (size_t next = 0; next < staff.count;) {
        const ais_written_notes passage = passage_at(staff, next);
        if (!try_two_layers(passage)) {
            join_in_chords(passage);
        }
        next += passage.count;
    }
}
