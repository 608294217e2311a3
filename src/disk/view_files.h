// The file system, as the window of the app and of the plugin sees it.
#pragma once

#include "view/editor/host.h"

extern const ais_view_files ais_view_disk;
