#include "io/export/render.h"

#include "engine/output.h"
#include "io/export/export.h"
#include "io/format/path.h"

#include <stdlib.h>

enum {
    N_SOURCES = 1 + AIS_VOICE_COUNT,
    BLOCK_FRAMES = 2048,
    LONGEST_TAIL_SECONDS = 120,
};

/// Keeps a time that lies on a frame from being rounded into the one before.
#define FRAME_SLACK 0.0001

typedef struct target {
    char *path; ///< Its own.
    const ais_export_format *format;
    uint32_t source; ///< 0 for the whole piece, or a voice, from 1, for a stem.
    ais_export file;
} target;

typedef struct render {
    const ais_survey_request *request;
    ais_render_client client;
    const ais_excerpt *excerpt;
    ais_sound_format format;
    const ais_soundfont *font;
    const ais_font_calls *font_calls;
    uint64_t seconds; ///< Of music, rounded up.
    uint32_t voices;  ///< A bit for each that plays a note.
    bool has_sound;
    uint32_t n_targets;
    target targets[AIS_OUTPUTS_MAX * N_SOURCES];
    ais_engine *engines[N_SOURCES];
    ais_font_player *font_players[N_SOURCES];
    float left[BLOCK_FRAMES], right[BLOCK_FRAMES];
    ais_manner manners[AIS_EVENTS_MAX]; ///< Of the block that was played last.
    ais_punch_start start;              ///< Where the files begin in the performance.
    ais_punch_in punch;                 ///< Only for a recording.
} render;

static ais_status open_source(render *job, uint32_t rate_hz, uint32_t source, ais_error *err)
{
    if (job->font) {
        job->font_players[source] =
            job->font_calls->new_player(job->font, rate_hz, AIS_FONT_OFFLINE, err);
        if (!job->font_players[source]) {
            return err->status;
        }
    }
    const int64_t end_time = ais_max(1, job->excerpt->to.time + job->start.time - job->start.lead);
    const ais_engine_options options = {
        .rate_hz = rate_hz,
        .is_offline = true,
        .tells_bar_lines = job->excerpt->is_recorded,
        .silent_voices = source > 0 ? ~(1U << (source - 1)) : 0,
        .script = job->request->script,
        .end_time = job->excerpt->has_end ? end_time : 0,
        .sampler = job->font ? job->font_calls->sampler(job->font_players[source]) : NULL,
        .manners = job->manners,
    };
    job->engines[source] = ais_engine_new_with(job->request->preset, &options, err);
    return job->engines[source] ? AIS_OK : AIS_ERR_MEMORY;
}

