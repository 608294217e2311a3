// From OSC packets to commands: /aiswalk/KEY value, alone or in bundles.
#pragma once

#include "io/device/osc_message.h"

enum {
    AIS_OSC_PACKET_LIMIT = 32768,         ///< Bytes.
    AIS_OSC_DEPTH_MAX = 8,                ///< Bundles within bundles.
    AIS_OSC_PATTERN_MESSAGE_LIMIT = 1024, ///< Bytes in a message whose address is a pattern.
    AIS_OSC_PACKET_MATCHES_MAX = 512,     ///< Addresses that all the patterns of a packet reach.
};

typedef void ais_osc_handler(void *self, const ais_osc_request *request);

/// Hands over a request for each address that a message reaches, and reports the first fault. The
/// rest of a bundle is still read after a message that is refused.
ais_status ais_osc_packet_read(const uint8_t *bytes, size_t size, ais_osc_handler *handle,
                               void *self, ais_error *err);
