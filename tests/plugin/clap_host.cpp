#include "host.h"
#include "module.h"

#include <algorithm>
#include <clap/entry.h>
#include <clap/ext/gui.h>
#include <clap/ext/params.h>
#include <clap/ext/state.h>
#include <clap/plugin-factory.h>
#include <cmath>
#include <cstring>
#include <map>
#include <string>
#include <vector>

struct host {
    clap_host_t self;
    const clap_plugin_t *plugin;
    const clap_plugin_params_t *params;
    const clap_plugin_state_t *state;
    std::vector<clap_event_param_value_t> changes;
    std::map<uint32_t, double> jumps; ///< The beat from each frame of the next block.
    uint16_t space_id;
    host_frame frame;
};

using events = std::vector<const clap_event_header_t *>;

void host_resume(host *h, double rate_hz)
{
    h->plugin->activate(h->plugin, rate_hz, 1, HOST_FRAMES_MAX);
    h->plugin->start_processing(h->plugin);
}

void host_suspend(host *h)
{
    h->plugin->stop_processing(h->plugin);
    h->plugin->deactivate(h->plugin);
}

static const void *get_extension(const clap_host_t * /*self*/, const char *id)
{
    static const clap_host_gui_t gui = {
        [](const clap_host_t *) {},
        [](const clap_host_t *self, uint32_t width, uint32_t height) {
            const host_frame &frame = static_cast<host *>(self->host_data)->frame;
            frame.resize(frame.window, width, height);
            return true;
        },
        nullptr, nullptr, nullptr};
    return std::strcmp(id, CLAP_EXT_GUI) == 0 ? &gui : nullptr;
}

host *host_open(const char *bundle, double rate_hz)
{
    const auto *entry =
        static_cast<const clap_plugin_entry_t *>(module_find(module_open(bundle), "clap_entry"));
    entry->init(bundle);
    const auto *factory =
        static_cast<const clap_plugin_factory_t *>(entry->get_factory(CLAP_PLUGIN_FACTORY_ID));
    const auto ignore = [](const clap_host_t *) {};
    host *h = new host();
    h->self = {CLAP_VERSION, h, "test", "", "", "1", get_extension, ignore, ignore, ignore};
    h->plugin = factory->create_plugin(factory, &h->self, "aiswalk.instrument");
    h->plugin->init(h->plugin);
    h->params = static_cast<const clap_plugin_params_t *>(
        h->plugin->get_extension(h->plugin, CLAP_EXT_PARAMS));
    h->state = static_cast<const clap_plugin_state_t *>(
        h->plugin->get_extension(h->plugin, CLAP_EXT_STATE));
    host_resume(h, rate_hz);
    return h;
}

void host_close(host *h)
{
    host_suspend(h);
    h->plugin->destroy(h->plugin);
    delete h;
}

void host_restart(host *h, double rate_hz)
{
    host_suspend(h);
    host_resume(h, rate_hz);
}

void host_reset(host *h)
{
    h->plugin->reset(h->plugin);
}

void host_use_space(host *h, uint16_t space_id)
{
    h->space_id = space_id;
}

void host_jump_within(host *h, uint32_t frame, double beat)
{
    h->jumps[frame] = beat;
}

static bool take_event(const clap_output_events_t *list, const clap_event_header_t *event)
{
    auto *block = static_cast<host_block *>(list->ctx);
    if (event->type == CLAP_EVENT_MIDI) {
        if (block->n_out == HOST_MESSAGES_MAX) {
            return false;
        }
        const uint8_t *data = reinterpret_cast<const clap_event_midi_t *>(event)->data;
        block->out[block->n_out++] = {event->time, {data[0], data[1], data[2], 0}};
    }
    return true;
}

static clap_input_events_t list_of(events &in)
{
    return {&in,
            [](const clap_input_events_t *list) {
                return uint32_t(static_cast<events *>(list->ctx)->size());
            },
            [](const clap_input_events_t *list, uint32_t i) {
                return static_cast<events *>(list->ctx)->at(i);
            }};
}

static events waiting_changes(const host *h)
{
    events in;
    for (const auto &change : h->changes) {
        in.push_back(&change.header);
    }
    return in;
}

static clap_event_transport_t transport_at(const host_block *block, double beat)
{
    clap_event_transport_t transport = {};
    transport.header = {sizeof transport, 0, 0, CLAP_EVENT_TRANSPORT, 0};
    transport.flags = CLAP_TRANSPORT_HAS_TEMPO | CLAP_TRANSPORT_HAS_BEATS_TIMELINE |
                      CLAP_TRANSPORT_HAS_TIME_SIGNATURE |
                      (block->is_playing ? CLAP_TRANSPORT_IS_PLAYING : 0);
    transport.song_pos_beats = std::llround(beat * CLAP_BEATTIME_FACTOR);
    transport.tempo = block->tempo;
    transport.tsig_num = block->numerator;
    transport.tsig_denom = block->denominator;
    return transport;
}

