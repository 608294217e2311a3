#include "app/live/connections.h"

#include "app/live/link_permit.h"
#include "base/number.h"
#include "base/words.h"
#include "io/device/osc.h"

static bool read_latency(const char *text, int64_t *latency)
{
    if (!ais_number_scan(&text, 6, latency, NULL)) {
        return false;
    }
    ais_word_scan(&text, "ms");
    return *text == '\0' && *latency >= AIS_MS && *latency <= AIS_SECOND;
}

static ais_status read_setup(const ais_cli_args *args, ais_audio_setup *setup, ais_error *err)
{
    const char *latency = ais_cli_value(args, "latency");
    if (latency && !read_latency(latency, &setup->latency)) {
        return ais_error_set(err, AIS_ERR_INPUT, "--latency is '%.40s'; use 1 to 1000 milliseconds",
                             latency);
    }
    int64_t block_frames = 0;
    const ais_status status = ais_cli_integer(args, "block", 16, AIS_BLOCK_MAX, &block_frames, err);
    setup->block_frames = (uint32_t)block_frames;
    if (status != AIS_OK) {
        return status;
    }
    return ais_cli_rate(args, &setup->rate_hz, err);
}

/// Uses the output that has been looking for devices, if there still is one.
static ais_status open_output(ais_stage *stage, const ais_audio_setup *setup, const char *name,
                              ais_error *err)
{
    ais_audio_out *audio = stage->scanning ? stage->scanning : ais_audio_out_new(false, err);
    stage->scanning = NULL;
    if (!audio || ais_audio_out_open(audio, setup, name, err) != AIS_OK) {
        ais_audio_out_close(audio);
        return err->status;
    }
    stage->audio = audio;
    return AIS_OK;
}

static ais_status open_audio(ais_stage *stage, const ais_cli_args *args, bool may_be_silent,
                             ais_error *err)
{
    ais_audio_setup setup = {.notices = &stage->notices,
                             .self = &stage->processor,
                             .set_rate = ais_processor_set_rate,
                             .play = ais_processor_play};
    if (read_setup(args, &setup, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    const char *name = ais_cli_value(args, "audio-out");
    const ais_status status = open_output(stage, &setup, name ? name : "", err);
    if (status == AIS_OK || name) {
        return status;
    }
    if (may_be_silent) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT, "playing without sound: %s",
                        err->message);
        return open_output(stage, &setup, NULL, err);
    }
    const ais_error cause = *err;
    return ais_error_set(err, status,
                         "%s\nTo play without sound give --audio-out none, or write a file with "
                         "aiswalk render",
                         cause.message);
}

static ais_status open_midi(ais_stage *stage, const ais_cli_args *args, ais_error *err)
{
    if (ais_cli_value_at(args, "midi-in", AIS_MIDI_INPUTS_MAX)) {
        return ais_error_set(err, AIS_ERR_INPUT, "give --midi-in at most %d times",
                             AIS_MIDI_INPUTS_MAX);
    }
    ais_midi_setup setup = {.output = ais_cli_value(args, "midi-out"),
                            .has_virtual_ports = ais_cli_has(args, "virtual-midi"),
                            .notices = &stage->notices};
    bool has_input = setup.has_virtual_ports;
    for (size_t i = 0; i < AIS_MIDI_INPUTS_MAX; i++) {
        setup.inputs[i] = ais_cli_value_at(args, "midi-in", i);
        has_input |= !ais_device_is_none(setup.inputs[i]);
    }
    if (!has_input && stage->opening.base.values.control.sync == AIS_SYNC_MIDI) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT,
                        "sync is midi, but there is no --midi-in for the clock to come from");
    }
    stage->processor.midi = ais_midi_ports_open(&setup, err);
    return stage->processor.midi ? AIS_OK : err->status;
}

static ais_status open_osc(ais_stage *stage, const ais_cli_args *args, ais_error *err)
{
    const ais_osc_setup setup = {.listen_at = ais_cli_value(args, "osc"),
                                 .send_to = ais_cli_value(args, "osc-out"),
                                 .feedback_to = ais_cli_value(args, "osc-feedback")};
    if (!setup.listen_at && !setup.send_to && !setup.feedback_to) {
        return AIS_OK;
    }
#if AIS_WITH_OSC
    stage->osc = ais_osc_open(&setup, stage->processor.engine, &stage->notices, err);
    return stage->osc ? AIS_OK : err->status;
#else
    (void)stage;
    return ais_error_set(err, AIS_ERR_INPUT,
                         "this aiswalk has no OSC, since it was built without liblo; use MIDI, or "
                         "build it with AISWALK_OSC on");
#endif
}

ais_status ais_connections_open(ais_stage *stage, const ais_cli_args *args, bool has_window,
                                ais_connecting *failed, ais_error *err)
{
    *failed = AIS_CONNECTING_LINK;
    ais_status status = ais_link_permit_open(stage, args, err);
    if (status != AIS_OK) {
        return status;
    }
    *failed = AIS_CONNECTING_MIDI;
    status = open_midi(stage, args, err);
    if (status != AIS_OK) {
        return status;
    }
    *failed = AIS_CONNECTING_OSC;
    status = open_osc(stage, args, err);
    if (status != AIS_OK) {
        return status;
    }
    *failed = AIS_CONNECTING_AUDIO;
    const bool has_other_use = has_window || ais_cli_has(args, "virtual-midi") ||
                               !ais_device_is_none(ais_cli_value(args, "midi-out"));
    return open_audio(stage, args, has_other_use, err);
}

void ais_connections_close(ais_stage *stage)
{
    ais_midi_ports_close(stage->processor.midi);
#if AIS_WITH_OSC
    ais_osc_close(stage->osc);
#endif
    ais_audio_out_close(stage->audio);
    ais_link_session_close(stage->processor.link);
}
