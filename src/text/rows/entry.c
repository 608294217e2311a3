#include "text/rows/entry.h"

#include "row/write.h"

#include <stdlib.h>
#include <string.h>

static ais_status settle_pitch(ais_row_list *list, ais_placed_row *row, uint32_t pitch)
{
    const uint32_t before = ais_placed_pitch(*row);
    if (before != 0 && pitch != 0 && before != pitch) {
        return ais_error_set(list->err, AIS_ERR_INPUT,
                             "the row is said to start both on %s and on %s; make them agree",
                             ais_pitch_name(before), ais_pitch_name(pitch));
    }
    *row = ais_placed_make(ais_placed_id(*row), before ? before : pitch);
    return AIS_OK;
}

static ais_status confirm(ais_row_list *list, ais_placed_row *row, const ais_match *other)
{
    ais_placed_row stated = AIS_NO_ROW;
    if (ais_row_list_parse(list, other->text, &stated) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    if (ais_placed_id(stated) == ais_placed_id(*row)) {
        return settle_pitch(list, row, ais_placed_pitch(stated));
    }
    const bool is_name = other->kind != AIS_MATCH_NOTES;
    return ais_error_set(list->err, AIS_ERR_INPUT,
                         "%s disagree: one is %s and the other %s; correct one, or delete it",
                         is_name ? "the name and the notes" : "the note names and the numbers",
                         ais_catalog_name(ais_placed_id(stated)),
                         ais_catalog_name(ais_placed_id(*row)));
}

/// A number of semitones above C, or a note name.
static ais_status apply_pitch(ais_row_list *list, ais_placed_row *row, ais_span cell)
{
    if (ais_span_is_empty(cell)) {
        return AIS_OK;
    }
    const ais_cell_text copy = ais_cell_copy(cell);
    const char *start = copy.text + (copy.text[0] == 'T');
    char *end = NULL;
    const long long number = strtoll(start, &end, 10) % AIS_ROW_LENGTH;
    if (end > start && (!*end || ais_span_has_only((ais_span){end, end + strlen(end)}, ".,0"))) {
        return settle_pitch(list, row, (uint32_t)(number + AIS_ROW_LENGTH) % AIS_ROW_LENGTH);
    }
    ais_fragment notes;
    if (ais_pitches_read(copy.text, &notes, NULL) == AIS_OK && notes.count == 1) {
        return settle_pitch(list, row, notes.value[0]);
    }
    ais_row_list_remark(list, cell, "is not a pitch, so it was left out; use 0 to 11 or a note");
    return AIS_OK;
}

/// Whether another match in the line is the entry's row over again.
static bool restates(const ais_row_entry *entry, const ais_match *other)
{
    if (!entry->notes || other == entry->notes) {
        return false;
    }
    if (other == entry->name) {
        return true;
    }
    if (other->kind != AIS_MATCH_NOTES) {
        return !entry->name && ais_matches_agree(entry->notes, other);
    }
    const bool are_two = ais_matches_count(entry->matches, AIS_MATCH_NOTES) == 2;
    return are_two &&
           (other->is_spelled != entry->notes->is_spelled ||
            (ais_matches_agree(entry->notes, other) && ais_placed_pitch(entry->notes->row) == 0));
}

ais_status ais_row_entry_add(ais_row_list *list, const ais_row_entry *entry)
{
    ais_placed_row row = AIS_NO_ROW;
    if (ais_row_list_parse(list, (entry->notes ? entry->notes : entry->name)->text, &row) !=
        AIS_OK) {
        return AIS_ERR_INPUT;
    }
    for (size_t i = 0; i < entry->matches->count; i++) {
        const ais_match *other = &entry->matches->at[i];
        if (restates(entry, other) && confirm(list, &row, other) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    if (apply_pitch(list, &row, entry->pitch) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    return ais_row_list_add(list, row);
}
