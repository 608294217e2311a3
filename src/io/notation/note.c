#include "io/notation/note.h"

#include "base/text.h"
#include "io/notation/xml.h"

#include <inttypes.h>

static const char *shape_name(int64_t shape)
{
    static const char *const names[] = {"whole", "half", "quarter", "eighth",
                                        "16th",  "32nd", "64th",    "128th"};
    size_t i = 0;
    while (i + 1 < sizeof names / sizeof *names && AIS_WHOLE_NOTE >> i > shape) {
        i++;
    }
    return names[i];
}

static void write_duration(const ais_note_place *place, int64_t length)
{
    fprintf(place->out, "<duration>%" PRId64 "</duration>", length / place->grain);
}

static void write_voice(const ais_note_place *place)
{
    fprintf(place->out, "<voice>%" PRIu32 "</voice>",
            place->staff * AIS_LAYERS_MAX + place->layer + 1);
}

static void write_staff(const ais_note_place *place)
{
    fprintf(place->out, "<staff>%" PRIu32 "</staff>", place->staff + 1);
}

static void write_type(FILE *out, const ais_value *value)
{
    fprintf(out, "<type>%s</type>%s", shape_name(value->shape), value->is_dotted ? "<dot/>" : "");
}

static void write_ratio(FILE *out, const ais_value *value)
{
    const ais_tuplet *tuplet = &value->tuplet;
    if (tuplet->actual > 1) {
        fprintf(out,
                "<time-modification><actual-notes>%d</actual-notes><normal-notes>%d</normal-notes>"
                "<normal-type>%s</normal-type></time-modification>",
                (int)tuplet->actual, (int)tuplet->normal,
                shape_name((tuplet->span.end - tuplet->span.start) / tuplet->normal));
    }
}

static void write_beams(FILE *out, const ais_value *value)
{
    static const char *const names[] = {[AIS_BEAM_BEGIN] = "begin",
                                        [AIS_BEAM_CONTINUE] = "continue",
                                        [AIS_BEAM_END] = "end",
                                        [AIS_BEAM_FORWARD_HOOK] = "forward hook",
                                        [AIS_BEAM_BACKWARD_HOOK] = "backward hook"};
    for (int32_t i = 0; i < AIS_BEAMS_MAX && value->beams[i] != AIS_BEAM_NONE; i++) {
        fprintf(out, "<beam number=\"%d\">%s</beam>", (int)i + 1, names[value->beams[i]]);
    }
}

static const char *tuplet_mark(const ais_value *value)
{
    if (value->tuplet.actual == 1) {
        return "";
    }
    if (value->start == value->tuplet.span.start) {
        return value->needs_bracket ? "<tuplet type=\"start\" bracket=\"yes\"/>"
                                    : "<tuplet type=\"start\" bracket=\"no\"/>";
    }
    return value->start + value->length == value->tuplet.span.end ? "<tuplet type=\"stop\"/>" : "";
}

static void write_pitch(FILE *out, const ais_written_note *note)
{
    const int32_t position = ais_written_position(note);
    fprintf(out, "<pitch><step>%c</step><alter>%d</alter><octave>%d</octave></pitch>",
            "CDEFGAB"[position % AIS_LETTER_COUNT], (int)ais_written_alteration(note),
            (int)(position / AIS_LETTER_COUNT - 1));
}

static void add_slur(ais_text *text, const char *type, uint8_t number)
{
    if (number > 0) {
        ais_text_printf(text, "<slur type=\"%s\" number=\"%u\"/>", type, (unsigned)number);
    }
}

/// An accent or tenuto stands on the first of tied notes, and a staccato on the last.
static void add_articulations(ais_text *text, const ais_sheet_note *note, bool is_tied_to,
                              bool is_tied_on)
{
    const uint8_t articulation = note->manner.articulation;
    const bool is_accent =
        !is_tied_to && (note->manner.is_accented || articulation == AIS_ARTICULATION_ACCENT);
    const bool is_tenuto = !is_tied_to && articulation == AIS_ARTICULATION_TENUTO;
    const bool is_staccato = !is_tied_on && note->staccato != AIS_STACCATO_NONE;
    if (!is_accent && !is_tenuto && !is_staccato) {
        return;
    }
    ais_text_add(text, "<articulations>");
    ais_text_add(text, is_accent ? "<accent/>" : "");
    ais_text_add(text, is_tenuto ? "<tenuto/>" : "");
    if (is_staccato) {
        ais_text_add(text, note->staccato == AIS_STACCATO_DOT ? "<staccato/>" : "<staccatissimo/>");
    }
    ais_text_add(text, "</articulations>");
}

static void write_notations(FILE *out, const ais_value *value, const ais_written_note *note,
                            bool joins_chord)
{
    const bool is_tied_to = note->start < value->start;
    const bool is_tied_on = note->end > value->start + value->length;
    const char *tuplet = joins_chord ? "" : tuplet_mark(value);
    char marks[192];
    ais_text text = ais_text_in(marks, sizeof marks);
    add_slur(&text, "stop", is_tied_on ? 0 : note->source->closes_slur);
    add_slur(&text, "start", is_tied_to ? 0 : note->source->opens_slur);
    if (!joins_chord) {
        add_articulations(&text, note->source, is_tied_to, is_tied_on);
    }
    if (*tuplet || *marks || is_tied_to || is_tied_on) {
        fprintf(out, "<notations>%s%s%s%s</notations>", is_tied_to ? "<tied type=\"stop\"/>" : "",
                is_tied_on ? "<tied type=\"start\"/>" : "", tuplet, marks);
    }
}

void ais_note_write(const ais_note_place *place, const ais_value *value,
                    const ais_written_note *note, bool joins_chord)
{
    static const char *const accidentals[] = {"flat", "natural", "sharp"};
    FILE *out = place->out;
    fprintf(out, "      <note dynamics=\"%s\">%s", ais_xml_dynamics(note->source->velocity).text,
            joins_chord ? "<chord/>" : "");
    write_pitch(out, note);
    write_duration(place, value->length);
    fputs(note->start < value->start ? "<tie type=\"stop\"/>" : "", out);
    fputs(note->end > value->start + value->length ? "<tie type=\"start\"/>" : "", out);
    write_voice(place);
    write_type(out, value);
    if (note->shows_accidental && note->start == value->start) {
        fprintf(out, "<accidental>%s</accidental>", accidentals[ais_written_alteration(note) + 1]);
    }
    write_ratio(out, value);
    if (place->shares_staff) {
        fputs(place->layer % 2 == 0 ? "<stem>up</stem>" : "<stem>down</stem>", out);
    }
    write_staff(place);
    if (!joins_chord) {
        write_beams(out, value);
    }
    write_notations(out, value, note, joins_chord);
    fputs("</note>\n", out);
}

void ais_rest_write(const ais_note_place *place, const ais_value *value)
{
    const bool is_hidden = place->layer > 0 && value->tuplet.actual == 1;
    fprintf(place->out, "      <note%s><rest/>", is_hidden ? " print-object=\"no\"" : "");
    write_duration(place, value->length);
    write_voice(place);
    write_type(place->out, value);
    write_ratio(place->out, value);
    write_staff(place);
    if (*tuplet_mark(value)) {
        fprintf(place->out, "<notations>%s</notations>", tuplet_mark(value));
    }
    fputs("</note>\n", place->out);
}

void ais_bar_rest_write(const ais_note_place *place, int64_t length)
{
    fputs("      <note><rest measure=\"yes\"/>", place->out);
    write_duration(place, length);
    write_voice(place);
    write_staff(place);
    fputs("</note>\n", place->out);
}
