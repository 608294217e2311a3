#include "io/notation/part_list.h"

#include "io/notation/xml.h"
#include "score/musicians.h"

#include <string.h>

enum {
    NO_FAMILY = AIS_FAMILY_STRINGS + 1,
    LONGEST_SHORT_NAME = 10, ///< In bytes.
};

static ais_voice_settings settings_of(const ais_sheet *sheet, const ais_preset *preset, uint32_t v)
{
    ais_voice_settings settings = preset->base.values.score.voices[v];
    if (sheet->parts[v].n_notes > 0) {
        const ais_manner *manner = &sheet->parts[v].notes[0].manner;
        settings.player = manner->player;
        settings.hand = manner->hand;
        settings.program = manner->program;
        settings.channel = sheet->parts[v].channel + 1;
    }
    return settings;
}

static bool lies_in_range(const ais_sheet_part *part, const ais_musician *musician)
{
    for (size_t i = 0; i < part->n_notes; i++) {
        if (part->notes[i].key < musician->range.low || part->notes[i].key > musician->range.high) {
            return false;
        }
    }
    return true;
}

/// A voice with only a program borrows the staff of the instrument that has that program, if that
/// is written as it sounds and has the range.
static const ais_musician *musician_of_program(const ais_sheet_part *part, int32_t program)
{
    for (int32_t player = 1; player <= ais_params[AIS_PARAM_PLAYER].max; player++) {
        const ais_musician *musician = ais_musician_of(player);
        if (musician->program == program && musician->written.semitones == 0 &&
            lies_in_range(part, musician)) {
            return musician;
        }
    }
    return NULL;
}

/// Takes the other hand of voice `v` out of `voices`, and returns it, or else `v`.
static uint32_t take_other_hand(const ais_sheet *sheet, const ais_preset *preset, uint32_t v,
                                uint32_t *voices)
{
    const ais_voice_settings own = settings_of(sheet, preset, v);
    const ais_musician *musician = ais_musician_of(own.player);
    if (own.hand == AIS_HAND_BOTH || (musician && musician->clefs[0] != AIS_CLEF_GRAND)) {
        return v;
    }
    for (uint32_t other = v + 1; other < AIS_VOICE_COUNT; other++) {
        const ais_voice_settings its = settings_of(sheet, preset, other);
        if (*voices >> other & 1 && its.player == own.player && its.hand != AIS_HAND_BOTH &&
            its.hand != own.hand) {
            *voices &= ~(1U << other);
            return other;
        }
    }
    return v;
}

static ais_part_entry make_entry(const ais_sheet *sheet, const ais_preset *preset, uint32_t v,
                                 uint32_t other)
{
    const bool is_left = settings_of(sheet, preset, v).hand == AIS_HAND_LEFT;
    const uint32_t upper = is_left ? other : v;
    const uint32_t lower = is_left ? v : other;
    const ais_voice_settings settings = settings_of(sheet, preset, upper);
    ais_part_entry entry = {
        .part = {.voices = {&sheet->parts[upper]}, .musician = ais_musician_of(settings.player)},
        .voices = {upper, lower},
        .player = settings.player,
        .program = settings.program,
        .channel = settings.channel};
    if (other != v) {
        entry.part.voices[1] = &sheet->parts[lower];
    } else if (!entry.part.musician) {
        entry.part.musician = musician_of_program(&sheet->parts[v], settings.program);
    }
    return entry;
}

/// The name that the user gave. Two hands with different names leave it to their player.
static const char *given_name(const ais_part_entry *entry, const ais_preset *preset)
{
    const char *upper = preset->voice_names[entry->voices[0]];
    const char *lower = preset->voice_names[entry->voices[1]];
    if (*upper && *lower && entry->player != AIS_NO_MUSICIAN && strcmp(upper, lower) != 0) {
        return "";
    }
    return *upper ? upper : lower;
}

/// " II" for the second of several on one instrument.
static const char *numeral_of(const ais_part_list *list, const ais_part_entry *entry)
{
    static const char *const numerals[] = {" I", " II", " III", " IV",
                                           " V", " VI", " VII", " VIII"};
    uint32_t n_before = 0;
    uint32_t n_alike = 0;
    for (const ais_part_entry *other = list->entries; other < list->entries + list->count;
         other++) {
        n_alike += other->part.musician == entry->part.musician;
        n_before += other->part.musician == entry->part.musician && other < entry;
    }
    return n_alike > 1 ? numerals[n_before] : "";
}

static void name_entry(ais_part_entry *entry, const char *numeral, const ais_preset *preset)
{
    const ais_musician *musician = entry->part.musician;
    const char *given = given_name(entry, preset);
    const unsigned number = (unsigned)entry->voices[0] + 1;
    if (*given) {
        snprintf(entry->name, AIS_NAME_SIZE, "%s", given);
    } else if (entry->player != AIS_NO_MUSICIAN && musician) {
        const char *key = strstr(musician->name, " in ");
        key = key ? key : strchr(musician->name, '\0');
        snprintf(entry->name, AIS_NAME_SIZE, "%.*s%s%s", (int)(key - musician->name),
                 musician->name, numeral, key);
    } else {
        snprintf(entry->name, AIS_NAME_SIZE, "Voice %u", number);
    }
    if (musician) {
        snprintf(entry->short_name, AIS_NAME_SIZE, "%s%s", musician->short_name, numeral);
    } else if (*given && strlen(given) <= LONGEST_SHORT_NAME) {
        snprintf(entry->short_name, AIS_NAME_SIZE, "%s", given);
    } else {
        snprintf(entry->short_name, AIS_NAME_SIZE, "%u", number);
    }
}

