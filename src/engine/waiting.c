// Commands that wait for the next beat, bar or row.
#include "engine/state.h"

#include <math.h>
#include <string.h>

/// The bar lines are the host's while its transport is in charge.
static int64_t next_line(const ais_engine *engine, ais_when when)
{
    const ais_player *player = &engine->player;
    const bool is_hosts = ais_host_rules(engine);
    const int64_t bar = ais_meter_ticks(is_hosts ? engine->host.time.meter : player->meter);
    const int64_t origin =
        is_hosts ? llround(engine->host.time.bar_start * 480) * (AIS_TICKS_PER_BEAT / 480)
                 : player->meter_position;
    const int64_t into = ((player->position - origin) % bar + bar) % bar;
    const int64_t grid = when == AIS_WHEN_BAR ? bar : AIS_TICKS_PER_BEAT;
    return player->position - into + ais_min(ais_round_up(into, grid), bar);
}

static ais_waiting *last_waiting(ais_engine *engine, uint16_t param)
{
    for (uint32_t i = engine->n_waiting; i-- > 0;) {
        if (engine->waiting[i].command.param == param) {
            return &engine->waiting[i];
        }
    }
    return NULL;
}

/// Where a command takes effect: 0 for at once, AIS_NEVER for the next row.
static int64_t moment_of(ais_engine *engine, const ais_command *command)
{
    const ais_waiting *chain = last_waiting(engine, AIS_PARAM_CHAIN);
    if (command->param == AIS_PARAM_CHAIN_ADD && chain) {
        return chain->position;
    }
    ais_when when = (ais_when)command->when;
    if (when == AIS_WHEN_DEFAULT) {
        const bool is_immediate = ais_params[command->param].flags & AIS_IS_IMMEDIATE;
        when = is_immediate ? AIS_WHEN_NOW : (ais_when)ais_control(engine)->quantize;
    }
    return when == AIS_WHEN_NOW || !ais_is_playing(engine) ? 0
           : when == AIS_WHEN_ROW                          ? AIS_NEVER
                                                           : next_line(engine, when);
}

static ais_command take_out(ais_engine *engine, uint32_t i)
{
    ais_waiting *entry = &engine->waiting[i];
    const ais_command command = entry->command;
    memmove(entry, entry + 1, (--engine->n_waiting - i) * sizeof *entry);
    return command;
}

/// Whether `later` sets everything that `earlier` does, so that `earlier` would leave no trace.
static bool overwrites(const ais_command *later, const ais_command *earlier)
{
    if (later->is_turn || !ais_param_has_slot(&ais_params[later->param])) {
        return false;
    }
    if (later->param == AIS_PARAM_CHAIN && earlier->param == AIS_PARAM_CHAIN_ADD) {
        return true;
    }
    return later->param == earlier->param &&
           (later->voice == earlier->voice || later->voice == AIS_ALL_VOICES);
}

/// A knob that is swept while its changes wait keeps only its last value.
static void drop_overwritten(ais_engine *engine, const ais_waiting *later)
{
    for (uint32_t i = engine->n_waiting; i-- > 0;) {
        const ais_waiting *earlier = &engine->waiting[i];
        if (earlier->command.param == AIS_PARAM_STORE_SCENE) {
            return; // It is to keep the values that come before it.
        }
        if (earlier->position == later->position &&
            overwrites(&later->command, &earlier->command)) {
            take_out(engine, i);
        }
    }
}

/// Whether `earlier`, which stopping sets free, would undo `later`.
static bool undoes(const ais_command *earlier, const ais_command *later)
{
    const bool plays = earlier->param == AIS_PARAM_PLAY || earlier->param == AIS_PARAM_PLAY_STOP;
    const bool moves = earlier->param == AIS_PARAM_REWIND || earlier->param == AIS_PARAM_LOCATE;
    if (later->param == AIS_PARAM_FINISH) {
        return plays || moves;
    }
    return plays && (later->param == AIS_PARAM_STOP || later->param == AIS_PARAM_PLAY_STOP);
}

/// Carries out a command that was sent after the first `n_earlier` of those that wait.
static void overtake(ais_engine *engine, const ais_command *command, uint32_t n_earlier)
{
    for (uint32_t i = n_earlier; i-- > 0;) {
        if (undoes(&engine->waiting[i].command, command)) {
            take_out(engine, i);
        }
    }
    ais_perform(engine, command);
}

void ais_submit(ais_engine *engine, const ais_command *command)
{
    const ais_waiting entry = {moment_of(engine, command), *command};
    const bool is_seeking = engine->seek.is_under_way;
    if (entry.position == 0 && !is_seeking) {
        overtake(engine, command, engine->n_waiting);
        return;
    }
    drop_overwritten(engine, &entry);
    if (engine->n_waiting < AIS_WAITING_MAX) {
        engine->waiting[engine->n_waiting++] = entry;
    } else if (is_seeking) {
        engine->losses.n_commands++;
    } else { // The oldest goes early, so that the order holds and every value ends as it should.
        const ais_command oldest = take_out(engine, 0);
        engine->waiting[engine->n_waiting++] = entry;
        engine->losses.n_early++;
        ais_perform(engine, &oldest);
    }
}

int64_t ais_waiting_due(const ais_engine *engine)
{
    int64_t due = AIS_NEVER;
    for (uint32_t i = 0; i < engine->n_waiting; i++) {
        due = ais_min(due, ais_is_playing(engine) ? engine->waiting[i].position : 0);
    }
    return engine->seek.is_under_way ? AIS_NEVER : ais_max(due, engine->player.position);
}

bool ais_waiting_perform(ais_engine *engine, bool is_row_due)
{
    for (uint32_t i = 0; i < engine->n_waiting && !engine->seek.is_under_way; i++) {
        const ais_waiting *entry = &engine->waiting[i];
        if (!ais_is_playing(engine) ||
            (entry->position == AIS_NEVER ? is_row_due
                                          : entry->position <= engine->player.position)) {
            const ais_command command = take_out(engine, i);
            overtake(engine, &command, i);
            return true;
        }
    }
    return false;
}
