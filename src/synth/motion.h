// A note's pitch and gains as they follow its part's controls, planned a few chunks ahead.
#pragma once

#include "synth/dsp.h"
#include "synth/part.h"

enum {
    AIS_COURSE_CHUNKS = 8 ///< Enough for the window and a hop.
};

/// Where the controls take a note during one chunk.
typedef struct ais_course {
    ais_slope pitch, left, right, send;
} ais_course;

/// The pitch and the glides stand where the last course ends.
typedef struct ais_motion {
    ais_course courses[AIS_COURSE_CHUNKS];
    int64_t start_frame; ///< Of the note.
    int64_t end_frame;   ///< Of the last course.
    int64_t rest_frame;  ///< Where the courses became level and alike, or else `end_frame`.
    ais_glide left, right, send, a4_hz, vibrato;
    float pitch;        ///< Cycles a frame.
    float pitch_per_hz; ///< Cycles a frame for each hertz of A4.
    float vibrato_phase;
    float send_share; ///< Less for low notes, which would muddy the reverb.
} ais_motion;

void ais_motion_start(ais_motion *motion, const ais_synth_part *part, uint8_t key, int64_t frame);

/// Plans the chunks that are not yet planned, up to `end_frame`.
void ais_motion_plan(ais_motion *motion, const ais_synth_part *part, int64_t end_frame);

/// Where in `courses` the chunk that holds `frame` is kept.
static inline int ais_course_index(int64_t frame)
{
    return (int)((uint64_t)frame / AIS_CHUNK % AIS_COURSE_CHUNKS);
}

/// The course of a planned chunk.
static inline const ais_course *ais_motion_course(const ais_motion *motion, int64_t frame)
{
    return &motion->courses[ais_course_index(frame)];
}

/// The cycles that the fundamental turns over some planned chunks.
float ais_motion_cycles(const ais_motion *motion, int64_t start_frame, int64_t end_frame);
