// Exporting a score as MusicXML. The notes are gathered on a sheet, and written at the end.
#include "io/export/writers.h"
#include "io/notation/musicxml.h"

typedef struct score_export {
    ais_sheet sheet;
    const ais_preset *opening; ///< The piece that the score starts in, which gives its names.
} score_export;

static ais_status begin(void *state, const ais_export_setup *setup, ais_error *err)
{
    (void)err;
    score_export *score = state;
    ais_sheet *sheet = &score->sheet;
    ais_sheet_init(sheet);
    sheet->preset = score->opening = setup->preset;
    ais_sheet_limit(sheet, setup->excerpt.from.time,
                    setup->excerpt.has_end ? setup->excerpt.to.time : AIS_NEVER);
    return AIS_OK;
}

static ais_status add(void *state, const ais_block_played *block, ais_error *err)
{
    score_export *score = state;
    ais_sheet *sheet = &score->sheet;
    for (uint32_t i = 0; i < block->n_events; i++) {
        const ais_event *event = &block->events[i];
        if (event->type == AIS_EVENT_PRESET || event->type == AIS_EVENT_PIECE) {
            sheet->preset = block->presets[event->value];
        }
        if (event->type == AIS_EVENT_PIECE && event->time <= sheet->from) {
            score->opening = sheet->preset;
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
    score_export *score = state;
    ais_sheet_finish(&score->sheet);
    return ais_musicxml_write(setup->file->stream, &score->sheet, score->opening, setup->warning,
                              err);
}

static void release(void *state)
{
    score_export *score = state;
    ais_sheet_free(&score->sheet);
}

const ais_export_writer ais_export_score = {sizeof(score_export), begin, add, finish, release};
