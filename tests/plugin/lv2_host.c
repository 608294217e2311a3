#include "host.h"

#include <dlfcn.h>
#include <lilv/lilv.h>
#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/data-access/data-access.h>
#include <lv2/instance-access/instance-access.h>
#include <lv2/midi/midi.h>
#include <lv2/options/options.h>
#include <lv2/parameters/parameters.h>
#include <lv2/time/time.h>
#include <lv2/ui/ui.h>
#include <lv2/worker/worker.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct host {
    LilvWorld *world;
    const LilvPlugin *plugin;
    LilvInstance *instance;
    LV2_URID_Map map;
    LV2_URID_Unmap unmap;
    LV2_Worker_Schedule worker;
    char *uris[256];
    int64_t frame;
    bool gives_frame;
    double meter_bar, meter_beat; ///< Where the meter began, in bars and in quarter notes.
    const LV2UI_Descriptor *ui;
    LV2UI_Handle window;
    float controls[512], sound[2][HOST_FRAMES_MAX];
    uint64_t in[1024], out[8192];
};

static LV2_URID map(void *self, const char *uri)
{
    host *h = self;
    LV2_URID id = 1;
    while (h->uris[id] && strcmp(h->uris[id], uri) != 0) {
        id++;
    }
    h->uris[id] = h->uris[id] ? h->uris[id] : strdup(uri);
    return id;
}

static const char *unmap(void *self, LV2_URID id)
{
    return ((host *)self)->uris[id];
}

static LV2_Options_Option option(host *h, const char *key, const char *type, const void *value)
{
    return (LV2_Options_Option){LV2_OPTIONS_INSTANCE, 0, map(h, key), 4, map(h, type), value};
}

host *host_open(const char *bundle, double rate_hz)
{
    host *h = calloc(1, sizeof *h);
    h->world = lilv_world_new();
    LilvNode *uri = lilv_new_file_uri(h->world, NULL, bundle);
    lilv_world_load_bundle(h->world, uri);
    lilv_node_free(uri);
    const LilvPlugins *plugins = lilv_world_get_all_plugins(h->world);
    h->plugin = lilv_plugins_get(plugins, lilv_plugins_begin(plugins));
    h->map = (LV2_URID_Map){h, map};
    h->unmap = (LV2_URID_Unmap){h, unmap};
    const LV2_Options_Option options[] = {
        option(h, LV2_BUF_SIZE__maxBlockLength, LV2_ATOM__Int, &(int32_t){HOST_FRAMES_MAX}), {0}};
    const LV2_Feature *features[] = {&(LV2_Feature){LV2_URID__map, &h->map},
                                     &(LV2_Feature){LV2_OPTIONS__options, (void *)options},
                                     &(LV2_Feature){LV2_WORKER__schedule, &h->worker}, NULL};
    h->instance = lilv_plugin_instantiate(h->plugin, rate_hz, features);
    lilv_plugin_get_port_ranges_float(h->plugin, NULL, NULL, h->controls);
    void *const first_ports[] = {h->sound[0], h->sound[1], h->in, h->out};
    for (uint32_t i = 0; i < lilv_plugin_get_num_ports(h->plugin); i++) {
        lilv_instance_connect_port(h->instance, i, i < 4 ? first_ports[i] : &h->controls[i]);
    }
    lilv_instance_activate(h->instance);
    return h;
}

void host_close(host *h)
{
    lilv_instance_deactivate(h->instance);
    lilv_instance_free(h->instance);
    lilv_world_free(h->world);
    for (size_t i = 0; i < 256; i++) {
        free(h->uris[i]);
    }
    free(h);
}

void host_restart(host *h, double rate_hz)
{
    const LV2_Options_Interface *interface =
        lilv_instance_get_extension_data(h->instance, LV2_OPTIONS__interface);
    const LV2_Options_Option options[] = {
        option(h, LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, &(float){(float)rate_hz}), {0}};
    lilv_instance_deactivate(h->instance);
    interface->set(lilv_instance_get_handle(h->instance), options);
    lilv_instance_activate(h->instance);
}

