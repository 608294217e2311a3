// Walks JSON in place. It also takes what people and Python write for it: single quotes, bare
// words, comments, commas missing or to spare, and several values in a row. Nothing here allocates.
#pragma once

#include "base/span.h"

typedef enum ais_json_kind {
    AIS_JSON_SCALAR,
    AIS_JSON_ARRAY,
    AIS_JSON_OBJECT
} ais_json_kind;

/// An element of an array, or a member of an object.
typedef struct ais_json_item {
    ais_json_kind kind;
    ais_span key;   ///< Empty if it has none.
    ais_span value; ///< Within its quotes or brackets, with escapes as written. Empty for null.
    bool is_cut;    ///< The text stops before the value closes.
} ais_json_item;

/// Whether a text opens an object, or an array of strings, arrays or objects.
bool ais_json_begins(const char *text);

/// Takes the next item off the front of `rest`, which is a whole text or a container's value.
/// Returns false at the end.
bool ais_json_next(ais_span *rest, ais_json_item *item);

/// How many containers lie one within another, at most.
size_t ais_json_depth(ais_span text);
