#include "engine/midi_in.h"

#include "piece/midi_status.h"

enum {
    MIDDLE_C = 60,
    ALL_SOUND_OFF = 120,
    RESET_CONTROLLERS = 121,
    ALL_NOTES_OFF = 123, ///< The mode messages after it end all notes too.
    ECHO_MS = 500,       ///< How long a message of ours may take to come back.
};

bool ais_midi_in_add(ais_midi_in *in, uint32_t frame, const uint8_t message[3])
{
    if (in->count == AIS_MIDI_IN_MAX) {
        in->n_dropped++;
        return false;
    }
    const uint32_t kind = message[0] & 0xF0U;
    const uint8_t last =
        kind == AIS_MIDI_PROGRAM_CHANGE || kind == AIS_MIDI_CHANNEL_PRESSURE ? 0 : message[2];
    in->messages[in->count++] =
        (struct ais_midi_message){frame, {message[0], message[1] & 0x7F, last & 0x7F}};
    return true;
}

/// Plays up to each pulse that has come, and what falls on it, all in the present frame.
static void play_pulses(ais_scheduler *scheduler)
{
    ais_playback *playback = scheduler->playback;
    int64_t position = 0;
    while (ais_playback_is_playing(playback) &&
           ais_midi_clock_in_take_pulse(&playback->clock_in, &position)) {
        const uint32_t frame = playback->output.frame;
        ais_clock_pin(&playback->clock, position + 1 - ais_playback_position(playback), frame);
        ais_scheduler_play_until(scheduler, frame);
    }
}

static void receive_clock(ais_scheduler *scheduler, const uint8_t message[3])
{
    ais_playback *playback = scheduler->playback;
    const ais_midi_clock_context context = {
        .frame = ais_output_now(&playback->output),
        .rate_hz = playback->options.rate_hz,
        .tempo = ais_timeline_tempo(&playback->player.timeline),
        .is_running = ais_playback_is_playing(playback) || playback->resumes,
        .is_seeking = ais_playback_is_seeking(playback),
        .has_ended = playback->transport == AIS_TRANSPORT_ENDED,
    };
    const ais_midi_clock_reply reply =
        ais_midi_clock_in_read(&playback->clock_in, message, context);
    if (reply.tempo > 0) {
        ais_controls_perform_value(scheduler->controls, AIS_PARAM_TEMPO, reply.tempo);
    }
    if (reply.request.stops) {
        ais_playback_stop(playback);
    }
    if (reply.request.locates) {
        const int64_t hundredths = reply.request.position * 100 / AIS_TICKS_PER_BEAT;
        ais_controls_perform_value(scheduler->controls, AIS_PARAM_LOCATE, (int32_t)hundredths);
    }
    if (reply.request.plays) {
        ais_playback_play(playback);
    }
    if (reply.is_pulse) {
        play_pulses(scheduler);
    }
}

static void submit(ais_controls *controls, ais_param_id id, int32_t value)
{
    ais_command command = ais_command_make(id, AIS_ALL_VOICES, value);
    command.sender = AIS_FROM_MIDI;
    if (ais_command_is_valid(&command)) {
        ais_controls_submit(controls, command);
    }
}

static ais_control_change change_of(const ais_controls *controls, ais_source source,
                                    const uint8_t message[3])
{
    const ais_playback *playback = controls->playback;
    return (ais_control_change){
        .source = source,
        .channel = (uint8_t)((message[0] & 0x0F) + 1),
        .number = message[1],
        .value = message[2],
        .time_ms = ais_output_now(&playback->output) * 1000 / playback->options.rate_hz,
        .has_waiting = controls->quantizer.count > 0,
    };
}

/// Returns false if nothing is mapped to the controller or note.
static bool use_mappings(ais_controls *controls, ais_control_change change)
{
    const ais_preset *preset = &controls->playback->piece.preset;
    const ais_settings *settings = ais_playback_settings(controls->playback);
    for (ais_command command;
         ais_midi_map_next(&controls->midi_map, preset, settings, &change, &command);) {
        command.sender = AIS_FROM_MIDI;
        ais_controls_submit(controls, command);
    }
    return change.is_mapped;
}

