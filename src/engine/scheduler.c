#include "engine/scheduler.h"

#include "engine/actions.h"

static void fetch_cue(ais_scheduler *scheduler)
{
    const ais_engine_options *options = &scheduler->playback->options;
    ais_cue *cue = &scheduler->next_cue;
    const bool is_cut = options->end_time > 0;
    if (is_cut && cue->time == options->end_time) { // That was the `finish`.
        scheduler->has_next_cue = false;
        return;
    }
    scheduler->has_next_cue =
        options->script && ais_cue_list_next(&options->script->cues, &scheduler->cursor, cue);
    if (is_cut && (!scheduler->has_next_cue || cue->time >= options->end_time)) {
        *cue = (ais_cue){.time = options->end_time,
                         .command = ais_command_make(AIS_PARAM_FINISH, AIS_ALL_VOICES, 0)};
        scheduler->has_next_cue = true;
    }
}

bool ais_scheduler_init(ais_scheduler *scheduler, ais_controls *controls)
{
    const ais_script *script = controls->playback->options.script;
    *scheduler = (ais_scheduler){.playback = controls->playback,
                                 .controls = controls,
                                 .edited = script ? ais_preset_new() : NULL};
    fetch_cue(scheduler);
    return !script || scheduler->edited;
}

void ais_scheduler_destroy(ais_scheduler *scheduler)
{
    ais_preset_free(scheduler->edited);
}

bool ais_scheduler_is_done(const ais_scheduler *scheduler)
{
    const ais_playback *playback = scheduler->playback;
    return playback->transport == AIS_TRANSPORT_ENDED && !playback->audition.is_on &&
           !scheduler->has_next_cue &&
           (!playback->output.left || ais_synth_is_silent(playback->output.synth));
}

static const ais_cue *next_cue(const ais_scheduler *scheduler)
{
    return scheduler->has_next_cue ? &scheduler->next_cue : NULL;
}

static void play_cue(ais_scheduler *scheduler, const ais_cue *cue)
{
    const ais_script *script = scheduler->playback->options.script;
    switch (cue->kind) {
    case AIS_CUE_COMMAND:
        ais_controls_perform(scheduler->controls, &cue->command);
        break;
    case AIS_CUE_LOAD:
        ais_controls_replace(
            scheduler->controls,
            (ais_replacement){.preset = script->presets[cue->preset], .serial = cue->preset});
        break;
    case AIS_CUE_BEGIN:
        ais_action_begin_piece(scheduler->controls, script->presets[cue->preset], cue->preset);
        break;
    case AIS_CUE_MERGE:
        *scheduler->edited = *script->presets[cue->preset];
        ais_controls_merge(scheduler->controls, scheduler->edited, cue->preset);
        break;
    }
}

/// A piece that has run out lets its notes end as written. A duration cuts them.
static bool is_end_due(const ais_playback *playback)
{
    const ais_player *player = &playback->player;
    return player->is_over && (playback->output.first_end == AIS_NEVER ||
                               ais_player_cut_off(player) <= player->timeline.position);
}

static int64_t next_pulse_out(const ais_playback *playback)
{
    return playback->clock_out.is_sending ? playback->clock_out.next_pulse : AIS_NEVER;
}

/// The time of the next pulse to send while stopped, or AIS_NEVER.
static int64_t next_idle_pulse(const ais_playback *playback)
{
    const ais_control_settings *control = &ais_playback_settings(playback)->control;
    if (!control->clock_while_stopped || !control->send_clock || playback->options.is_offline ||
        ais_playback_is_playing(playback) || ais_playback_follows_midi_clock(playback)) {
        return AIS_NEVER;
    }
    return ais_max(playback->clock_out.idle_time, playback->clock.time);
}

/// The time of a start that waits to fall in with those pulses, or AIS_NEVER.
static int64_t delayed_start(const ais_playback *playback)
{
    return playback->clock_out.awaits_start ? playback->clock_out.start_time : AIS_NEVER;
}

static void send_pulse(ais_playback *playback)
{
    ais_event events[AIS_CLOCK_EVENTS_MAX];
    const uint32_t count =
        ais_midi_clock_out_pulse(&playback->clock_out, playback->clock.time, events);
    for (uint32_t i = 0; i < count; i++) {
        ais_output_emit(&playback->output, events[i]);
    }
}

/// The time of the next thing to do.
static int64_t next_due(const ais_scheduler *scheduler)
{
    const ais_playback *playback = scheduler->playback;
    const ais_player *player = &playback->player;
    int64_t position = ais_controls_due(scheduler->controls);
    if (ais_playback_is_playing(playback)) {
        position = ais_min(position, is_end_due(playback) ? player->timeline.position
                                                          : ais_player_due(player));
        position = ais_min(position, next_pulse_out(playback));
    }
    int64_t time =
        ais_max(position - player->timeline.position + playback->clock.time, scheduler->after_end);
    time = ais_min(time, playback->output.first_end);
    time = ais_min(time, ais_audition_due(&playback->audition));
    time = ais_min(time, ais_expression_due(&playback->relay.expression));
    time = ais_min(time, ais_min(next_idle_pulse(playback), delayed_start(playback)));
    const ais_cue *cue = next_cue(scheduler);
    return cue ? ais_min(time, cue->time) : time;
}

