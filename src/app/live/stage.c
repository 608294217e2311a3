#include "app/live/stage.h"

#include "app/cli/output.h"
#include "app/live/connections.h"
#include "app/live/font.h"
#include "app/live/link_permit.h"
#include "app/live/pieces.h"
#include "app/live/replay.h"
#include "app/live/rig_connections.h"
#include "app/live/running_order.h"
#include "app/piece/excerpt_flags.h"
#include "os/signals.h"
#include "os/steady_clock.h"
#include "os/terminal.h"
#include "text/review.h"

#include <string.h>

enum {
    FADE_PATIENCE_MS = 1500,
    QUEUE_PATIENCE_MS = 1000,
};

/// Goes to --from by the `locate` action, so that a take holds it as it does any other. A take
/// that is being replayed has its own locates, so it is played up to there.
static ais_status go_to_start(ais_stage *stage, ais_error *err)
{
    ais_survey_request request;
    ais_status status = ais_excerpt_flags_read(stage->piece, &request, err);
    const ais_take *take = stage->piece->take;
    request.is_recorded = take && take->is_recorded;
    request.recorded_from = take ? take->recorded_from : 0;
    if (status != AIS_OK || (request.from.kind == AIS_PLACE_NONE && request.recorded_from == 0)) {
        return status;
    }
    request.wants_only_start = true;
    ais_survey survey;
    status = ais_survey_make(&survey, &request, err);
    if (status != AIS_OK) {
        return status;
    }
    if (take) {
        stage->start_time =
            survey.start.time + ais_max(0, survey.excerpt.from.time - survey.start.lead);
        ais_replay_skip(stage->processor.engine, stage->start_time);
        return AIS_OK;
    }
    const int64_t hundredths = survey.excerpt.from.time * 100 / AIS_TICKS_PER_BEAT;
    ais_command locate = ais_command_make(AIS_PARAM_LOCATE, AIS_ALL_VOICES, (int32_t)hundredths);
    locate.when = AIS_WHEN_NOW;
    if (ais_engine_send(stage->processor.engine, &locate) != AIS_OK) {
        return ais_error_set(err, AIS_ERR_INPUT, "--from is too far into the piece to locate");
    }
    return AIS_OK;
}

static ais_status open_engine(ais_stage *stage, const ais_cli_args *args, bool has_journal,
                              ais_error *err)
{
    if (ais_stage_open_font(stage, ais_cli_value(args, "soundfont"), err) != AIS_OK) {
        return err->status;
    }
    const ais_take *take = stage->piece->take;
    const ais_engine_options options = {.rate_hz = AIS_RATE_MIN,
                                        .is_stopped = ais_cli_has(args, "stopped"),
                                        .has_journal = has_journal,
                                        .script = take ? &take->script : NULL,
                                        .sampler =
                                            ais_font_player_sampler(stage->processor.font_player)};
    stage->processor.engine = ais_engine_new_with(&stage->opening, &options, err);
    if (!stage->processor.engine) {
        return AIS_ERR_MEMORY;
    }
    return ais_running_order_open(stage, err);
}

static bool wants_audio(const ais_cli_args *args, const ais_rig *rig)
{
    const char *name = ais_cli_value(args, "audio-out");
    name = name ? name : ais_rig_get(rig, "audio-out", 0);
    return !name || !ais_device_is_none(name);
}

static ais_status open_recorder(ais_stage *stage, const char *name, ais_error *err)
{
    ais_processor *processor = &stage->processor;
    processor->recorder = ais_recorder_new(processor->engine, &stage->opening, processor->rate_hz,
                                           &stage->notices, err);
    if (!processor->recorder) {
        return err->status;
    }
    return name ? ais_recorder_start(processor->recorder, name, err) : AIS_OK;
}

