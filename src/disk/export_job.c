#include "disk/export_job.h"

#include "disk/take_file.h"
#include "io/export/render.h"
#include "os/thread.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    RATE_HZ = 48000,
    BITS = 24,
    PROGRESS_STEPS = 1000,
};

/// Only the atomic fields are shared while the thread runs.
struct ais_export_job {
    ais_thread thread;
    atomic_bool is_cancelled, has_ended;
    atomic_uint progress;

    char path[AIS_VIEW_PATH_SIZE], take_path[AIS_VIEW_PATH_SIZE], font_path[AIS_VIEW_PATH_SIZE];
    bool has_stems;
    ais_preset preset;
    ais_script script;
    ais_take *take;
    ais_soundfont *font;
    const ais_font_calls *font_calls;
    ais_survey_request request;

    ais_status status;
    ais_error outcome;
    char remark[sizeof(ais_error)]; ///< What the user should know of the files.

    int64_t from;
    uint32_t n_selected;
    ais_placed_row selected[];
};

static bool is_cancelled(void *self)
{
    const ais_export_job *job = self;
    return job->is_cancelled;
}

static bool goes_on(void *self, double progress)
{
    ais_export_job *job = self;
    job->progress = (unsigned)(progress * PROGRESS_STEPS);
    return !job->is_cancelled;
}

static void warn(void *self, const char *path, const char *message)
{
    (void)path;
    ais_export_job *job = self;
    AIS_PRINT(job->remark, "%s Note: %s.", job->remark, message);
}

static void set_value(ais_export_job *job, ais_param_id id, int32_t value)
{
    ais_layer_set(&job->preset.base, &ais_params[id], AIS_ALL_VOICES, value);
}

/// A search for the selection among the rows of the piece.
typedef struct row_search {
    int64_t n_before;
    uint32_t n_matched;
    bool is_over;
} row_search;

static void match_row(const ais_export_job *job, row_search *search, const ais_event *row)
{
    if (row->length < job->from) { // Its position.
        search->n_before++;
        return;
    }
    const bool is_same = ais_placed_make(row->row, row->pitch) == job->selected[search->n_matched];
    search->n_matched += is_same;
    search->is_over = !is_same || search->n_matched == job->n_selected;
}

static ais_status find_selection(ais_export_job *job, row_search *search, ais_error *err)
{
    const ais_engine_options options = {
        .rate_hz = AIS_RATE_MIN, .is_offline = true, .script = job->request.script};
    ais_engine *engine = ais_engine_new_with(&job->preset, &options, err);
    if (!engine) {
        return AIS_ERR_MEMORY;
    }
    while (!search->is_over && !ais_engine_is_done(engine) && !job->is_cancelled) {
        const uint32_t n_events = ais_engine_process(engine, NULL, NULL, AIS_SURVEY_FRAMES);
        const ais_event *events = ais_engine_events(engine);
        for (uint32_t i = 0; i < n_events && !search->is_over; i++) {
            if (events[i].type == AIS_EVENT_ROW) {
                match_row(job, search, &events[i]);
            }
        }
    }
    ais_engine_free(engine);
    return AIS_OK;
}

/// For rows that came of what was done by hand, and so are not where the piece has them.
static ais_status play_selection_as_chain(ais_export_job *job, ais_error *err)
{
    job->preset.n_sections = 0;
    ais_cue_list_cut(&job->script.cues, 1); // The first only starts the music.
    const int32_t chain = ais_preset_add_list(&job->preset, AIS_LIST_EMPTY,
                                              (ais_list){job->selected, job->n_selected}, NULL);
    if (chain == AIS_LIST_NO_ROOM) {
        return ais_error_set(err, AIS_ERR_INPUT, "That is too many rows; select fewer.");
    }
    static const ais_param_id in_the_way[] = {AIS_PARAM_START, AIS_PARAM_DURATION,
                                              AIS_PARAM_LOCK,  AIS_PARAM_HOLD,
                                              AIS_PARAM_ONLY,  AIS_PARAM_TRANSPOSITION};
    for (size_t i = 0; i < sizeof in_the_way / sizeof *in_the_way; i++) {
        set_value(job, in_the_way[i], ais_param_default(&ais_params[in_the_way[i]], 0));
    }
    set_value(job, AIS_PARAM_CHAIN, chain);
    set_value(job, AIS_PARAM_STRATEGY, AIS_STRATEGY_CHAIN);
    set_value(job, AIS_PARAM_ROWS, (int32_t)job->n_selected);
    AIS_PRINT(job->remark, " The piece has other rows there by now, so these are played as a "
                           "chain, without its sections.");
    return AIS_OK;
}

static ais_status keep_to_selection(ais_export_job *job, ais_error *err)
{
    row_search search = {0};
    const ais_status status = find_selection(job, &search, err);
    if (status != AIS_OK) {
        return status;
    }
    if (search.n_matched < job->n_selected) {
        return play_selection_as_chain(job, err);
    }
    const int64_t after = search.n_before + job->n_selected + 1;
    job->request.stops_at_end = true;
    job->request.from = (ais_place){AIS_PLACE_ROW, search.n_before + 1, "the selection"};
    job->request.to = (ais_place){AIS_PLACE_ROW, after, "the selection"};
    return AIS_OK;
}

