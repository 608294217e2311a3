// Laying out the bars of a score.
#pragma once

#include "io/notation/meter.h"
#include "io/notation/sheet.h"

/// At least one. An excerpt that starts inside a tuplet is shown from the start of that beat. The
/// caller frees the items, which are NULL when memory runs out.
ais_measures ais_measures_of(const ais_sheet *sheet);
