#include "os/thread.h"

#include <errno.h>
#include <process.h>
#include <windows.h>

enum {
    STACK_BYTES = 1 << 20
};

_Static_assert(sizeof(SRWLOCK) <= sizeof(ais_mutex), "ais_mutex is too small");

static HANDLE native_thread(const ais_thread *thread)
{
    return (HANDLE)(uintptr_t)thread->native; // NOLINT(performance-no-int-to-ptr)
}

static SRWLOCK *native_mutex(ais_mutex *mutex)
{
    return (SRWLOCK *)(void *)mutex->native;
}

static unsigned WINAPI run_thread(void *self)
{
    const ais_thread *thread = self;
    thread->run(thread->self);
    return 0;
}

int ais_thread_start(ais_thread *thread, void (*run)(void *self), void *self)
{
    thread->run = run;
    thread->self = self;
    thread->native = _beginthreadex(NULL, STACK_BYTES, run_thread, thread,
                                    STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->native ? 0 : EAGAIN;
}

void ais_thread_raise_priority(ais_thread *thread)
{
    SetThreadPriority(native_thread(thread), THREAD_PRIORITY_TIME_CRITICAL);
}

void ais_thread_join(ais_thread *thread)
{
    WaitForSingleObject(native_thread(thread), INFINITE);
    CloseHandle(native_thread(thread));
}

void ais_thread_detach(ais_thread *thread)
{
    CloseHandle(native_thread(thread));
}

uint32_t ais_core_count(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

void ais_mutex_init(ais_mutex *mutex)
{
    InitializeSRWLock(native_mutex(mutex));
}

/// This kind of lock owns nothing.
void ais_mutex_destroy(ais_mutex *mutex)
{
    (void)mutex;
}

void ais_mutex_lock(ais_mutex *mutex)
{
    AcquireSRWLockExclusive(native_mutex(mutex));
}

void ais_mutex_unlock(ais_mutex *mutex)
{
    ReleaseSRWLockExclusive(native_mutex(mutex));
}

void ais_once_run(ais_once *once, void (*run)(void))
{
    static SRWLOCK lock = SRWLOCK_INIT;
    AcquireSRWLockExclusive(&lock);
    if (!once->has_run) {
        run();
        once->has_run = true;
    }
    ReleaseSRWLockExclusive(&lock);
}
