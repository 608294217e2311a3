// VST3: state is saved and restored while it plays. Parameters and programs change on both threads.
#include "two_threads.h"

#include "plugin/vst3_host.cpp" // NOLINT(bugprone-suspicious-include)

static v3_param_id threshold, program;

void threads_begin(host *h)
{
    threshold = find(h, "Threshold");
    program = find(h, "Current Program");
}

void threads_end(host * /*h*/)
{
}

static double position(uint32_t count, uint32_t n_positions)
{
    return double(count % n_positions) / n_positions;
}

void threads_automate(host *h, uint32_t n_blocks)
{
    h->changes.push_back({threshold, position(n_blocks, 40)});
    if (n_blocks % 25 == 0) {
        h->changes.push_back({program, position(n_blocks, THREADS_PROGRAMS)});
    }
}

size_t threads_edit(host *h, uint32_t turn)
{
    static char state[THREADS_STATE_SIZE];
    const v3_edit_controller *calls = v3_cpp_obj(h->controller);
    calls->set_parameter_normalised(h->controller, threshold, position(turn, 7));
    const size_t size = host_save(h, state);
    calls->set_parameter_normalised(h->controller, program, position(turn, THREADS_PROGRAMS));
    host_get(h, "Threshold");
    if (turn % 2 == 0) {
        host_restore(h, state, size);
    }
    return size;
}
