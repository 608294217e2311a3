#include "host.h"

#include <algorithm>
#include <clap/entry.h>
#include <clap/ext/params.h>
#include <clap/ext/state.h>
#include <clap/plugin-factory.h>
#include <cmath>
#include <cstring>
#include <dlfcn.h>
#include <string>
#include <vector>

struct host {
    clap_host_t self;
    const clap_plugin_t *plugin;
    const clap_plugin_params_t *params;
    const clap_plugin_state_t *state;
    std::vector<clap_event_param_value_t> changes;
};

static void start(host *h, double rate_hz)
{
    h->plugin->activate(h->plugin, rate_hz, 1, HOST_FRAMES_MAX);
    h->plugin->start_processing(h->plugin);
}

static void stop(host *h)
{
    h->plugin->stop_processing(h->plugin);
    h->plugin->deactivate(h->plugin);
}

host *host_open(const char *bundle, double rate_hz)
{
    const auto *entry =
        static_cast<const clap_plugin_entry_t *>(dlsym(dlopen(bundle, RTLD_NOW), "clap_entry"));
    entry->init(bundle);
    const auto *factory =
        static_cast<const clap_plugin_factory_t *>(entry->get_factory(CLAP_PLUGIN_FACTORY_ID));
    const auto ignore = [](const clap_host_t *) {};
    host *h = new host();
    h->self = {CLAP_VERSION,
               h,
               "test",
               "",
               "",
               "1",
               [](const clap_host_t *, const char *) -> const void * { return nullptr; },
               ignore,
               ignore,
               ignore};
    h->plugin = factory->create_plugin(factory, &h->self, "aiswalk.instrument");
    h->plugin->init(h->plugin);
    h->params = static_cast<const clap_plugin_params_t *>(
        h->plugin->get_extension(h->plugin, CLAP_EXT_PARAMS));
    h->state = static_cast<const clap_plugin_state_t *>(
        h->plugin->get_extension(h->plugin, CLAP_EXT_STATE));
    start(h, rate_hz);
    return h;
}

void host_close(host *h)
{
    stop(h);
    h->plugin->destroy(h->plugin);
    delete h;
}

void host_restart(host *h, double rate_hz)
{
    stop(h);
    start(h, rate_hz);
}

static bool take_event(const clap_output_events_t *list, const clap_event_header_t *event)
{
    auto *block = static_cast<host_block *>(list->ctx);
    if (event->type == CLAP_EVENT_MIDI) {
        const uint8_t *data = reinterpret_cast<const clap_event_midi_t *>(event)->data;
        block->out[block->n_out++] = {event->time, {data[0], data[1], data[2], 0}};
    }
    return true;
}

void host_run(host *h, host_block *block)
{
    using events = std::vector<const clap_event_header_t *>;
    events in;
    clap_event_midi_t messages[16];
    for (const auto &change : h->changes) {
        in.push_back(&change.header);
    }
    for (uint32_t i = 0; i < block->n_in; i++) {
        const uint8_t *bytes = block->in[i].bytes;
        messages[i] = {{sizeof *messages, block->in[i].frame, 0, CLAP_EVENT_MIDI, 0},
                       0,
                       {bytes[0], bytes[1], bytes[2]}};
        in.push_back(&messages[i].header);
    }
    const clap_input_events_t inputs = {&in,
                                        [](const clap_input_events_t *list) {
                                            return uint32_t(
                                                static_cast<events *>(list->ctx)->size());
                                        },
                                        [](const clap_input_events_t *list, uint32_t i) {
                                            return static_cast<events *>(list->ctx)->at(i);
                                        }};
    const clap_output_events_t outputs = {block, take_event};

    clap_event_transport_t transport = {};
    transport.flags = CLAP_TRANSPORT_HAS_TEMPO | CLAP_TRANSPORT_HAS_BEATS_TIMELINE |
                      CLAP_TRANSPORT_HAS_TIME_SIGNATURE |
                      (block->is_playing ? CLAP_TRANSPORT_IS_PLAYING : 0);
    transport.song_pos_beats = std::llround(block->beat * CLAP_BEATTIME_FACTOR);
    transport.tempo = block->tempo;
    transport.tsig_num = block->numerator;
    transport.tsig_denom = block->denominator;
    float *channels[] = {block->sound[0], block->sound[1]};
    clap_audio_buffer_t sound = {channels, nullptr, 2, 0, 0};
    const clap_process_t process = {-1, block->n_frames, &transport, nullptr, &sound, 0,
                                    1,  &inputs,         &outputs};
    h->plugin->process(h->plugin, &process);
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
    h->changes.push_back({{sizeof(clap_event_param_value_t), 0, 0, CLAP_EVENT_PARAM_VALUE, 0},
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

void host_restore(host *h, const char *bytes, size_t size)
{
    std::string text(bytes, size);
    const clap_istream_t stream = {&text, [](const clap_istream_t *self, void *to, uint64_t room) {
                                       auto *rest = static_cast<std::string *>(self->ctx);
                                       const size_t n = rest->copy(static_cast<char *>(to), room);
                                       rest->erase(0, n);
                                       return int64_t(n);
                                   }};
    h->state->load(h->plugin, &stream);
}
