// Declares what disk/view_files.h does, for callers that include view/host.h themselves.
#pragma once

extern const struct ais_view_files ais_view_disk;
