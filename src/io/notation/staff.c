#include "io/notation/staff.h"

#include "base/number.h"
#include "io/notation/values.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool shows(const ais_staff *staff, const ais_sheet_note *note)
{
    return note->key >= staff->low && note->key <= staff->high;
}

static const char *shape_name(int64_t shape)
{
    static const char *const names[] = {"whole", "half", "quarter", "eighth", "16th",
                                        "32nd",  "64th", "128th",   "256th"};
    size_t i = 0;
    while (i + 1 < sizeof names / sizeof *names && AIS_WHOLE_NOTE >> i > shape) {
        i++;
    }
    return names[i];
}

/// Returns the accidental that the note needs, or NULL.
static const char *write_pitch(ais_staff *staff, const ais_sheet_note *note, bool is_tied_to)
{
    static const char *const accidentals[] = {"flat", "natural", "sharp"};
    const int32_t alter = (note->fifths + 8) / 7 - 1;
    const int32_t letter = (note->fifths + 7) * 4 % 7;
    const int32_t octave = (note->key - alter) / 12;
    fprintf(staff->out, "<pitch><step>%c</step><alter>%d</alter><octave>%d</octave></pitch>",
            "CDEFGAB"[letter], (int)alter, (int)(octave > 0 ? octave - 1 : 0));
    int8_t *in_force = &staff->alterations[7 * octave + letter];
    if (is_tied_to || (alter == 0 && *in_force == 0)) {
        return NULL;
    }
    *in_force = (int8_t)alter;
    return accidentals[alter + 1];
}

static void write_notations(FILE *out, const char *tuplet, const char *marks, bool is_tied_to,
                            bool is_tied_on)
{
    if (*tuplet || *marks || is_tied_to || is_tied_on) {
        fprintf(out, "<notations>%s%s%s%s</notations>", is_tied_to ? "<tied type=\"stop\"/>" : "",
                is_tied_on ? "<tied type=\"start\"/>" : "", tuplet, marks);
    }
}

/// `note` is NULL for a rest.
static void write_note(ais_staff *staff, const ais_value *value, const ais_sheet_note *note,
                       bool joins_chord)
{
    FILE *out = staff->out;
    const int64_t start = staff->bar_start + value->start;
    const bool is_tied_to = note && note->start < start;
    const bool is_tied_on = note && note->end > start + value->length;
    const char *accidental = NULL;
    if (note) { // MusicXML gives velocity as a percentage of 90.
        fprintf(out, "      <note dynamics=\"%s\">%s",
                ais_number_write((note->velocity * 10000 + 89) / 90, 2).text,
                joins_chord ? "<chord/>" : "");
        accidental = write_pitch(staff, note, is_tied_to);
    } else {
        fputs("      <note><rest/>", out);
    }
    fprintf(out, "<duration>%" PRId64 "</duration>%s%s<voice>%u</voice><type>%s</type>%s",
            value->length / staff->sheet->grain, is_tied_to ? "<tie type=\"stop\"/>" : "",
            is_tied_on ? "<tie type=\"start\"/>" : "", (unsigned)staff->number,
            shape_name(value->shape), value->is_dotted ? "<dot/>" : "");
    if (accidental) {
        fprintf(out, "<accidental>%s</accidental>", accidental);
    }
    if (value->actual > 1) {
        fprintf(out,
                "<time-modification><actual-notes>%d</actual-notes><normal-notes>%d</normal-notes>"
                "</time-modification>",
                (int)value->actual, (int)value->normal);
    }
    fprintf(out, "<staff>%u</staff>", (unsigned)staff->number);
    const char *tuplet = joins_chord            ? ""
                         : value->opens_tuplet  ? "<tuplet type=\"start\" bracket=\"yes\"/>"
                         : value->closes_tuplet ? "<tuplet type=\"stop\"/>"
                                                : "";
    const ais_notations_text marks =
        note ? ais_notations_of(note, joins_chord, is_tied_to, is_tied_on)
             : (ais_notations_text){""};
    write_notations(out, tuplet, marks.text, is_tied_to, is_tied_on);
    fputs("</note>\n", out);
}

