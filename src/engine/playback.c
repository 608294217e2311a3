#include "engine/playback.h"

bool ais_playback_set_rate(ais_playback *playback, uint32_t rate_hz)
{
    ais_synth *synth = ais_synth_new(rate_hz);
    if (!synth) {
        return false;
    }
    ais_synth_free(playback->output.synth);
    ais_synth_set_sampler(synth, playback->options.sampler);
    playback->output.synth = synth;
    playback->options.rate_hz = rate_hz;
    playback->player.has_changed = true;
    ais_clock_set_rate(&playback->clock, rate_hz);
    return true;
}

bool ais_playback_set_sampler(ais_playback *playback, const ais_sampler *sampler)
{
    const ais_sampler *before = playback->options.sampler;
    playback->options.sampler = sampler;
    if (!ais_playback_set_rate(playback, playback->options.rate_hz)) {
        playback->options.sampler = before;
        return false;
    }
    return true;
}

bool ais_playback_init(ais_playback *playback, const ais_preset *preset,
                       const ais_engine_options *options)
{
    playback->options = *options;
    const bool has_past = !options->has_memory && (!options->is_offline || options->script);
    if ((options->has_journal && !ais_journal_init(&playback->journal)) ||
        (has_past && !ais_past_init(&playback->past)) ||
        (!options->is_offline && !ais_seek_init(&playback->seek)) ||
        (options->has_memory &&
         !ais_change_log_init(&playback->piece.changes, AIS_REMEMBERED_MAX)) ||
        !ais_playback_set_rate(playback, options->rate_hz)) {
        return false;
    }
    if (options->has_memory) {
        ais_memory_init(&playback->memory, &playback->piece, &playback->player);
    }
    playback->is_as_sought = true;
    playback->output.first_end = AIS_NEVER;
    ais_live_preset_replace(&playback->piece, preset);
    ais_player_reset(&playback->player, &playback->piece.preset);
    ais_past_restart(&playback->past, &playback->player, &playback->piece);
    ais_clock_set_tempo(&playback->clock, ais_timeline_tempo(&playback->player.timeline));
    ais_relay_init(&playback->relay, &playback->player, &playback->clock, &playback->output,
                   options->silent_voices);
    playback->relay.manners = options->manners;
    if (options->script) {
        playback->relay.host_tempo = options->script->host_tempo;
        playback->relay.host_meter = options->script->host_meter;
    }
    ais_relay_listen(&playback->relay);
    return true;
}

void ais_playback_destroy(ais_playback *playback)
{
    ais_journal_destroy(&playback->journal);
    ais_seek_destroy(&playback->seek);
    ais_past_destroy(&playback->past);
    ais_change_log_destroy(&playback->piece.changes);
    ais_synth_free(playback->output.synth);
}

void ais_playback_move_script(ais_playback *playback, const ais_script *script)
{
    playback->options.script = script;
}

void ais_playback_copy(ais_playback *playback, const ais_playback *from)
{
    ais_player *player = &playback->player;
    playback->piece.preset = from->piece.preset;
    playback->n_locates = from->n_locates;
    ais_player_copy(player, &from->player, &playback->piece.preset);
    if (from->host.is_following) {
        ais_timeline_set(&player->timeline, ais_params[AIS_PARAM_TEMPO].slot, from->clock.tempo);
    }
    playback->output.time = playback->clock.time =
        (player->timeline.position - player->timeline.meter_position) %
        ais_meter_ticks(player->timeline.meter);
}

void ais_playback_journal(ais_playback *playback, ais_cue cue)
{
    ais_journal_add(&playback->journal, playback->clock.time, cue);
}

static void journal_action(ais_playback *playback, ais_param_id id)
{
    ais_playback_journal(playback, (ais_cue){.command = ais_command_make(id, AIS_ALL_VOICES, 0)});
}

