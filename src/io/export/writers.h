// The writers that the table of formats chooses from.
#pragma once

#include "io/export/format.h"

extern const ais_export_writer ais_export_sound, ais_export_midi, ais_export_score;
