// Preset files, with the bytes that saving needs in order to keep their comments.
#pragma once

#include "base/text.h"

/// Adds the bytes of a regular file just as they are. It gives false, and adds nothing, for any
/// other file, and for one that cannot be read or is larger than a preset may be. When memory runs
/// out, `bytes` has failed as well.
bool ais_preset_file_read_bytes(const char *path, ais_text *bytes);

/// Writes a file as ais_safe_file_write does, but first keeps what it held, unless that is nothing
/// or the same, as NAME-backup.ais, NAME-backup-2.ais or the next name that is free. `*backup` is
/// that path, for the caller to free and to tell the user of, or NULL.
ais_status ais_preset_file_write(const char *path, const char *text, char **backup, ais_error *err);