void ais_playback_solo(ais_playback *playback, uint32_t voices, bool is_soloed)
{
    uint32_t *soloed = &playback->player.rules.soloed;
    *soloed = is_soloed ? *soloed | voices : *soloed & ~voices;
}

void ais_playback_diverge(ais_playback *playback)
{
    playback->is_as_sought = false;
}

void ais_playback_converge(ais_playback *playback)
{
    playback->is_as_sought = true;
}

void ais_playback_notice(ais_playback *playback)
{
    ais_player *player = &playback->player;
    const bool has_performer = !playback->options.is_offline || playback->options.script;
    player->rules.is_stepped =
        has_performer && player->timeline.settings.control.keyboard == AIS_KEYBOARD_STEP;
    playback->is_as_sought &= !player->rules.is_stepped || playback->piece.changes.has_presses;
    player->rules.is_silenced = has_performer && ais_keys_are_up(&player->score.keys) &&
                                player->timeline.settings.control.keyboard == AIS_KEYBOARD_GATE;
    if (player->rules.is_silenced) {
        ais_output_release_voices(&playback->output, AIS_ALL_VOICE_BITS);
    }
    ais_player_notice(player);
    ais_relay_update(&playback->relay);
}

void ais_playback_notice_sync(ais_playback *playback)
{
    const ais_player *player = &playback->player;
    const bool sends = ais_playback_is_playing(playback) &&
                       player->timeline.settings.control.send_clock &&
                       !ais_playback_follows_midi_clock(playback) && !playback->options.is_offline;
    ais_event events[AIS_CLOCK_EVENTS_MAX];
    const uint32_t count =
        ais_midi_clock_out_run(&playback->clock_out, sends, player->timeline.position, events);
    for (uint32_t i = 0; i < count; i++) {
        ais_output_emit(&playback->output, events[i]);
    }
    ais_midi_clock_in_rebase(&playback->clock_in, player->timeline.position,
                             ais_output_now(&playback->output));
}

static void set_transport(ais_playback *playback, ais_transport transport)
{
    ais_audition_end(&playback->audition, &playback->output);
    playback->transport = transport;
    playback->relay.is_playing = transport == AIS_TRANSPORT_PLAYING;
    ais_relay_follow_curves(&playback->relay);
}

ais_own_time ais_playback_host_time(const ais_playback *playback)
{
    const bool is_seeking = ais_playback_is_seeking(playback);
    return (ais_own_time){.position =
                              is_seeking ? playback->seek.target : ais_playback_position(playback),
                          .is_seeking = is_seeking,
                          .free_run = ais_playback_settings(playback)->control.free_run,
                          .rate_hz = playback->options.rate_hz};
}

ais_link_own_time ais_playback_link_time(const ais_playback *playback)
{
    const ais_timeline *timeline = &playback->player.timeline;
    const bool has_ended = playback->transport == AIS_TRANSPORT_ENDED;
    return (ais_link_own_time){.is_wanted = timeline->settings.control.sync == AIS_SYNC_LINK,
                               .is_playing = ais_playback_is_playing(playback),
                               .is_waiting = playback->resumes && !has_ended,
                               .is_seeking = ais_playback_is_seeking(playback),
                               .has_ended = has_ended,
                               .position = timeline->position,
                               .bar_line = timeline->meter_position,
                               .bar_ticks = ais_meter_ticks(timeline->meter),
                               .rate_hz = playback->options.rate_hz,
                               .block_frames = playback->output.block_frames};
}

static void start(ais_playback *playback)
{
    playback->resumes = !ais_link_follower_admit_start(&playback->link, &playback->clock,
                                                       ais_playback_link_time(playback));
    if (playback->resumes) {
        return;
    }
    journal_action(playback, AIS_PARAM_PLAY);
    set_transport(playback, AIS_TRANSPORT_PLAYING);
    ais_playback_notice_sync(playback);
    ais_playback_notice(playback);
}

