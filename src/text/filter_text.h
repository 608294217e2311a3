// Filters as text, both ways: `link and opening F E C A`. docs/atlas.md lists them.
#pragma once

#include "base/text.h"
#include "network/filter.h"

#define AIS_LIKENESS_CHOICES "exact|transposed|inverted"

/// The word that begins a filter, which is also its flag in `catalog`. The string is static.
const char *ais_filter_word(ais_filter_kind kind);

/// Reads what follows a filter's word, which is empty for most kinds. `note` may be NULL.
ais_status ais_filter_read(ais_filter_kind kind, const char *text, ais_filter *filter,
                           ais_read_note *note, ais_error *err);

/// Whether text begins with the word of a filter.
bool ais_filters_are_in(const char *text);

/// The word of a filter that the first word of `text` may be a slip for, or NULL.
const char *ais_filter_nearest(const char *text);

/// Reads filters joined by "and", and refuses them if no row can pass. `note` may be NULL.
ais_status ais_filters_read(const char *text, ais_filters *filters, ais_read_note *note,
                            ais_error *err);

void ais_filters_write(ais_text *text, const ais_filters *filters);
