#include "io/notation/part.h"

#include "base/divisor.h"
#include "base/sort.h"
#include "io/notation/divisi.h"
#include "io/notation/hands.h"
#include "io/notation/layers.h"
#include "io/notation/measures.h"
#include "io/notation/rounding.h"
#include "io/notation/spelling.h"
#include "io/notation/staff.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    OCTAVE = 12,
    LOWEST_KEY = 12, ///< MusicXML has no octave below that of C0.
};

typedef struct part_writer {
    FILE *out;
    const ais_part *part;
    ais_measures measures;
    ais_sheet sheet;          ///< A shallow copy, with this part's grain.
    ais_sheet_part voices[2]; ///< Copies, with their rhythms rounded.
    ais_written_notes notes;  ///< Of both.
    ais_directions directions[AIS_STAVES_MAX];
    ais_staff *staves[AIS_STAVES_MAX];
    uint32_t n_staves;
} part_writer;

static bool round_voice(part_writer *writer, const ais_sheet_part *voice, ais_sheet_part *copy)
{
    *copy = *voice;
    copy->notes = calloc(voice->n_notes + 1, sizeof *copy->notes);
    copy->directions.items = calloc(voice->directions.count + 1, sizeof *copy->directions.items);
    if (!copy->notes || !copy->directions.items) {
        return false;
    }
    for (size_t i = 0; i < voice->directions.count; i++) {
        copy->directions.items[i] = voice->directions.items[i];
    }
    for (size_t i = 0; i < voice->n_notes; i++) {
        copy->notes[i] = voice->notes[i];
        if (voice->notes[i].end <= voice->notes[i].start) {
            copy->notes[i].end = writer->measures.items[writer->measures.count - 1].shown.end;
        }
    }
    if (!ais_round_rhythm(copy, writer->measures)) {
        return false;
    }
    for (size_t i = 0; i < copy->n_notes; i++) {
        writer->sheet.grain = ais_common_divisor(writer->sheet.grain, copy->notes[i].start);
        writer->sheet.grain = ais_common_divisor(writer->sheet.grain, copy->notes[i].end);
    }
    return true;
}

static uint8_t written_key(uint8_t sounding, const ais_musician *musician)
{
    int32_t key = sounding + (musician ? musician->written.semitones : 0);
    while (key < LOWEST_KEY || key >= AIS_KEY_COUNT) {
        key += key < LOWEST_KEY ? OCTAVE : -OCTAVE;
    }
    return (uint8_t)key;
}

static int compare_notes(const void *a, const void *b)
{
    const ais_written_note *first = a;
    const ais_written_note *second = b;
    if (first->staff != second->staff) {
        return first->staff - second->staff;
    }
    if (first->start != second->start) {
        return first->start < second->start ? -1 : 1;
    }
    if (first->key != second->key) {
        return first->key - second->key;
    }
    return (first->source > second->source) - (first->source < second->source);
}

static void add_notes(part_writer *writer, uint8_t hand)
{
    const ais_sheet_part *voice = &writer->voices[hand];
    const ais_written_notes notes = {writer->notes.items + writer->notes.count, voice->n_notes};
    for (size_t i = 0; i < notes.count; i++) {
        const ais_sheet_note *note = &voice->notes[i];
        notes.items[i] = (ais_written_note){.start = note->start,
                                            .end = note->end,
                                            .source = note,
                                            .key = written_key(note->key, writer->part->musician),
                                            .staff = hand};
    }
    ais_sort(notes.items, notes.count, sizeof *notes.items, compare_notes);
    ais_spell(notes);
    writer->notes.count += notes.count;
    writer->directions[hand] = (ais_directions){.out = writer->out,
                                                .sheet = &writer->sheet,
                                                .part = voice,
                                                .staff = hand + 1U,
                                                .is_top = hand == 0 && writer->part->is_top};
}

static bool gather_notes(part_writer *writer)
{
    const ais_part *part = writer->part;
    const uint8_t n_voices = part->voices[1] ? 2 : 1;
    for (uint8_t hand = 0; hand < n_voices; hand++) {
        if (!round_voice(writer, part->voices[hand], &writer->voices[hand])) {
            return false;
        }
    }
    writer->notes.items = calloc(writer->voices[0].n_notes + writer->voices[1].n_notes + 1,
                                 sizeof *writer->notes.items);
    if (!writer->notes.items) {
        return false;
    }
    for (uint8_t hand = 0; hand < n_voices; hand++) {
        add_notes(writer, hand);
    }
    writer->n_staves = n_voices;
    if (writer->n_staves == 1 && !part->musician) {
        writer->n_staves = ais_divide_held_chords(writer->notes);
    }
    if (writer->n_staves == 1) {
        writer->n_staves = ais_share_between_hands(writer->notes, writer->measures, part->musician);
    }
    ais_sort(writer->notes.items, writer->notes.count, sizeof *writer->notes.items, compare_notes);
    return true;
}

