#include "engine/controls.h"

#include "base/random.h"
#include "engine/actions.h"
#include "engine/host_sync.h"

enum {
    NEW_SEEDS = 1000000 ///< Few enough to type, and for a plugin's port to hold.
};

void ais_controls_init(ais_controls *controls, ais_playback *playback)
{
    controls->playback = playback;
    ais_midi_map_init(&controls->midi_map);
}

/// If the memory has logged the command, a locate would come to the same.
static void act(ais_controls *controls, const ais_command *command, bool is_logged)
{
    ais_playback *playback = controls->playback;
    const bool stays_as_sought = is_logged && playback->is_as_sought;
    ais_action_carry_out(controls, command);
    if (stays_as_sought) {
        ais_playback_converge(playback);
    }
    if (!ais_playback_is_seeking(playback)) {
        ais_past_settle(&playback->past, &playback->player, &playback->piece);
    }
}

static int32_t draw_seed(const ais_playback *playback, const ais_command *reseed)
{
    const int32_t expected = ais_memory_expected_seed(&playback->memory, reseed);
    if (expected >= 0) {
        return expected;
    }
    const uint64_t stream = ais_random_stream((uint32_t)ais_playback_settings(playback)->walk.seed,
                                              AIS_CONCERN_RESEED, 0);
    return (int32_t)ais_random_below(stream, (uint64_t)playback->clock.time, NEW_SEEDS);
}

static void perform(ais_controls *controls, ais_command command, bool has_waited)
{
    ais_playback *playback = controls->playback;
    if (command.param == AIS_PARAM_RESEED) {
        command.items[0] = draw_seed(playback, &command);
    }
    const ais_command_fate fate = ais_memory_note(&playback->memory, &command, has_waited);
    act(controls, &command, fate == AIS_FATE_LOGGED);
    if (fate == AIS_FATE_EDIT) {
        ais_memory_end_edit(&playback->memory);
    }
}

void ais_controls_perform_value(ais_controls *controls, ais_param_id id, int32_t value)
{
    const ais_command command = ais_command_make(id, AIS_ALL_VOICES, value);
    ais_controls_perform(controls, &command);
}

/// The bar lines are the host's while its transport is in charge.
static ais_grid grid_of(const ais_playback *playback)
{
    const ais_player *player = &playback->player;
    ais_grid grid = {.position = player->timeline.position,
                     .bar_line = player->timeline.meter_position,
                     .bar_ticks = ais_meter_ticks(player->timeline.meter),
                     .quantize = (ais_when)player->timeline.settings.control.quantize,
                     .is_playing = ais_playback_is_playing(playback),
                     .is_seeking = ais_playback_is_seeking(playback),
                     .n_locates = playback->n_locates};
    if (ais_playback_host_rules(playback)) {
        grid.bar_line = ais_host_follower_bar_start(&playback->host);
        grid.bar_ticks = ais_meter_ticks(playback->host.time.meter);
    }
    return grid;
}

static bool take_due(ais_controls *controls, bool is_row_due, ais_command *command)
{
    if (controls->quantizer.count == 0) {
        return false;
    }
    const ais_grid grid = grid_of(controls->playback);
    return ais_quantizer_take(&controls->quantizer, &grid, is_row_due, command);
}

/// If a key begins a row, what waits for the row comes first.
static void make_way(ais_controls *controls, const ais_command *command)
{
    const ais_voice *leader = &controls->playback->player.score.voices[0];
    for (ais_command due; command->param == AIS_PARAM_PRESS &&
                          take_due(controls, leader->phase != AIS_PHASE_ATTACK, &due);) {
        perform(controls, due, true);
    }
}

void ais_controls_perform(ais_controls *controls, const ais_command *command)
{
    make_way(controls, command);
    perform(controls, *command, false);
}

static void quantize(ais_controls *controls, ais_command command)
{
    const ais_grid grid = grid_of(controls->playback);
    if (ais_quantizer_submit(&controls->quantizer, &grid, &command)) {
        ais_controls_perform(controls, &command);
    }
}

static int64_t memory_due(const ais_playback *playback)
{
    return ais_playback_is_seeking(playback) ? AIS_NEVER : ais_memory_due(&playback->memory);
}