ais_status ais_stage_open(ais_stage *stage, const ais_cli_args *args, ais_rig_file *rig,
                          uint32_t flags, ais_error *err)
{
    if (!ais_cli_has(args, "verbose")) {
        ais_stderr_reserve();
    }
    ais_audio_out *scanning = ais_audio_out_new(wants_audio(args, &rig->rig), err);
    memset(stage, 0, sizeof *stage); // A literal would be too large for the stack.
    stage->scanning = scanning;
    stage->rig = rig;
    stage->processor.gain = 1;
    stage->processor.has_faded = true;
    ais_notices_init(&stage->notices);
    if (!scanning) {
        return err->status;
    }
    const bool has_window = flags & AIS_STAGE_HAS_WINDOW;
    const char *record = ais_cli_value(args, "record");
    ais_status status = ais_stage_open_pieces(stage, args, has_window, err);
    if (status != AIS_OK) {
        return status;
    }
    const bool can_record = (record || has_window) && !stage->piece->take;
    status = open_engine(stage, args, can_record, err);
    if (status != AIS_OK) {
        return status;
    }
    status = go_to_start(stage, err);
    if (status != AIS_OK) {
        return status;
    }
    status = ais_rig_connections_open(stage, args, has_window, err);
    if (status != AIS_OK) {
        return status;
    }
    if (can_record && open_recorder(stage, record, err) != AIS_OK) {
        return err->status;
    }
    stage->processor.has_faded = false;
    ais_audio_out_run(stage->audio, true);
    return AIS_OK;
}

bool ais_stage_is_over(const ais_snapshot *now)
{
    return now->is_done && now->piece == now->n_pieces && now->piece_waiting == 0;
}

/// A take's changes are not the performer's.
static ais_engine *engine_to_follow(const ais_stage *stage)
{
    return stage->piece->take ? NULL : stage->processor.engine;
}

static void act(const ais_stage *stage, ais_param_id id)
{
    ais_command command = ais_command_make(id, AIS_ALL_VOICES, 0);
    command.when = AIS_WHEN_NOW;
    ais_engine_send(stage->processor.engine, &command);
}

static void fade_out(ais_stage *stage, ais_param_id action)
{
    act(stage, action);
    ais_processor_fade_out(&stage->processor, FADE_PATIENCE_MS * AIS_MS);
    ais_audio_out_run(stage->audio, false);
}

bool ais_stage_close(ais_stage *stage)
{
    ais_processor *processor = &stage->processor;
    ais_audio_status audio = {0};
    if (stage->audio) {
        fade_out(stage, AIS_PARAM_FINISH);
        ais_audio_out_get_status(stage->audio, &audio);
        ais_stage_poll(stage);
        ais_rig_keeper_flush(&stage->keeper, engine_to_follow(stage));
    }
    ais_rig_file_report(stage->rig, &stage->notices);
    ais_audio_out_close(stage->scanning);
    ais_connections_close(stage);
    const bool is_whole = ais_recorder_free(processor->recorder);
    for (ais_notice notice; ais_notices_read(&stage->notices, &notice);) {
        ais_output_note("%s", notice.text);
    }
    if (audio.n_dropouts > 0) {
        ais_output_note("dropouts: %u; a larger --latency or --block may help",
                        (unsigned)audio.n_dropouts);
    }
    ais_engine_free(processor->engine);
    ais_font_player_free(processor->font_player);
    ais_soundfont_free(stage->font);
    ais_running_order_close(stage);
    ais_piece_set_close(&stage->set);
    ais_notices_destroy(&stage->notices);
    return is_whole;
}

void ais_stage_suspend_if_asked(ais_stage *stage)
{
    if (!ais_suspension_has_come()) {
        return;
    }
    ais_snapshot now;
    ais_engine_get_snapshot(stage->processor.engine, &now);
    const bool was_playing = now.transport == AIS_TRANSPORT_PLAYING;
    fade_out(stage, AIS_PARAM_STOP);
    ais_audio_status audio;
    ais_audio_out_get_status(stage->audio, &audio);
    ais_sleep((int64_t)(audio.latency_ms * AIS_MS));
    ais_terminal_leave();

    ais_suspension_pass_on();

    stage->processor.fades = stage->processor.has_faded = false;
    if (was_playing) {
        act(stage, AIS_PARAM_PLAY);
    }
    ais_audio_out_run(stage->audio, true);
}

