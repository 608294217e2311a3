// Reads the changes that a VST3 host sends in a call of no frames.
#pragma once

#include <src/travesty/audio_processor.h>

/// Gives the plugin the last value of each parameter. `changes` may be null.
template <class Plugin> void ais_vst3_flush(v3_param_changes **changes, Plugin &plugin)
{
    const int32_t n_queues = changes ? v3_cpp_obj(changes)->get_param_count(changes) : 0;
    for (int32_t i = 0; i < n_queues; i++) {
        v3_param_value_queue **queue = v3_cpp_obj(changes)->get_param_data(changes, i);
        const int32_t n_points = queue ? v3_cpp_obj(queue)->get_point_count(queue) : 0;
        int32_t frame = 0;
        double value = 0;
        if (n_points > 0 &&
            v3_cpp_obj(queue)->get_point(queue, n_points - 1, &frame, &value) == V3_OK) {
            plugin.setParameterBetweenBlocks(v3_cpp_obj(queue)->get_param_id(queue), value);
        }
    }
}
