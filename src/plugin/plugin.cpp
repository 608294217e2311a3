#include "plugin/plugin.hpp"

#include <DistrhoPluginUtils.hpp>

extern "C" {
#include "text/bundled.h"
}

START_NAMESPACE_DISTRHO

/// Hosts restore them in this order, which is also that of the alphabet.
enum StateIndex : uint32_t {
    kPreset,
    kStalePorts,
    kTimedChanges,
    kStateCount
};
static const char *const state_keys[kStateCount] = {"preset", "stale-ports", "timed-changes"};

static bool is_format(const char *name)
{
    return std::strcmp(getPluginFormatName(), name) == 0;
}

/// CLAP has no way to choose a program. VST3 stores one as a share of their number, so there that
/// number never changes.
static uint32_t count_programs()
{
    const uint32_t n_vst3_programs = 12;
    if (is_format("CLAP")) {
        return 0;
    }
    return is_format("VST3") ? n_vst3_programs : static_cast<uint32_t>(ais_bundled_count);
}

AisPlugin::AisPlugin(ais_instance *owned)
    : Plugin(AIS_PORT_COUNT, count_programs(), kStateCount), instance(owned),
      is_lv2(is_format("LV2")), is_being_listed(is_lv2 && isDummyInstance())
{
    if (ais_instance_engine(instance)) {
        ais_instance_set_rate(instance, getSampleRate());
    }
}

AisPlugin::~AisPlugin()
{
    ais_instance_free(instance);
}

void AisPlugin::initState(uint32_t index, State &state)
{
    state.key = state.label = state_keys[index];
    state.hints = kStateIsOnlyForDSP;
}

float AisPlugin::getParameterValue(uint32_t index) const
{
    return ais_instance_get_port(instance, index);
}

void AisPlugin::setParameterValue(uint32_t index, float position)
{
    ais_instance_set_port(instance, index, position);
}

void AisPlugin::loadProgram(uint32_t index)
{
    if (is_being_listed) {
        listed_program = index;
    }
    ais_instance_load_bundled(instance, index, !is_being_listed);
}

/// Frees `text`, which may be null.
static String take_text(char *text, const char *fallback)
{
    String copy(text ? text : fallback);
    std::free(text);
    return copy;
}

String AisPlugin::getState(const char *key) const
{
    if (std::strcmp(key, state_keys[kPreset]) == 0) {
        return take_text(listed_program < ais_bundled_count
                             ? ais_instance_get_listed_preset(listed_program)
                             : ais_instance_get_preset(instance),
                         "");
    }
    if (std::strcmp(key, state_keys[kTimedChanges]) == 0) {
        return take_text(ais_instance_get_memory(instance), "none");
    }
    return take_text(is_lv2 ? ais_instance_get_stale_ports(instance) : nullptr, "stale");
}

void AisPlugin::setState(const char *key, const char *value)
{
    if (std::strcmp(key, state_keys[kPreset]) == 0) {
        ais_instance_set_preset(instance, value);
    } else if (std::strcmp(key, state_keys[kTimedChanges]) == 0) {
        ais_instance_set_memory(instance, value);
    } else {
        ais_instance_set_stale_ports(instance, value);
    }
}

void AisPlugin::activate()
{
    ais_instance_activate(instance);
}

void AisPlugin::sampleRateChanged(double rate_hz)
{
    ais_instance_set_rate(instance, rate_hz);
}

bool AisPlugin::sendMidi(void *self, uint32_t frame, const uint8_t *message, uint32_t size)
{
    const MidiEvent event = {frame, size, {message[0], message[1], message[2], 0}, nullptr};
    return static_cast<AisPlugin *>(self)->writeMidiEvent(event);
}

void AisPlugin::run(const float ** /*inputs*/, float **outputs, uint32_t n_frames,
                    const MidiEvent *messages, uint32_t n_messages)
{
    for (const MidiEvent *message = messages; message < messages + n_messages; message++) {
        uint8_t bytes[3] = {};
        if (message->size <= sizeof bytes) {
            std::memcpy(bytes, message->data, message->size);
            ais_engine_midi_in(ais_instance_engine(instance), message->frame, bytes);
        }
    }
    ais_instance_run(instance, hostTime(), outputs[0], outputs[1], n_frames, sendMidi, this);
}

/// DPF's own: what isDummyInstance() will say of the plugin that is being made.
extern bool d_nextPluginIsDummy;

/// DPF makes a dummy as the module is loaded, to learn its names. Only LV2's is asked for state.
Plugin *createPlugin()
{
    const bool is_only_named = d_nextPluginIsDummy && !is_format("LV2");
    ais_instance *instance =
        is_only_named ? ais_instance_new_unplayable() : ais_instance_new(count_programs());
    return instance ? new AisPlugin(instance) : nullptr;
}

END_NAMESPACE_DISTRHO
