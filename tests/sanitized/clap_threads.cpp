// CLAP: state is saved and loaded while it plays. Parameters move only with a block, and DPF gives
// this format no programs.
#include "two_threads.h"

#include "plugin/clap_host.cpp" // NOLINT(bugprone-suspicious-include)

static clap_id threshold;

void threads_begin(host *h)
{
    threshold = find(h, "Threshold");
}

void threads_end(host * /*h*/)
{
}

void threads_automate(host *h, uint32_t n_blocks)
{
    clap_event_param_value_t change = {};
    change.header = {sizeof change, 0, 0, CLAP_EVENT_PARAM_VALUE, 0};
    change.param_id = threshold;
    change.value = 20 + n_blocks % 40;
    h->changes.push_back(change);
}

size_t threads_edit(host *h, uint32_t /*turn*/)
{
    static char state[THREADS_STATE_SIZE];
    const size_t size = host_save(h, state);
    host_get(h, "Threshold");
    host_restore(h, state, size);
    return size;
}
