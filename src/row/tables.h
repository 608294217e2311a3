// The catalogue as its generator writes it. Read it through catalog.h, distance.h and space.h.
#pragma once

#include "row/distance.h"

extern const ais_row ais_table_rows[AIS_ROW_COUNT];
extern const char ais_table_names[AIS_ROW_COUNT][AIS_ROW_NAME_SIZE];
extern const ais_row_id ais_table_primes[AIS_PRIME_COUNT];

/// By id, then by form.
extern const ais_row_id ais_table_forms[AIS_ROW_COUNT * AIS_FORM_COUNT];

/// The pitches again, by position and then by id, as vector code wants them.
extern const uint8_t ais_table_columns[AIS_ROW_LENGTH * AIS_ROW_COUNT_PADDED];

/// The prime forms under P, M and Q, then every row: four lists in catalogue order, each in a
/// stretch of AIS_ROW_COUNT. The places give each row's position in them, plus one, or 0.
extern const ais_row_id ais_table_space_rows[4 * AIS_ROW_COUNT];
extern const uint16_t ais_table_space_places[4 * AIS_ROW_COUNT];