/// Returns false if neither MIDI learn nor a mapping takes the message.
static bool learn_or_map(ais_controls *controls, ais_source source, const uint8_t message[3])
{
    ais_playback *playback = controls->playback;
    const ais_control_change change = change_of(controls, source, message);
    const ais_learning learning = ais_midi_map_learn(&controls->midi_map, &playback->piece.preset,
                                                     ais_playback_settings(playback), &change);
    if (learning.has_edited) {
        ais_live_preset_touch(&playback->piece);
    }
    return learning.takes_change || use_mappings(controls, change);
}

/// Tells the piece of a key, unless it knows: a host repeats the notes that are held where it
/// starts.
static void tell_key(ais_controls *controls, uint8_t key, bool is_down, bool has_moved)
{
    const ais_playback *playback = controls->playback;
    const bool is_news = ais_playback_is_seeking(playback)
                             ? has_moved
                             : ais_keys_have(&playback->player.score.keys, key) != is_down;
    // What a locate held back may not have reached the piece yet.
    if (is_news || (has_moved && controls->quantizer.count > 0)) {
        submit(controls, is_down ? AIS_PARAM_KEY_DOWN : AIS_PARAM_KEY_UP, key);
    }
}

static void move_key(ais_midi_in *in, ais_controls *controls, uint8_t key, bool is_down)
{
    const bool has_moved = ais_keys_have(&in->keys, key) != is_down;
    ais_keys_set(&in->keys, key, is_down);
    tell_key(controls, key, is_down, has_moved);
}

/// Whether a take, or changes that were played here before, may yet let a key up.
static bool is_replaying(const ais_playback *playback)
{
    return playback->options.script || ais_change_log_next(&playback->piece.changes) ||
           ais_past_due(&playback->past) != AIS_NEVER;
}

/// A locate brings the keys that were down at that place. Those that a hand holds are put down
/// again at once, and the others let up as soon as nothing else is going to.
static void renew_keys(ais_midi_in *in, ais_controls *controls)
{
    const ais_playback *playback = controls->playback;
    if (ais_playback_is_seeking(playback)) {
        return;
    }
    const bool has_arrived = in->n_locates != playback->n_locates;
    in->n_locates = playback->n_locates;
    for (uint8_t key = 0; has_arrived && key < (uint8_t)AIS_KEYBOARD_KEYS; key++) {
        if (ais_keys_have(&in->keys, key)) {
            tell_key(controls, key, true, false);
        }
    }
    in->may_have_stale_keys |= has_arrived;
    if (!in->may_have_stale_keys || is_replaying(playback)) {
        return;
    }
    in->may_have_stale_keys = false;
    for (uint8_t key = 0; key < (uint8_t)AIS_KEYBOARD_KEYS; key++) {
        tell_key(controls, key, ais_keys_have(&in->keys, key), false);
    }
}

static void press_key(ais_midi_in *in, ais_controls *controls, uint8_t key, uint8_t velocity)
{
    switch (ais_playback_settings(controls->playback)->control.keyboard) {
    case AIS_KEYBOARD_TRANSPOSE:
        submit(controls, AIS_PARAM_TRANSPOSE, key - MIDDLE_C);
        break;
    case AIS_KEYBOARD_STEP:
        submit(controls, AIS_PARAM_PRESS, 128 * key + velocity);
        break;
    case AIS_KEYBOARD_CHORD:
    case AIS_KEYBOARD_GATE:
        move_key(in, controls, key, true);
        break;
    default:
        break;
    }
}

static void lift_key(ais_midi_in *in, ais_controls *controls, uint8_t key)
{
    move_key(in, controls, key, false);
    if (ais_playback_settings(controls->playback)->control.keyboard == AIS_KEYBOARD_STEP) {
        submit(controls, AIS_PARAM_LIFT, key);
    }
}

static void lift_all(ais_midi_in *in, ais_controls *controls)
{
    for (uint8_t key = 0; key < (uint8_t)AIS_KEYBOARD_KEYS; key++) {
        move_key(in, controls, key, false);
        if (ais_output_is_holding(&controls->playback->output, key)) {
            submit(controls, AIS_PARAM_LIFT, key);
        }
    }
}

/// Lets go of what a channel's pedals hold, here and in the next instrument.
static void reset_controllers(ais_controls *controls, uint8_t status)
{
    const uint8_t channel = status & 0x0F;
    for (uint32_t pedal = 0; pedal < AIS_PEDAL_COUNT; pedal++) {
        if (ais_midi_map_is_pedal_down(&controls->midi_map, channel + 1, pedal)) {
            const uint8_t lift[] = {status, (uint8_t)(AIS_FIRST_PEDAL + pedal), 0};
            use_mappings(controls, change_of(controls, AIS_SOURCE_CC, lift));
        }
    }
    ais_thru_reset_channel(&controls->thru, &controls->playback->output, channel);
}

