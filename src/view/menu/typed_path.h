// A path that is typed or pasted into a dialog.
#pragma once

#include "view/editor/host.h"

/// Where `typed` leads from `folder`. It may be in double quotes, as a file manager copies it.
void ais_view_resolve_in(const ais_view_files *files, const char *folder, const char *typed,
                         char path[AIS_VIEW_PATH_SIZE]);
