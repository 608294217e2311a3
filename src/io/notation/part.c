#include "io/notation/part.h"

#include "io/notation/staff.h"

#include <inttypes.h>

enum {
    MIDDLE_C = 60,
    LOWEST_IN_TREBLE = 52, ///< Three ledger lines and a space from the staff.
    HIGHEST_IN_BASS = 69,
    HIGH_MEAN = 84,
    LOW_MEAN = 38,
};

typedef struct part_writer {
    ais_staff staves[2];
    uint32_t n_staves;
    const char *clef; ///< Of the upper staff.
} part_writer;

static const char treble[] = "<sign>G</sign><line>2</line>";
static const char bass[] = "<sign>F</sign><line>4</line>";

/// A part that neither clef can hold gets two staves, parted at middle C.
static void choose_staves(part_writer *writer, const ais_sheet_part *part)
{
    size_t sum = 0;
    uint8_t low = 127;
    uint8_t high = 0;
    for (size_t i = 0; i < part->n_notes; i++) {
        sum += part->notes[i].key;
        low = part->notes[i].key < low ? part->notes[i].key : low;
        high = part->notes[i].key > high ? part->notes[i].key : high;
    }
    const size_t mean = part->n_notes > 0 ? sum / part->n_notes : MIDDLE_C;
    writer->n_staves = low < LOWEST_IN_TREBLE && high > HIGHEST_IN_BASS ? 2 : 1;
    writer->clef = writer->n_staves == 2 ? treble
                   : mean >= HIGH_MEAN
                       ? "<sign>G</sign><line>2</line><clef-octave-change>1</clef-octave-change>"
                   : mean <= LOW_MEAN
                       ? "<sign>F</sign><line>4</line><clef-octave-change>-1</clef-octave-change>"
                   : mean < MIDDLE_C || low < LOWEST_IN_TREBLE ? bass
                                                               : treble;
    if (writer->n_staves == 2) {
        writer->staves[1] = writer->staves[0];
        writer->staves[0].low = MIDDLE_C;
        writer->staves[1].high = MIDDLE_C - 1;
        writer->staves[1].number = 2;
        writer->staves[1].directions = (ais_directions){0};
    }
}

static void write_attributes(const part_writer *writer, int32_t meter, bool is_first)
{
    FILE *out = writer->staves[0].out;
    fputs("      <attributes>", out);
    if (is_first) {
        fprintf(out, "<divisions>%" PRId64 "</divisions><key><fifths>0</fifths></key>",
                AIS_TICKS_PER_BEAT / writer->staves[0].sheet->grain);
    }
    fprintf(out, "<time><beats>%d</beats><beat-type>%d</beat-type></time>", (int)(meter / 100),
            (int)(meter % 100));
    if (is_first) {
        fprintf(out, "<staves>%u</staves>", (unsigned)writer->n_staves);
        for (uint32_t i = 0; i < writer->n_staves; i++) {
            fprintf(out, "<clef number=\"%u\">%s</clef>", (unsigned)i + 1, i ? bass : writer->clef);
        }
    }
    fputs("</attributes>\n", out);
}

/// Passes the changes of meter up to `start`, and returns the length of the bar that begins there,
/// which the next change may cut short.
static int64_t measure_bar(const ais_sheet *sheet, int64_t start, size_t *n_passed, int32_t *meter)
{
    for (; *n_passed < sheet->n_marks; ++*n_passed) {
        const ais_sheet_mark *mark = &sheet->marks[*n_passed];
        if (mark->type == AIS_EVENT_METER && mark->time > start) {
            const int64_t full = ais_meter_ticks(*meter);
            return mark->time - start < full ? mark->time - start : full;
        }
        *meter = mark->type == AIS_EVENT_METER ? mark->value : *meter;
    }
    return ais_meter_ticks(*meter);
}

static bool write_bars(part_writer *writer)
{
    FILE *out = writer->staves[0].out;
    const ais_sheet *sheet = writer->staves[0].sheet;
    size_t n_passed = 0;
    int32_t meter = 404;
    bool is_sound = true;
    for (int64_t start = 0, number = 1; is_sound && (start < sheet->end || start == 0); number++) {
        const int32_t before = meter;
        const int64_t length = measure_bar(sheet, start, &n_passed, &meter);
        if (start + length <= sheet->start) {
            start += length;
            continue;
        }
        const int64_t left_out = ais_max(0, sheet->start - start);
        fprintf(out, "    <measure number=\"%" PRId64 "\"%s>\n", number,
                left_out > 0 ? " implicit=\"yes\"" : "");
        if (start <= sheet->start || meter != before) {
            write_attributes(writer, meter, start <= sheet->start);
        }
        for (uint32_t i = 0; i < writer->n_staves && is_sound; i++) {
            if (i > 0) {
                fprintf(out, "      <backup><duration>%" PRId64 "</duration></backup>\n",
                        (length - left_out) / sheet->grain);
            }
            is_sound = ais_staff_write_bar(&writer->staves[i], start, length, meter);
        }
        start += length;
        if (start >= sheet->end) {
            fputs("      <barline><bar-style>light-heavy</bar-style></barline>\n", out);
        }
        fputs("    </measure>\n", out);
    }
    return is_sound;
}

/// Gives each hand a staff.
static void add_left_hand(part_writer *writer, const ais_sheet_part *left)
{
    ais_staff *lower = &writer->staves[1];
    *lower = writer->staves[0];
    lower->part = lower->directions.part = left;
    lower->number = lower->directions.staff = 2;
    lower->directions.is_top = false;
    writer->n_staves = 2;
    writer->clef = treble;
}

bool ais_part_write(FILE *out, const ais_sheet *sheet, const ais_part *part, ais_lost_notes *lost)
{
    (void)lost;
    const ais_directions directions = {
        .out = out, .sheet = sheet, .part = part->voices[0], .staff = 1, .is_top = part->is_top};
    part_writer writer = {.staves[0] = {.out = out,
                                        .sheet = sheet,
                                        .part = part->voices[0],
                                        .number = 1,
                                        .high = 127,
                                        .directions = directions}};
    if (part->voices[1]) {
        add_left_hand(&writer, part->voices[1]);
    } else {
        choose_staves(&writer, part->voices[0]);
    }
    return write_bars(&writer);
}
