// A race and a write past the end of a block, one for each sanitizer to find.
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

static volatile int shared;

// The thread sanitizer can miss two accesses made at the same instant. This flag makes one follow
// the other, and since it is relaxed, they are still a race.
static atomic_bool is_written;

static void *write_shared(void *unused)
{
    shared = 1;
    atomic_store_explicit(&is_written, 1, memory_order_relaxed);
    return unused;
}

int main(int n_arguments, char **arguments)
{
    (void)arguments;
    pthread_t thread;
    pthread_create(&thread, NULL, write_shared, NULL);
    while (!atomic_load_explicit(&is_written, memory_order_relaxed)) {
    }
    shared = 2;
    pthread_join(thread, NULL);

    volatile char *const block = malloc((size_t)n_arguments);
    if (block) {
        block[n_arguments] = 0;
    }
    free((void *)block);
    return 0;
}