/// Call it before the music goes on, so that a start that is taken back at once is never told.
static void tell_bar_lines(ais_scheduler *scheduler)
{
    ais_playback *playback = scheduler->playback;
    const ais_timeline *timeline = &playback->player.timeline;
    if (!playback->options.has_journal && !playback->options.tells_bar_lines) {
        return;
    }
    const int64_t since_meter = timeline->position - timeline->meter_position;
    const int64_t line = playback->clock.time - since_meter;
    const int32_t meter = ais_playback_is_playing(playback) ? timeline->meter : 0;
    if (meter == scheduler->told_meter && (meter == 0 || line == scheduler->told_line)) {
        return;
    }
    scheduler->told_meter = meter;
    scheduler->told_line = line;
    ais_output_emit(&playback->output,
                    (ais_event){.type = AIS_EVENT_BAR_LINES,
                                .value = meter,
                                .written = -(since_meter % ais_meter_ticks(timeline->meter))});
}

/// Does one thing that is due now. Commands come first, so that a take replays in the same order.
static void play_one(ais_scheduler *scheduler)
{
    ais_playback *playback = scheduler->playback;
    ais_player *player = &playback->player;
    const int64_t now = playback->clock.time;
    const ais_cue *cue = next_cue(scheduler);
    if (cue && cue->time <= now) {
        play_cue(scheduler, cue);
        fetch_cue(scheduler);
        return;
    }
    if (now >= scheduler->after_end &&
        ais_controls_perform_due(scheduler->controls,
                                 ais_score_is_row_due(&player->score, player->timeline.position))) {
        return;
    }
    if (playback->output.first_end <= now) {
        ais_output_release_due(&playback->output);
    } else if (ais_expression_due(&playback->relay.expression) <= now) {
        ais_relay_send_expression(&playback->relay);
    } else if (delayed_start(playback) <= now) {
        ais_playback_play(playback);
        ais_midi_clock_out_end_wait(&playback->clock_out);
    } else if (ais_audition_due(&playback->audition) <= now) {
        ais_audition_play(&playback->audition, &playback->relay);
    } else if (ais_playback_is_loop_due(playback)) {
        ais_playback_go_to_section(playback, playback->looped_section);
    } else if (ais_playback_is_playing(playback) && is_end_due(playback)) {
        ais_playback_end(playback);
        scheduler->after_end = now + 1;
    } else if (next_pulse_out(playback) <= player->timeline.position ||
               next_idle_pulse(playback) <= now) {
        send_pulse(playback);
    } else {
        tell_bar_lines(scheduler);
        ais_playback_play_event(playback);
    }
}

/// The time of the MIDI clock pulse that the music may not pass until it has come, or AIS_NEVER.
static int64_t awaited_pulse(const ais_playback *playback)
{
    if (!ais_playback_is_playing(playback) || !ais_playback_follows_midi_clock(playback)) {
        return AIS_NEVER;
    }
    return playback->clock.time +
           ais_max(playback->clock_in.next_pulse - ais_playback_position(playback), 0);
}

/// These are what a performer's long locate leaves in a take while it is still under way.
static bool cuts_into_locate(const ais_cue *cue)
{
    return cue->kind == AIS_CUE_COMMAND &&
           (cue->command.param == AIS_PARAM_PANIC || cue->command.param == AIS_PARAM_REWIND);
}

/// The time at which a take stands still until its locate has arrived, or AIS_NEVER. A locate may
/// take longer than it did when it was recorded, and in a render it takes no time at all.
static int64_t awaited_arrival(const ais_scheduler *scheduler)
{
    const ais_playback *playback = scheduler->playback;
    const ais_cue *cue = next_cue(scheduler);
    if (!cue || !ais_playback_is_seeking(playback)) {
        return AIS_NEVER;
    }
    if (playback->resumes) { // The take counts the time from here on as music.
        return playback->clock.time;
    }
    if (cuts_into_locate(cue) && !ais_playback_is_going_back(playback)) {
        return AIS_NEVER;
    }
    return ais_max(cue->time, playback->clock.time);
}

/// The first time that is not to be played yet: that of `frame`, or of something that is awaited.
static int64_t time_limit(const ais_scheduler *scheduler, uint32_t frame)
{
    const ais_playback *playback = scheduler->playback;
    const int64_t awaited = ais_min(awaited_pulse(playback), awaited_arrival(scheduler));
    return ais_min(ais_clock_time_at(&playback->clock, frame), awaited);
}

/// Past the end of the piece, the position goes on only with a host's.
static void move_to(ais_playback *playback, int64_t time)
{
    const int64_t ticks = time - playback->clock.time;
    if (ais_playback_is_playing(playback) ||
        (playback->transport == AIS_TRANSPORT_ENDED && ais_playback_host_rules(playback))) {
        playback->player.timeline.position += ticks;
    }
    ais_clock_advance(&playback->clock, ticks);
    playback->output.time = time;
}

void ais_scheduler_play_until(ais_scheduler *scheduler, uint32_t frame)
{
    ais_playback *playback = scheduler->playback;
    for (;;) {
        const int64_t limit = time_limit(scheduler, frame);
        const int64_t due = next_due(scheduler);
        if (ais_min(due, limit) > playback->clock.time) {
            tell_bar_lines(scheduler);
        }
        move_to(playback, ais_min(due, limit));
        if (due >= limit) {
            break;
        }
        ais_output_move_to(&playback->output, ais_clock_frame(&playback->clock));
        play_one(scheduler);
    }
    if (ais_clock_frame(&playback->clock) < frame) { // It waits for a pulse or a locate.
        ais_clock_pin(&playback->clock, 0, frame);
    }
    ais_output_move_to(&playback->output, frame);
}
