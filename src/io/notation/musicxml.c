#include "io/notation/musicxml.h"

#include "base/error.h"
#include "io/notation/directions.h"
#include "io/notation/part.h"

static void write_head(FILE *out, const ais_preset *preset, uint32_t voices)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<!DOCTYPE score-partwise PUBLIC \"-//Recordare//DTD MusicXML 3.1 Partwise//EN\" "
          "\"http://www.musicxml.org/dtds/partwise.dtd\">\n"
          "<score-partwise version=\"3.1\">\n",
          out);
    if (*preset->title) {
        fputs("  <work><work-title>", out);
        ais_xml_put(out, preset->title);
        fputs("</work-title></work>\n", out);
    }
    fputs("  <identification><encoding><software>aiswalk</software>"
          "<supports element=\"beam\" type=\"no\"/></encoding></identification>\n  <part-list>\n",
          out);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        if (voices >> v & 1) {
            fprintf(out, "    <score-part id=\"P%u\"><part-name>", (unsigned)v + 1);
            ais_xml_put(out, ais_preset_voice_name(preset, v).text);
            const ais_param *sound = &ais_params[AIS_PARAM_INSTRUMENT];
            fprintf(out,
                    "</part-name><score-instrument id=\"I%u\"><instrument-name>%s"
                    "</instrument-name></score-instrument></score-part>\n",
                    (unsigned)v + 1, sound->choices[ais_param_get(sound, &preset->base.values, v)]);
        }
    }
    fputs("  </part-list>\n", out);
}

ais_status ais_musicxml_write(FILE *out, const ais_sheet *sheet, const ais_preset *preset,
                              ais_error *err)
{
    uint32_t voices = sheet->n_notes == 0;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        voices |= (uint32_t)(sheet->parts[v].n_notes > 0) << v;
    }
    write_head(out, preset, voices);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        if (!(voices >> v & 1)) {
            continue;
        }
        const ais_part part = {.voices = {&sheet->parts[v]}, .is_top = voices % (1U << v) == 0};
        ais_lost_notes lost = {0};
        fprintf(out, "  <part id=\"P%u\">\n", (unsigned)v + 1);
        if (!ais_part_write(out, sheet, &part, &lost)) {
            return ais_error_memory(err);
        }
        fputs("  </part>\n", out);
    }
    fputs("</score-partwise>\n", out);
    return AIS_OK;
}
