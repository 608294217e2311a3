#include "piece/ruler.h"

#include "base/integer.h"

/// It rounds up, so that a twelfth of the way is not taken for a little less.
static int64_t part_of(int64_t amount, int64_t length, int64_t whole)
{
    while (length > INT64_MAX / AIS_CURVE_END / 2) { // Only a length of some weeks is this large.
        amount /= 2;
        length /= 2;
    }
    if (length == 0 || amount <= 0) {
        return 0;
    }
    return amount >= length ? whole : ais_min((amount * whole + length - 1) / length, whole - 1);
}

/// Any ruler but that of the form.
static int64_t read(ais_ruler ruler, const ais_rulers *rulers, int64_t position)
{
    switch (ruler) {
    case AIS_RULER_MICROSECONDS:
        return ais_stopwatch_read_us(&rulers->stopwatch, position);
    case AIS_RULER_ROWS:
        return (rulers->n_rows - 1) * AIS_ROW_PARTS +
               part_of(position - rulers->row_start, rulers->row_ticks, AIS_ROW_PARTS);
    default:
        return position;
    }
}

static int64_t read_form(const ais_rulers *rulers, int64_t position)
{
    const ais_stretch *section = &rulers->section;
    const int64_t into = read(section->ruler, rulers, position) - section->start;
    const int64_t along = part_of(into, section->length, AIS_CURVE_END);
    const int64_t share = rulers->section_in_form.length;
    return rulers->section_in_form.start + share / AIS_CURVE_END * along +
           share % AIS_CURVE_END * along / AIS_CURVE_END;
}

int64_t ais_stretch_progress(const ais_stretch *stretch, const ais_rulers *rulers, int64_t position,
                             bool repeats)
{
    const int64_t reading = stretch->ruler == AIS_RULER_FORM
                                ? read_form(rulers, position)
                                : read(stretch->ruler, rulers, position);
    const int64_t into = reading - stretch->start;
    return part_of(repeats ? into % stretch->length : into, stretch->length, AIS_CURVE_END);
}

ais_stretch ais_stretch_from(const ais_rulers *rulers, int64_t position, ais_length length,
                             int32_t meter)
{
    const int64_t count = length.count;
    switch (length.unit) {
    case AIS_LENGTH_BARS:
        return (ais_stretch){AIS_RULER_TICKS, position, count * ais_meter_ticks(meter)};
    case AIS_LENGTH_BEATS:
        return (ais_stretch){AIS_RULER_TICKS, position, count * AIS_TICKS_PER_BEAT};
    case AIS_LENGTH_ROWS:
        return (ais_stretch){AIS_RULER_ROWS, rulers->n_rows * AIS_ROW_PARTS, count * AIS_ROW_PARTS};
    default:
        return (ais_stretch){AIS_RULER_MICROSECONDS,
                             ais_stopwatch_read_us(&rulers->stopwatch, position), count * 1000};
    }
}

/// What the length of a section in ticks is estimated from.
typedef struct pace {
    int32_t tempo, meter, step;
} pace;

static void take_value(const ais_layer *layer, ais_param_id id, int32_t *value)
{
    if (ais_layer_has(layer, ais_params[id].slot)) {
        *value = ais_param_get(&ais_params[id], &layer->values, 0);
    }
}

static int64_t expected_ticks(ais_length length, pace at)
{
    const int64_t count = length.count;
    switch (length.unit) {
    case AIS_LENGTH_BARS:
        return count * ais_meter_ticks(at.meter);
    case AIS_LENGTH_BEATS:
        return count * AIS_TICKS_PER_BEAT;
    case AIS_LENGTH_ROWS:
        return count * AIS_ROW_LENGTH * at.step;
    default:
        return ais_stopwatch_position_at(&(ais_stopwatch){.tempo = at.tempo}, count * 1000);
    }
}

ais_stretch ais_stretch_of_section(const ais_preset *preset, uint32_t section)
{
    const ais_settings *top = &preset->base.values;
    pace at = {top->time.tempo, top->time.meter, top->score.voices[0].step};
    ais_stretch stretch = {.ruler = AIS_RULER_FORM};
    for (uint32_t i = 0; i <= section; i++) {
        stretch.start += stretch.length;
        stretch.length = 0;
        if (i < preset->n_sections) {
            const ais_layer *changes = &preset->sections[i].changes;
            take_value(changes, AIS_PARAM_TEMPO, &at.tempo);
            take_value(changes, AIS_PARAM_METER, &at.meter);
            take_value(changes, AIS_PARAM_STEP, &at.step);
            stretch.length = expected_ticks(preset->sections[i].length, at);
        }
    }
    return stretch;
}

ais_stretch ais_stretch_of_piece(const ais_preset *preset)
{
    const ais_time_settings *time = &preset->base.values.time;
    const bool stops = preset->n_sections > 0 && time->ending == AIS_ENDING_STOP;
    if (!stops && time->duration > 0) {
        return (ais_stretch){AIS_RULER_MICROSECONDS, 0, time->duration * INT64_C(1000)};
    }
    if (!stops && time->rows > 0) {
        return (ais_stretch){AIS_RULER_ROWS, 0, (int64_t)time->rows * AIS_ROW_PARTS};
    }
    return (ais_stretch){AIS_RULER_FORM, 0,
                         ais_stretch_of_section(preset, preset->n_sections).start};
}
