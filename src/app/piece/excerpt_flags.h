// The places that --from, --to and --bars name in a piece.
#pragma once

#include "app/piece/load.h"
#include "io/export/survey.h"

/// Makes the request that finds them. It points into the piece and its arguments.
ais_status ais_excerpt_flags_read(const ais_piece *piece, ais_survey_request *request,
                                  ais_error *err);

/// Moves past what joins the ends of a range, if that comes next: any dash, ".." or "to".
bool ais_scan_range_dash(const char **text);
