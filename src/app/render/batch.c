#include "app/render/batch.h"

#include "app/cli/output.h"
#include "os/signals.h"
#include "os/steady_clock.h"
#include "os/terminal.h"
#include "os/thread.h"

#include <stdatomic.h>
#include <stdio.h>

enum {
    WORKERS_MAX = 12 ///< Each holds its files open, and a process may have as few as 256.
};

typedef struct run {
    const ais_batch *batch;
    bool shows_progress;
    atomic_uint_least32_t n_begun, n_done;
    atomic_bool has_failed;

    // These belong to the rendering whose turn it is: that at `n_done`.
    int percent; ///< As it is shown, or -1.
    ais_status status;
    ais_error *err;
} run;

typedef struct rendering {
    run *all;
    uint32_t index;
} rendering;

static bool has_turn(const rendering *one)
{
    return one->all->n_done == one->index;
}

/// Returns false if an earlier one has failed.
static bool wait_for_turn(void *self)
{
    const rendering *one = self;
    while (!has_turn(one) && !one->all->has_failed) {
        ais_sleep(AIS_MS);
    }
    return has_turn(one);
}

static void show_progress(run *all, int percent)
{
    if (all->shows_progress && percent != all->percent) {
        char text[16] = "    \r";
        if (percent >= 0) {
            snprintf(text, sizeof text, "%3d%%\r", percent);
        }
        ais_stderr_write(text);
        all->percent = percent;
    }
}

static bool goes_on(void *self, double progress)
{
    const rendering *one = self;
    if (has_turn(one)) {
        show_progress(one->all, (int)(99 * (one->index + progress) / one->all->batch->count));
    }
    return !one->all->has_failed && !ais_interrupt_has_come();
}

static bool is_source(void *self, const char *path)
{
    const ais_batch *batch = ((const rendering *)self)->all->batch;
    return batch->is_source(batch->self, path);
}

static void warn(void *self, const char *path, const char *message)
{
    show_progress(((const rendering *)self)->all, -1);
    ais_output_note("%s%s%s", path ? path : "", path ? ": " : "", message);
}

static void work(void *self)
{
    run *all = self;
    const ais_batch *batch = all->batch;
    for (rendering one = {all, 0};
         !all->has_failed && (one.index = all->n_begun++) < batch->count;) {
        ais_error err = {0};
        const ais_render_client client = {&one, is_source, goes_on, wait_for_turn, warn};
        const ais_status status = batch->render(batch->self, one.index, client, &err);
        if (!wait_for_turn(&one)) {
            return;
        }
        if (status == AIS_OK) {
            all->n_done++;
        } else {
            all->status = status;
            *all->err = err;
            all->has_failed = true;
        }
    }
}

/// Twice the cores, which then stay busy while a short rendering waits for its turn.
static uint32_t count_workers(const ais_batch *batch)
{
    const uint32_t n_cores = ais_core_count();
    if (batch->is_serial || n_cores == 1) {
        return 1;
    }
    return (uint32_t)ais_min(ais_min(2 * (int64_t)n_cores, WORKERS_MAX), batch->count);
}

ais_status ais_batch_run(const ais_batch *batch, uint32_t *n_done, ais_error *err)
{
    run all = {
        .batch = batch, .shows_progress = ais_stderr_is_terminal(), .percent = -1, .err = err};
    ais_interrupt_catch();
    ais_thread helpers[WORKERS_MAX - 1];
    uint32_t n_helpers = 0;
    while (n_helpers + 1 < count_workers(batch) &&
           ais_thread_start(&helpers[n_helpers], work, &all) == 0) {
        n_helpers++;
    }
    work(&all);
    while (n_helpers > 0) {
        ais_thread_join(&helpers[--n_helpers]);
    }
    show_progress(&all, -1);
    *n_done = all.n_done;
    return all.status;
}
