#include "io/notation/directions.h"

#include "base/escape.h"
#include "base/number.h"
#include "row/write.h"

#include <inttypes.h>

void ais_xml_put(FILE *out, const char *text)
{
    char buffer[6 * AIS_TEXT_SIZE];
    ais_text escaped = ais_text_in(buffer, sizeof buffer);
    ais_text_add_xml(&escaped, text);
    fputs(ais_text_string(&escaped), out);
}

static void open_direction(const ais_directions *directions, const char *placement)
{
    fprintf(directions->out, "      <direction placement=\"%s\"><direction-type>", placement);
}

static void close_direction(const ais_directions *directions, const char *sound)
{
    fprintf(directions->out, "</direction-type><staff>1</staff>%s</direction>\n", sound);
}

static void write_marks(ais_directions *directions, int64_t until)
{
    const ais_sheet *sheet = directions->sheet;
    int32_t tempo = 0;
    for (; directions->n_marked < sheet->n_marks &&
           sheet->marks[directions->n_marked].time <= until;) {
        const ais_sheet_mark *mark = &sheet->marks[directions->n_marked++];
        if (mark->type == AIS_EVENT_TEMPO && !mark->is_step) {
            tempo = mark->value;
        }
        if (*mark->name) {
            open_direction(directions, "above");
            fputs("<rehearsal>", directions->out);
            ais_xml_put(directions->out, mark->name);
            fputs("</rehearsal>", directions->out);
            close_direction(directions, "");
        }
    }
    if (tempo) {
        char sound[64];
        snprintf(sound, sizeof sound, "<sound tempo=\"%s\"/>", ais_number_write(tempo, 3).text);
        open_direction(directions, "above");
        fprintf(directions->out,
                "<metronome><beat-unit>quarter</beat-unit><per-minute>%s</per-minute></metronome>",
                ais_number_write(tempo, 3).text);
        close_direction(directions, sound);
    }
}

/// The steps of a moving tempo are for playback only, each at its place within the next value.
/// Each is a direction of one no-break space: MuseScore prints a mark for any that has no words.
static void write_steps(ais_directions *directions, int64_t start, int64_t end)
{
    const ais_sheet *sheet = directions->sheet;
    while (directions->n_stepped < sheet->n_marks &&
           sheet->marks[directions->n_stepped].time < end) {
        const ais_sheet_mark *mark = &sheet->marks[directions->n_stepped++];
        if (mark->is_step) {
            open_direction(directions, "above");
            fprintf(directions->out,
                    "<words>&#160;</words></direction-type><offset sound=\"yes\">%" PRId64
                    "</offset><staff>1</staff><sound tempo=\"%s\"/></direction>\n",
                    ais_max(0, mark->time - start) / sheet->grain,
                    ais_number_write(mark->value, 3).text);
        }
    }
}

/// Marks the mean velocity of the row that begins with note `first`, if that has changed.
static void write_dynamic(ais_directions *directions, size_t first)
{
    static const char *const names[] = {"ppp", "pp", "p", "mp", "mf", "f", "ff", "fff"};
    const ais_sheet_part *part = directions->part;
    size_t sum = part->notes[first].velocity;
    size_t end = first + 1;
    for (; end < part->n_notes && part->notes[end].row == AIS_NO_ROW; end++) {
        sum += part->notes[end].velocity;
    }
    const int32_t level = (int32_t)((sum / (end - first) + 8) / 16);
    const int32_t dynamic = level > 0 ? level : 1;
    if (dynamic != directions->dynamic) {
        directions->dynamic = dynamic;
        open_direction(directions, "below");
        fprintf(directions->out, "<dynamics><%s/></dynamics>", names[dynamic - 1]);
        close_direction(directions, "");
    }
}

static void write_labels(ais_directions *directions, int64_t until)
{
    const ais_sheet_part *part = directions->part;
    for (; directions->n_labelled < part->n_notes &&
           part->notes[directions->n_labelled].start < until;
         directions->n_labelled++) {
        const int32_t row = part->notes[directions->n_labelled].row;
        if (row != AIS_NO_ROW) {
            open_direction(directions, "above");
            fprintf(directions->out, "<words font-size=\"8\">%s</words>",
                    ais_placed_write(row).text);
            close_direction(directions, "");
            write_dynamic(directions, directions->n_labelled);
        }
    }
}

void ais_directions_before(ais_directions *directions, int64_t start, int64_t length)
{
    if (directions->is_top) {
        write_marks(directions, start);
        write_steps(directions, start, start + length);
    }
    if (directions->part) {
        write_labels(directions, start + length);
    }
}

void ais_directions_after(ais_directions *directions, int64_t end)
{
    (void)directions, (void)end;
}

ais_notations_text ais_notations_of(const ais_sheet_note *note, bool joins_chord, bool is_tied_to,
                                    bool is_tied_on)
{
    (void)note, (void)joins_chord, (void)is_tied_to, (void)is_tied_on;
    return (ais_notations_text){""};
}
