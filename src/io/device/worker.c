#include "io/device/worker.h"

#include "base/error.h"
#include "os/steady_clock.h"

#include <string.h>

static void work(void *self)
{
    ais_worker *worker = self;
    worker->run(worker->self);
    worker->has_stopped = true;
}

ais_status ais_worker_start(ais_worker *worker, void (*run)(void *), void *self, bool is_urgent,
                            ais_error *err)
{
    worker->run = run;
    worker->self = self;
    worker->must_stop = worker->has_stopped = false;
    const int fault = ais_thread_start(&worker->thread, work, worker);
    if (fault) {
        return ais_error_set(err, AIS_ERR_IO, "cannot start a thread: %s", strerror(fault));
    }
    if (is_urgent) {
        ais_thread_raise_priority(&worker->thread);
    }
    worker->is_started = true;
    return AIS_OK;
}

bool ais_worker_stop(ais_worker *worker, int64_t patience)
{
    if (!worker->is_started) {
        return true;
    }
    worker->is_started = false;
    worker->must_stop = true;
    for (const int64_t began = ais_now(); !worker->has_stopped; ais_sleep(AIS_MS)) {
        if (ais_now() - began > patience) {
            ais_thread_detach(&worker->thread);
            return false;
        }
    }
    ais_thread_join(&worker->thread);
    return true;
}
