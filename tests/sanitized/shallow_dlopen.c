// The program loads a fresh PortAudio with RTLD_DEEPBIND once it has lost a JACK server. That would
// get round a sanitizer's malloc, so the sanitizers end a program that asks for it.
#include <dlfcn.h>
#include <string.h>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
void *dlopen(const char *path, int flags)
{
    void *(*next)(const char *, int) = NULL;
    const void *address = dlsym(RTLD_NEXT, "dlopen");
    memcpy(&next, &address, sizeof next);
    return next(path, flags & ~RTLD_DEEPBIND);
}
