#include "os/library.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

ais_library *ais_library_load(const char *name)
{
    ais_library *library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
#ifdef __APPLE__
    // The loader does not look where Homebrew keeps libraries, on Apple silicon and on Intel.
    static const char *const folders[] = {"/opt/homebrew/lib", "/usr/local/lib"};
    for (size_t i = 0; !library && i < sizeof folders / sizeof *folders; i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s", folders[i], name);
        library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    }
#endif
    return library;
}

#if defined(RTLD_DEEPBIND) && defined(MFD_CLOEXEC)

/// The loader knows a library by its file, so the copy is made in memory. Its descriptor stays
/// open, or the next copy would get the same name.
ais_library *ais_library_load_copy(const void *address)
{
    Dl_info library;
    FILE *original = dladdr(address, &library) ? fopen(library.dli_fname, "rb") : NULL;
    if (!original) {
        return NULL;
    }
    const int copy = memfd_create("library", MFD_CLOEXEC);
    bool is_whole = copy >= 0;
    char bytes[16384];
    for (size_t size; is_whole && (size = fread(bytes, 1, sizeof bytes, original)) > 0;) {
        is_whole = write(copy, bytes, size) == (ssize_t)size;
    }
    fclose(original);
    snprintf(bytes, sizeof bytes, "/proc/self/fd/%d", copy);
    return is_whole ? dlopen(bytes, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND) : NULL;
}

#else

ais_library *ais_library_load_copy(const void *address)
{
    (void)address;
    return NULL;
}

#endif

bool ais_library_find(ais_library *library, const char *name, void *function)
{
    const void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}