static int64_t past_due(const ais_playback *playback)
{
    if (!ais_playback_is_playing(playback)) {
        return AIS_NEVER;
    }
    return ais_max(ais_past_due(&playback->past), ais_playback_position(playback));
}

int64_t ais_controls_due(ais_controls *controls)
{
    const int64_t due = ais_min(memory_due(controls->playback), past_due(controls->playback));
    if (controls->quantizer.count == 0) {
        return due;
    }
    const ais_grid grid = grid_of(controls->playback);
    return ais_min(ais_quantizer_due(&controls->quantizer, &grid), due);
}

static bool repeat_past(ais_controls *controls)
{
    ais_playback *playback = controls->playback;
    if (past_due(playback) > ais_playback_position(playback)) {
        return false;
    }
    ais_command command;
    if (ais_past_take(&playback->past, ais_playback_settings(playback), &command)) {
        controls->is_repeating = true;
        act(controls, &command, false);
        controls->is_repeating = false;
    }
    return true;
}

/// Does one thing that the memory has due within so many ticks.
static bool perform_remembered(ais_controls *controls, int64_t within)
{
    ais_playback *playback = controls->playback;
    if (memory_due(playback) > ais_playback_position(playback) + within) {
        return false;
    }
    ais_command command;
    const ais_memory_yield yield = ais_memory_take(&playback->memory, &command);
    if (yield == AIS_YIELD_LOGGED) {
        act(controls, &command, true);
    } else if (yield == AIS_YIELD_HELD) {
        quantize(controls, command);
    }
    return true;
}

void ais_controls_submit(ais_controls *controls, ais_command command)
{
    const ais_playback *playback = controls->playback;
    const bool is_on_bar =
        ais_command_changes_piece(&command) || command.param == AIS_PARAM_GO_TO_SECTION;
    if (is_on_bar && command.when == AIS_WHEN_DEFAULT) {
        command.when = AIS_WHEN_BAR;
    }
    if (controls->is_jumping && command.sender == AIS_FROM_HOST) { // It tells how things are there.
        command.when = AIS_WHEN_NOW;
    }
    while (command.sender == AIS_FROM_MIDI &&
           perform_remembered(controls, playback->memory.block.frame)) {
        // What the host sent in this frame came first.
    }
    if (ais_memory_admit(&controls->playback->memory, &command)) {
        quantize(controls, command);
    }
}

bool ais_controls_perform_due(ais_controls *controls, bool is_row_due)
{
    if (perform_remembered(controls, 0)) {
        return true;
    }
    ais_command command;
    if (!take_due(controls, is_row_due, &command)) { // Live commands come first, as in a take.
        return repeat_past(controls);
    }
    make_way(controls, &command);
    perform(controls, command, true);
    return true;
}

void ais_controls_foresee_host(ais_controls *controls)
{
    controls->is_jumping = ais_host_sync_foresee(controls->playback);
    if (controls->is_jumping && controls->playback->host.was_playing) {
        ais_quantizer_drop_sequenced(&controls->quantizer);
    }
}

void ais_controls_notice_arrival(ais_controls *controls)
{
    ais_playback *playback = controls->playback;
    if (!ais_memory_take_arrival(&playback->memory)) {
        return;
    }
    ais_midi_hold holds[AIS_SLOT_COUNT];
    for (uint32_t i = 0; i < AIS_SLOT_COUNT; i++) {
        const ais_remembered_slot *slot = &playback->memory.slots[i];
        holds[i] = slot->is_by_midi ? AIS_MIDI_HOLDS : AIS_MIDI_HOLDS_NOT;
        if (!slot->is_logged) {
            holds[i] = AIS_MIDI_HOLD_UNKNOWN;
        }
    }
    ais_midi_map_resume(&controls->midi_map, &playback->piece.preset,
                        ais_playback_settings(playback), holds);
}

void ais_controls_replace(ais_controls *controls, ais_replacement replacement)
{
    ais_midi_map_reset(&controls->midi_map);
    ais_loader_replace(controls->playback, replacement);
}

void ais_controls_merge(ais_controls *controls, ais_preset *edited, uint32_t serial)
{
    ais_midi_map_reset(&controls->midi_map);
    ais_loader_merge(controls->playback, edited, serial);
}
