// The form of a row that makes aggregates with it.
#pragma once

#include "row/catalog.h"

/// The form and transposition of `row` whose first hexachord holds the other six notes, so that
/// each pair of hexachords makes all twelve. It prefers I, then P, RI and R, and of two
/// transpositions the one that starts the smaller interval above `row`. R always serves.
ais_placed_row ais_complement_of(ais_placed_row row);
