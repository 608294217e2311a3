// What a view asks of the program around it, for callers that do not draw.
#pragma once

#include "view/editor/host.h"
