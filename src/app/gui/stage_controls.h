// The set list, the latency and the SoundFont of a stage, as the window works them.
#pragma once

#include "view/editor/host.h"

/// Their `user` is an ais_stage_host.
extern const ais_view_stage ais_stage_controls;
