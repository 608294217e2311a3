// Threads and locks. Any of these calls may wait, so none is for the audio thread.
#pragma once

#include <stdbool.h>
#include <stdint.h>

/// It must stay where it is while its thread runs.
typedef struct ais_thread {
    uint64_t native; ///< Room for the system's handle.
    void (*run)(void *self);
    void *self;
} ais_thread;

/// Calls `run(self)` on a new thread, which takes no signals. Returns 0 or an errno value.
int ais_thread_start(ais_thread *thread, void (*run)(void *self), void *self);

/// Asks for real-time priority. The thread does without if the system refuses.
void ais_thread_raise_priority(ais_thread *thread);

/// Waits for `run` to return.
void ais_thread_join(ais_thread *thread);

/// In place of joining: the thread is left to end by itself.
void ais_thread_detach(ais_thread *thread);

/// How many threads of this process can run at once; at least 1.
uint32_t ais_core_count(void);

/// Not recursive. It must stay where it was initialised.
typedef struct ais_mutex {
    uint64_t native[8]; ///< Room for the system's lock.
} ais_mutex;

void ais_mutex_init(ais_mutex *mutex);
void ais_mutex_destroy(ais_mutex *mutex);
void ais_mutex_lock(ais_mutex *mutex);
void ais_mutex_unlock(ais_mutex *mutex);

/// Declare it static, so that it starts as zeros.
typedef struct ais_once {
    bool has_run;
} ais_once;

/// The first call with this `once` calls `run`, and none returns until that has finished. `run`
/// may not call ais_once_run.
void ais_once_run(ais_once *once, void (*run)(void));
