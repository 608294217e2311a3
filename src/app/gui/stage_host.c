#include "app/gui/stage_host.h"

#include "app/cli/output.h"
#include "app/live/pieces.h"
#include "base/file_name.h"
#include "disk/hint.h"
#include "disk/view_files.h"
#include "io/format/path.h"
#include "view/message/wording.h"

#include <stdio.h>

static const ais_device_kind kinds[] = {[AIS_VIEW_AUDIO_OUT] = AIS_DEVICE_AUDIO_OUT,
                                        [AIS_VIEW_MIDI_OUT] = AIS_DEVICE_MIDI_OUT,
                                        [AIS_VIEW_MIDI_IN] = AIS_DEVICE_MIDI_IN};

static const char *device(void *user, ais_view_port port, uint32_t index)
{
    ais_stage_host *host = user;
    if (port == AIS_VIEW_AUDIO_OUT) {
        ais_audio_out_get_devices(host->stage->audio, &host->devices);
    } else {
        ais_midi_ports_get_devices(host->stage->processor.midi, kinds[port], &host->devices);
    }
    return index < host->devices.count ? host->devices.items[index].name : NULL;
}

static const char *chosen(void *user, ais_view_port port)
{
    ais_stage_host *host = user;
    ais_audio_status audio;
    ais_audio_out_get_status(host->stage->audio, &audio);
    host->connection = port == AIS_VIEW_AUDIO_OUT
                           ? audio.connection
                           : ais_midi_ports_connection(host->stage->processor.midi, kinds[port]);
    return host->connection.state == AIS_CONNECTION_NONE ? NULL : host->connection.name;
}

static void choose(void *user, ais_view_port port, const char *name)
{
    static const char *const keys[] = {[AIS_VIEW_AUDIO_OUT] = "audio-out",
                                       [AIS_VIEW_MIDI_OUT] = "midi-out",
                                       [AIS_VIEW_MIDI_IN] = "midi-in"};
    ais_stage *stage = ((ais_stage_host *)user)->stage;
    ais_rig_set(&stage->rig->rig, keys[port], name ? name : "none");
    ais_rig_keeper_touch(&stage->keeper);
    if (port == AIS_VIEW_AUDIO_OUT) {
        ais_audio_out_select(stage->audio, name);
    } else {
        ais_midi_ports_select(stage->processor.midi, kinds[port], name);
    }
}

static void rescan(void *user)
{
    const ais_stage *stage = ((ais_stage_host *)user)->stage;
    ais_audio_out_rescan(stage->audio);
    ais_midi_ports_rescan(stage->processor.midi);
}

static ais_status record(void *user, bool is_on, ais_error *err)
{
    ais_recorder *recorder = ((ais_stage_host *)user)->stage->processor.recorder;
    if (!recorder) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "This is a take already, so there is nothing to record.");
    }
    if (!is_on) {
        ais_recorder_stop(recorder);
        return AIS_OK;
    }
    char folder[AIS_VIEW_PATH_SIZE];
    char name[AIS_VIEW_PATH_SIZE + 16];
    ais_view_disk.resolve("", folder);
    snprintf(name, sizeof name, "%s" AIS_SEPARATOR "aiswalk-take", folder);
    return ais_recorder_start(recorder, name, err);
}

static bool is_recording(void *user)
{
    const ais_recorder *recorder = ((ais_stage_host *)user)->stage->processor.recorder;
    return recorder && ais_recorder_is_recording(recorder);
}

static void load(void *user, const ais_preset *preset, ais_load how)
{
    ais_stage_load(((ais_stage_host *)user)->stage, preset, how);
}

static void strip_rig(void *user, ais_preset *preset, const char *source)
{
    static ais_preset on_disk;
    static ais_warnings ignored;
    ais_stage_host *host = user;
    const ais_stage *stage = host->stage;
    if (stage->piece->take) {
        return;
    }
    host->has_saved = true;
    ais_error err;
    ignored = (ais_warnings){0};
    const bool is_read =
        *source && ais_view_disk.read_preset(source, &on_disk, &ignored, &err) == AIS_OK;
    ais_rig_keeper_strip(&stage->keeper, preset, is_read ? &on_disk : stage->piece->preset);
}

ais_view_host ais_stage_host_for_view(ais_stage_host *host)
{
    // What is not in use has not been looked for.
    if (!chosen(host, AIS_VIEW_AUDIO_OUT)) {
        ais_audio_out_rescan(host->stage->audio);
    }
    if (!chosen(host, AIS_VIEW_MIDI_OUT) && !chosen(host, AIS_VIEW_MIDI_IN)) {
        ais_midi_ports_rescan(host->stage->processor.midi);
    }
    static const ais_view_devices calls = {device, chosen, choose, rescan, record, is_recording};
    const bool shows_hint = *host->stage->rig->path && ais_hint_is_due();
    return (ais_view_host){.engine = host->stage->processor.engine,
                           .user = host,
                           .files = &ais_view_disk,
                           .devices = &calls,
                           .load = load,
                           .strip_rig = strip_rig,
                           .dismiss_hint = shows_hint ? ais_hint_dismiss : NULL};
}

void ais_stage_host_show_piece(ais_stage_host *host, ais_view *view)
{
    const ais_piece *piece = host->shown = host->stage->piece;
    if (piece->is_file && (!piece->take || ais_path_has_extension(piece->name, ".take"))) {
        ais_view_set_path(view, piece->name);
    }
    ais_view_warn(view, &piece->warnings);
}

void ais_stage_host_poll(ais_stage_host *host, ais_view *view)
{
    // A turn after the stage, since the view forgets its file on seeing the piece change.
    if (host->shown != host->stage->piece) {
        ais_stage_host_show_piece(host, view);
    }
    if (host->has_saved) {
        host->has_saved = false;
        ais_stage_reread_piece(host->stage);
    }
    ais_stage_poll(host->stage);
    if (host->stage->piece->take) {
        ais_snapshot now;
        ais_engine_get_snapshot(host->stage->processor.engine, &now);
        host->has_take_ended = now.is_done;
    }
    ais_audio_status audio;
    ais_audio_out_get_status(host->stage->audio, &audio);
    if (audio.n_dropouts != host->n_dropouts) {
        host->n_dropouts = audio.n_dropouts;
        char text[80];
        snprintf(text, sizeof text, "Dropouts: %u. A larger Latency, under Devices, may help.",
                 (unsigned)audio.n_dropouts);
        ais_view_tell(view, text, false);
    }
    for (ais_notice notice; ais_notices_read(&host->stage->notices, &notice);) {
        ais_output_note("%s", notice.text);
        ais_name_controls(notice.text, sizeof notice.text);
        ais_view_tell(view, notice.text, notice.level == AIS_NOTICE_FAULT);
    }
}
