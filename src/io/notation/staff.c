#include "io/notation/staff.h"

#include "base/sort.h"
#include "io/notation/beams.h"
#include "io/notation/note.h"
#include "io/notation/spelling.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct layer {
    ais_written_notes notes;
    ais_cuts cuts;
    size_t n_begun;
    const ais_written_note *latest[AIS_KEY_COUNT]; ///< By key, among those begun.
} layer;

struct ais_staff {
    ais_staff_setup setup;
    layer layers[AIS_LAYERS_MAX];
    ais_cut *cuts;     ///< Of all the layers.
    ais_value *values; ///< Room for the longest bar.
    ais_clef_runs runs;
    size_t n_runs_begun;
    ais_clef clef;
    bool is_under_sign; ///< The last run's octave sign is open.
};

static int compare_by_layer(const void *a, const void *b)
{
    const ais_written_note *first = a;
    const ais_written_note *second = b;
    if (first->layer != second->layer) {
        return first->layer - second->layer;
    }
    return (first->start > second->start) - (first->start < second->start);
}

static void gather_layers(ais_staff *staff)
{
    const ais_written_notes notes = staff->setup.notes;
    ais_sort(notes.items, notes.count, sizeof *notes.items, compare_by_layer);
    size_t next = 0;
    for (size_t i = 0; i < AIS_LAYERS_MAX; i++) {
        layer *line = &staff->layers[i];
        line->notes.items = notes.items + next;
        line->cuts.items = staff->cuts + 2 * next;
        for (; next < notes.count && notes.items[next].layer == i; next++) {
            line->notes.count++;
            ais_cuts_add_note(&line->cuts, notes.items[next].start, notes.items[next].end);
        }
        ais_cuts_sort(&line->cuts);
    }
}

ais_staff *ais_staff_new(const ais_staff_setup *setup)
{
    ais_staff *staff = calloc(1, sizeof *staff);
    if (!staff) {
        return NULL;
    }
    size_t most_values = 1;
    for (size_t i = 0; i < setup->measures.count; i++) {
        const size_t n_values = ais_values_most(&setup->measures.items[i]);
        most_values = n_values > most_values ? n_values : most_values;
    }
    staff->setup = *setup;
    staff->values = calloc(most_values, sizeof *staff->values);
    staff->cuts = calloc(2 * setup->notes.count + 1, sizeof *staff->cuts);
    staff->runs =
        ais_choose_clefs(setup->notes, setup->measures, setup->musician, setup->is_left_hand);
    if (!staff->values || !staff->cuts || !staff->runs.items) {
        ais_staff_free(staff);
        return NULL;
    }
    staff->clef = staff->runs.items[0].clef;
    ais_choose_accidentals(setup->notes, setup->measures);
    gather_layers(staff);
    return staff;
}

void ais_staff_free(ais_staff *staff)
{
    if (staff) {
        free(staff->values);
        free(staff->cuts);
        free(staff->runs.items);
        free(staff);
    }
}

void ais_staff_write_clef(const ais_staff *staff)
{
    static const char *const signs[] = {
        [AIS_CLEF_TREBLE] = "<sign>G</sign><line>2</line>",
        [AIS_CLEF_TREBLE_8VB] =
            "<sign>G</sign><line>2</line><clef-octave-change>-1</clef-octave-change>",
        [AIS_CLEF_ALTO] = "<sign>C</sign><line>3</line>",
        [AIS_CLEF_TENOR] = "<sign>C</sign><line>4</line>",
        [AIS_CLEF_BASS] = "<sign>F</sign><line>4</line>"};
    fprintf(staff->setup.out, "<clef number=\"%" PRIu32 "\">%s</clef>", staff->setup.index + 1,
            signs[staff->clef]);
}

/// MusicXML names the way that the printed notes move, so 8va is "down".
static void open_or_close_sign(ais_staff *staff)
{
    const int32_t octaves = staff->runs.items[staff->n_runs_begun - 1].octaves;
    const char *type = octaves > 0 ? "down" : "up";
    const uint32_t number = staff->setup.index + 1;
    fprintf(staff->setup.out,
            "      <direction placement=\"%s\"><direction-type><octave-shift type=\"%s\" "
            "number=\"%" PRIu32 "\" size=\"%d\"/></direction-type><staff>%" PRIu32
            "</staff></direction>\n",
            octaves > 0 ? "above" : "below", staff->is_under_sign ? "stop" : type, number,
            AIS_LETTER_COUNT * abs(octaves) + 1, number);
    staff->is_under_sign = !staff->is_under_sign;
}

