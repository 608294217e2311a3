// MIDI thru: incoming bend, pressure and controllers go out as they came. It knows what they left
// held in the next instrument, so that it can let go. Every function is real-time safe.
#pragma once

#include "engine/output.h"

/// All zeros holds nothing.
typedef struct ais_thru {
    uint8_t held[16]; ///< By channel, a bit for each pedal, the bend and the pressure.
} ais_thru;

/// Sends a message on, if it is a pitch bend, a pressure or a controller.
void ais_thru_pass(ais_thru *thru, ais_output *output, const uint8_t message[3]);

/// Whether a message lifts a pedal that was passed on, and is still down.
bool ais_thru_lifts_pedal(const ais_thru *thru, const uint8_t message[3]);

/// Lifts the pedals, centers the bend and ends the pressure that were passed on a channel, from 0.
void ais_thru_reset_channel(ais_thru *thru, ais_output *output, uint8_t channel);

/// The same, on every channel.
void ais_thru_let_go(ais_thru *thru, ais_output *output);
