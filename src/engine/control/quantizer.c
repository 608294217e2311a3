#include "engine/control/quantizer.h"

#include "base/integer.h"
#include "score/rules.h"

#include <string.h>

enum {
    AT_ONCE = 0 ///< As a position to wait for.
};

static void notice_locates(ais_quantizer *quantizer, const ais_grid *grid)
{
    for (uint32_t i = 0; i < quantizer->count && quantizer->n_locates != grid->n_locates; i++) {
        quantizer->waiting[i].position = AT_ONCE;
    }
    quantizer->n_locates = grid->n_locates;
}

static int64_t next_line(const ais_grid *grid, int64_t spacing)
{
    const int64_t bar = grid->bar_ticks;
    const int64_t into_bar = ((grid->position - grid->bar_line) % bar + bar) % bar;
    return grid->position - into_bar + ais_min(ais_round_up(into_bar, spacing), bar);
}

static int64_t moment_of(const ais_quantizer *quantizer, const ais_grid *grid,
                         const ais_command *command)
{
    // The rest of a long list waits with its beginning.
    const ais_param_id list = ais_param_appended(command->param);
    for (uint32_t i = quantizer->count; i-- > 0 && list != command->param;) {
        if (quantizer->waiting[i].command.param == list) {
            return quantizer->waiting[i].position;
        }
    }
    ais_when when = (ais_when)command->when;
    if (when == AIS_WHEN_DEFAULT) {
        when = ais_params[command->param].flags & AIS_IS_IMMEDIATE ? AIS_WHEN_NOW : grid->quantize;
    }
    switch (grid->is_playing ? when : AIS_WHEN_NOW) {
    case AIS_WHEN_BEAT:
        return next_line(grid, AIS_TICKS_PER_BEAT);
    case AIS_WHEN_BAR:
        return next_line(grid, grid->bar_ticks);
    case AIS_WHEN_ROW:
        return AIS_NEVER;
    default:
        return AT_ONCE;
    }
}

static ais_command take_out(ais_quantizer *quantizer, uint32_t i)
{
    ais_waiting *entry = &quantizer->waiting[i];
    const ais_command command = entry->command;
    memmove(entry, entry + 1, (--quantizer->count - i) * sizeof *entry);
    return command;
}

/// Whether `later` sets everything that `earlier` does, so that `earlier` would leave no trace.
static bool overwrites(const ais_command *later, const ais_command *earlier)
{
    if (later->is_turn || later->is_curve || !ais_param_has_slot(&ais_params[later->param])) {
        return false;
    }
    if (earlier->param == ais_param_appender(later->param)) {
        return true;
    }
    return later->param == earlier->param &&
           (later->voice == earlier->voice || later->voice == AIS_ALL_VOICES);
}

/// A knob that is swept while its changes wait keeps only its last value.
static void drop_overwritten(ais_quantizer *quantizer, const ais_waiting *later)
{
    for (uint32_t i = quantizer->count; i-- > 0;) {
        const ais_waiting *earlier = &quantizer->waiting[i];
        if (earlier->command.param == AIS_PARAM_STORE_SCENE) {
            return; // It is to keep the values that come before it.
        }
        if (earlier->position == later->position &&
            overwrites(&later->command, &earlier->command)) {
            take_out(quantizer, i);
        }
    }
}

/// Whether `earlier`, which stopping sets free, would undo `later`.
static bool undoes(const ais_command *earlier, const ais_command *later)
{
    const bool plays = earlier->param == AIS_PARAM_PLAY || earlier->param == AIS_PARAM_PLAY_STOP;
    const bool moves = earlier->param == AIS_PARAM_REWIND || earlier->param == AIS_PARAM_LOCATE ||
                       earlier->param == AIS_PARAM_GO_TO_SECTION;
    if (later->param == AIS_PARAM_FINISH) {
        return plays || moves;
    }
    return plays && (later->param == AIS_PARAM_STOP || later->param == AIS_PARAM_PLAY_STOP);
}

/// For a command that overtakes the first `n_earlier` of those that wait.
static void drop_undoing(ais_quantizer *quantizer, const ais_command *command, uint32_t n_earlier)
{
    for (uint32_t i = n_earlier; i-- > 0;) {
        if (undoes(&quantizer->waiting[i].command, command)) {
            take_out(quantizer, i);
        }
    }
}

bool ais_quantizer_submit(ais_quantizer *quantizer, const ais_grid *grid, ais_command *command)
{
    notice_locates(quantizer, grid);
    const ais_waiting entry = {moment_of(quantizer, grid, command), *command};
    if (entry.position == AT_ONCE && !grid->is_seeking) {
        drop_undoing(quantizer, command, quantizer->count);
        return true;
    }
    drop_overwritten(quantizer, &entry);
    const bool is_full = quantizer->count == AIS_WAITING_MAX;
    if (is_full && grid->is_seeking) {
        quantizer->n_dropped++;
        return false;
    }
    if (is_full) { // The oldest goes early, so that the order holds and each value ends as sent.
        *command = take_out(quantizer, 0);
        quantizer->n_early++;
    }
    quantizer->waiting[quantizer->count++] = entry;
    return is_full;
}

int64_t ais_quantizer_due(ais_quantizer *quantizer, const ais_grid *grid)
{
    notice_locates(quantizer, grid);
    int64_t due = AIS_NEVER;
    for (uint32_t i = 0; i < quantizer->count && !grid->is_seeking; i++) {
        due = ais_min(due, grid->is_playing ? quantizer->waiting[i].position : AT_ONCE);
    }
    return ais_max(due, grid->position);
}

bool ais_quantizer_take(ais_quantizer *quantizer, const ais_grid *grid, bool is_row_due,
                        ais_command *command)
{
    notice_locates(quantizer, grid);
    for (uint32_t i = 0; i < quantizer->count && !grid->is_seeking; i++) {
        const int64_t position = quantizer->waiting[i].position;
        const bool has_come = position == AIS_NEVER ? is_row_due : position <= grid->position;
        if (has_come || !grid->is_playing) {
            *command = take_out(quantizer, i);
            drop_undoing(quantizer, command, i);
            return true;
        }
    }
    return false;
}

void ais_quantizer_drop(ais_quantizer *quantizer, uint32_t index)
{
    take_out(quantizer, index);
}

void ais_quantizer_drop_sequenced(ais_quantizer *quantizer)
{
    for (uint32_t i = quantizer->count; i-- > 0;) {
        if (quantizer->waiting[i].command.sender != AIS_FROM_PERFORMER) {
            take_out(quantizer, i);
        }
    }
}

void ais_quantizer_copy(ais_quantizer *quantizer, const ais_quantizer *from)
{
    quantizer->n_locates = from->n_locates;
    quantizer->count = from->count;
    memcpy(quantizer->waiting, from->waiting, from->count * sizeof *from->waiting);
}