void host_run(host *h, host_block *block)
{
    events in = waiting_changes(h);
    std::vector<clap_event_transport_t> jumps;
    jumps.reserve(h->jumps.size());
    for (const auto &jump : h->jumps) {
        jumps.push_back(transport_at(block, jump.second));
        jumps.back().header.time = jump.first;
        jumps.back().header.space_id = h->space_id;
        in.push_back(&jumps.back().header);
    }
    clap_event_midi_t messages[HOST_INPUTS_MAX];
    for (uint32_t i = 0; i < block->n_in; i++) {
        const uint8_t *bytes = block->in[i].bytes;
        messages[i] = {{sizeof *messages, block->in[i].frame, h->space_id, CLAP_EVENT_MIDI, 0},
                       0,
                       {bytes[0], bytes[1], bytes[2]}};
        in.push_back(&messages[i].header);
    }
    std::stable_sort(in.begin(), in.end(),
                     [](const clap_event_header_t *a, const clap_event_header_t *b) {
                         return a->time < b->time;
                     });
    const clap_input_events_t inputs = list_of(in);
    const clap_output_events_t outputs = {block, take_event};
    const clap_event_transport_t transport = transport_at(block, block->beat);
    float *channels[] = {block->sound[0], block->sound[1]};
    clap_audio_buffer_t sound = {channels, nullptr, 2, 0, 0};
    const clap_process_t process = {-1, block->n_frames, &transport, nullptr, &sound, 0,
                                    1,  &inputs,         &outputs};
    h->plugin->process(h->plugin, &process);
    h->changes.clear();
    h->jumps.clear();
}

void host_flush(host *h)
{
    events in = waiting_changes(h);
    const clap_input_events_t inputs = list_of(in);
    const clap_output_events_t unheard = {
        nullptr, [](const clap_output_events_t *, const clap_event_header_t *) { return true; }};
    h->params->flush(h->plugin, &inputs, &unheard);
    h->changes.clear();
}

static clap_id find(host *h, const char *name)
{
    clap_param_info_t info = {};
    for (uint32_t i = 0; std::strcmp(info.name, name) != 0; i++) {
        h->params->get_info(h->plugin, i, &info);
    }
    return info.id;
}

uint32_t host_id(host *h, const char *name)
{
    return find(h, name);
}

void host_automate(host *h, uint32_t id, double stored)
{
    h->changes.push_back(
        {{sizeof(clap_event_param_value_t), 0, h->space_id, CLAP_EVENT_PARAM_VALUE, 0},
         id,
         nullptr,
         -1,
         -1,
         -1,
         -1,
         stored});
}

void host_set(host *h, const char *name, double value)
{
    host_automate(h, find(h, name), value);
}

double host_get(host *h, const char *name)
{
    double value = NAN;
    h->params->get_value(h->plugin, find(h, name), &value);
    return value;
}

size_t host_save(host *h, char *bytes)
{
    std::string text;
    const clap_ostream_t stream = {
        &text, [](const clap_ostream_t *self, const void *from, uint64_t size) {
            size = std::min<uint64_t>(size, HOST_STREAM_STEP);
            static_cast<std::string *>(self->ctx)->append(static_cast<const char *>(from), size);
            return int64_t(size);
        }};
    h->state->save(h->plugin, &stream);
    return text.copy(bytes, text.size());
}

bool host_restore_in_steps(host *h, const char *bytes, size_t size, size_t step)
{
    struct unread {
        const char *bytes;
        size_t size, step;
    } saved = {bytes, size, step};
    const clap_istream_t stream = {
        &saved, [](const clap_istream_t *self, void *to, uint64_t room) {
            auto *rest = static_cast<unread *>(self->ctx);
            const size_t n = std::min({size_t(room), rest->size, rest->step});
            std::memcpy(to, rest->bytes, n);
            rest->bytes += n;
            rest->size -= n;
            return int64_t(n);
        }};
    return h->state->load(h->plugin, &stream);
}

void host_restore(host *h, const char *bytes, size_t size)
{
    host_restore_in_steps(h, bytes, size, size);
}

static const clap_plugin_gui_t *gui_of(const host *h)
{
    return static_cast<const clap_plugin_gui_t *>(
        h->plugin->get_extension(h->plugin, CLAP_EXT_GUI));
}

void host_scale_window(host *h, double scale)
{
    gui_of(h)->set_scale(h->plugin, scale);
}

uint32_t host_embed_window(host *h, const host_frame *frame, double scale)
{
    const clap_plugin_gui_t *gui = gui_of(h);
    h->frame = *frame;
    gui->create(h->plugin, CLAP_WINDOW_API_WIN32, false);
    if (scale > 0) {
        host_scale_window(h, scale);
    }
    uint32_t width = 0;
    uint32_t height = 0;
    gui->get_size(h->plugin, &width, &height);
    frame->resize(frame->window, width, height);
    const clap_window_t parent = {CLAP_WINDOW_API_WIN32, {frame->window}};
    gui->set_parent(h->plugin, &parent);
    gui->show(h->plugin);
    return width;
}

void host_remove_window(host *h)
{
    gui_of(h)->hide(h->plugin);
    gui_of(h)->destroy(h->plugin);
}