/// For test_lv2.py: the present meter began at this bar, which is this many quarter notes in.
void lv2_host_begin_meter(host *h, double bar, double beat);
/// For test_lv2.py: the next block begins at this frame of the song, and positions say so.
void lv2_host_give_frame(host *h, int64_t frame);

void lv2_host_begin_meter(host *h, double bar, double beat)
{
    h->meter_bar = bar;
    h->meter_beat = beat;
}

void lv2_host_give_frame(host *h, int64_t frame)
{
    h->frame = frame;
    h->gives_frame = true;
}

static void forge_position(host *h, LV2_Atom_Forge *forge, const host_block *block)
{
    const double beats = (block->beat - h->meter_beat) * block->denominator / 4;
    const double bar = floor(beats / block->numerator);
    const struct {
        const char *key;
        double value;
    } fields[] = {{LV2_TIME__speed, block->is_playing},
                  {LV2_TIME__bar, h->meter_bar + bar},
                  {LV2_TIME__barBeat, beats - bar * block->numerator},
                  {LV2_TIME__beatUnit, block->denominator},
                  {LV2_TIME__beatsPerBar, block->numerator},
                  {LV2_TIME__beatsPerMinute,
                   block->tempo * (block->counts_quarters ? 1 : block->denominator / 4.0)}};
    LV2_Atom_Forge_Frame object;
    lv2_atom_forge_frame_time(forge, 0);
    lv2_atom_forge_object(forge, &object, 0, map(h, LV2_TIME__Position));
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        lv2_atom_forge_key(forge, map(h, fields[i].key));
        lv2_atom_forge_float(forge, (float)fields[i].value);
    }
    if (block->counts_quarters || h->gives_frame) {
        lv2_atom_forge_key(forge, map(h, LV2_TIME__frame));
        lv2_atom_forge_long(forge, h->frame);
    }
    lv2_atom_forge_pop(forge, &object);
}

/// Program changes and channel pressure have one data byte.
static uint32_t size_of(const host_message *message)
{
    const uint8_t kind = message->bytes[0] & 0xF0;
    return kind == LV2_MIDI_MSG_PGM_CHANGE || kind == LV2_MIDI_MSG_CHANNEL_PRESSURE ? 2 : 3;
}

void host_run(host *h, host_block *block)
{
    LV2_Atom_Forge forge;
    LV2_Atom_Forge_Frame sequence;
    lv2_atom_forge_init(&forge, &h->map);
    lv2_atom_forge_set_buffer(&forge, (uint8_t *)h->in, sizeof h->in);
    lv2_atom_forge_sequence_head(&forge, &sequence, 0);
    if (block->has_moved) {
        forge_position(h, &forge, block);
    }
    for (uint32_t i = 0; i < block->n_in; i++) {
        lv2_atom_forge_frame_time(&forge, block->in[i].frame);
        lv2_atom_forge_atom(&forge, size_of(&block->in[i]), map(h, LV2_MIDI__MidiEvent));
        lv2_atom_forge_write(&forge, block->in[i].bytes, size_of(&block->in[i]));
    }
    lv2_atom_forge_pop(&forge, &sequence);
    LV2_Atom_Sequence *out = (LV2_Atom_Sequence *)h->out;
    out->atom = (LV2_Atom){sizeof h->out - sizeof out->atom, map(h, LV2_ATOM__Chunk)};
    lilv_instance_run(h->instance, block->n_frames);
    h->frame += block->n_frames;
    LV2_ATOM_SEQUENCE_FOREACH(out, event)
    {
        block->out[block->n_out] = (host_message){.frame = (uint32_t)event->time.frames};
        memcpy(block->out[block->n_out++].bytes, event + 1,
               event->body.size < 3 ? event->body.size : 3);
    }
    memcpy(block->sound[0], h->sound[0], block->n_frames * sizeof(float));
}

