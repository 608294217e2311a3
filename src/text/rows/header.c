#include "text/rows/header.h"

#include "base/words.h"

#include <stdlib.h>

static size_t find_cell(const ais_record *record, const char *keys)
{
    for (size_t i = 0; i < record->count; i++) {
        if (ais_span_is(record->cells[i], keys)) {
            return i;
        }
    }
    return AIS_NO_COLUMN;
}

/// What comes before a cell's last digits.
static ais_span stem(ais_span cell)
{
    while (cell.at < cell.end && ais_is_digit(cell.end[-1])) {
        cell.end--;
    }
    return cell;
}

/// The number of a cell such as "3", "n3" or "D", or -1.
static long ordinal(ais_span cell)
{
    const char *number = stem(cell).end;
    if (number < cell.end) {
        const bool is_short = cell.end - number <= 2;
        return is_short && !ais_span_has_any(cell, "-") ? strtol(number, NULL, 10) : -1;
    }
    return ais_span_size(cell) == 1 && ais_is_letter(*cell.at) ? ais_to_lower(*cell.at) - 'a' : -1;
}

static bool is_numbered(const ais_record *record)
{
    long run = 0;
    long last = -1;
    for (size_t i = 0; i < record->count && run < AIS_ROW_LENGTH; i++) {
        const long number = ordinal(record->cells[i]);
        if (run > 0 && number == last + 1) {
            run++;
        } else {
            run = number == 0 || number == 1 ? 1 : 0;
        }
        last = number;
    }
    return run == AIS_ROW_LENGTH;
}

/// Finds the columns that have one stem and the numbers from `first` on.
static bool find_order(const ais_record *record, ais_span shared, long first, size_t *order)
{
    for (long n = 0; n < AIS_ROW_LENGTH; n++) {
        size_t i = 0;
        while (i < record->count && !(ordinal(record->cells[i]) == first + n &&
                                      ais_span_equal(stem(record->cells[i]), shared))) {
            i++;
        }
        if (i == record->count) {
            return false;
        }
        order[n] = i;
    }
    return true;
}

ais_header ais_header_read(const ais_record *record)
{
    const size_t row = find_cell(record, "row");
    ais_header header = {.text = record->text,
                         .count = record->count,
                         .notes = row != AIS_NO_COLUMN ? row : find_cell(record, AIS_KEYS_NOTES),
                         .name = find_cell(record, AIS_KEYS_NAME),
                         .pitch = find_cell(record, AIS_KEYS_PITCH),
                         .is_numbered = is_numbered(record)};
    for (size_t i = 0; i < record->count && !header.is_numbered && !header.is_shuffled; i++) {
        const ais_span shared = stem(record->cells[i]);
        // Bare numbers out of order are a row, not a header.
        header.is_shuffled = ordinal(record->cells[i]) == AIS_ROW_LENGTH - 1 &&
                             ais_is_letter(*shared.at) &&
                             (find_order(record, shared, 0, header.order) ||
                              find_order(record, shared, 1, header.order));
    }
    return header;
}
