// How a note comes in and goes out. The gate is a pure function of the frame, so a chunk can be
// mixed again after any event.
#pragma once

#include "synth/dsp.h"

typedef struct ais_gate {
    ais_ramp attack, release;
    ais_ramp cut; ///< The quick fade of a note that is stolen or hushed.
    /// Too quick for the spectrum to follow from grain to grain.
    bool has_sudden_attack, has_sudden_release;
} ais_gate;

ais_gate ais_gate_open(int64_t frame, float attack_s, float rate_hz);
void ais_gate_release(ais_gate *gate, int64_t frame, float release_s, float rate_hz);

static inline bool ais_gate_is_held(const ais_gate *gate)
{
    return !gate->release.n_frames && !gate->cut.n_frames;
}

static inline bool ais_gate_has_closed(const ais_gate *gate, int64_t frame)
{
    return ais_ramp_has_ended(gate->release, frame) || ais_ramp_has_ended(gate->cut, frame);
}

/// The gain of each part of the gate, from 0 to 1.
float ais_gate_attack_at(const ais_gate *gate, int64_t frame);
float ais_gate_release_at(const ais_gate *gate, int64_t frame);

/// Writes the gains of the chunk that begins at `frame`. If the spectrum is playing the note too,
/// `in_spectrum` holds its gains, and these make up the difference; otherwise it is NULL.
void ais_gate_draw(const ais_gate *gate, int64_t frame, const float *in_spectrum, float *gains);
