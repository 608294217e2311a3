#include "os/thread.h"

#include <pthread.h>
#include <signal.h>

#ifdef __APPLE__
#include <mach/mach.h>
#include <mach/mach_time.h>
#endif

enum {
    STACK_BYTES = 1 << 20,
    REAL_TIME_PRIORITY = 10
};

_Static_assert(sizeof(pthread_t) <= sizeof(uint64_t), "ais_thread has no room for a pthread_t");
_Static_assert(sizeof(pthread_mutex_t) <= sizeof(ais_mutex), "ais_mutex is too small");
_Static_assert(_Alignof(pthread_mutex_t) <= _Alignof(ais_mutex), "ais_mutex is misaligned");

static pthread_t *native_thread(ais_thread *thread)
{
    return (pthread_t *)(void *)&thread->native;
}

static pthread_mutex_t *native_mutex(ais_mutex *mutex)
{
    return (pthread_mutex_t *)(void *)mutex->native;
}

static void *run_thread(void *self)
{
    const ais_thread *thread = self;
    thread->run(thread->self);
    return NULL;
}

int ais_thread_start(ais_thread *thread, void (*run)(void *self), void *self)
{
    thread->run = run;
    thread->self = self;
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before); // A new thread inherits the mask.
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const int fault = pthread_create(native_thread(thread), &attributes, run_thread, thread);
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return fault;
}

#ifdef __APPLE__

/// Here SCHED_FIFO is no real-time class. A thread with a deadline is, and its naps end on time.
void ais_thread_raise_priority(ais_thread *thread)
{
    mach_timebase_info_data_t tick_ns;
    mach_timebase_info(&tick_ns);
    const uint32_t ticks_per_ms = (uint32_t)(UINT64_C(1000000) * tick_ns.denom / tick_ns.numer);
    thread_time_constraint_policy_data_t policy = {
        .computation = ticks_per_ms / 2, .constraint = ticks_per_ms, .preemptible = true};
    (void)thread_policy_set(pthread_mach_thread_np(*native_thread(thread)),
                            THREAD_TIME_CONSTRAINT_POLICY, (thread_policy_t)&policy,
                            THREAD_TIME_CONSTRAINT_POLICY_COUNT);
}

#else

void ais_thread_raise_priority(ais_thread *thread)
{
    const struct sched_param priority = {.sched_priority = REAL_TIME_PRIORITY};
    (void)pthread_setschedparam(*native_thread(thread), SCHED_FIFO, &priority);
}

#endif

void ais_thread_join(ais_thread *thread)
{
    pthread_join(*native_thread(thread), NULL);
}

void ais_thread_detach(ais_thread *thread)
{
    pthread_detach(*native_thread(thread));
}

void ais_mutex_init(ais_mutex *mutex)
{
    pthread_mutex_init(native_mutex(mutex), NULL);
}

void ais_mutex_destroy(ais_mutex *mutex)
{
    pthread_mutex_destroy(native_mutex(mutex));
}

void ais_mutex_lock(ais_mutex *mutex)
{
    pthread_mutex_lock(native_mutex(mutex));
}

void ais_mutex_unlock(ais_mutex *mutex)
{
    pthread_mutex_unlock(native_mutex(mutex));
}

void ais_once_run(ais_once *once, void (*run)(void))
{
    // A pthread_once_t is not all zeros on macOS, so it cannot hide in a static ais_once.
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    if (!once->has_run) {
        run();
        once->has_run = true;
    }
    pthread_mutex_unlock(&lock);
}