static bool is_thru_on(const ais_playback *playback)
{
    return ais_playback_settings(playback)->control.midi_thru;
}

static void pass_on(ais_controls *controls, const uint8_t message[3])
{
    if (is_thru_on(controls->playback)) {
        ais_thru_pass(&controls->thru, &controls->playback->output, message);
    }
}

static void receive_control(ais_midi_in *in, ais_controls *controls, const uint8_t message[3])
{
    if (learn_or_map(controls, AIS_SOURCE_CC, message)) {
        return;
    }
    if (message[1] == ALL_SOUND_OFF || message[1] >= ALL_NOTES_OFF) {
        lift_all(in, controls);
    } else if (message[1] == RESET_CONTROLLERS) {
        reset_controllers(controls, message[0]);
    }
    pass_on(controls, message);
}

static void receive_on_channel(ais_midi_in *in, ais_controls *controls, const uint8_t message[3])
{
    const uint32_t kind = message[0] & 0xF0U;
    const bool is_heard = ais_midi_map_listens(ais_playback_settings(controls->playback),
                                               (uint8_t)((message[0] & 0x0F) + 1));
    if (kind == AIS_MIDI_NOTE_OFF || (kind == AIS_MIDI_NOTE_ON && message[2] == 0)) {
        lift_key(in, controls, message[1]); // On any channel, lest a change of it strand a note.
    } else if (kind == AIS_MIDI_NOTE_ON) {
        if (!learn_or_map(controls, AIS_SOURCE_NOTE, message) && is_heard) {
            press_key(in, controls, message[1], message[2]);
        }
    } else if (kind == AIS_MIDI_CONTROL_CHANGE) {
        receive_control(in, controls, message);
    } else if (kind == AIS_MIDI_PROGRAM_CHANGE && is_heard) {
        submit(controls, AIS_PARAM_SCENE, message[1] + 1);
    } else {
        pass_on(controls, message);
    }
}

static void receive(ais_midi_in *in, ais_scheduler *scheduler, const uint8_t message[3])
{
    ais_controls *controls = scheduler->controls;
    ais_playback *playback = scheduler->playback;
    if (message[0] >= AIS_MIDI_SYSTEM) {
        if (ais_playback_follows_midi_clock(playback)) {
            receive_clock(scheduler, message);
        }
        return;
    }
    if (!ais_echo_is_ours(&in->echo, message, ais_output_now(&playback->output))) {
        receive_on_channel(in, controls, message);
    }
    // A pedal never sticks, even if its release was taken for an echo or has found a mapping.
    if (ais_thru_lifts_pedal(&controls->thru, message)) {
        ais_thru_pass(&controls->thru, &playback->output, message);
    }
}

void ais_midi_in_play(ais_midi_in *in, ais_scheduler *scheduler)
{
    ais_output *output = &scheduler->playback->output;
    for (uint32_t i = 0; i < in->count; i++) {
        ais_scheduler_play_until(scheduler,
                                 (uint32_t)ais_min(in->messages[i].frame, output->block_frames));
        receive(in, scheduler, in->messages[i].bytes);
    }
    in->count = 0;
    renew_keys(in, scheduler->controls);
    if (!is_thru_on(scheduler->playback)) {
        ais_thru_let_go(&scheduler->controls->thru, output);
    }
}

void ais_midi_in_expect_echoes(ais_midi_in *in, const ais_output *output, uint32_t rate_hz)
{
    const uint64_t expiry = ais_output_now(output) + rate_hz * ECHO_MS / 1000;
    for (uint32_t i = 0; i < output->n_events; i++) {
        const ais_event *event = &output->events[i];
        const bool is_passed = event->type == AIS_EVENT_THRU;
        if (is_passed || event->type == AIS_EVENT_NOTE_ON || event->type == AIS_EVENT_PROGRAM ||
            event->type == AIS_EVENT_CONTROL) {
            uint8_t message[3];
            ais_event_to_midi(event, message);
            ais_echo_expect(&in->echo, message, expiry, is_passed);
        }
    }
}
