#include "support/guard.h"

#include "support/unit.h"

#include <dlfcn.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <stdbool.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))

static volatile bool is_guarded;

static void forbid(void)
{
    if (is_guarded) {
        _exit(FORBIDDEN_CALL);
    }
}

// NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses): glibc's names.
#define REPLACE(type, name, parameters, arguments)                                                 \
    type __libc_##name parameters;                                                                 \
    EXPORTED type name parameters                                                                  \
    {                                                                                              \
        forbid();                                                                                  \
        return __libc_##name arguments;                                                            \
    }
REPLACE(void *, malloc, (size_t size), (size))
REPLACE(void *, calloc, (size_t count, size_t size), (count, size))
REPLACE(void *, realloc, (void *old, size_t size), (old, size))
REPLACE(void, free, (void *old), (old))
// NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses)

EXPORTED int pthread_mutex_lock(pthread_mutex_t *mutex)
{
    static _Thread_local int (*lock)(pthread_mutex_t *);
    forbid();
    if (!lock) {
        *(void **)&lock = dlsym(RTLD_NEXT, "pthread_mutex_lock");
    }
    return lock(mutex);
}

int run_guarded(int (*job)(void))
{
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit_group, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
    };
    const pid_t child = fork();
    if (child == 0) {
        if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
            prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){4, rules}) != 0) {
            _exit(CANNOT_GUARD);
        }
        is_guarded = true;
        _exit(job());
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return status;
}
