#include "view/pane/grid_cells.h"

#include "score/rhythm.h"

#include <stdlib.h>

enum {
    FIRST_STEPS = 8, ///< The cells that a voice with no pattern offers.
    FIRST_ACCENTS = 4,
};

static int32_t value_of(const ais_editor *editor, ais_param_id id, const ais_cells *cells)
{
    return ais_editor_value(editor, &ais_params[id], cells->voice);
}

static void fill(ais_cells *cells, uint32_t count, int32_t value)
{
    for (cells->count = 0; cells->count < count; cells->count++) {
        cells->values[cells->count] = value;
    }
}

static bool counts_steps(int32_t item)
{
    return abs(item) <= AIS_PATTERN_STEPS_MAX;
}

/// Steps stay steps and note values stay note values, since only the first follow a change of
/// `step`. So a pattern with both has no grid.
static bool read_pattern(ais_cells *cells, ais_list pattern, int32_t step)
{
    const bool is_in_steps = counts_steps(pattern.items[0]);
    cells->unit = is_in_steps ? 1 : step;
    for (uint32_t i = 0; i < pattern.count; i++) {
        const int32_t item = pattern.items[i];
        const uint32_t length = (uint32_t)(abs(item) / cells->unit);
        if (counts_steps(item) != is_in_steps || item % cells->unit != 0 ||
            cells->count + length > AIS_CELLS_MAX) {
            return false;
        }
        for (uint32_t n = 0; n < length; n++) {
            const ais_cell sounding = n == 0 ? AIS_CELL_NOTE : AIS_CELL_HELD;
            cells->values[cells->count++] = (int32_t)(item < 0 ? AIS_CELL_SILENT : sounding);
        }
    }
    return true;
}

static void read_euclid(ais_cells *cells, const ais_editor *editor)
{
    cells->count = (uint32_t)value_of(editor, AIS_PARAM_STEPS, cells);
    const uint32_t rotation = (uint32_t)value_of(editor, AIS_PARAM_ROTATE, cells);
    const uint64_t pulses =
        ais_rhythm_euclid((uint32_t)value_of(editor, AIS_PARAM_PULSES, cells), cells->count);
    for (uint32_t i = 0; i < cells->count; i++) {
        cells->values[i] = (int32_t)(pulses >> (i + rotation) % cells->count & 1);
    }
}

static void read_rhythm(ais_cells *cells, const ais_editor *editor)
{
    const int32_t rhythm = value_of(editor, AIS_PARAM_RHYTHM, cells);
    const ais_list pattern = ais_editor_list(editor, &ais_params[AIS_PARAM_PATTERN], cells->voice);
    cells->is_euclid = rhythm == AIS_RHYTHM_EUCLID;
    cells->is_heard = cells->is_euclid || rhythm == AIS_RHYTHM_PATTERN ||
                      (rhythm == AIS_RHYTHM_EVEN && pattern.count == 0);
    if (cells->is_euclid) {
        read_euclid(cells, editor);
    } else if (pattern.count == 0) {
        fill(cells, FIRST_STEPS, AIS_CELL_NOTE);
    } else if (!read_pattern(cells, pattern, value_of(editor, AIS_PARAM_STEP, cells))) {
        cells->count = 0;
    }
}

static void read_accents(ais_cells *cells, const ais_editor *editor)
{
    const int32_t dynamics = value_of(editor, AIS_PARAM_DYNAMICS, cells);
    const ais_list accents = ais_editor_list(editor, &ais_params[AIS_PARAM_ACCENTS], cells->voice);
    cells->is_heard =
        dynamics == AIS_DYNAMICS_ACCENTS || (dynamics == AIS_DYNAMICS_FIXED && accents.count == 0);
    for (; cells->count < accents.count && cells->count < AIS_CELLS_MAX; cells->count++) {
        cells->values[cells->count] = accents.items[cells->count];
    }
    if (accents.count == 0) {
        fill(cells, FIRST_ACCENTS, value_of(editor, AIS_PARAM_VELOCITY, cells));
    }
}

static void read_notes(ais_cells *cells, const ais_editor *editor)
{
    const int32_t places = value_of(editor, AIS_PARAM_NOTES, cells);
    for (; cells->count < AIS_ROW_LENGTH; cells->count++) {
        cells->values[cells->count] = places >> cells->count & 1;
    }
}

ais_cells ais_cells_read(const ais_editor *editor, ais_grid_subject subject, uint32_t voice)
{
    ais_cells cells = {.subject = subject, .voice = voice, .unit = 1, .is_heard = true};
    if (subject == AIS_GRID_RHYTHM) {
        read_rhythm(&cells, editor);
    } else if (subject == AIS_GRID_ACCENTS) {
        read_accents(&cells, editor);
    } else {
        read_notes(&cells, editor);
    }
    return cells;
}

static bool write_pattern(const ais_cells *cells, ais_editor *editor)
{
    const ais_param *param = &ais_params[AIS_PARAM_PATTERN];
    int32_t items[AIS_CELLS_MAX] = {0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < cells->count; i++) {
        const int32_t last = count > 0 ? items[count - 1] : 0;
        const bool is_silent = cells->values[i] == AIS_CELL_SILENT;
        const bool lengthens = is_silent ? last < 0 : cells->values[i] == AIS_CELL_HELD && last > 0;
        count += !lengthens;
        items[count - 1] += is_silent ? -cells->unit : cells->unit;
    }
    if (!ais_param_accepts_list(param, items, count)) {
        return false;
    }
    ais_editor_set_list(editor, param, cells->voice, (ais_list){items, count});
    return true;
}

bool ais_cells_write(const ais_cells *cells, ais_editor *editor)
{
    if (cells->subject == AIS_GRID_RHYTHM) {
        return write_pattern(cells, editor);
    }
    if (cells->subject == AIS_GRID_ACCENTS) {
        ais_editor_set_list(editor, &ais_params[AIS_PARAM_ACCENTS], cells->voice,
                            (ais_list){cells->values, cells->count});
        return true;
    }
    int32_t places = 0;
    for (uint32_t i = 0; i < cells->count; i++) {
        places |= cells->values[i] << i;
    }
    ais_editor_set(editor, &ais_params[AIS_PARAM_NOTES], cells->voice, places);
    return true;
}