static ais_status use_take(ais_export_job *job, ais_error *err)
{
    job->take = ais_take_file_read(job->take_path, err);
    if (!job->take) {
        return err->status;
    }
    job->request.preset = job->take->presets[0];
    job->request.script = &job->take->script;
    job->request.is_recorded = job->take->is_recorded;
    job->request.recorded_from = job->take->recorded_from;
    return AIS_OK;
}

static ais_status prepare(ais_export_job *job, ais_error *err)
{
    if (job->font_path[0]) {
        job->font = job->font_calls->load(job->font_path, err);
        if (!job->font) {
            return err->status;
        }
    }
    if (job->take_path[0]) {
        return use_take(job, err);
    }
    return job->n_selected > 0 ? keep_to_selection(job, err) : AIS_OK;
}

static ais_status write_files(ais_export_job *job, ais_error *outcome)
{
    ais_survey survey;
    if (prepare(job, outcome) != AIS_OK ||
        ais_survey_make(&survey, &job->request, outcome) != AIS_OK) {
        return outcome->status;
    }
    const ais_render_order order = {.request = &job->request,
                                    .survey = &survey,
                                    .format = {.rate_hz = RATE_HZ, .bits = BITS},
                                    .font = job->font,
                                    .font_calls = job->font_calls,
                                    .has_stems = job->has_stems,
                                    .n_paths = 1,
                                    .paths = {job->path},
                                    .client = {.self = job, .goes_on = goes_on, .warn = warn}};
    const ais_status status = ais_render_files(&order, outcome);
    if (status != AIS_OK) {
        return status;
    }
    const int64_t seconds =
        ais_frame_at(survey.excerpt.to.seconds - survey.excerpt.from.seconds, 1);
    return ais_error_set(outcome, AIS_OK, "Exported %d row%s (%s) to %s%s.%s", (int)survey.n_rows,
                         survey.n_rows == 1 ? "" : "s", ais_clock_text_of((double)seconds).text,
                         job->path, job->has_stems ? ", and a file for each voice beside it" : "",
                         job->remark);
}

static void run(void *self)
{
    ais_export_job *job = self;
    job->status = write_files(job, &job->outcome);
    if (job->font) {
        job->font_calls->unload(job->font);
    }
    ais_take_file_free(job->take);
    job->has_ended = true;
}

static ais_status copy_piece(ais_export_job *job, const ais_view_export *order, ais_error *err)
{
    job->request.preset = &job->preset;
    if (order->has_host) {
        job->request.script = &job->script;
        if (!ais_engine_get_performance(order->engine, &job->preset, &job->script)) {
            return ais_error_memory(err);
        }
    } else {
        ais_engine_get_preset_to_save(order->engine, &job->preset);
    }
    if (order->rows) {
        job->from = order->from;
        job->n_selected = order->n_rows;
        memcpy(job->selected, order->rows, order->n_rows * sizeof *order->rows);
    } else if (!ais_preset_ends(&job->preset)) {
        set_value(job, AIS_PARAM_ROWS, (int32_t)order->n_rows);
    }
    return AIS_OK;
}

static ais_status launch(ais_export_job *job, const ais_view_export *order, ais_error *err)
{
    const ais_export_format *format = ais_export_format_of(order->path, err);
    if (!format) {
        return AIS_ERR_INPUT;
    }
    AIS_PRINT(job->path, "%s", order->path);
    AIS_PRINT(job->take_path, "%s", order->take ? order->take : "");
    AIS_PRINT(job->font_path, "%s", order->soundfont && format->codec ? order->soundfont : "");
    job->font_calls = order->font_calls;
    job->has_stems = order->has_stems && format->codec;
    job->request = (ais_survey_request){.is_cancelled = is_cancelled, .self = job};
    if (!order->take && copy_piece(job, order, err) != AIS_OK) {
        return AIS_ERR_MEMORY;
    }
    const int fault = ais_thread_start(&job->thread, run, job);
    if (fault != 0) {
        return ais_error_set(err, AIS_ERR_IO, "cannot start the export: %s", strerror(fault));
    }
    return AIS_OK;
}

static void free_job(ais_export_job *job)
{
    ais_cue_list_free(&job->script.cues);
    free(job);
}

static ais_export_job *start_job(const ais_view_export *order, ais_error *err)
{
    const size_t n_selected = order->rows ? order->n_rows : 0;
    ais_export_job *job = calloc(1, sizeof *job + n_selected * sizeof *job->selected);
    if (!job) {
        ais_error_memory(err);
        return NULL;
    }
    if (launch(job, order, err) != AIS_OK) {
        free_job(job);
        return NULL;
    }
    return job;
}

static bool poll_job(ais_export_job *job, double *progress)
{
    *progress = (double)job->progress / PROGRESS_STEPS;
    return job->has_ended;
}

static ais_status end_job(ais_export_job *job, ais_error *outcome)
{
    job->is_cancelled = true;
    ais_thread_join(&job->thread);
    const ais_status status = job->status;
    *outcome = job->outcome;
    free_job(job);
    return status;
}

const ais_view_renderer ais_disk_renderer = {start_job, poll_job, end_job};
