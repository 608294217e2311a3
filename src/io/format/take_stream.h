// Reading a take from an open file, of which only a part is in memory at a time.
#pragma once

#include "io/format/text_file.h"
#include "text/take.h"

/// As ais_take_read, for a file whose text has not been touched. Free the take whatever the result.
ais_status ais_take_stream_read(ais_take *take, ais_text_file *file, const char *name,
                                ais_error *err);
