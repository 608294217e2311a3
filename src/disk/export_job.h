// The window's exports, made by the machinery of the render command.
#pragma once

#include "view/editor/renderer.h"

extern const ais_view_renderer ais_disk_renderer;
