// Exporting a Standard MIDI File.
#include "io/export/event_cutter.h"
#include "io/export/writers.h"
#include "io/format/midi_file.h"

typedef struct midi_export {
    ais_midi_writer *writer;
    ais_event_cutter cutter;
} midi_export;

static ais_status write_event(void *writer, const ais_event *event, ais_error *err)
{
    return ais_midi_writer_add(writer, event, err);
}

static ais_status begin(void *state, const ais_export_setup *setup, ais_error *err)
{
    midi_export *midi = state;
    midi->writer = ais_midi_writer_new(setup->file, setup->preset);
    ais_event_cutter_init(&midi->cutter, &setup->excerpt, write_event, midi->writer);
    return midi->writer ? AIS_OK : ais_error_memory(err);
}

static ais_status add(void *state, const ais_block_played *block, ais_error *err)
{
    midi_export *midi = state;
    for (uint32_t i = 0; i < block->n_events; i++) {
        const ais_event *event = &block->events[i];
        if (event->type == AIS_EVENT_PRESET) {
            ais_midi_writer_set_preset(midi->writer, block->presets[event->value]);
        }
        const ais_status status = ais_event_cutter_add(&midi->cutter, event, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return AIS_OK;
}

static ais_status finish(void *state, const ais_export_setup *setup, ais_error *err)
{
    (void)setup;
    midi_export *midi = state;
    const ais_status status = ais_event_cutter_finish(&midi->cutter, err);
    if (status != AIS_OK) {
        return status;
    }
    return ais_midi_writer_finish(midi->writer, err);
}

static void release(void *state)
{
    const midi_export *midi = state;
    ais_midi_writer_free(midi->writer);
}

const ais_export_writer ais_export_midi = {sizeof(midi_export), begin, add, finish, release};
