// Sharing the overlapping notes of a staff among layers, which MusicXML calls voices.
#pragma once

#include "io/notation/written.h"

/// Where two layers can show a passage, each note keeps its own length. A thicker passage is one
/// layer of tied chords. A key that is struck again ends there, and one that is struck twice at
/// once takes a further layer, which is AIS_LAYERS_MAX if the staff has no more.
void ais_share_among_layers(ais_written_notes staff);
