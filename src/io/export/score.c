// Exporting a score as MusicXML. The notes are gathered on a sheet, and written at the end.
#include "io/export/writers.h"
#include "io/notation/musicxml.h"

static ais_status begin(void *state, const ais_export_setup *setup, ais_error *err)
{
    (void)err;
    ais_sheet *sheet = state;
    ais_sheet_init(sheet);
    sheet->preset = setup->preset;
    ais_sheet_limit(sheet, setup->excerpt.from.time,
                    setup->excerpt.has_end ? setup->excerpt.to.time : AIS_NEVER);
    return AIS_OK;
}

static ais_status add(void *state, const ais_block_played *block, ais_error *err)
{
    ais_sheet *sheet = state;
    for (uint32_t i = 0; i < block->n_events; i++) {
        const ais_event *event = &block->events[i];
        if (event->type == AIS_EVENT_PRESET) {
            sheet->preset = block->presets[event->value];
        }
        const ais_status status = ais_sheet_add(sheet, event, &block->manners[i], err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return AIS_OK;
}

static ais_status finish(void *state, const ais_export_setup *setup, ais_error *err)
{
    ais_sheet_finish(state);
    return ais_musicxml_write(setup->file->stream, state, setup->preset, setup->warning, err);
}

static void release(void *state)
{
    ais_sheet_free(state);
}

const ais_export_writer ais_export_score = {sizeof(ais_sheet), begin, add, finish, release};