static bool run_begins_by(const ais_staff *staff, int64_t time)
{
    return staff->n_runs_begun < staff->runs.count &&
           staff->runs.items[staff->n_runs_begun].span.start <= time;
}

static void begin_run(ais_staff *staff, int64_t time)
{
    if (!run_begins_by(staff, time)) {
        return;
    }
    while (run_begins_by(staff, time)) {
        staff->n_runs_begun++;
    }
    const ais_clef_run *run = &staff->runs.items[staff->n_runs_begun - 1];
    if (run->clef != staff->clef) {
        staff->clef = run->clef;
        fputs("      <attributes>", staff->setup.out);
        ais_staff_write_clef(staff);
        fputs("</attributes>\n", staff->setup.out);
    }
    if (run->octaves != 0) {
        open_or_close_sign(staff);
    }
}

static void end_run(ais_staff *staff, int64_t time)
{
    if (!staff->is_under_sign) {
        return;
    }
    const bool is_over = staff->runs.items[staff->n_runs_begun - 1].span.end <= time;
    if ((is_over && ais_sign_can_end_at(time)) || run_begins_by(staff, time)) {
        open_or_close_sign(staff);
    }
}

/// Clefs, octave signs and directions go with the first layer, which leaves no gaps.
static void write_before(ais_staff *staff, ais_time_span span)
{
    begin_run(staff, span.start);
    ais_directions_before(staff->setup.directions, span.start, span.end - span.start);
}

static void write_after(ais_staff *staff, ais_time_span span)
{
    end_run(staff, span.end);
    ais_directions_after(staff->setup.directions, span.end);
}

static void write_value(layer *line, const ais_note_place *place, const ais_value *value)
{
    if (value->is_rest) {
        ais_rest_write(place, value);
        return;
    }
    const ais_written_notes struck =
        ais_written_before(line->notes, line->n_begun, value->start + 1);
    for (size_t i = 0; i < struck.count; i++) {
        line->latest[struck.items[i].key] = &struck.items[i];
    }
    line->n_begun += struck.count;
    bool joins_chord = false;
    for (size_t key = 0; key < AIS_KEY_COUNT; key++) {
        if (line->latest[key] && line->latest[key]->end > value->start) {
            ais_note_write(place, value, line->latest[key], joins_chord);
            joins_chord = true;
        }
    }
}

static bool sounds_in(const layer *line, ais_time_span span)
{
    const size_t next = ais_cuts_after(line->cuts, span.start);
    return next < line->cuts.count && (line->cuts.items[next].time < span.end ||
                                       (next > 0 && !line->cuts.items[next - 1].is_silent));
}

static void write_layer(ais_staff *staff, const ais_note_place *place, const ais_measure *measure)
{
    layer *line = &staff->layers[place->layer];
    const int64_t length = measure->shown.end - measure->shown.start;
    if (place->staff > 0 || place->layer > 0) {
        fprintf(place->out, "      <backup><duration>%" PRId64 "</duration></backup>\n",
                length / place->grain);
    }
    if (!sounds_in(line, measure->shown) && length == ais_meter_ticks(measure->meter)) {
        write_before(staff, measure->shown);
        ais_bar_rest_write(place, length);
        write_after(staff, measure->shown);
        return;
    }
    const size_t count = ais_values_divide(measure, line->cuts, staff->values);
    ais_beams_join(measure, staff->values, count);
    for (size_t i = 0; i < count; i++) {
        const ais_value *value = &staff->values[i];
        const ais_time_span span = {value->start, value->start + value->length};
        if (place->layer == 0) {
            write_before(staff, span);
        }
        write_value(line, place, value);
        if (place->layer == 0) {
            write_after(staff, span);
        }
    }
}

void ais_staff_write_bar(ais_staff *staff, const ais_measure *measure)
{
    ais_note_place place = {
        .out = staff->setup.out, .grain = staff->setup.grain, .staff = staff->setup.index};
    for (size_t i = 1; i < AIS_LAYERS_MAX; i++) {
        place.shares_staff |= sounds_in(&staff->layers[i], measure->shown);
    }
    for (; place.layer < AIS_LAYERS_MAX; place.layer++) {
        if (place.layer == 0 || sounds_in(&staff->layers[place.layer], measure->shown)) {
            write_layer(staff, &place, measure);
        }
    }
}
