// Threads that serve devices and files. Each runs until it is told to stop.
#pragma once

#include "os/thread.h"

#include <aiswalk/common.h>

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// All zeros is a worker that is not running.
typedef struct ais_worker {
    ais_thread thread;
    void (*run)(void *self);
    void *self;
    bool is_started;
    atomic_bool must_stop; ///< `run` returns soon after seeing this.
    atomic_bool has_stopped;
} ais_worker;

/// The thread blocks every signal. An urgent one asks for real-time priority, and does without.
ais_status ais_worker_start(ais_worker *worker, void (*run)(void *), void *self, bool is_urgent,
                            ais_error *err);

/// Returns false if the thread is still stuck in a driver after `patience`. It is then abandoned,
/// and nothing that it uses may be freed.
bool ais_worker_stop(ais_worker *worker, int64_t patience);