static void count_lost(ais_written_notes notes, const ais_measure *measure, ais_lost_notes *lost)
{
    for (size_t i = 0; i < notes.count; i++) {
        while (measure->shown.end <= notes.items[i].start) {
            measure++;
        }
        if (notes.items[i].layer == AIS_LAYERS_MAX) {
            lost->first_bar =
                lost->count++ == 0 ? measure->number : ais_min(lost->first_bar, measure->number);
        }
    }
}

static bool make_staves(part_writer *writer, ais_lost_notes *lost)
{
    size_t next = 0;
    for (uint32_t i = 0; i < writer->n_staves; i++) {
        ais_written_notes notes = {writer->notes.items + next, 0};
        for (; next < writer->notes.count && writer->notes.items[next].staff == i; next++) {
            notes.count++;
        }
        ais_share_among_layers(notes);
        count_lost(notes, writer->measures.items, lost);
        writer->staves[i] =
            ais_staff_new(&(ais_staff_setup){.out = writer->out,
                                             .grain = writer->sheet.grain,
                                             .index = i,
                                             .is_left_hand = i == 1 && writer->n_staves == 2,
                                             .musician = writer->part->musician,
                                             .measures = writer->measures,
                                             .notes = notes,
                                             .directions = &writer->directions[i]});
        if (!writer->staves[i]) {
            return false;
        }
    }
    return true;
}

/// MusicXML gives the way from written to sounding pitch, with whole octaves apart.
static void write_transposition(FILE *out, const ais_musician *musician)
{
    if (!musician || musician->written.semitones == 0) {
        return;
    }
    const int32_t octaves = -musician->written.semitones / OCTAVE;
    fprintf(out, "<transpose><diatonic>%d</diatonic><chromatic>%d</chromatic>",
            (int)(-musician->written.steps - AIS_LETTER_COUNT * octaves),
            (int)(-musician->written.semitones - OCTAVE * octaves));
    if (octaves != 0) {
        fprintf(out, "<octave-change>%d</octave-change>", (int)octaves);
    }
    fputs("</transpose>", out);
}

static void write_attributes(const part_writer *writer, int32_t meter, bool is_first)
{
    FILE *out = writer->out;
    fputs("      <attributes>", out);
    if (is_first) {
        fprintf(out, "<divisions>%" PRId64 "</divisions><key><fifths>0</fifths></key>",
                AIS_TICKS_PER_BEAT / writer->sheet.grain);
    }
    fprintf(out, "<time><beats>%d</beats><beat-type>%d</beat-type></time>", (int)(meter / 100),
            (int)(meter % 100));
    if (is_first) {
        fprintf(out, "<staves>%" PRIu32 "</staves>", writer->n_staves);
        for (uint32_t i = 0; i < writer->n_staves; i++) {
            ais_staff_write_clef(writer->staves[i]);
        }
        write_transposition(out, writer->part->musician);
    }
    fputs("</attributes>\n", out);
}

static void write_bars(const part_writer *writer)
{
    FILE *out = writer->out;
    for (size_t m = 0; m < writer->measures.count; m++) {
        const ais_measure *bar = &writer->measures.items[m];
        fprintf(out, "    <measure number=\"%" PRId32 "\"%s>\n", bar->number,
                bar->shown.start > bar->downbeat ? " implicit=\"yes\"" : "");
        if (m == 0 || bar->meter != bar[-1].meter) {
            write_attributes(writer, bar->meter, m == 0);
        }
        for (uint32_t i = 0; i < writer->n_staves; i++) {
            ais_staff_write_bar(writer->staves[i], bar);
        }
        if (m + 1 == writer->measures.count) {
            fputs("      <barline><bar-style>light-heavy</bar-style></barline>\n", out);
        }
        fputs("    </measure>\n", out);
    }
}

bool ais_part_write(FILE *out, const ais_sheet *sheet, const ais_part *part, ais_lost_notes *lost)
{
    part_writer writer = {
        .out = out, .part = part, .measures = ais_measures_of(sheet), .sheet = *sheet};
    writer.sheet.grain = AIS_THIRTY_SECOND;
    const bool has_memory =
        writer.measures.items && gather_notes(&writer) && make_staves(&writer, lost);
    if (has_memory) {
        write_bars(&writer);
    }
    for (size_t i = 0; i < AIS_STAVES_MAX; i++) {
        ais_staff_free(writer.staves[i]);
    }
    free(writer.notes.items);
    for (size_t i = 0; i < 2; i++) {
        free(writer.voices[i].notes);
        free(writer.voices[i].directions.items);
    }
    free(writer.measures.items);
    return has_memory;
}
