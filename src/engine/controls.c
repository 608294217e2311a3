#include "engine/controls.h"

#include "base/random.h"
#include "piece/freeze.h"
#include "piece/knob.h"

enum {
    NEW_SEEDS = 1000000 ///< Few enough to type, and for a plugin's port to hold.
};

typedef void action(ais_controls *controls, const ais_command *command);

static void journal(ais_playback *playback, const ais_command *command)
{
    ais_playback_journal(playback, (ais_cue){.command = *command});
    playback->is_as_written = false;
}

/// A turn that could meet a later stop is kept as the values that it gave, since a turn in a take
/// keeps to the sweep.
static void journal_change(ais_playback *playback, const ais_command *command)
{
    const ais_param *param = &ais_params[command->param];
    if (!command->is_turn || ais_knob_stops(param) == ais_knob_swept_stops(param)) {
        journal(playback, command);
        return;
    }
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const ais_command result = ais_command_make(
            command->param, v, ais_param_get(param, &playback->player.timeline.settings, v));
        journal(playback, &result);
    }
}

static void set(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    const ais_voice_range voices = ais_param_voices(&ais_params[command->param], command->voice);
    if (voices.first == voices.end) {
        return;
    }
    if (!ais_live_preset_set(&playback->piece, &playback->player, command)) {
        controls->n_dropped++;
        if (!command->is_curve) { // A curve runs all the same, though the piece cannot keep it.
            return;
        }
    }
    journal_change(playback, command);
    if (command->param == AIS_PARAM_SYNC || command->param == AIS_PARAM_SEND_CLOCK) {
        ais_playback_notice_sync(playback);
    }
    if (command->param == AIS_PARAM_KEYBOARD) { // No key is left to lift what it pressed.
        ais_output_release_holder(&playback->output, AIS_BY_NOBODY);
    }
    ais_playback_notice(playback);
}

// The transport. A host that is in charge of it overrules these.

static void play(ais_controls *controls, const ais_command *command)
{
    (void)command;
    if (!ais_playback_host_rules(controls->playback)) {
        ais_playback_play(controls->playback);
    }
}

static void stop(ais_controls *controls, const ais_command *command)
{
    (void)command;
    if (!ais_playback_host_rules(controls->playback)) {
        ais_playback_stop(controls->playback);
    }
}

static void play_or_stop(ais_controls *controls, const ais_command *command)
{
    if (ais_playback_is_playing(controls->playback)) {
        stop(controls, command);
    } else {
        play(controls, command);
    }
}

static void go_to_position(ais_playback *playback, int64_t position, const ais_command *command)
{
    if (!ais_playback_host_rules(playback)) {
        ais_playback_locate(playback, position, &(ais_cue){.command = *command});
    }
}

static void rewind_piece(ais_controls *controls, const ais_command *command)
{
    go_to_position(controls->playback, 0, command);
}

static void locate(ais_controls *controls, const ais_command *command)
{
    go_to_position(controls->playback, command->value * AIS_TICKS_PER_BEAT / 100, command);
}

static void finish(ais_controls *controls, const ais_command *command)
{
    journal(controls->playback, command);
    ais_playback_end(controls->playback);
}

static void panic(ais_controls *controls, const ais_command *command)
{
    journal(controls->playback, command);
    ais_thru_let_go(&controls->thru, &controls->playback->output);
    ais_output_panic(&controls->playback->output);
}

// The walk.

static void next_row(ais_controls *controls, const ais_command *command)
{
    journal(controls->playback, command);
    ais_score_break_off(&controls->playback->player.score);
    ais_playback_notice(controls->playback);
}

static void steer(ais_playback *playback, const ais_command *command, ais_walk_request request,
                  int32_t argument)
{
    ais_score *score = &playback->player.score;
    journal(playback, command);
    ais_course_ask(&score->courses[0], request, argument);
    if (request == AIS_WALK_GO || request == AIS_WALK_APPLY) {
        ais_score_break_off(score);
    }
    ais_playback_notice(playback);
}

static void go_to(ais_controls *controls, const ais_command *command)
{
    steer(controls->playback, command, AIS_WALK_GO, command->value);
}

static void travel(ais_controls *controls, const ais_command *command)
{
    steer(controls->playback, command, AIS_WALK_TRAVEL, command->value);
}

static void next_community(ais_controls *controls, const ais_command *command)
{
    steer(controls->playback, command, AIS_WALK_NEXT_COMMUNITY, 0);
}

static void apply_i(ais_controls *controls, const ais_command *command)
{
    steer(controls->playback, command, AIS_WALK_APPLY, AIS_OP_I);
}

static void apply_r(ais_controls *controls, const ais_command *command)
{
    steer(controls->playback, command, AIS_WALK_APPLY, AIS_OP_R);
}

static void apply_m(ais_controls *controls, const ais_command *command)
{
    steer(controls->playback, command, AIS_WALK_APPLY, AIS_OP_M);
}

static void apply_q(ais_controls *controls, const ais_command *command)
{
    steer(controls->playback, command, AIS_WALK_APPLY, AIS_OP_Q);
}

static void freeze(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    const ais_freeze_result result =
        ais_freeze(&playback->piece, &playback->player, (uint32_t)command->value);
    controls->n_dropped += result == AIS_FREEZE_NO_ROOM;
    if (result == AIS_FREEZE_DONE) {
        journal(playback, command);
        ais_playback_notice(playback);
    }
}

// These three reach the journal as the values that they come to.

