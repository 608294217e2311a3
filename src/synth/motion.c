#include "synth/motion.h"

#define VIBRATO_HZ 5.4F
#define VIBRATO_ONSET_S 0.3F
#define VIBRATO_FULL_DEPTH 0.02888F // The natural logarithm of half a semitone.

static float vibrato_depth(const ais_synth_part *part)
{
    return VIBRATO_FULL_DEPTH * part->vibrato;
}

void ais_motion_start(ais_motion *motion, const ais_synth_part *part, uint8_t key, int64_t frame)
{
    const float over_a4 = exp2f((float)(key - 69) / 12.0F);
    motion->start_frame = frame;
    motion->end_frame = motion->rest_frame = ais_chunk_start(frame);
    motion->pitch_per_hz = over_a4 / part->rate_hz;
    motion->pitch = motion->pitch_per_hz * part->a4_hz;
    motion->vibrato_phase = 0.0F;
    motion->send_share = over_a4 / (over_a4 + 0.15F);
    motion->left = ais_glide_resting_at(part->left);
    motion->right = ais_glide_resting_at(part->right);
    motion->send = ais_glide_resting_at(part->send * motion->send_share);
    motion->a4_hz = ais_glide_resting_at(part->a4_hz);
    motion->vibrato = ais_glide_resting_at(vibrato_depth(part));
}

static ais_slope next_pitch(ais_motion *motion, const ais_synth_part *part, int64_t frame)
{
    const float start = motion->pitch;
    ais_glide_step(&motion->a4_hz, part->a4_hz, part->pace);
    motion->pitch = motion->pitch_per_hz * motion->a4_hz.value;
    if (part->vibrato > 0.0F || motion->vibrato.value > 0.0F) {
        ais_glide_step(&motion->vibrato, vibrato_depth(part), part->pace);
        const float age_s = (float)(frame + AIS_CHUNK - motion->start_frame) / part->rate_hz;
        const float depth = motion->vibrato.value * ais_minf(age_s / VIBRATO_ONSET_S, 1.0F);
        motion->vibrato_phase =
            ais_fraction(motion->vibrato_phase + VIBRATO_HZ * AIS_CHUNK / part->rate_hz);
        const float swing = depth * ais_sine(motion->vibrato_phase);
        motion->pitch *= 1.0F + swing + 0.5F * swing * swing; // e to the power of swing.
    }
    return ais_slope_between(start, motion->pitch);
}

static bool rests_at(ais_glide glide, float target)
{
    return glide.value == target && glide.lead == target;
}

static bool is_at_rest(const ais_motion *motion, const ais_synth_part *part)
{
    return rests_at(motion->left, part->left) && rests_at(motion->right, part->right) &&
           rests_at(motion->send, part->send * motion->send_share) &&
           rests_at(motion->a4_hz, part->a4_hz) && rests_at(motion->vibrato, 0.0F) &&
           part->vibrato == 0.0F && motion->pitch == motion->pitch_per_hz * part->a4_hz;
}

static void plan_rest(ais_motion *motion, int64_t end_frame)
{
    const ais_course level = {{motion->pitch, 0.0F},
                              {motion->left.value, 0.0F},
                              {motion->right.value, 0.0F},
                              {motion->send.value, 0.0F}};
    const int64_t all_level_at = motion->rest_frame + AIS_COURSE_CHUNKS * AIS_CHUNK;
    for (int64_t at = motion->end_frame; at < end_frame && at < all_level_at; at += AIS_CHUNK) {
        motion->courses[ais_course_index(at)] = level;
    }
    motion->end_frame = end_frame;
}

void ais_motion_plan(ais_motion *motion, const ais_synth_part *part, int64_t end_frame)
{
    if (motion->end_frame >= end_frame) {
        return;
    }
    if (is_at_rest(motion, part)) {
        plan_rest(motion, end_frame);
        return;
    }
    for (; motion->end_frame < end_frame; motion->end_frame += AIS_CHUNK) {
        ais_course *course = &motion->courses[ais_course_index(motion->end_frame)];
        course->pitch = next_pitch(motion, part, motion->end_frame);
        course->left = ais_glide_step(&motion->left, part->left, part->pace);
        course->right = ais_glide_step(&motion->right, part->right, part->pace);
        course->send = ais_glide_step(&motion->send, part->send * motion->send_share, part->pace);
    }
    motion->rest_frame = end_frame;
}

float ais_motion_cycles(const ais_motion *motion, int64_t start_frame, int64_t end_frame)
{
    if (start_frame >= motion->rest_frame) {
        return motion->pitch * (float)(end_frame - start_frame);
    }
    double cycles = 0.0;
    for (int64_t frame = start_frame; frame < end_frame; frame += AIS_CHUNK) {
        cycles += ais_cycles_until(ais_motion_course(motion, frame)->pitch, AIS_CHUNK);
    }
    return (float)cycles;
}
