#include "io/notation/directions.h"

#include "base/divisor.h"
#include "base/number.h"
#include "io/notation/dynamics.h"
#include "io/notation/xml.h"
#include "row/write.h"

#include <inttypes.h>

enum {
    FURTHEST_ROUNDING = AIS_THIRTY_SECOND / 2 ///< A direction goes with a note that moved this far.
};

static void write_swing(FILE *out, int32_t percent, int32_t step)
{
    if (percent == 50) {
        fputs("<words font-weight=\"bold\">Straight</words>", out);
        return;
    }
    const int64_t common = ais_common_divisor(step, AIS_WHOLE_NOTE);
    fputs("<words font-weight=\"bold\">Swing", out);
    if (step != AIS_WHOLE_NOTE / 8) {
        fprintf(out, " %" PRId64 "/%" PRId64, step / common, AIS_WHOLE_NOTE / common);
    }
    fprintf(out, " (%d%%)</words>", (int)percent);
}

static void write_type(FILE *out, const ais_direction *direction, unsigned staff)
{
    switch (direction->kind) {
    case AIS_DIRECTION_REHEARSAL:
        fputs("<rehearsal>", out);
        ais_xml_put(out, direction->text);
        fputs("</rehearsal>", out);
        break;
    case AIS_DIRECTION_METRONOME:
        fprintf(out,
                "<metronome><beat-unit>quarter</beat-unit><per-minute>%s</per-minute></metronome>",
                ais_number_write(direction->value, 3).text);
        break;
    case AIS_DIRECTION_TEMPO_WORDS:
        fprintf(out, "<words font-weight=\"bold\">%s</words>", direction->text);
        break;
    case AIS_DIRECTION_TEMPO_STEP: // MuseScore prints a mark for any tempo that has no words.
        fputs("<words>&#160;</words>", out);
        break;
    case AIS_DIRECTION_SWING:
        write_swing(out, direction->value, direction->sound);
        break;
    case AIS_DIRECTION_TECHNIQUE:
        fprintf(out, "<words>%s</words>", direction->text);
        break;
    case AIS_DIRECTION_ROW:
        fprintf(out, "<words font-size=\"8\">%s</words>", ais_placed_write(direction->value).text);
        break;
    case AIS_DIRECTION_DYNAMIC:
        fprintf(out, "<dynamics><%s/></dynamics>", ais_dynamic_name(direction->value));
        break;
    case AIS_DIRECTION_HAIRPIN:
        fprintf(out, "<wedge type=\"%s\" number=\"%u\"/>",
                direction->value > 0 ? "crescendo" : "diminuendo", staff);
        break;
    case AIS_DIRECTION_HAIRPIN_END:
        fprintf(out, "<wedge type=\"stop\" number=\"%u\"/>", staff);
        break;
    }
}

static void write_sound(FILE *out, const ais_direction *direction)
{
    switch (direction->kind) {
    case AIS_DIRECTION_METRONOME:
    case AIS_DIRECTION_TEMPO_WORDS:
    case AIS_DIRECTION_TEMPO_STEP:
        fprintf(out, "<sound tempo=\"%s\"/>", ais_number_write(direction->sound, 3).text);
        break;
    case AIS_DIRECTION_TECHNIQUE:
        fprintf(out, "<sound pizzicato=\"%s\"/>", direction->value ? "yes" : "no");
        break;
    case AIS_DIRECTION_DYNAMIC:
        fprintf(out, "<sound dynamics=\"%s\"/>", ais_xml_dynamics(direction->sound).text);
        break;
    default:
        break;
    }
}

static void write_direction(const ais_directions *directions, const ais_direction *direction)
{
    FILE *out = directions->out;
    const bool is_below =
        direction->kind == AIS_DIRECTION_HAIRPIN_END || direction->kind >= AIS_DIRECTION_DYNAMIC;
    fprintf(out, "      <direction placement=\"%s\"><direction-type>",
            is_below ? "below" : "above");
    write_type(out, direction, directions->staff);
    fputs("</direction-type>", out);
    fprintf(out, "<staff>%u</staff>", (unsigned)directions->staff);
    write_sound(out, direction);
    fputs("</direction>\n", out);
}

/// Moves the file's position. MuseScore 3 ignores a direction's `<offset>`.
static void move(const ais_directions *directions, int64_t from, int64_t to)
{
    const int64_t grain = directions->sheet->grain;
    const int64_t divisions = to / grain - from / grain;
    const char *tag = divisions > 0 ? "forward" : "backup";
    if (divisions != 0) {
        fprintf(directions->out, "      <%s><duration>%" PRId64 "</duration></%s>\n", tag,
                ais_max(divisions, -divisions), tag);
    }
}

/// Writes the directions before `limit`. Those up to `latest_at_start` stand at `start`, where the
/// file is, and the others at their own times.
static void write_due(const ais_directions *directions, const ais_direction_list *list,
                      size_t *n_written, int64_t start, int64_t latest_at_start, int64_t limit)
{
    int64_t now = start;
    while (*n_written < list->count && list->items[*n_written].time < limit) {
        const ais_direction *direction = &list->items[(*n_written)++];
        const int64_t time = direction->time > latest_at_start ? direction->time : start;
        move(directions, now, time);
        now = time;
        write_direction(directions, direction);
    }
    move(directions, now, start);
}

void ais_directions_before(ais_directions *directions, int64_t start, int64_t length)
{
    const ais_sheet *sheet = directions->sheet;
    const int64_t end = start + length;
    if (directions->is_top) { // An excerpt may open with rests, and its tempo stands over them.
        const int64_t opening = ais_max(start, sheet->start);
        write_due(directions, &sheet->directions, &directions->n_of_sheet, start, opening,
                  ais_max(end, opening + 1));
    }
    if (directions->part) {
        const int64_t slack = ais_min(FURTHEST_ROUNDING, length / 2);
        write_due(directions, &directions->part->directions, &directions->n_of_part, start,
                  start + slack, end < sheet->end ? end - slack : end);
    }
}

// A hairpin that ends with a bar is closed in that bar, so that it does not run on into the next.
void ais_directions_after(ais_directions *directions, int64_t end)
{
    if (!directions->part || directions->n_of_part == directions->part->directions.count) {
        return;
    }
    const ais_direction *next = &directions->part->directions.items[directions->n_of_part];
    if (next->kind == AIS_DIRECTION_HAIRPIN_END && next->time <= end) {
        write_direction(directions, next);
        directions->n_of_part++;
    }
}