static void set_to(ais_controls *controls, ais_param_id id, int32_t value)
{
    const ais_command command = ais_command_make(id, AIS_ALL_VOICES, value);
    set(controls, &command);
}

static void apply_t(ais_controls *controls, const ais_command *command)
{
    const int32_t transpose = controls->playback->player.timeline.settings.score.transpose;
    set_to(controls, AIS_PARAM_TRANSPOSE, (transpose + command->value) % 12);
}

static void reseed(ais_controls *controls, const ais_command *command)
{
    (void)command;
    const ais_playback *playback = controls->playback;
    const uint64_t stream = ais_random_stream(
        (uint32_t)playback->player.timeline.settings.walk.seed, AIS_CONCERN_RESEED, 0);
    const uint32_t seed = ais_random_below(stream, (uint64_t)playback->clock.time, NEW_SEEDS);
    set_to(controls, AIS_PARAM_SEED, (int32_t)seed);
}

static void tap(ais_controls *controls, const ais_command *command)
{
    (void)command;
    const ais_playback *playback = controls->playback;
    const int32_t tempo =
        ais_tap_add(&controls->tap, ais_output_now(&playback->output), playback->options.rate_hz);
    if (tempo > 0) {
        set_to(controls, AIS_PARAM_TEMPO, tempo);
    }
}

// Scenes, the stepping keyboard, and mappings.

static void recall_scene(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    journal(playback, command);
    ais_curve morph;
    if (ais_command_get_curve(command, &morph)) {
        ais_live_preset_recall(&playback->piece, &playback->player, morph.points[0], &morph.length);
    } else {
        ais_live_preset_recall(&playback->piece, &playback->player, command->value, NULL);
    }
    ais_playback_notice(playback);
}

static void store_scene(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    journal(playback, command);
    ais_live_preset_store(&playback->piece, &playback->player, command->value);
    ais_playback_notice(playback);
}

static void save(ais_controls *controls, const ais_command *command)
{
    (void)command;
    ais_output_emit(&controls->playback->output, (ais_event){.type = AIS_EVENT_SAVE});
}

static void press(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    ais_player *player = &playback->player;
    // If this key begins a row, what waits for the row comes first.
    while (ais_controls_perform_due(controls, player->score.voices[0].phase != AIS_PHASE_ATTACK)) {
    }
    const uint8_t velocity = (uint8_t)(command->value % 128);
    if (player->rules.is_stepped && velocity > 0) {
        journal(playback, command);
        playback->relay.holder = (int16_t)(command->value / 128);
        ais_player_press(player, velocity);
        playback->relay.holder = AIS_BY_NOBODY;
        ais_relay_update(&playback->relay);
    }
}

static void lift(ais_controls *controls, const ais_command *command)
{
    journal(controls->playback, command);
    ais_output_release_holder(&controls->playback->output, (int16_t)command->value);
}

static void learn(ais_controls *controls, const ais_command *command)
{
    ais_midi_map_arm(&controls->midi_map, command->value);
}

static void forget(ais_controls *controls, const ais_command *command)
{
    ais_live_preset *piece = &controls->playback->piece;
    ais_midi_map_forget(&controls->midi_map, &piece->preset, command->value);
    ais_live_preset_touch(piece);
}

static action *const actions[AIS_PARAM_COUNT] = {
#define AIS_ACTION(id, function, ...) [id] = (function),
#include "piece/actions.def"
};

void ais_controls_init(ais_controls *controls, ais_playback *playback)
{
    controls->playback = playback;
    ais_midi_map_init(&controls->midi_map);
}

void ais_controls_perform(ais_controls *controls, const ais_command *command)
{
    if (ais_params[command->param].group == AIS_GROUP_ACTION) {
        actions[command->param](controls, command);
    } else {
        set(controls, command);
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
                     .is_seeking = playback->seek.is_under_way,
                     .n_locates = playback->n_locates};
    if (ais_playback_host_rules(playback)) {
        grid.bar_line = ais_host_follower_bar_start(&playback->host);
        grid.bar_ticks = ais_meter_ticks(playback->host.time.meter);
    }
    return grid;
}

void ais_controls_submit(ais_controls *controls, ais_command command)
{
    const ais_grid grid = grid_of(controls->playback);
    if (ais_quantizer_submit(&controls->quantizer, &grid, &command)) {
        ais_controls_perform(controls, &command);
    }
}

int64_t ais_controls_due(ais_controls *controls)
{
    if (controls->quantizer.count == 0) {
        return AIS_NEVER;
    }
    const ais_grid grid = grid_of(controls->playback);
    return ais_quantizer_due(&controls->quantizer, &grid);
}

bool ais_controls_perform_due(ais_controls *controls, bool is_row_due)
{
    if (controls->quantizer.count == 0) {
        return false;
    }
    const ais_grid grid = grid_of(controls->playback);
    ais_command command;
    if (!ais_quantizer_take(&controls->quantizer, &grid, is_row_due, &command)) {
        return false;
    }
    ais_controls_perform(controls, &command);
    return true;
}

void ais_controls_replace(ais_controls *controls, const ais_preset *preset, uint32_t serial)
{
    ais_midi_map_reset(&controls->midi_map);
    ais_playback_replace(controls->playback, preset, serial);
}

void ais_controls_merge(ais_controls *controls, ais_preset *edited, uint32_t serial)
{
    ais_midi_map_reset(&controls->midi_map);
    ais_playback_merge(controls->playback, edited, serial);
}
