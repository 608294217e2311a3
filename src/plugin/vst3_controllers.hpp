// VST3 has no controller messages. A host moves hidden parameters instead, 130 for each channel:
// the controllers, channel pressure and the pitch wheel.
#pragma once

#include <algorithm>
#include <atomic>
#include <src/travesty/edit_controller.h>
#include <src/travesty/host.h>

class AisVst3Controllers
{
  public:
    static constexpr int32_t COUNT = 130 * 16;

    /// `host` may be null.
    void meet(v3_host_application **host)
    {
        static const char ardour[] = "Ardour";
        v3_str_128 name = {};
        is_in_ardour = host && v3_cpp_obj(host)->get_name(host, name) == V3_OK &&
                       std::equal(ardour, ardour + sizeof ardour - 1, name);
    }

    /// If they were automatable, they would use up all that Ardour lets a plugin automate. But
    /// Ardour 7 stores a lane by its place among the automatable and the read-only parameters, so
    /// there they are read-only, which keeps the places. It sends them all the same.
    int32_t flags() const
    {
        return V3_PARAM_IS_HIDDEN | (is_in_ardour ? V3_PARAM_READ_ONLY : 0);
    }

    /// A host that reads back another value than it sent may send that one too.
    void remember(uint32_t index, double value)
    {
        values[index] = static_cast<float>(value);
    }

    double lastSent(uint32_t index) const
    {
        return values[index];
    }

  private:
    bool is_in_ardour = false;
    std::atomic<float> values[COUNT] = {};
};
