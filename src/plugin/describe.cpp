// How the plugin presents itself to a host: its names, ports, groups and programs.
#include "plugin/plugin.hpp"

#include <algorithm>

extern "C" {
#include "piece/knob.h"
#include "text/value.h"
}

START_NAMESPACE_DISTRHO

/// DPF wants the groups numbered with no gaps: these, and then the voices.
static const ais_param_group groups[] = {AIS_GROUP_WALK, AIS_GROUP_FORM, AIS_GROUP_MIX,
                                         AIS_GROUP_CONTROL, AIS_GROUP_ACTION};
static const uint32_t first_voice_group = sizeof groups / sizeof *groups;

const char *AisPlugin::getLabel() const
{
    return "aiswalk";
}

const char *AisPlugin::getDescription() const
{
    return "Walks the network of all-interval twelve-tone rows, as MIDI and sound.";
}

const char *AisPlugin::getMaker() const
{
    return "aiswalk";
}

const char *AisPlugin::getLicense() const
{
    return "https://spdx.org/rdf/terms#noassertion";
}

uint32_t AisPlugin::getVersion() const
{
    return d_version(AIS_VERSION_PARTS);
}

int64_t AisPlugin::getUniqueId() const
{
    return d_cconst('A', 'i', 's', 'W');
}

void AisPlugin::initAudioPort(bool is_input, uint32_t index, AudioPort &port)
{
    port.groupId = kPortGroupStereo;
    Plugin::initAudioPort(is_input, index, port);
}

void AisPlugin::initPortGroup(uint32_t id, PortGroup &group)
{
    group.name = id < first_voice_group ? String(ais_param_group_name(groups[id]))
                                        : "Voice " + String(id - first_voice_group + 1);
    group.symbol = "group_" + group.name.asLower().toBasic();
}

void AisPlugin::initProgramName(uint32_t index, String &name)
{
    if (ais_instance_engine(instance)) { // A dummy is not to wait for the presets.
        name = ais_instance_bundled_title(index);
    }
}

static void describe_output(bool is_row, Parameter &parameter)
{
    parameter.hints = kParameterIsOutput | kParameterIsInteger;
    parameter.name = is_row ? "Row" : "Community";
    parameter.symbol = parameter.name.asLower();
    parameter.description = is_row ? "The row's place in the catalogue of all 3856, from 0."
                                   : "The row's community; -1 for none.";
    parameter.ranges = ParameterRanges(0, is_row ? 0 : -1, AIS_ROW_COUNT - 1);
    parameter.groupId = 0;
}

static String label_at(ais_port port, float position)
{
    const int32_t value = ais_port_to_value(port, position);
    if (port.is_later && !ais_knob_is_later(port.param, value)) {
        return String(position < 1 ? "none" : "unused");
    }
    return String(ais_value_write(port.param, value).text);
}

static void label_stops(ais_port port, ParameterEnumerationValues &labels)
{
    const uint32_t n_stops = static_cast<uint32_t>(ais_port_most(port)) + 1;
    if (n_stops > UINT8_MAX) {
        return;
    }
    labels.count = static_cast<uint8_t>(n_stops);
    labels.restrictedMode = true;
    labels.values = new ParameterEnumerationValue[n_stops];
    for (uint32_t stop = 0; stop < n_stops; stop++) {
        labels.values[stop].value = static_cast<float>(stop);
        labels.values[stop].label = label_at(port, static_cast<float>(stop));
    }
}

static uint32_t group_of(const ais_param *param)
{
    const ais_param_group *found = std::find(groups, groups + first_voice_group, param->group);
    const auto id = static_cast<uint32_t>(found - groups);
    return id < first_voice_group ? id : static_cast<uint32_t>(kPortGroupNone);
}

static void name_port(ais_port port, Parameter &parameter)
{
    const ais_param *param = port.param;
    parameter.name = param->label;
    parameter.symbol = String(param->key).toBasic();
    parameter.groupId = group_of(param);
    if (param->flags & AIS_IS_VOICE) {
        const String number(port.voice + 1);
        parameter.name = "Voice " + number + " " + parameter.name;
        parameter.symbol = "voice" + number + "_" + parameter.symbol;
        parameter.groupId = first_voice_group + port.voice;
    } else if (ais_param_id_of(param) == AIS_PARAM_SCENE) {
        parameter.name += " " + String(port.argument);
        parameter.symbol += String(port.argument);
    }
    if (port.is_later) {
        parameter.name += " (more)";
        parameter.symbol += "_more";
    }
}

void AisPlugin::initParameter(uint32_t index, Parameter &parameter)
{
    if (index == AIS_PORT_BYPASS) {
        parameter.initDesignation(kParameterDesignationBypass);
        return;
    }
    if (index < AIS_PORT_FIRST_MAPPED) {
        describe_output(index == AIS_PORT_ROW, parameter);
        return;
    }
    const ais_port port = ais_port_at(index);
    const ais_param *param = port.param;
    name_port(port, parameter);
    parameter.description = param->help;
    parameter.ranges = ParameterRanges(ais_instance_get_port(instance, index), ais_port_least(port),
                                       ais_port_most(port));
    parameter.hints = kParameterIsAutomatable | (param->decimals == 0 ? kParameterIsInteger : 0);
    if (ais_port_is_action(port)) {
        parameter.hints |= kParameterIsTrigger;
    } else if (param->type == AIS_TYPE_TOGGLE) {
        parameter.hints |= kParameterIsBoolean;
    } else if (ais_port_has_stops(port)) {
        label_stops(port, parameter.enumValues);
    } else if (param->unit) {
        parameter.unit = param->unit;
    }
}

END_NAMESPACE_DISTRHO
