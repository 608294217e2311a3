// One rendering of a piece into its files, which appear together, once all are whole, or not at
// all.
#pragma once

#include "io/export/order.h"

/// Each stem takes a thread of its own, unless a SoundFont plays. The bytes do not depend on that.
ais_status ais_render_files(const ais_render_order *order, ais_error *err);