/// Takes over `path`, which may be NULL for lack of memory.
static ais_status add_target(render *job, char *path, const ais_export_format *format,
                             uint32_t source, ais_error *err)
{
    if (!path) {
        return ais_error_memory(err);
    }
    target *added = &job->targets[job->n_targets++];
    *added = (target){.path = path, .format = format, .source = source};
    job->has_sound |= format->codec != NULL;
    if (job->client.is_source && job->client.is_source(job->client.self, path)) {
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

static ais_status add_output(render *job, const char *path, bool has_stems, ais_error *err)
{
    const ais_export_format *format = ais_export_format_of(path, err);
    if (!format) {
        return AIS_ERR_INPUT;
    }
    ais_status status = add_target(job, ais_path_format("%s", path), format, 0, err);
    if (!has_stems || !format->codec) {
        return status;
    }
    const char *extension = ais_path_extension(path);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT && status == AIS_OK; v++) {
        if (job->voices >> v & 1) {
            char *stem = ais_path_format("%.*s-voice%u%s", (int)(extension - path), path,
                                         (unsigned)v + 1, extension);
            status = add_target(job, stem, format, v + 1, err);
        }
    }
    return status;
}

static ais_status give(render *job, uint32_t source, ais_block_played block, ais_error *err)
{
    block.presets = job->request->script ? job->request->script->presets : NULL;
    ais_status status = AIS_OK;
    for (uint32_t i = 0; i < job->n_targets && status == AIS_OK; i++) {
        if (job->targets[i].source == source) {
            status = ais_export_add(&job->targets[i].file, &block, err);
        }
    }
    return status;
}

static ais_status give_recorded(void *job, const ais_event *event, const ais_manner *manner,
                                ais_error *err)
{
    static const ais_manner none;
    return give(
        job, 0,
        (ais_block_played){.events = event, .manners = manner ? manner : &none, .n_events = 1},
        err);
}

static ais_status give_events(render *job, uint32_t n_events, ais_error *err)
{
    const ais_event *events = ais_engine_events(job->engines[0]);
    if (!job->excerpt->is_recorded) {
        return give(
            job, 0,
            (ais_block_played){.events = events, .manners = job->manners, .n_events = n_events},
            err);
    }
    ais_status status = AIS_OK;
    for (uint32_t i = 0; i < n_events && status == AIS_OK; i++) {
        status = ais_punch_in_add(&job->punch, &events[i], &job->manners[i], err);
    }
    return status;
}

static ais_status plan(render *job, const ais_render_order *order, ais_error *err)
{
    job->request = order->request;
    job->client = order->client;
    job->excerpt = &order->survey->excerpt;
    job->start = order->survey->start;
    ais_punch_in_init(&job->punch, give_recorded, job);
    ais_punch_in_ask(&job->punch, order->request->recorded_from);
    job->voices = order->survey->voices;
    job->seconds = (uint64_t)job->excerpt->to.seconds + 1;
    job->format = order->format;
    job->font = order->font;
    job->font_calls = order->font_calls;
    const uint64_t seconds = job->seconds - (uint64_t)job->excerpt->from.seconds;
    job->format.most_frames = (seconds + LONGEST_TAIL_SECONDS) * job->format.rate_hz;
    for (uint32_t i = 0; i < order->n_paths; i++) {
        const ais_status status = add_output(job, order->paths[i], order->has_stems, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return AIS_OK;
}

/// Plays a block of each source into its targets, and tells whether all have ended. `first` counts
/// frames from the start of a recording, and the sound before that is dropped.
static ais_status play_block(render *job, int64_t first, uint32_t n_frames, bool is_heard,
                             bool *is_done, ais_error *err)
{
    ais_status status = AIS_OK;
    float *left = is_heard ? job->left : NULL;
    *is_done = true;
    for (uint32_t source = 0; source < N_SOURCES && status == AIS_OK; source++) {
        ais_engine *engine = job->engines[source];
        if (!engine) {
            continue;
        }
        const uint32_t n_events = ais_engine_process(engine, left, job->right, n_frames);
        *is_done &= ais_engine_is_done(engine);
        if (job->font && job->font_calls->check(job->font_players[source], err) != AIS_OK) {
            return err->status;
        }
        if (source == 0 && give_events(job, n_events, err) != AIS_OK) {
            return err->status;
        }
        if (first < 0) {
            continue;
        }
        if (is_heard) {
            ais_punch_start_fade(&job->start, job->format.rate_hz, first, left, job->right,
                                 n_frames);
        }
        status =
            give(job, source,
                 (ais_block_played){.left = left, .right = job->right, .n_frames = n_frames}, err);
    }
    return status;
}

/// The frame of the performance at which the files' sound comes in.
static int64_t start_frame(const render *job, uint32_t rate_hz)
{
    if (job->excerpt->is_recorded && !job->start.has_come) {
        return AIS_NEVER;
    }
    return (int64_t)(job->start.seconds * rate_hz + FRAME_SLACK);
}

static ais_status play(render *job, ais_error *err)
{
    const uint32_t rate_hz = job->has_sound ? job->format.rate_hz : AIS_RATE_MIN;
    for (uint32_t i = 0; i < job->n_targets; i++) {
        const uint32_t source = job->targets[i].source;
        if (!job->engines[source] && open_source(job, rate_hz, source, err) != AIS_OK) {
            return err->status;
        }
    }
    const uint32_t most_frames = rate_hz / AIS_RATE_MIN * AIS_SURVEY_FRAMES;
    const uint32_t n_frames = most_frames < BLOCK_FRAMES ? most_frames : BLOCK_FRAMES;
    ais_status status = AIS_OK;
    bool is_done = false;
    const int64_t start = start_frame(job, rate_hz);
    const int64_t lead = ais_punch_start_lead_frames(&job->start, rate_hz);
    const int64_t needed = ais_excerpt_first_sound(job->excerpt, rate_hz);
    const int64_t first_sound = needed > lead ? start + needed - lead : 0;
    for (uint32_t source = 0; source < N_SOURCES && status == AIS_OK; source++) {
        status = give(job, source, (ais_block_played){.n_frames = (uint32_t)lead}, err);
    }
    for (int64_t now = 0; status == AIS_OK && !is_done;) {
        const double progress = (double)now / rate_hz / ((double)job->seconds + job->start.seconds);
        const bool is_early = now < first_sound;
        const int64_t edge =
            ais_min(is_early ? first_sound : AIS_NEVER, now < start ? start : AIS_NEVER);
        const uint32_t count = (uint32_t)ais_min(n_frames, edge - now);
        status =
            !job->client.goes_on(job->client.self, progress < 1 ? progress : 1)
                ? ais_error_set(err, AIS_ERR_IO, "interrupted; nothing was written")
                : play_block(job, now - start, count, job->has_sound && !is_early, &is_done, err);
        now += count;
    }
    return status;
}

static ais_status write_files(render *job, ais_error *err)
{
    ais_status status = AIS_OK;
    target *const end = job->targets + job->n_targets;
    for (target *t = job->targets; t < end && status == AIS_OK; t++) {
        status = ais_export_open(&t->file, t->format, t->path, job->request->preset, job->format,
                                 job->excerpt, err);
    }
    if (status != AIS_OK) {
        return status;
    }
    status = play(job, err);
    for (ais_error warning; job->font && job->font_calls->warn(job->font_players[0], &warning);) {
        job->client.warn(job->client.self, NULL, warning.message);
    }
    for (target *t = job->targets; t < end && status == AIS_OK; t++) {
        status = ais_export_finish(&t->file, err);
    }
    for (target *t = job->targets; t < end && status == AIS_OK; t++) {
        status = ais_export_commit(&t->file, err);
        if (status == AIS_OK && *t->file.warning.message) {
            job->client.warn(job->client.self, t->path, t->file.warning.message);
        }
    }
    return status;
}

ais_status ais_render_files(const ais_render_order *order, ais_error *err)
{
    render *job = calloc(1, sizeof *job);
    if (!job) {
        return ais_error_memory(err);
    }
    ais_status status = plan(job, order, err);
    if (status == AIS_OK) {
        status = write_files(job, err);
    }
    for (uint32_t i = 0; i < job->n_targets; i++) {
        ais_export_close(&job->targets[i].file);
        free(job->targets[i].path);
    }
    for (uint32_t source = 0; source < N_SOURCES; source++) {
        ais_engine_free(job->engines[source]);
        if (job->font) {
            job->font_calls->free_player(job->font_players[source]);
        }
    }
    free(job);
    return status;
}
