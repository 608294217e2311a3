// What a cell of a list holds, and which cells of a line hold rows.
#pragma once

#include "base/record.h"
#include "row/read.h"

/// A cell as a string. One that is too long keeps enough to be refused for its length.
typedef struct ais_cell_text {
    char text[AIS_ROW_TEXT_LIMIT + 2];
} ais_cell_text;

ais_cell_text ais_cell_copy(ais_span cell);

/// Whether a cell has only spaces and punctuation.
bool ais_cell_is_blank(ais_span cell);

/// Whether a cell is meant as a label or a well-known row, with or without operations.
bool ais_cell_is_name(ais_span cell);

/// Whether a cell reads as any twelve-tone row.
bool ais_cell_is_row(ais_span cell);

/// Whether a cell is one pitch class, note name or MIDI key.
bool ais_cell_is_note(ais_span cell);

/// Whether a cell is one note name, or one number up to 12.
bool ais_cell_is_pitch_class(ais_span cell);

/// Whether text has enough notes in it to be a row, however damaged.
bool ais_looks_like_notes(ais_span text);

/// Whether text is a row's name, or could be one that was mistyped or made into a date.
bool ais_looks_like_name(ais_span text);

typedef enum ais_match_kind {
    AIS_MATCH_NOTES, ///< Twelve notes, in one cell or in twelve.
    AIS_MATCH_LABEL, ///< Such as "T5:12-657".
    AIS_MATCH_KNOWN  ///< Such as "berg", which may be only a composer's name.
} ais_match_kind;

/// A row that was found in a line.
typedef struct ais_match {
    ais_match_kind kind;
    size_t column;
    size_t width; ///< In cells.
    ais_span text;
    ais_placed_row row; ///< AIS_NO_ROW if it is not all-interval, or no row has that label.
    bool is_spelled;    ///< It is in note names.
} ais_match;

typedef struct ais_matches {
    size_t count;
    ais_match at[AIS_CELLS_MAX];
} ais_matches;

/// Finds the rows in a record, from left to right.
void ais_matches_find(const ais_record *record, ais_matches *matches);

size_t ais_matches_count(const ais_matches *matches, ais_match_kind kind);

/// The first match of a kind, or NULL.
const ais_match *ais_matches_first(const ais_matches *matches, ais_match_kind kind);

/// The match that covers a column, or NULL.
const ais_match *ais_matches_at(const ais_matches *matches, size_t column);

/// Whether two matches are one all-interval row, at whatever pitches.
bool ais_matches_agree(const ais_match *a, const ais_match *b);
