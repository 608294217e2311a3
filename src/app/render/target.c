#include "app/render/target.h"

#include "io/format/path.h"
#include "io/notation/musicxml.h"

#include <stdlib.h>

ais_status ais_target_plan(ais_target *target, char *path, ais_sound_format format, ais_error *err)
{
    *target = (ais_target){.path = path, .format = format};
    ais_sheet_init(&target->sheet);
    if (!path) {
        return ais_error_memory(err);
    }
    if (ais_path_has_extension(path, ".mid") || ais_path_has_extension(path, ".midi")) {
        target->kind = AIS_TARGET_MIDI;
    } else if (ais_path_has_extension(path, ".musicxml") || ais_path_has_extension(path, ".xml")) {
        target->kind = AIS_TARGET_SCORE;
    } else if (!ais_sound_kind_of(path, &target->format.kind)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s: the extension chooses the format; use .wav, .flac, .aiff, .ogg, "
                             ".opus, .mp3, .mid or .musicxml",
                             path);
    }
    return AIS_OK;
}

ais_status ais_target_open(ais_target *target, const ais_preset *preset, ais_error *err)
{
    if (target->kind == AIS_TARGET_SOUND &&
        ais_sound_format_check(&target->format, err) != AIS_OK) {
        ais_error_prefix(err, "%s: ", target->path);
        return AIS_ERR_INPUT;
    }
    target->sheet.preset = preset;
    const ais_status status = ais_safe_file_open(&target->file, target->path, err);
    if (status != AIS_OK || target->kind == AIS_TARGET_SCORE) {
        return status;
    }
    if (target->kind == AIS_TARGET_MIDI) {
        target->midi = ais_midi_writer_new(&target->file, preset);
        return target->midi ? AIS_OK : ais_error_memory(err);
    }
    target->sound = ais_sound_writer_new(target->file.stream, target->path, &target->format,
                                         preset->title, err);
    return target->sound ? AIS_OK : AIS_ERR_IO;
}

static void name_sections(ais_target *target, const ais_preset *preset)
{
    target->sheet.preset = preset;
    if (target->midi) {
        ais_midi_writer_set_preset(target->midi, preset);
    }
}

ais_status ais_target_add(ais_target *target, const ais_block_played *block, ais_error *err)
{
    if (target->sound) {
        return ais_sound_writer_add(target->sound, block->left, block->right, block->n_frames, err);
    }
    ais_status status = AIS_OK;
    for (uint32_t i = 0; i < block->n_events && status == AIS_OK; i++) {
        const ais_event *event = &block->events[i];
        if (event->type == AIS_EVENT_PRESET) {
            name_sections(target, block->presets[event->value]);
        }
        status = target->midi ? ais_midi_writer_add(target->midi, event, err)
                              : ais_sheet_add(&target->sheet, event, err);
    }
    return status;
}

ais_status ais_target_finish(ais_target *target, const ais_preset *preset, ais_error *err)
{
    const ais_status status =
        target->sound  ? ais_sound_writer_close(target->sound, err)
        : target->midi ? ais_midi_writer_finish(target->midi, err)
                       : ais_musicxml_write(target->file.stream, &target->sheet, preset, err);
    target->sound = NULL;
    return status == AIS_OK ? ais_safe_file_close(&target->file, err) : status;
}

void ais_target_release(ais_target *target)
{
    ais_sound_writer_close(target->sound, NULL);
    ais_midi_writer_free(target->midi);
    ais_sheet_free(&target->sheet);
    ais_safe_file_discard(&target->file);
    free(target->path);
}
