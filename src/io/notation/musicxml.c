#include "io/notation/musicxml.h"

#include "base/error.h"
#include "io/notation/dynamics.h"
#include "io/notation/measures.h"
#include "io/notation/part_list.h"
#include "io/notation/phrasing.h"
#include "io/notation/tempo.h"
#include "io/notation/xml.h"

#include <inttypes.h>
#include <stdlib.h>

/// An A4 page, in tenths of a staff space.
typedef struct page {
    int staff_mm, width, height, margin;
} page;

static page page_for(const ais_part_list *list)
{
    const int staff_mm = list->count > 2 ? 6 : 7;
    return (page){staff_mm, 210 * 40 / staff_mm, 297 * 40 / staff_mm, 15 * 40 / staff_mm};
}

static void write_text(FILE *out, const char *before, const char *text, const char *after)
{
    if (*text) {
        fputs(before, out);
        ais_xml_put(out, text);
        fputs(after, out);
    }
}

/// An excerpt names its first bar at the head, since MuseScore 3 counts any score from 1.
static void write_page(FILE *out, page p, const ais_preset *preset, int64_t first_bar)
{
    fprintf(out,
            "  <defaults><scaling><millimeters>%d</millimeters><tenths>40</tenths></scaling>\n"
            "    <page-layout><page-height>%d</page-height><page-width>%d</page-width>"
            "<page-margins type=\"both\"><left-margin>%d</left-margin>"
            "<right-margin>%d</right-margin><top-margin>%d</top-margin>"
            "<bottom-margin>%d</bottom-margin></page-margins></page-layout></defaults>\n",
            p.staff_mm, p.height, p.width, p.margin, p.margin, p.margin, p.margin);
    static const char credit[] =
        "  <credit page=\"1\"><credit-type>%s</credit-type><credit-words default-x=\"%d\" "
        "default-y=\"%d\" justify=\"%s\" valign=\"%s\" font-size=\"%d\">";
    char opening[256];
    snprintf(opening, sizeof opening, credit, "title", p.width / 2, p.height - p.margin, "center",
             "top", 22);
    write_text(out, opening, preset->title, "</credit-words></credit>\n");
    if (first_bar > 1) {
        fprintf(out, credit, "subtitle", p.margin, p.height - p.margin - 100, "left", "bottom", 11);
        fprintf(out, "From bar %" PRId64 "</credit-words></credit>\n", first_bar);
    }
    snprintf(opening, sizeof opening, credit, "composer", p.width - p.margin,
             p.height - p.margin - 100, "right", "bottom", 11);
    write_text(out, opening, preset->composer, "</credit-words></credit>\n");
}

static void write_head(FILE *out, const ais_preset *preset, const ais_part_list *list,
                       int64_t first_bar)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<!DOCTYPE score-partwise PUBLIC \"-//Recordare//DTD MusicXML 3.1 Partwise//EN\" "
          "\"http://www.musicxml.org/dtds/partwise.dtd\">\n"
          "<score-partwise version=\"3.1\">\n",
          out);
    write_text(out, "  <work><work-title>", preset->title, "</work-title></work>\n");
    fputs("  <identification>", out);
    write_text(out, "<creator type=\"composer\">", preset->composer, "</creator>");
    fputs("<encoding><software>aiswalk</software>"
          "<supports element=\"beam\" type=\"yes\"/></encoding></identification>\n",
          out);
    write_page(out, page_for(list), preset, first_bar);
    ais_part_list_write(out, list, preset);
}

/// Returns false when memory runs out.
static bool add_marks(ais_sheet *sheet, const ais_part_list *list, const ais_preset *preset)
{
    const bool has_labels = ais_param_get(&ais_params[AIS_PARAM_LABELS], &preset->base.values, 0);
    bool has_memory = ais_tempo_mark(sheet) && !sheet->directions.has_failed;
    ais_direction_list_sort(&sheet->directions);
    for (ais_sheet_part *part = sheet->parts; part < sheet->parts + AIS_VOICE_COUNT; part++) {
        ais_phrasing_slur(part);
        ais_phrasing_add_words(part, has_labels);
        ais_dynamics_mark(part, sheet->grain);
        ais_direction_list_sort(&part->directions);
        has_memory &= !part->directions.has_failed;
    }
    for (uint32_t i = 0; i < list->count; i++) {
        const uint32_t *voices = list->entries[i].voices;
        if (voices[0] != voices[1]) {
            ais_dynamics_share(&sheet->parts[voices[0]].directions,
                               &sheet->parts[voices[1]].directions);
        }
    }
    return has_memory;
}

static bool changes_player(const ais_part_entry *entry)
{
    for (uint32_t hand = 0; hand < 2 && entry->part.voices[hand]; hand++) {
        const ais_sheet_part *voice = entry->part.voices[hand];
        for (size_t i = 0; i < voice->n_notes; i++) {
            if (voice->notes[i].manner.player != entry->player) {
                return true;
            }
        }
    }
    return false;
}

/// Puts what is wrong with a part before what is wrong with the others.
static void warn(ais_error *warning, const ais_part_entry *entry, const ais_lost_notes *lost)
{
    if (changes_player(entry)) {
        ais_error_prefix(warning,
                         "%s changes its player, but is written for the first throughout; give "
                         "each player a voice%s",
                         entry->name, *warning->message ? ". " : "");
    }
    if (lost->count > 0) {
        ais_error_prefix(warning,
                         "%s lacks %zu %s that notation cannot show, from bar %" PRId64
                         "; a MIDI file has them all%s",
                         entry->name, lost->count, lost->count == 1 ? "note" : "notes",
                         lost->first_bar, *warning->message ? ". " : "");
    }
}

ais_status ais_musicxml_write(FILE *out, ais_sheet *sheet, const ais_preset *preset,
                              ais_error *warning, ais_error *err)
{
    ais_part_list list;
    ais_part_list_make(&list, sheet, preset);
    if (!add_marks(sheet, &list, preset)) {
        return ais_error_memory(err);
    }
    const ais_measures measures = ais_measures_of(sheet);
    if (!measures.items) {
        return ais_error_memory(err);
    }
    write_head(out, preset, &list, measures.items[0].number);
    free(measures.items);
    for (const ais_part_entry *entry = list.entries; entry < list.entries + list.count; entry++) {
        ais_lost_notes lost = {0};
        fprintf(out, "  <part id=\"P%u\">\n", (unsigned)entry->voices[0] + 1);
        if (!ais_part_write(out, sheet, &entry->part, &lost)) {
            return ais_error_memory(err);
        }
        fputs("  </part>\n", out);
        warn(warning, entry, &lost);
    }
    fputs("</score-partwise>\n", out);
    return AIS_OK;
}
