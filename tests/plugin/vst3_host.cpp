#include "vst3_host.hpp"

#include "module.h"

#include <algorithm>
#include <map>
#include <string>
#include <travesty/audio_processor.h>
#include <travesty/component.h>
#include <travesty/events.h>
#include <travesty/factory.h>
#include <travesty/host.h>
#include <travesty/unit.h>
#include <vector>

struct change {
    v3_param_id id;
    double value;
};

enum : int16_t {
    CHANNEL_PRESSURE = 128, ///< VST3 numbers these two after the controllers.
    PITCH_BEND,
    N_CONTROLLERS,
};

struct host {
    std::vector<change> changes; ///< For the next block.
    v3_component **component;
    v3_audio_processor **processor;
    v3_edit_controller **controller;
    v3_midi_mapping **mapping;
    v3_class_info info;
    vst3_window window;
};

v3_edit_controller **controller_of(host *h)
{
    return h->controller;
}

vst3_window &window_of(host *h)
{
    return h->window;
}

struct stream_bytes {
    std::string bytes;
    size_t n_read, step;
};

struct event_buffers {
    std::vector<v3_event> in;
    host_block *block;
};

struct point {
    int32_t frame;
    double value;
};

struct lane {
    v3_param_id id;
    std::vector<point> points;
};

using stream = object<v3_bstream, stream_bytes>;
using event_list = object<v3_event_list, event_buffers>;

using application = object<v3_host_application, std::string>;

static const application::table application_table = {
    {[](void *self, const v3_tuid, void **found) -> v3_result {
         *found = self;
         return V3_OK;
     },
     [](void *) { return 1U; }, [](void *) { return 1U; }},
    {[](void *self, v3_str_128 name) -> v3_result {
         const std::string *own = static_cast<application *>(self)->subject;
         *std::copy(own->begin(), own->end(), name) = 0;
         return V3_OK;
     },
     create_message}};

static application *the_application()
{
    static std::string name;
    static application self = {&application_table, &name};
    return &self;
}

void host_use_name(const char *name)
{
    *the_application()->subject = name;
}

void host_resume(host *h, double rate_hz)
{
    v3_process_setup setup = {V3_REALTIME, V3_SAMPLE_32, HOST_FRAMES_MAX, rate_hz};
    v3_cpp_obj(h->processor)->setup_processing(h->processor, &setup);
    v3_cpp_obj(h->component)->set_active(h->component, 1);
    v3_cpp_obj(h->processor)->set_processing(h->processor, 1);
}

void host_suspend(host *h)
{
    v3_cpp_obj(h->processor)->set_processing(h->processor, 0);
    v3_cpp_obj(h->component)->set_active(h->component, 0);
}

host *host_open(const char *bundle, double rate_hz)
{
    void *library = module_open(bundle);
#ifdef _WIN32
    reinterpret_cast<bool (*)()>(module_find(library, "InitDll"))();
#else
    reinterpret_cast<bool (*)(void *)>(module_find(library, "ModuleEntry"))(library);
#endif
    auto **factory =
        reinterpret_cast<v3_plugin_factory **(*)()>(module_find(library, "GetPluginFactory"))();
    host *h = new host();
    v3_cpp_obj(factory)->get_class_info(factory, 0, &h->info);
    v3_cpp_obj(factory)->create_instance(factory, h->info.class_id, v3_component_iid,
                                         reinterpret_cast<void **>(&h->component));
    v3_cpp_obj_initialize(h->component, reinterpret_cast<v3_funknown **>(the_application()));
    v3_cpp_obj_query_interface(h->component, v3_audio_processor_iid, &h->processor);
    v3_cpp_obj_query_interface(h->component, v3_edit_controller_iid, &h->controller);
    v3_cpp_obj_query_interface(h->controller, v3_midi_mapping_iid, &h->mapping);
    v3_cpp_obj(h->component)->activate_bus(h->component, V3_AUDIO, V3_OUTPUT, 0, 1);
    host_resume(h, rate_hz);
    return h;
}