void ais_stage_command(ais_stage *stage, const char *line)
{
    static ais_commands commands;
    ais_error err;
    if (ais_commands_read(line, &commands, &err) != AIS_OK) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT, "%s", err.message);
        return;
    }
    static ais_pending pending;
    const ais_read_note note = ais_commands_review(&commands, stage->processor.engine, &pending);
    if (note.text[0]) {
        ais_notices_add(&stage->notices, AIS_NOTICE_INFO, "%s", note.text);
    }
    // A script can outrun the audio thread: wait for room.
    const int64_t limit = ais_now() + QUEUE_PATIENCE_MS * AIS_MS;
    for (uint32_t i = 0; i < commands.count; i++) {
        while (ais_engine_send(stage->processor.engine, &commands.items[i]) == AIS_ERR_FULL) {
            if (ais_now() > limit) {
                ais_notices_add(&stage->notices, AIS_NOTICE_FAULT,
                                "dropped '%.40s', since too many commands are waiting", line);
                return;
            }
            ais_sleep(AIS_MS);
        }
    }
}

static void tell_loss(ais_stage *stage, uint32_t *told, uint32_t count, const char *what)
{
    if (count != *told) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT, "%s: %u so far", what, (unsigned)count);
        *told = count;
        stage->told_at = ais_now();
    }
}

static void tell_losses(ais_stage *stage)
{
    ais_snapshot now;
    ais_engine_get_snapshot(stage->processor.engine, &now);
    tell_loss(stage, &stage->told.n_notes, now.losses.n_notes,
              "notes left out, since too many fell at once");
    tell_loss(stage, &stage->told.n_commands, now.losses.n_commands,
              "commands dropped, since their queue or the piece's lists were full");
    tell_loss(stage, &stage->told.n_early, now.losses.n_early,
              "commands that came early, since too many waited for their beat, bar or row");
}

static void tell_font_gaps(ais_stage *stage)
{
    for (ais_error err; ais_font_player_check(stage->processor.font_player, &err) != AIS_OK;) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT,
                        "playing a built-in instrument, since %s", err.message);
    }
    for (ais_error warning; ais_font_player_warn(stage->processor.font_player, &warning);) {
        ais_notices_add(&stage->notices, AIS_NOTICE_INFO, "%s", warning.message);
    }
}

/// The engine does not publish its preset while that is being read, so the last block may not have.
static void wait_for_block(const ais_stage *stage)
{
    ais_snapshot now;
    ais_engine_get_snapshot(stage->processor.engine, &now);
    const uint64_t frames = now.frames;
    const int64_t limit = ais_now() + QUEUE_PATIENCE_MS * AIS_MS;
    while (now.frames == frames && !stage->processor.fades && ais_now() < limit) {
        ais_sleep(AIS_MS);
        ais_engine_get_snapshot(stage->processor.engine, &now);
    }
}

void ais_stage_poll(ais_stage *stage)
{
    tell_font_gaps(stage);
    if (ais_now() - stage->told_at > AIS_SECOND || stage->processor.fades) {
        tell_losses(stage);
    }
    ais_stage_poll_pieces(stage);
    ais_link_permit_poll(stage);
    ais_rig_keeper_poll(&stage->keeper, engine_to_follow(stage));
    ais_rig_file_report(stage->rig, &stage->notices);
    const bool may_save = ais_now() - stage->saved_at > AIS_SECOND || stage->processor.fades;
    if (may_save && atomic_exchange(&stage->processor.must_save, false)) {
        stage->saved_at = ais_now();
        wait_for_block(stage);
        ais_stage_save_piece(stage);
    }
}