static void halt(ais_playback *playback, ais_transport transport)
{
    set_transport(playback, transport);
    ais_output_release_voices(&playback->output, AIS_ALL_VOICE_BITS);
    ais_relay_send_expression(&playback->relay);
    ais_playback_notice_sync(playback);
}

void ais_playback_stop(ais_playback *playback)
{
    playback->resumes = false;
    ais_midi_clock_in_await(&playback->clock_in, false);
    if (ais_playback_is_playing(playback) || playback->output.n_held > 0 ||
        playback->audition.is_on) {
        journal_action(playback, AIS_PARAM_STOP);
        const bool has_ended = playback->transport == AIS_TRANSPORT_ENDED;
        halt(playback, has_ended ? AIS_TRANSPORT_ENDED : AIS_TRANSPORT_STOPPED);
    }
}

void ais_playback_stop_with_host(ais_playback *playback)
{
    ais_playback_stop(playback);
    set_transport(playback, AIS_TRANSPORT_STOPPED);
}

void ais_playback_end(ais_playback *playback)
{
    ais_audition_end(&playback->audition, &playback->output);
    if (playback->transport != AIS_TRANSPORT_ENDED) {
        playback->player.is_over = true;
        halt(playback, AIS_TRANSPORT_ENDED);
        ais_output_emit(&playback->output, (ais_event){.type = AIS_EVENT_END});
    }
}

void ais_playback_play_event(ais_playback *playback)
{
    ais_player *player = &playback->player;
    ais_thinning_notice_event(&playback->memory.thinning, player);
    ais_player_play(player);
    ais_relay_update(&playback->relay);
    ais_relay_follow_curves(&playback->relay);
    if (playback->is_as_sought && ais_seek_pass(&playback->seek, player, &playback->piece)) {
        ais_thinning_seal(&playback->memory.thinning, player->timeline.position);
    }
}

/// True once the locate has arrived, in a piece that agrees with the host's values.
static bool work_on_locate(ais_playback *playback)
{
    ais_seek *seek = &playback->seek;
    const bool judges = playback->host.time.is_playing && playback->is_hosts_locate;
    while (ais_seek_work(seek, &playback->player, &playback->piece)) {
        if (!ais_memory_arrive(&playback->memory, judges)) {
            return true;
        }
        ais_seek_begin(seek, &playback->player, &playback->piece, seek->target);
    }
    return false;
}

void ais_playback_seek(ais_playback *playback)
{
    if (!ais_playback_is_seeking(playback) || !work_on_locate(playback)) {
        return;
    }
    playback->is_as_sought = !ais_playback_is_going_back(playback);
    ais_relay_listen(&playback->relay);
    ais_playback_notice(playback);
    if (!ais_playback_is_going_back(playback)) {
        ais_past_restart(&playback->past, &playback->player, &playback->piece);
    }
    if (playback->resumes) {
        playback->resumes = false;
        start(playback);
    }
}

/// Stops, to go elsewhere and play on from there.
static void leave(ais_playback *playback, const ais_cue *reason)
{
    const bool resumes = ais_playback_is_playing(playback) || playback->resumes;
    ais_playback_stop(playback);
    if (reason) {
        ais_playback_journal(playback, *reason);
    }
    set_transport(playback, AIS_TRANSPORT_STOPPED);
    playback->resumes = resumes;
    playback->n_locates++;
}

static void prepare_locate(ais_playback *playback, const ais_cue *reason, bool is_hosts)
{
    leave(playback, reason);
    playback->is_hosts_locate = is_hosts;
    if (!ais_memory_is_on(&playback->memory)) {
        ais_live_preset_adopt(&playback->piece);
    }
}

static void locate(ais_playback *playback, int64_t position, const ais_cue *reason, bool is_hosts)
{
    prepare_locate(playback, reason, is_hosts);
    ais_seek_begin(&playback->seek, &playback->player, &playback->piece, position);
    ais_playback_seek(playback);
}

