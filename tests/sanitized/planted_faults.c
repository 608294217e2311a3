// A race and a write past the end of a block, one for each sanitizer to find.
#include <pthread.h>
#include <stdlib.h>

static volatile int shared;

static void *write_shared(void *unused)
{
    shared = 1;
    return unused;
}

int main(int n_arguments, char **arguments)
{
    (void)arguments;
    pthread_t thread;
    pthread_create(&thread, NULL, write_shared, NULL);
    while (!shared) {
    }
    pthread_join(thread, NULL);

    volatile char *const block = malloc((size_t)n_arguments);
    if (block) {
        block[n_arguments] = 0;
    }
    free((void *)block);
    return 0;
}
