#include "app/live/watch.h"

#include "base/random.h"
#include "os/file.h"
#include "os/steady_clock.h"

enum {
    STILL_MS = 100 ///< An editor may empty the file, or rename it away, before it writes.
};

/// A number that differs whenever the file does; 0 while it is missing.
static uint64_t stamp(const char *path)
{
    ais_file_info file;
    if (!path || !ais_file_get_info(path, &file)) {
        return 0;
    }
    return ais_random_at(ais_random_at(file.modified_ns, file.id), (uint64_t)file.size);
}

ais_watch ais_watch_begin(const char *path)
{
    const uint64_t now = stamp(path);
    return (ais_watch){.path = path, .seen = now, .applied = now};
}

bool ais_watch_has_changed(ais_watch *watch)
{
    const uint64_t now = stamp(watch->path);
    if (now != watch->seen) {
        watch->seen = now;
        watch->seen_at = ais_now();
    }
    if (now == 0 || now == watch->applied || ais_now() - watch->seen_at < STILL_MS * AIS_MS) {
        return false;
    }
    watch->applied = now;
    return true;
}
