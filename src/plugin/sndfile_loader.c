// Stands in for libsndfile, and loads it when the first sound file is exported. A plugin that
// linked it would fail to load where it is missing, and would bring its codecs into every host.
#include "os/library.h"
#include "os/thread.h"

#include <sndfile.h>

static struct {
    bool is_loaded;
    SNDFILE *(*open_virtual)(SF_VIRTUAL_IO *, int, SF_INFO *, void *);
    int (*close)(SNDFILE *);
    int (*command)(SNDFILE *, int, void *, int);
    int (*set_string)(SNDFILE *, int, const char *);
    sf_count_t (*writef_float)(SNDFILE *, const float *, sf_count_t);
    sf_count_t (*writef_int)(SNDFILE *, const int *, sf_count_t);
    sf_count_t (*write_raw)(SNDFILE *, const void *, sf_count_t);
    const char *(*describe_error)(SNDFILE *);
    const char *(*version_string)(void);
} real;

static const char *const names[] = {
#ifdef __APPLE__ // The system looks in none of the folders of Homebrew and MacPorts.
    "/opt/homebrew/lib/libsndfile.1.dylib",
    "/usr/local/lib/libsndfile.1.dylib",
    "/opt/local/lib/libsndfile.1.dylib",
    "libsndfile.1.dylib",
#else
    "libsndfile.so.1",
#endif
};

static void load(void)
{
    ais_library *library = NULL;
    for (size_t i = 0; i < sizeof names / sizeof *names && !library; i++) {
        library = ais_library_load(names[i]);
    }
    real.is_loaded = library &&
                     ais_library_find(library, "sf_open_virtual", (void *)&real.open_virtual) &&
                     ais_library_find(library, "sf_close", (void *)&real.close) &&
                     ais_library_find(library, "sf_command", (void *)&real.command) &&
                     ais_library_find(library, "sf_set_string", (void *)&real.set_string) &&
                     ais_library_find(library, "sf_writef_float", (void *)&real.writef_float) &&
                     ais_library_find(library, "sf_writef_int", (void *)&real.writef_int) &&
                     ais_library_find(library, "sf_write_raw", (void *)&real.write_raw) &&
                     ais_library_find(library, "sf_strerror", (void *)&real.describe_error) &&
                     ais_library_find(library, "sf_version_string", (void *)&real.version_string);
}

static bool is_there(void)
{
    static ais_once once;
    ais_once_run(&once, load);
    return real.is_loaded;
}

SNDFILE *sf_open_virtual(SF_VIRTUAL_IO *sfvirtual, int mode, SF_INFO *sfinfo, void *user_data)
{
    return is_there() ? real.open_virtual(sfvirtual, mode, sfinfo, user_data) : NULL;
}

int sf_command(SNDFILE *sndfile, int command, void *data, int datasize)
{
    return is_there() ? real.command(sndfile, command, data, datasize) : 0;
}

const char *sf_strerror(SNDFILE *sndfile)
{
    return is_there() ? real.describe_error(sndfile)
                      : "sound files need libsndfile; install it, and start the host again";
}

const char *sf_version_string(void)
{
    return is_there() ? real.version_string() : "libsndfile";
}

// These take an open file, so the library is there.

int sf_close(SNDFILE *sndfile)
{
    return real.close(sndfile);
}

int sf_set_string(SNDFILE *sndfile, int str_type, const char *str)
{
    return real.set_string(sndfile, str_type, str);
}

sf_count_t sf_writef_float(SNDFILE *sndfile, const float *ptr, sf_count_t frames)
{
    return real.writef_float(sndfile, ptr, frames);
}

sf_count_t sf_writef_int(SNDFILE *sndfile, const int *ptr, sf_count_t frames)
{
    return real.writef_int(sndfile, ptr, frames);
}

sf_count_t sf_write_raw(SNDFILE *sndfile, const void *ptr, sf_count_t bytes)
{
    return real.write_raw(sndfile, ptr, bytes);
}
