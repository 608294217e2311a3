// The recent files and the unsaved work, in aiswalk's part of the user's configuration folder.
#pragma once

#include "view/editor/store.h"

extern const ais_view_store ais_disk_store;
