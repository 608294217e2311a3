#include "io/export/render.h"

#include "io/export/pass.h"
#include "io/format/path.h"
#include "os/thread.h"

#include <stdatomic.h>
#include <stdlib.h>

enum {
    N_LANES = 1 + AIS_VOICE_COUNT,
    LONGEST_TAIL_SECONDS = 120,
};

typedef struct target {
    char *path; ///< Its own.
    const ais_export_format *format;
    uint32_t voice; ///< Of a stem, from 1; or 0.
    ais_export file;
} target;

/// The mix or a stem, and how its pass goes.
typedef struct lane {
    ais_pass pass;
    atomic_bool *must_stop;
    ais_thread thread;
    bool has_thread; ///< Then all but this is the thread's.
    ais_status status;
    ais_error err;
} lane;

typedef struct render {
    const ais_render_order *order;
    bool has_sound;
    uint32_t n_targets;
    target targets[AIS_OUTPUTS_MAX * N_LANES];
    lane lanes[N_LANES];   ///< By voice. Those with no files are not played.
    atomic_bool must_stop; ///< A lane has failed, or the client has had enough.
} render;

/// Takes over `path`, which may be NULL for lack of memory.
static ais_status add_target(render *job, char *path, const ais_export_format *format,
                             uint32_t voice, ais_error *err)
{
    if (!path) {
        return ais_error_memory(err);
    }
    target *added = &job->targets[job->n_targets++];
    *added = (target){.path = path, .format = format, .voice = voice};
    job->has_sound |= format->codec != NULL;
    if (job->order->client.is_source &&
        job->order->client.is_source(job->order->client.self, path)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is what the piece is read from; write to another name", path);
    }
    for (const target *other = job->targets; other < added; other++) {
        if (ais_path_is_same(other->path, path)) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "%s is named twice; give each output a name of its own", path);
        }
    }
    return AIS_OK;
}

static ais_status add_output(render *job, const char *path, ais_error *err)
{
    const ais_export_format *format = ais_export_format_of(path, err);
    if (!format) {
        return AIS_ERR_INPUT;
    }
    ais_status status = add_target(job, ais_path_format("%s", path), format, 0, err);
    if (!job->order->has_stems || !format->codec) {
        return status;
    }
    const char *extension = ais_path_extension(path);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT && status == AIS_OK; v++) {
        if (job->order->survey->voices >> v & 1) {
            char *stem = ais_path_format("%.*s-voice%u%s", (int)(extension - path), path,
                                         (unsigned)v + 1, extension);
            status = add_target(job, stem, format, v + 1, err);
        }
    }
    return status;
}

static bool is_running(const lane *each)
{
    return !*each->must_stop && !ais_pass_is_done(&each->pass);
}

static void play_block(lane *each)
{
    each->status = ais_pass_play_block(&each->pass, &each->err);
    if (each->status != AIS_OK) {
        *each->must_stop = true;
    }
}

static void play_to_end(void *self)
{
    while (is_running(self)) {
        play_block(self);
    }
}

/// Plays the lanes that have no thread, in step. The mix is among them, and takes the longest.
static void play_here(render *job)
{
    const ais_render_client *client = &job->order->client;
    for (bool has_played = true; has_played;) {
        if (!client->goes_on(client->self, ais_pass_progress(&job->lanes[0].pass))) {
            job->must_stop = true;
        }
        has_played = false;
        for (lane *each = job->lanes; each < job->lanes + N_LANES; each++) {
            if (!each->has_thread && each->pass.engine && is_running(each)) {
                play_block(each);
                has_played = true;
            }
        }
    }
}

/// Makes every file as long as the one whose sound rang longest.
static void pad_to_longest(render *job)
{
    int64_t end = 0;
    for (const lane *each = job->lanes; each < job->lanes + N_LANES; each++) {
        end = ais_max(end, each->pass.now);
    }
    for (lane *each = job->lanes; each < job->lanes + N_LANES; each++) {
        while (each->pass.engine && each->pass.now < end && !job->must_stop) {
            play_block(each);
        }
    }
}

static ais_status refuse_interrupted(ais_error *err)
{
    return ais_error_set(err, AIS_ERR_IO, "interrupted; nothing was written");
}