void ais_playback_locate(ais_playback *playback, int64_t position, const ais_cue *reason)
{
    locate(playback, position, reason, false);
}

void ais_playback_locate_with_host(ais_playback *playback, int64_t position)
{
    locate(playback, position, NULL, true);
}

void ais_playback_abandon_locate(ais_playback *playback)
{
    const bool resumes = playback->resumes;
    const ais_cue reason = {.command = ais_command_make(AIS_PARAM_REWIND, AIS_ALL_VOICES, 0)};
    playback->resumes = false;
    ais_playback_locate(playback, 0, &reason);
    playback->resumes = resumes;
}

void ais_playback_cancel_resume(ais_playback *playback)
{
    playback->resumes = false;
}

bool ais_playback_has_section(const ais_playback *playback, int32_t number)
{
    return number <= (int32_t)playback->piece.preset.n_sections;
}

void ais_playback_go_to_section(ais_playback *playback, int32_t number)
{
    if (!ais_playback_has_section(playback, number)) {
        return;
    }
    const ais_cue reason = {.command =
                                ais_command_make(AIS_PARAM_GO_TO_SECTION, AIS_ALL_VOICES, number)};
    prepare_locate(playback, &reason, false);
    ais_seek_begin_section(&playback->seek, &playback->player, &playback->piece, number - 1);
    ais_playback_seek(playback);
}

void ais_playback_loop_section(ais_playback *playback, int32_t number)
{
    playback->looped_section = number;
}

int32_t ais_playback_looped_section(const ais_playback *playback)
{
    const bool is_there = ais_playback_has_section(playback, playback->looped_section);
    return is_there && !ais_playback_host_rules(playback) ? playback->looped_section : 0;
}

bool ais_playback_is_loop_due(const ais_playback *playback)
{
    const ais_player *player = &playback->player;
    return player->timeline.section >= 0 && ais_playback_is_playing(playback) &&
           ais_playback_looped_section(playback) == player->timeline.section + 1 &&
           ais_player_is_section_ending(player);
}

void ais_playback_leave(ais_playback *playback, const ais_cue *reason)
{
    // A take has its own `play`.
    const bool plays = playback->transport == AIS_TRANSPORT_ENDED && !playback->options.script;
    leave(playback, reason);
    playback->resumes |= plays;
}

void ais_playback_go_back(ais_playback *playback, const ais_command *back)
{
    if (!playback->past.moments) {
        return;
    }
    const int64_t target = ais_past_target(&playback->past, &playback->player, back);
    ais_playback_leave(playback, &(ais_cue){.command = *back});
    ais_past_go_back(&playback->past, &playback->seek, &playback->player, &playback->piece, target);
    ais_playback_seek(playback);
}

void ais_playback_retrace(ais_playback *playback)
{
    playback->resumes = playback->transport != AIS_TRANSPORT_STOPPED && playback->host.was_playing;
    playback->resumes |= ais_playback_is_playing(playback);
    playback->is_hosts_locate = false;
    set_transport(playback, AIS_TRANSPORT_STOPPED);
    ais_seek_begin(&playback->seek, &playback->player, &playback->piece,
                   playback->player.timeline.position);
    ais_playback_seek(playback);
}

void ais_playback_play(ais_playback *playback)
{
    if (playback->transport == AIS_TRANSPORT_ENDED) {
        ais_playback_locate(playback, 0, NULL);
    }
    if (ais_playback_is_seeking(playback)) {
        playback->resumes = true;
    } else if (!ais_playback_is_playing(playback)) {
        start(playback);
    }
}

void ais_playback_watch_midi_clock(ais_playback *playback)
{
    if (ais_playback_is_playing(playback) && ais_playback_follows_midi_clock(playback) &&
        ais_midi_clock_in_is_silent(&playback->clock_in, ais_output_now(&playback->output),
                                    playback->options.rate_hz)) {
        ais_playback_stop(playback);
        ais_midi_clock_in_await(&playback->clock_in, true);
    }
}