static void write_value(void *self, const ais_value *whole)
{
    ais_staff *staff = self;
    const ais_sheet_part *part = staff->part;
    const int64_t start = staff->bar_start + whole->start;
    if (start < staff->sheet->start) {
        return;
    }
    ais_value shown = *whole;
    if (start == staff->sheet->start && shown.actual > 1 && !shown.opens_tuplet) {
        shown.opens_tuplet = !shown.closes_tuplet; // The excerpt starts inside a bracket.
        shown.closes_tuplet = false;
    }
    const ais_value *value = &shown;
    ais_directions_before(&staff->directions, start, value->length);
    const ais_sheet_note *chord[128] = {NULL};
    for (size_t i = staff->n_passed; i < part->n_notes && part->notes[i].start <= start; i++) {
        if (part->notes[i].end > start && shows(staff, &part->notes[i])) {
            chord[part->notes[i].key] = &part->notes[i];
        }
    }
    bool has_notes = false;
    for (uint32_t key = 0; key < 128; key++) {
        if (chord[key]) {
            write_note(staff, value, chord[key], has_notes);
            has_notes = true;
        }
    }
    if (!has_notes) {
        write_note(staff, value, NULL, false);
    }
    ais_directions_after(&staff->directions, start + value->length);
}

static int compare_times(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/// Fills `cuts` from the notes before `last`. Returns false if a bar's rest will do.
static bool find_cuts(const ais_staff *staff, size_t last, ais_bar *bar, int64_t *cuts)
{
    const bool is_upbeat = staff->sheet->start > staff->bar_start;
    if (is_upbeat) {
        cuts[bar->n_cuts++] = staff->sheet->start - staff->bar_start;
    }
    bool has_notes = is_upbeat;
    for (size_t i = staff->n_passed; i < last; i++) {
        const ais_sheet_note *note = &staff->part->notes[i];
        const int64_t ends[] = {note->start - staff->bar_start, note->end - staff->bar_start};
        for (uint32_t k = 0; k < 2 && shows(staff, note) && ends[1] > 0; k++) {
            has_notes = true;
            if (ends[k] > 0 && ends[k] < bar->length) {
                cuts[bar->n_cuts++] = ends[k];
            }
        }
    }
    qsort(cuts, bar->n_cuts, sizeof *cuts, compare_times);
    return has_notes;
}

bool ais_staff_write_bar(ais_staff *staff, int64_t start, int64_t length, int32_t meter)
{
    const ais_sheet_part *part = staff->part;
    staff->bar_start = start;
    memset(staff->alterations, 0, sizeof staff->alterations);
    while (staff->n_passed < part->n_notes && part->notes[staff->n_passed].end <= start) {
        staff->n_passed++;
    }
    size_t last = staff->n_passed;
    while (last < part->n_notes && part->notes[last].start < start + length) {
        last++;
    }
    int64_t *cuts = malloc((2 * (last - staff->n_passed) + 1) * sizeof *cuts);
    if (!cuts) {
        return false;
    }
    ais_bar bar = {.length = length, .meter = meter, .cuts = cuts};
    if (find_cuts(staff, last, &bar, cuts) || length != ais_meter_ticks(meter)) {
        ais_bar_divide(&bar, write_value, staff);
    } else {
        ais_directions_before(&staff->directions, start, length);
        fprintf(staff->out,
                "      <note><rest measure=\"yes\"/><duration>%" PRId64
                "</duration><voice>%u</voice><staff>%u</staff></note>\n",
                length / staff->sheet->grain, (unsigned)staff->number, (unsigned)staff->number);
        ais_directions_after(&staff->directions, start + length);
    }
    free(cuts);
    return true;
}