static ais_status play(render *job, ais_error *err)
{
    lane *const end = job->lanes + N_LANES;
    for (lane *stem = job->lanes + 1; stem < end && !job->order->font; stem++) {
        stem->has_thread =
            stem->pass.engine && ais_thread_start(&stem->thread, play_to_end, stem) == 0;
    }
    play_here(job);
    for (lane *each = job->lanes; each < end; each++) {
        if (each->has_thread) {
            ais_thread_join(&each->thread);
        }
    }
    pad_to_longest(job);
    for (const lane *each = job->lanes; each < end; each++) {
        if (each->status != AIS_OK) {
            return ais_error_set(err, each->status, "%s", each->err.message);
        }
    }
    return job->must_stop ? refuse_interrupted(err) : AIS_OK;
}

static ais_status open_files(render *job, ais_error *err)
{
    const ais_render_order *order = job->order;
    const ais_excerpt *excerpt = &order->survey->excerpt;
    const uint64_t seconds = (uint64_t)excerpt->to.seconds + 1 - (uint64_t)excerpt->from.seconds;
    ais_sound_format format = order->format;
    format.most_frames = (seconds + LONGEST_TAIL_SECONDS) * format.rate_hz;
    ais_status status = AIS_OK;
    for (target *t = job->targets; t < job->targets + job->n_targets && status == AIS_OK; t++) {
        status = ais_export_open(&t->file, t->format, t->path, order->request->preset, format,
                                 excerpt, err);
        ais_pass *pass = &job->lanes[t->voice].pass;
        pass->files[pass->n_files++] = &t->file;
    }
    return status;
}

static ais_status open_lanes(render *job, ais_error *err)
{
    ais_status status = AIS_OK;
    for (uint32_t voice = 0; voice < N_LANES && status == AIS_OK; voice++) {
        lane *each = &job->lanes[voice];
        each->must_stop = &job->must_stop;
        if (each->pass.n_files > 0) {
            status = ais_pass_open(&each->pass, job->order, voice, job->has_sound, err);
        }
    }
    return status;
}

static ais_status commit_files(render *job, ais_error *err)
{
    const ais_render_client *client = &job->order->client;
    target *const end = job->targets + job->n_targets;
    ais_status status = AIS_OK;
    for (target *t = job->targets; t < end && status == AIS_OK; t++) {
        status = ais_export_finish(&t->file, err);
    }
    if (status != AIS_OK) {
        return status;
    }
    if (client->may_commit && !client->may_commit(client->self)) {
        return refuse_interrupted(err);
    }
    ais_font_player *font_player = job->lanes[0].pass.font_player;
    for (ais_error warning; font_player && job->order->font_calls->warn(font_player, &warning);) {
        client->warn(client->self, NULL, warning.message);
    }
    for (target *t = job->targets; t < end && status == AIS_OK; t++) {
        status = ais_export_commit(&t->file, err);
        if (status == AIS_OK && *t->file.warning.message) {
            client->warn(client->self, t->path, t->file.warning.message);
        }
    }
    return status;
}

static ais_status add_outputs(render *job, ais_error *err)
{
    ais_status status = AIS_OK;
    for (uint32_t i = 0; i < job->order->n_paths && status == AIS_OK; i++) {
        status = add_output(job, job->order->paths[i], err);
    }
    return status;
}

ais_status ais_render_files(const ais_render_order *order, ais_error *err)
{
    static ais_status (*const steps[])(render *, ais_error *) = {add_outputs, open_files,
                                                                 open_lanes, play, commit_files};
    render *job = calloc(1, sizeof *job);
    if (!job) {
        return ais_error_memory(err);
    }
    job->order = order;
    ais_status status = AIS_OK;
    for (size_t i = 0; i < sizeof steps / sizeof *steps && status == AIS_OK; i++) {
        status = steps[i](job, err);
    }
    for (uint32_t i = 0; i < job->n_targets; i++) {
        ais_export_close(&job->targets[i].file);
        free(job->targets[i].path);
    }
    for (uint32_t voice = 0; voice < N_LANES; voice++) {
        ais_pass_close(&job->lanes[voice].pass);
    }
    free(job);
    return status;
}
