// The value of every key at the present position: the top of the preset, its sections with their
// curves, and what a performer has changed. It also keeps the bars and the clock time, and knows
// where the section and the piece end. It holds no pointers, and every function is real-time safe.
#pragma once

#include "piece/automation.h"

typedef struct ais_timeline {
    ais_settings settings; ///< In force.
    int64_t position;

    int32_t section;          ///< -1 before the first, and in a piece that has none.
    int64_t section_end;      ///< AIS_NEVER if it is measured in rows, or is over.
    uint64_t section_end_row; ///< UINT64_MAX unless it is measured in rows.
    bool ends_by_clock;       ///< So `section_end` moves with the tempo.
    bool is_last_section;
    /// Where `duration`, or a last section in clock time, ends; or AIS_NEVER.
    int64_t duration_end;
    int64_t next_tempo_step; ///< Of a tempo curve, or AIS_NEVER.

    int32_t meter;          ///< A performer's change waits for the bar line.
    int64_t meter_position; ///< A bar line under this meter,
    int64_t meter_bar;      ///< and its number from 0.

    uint32_t walk_curves; ///< A bit for each of the walk's slots that a curve was the last to set.
    ais_rulers rulers;
    ais_automation automation; ///< Last, as its lanes are.
} ais_timeline;

/// Goes to the top, before the first section. `score` is what the curves read.
void ais_timeline_reset(ais_timeline *timeline, const ais_preset *preset, const ais_score *score);

/// Begins a section here. If `is_on_mark`, the last one has just ended by the clock.
void ais_timeline_begin_section(ais_timeline *timeline, const ais_preset *preset,
                                const ais_score *score, int32_t index, bool is_on_mark);

/// Takes back what the sections changed, so that another round begins as the first did.
void ais_timeline_undo_sections(ais_timeline *timeline, const ais_preset *preset,
                                const ais_score *score);

/// Gives a slot a plain value, which ends any curve.
void ais_timeline_set(ais_timeline *timeline, uint32_t slot, int32_t value);

/// Starts a curve here, that does not run across a section.
void ais_timeline_start_curve(ais_timeline *timeline, const ais_score *score,
                              const ais_param *param, uint32_t voice, const ais_curve *curve);

/// Gives a slot what a section has for it, or with -1 the top, as if that had been there all along.
void ais_timeline_restore(ais_timeline *timeline, const ais_preset *preset, const ais_score *score,
                          int32_t section, ais_slots slot);

/// As ais_automation_update, at a position that may lie a little before or after the present.
bool ais_timeline_update(ais_timeline *timeline, const ais_score *score, int64_t position,
                         uint32_t moments, uint32_t voice);

/// Takes the step of a tempo curve that is due.
void ais_timeline_step_tempo(ais_timeline *timeline, const ais_score *score);

/// Call it when `tempo` or `duration` may have changed.
void ais_timeline_notice_time(ais_timeline *timeline);

/// Begins a bar here, under the meter of the settings.
void ais_timeline_begin_bar(ais_timeline *timeline);

/// The first beat or bar line at or after a position. Beats count from the bar line.
int64_t ais_timeline_next_line(const ais_timeline *timeline, int64_t position, ais_when line);

static inline int32_t ais_timeline_tempo(const ais_timeline *timeline)
{
    return timeline->rulers.stopwatch.tempo;
}
