#include "io/export/pass.h"

/// Keeps a time that lies on a frame from being rounded into the one before.
#define FRAME_SLACK 0.0001

static ais_status give(const ais_pass *pass, ais_block_played block, ais_error *err)
{
    const ais_script *script = pass->order->request->script;
    block.presets = script ? script->presets : NULL;
    ais_status status = AIS_OK;
    for (uint32_t i = 0; i < pass->n_files && status == AIS_OK; i++) {
        status = ais_export_add(pass->files[i], &block, err);
    }
    return status;
}

static ais_status give_recorded(void *pass, const ais_event *event, const ais_manner *manner,
                                ais_error *err)
{
    static const ais_manner none;
    return give(
        pass,
        (ais_block_played){.events = event, .manners = manner ? manner : &none, .n_events = 1},
        err);
}

static ais_status give_events(ais_pass *pass, uint32_t n_events, ais_error *err)
{
    const ais_event *events = ais_engine_events(pass->engine);
    if (!pass->order->survey->excerpt.is_recorded) {
        return give(
            pass,
            (ais_block_played){.events = events, .manners = pass->manners, .n_events = n_events},
            err);
    }
    ais_status status = AIS_OK;
    for (uint32_t i = 0; i < n_events && status == AIS_OK; i++) {
        status = ais_punch_in_add(&pass->punch, &events[i], &pass->manners[i], err);
    }
    return status;
}

static int64_t lead_frames(const ais_pass *pass)
{
    return ais_punch_start_lead_frames(&pass->order->survey->start, pass->rate_hz);
}

static ais_status open_engine(ais_pass *pass, ais_error *err)
{
    const ais_render_order *order = pass->order;
    const ais_survey *survey = order->survey;
    const int64_t end_time =
        ais_max(1, survey->excerpt.to.time + survey->start.time - survey->start.lead);
    const ais_engine_options options = {
        .rate_hz = pass->rate_hz,
        .is_offline = true,
        .tells_bar_lines = survey->excerpt.is_recorded,
        .silent_voices = pass->voice > 0 ? ~(1U << (pass->voice - 1)) : 0,
        .script = order->request->script,
        .end_time = survey->excerpt.has_end ? end_time : 0,
        .sampler = order->font ? order->font_calls->sampler(pass->font_player) : NULL,
        .manners = pass->manners,
    };
    pass->engine = ais_engine_new_with(order->request->preset, &options, err);
    return pass->engine ? AIS_OK : AIS_ERR_MEMORY;
}

ais_status ais_pass_open(ais_pass *pass, const ais_render_order *order, uint32_t voice,
                         bool has_sound, ais_error *err)
{
    pass->order = order;
    pass->voice = voice;
    pass->has_sound = has_sound;
    pass->rate_hz = has_sound ? order->format.rate_hz : AIS_RATE_MIN;
    ais_punch_in_init(&pass->punch, give_recorded, pass);
    ais_punch_in_ask(&pass->punch, order->request->recorded_from);
    if (order->font) {
        pass->font_player =
            order->font_calls->new_player(order->font, pass->rate_hz, AIS_FONT_OFFLINE, err);
        if (!pass->font_player) {
            return err->status;
        }
    }
    const ais_status status = open_engine(pass, err);
    if (status != AIS_OK) {
        return status;
    }
    return give(pass, (ais_block_played){.n_frames = (uint32_t)lead_frames(pass)}, err);
}

void ais_pass_close(ais_pass *pass)
{
    ais_engine_free(pass->engine);
    if (pass->font_player) {
        pass->order->font_calls->free_player(pass->font_player);
    }
}

/// The frame of the performance at which the files' sound comes in.
static int64_t start_frame(const ais_pass *pass)
{
    const ais_survey *survey = pass->order->survey;
    if (survey->excerpt.is_recorded && !survey->start.has_come) {
        return AIS_NEVER;
    }
    return (int64_t)(survey->start.seconds * pass->rate_hz + FRAME_SLACK);
}

/// Up to this frame the notes are played unheard, since their sound would not reach the excerpt.
static int64_t first_heard_frame(const ais_pass *pass)
{
    const int64_t needed = ais_excerpt_first_sound(&pass->order->survey->excerpt, pass->rate_hz);
    return needed > lead_frames(pass) ? start_frame(pass) + needed - lead_frames(pass) : 0;
}

/// A block lies wholly on one side of each of those two frames.
static uint32_t block_frames(const ais_pass *pass)
{
    int64_t count =
        ais_min(AIS_PASS_BLOCK_FRAMES, pass->rate_hz / AIS_RATE_MIN * AIS_SURVEY_FRAMES);
    const int64_t edges[] = {start_frame(pass), first_heard_frame(pass)};
    for (size_t i = 0; i < sizeof edges / sizeof *edges; i++) {
        if (pass->now < edges[i]) {
            count = ais_min(count, edges[i] - pass->now);
        }
    }
    return (uint32_t)count;
}

ais_status ais_pass_play_block(ais_pass *pass, ais_error *err)
{
    const uint32_t n_frames = block_frames(pass);
    const int64_t into_files = pass->now - start_frame(pass);
    float *left = pass->has_sound && pass->now >= first_heard_frame(pass) ? pass->left : NULL;
    const uint32_t n_events = ais_engine_process(pass->engine, left, pass->right, n_frames);
    pass->now += n_frames;
    if (pass->font_player && pass->order->font_calls->check(pass->font_player, err) != AIS_OK) {
        return err->status;
    }
    if (pass->voice == 0 && give_events(pass, n_events, err) != AIS_OK) {
        return err->status;
    }
    if (into_files < 0) {
        return AIS_OK;
    }
    if (left) {
        ais_punch_start_fade(&pass->order->survey->start, pass->rate_hz, into_files, left,
                             pass->right, n_frames);
    }
    return give(pass, (ais_block_played){.left = left, .right = pass->right, .n_frames = n_frames},
                err);
}

bool ais_pass_is_done(const ais_pass *pass)
{
    return pass->now > 0 && ais_engine_is_done(pass->engine);
}

double ais_pass_progress(const ais_pass *pass)
{
    const ais_survey *survey = pass->order->survey;
    const double seconds = survey->start.seconds + survey->excerpt.to.seconds + 1;
    const double share = (double)pass->now / pass->rate_hz / seconds;
    return share < 1 ? share : 1;
}
