// From OSC packets to commands: /aiswalk/KEY value, alone or in bundles.
#pragma once

#include "text/command_text.h"

enum {
    AIS_OSC_PACKET_LIMIT = 32768, ///< Bytes.
    AIS_OSC_DEPTH_MAX = 8,        ///< Bundles within bundles.
};

/// `time` is an OSC time tag; 1 means at once.
typedef void ais_osc_handler(void *self, const ais_commands *commands, uint64_t time);

/// Hands over each message's commands, and reports the first fault. The rest of a bundle is still
/// read after a message that is refused.
ais_status ais_osc_packet_read(const uint8_t *bytes, size_t size, ais_osc_handler *handle,
                               void *self, ais_error *err);
