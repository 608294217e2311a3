// Marking the lines of a saved preset that the reader would otherwise warn of or refuse.
//
// A performer can reach states that would be slips in a file written by hand, such as a chain that
// is not being played. They are saved exactly, with AIS_INTENDED_MARK at the end of the line.
#pragma once

#include "text/outline.h"

/// Takes over `text`, which may be NULL, and gives it back marked, or NULL when memory runs out.
/// What is questioned in `earlier` is the composer's own to mend, and gets no mark.
char *ais_intent_mark(char *text, const ais_outline *earlier);
