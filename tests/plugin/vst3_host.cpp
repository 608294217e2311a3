#include "host.h"

#include <algorithm>
#include <dlfcn.h>
#include <string>
#include <travesty/audio_processor.h>
#include <travesty/component.h>
#include <travesty/edit_controller.h>
#include <travesty/events.h>
#include <travesty/factory.h>
#include <vector>

struct change {
    v3_param_id id;
    double value;
};

struct host {
    std::vector<change> changes; ///< For the next block.
    v3_component **component;
    v3_audio_processor **processor;
    v3_edit_controller **controller;
};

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

using stream = object<v3_bstream, std::string>;
using event_list = object<v3_event_list, host_block>;

static void start(host *h, double rate_hz)
{
    v3_process_setup setup = {V3_REALTIME, V3_SAMPLE_32, HOST_FRAMES_MAX, rate_hz};
    v3_cpp_obj(h->processor)->setup_processing(h->processor, &setup);
    v3_cpp_obj(h->component)->set_active(h->component, 1);
    v3_cpp_obj(h->processor)->set_processing(h->processor, 1);
}

static void stop(host *h)
{
    v3_cpp_obj(h->processor)->set_processing(h->processor, 0);
    v3_cpp_obj(h->component)->set_active(h->component, 0);
}

host *host_open(const char *bundle, double rate_hz)
{
    void *library = dlopen(bundle, RTLD_NOW);
    reinterpret_cast<bool (*)(void *)>(dlsym(library, "ModuleEntry"))(library);
    auto **factory =
        reinterpret_cast<v3_plugin_factory **(*)()>(dlsym(library, "GetPluginFactory"))();
    v3_class_info info = {};
    v3_cpp_obj(factory)->get_class_info(factory, 0, &info);
    host *h = new host();
    v3_cpp_obj(factory)->create_instance(factory, info.class_id, v3_component_iid,
                                         reinterpret_cast<void **>(&h->component));
    v3_cpp_obj_initialize(h->component, nullptr);
    v3_cpp_obj_query_interface(h->component, v3_audio_processor_iid, &h->processor);
    v3_cpp_obj_query_interface(h->component, v3_edit_controller_iid, &h->controller);
    v3_cpp_obj(h->component)->activate_bus(h->component, V3_AUDIO, V3_OUTPUT, 0, 1);
    start(h, rate_hz);
    return h;
}

void host_close(host *h)
{
    stop(h);
    v3_cpp_obj_terminate(h->component);
    v3_cpp_obj_unref(h->controller);
    v3_cpp_obj_unref(h->processor);
    v3_cpp_obj_unref(h->component);
    delete h;
}

void host_restart(host *h, double rate_hz)
{
    stop(h);
    start(h, rate_hz);
}

static uint32_t count_events(void *self)
{
    return static_cast<event_list *>(self)->subject->n_in;
}

static v3_result give_event(void *self, int32_t index, v3_event *event)
{
    const host_message &message = static_cast<event_list *>(self)->subject->in[index];
    *event = {};
    event->sample_offset = int32_t(message.frame);
    event->type = message.bytes[0] >= 0x90 ? V3_EVENT_NOTE_ON : V3_EVENT_NOTE_OFF;
    event->note_on = {0, message.bytes[1], 0, float(message.bytes[2]) / 127, 0, -1};
    return V3_OK;
}

static v3_result take_event(void *self, v3_event *event)
{
    host_block *block = static_cast<event_list *>(self)->subject;
    const bool is_on = event->type == V3_EVENT_NOTE_ON;
    if (is_on || event->type == V3_EVENT_NOTE_OFF) {
        const v3_event_note_on &note = event->note_on;
        block->out[block->n_out++] = {uint32_t(event->sample_offset),
                                      {uint8_t((is_on ? 0x90 : 0x80) | note.channel),
                                       uint8_t(note.pitch),
                                       uint8_t(is_on ? 127.5F * note.velocity : 64), 0}};
    } else if (event->type == V3_EVENT_LEGACY_MIDI_CC_OUT) {
        const auto &control = event->midi_cc_out;
        block->out[block->n_out++] = {
            uint32_t(event->sample_offset),
            {uint8_t(0xB0 | control.channel), control.cc_number, uint8_t(control.value), 0}};
    }
    return V3_OK;
}

using queue = object<v3_param_value_queue, change>;
using queue_list = object<v3_param_changes, std::vector<queue>>;

