#include "os/thread.h"

#include <sched.h>
#include <unistd.h>

uint32_t ais_core_count(void)
{
#ifdef CPU_COUNT // The process may be held to some of them, as by taskset.
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (uint32_t)CPU_COUNT(&allowed);
    }
#endif
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (uint32_t)count : 1;
}