void host_get_class_id(host *h, uint8_t *id)
{
    std::copy_n(h->info.class_id, sizeof h->info.class_id, id);
}

static void terminate(host *h)
{
    host_suspend(h);
    v3_cpp_obj_unref(h->mapping);
    v3_cpp_obj_terminate(h->component);
    v3_cpp_obj_unref(h->processor);
}

void host_close(host *h)
{
    terminate(h);
    v3_cpp_obj_unref(h->controller);
    v3_cpp_obj_unref(h->component);
    delete h;
}

void host_close_component_first(host *h)
{
    terminate(h);
    v3_cpp_obj_unref(h->component);
    v3_cpp_obj_unref(h->controller);
    delete h;
}

void host_restart(host *h, double rate_hz)
{
    host_suspend(h);
    host_resume(h, rate_hz);
}

static uint32_t count_events(void *self)
{
    return uint32_t(static_cast<event_list *>(self)->subject->in.size());
}

static v3_result give_event(void *self, int32_t index, v3_event *event)
{
    *event = static_cast<event_list *>(self)->subject->in.at(size_t(index));
    return V3_OK;
}

/// A note, or the pressure on one.
static v3_event to_event(const host_message &message)
{
    const int kind = message.bytes[0] & 0xF0;
    const auto channel = int16_t(message.bytes[0] & 15);
    const int16_t key = message.bytes[1];
    const float amount = float(message.bytes[2]) / 127;
    v3_event event = {};
    event.sample_offset = int32_t(message.frame);
    if (kind == 0x80) {
        event.type = V3_EVENT_NOTE_OFF;
        event.note_off = {channel, key, amount, -1, 0};
    } else if (kind == 0x90) {
        event.type = V3_EVENT_NOTE_ON;
        event.note_on = {channel, key, 0, amount, 0, -1};
    } else {
        event.type = V3_EVENT_POLY_PRESSURE;
        event.poly_pressure = {channel, key, amount, -1};
    }
    return event;
}

/// A controller, channel pressure or pitch bend moves the parameter that the plugin names for it.
static void add_point(host *h, const host_message &message, std::map<v3_param_id, lane> &lanes)
{
    const uint8_t *bytes = message.bytes;
    int16_t number = bytes[1];
    float value = float(bytes[2]) / 127;
    if ((bytes[0] & 0xF0) == 0xD0) {
        number = CHANNEL_PRESSURE;
        value = float(bytes[1]) / 127;
    } else if ((bytes[0] & 0xF0) == 0xE0) {
        number = PITCH_BEND;
        value = float(bytes[2] << 7 | bytes[1]) / 16383;
    }
    v3_param_id id = 0;
    if (v3_cpp_obj(h->mapping)
            ->get_midi_controller_assignment(h->mapping, 0, int16_t(bytes[0] & 15), number, &id) ==
        V3_OK) {
        lanes[id].id = id;
        lanes[id].points.push_back({int32_t(message.frame), value});
    }
}

static host_message of_key(uint32_t frame, int status, int16_t key, float amount, int32_t note_id)
{
    return {frame, {uint8_t(status), uint8_t(key), uint8_t(127.5F * amount), note_id != -1}};
}

static host_message of_controller(uint32_t frame, const v3_event_legacy_midi_cc_out &control)
{
    const auto value = uint8_t(control.value);
    if (control.cc_number == CHANNEL_PRESSURE) {
        return {frame, {uint8_t(0xD0 | control.channel), value, 0, 0}};
    }
    if (control.cc_number == PITCH_BEND) {
        return {frame, {uint8_t(0xE0 | control.channel), value, uint8_t(control.value2), 0}};
    }
    return {frame, {uint8_t(0xB0 | control.channel), control.cc_number, value, 0}};
}