static const queue::table queue_table = {
    {},
    {[](void *self) { return static_cast<queue *>(self)->subject->id; }, [](void *) { return 1; },
     [](void *self, int32_t, int32_t *offset, double *value) -> v3_result {
         *offset = 0;
         *value = static_cast<queue *>(self)->subject->value;
         return V3_OK;
     },
     [](void *, int32_t, double, int32_t *) -> v3_result { return V3_OK; }}};

static const queue_list::table queue_list_table = {
    {},
    {[](void *self) { return int32_t(static_cast<queue_list *>(self)->subject->size()); },
     [](void *self, int32_t index) {
         return static_cast<queue_list *>(self)->subject->at(index).handle();
     },
     [](void *, v3_param_id *, int32_t *) {
         static queue unheard = {&queue_table, nullptr};
         return unheard.handle();
     }}};

void host_run(host *h, host_block *block)
{
    static const event_list::table table = {{}, {count_events, give_event, take_event}};
    event_list events = {&table, block};
    v3_process_context context = {};
    context.state = V3_PROCESS_CTX_PROJECT_TIME_VALID | V3_PROCESS_CTX_TEMPO_VALID |
                    V3_PROCESS_CTX_TIME_SIG_VALID |
                    (block->is_playing ? V3_PROCESS_CTX_PLAYING : 0);
    context.project_time_quarters = block->beat;
    context.bpm = block->tempo;
    context.time_sig_numerator = block->numerator;
    context.time_sig_denom = block->denominator;
    float *channels[] = {block->sound[0], block->sound[1]};
    v3_audio_bus_buffers sound = {2, 0, {channels}};
    std::vector<queue> queues;
    for (change &waiting : h->changes) {
        queues.push_back({&queue_table, &waiting});
    }
    queue_list changes = {&queue_list_table, &queues};
    v3_process_data data = {V3_REALTIME,
                            V3_SAMPLE_32,
                            int32_t(block->n_frames),
                            0,
                            1,
                            nullptr,
                            &sound,
                            changes.handle(),
                            changes.handle(),
                            events.handle(),
                            events.handle(),
                            &context};
    v3_cpp_obj(h->processor)->process(h->processor, &data);
    if (block->n_frames > 0) {
        h->changes.clear();
    }
}

static v3_param_id find(host *h, const std::string &name)
{
    v3_param_info info = {};
    for (int32_t i = 0; !std::equal(name.c_str(), name.c_str() + name.size() + 1, info.title);
         i++) {
        v3_cpp_obj(h->controller)->get_parameter_info(h->controller, i, &info);
    }
    return info.param_id;
}

void host_set(host *h, const char *name, double value)
{
    const v3_edit_controller *calls = v3_cpp_obj(h->controller);
    const v3_param_id id = find(h, name);
    h->changes.push_back({id, calls->plain_parameter_to_normalised(h->controller, id, value)});
}

uint32_t host_id(host *h, const char *name)
{
    return find(h, name);
}

void host_automate(host *h, uint32_t id, double stored)
{
    v3_cpp_obj(h->controller)->set_parameter_normalised(h->controller, id, stored);
    h->changes.push_back({id, stored});
}

double host_get(host *h, const char *name)
{
    const v3_edit_controller *calls = v3_cpp_obj(h->controller);
    const v3_param_id id = find(h, name);
    return calls->normalised_parameter_to_plain(h->controller, id,
                                                calls->get_parameter_normalised(h->controller, id));
}

static v3_result read_stream(void *self, void *to, int32_t room, int32_t *size)
{
    std::string *rest = static_cast<stream *>(self)->subject;
    *size = int32_t(rest->copy(static_cast<char *>(to), room));
    rest->erase(0, *size);
    return V3_OK;
}

static v3_result write_stream(void *self, void *from, int32_t offered, int32_t *size)
{
    *size = std::min<int32_t>(offered, HOST_STREAM_STEP);
    static_cast<stream *>(self)->subject->append(static_cast<char *>(from), *size);
    return V3_OK;
}

static const stream::table stream_table = {{}, {read_stream, write_stream, nullptr, nullptr}};

size_t host_save(host *h, char *bytes)
{
    std::string text;
    v3_cpp_obj(h->component)->get_state(h->component, stream{&stream_table, &text}.handle());
    return text.copy(bytes, text.size());
}

void host_restore(host *h, const char *bytes, size_t size)
{
    std::string text(bytes, size);
    v3_cpp_obj(h->component)->set_state(h->component, stream{&stream_table, &text}.handle());
}