static int32_t family_of(const ais_part_entry *entry)
{
    return entry->part.musician ? (int32_t)entry->part.musician->family : NO_FAMILY;
}

/// Voices that have no player come last, in their own order.
static int32_t rank_of(const ais_part_entry *entry)
{
    return entry->player != AIS_NO_MUSICIAN ? 256 * family_of(entry) + entry->player : INT32_MAX;
}

static void insert(ais_part_list *list, const ais_part_entry *entry)
{
    uint32_t i = list->count++;
    for (; i > 0 && rank_of(&list->entries[i - 1]) > rank_of(entry); i--) {
        list->entries[i] = list->entries[i - 1];
    }
    list->entries[i] = *entry;
}

/// If all are silent, the first stays.
static void drop_silent(ais_part_list *list, const ais_sheet *sheet)
{
    uint32_t n_kept = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        const uint32_t *voices = list->entries[i].voices;
        if (sheet->parts[voices[0]].n_notes + sheet->parts[voices[1]].n_notes > 0) {
            list->entries[n_kept++] = list->entries[i];
        }
    }
    list->count = n_kept > 0 ? n_kept : 1;
}

// Silent voices are named too, so that Violin II is that in an excerpt without Violin I.
void ais_part_list_make(ais_part_list *list, const ais_sheet *sheet, const ais_preset *preset)
{
    uint32_t voices = ais_preset_voices(preset) | 1;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        voices |= (uint32_t)(sheet->parts[v].n_notes > 0) << v;
    }
    list->count = 0;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        if (voices >> v & 1) {
            const ais_part_entry entry =
                make_entry(sheet, preset, v, take_other_hand(sheet, preset, v, &voices));
            insert(list, &entry);
        }
    }
    for (uint32_t i = 0; i < list->count; i++) {
        name_entry(&list->entries[i], numeral_of(list, &list->entries[i]), preset);
    }
    drop_silent(list, sheet);
    list->entries[0].part.is_top = true;
}

static void write_entry(FILE *out, const ais_part_entry *entry, const ais_preset *preset)
{
    const unsigned number = (unsigned)entry->voices[0] + 1;
    const ais_musician *musician = entry->part.musician;
    const ais_param *sound = &ais_params[AIS_PARAM_INSTRUMENT];
    fprintf(out, "    <score-part id=\"P%u\"><part-name>", number);
    ais_xml_put(out, entry->name);
    fputs("</part-name><part-abbreviation>", out);
    ais_xml_put(out, entry->short_name);
    fprintf(out,
            "</part-abbreviation>\n      <score-instrument id=\"I%u\">"
            "<instrument-name>%s</instrument-name>",
            number,
            musician
                ? musician->name
                : sound->choices[ais_param_get(sound, &preset->base.values, entry->voices[0])]);
    if (musician) {
        fprintf(out, "<instrument-sound>%s</instrument-sound>", musician->sound);
    }
    fprintf(
        out,
        "</score-instrument>\n      <midi-instrument id=\"I%u\"><midi-channel>%d</midi-channel>",
        number, (int)entry->channel);
    if (entry->program > 0) {
        fprintf(out, "<midi-program>%d</midi-program>", (int)entry->program);
    }
    fputs("</midi-instrument></score-part>\n", out);
}

/// Whether entries `i` and `i + 1` are under one bracket. A part on two staves has only its brace.
static bool is_joined_to_next(const ais_part_list *list, uint32_t i)
{
    if (i + 1 >= list->count || family_of(&list->entries[i]) != family_of(&list->entries[i + 1])) {
        return false;
    }
    const ais_musician *upper = list->entries[i].part.musician;
    const ais_musician *lower = list->entries[i + 1].part.musician;
    return upper && lower && upper->clefs[0] != AIS_CLEF_GRAND && lower->clefs[0] != AIS_CLEF_GRAND;
}

void ais_part_list_write(FILE *out, const ais_part_list *list, const ais_preset *preset)
{
    fputs("  <part-list>\n", out);
    bool is_in_bracket = false;
    for (uint32_t i = 0; i < list->count; i++) {
        const bool goes_on = is_joined_to_next(list, i);
        if (goes_on && !is_in_bracket) { // Bar lines would run through singers' words.
            fprintf(out,
                    "    <part-group type=\"start\" number=\"1\"><group-symbol>bracket"
                    "</group-symbol><group-barline>%s</group-barline></part-group>\n",
                    family_of(&list->entries[i]) == AIS_FAMILY_VOICE ? "no" : "yes");
        }
        write_entry(out, &list->entries[i], preset);
        if (!goes_on && is_in_bracket) {
            fputs("    <part-group type=\"stop\" number=\"1\"/>\n", out);
        }
        is_in_bracket = goes_on;
    }
    fputs("  </part-list>\n", out);
}
