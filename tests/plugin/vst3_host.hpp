// What the parts of the VST3 host share.
#pragma once

#include "host.h"

#include <travesty/edit_controller.h>
#include <travesty/view.h>

/// An object of the host's: a pointer to its table, and then what it works on.
template <class Interface, class Subject> struct object {
    struct table {
        v3_funknown unknown;
        Interface calls;
    };
    const table *calls;
    Subject *subject;

    Interface **handle()
    {
        return reinterpret_cast<Interface **>(this);
    }
};

struct vst3_window {
    v3_plugin_view **view;
    host_frame parent;
    object<v3_plugin_frame, host_frame> frame;
};

v3_edit_controller **controller_of(host *h);
vst3_window &window_of(host *h);

/// Makes one of the messages in which the window and the controller speak to each other.
v3_result create_message(void *application, v3_tuid class_id, v3_tuid interface_id, void **made);
