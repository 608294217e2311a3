// Exporting a Standard MIDI File.
#include "io/export/event_cutter.h"
#include "io/export/writers.h"
#include "io/format/midi_file.h"

typedef struct midi_export {
    ais_midi_writer *writer;
    ais_event_cutter cutter;
    ais_bar_fitter fitter;
    const ais_preset *const *presets;
} midi_export;

static void follow_names(const midi_export *midi, const ais_event *event)
{
    if (event->type == AIS_EVENT_PRESET) {
        ais_midi_writer_set_preset(midi->writer, midi->presets[event->value]);
    } else if (event->type == AIS_EVENT_PIECE) {
        ais_midi_writer_set_piece(midi->writer, midi->presets[event->value]);
    }
}

static ais_status write_event(void *state, const ais_event *event, ais_error *err)
{
    const midi_export *midi = state;
    follow_names(midi, event);
    return ais_midi_writer_add(midi->writer, event, err);
}

static ais_status fit_event(void *fitter, const ais_event *event, ais_error *err)
{
    return ais_bar_fitter_add(fitter, event, err);
}

static ais_status begin(void *state, const ais_export_setup *setup, ais_error *err)
{
    midi_export *midi = state;
    midi->writer = ais_midi_writer_new(setup->file, setup->preset);
    ais_bar_fitter_init(&midi->fitter, write_event, midi);
    if (setup->excerpt.is_recorded && setup->excerpt.from.time == 0) {
        ais_event_cutter_init(&midi->cutter, &setup->excerpt, fit_event, &midi->fitter);
    } else {
        ais_event_cutter_init(&midi->cutter, &setup->excerpt, write_event, midi);
    }
    return midi->writer ? AIS_OK : ais_error_memory(err);
}

static ais_status add(void *state, const ais_block_played *block, ais_error *err)
{
    midi_export *midi = state;
    midi->presets = block->presets;
    for (uint32_t i = 0; i < block->n_events; i++) {
        const ais_event *event = &block->events[i];
        if (!midi->cutter.has_begun && event->time <= midi->cutter.excerpt->from.time) {
            follow_names(midi, event); // The cutter does not pass it on.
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
    ais_status status = ais_event_cutter_finish(&midi->cutter, err);
    if (status == AIS_OK) {
        status = ais_bar_fitter_finish(&midi->fitter, err);
    }
    if (status != AIS_OK) {
        return status;
    }
    return ais_midi_writer_finish(midi->writer, err);
}

static void release(void *state)
{
    midi_export *midi = state;
    ais_bar_fitter_destroy(&midi->fitter);
    ais_midi_writer_free(midi->writer);
}

const ais_export_writer ais_export_midi = {sizeof(midi_export), begin, add, finish, release};