static float *find(host *h, const char *name, bool is_symbol)
{
    for (uint32_t i = 0;; i++) {
        const LilvPort *port = lilv_plugin_get_port_by_index(h->plugin, i);
        LilvNode *label = is_symbol ? lilv_node_duplicate(lilv_port_get_symbol(h->plugin, port))
                                    : lilv_port_get_name(h->plugin, port);
        const bool matches = strcmp(lilv_node_as_string(label), name) == 0;
        lilv_node_free(label);
        if (matches) {
            return &h->controls[i];
        }
    }
}

void host_set(host *h, const char *name, double value)
{
    const bool is_bypass = strcmp(name, "Bypass") == 0;
    *find(h, is_bypass ? "Enabled" : name, false) = (float)(is_bypass ? 1 - value : value);
}

double host_get(host *h, const char *name)
{
    return *find(h, name, false);
}

static const void *get_port(const char *symbol, void *self, uint32_t *size, uint32_t *type)
{
    *size = sizeof(float);
    *type = map(self, LV2_ATOM__Float);
    return find(self, symbol, true);
}

static void set_port(const char *symbol, void *self, const void *value, uint32_t size,
                     uint32_t type)
{
    const bool is_float = size == sizeof(float) && type == map(self, LV2_ATOM__Float);
    *find(self, symbol, true) = is_float ? *(const float *)value : (float)*(const int32_t *)value;
}

size_t host_save(host *h, char *bytes)
{
    LilvState *state = lilv_state_new_from_instance(h->plugin, h->instance, &h->map, NULL, NULL,
                                                    NULL, NULL, get_port, h, 0, NULL);
    char *text = lilv_state_to_string(h->world, &h->map, &h->unmap, state, "urn:test:state", NULL);
    const size_t size = strlen(text);
    memcpy(bytes, text, size + 1);
    lilv_free(text);
    lilv_state_free(state);
    return size;
}

/// It also takes the URI of a bundled preset.
void host_restore(host *h, const char *bytes, size_t size)
{
    LilvNode *uri =
        size > 4 && strncmp(bytes, "urn:", 4) == 0 ? lilv_new_uri(h->world, bytes) : NULL;
    if (uri) {
        lilv_world_load_resource(h->world, uri);
    }
    LilvState *state = uri ? lilv_state_new_from_world(h->world, &h->map, uri)
                           : lilv_state_new_from_string(h->world, &h->map, bytes);
    lilv_state_restore(state, h->instance, set_port, h, 0, NULL);
    lilv_state_free(state);
    lilv_node_free(uri);
}

static void write_port(void *self, uint32_t index, uint32_t size, uint32_t format, const void *data)
{
    if (format == 0) {
        memcpy(&((host *)self)->controls[index], data, size);
    }
}

void host_open_window(host *h)
{
    char *path =
        lilv_file_uri_parse(lilv_node_as_uri(lilv_plugin_get_library_uri(h->plugin)), NULL);
    void *library = dlopen(path, RTLD_NOW);
    h->ui = ((LV2UI_DescriptorFunction)dlsym(library, "lv2ui_descriptor"))(0);
    dlclose(library);
    LV2_Extension_Data_Feature data = {lilv_instance_get_descriptor(h->instance)->extension_data};
    const LV2_Options_Option options[] = {
        option(h, LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, &(float){48000}), {0}};
    const LV2_Feature *features[] = {
        &(LV2_Feature){LV2_URID__map, &h->map},
        &(LV2_Feature){LV2_OPTIONS__options, (void *)options},
        &(LV2_Feature){LV2_INSTANCE_ACCESS_URI, lilv_instance_get_handle(h->instance)},
        &(LV2_Feature){LV2_DATA_ACCESS_URI, &data}, NULL};
    LV2UI_Widget widget = NULL;
    h->window = h->ui->instantiate(h->ui, lilv_instance_get_uri(h->instance), path, write_port, h,
                                   &widget, features);
    ((const LV2UI_Show_Interface *)h->ui->extension_data(LV2_UI__showInterface))->show(h->window);
    lilv_free(path);
}

void host_idle_window(host *h)
{
    ((const LV2UI_Idle_Interface *)h->ui->extension_data(LV2_UI__idleInterface))->idle(h->window);
}

void host_close_window(host *h)
{
    h->ui->cleanup(h->window);
}