static v3_result take_event(void *self, v3_event *event)
{
    host_block *block = static_cast<event_list *>(self)->subject->block;
    if (block->n_out == HOST_MESSAGES_MAX) {
        return V3_NOMEM;
    }
    const auto frame = uint32_t(event->sample_offset);
    host_message &out = block->out[block->n_out++];
    if (event->type == V3_EVENT_NOTE_ON) {
        const auto &on = event->note_on;
        out = of_key(frame, 0x90 | on.channel, on.pitch, on.velocity, on.note_id);
    } else if (event->type == V3_EVENT_NOTE_OFF) {
        const auto &off = event->note_off;
        out = of_key(frame, 0x80 | off.channel, off.pitch, off.velocity, off.note_id);
    } else if (event->type == V3_EVENT_POLY_PRESSURE) {
        const auto &poly = event->poly_pressure;
        out = of_key(frame, 0xA0 | poly.channel, poly.pitch, poly.pressure, poly.note_id);
    } else {
        out = of_controller(frame, event->midi_cc_out);
    }
    return V3_OK;
}

using queue = object<v3_param_value_queue, lane>;
using queue_list = object<v3_param_changes, std::vector<queue>>;

static const queue::table queue_table = {
    {},
    {[](void *self) { return static_cast<queue *>(self)->subject->id; },
     [](void *self) { return int32_t(static_cast<queue *>(self)->subject->points.size()); },
     [](void *self, int32_t index, int32_t *frame, double *value) -> v3_result {
         const point &found = static_cast<queue *>(self)->subject->points.at(size_t(index));
         *frame = found.frame;
         *value = found.value;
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

/// Adds the waiting changes and `lanes` to `data`, and processes it.
static void process(host *h, v3_process_data data, std::vector<lane> lanes, bool hears_changes)
{
    for (const change &waiting : h->changes) {
        lanes.push_back({waiting.id, {{0, waiting.value}}});
    }
    h->changes.clear();
    std::vector<queue> queues;
    queues.reserve(lanes.size());
    for (lane &each : lanes) {
        queues.push_back({&queue_table, &each});
    }
    queue_list changes = {&queue_list_table, &queues};
    data.input_params = changes.handle();
    data.output_params = hears_changes ? changes.handle() : nullptr;
    v3_cpp_obj(h->processor)->process(h->processor, &data);
}

static void run(host *h, host_block *block, bool has_lists)
{
    event_buffers buffers = {{}, block};
    std::map<v3_param_id, lane> controllers;
    for (const host_message *message = block->in; message < block->in + block->n_in; message++) {
        const int kind = message->bytes[0] & 0xF0;
        if (kind <= 0xA0) {
            buffers.in.push_back(to_event(*message));
        } else if (kind != 0xC0 && kind != 0xF0) {
            add_point(h, *message, controllers);
        }
    }
    std::vector<lane> lanes;
    lanes.reserve(controllers.size());
    for (const auto &controller : controllers) {
        lanes.push_back(controller.second);
    }
    static const event_list::table table = {{}, {count_events, give_event, take_event}};
    event_list events = {&table, &buffers};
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
    v3_process_data data = {};
    data.nframes = int32_t(block->n_frames);
    data.num_output_buses = 1;
    data.outputs = &sound;
    data.input_events = events.handle();
    data.output_events = has_lists ? events.handle() : nullptr;
    data.ctx = &context;
    process(h, data, lanes, has_lists);
}

void host_run(host *h, host_block *block)
{
    run(h, block, true);
}

void host_run_without_lists(host *h, host_block *block)
{
    run(h, block, false);
}

void host_flush(host *h)
{
    process(h, {}, {}, true);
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

void host_set_in_controller(host *h, const char *name, double value)
{
    const v3_edit_controller *calls = v3_cpp_obj(h->controller);
    const v3_param_id id = find(h, name);
    calls->set_parameter_normalised(h->controller, id,
                                    calls->plain_parameter_to_normalised(h->controller, id, value));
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

double host_get_stored(host *h, uint32_t id)
{
    return v3_cpp_obj(h->controller)->get_parameter_normalised(h->controller, id);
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
    stream_bytes *from = static_cast<stream *>(self)->subject;
    const size_t n_bytes =
        from->bytes.copy(static_cast<char *>(to), std::min(size_t(room), from->step), from->n_read);
    from->n_read += n_bytes;
    *size = int32_t(n_bytes);
    return V3_OK;
}

static v3_result write_stream(void *self, void *from, int32_t offered, int32_t *size)
{
    *size = std::min<int32_t>(offered, HOST_STREAM_STEP);
    static_cast<stream *>(self)->subject->bytes.append(static_cast<char *>(from), *size);
    return V3_OK;
}

static const stream::table stream_table = {{}, {read_stream, write_stream, nullptr, nullptr}};

size_t host_save(host *h, char *bytes)
{
    stream_bytes saved = {};
    v3_cpp_obj(h->component)->get_state(h->component, stream{&stream_table, &saved}.handle());
    return saved.bytes.copy(bytes, saved.bytes.size());
}

bool host_restore_in_steps(host *h, const char *bytes, size_t size, size_t step)
{
    stream_bytes saved = {{bytes, size}, 0, step};
    stream from = {&stream_table, &saved};
    return v3_cpp_obj(h->component)->set_state(h->component, from.handle()) == V3_OK;
}

void host_restore(host *h, const char *bytes, size_t size)
{
    host_restore_in_steps(h, bytes, size, size);
}

static std::string line(const char *kind, std::initializer_list<int32_t> numbers,
                        const int16_t *name)
{
    std::string text = kind;
    for (const int32_t number : numbers) {
        text += '\t' + std::to_string(number);
    }
    for (text += '\t'; *name; name++) {
        text += char(*name);
    }
    return text + '\n';
}

static std::string describe_units(v3_unit_information **units)
{
    const v3_unit_information *calls = v3_cpp_obj(units);
    std::string text;
    for (int32_t i = 0; i < calls->get_unit_count(units); i++) {
        v3_unit_info unit = {};
        calls->get_unit_info(units, i, &unit);
        text += line("unit", {unit.id, unit.parent_unit_id, unit.program_list_id}, unit.name);
    }
    for (int32_t i = 0; i < calls->get_program_list_count(units); i++) {
        v3_program_list_info list = {};
        calls->get_program_list_info(units, i, &list);
        for (int32_t program = 0; program < list.programCount; program++) {
            v3_str_128 name = {};
            calls->get_program_name(units, list.id, program, name);
            text += line("program", {list.id}, name);
        }
    }
    return text;
}

size_t host_describe(host *h, char *text)
{
    std::string lines;
    for (const int32_t direction : {V3_INPUT, V3_OUTPUT}) {
        v3_bus_info bus = {};
        v3_cpp_obj(h->component)->get_bus_info(h->component, V3_EVENT, direction, 0, &bus);
        lines += line("bus", {bus.channel_count}, bus.bus_name);
    }
    const v3_edit_controller *calls = v3_cpp_obj(h->controller);
    for (int32_t i = 0; i < calls->get_parameter_count(h->controller); i++) {
        v3_param_info info = {};
        calls->get_parameter_info(h->controller, i, &info);
        lines +=
            line("parameter", {int32_t(info.param_id), info.flags, info.step_count, info.unit_id},
                 info.title);
    }
    v3_unit_information **units = nullptr;
    if (v3_cpp_obj_query_interface(h->controller, v3_unit_information_iid, &units) == V3_OK) {
        lines += describe_units(units);
        v3_cpp_obj_unref(units);
    }
    return lines.copy(text, lines.size());
}

uint32_t host_ask_too_much(host *h)
{
    const v3_component *component = v3_cpp_obj(h->component);
    v3_bus_info bus = {};
    v3_param_id id = 0;
    const v3_result answers[] = {
        component->get_bus_info(h->component, V3_EVENT, V3_INPUT, 1, &bus),
        component->get_bus_info(h->component, V3_EVENT, V3_OUTPUT, 1, &bus),
        v3_cpp_obj(h->mapping)
            ->get_midi_controller_assignment(h->mapping, 0, 0, N_CONTROLLERS, &id),
    };
    return uint32_t(std::count(std::begin(answers), std::end(answers), V3_OK));
}
