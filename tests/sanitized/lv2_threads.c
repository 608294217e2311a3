// LV2: the window is open and state is saved while it plays. Ports and programs belong to the audio
// thread, and restoring may not overlap a block.
#include "two_threads.h"

#include "plugin/lv2_host.c" // NOLINT(bugprone-suspicious-include)

#include <lv2/lv2_programs.h>
#include <lv2/state/state.h>

enum {
    URIS_MAX = sizeof((host *)0)->uris / sizeof(char *),
    TURNS_BETWEEN_RESTORES = 8
};

static char state[THREADS_STATE_SIZE];
static size_t state_size;
static float *threshold;
static const char *known_uris[URIS_MAX];

/// Only reads, so both threads may call it without a lock, which could hide a race.
static LV2_URID map_known(void *self, const char *uri)
{
    (void)self;
    for (LV2_URID id = 1; known_uris[id]; id++) {
        if (strcmp(known_uris[id], uri) == 0) {
            return id;
        }
    }
    abort();
}

/// Once unloaded, the plugin's libraries would seem to have leaked all that they keep.
static void keep_loaded(host *h)
{
    const char *uri = lilv_node_as_uri(lilv_plugin_get_library_uri(h->plugin));
    char *path = lilv_file_uri_parse(uri, NULL);
    dlopen(path, RTLD_NOW | RTLD_NODELETE);
    lilv_free(path);
}

void threads_begin(host *h)
{
    keep_loaded(h);
    threshold = find(h, "Threshold", false);
    host_open_window(h);
    state_size = host_save(h, state);
    host_restore(h, state, state_size);
    memcpy(known_uris, h->uris, sizeof known_uris);
    h->map.map = map_known;
}

void threads_end(host *h)
{
    host_close_window(h);
}

static void choose_program(host *h, uint32_t program)
{
    const LV2_Programs_Interface *programs =
        lilv_instance_get_extension_data(h->instance, LV2_PROGRAMS__Interface);
    programs->select_program(lilv_instance_get_handle(h->instance), 0, program % THREADS_PROGRAMS);
}

void threads_automate(host *h, uint32_t n_blocks)
{
    *threshold = (float)(20 + n_blocks % 40);
    if (n_blocks % 25 == 0) {
        choose_program(h, n_blocks);
    }
}

static LV2_State_Status count_bytes(void *self, uint32_t key, const void *value, size_t size,
                                    uint32_t type, uint32_t flags)
{
    (void)key, (void)size, (void)type, (void)flags;
    *(size_t *)self += strlen(value);
    return LV2_STATE_SUCCESS;
}

size_t threads_edit(host *h, uint32_t turn)
{
    if (turn % TURNS_BETWEEN_RESTORES == 0) {
        threads_pause_audio();
        host_restore(h, state, state_size);
        threads_resume_audio();
    }
    host_idle_window(h);
    const LV2_State_Interface *interface =
        lilv_instance_get_extension_data(h->instance, LV2_STATE__interface);
    size_t size = 0;
    interface->save(lilv_instance_get_handle(h->instance), count_bytes, &size, 0,
                    (const LV2_Feature *[]){NULL});
    return size;
}
