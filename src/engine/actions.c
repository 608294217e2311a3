#include "engine/actions.h"

#include "piece/freeze.h"
#include "piece/knob.h"
#include "piece/perform.h"

typedef void action(ais_controls *controls, const ais_command *command);

static void journal(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    ais_playback_diverge(playback);
    if (controls->is_repeating) {
        return;
    }
    ais_playback_journal(playback, (ais_cue){.command = *command});
    if (ais_past_add(&playback->past, &playback->player, command) &&
        playback->past.changes.has_presses) {
        ais_output_release_holder(&playback->output, AIS_BY_NOBODY); // Their lifts will not come.
    }
}

/// A turn that could meet a later stop is kept as the values that it gave, since a turn in a take
/// keeps to the sweep. So is one that may have set out from a curve, which is not read unheard.
static void journal_change(ais_controls *controls, const ais_command *command, bool had_curves)
{
    const ais_playback *playback = controls->playback;
    const ais_param *param = &ais_params[command->param];
    const bool has_later_stops = ais_knob_stops(param) != ais_knob_swept_stops(param);
    if (!command->is_turn || !(has_later_stops || had_curves)) {
        journal(controls, command);
        return;
    }
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const ais_command result = ais_command_make(
            command->param, v, ais_param_get(param, ais_playback_settings(playback), v));
        journal(controls, &result);
    }
}

static void set(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    const ais_voice_range voices = ais_param_voices(&ais_params[command->param], command->voice);
    if (voices.first == voices.end) {
        return;
    }
    const bool had_curves = playback->player.timeline.automation.n_lanes > 0;
    if (!ais_live_preset_set(&playback->piece, &playback->player, command)) {
        controls->n_dropped++;
        if (!command->is_curve) { // A curve runs all the same, though the piece cannot keep it.
            return;
        }
    }
    journal_change(controls, command, had_curves);
    if (command->param == AIS_PARAM_SYNC || command->param == AIS_PARAM_SEND_CLOCK) {
        ais_playback_notice_sync(playback);
    }
    if (command->param == AIS_PARAM_KEYBOARD) { // No key is left to lift what it pressed.
        ais_output_release_holder(&playback->output, AIS_BY_NOBODY);
    }
    ais_playback_notice(playback);
}

// The transport. A host that is in charge of it overrules these.

/// A take's own start is on time already.
static bool waits_for_pulse(ais_playback *playback)
{
    const bool is_at_top = playback->transport == AIS_TRANSPORT_ENDED;
    return !playback->options.script &&
           ais_midi_clock_out_delay_start(&playback->clock_out, playback->clock.time,
                                          is_at_top ? 0 : ais_playback_position(playback));
}

static void play(ais_controls *controls, const ais_command *command)
{
    (void)command;
    if (!ais_playback_host_rules(controls->playback) && !waits_for_pulse(controls->playback)) {
        ais_playback_play(controls->playback);
    }
}

static void stop(ais_controls *controls, const ais_command *command)
{
    (void)command;
    if (!ais_playback_host_rules(controls->playback)) {
        ais_midi_clock_out_end_wait(&controls->playback->clock_out);
        ais_playback_stop(controls->playback);
    }
}

static void play_or_stop(ais_controls *controls, const ais_command *command)
{
    const ais_playback *playback = controls->playback;
    if (ais_playback_is_playing(playback) || playback->clock_out.awaits_start ||
        playback->resumes) {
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

static void go_to_section(ais_controls *controls, const ais_command *command)
{
    if (!ais_playback_host_rules(controls->playback)) {
        ais_playback_go_to_section(controls->playback, command->value);
    }
}

static void loop_section(ais_controls *controls, const ais_command *command)
{
    ais_playback_loop_section(controls->playback, command->value);
}

static void go_back(ais_controls *controls, const ais_command *command)
{
    if (!ais_playback_host_rules(controls->playback)) {
        ais_playback_go_back(controls->playback, command);
    }
}

bool ais_action_moves(const ais_controls *controls, const ais_command *command)
{
    if (ais_command_changes_piece(command)) {
        ais_set_cursor trial = controls->set_cursor;
        return ais_set_cursor_move(&trial, command);
    }
    if (command->param == AIS_PARAM_GO_TO_SECTION) {
        return ais_playback_has_section(controls->playback, command->value);
    }
    return command->param == AIS_PARAM_LOCATE || command->param == AIS_PARAM_REWIND;
}

void ais_action_begin_piece(ais_controls *controls, const ais_preset *piece, uint32_t place)
{
    ais_midi_map_reset(&controls->midi_map);
    ais_loader_begin(controls->playback, piece, place);
}

static void begin_piece(ais_controls *controls, const ais_command *command)
{
    ais_set_cursor *cursor = &controls->set_cursor;
    if (ais_set_cursor_move(cursor, command)) {
        ais_action_begin_piece(controls, ais_set_cursor_piece(cursor), cursor->place);
    }
}

static void finish(ais_controls *controls, const ais_command *command)
{
    journal(controls, command);
    ais_midi_clock_out_end_wait(&controls->playback->clock_out);
    ais_playback_end(controls->playback);
}

static void panic(ais_controls *controls, const ais_command *command)
{
    journal(controls, command);
    ais_audition_end(&controls->playback->audition, &controls->playback->output);
    ais_thru_let_go(&controls->thru, &controls->playback->output);
    ais_output_panic(&controls->playback->output);
}

static void audition(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    if (!ais_playback_is_playing(playback) && !ais_playback_is_seeking(playback)) {
        ais_playback_journal(playback, (ais_cue){.command = *command});
        ais_audition_toggle(&playback->audition, &playback->relay, command->value);
    }
}

static void solo(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    const uint32_t voices = command->value == 0 ? AIS_ALL_VOICE_BITS : 1U << (command->value - 1);
    ais_playback_solo(playback, voices, command->param == AIS_PARAM_SOLO);
    journal(controls, command);
    ais_playback_notice(playback);
}

// The piece.

static void alter_piece(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    journal(controls, command);
    ais_perform(&playback->piece, &playback->player, command);
    ais_playback_notice(playback);
}

static void freeze(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    const ais_freeze_result result =
        ais_freeze(&playback->piece, &playback->player, (uint32_t)command->value);
    controls->n_dropped += result == AIS_FREEZE_NO_ROOM;
    if (result == AIS_FREEZE_DONE) {
        journal(controls, command);
        ais_playback_notice(playback);
    }
}

static void clear_memory(ais_controls *controls, const ais_command *command)
{
    (void)command;
    if (ais_memory_is_on(&controls->playback->memory)) {
        ais_memory_clear(&controls->playback->memory);
        ais_playback_retrace(controls->playback);
    }
}

// These reach the journal as the values that they come to.

static void set_resolved(ais_controls *controls, const ais_command *command)
{
    const ais_command plain = ais_perform_resolve(&controls->playback->player, command);
    set(controls, &plain);
}

static void tap(ais_controls *controls, const ais_command *command)
{
    (void)command;
    const ais_playback *playback = controls->playback;
    const int32_t tempo =
        ais_tap_add(&controls->tap, ais_output_now(&playback->output), playback->options.rate_hz);
    if (tempo > 0) {
        const ais_command plain = ais_command_make(AIS_PARAM_TEMPO, AIS_ALL_VOICES, tempo);
        set(controls, &plain);
    }
}

// Scenes, the stepping keyboard, and mappings.

static void keep_scene(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    const ais_command keep = ais_command_make(AIS_PARAM_KEEP_SCENE, AIS_ALL_VOICES, command->value);
    journal(controls, &keep);
    controls->n_dropped +=
        !ais_live_preset_store_loop(&playback->piece, &playback->player, command->value);
    ais_playback_notice(playback);
}

/// In a take, a scene holds a locked loop only if it says `keep-scene`.
static void store_scene(ais_controls *controls, const ais_command *command)
{
    ais_playback *playback = controls->playback;
    if (ais_playback_settings(playback)->score.lock && !playback->options.script) {
        keep_scene(controls, command);
        return;
    }
    journal(controls, command);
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
    if (playback->player.rules.is_stepped && command->value % 128 > 0) {
        journal(controls, command);
        playback->relay.holder = (int16_t)(command->value / 128);
        ais_perform(&playback->piece, &playback->player, command);
        playback->relay.holder = AIS_BY_NOBODY;
        ais_relay_update(&playback->relay);
    }
}

static void lift(ais_controls *controls, const ais_command *command)
{
    journal(controls, command);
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

void ais_action_carry_out(ais_controls *controls, const ais_command *command)
{
    if (ais_params[command->param].group == AIS_GROUP_ACTION) {
        actions[command->param](controls, command);
    } else {
        set(controls, command);
    }
}
