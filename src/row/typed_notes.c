// Pitches typed as English, German, Dutch, Scandinavian or solfège note names.
#include "row/typed.h"

#include "base/error.h"

#include <string.h>

// What a spelling tells about its language, or asks of the other notes.
enum {
    GERMAN = 1,    // It has an ending such as -is or -es.
    ENGLISH = 2,   // It has s for sharp or f for flat.
    H = 4,         // B is B flat, then.
    TI = 8,        // Si is G sharp, then.
    PLAIN_B = 16,  // B or B flat.
    PLAIN_SI = 32, // B or G sharp.
    AS_OR_ES = 64, // Flat in German, sharp in English.
    HAS_OCTAVE = 128,
    MAY_RESPELL = 256 // It may be the note before it, spelled another way.
};

typedef struct spelling {
    const char *text;
    int semitones;
    uint32_t clues;
} spelling;

static const spelling stems[] = {
    {"sol", 7, 0},        {"so", 7, 0},        {"do", 0, 0},       {"ut", 0, 0},
    {"re", 2, 0},         {"mi", 4, 0},        {"fa", 5, 0},       {"la", 9, 0},
    {"si", 11, PLAIN_SI}, {"ti", 11, TI},      {"c", 0, 0},        {"d", 2, 0},
    {"e", 4, 0},          {"f", 5, 0},         {"g", 7, 0},        {"a", 9, 0},
    {"b", 11, PLAIN_B},   {"h", 11, H},        {"ass", 8, GERMAN}, {"ess", 3, GERMAN},
    {"as", 8, AS_OR_ES},  {"es", 3, AS_OR_ES}, {"di", 1, 0},       {"ra", 1, 0},
    {"ri", 3, 0},         {"me", 3, 0},        {"fi", 6, 0},       {"se", 6, 0},
    {"le", 8, 0},         {"li", 10, 0},       {"te", 10, 0},      {NULL, 0, 0},
};

// Each comes before any that it begins with. Those before `first_ending` can also be whole words.
static const spelling accidentals[] = {
    {"#", 1, 0},         {"\1", -1, 0},       {"\2", 0, 0},       {"sharp", 1, 0},
    {"flat", -1, 0},     {"natural", 0, 0},   {"diese", 1, 0},    {"diesis", 1, 0},
    {"sostenido", 1, 0}, {"sustenido", 1, 0}, {"bemolle", -1, 0}, {"bemol", -1, 0},
    {"becarre", 0, 0},   {"bequadro", 0, 0},  {"iss", 1, GERMAN}, {"ess", -1, GERMAN},
    {"is", 1, GERMAN},   {"es", -1, GERMAN},  {"b", -1, 0},       {"x", 2, 0},
    {"n", 0, 0},         {"d", 1, 0},         {"s", 1, ENGLISH},  {"f", -1, ENGLISH},
    {NULL, 0, 0},
};
static const spelling *const first_ending = &accidentals[14];

typedef struct note {
    int semitones;
    uint32_t clues;
} note;

static bool begins_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static void alter(note *n, int semitones)
{
    n->semitones += semitones;
    n->clues &= ~(uint32_t)(PLAIN_B | PLAIN_SI);
}

// Applies the accidentals and the octave in `text`, using the table up to `end`.
static bool read_ending(const char *text, const spelling *end, note *n)
{
    while (*text) {
        const spelling *a = accidentals;
        while (a != end && a->text && !begins_with(text, a->text)) {
            a++;
        }
        if (a != end && a->text) {
            alter(n, a->semitones);
            n->clues |= a->clues;
            text += strlen(a->text);
        } else if (*text >= '0' && *text <= '9' && !(n->clues & HAS_OCTAVE)) {
            n->clues |= HAS_OCTAVE;
            text += begins_with(text, "10") ? 2 : 1;
        } else {
            return false;
        }
    }
    return true;
}

// Takes the first stem that fits, unless a later one does without an English s or f: "dis" is D
// with -is rather than di with an s, and "es" is a stem of its own.
static bool read_note(const char *text, note *out)
{
    bool found = false;
    for (const spelling *stem = stems; stem->text; stem++) {
        const size_t length = strlen(stem->text);
        note n = {stem->semitones, stem->clues};
        if (!begins_with(text, stem->text) || !read_ending(text + length, NULL, &n)) {
            continue;
        }
        if (!found || (out->clues & ENGLISH && !(n.clues & ENGLISH))) {
            *out = n;
        }
        found = true;
    }
    return found;
}

// Whether a word such as "flat", or the octave in "A-4", belongs to the note before it.
static bool continues_note(const ais_word *word, note *n)
{
    note longer = *n;
    const bool is_digit = word->text[0] >= '0' && word->text[0] <= '9';
    if ((is_digit && !word->joined) || !read_ending(word->text, first_ending, &longer)) {
        return false;
    }
    *n = longer;
    return true;
}

// The dashes after a word that mean flats, as in "A- D-", "A-4" and "A--D--E".
static int count_flats(ais_words words, size_t i, const note *n)
{
    const bool joined = i + 1 < words.count && words.at[i + 1].joined;
    const bool before_octave = joined && ais_word_number(words.at[i + 1].text) >= 0;
    return n->clues & HAS_OCTAVE ? 0 : words.at[i].dashes - (joined && !before_octave);
}

static uint8_t pitch_class(int semitones)
{
    return (uint8_t)((semitones % AIS_ROW_LENGTH + AIS_ROW_LENGTH) % AIS_ROW_LENGTH);
}

// Settles B, si, as and es from the language of the other notes.
static void settle(const note *notes, ais_typed_values *reading)
{
    uint32_t all = 0;
    bool has_c_flat = false;
    for (size_t i = 0; i < reading->count; i++) {
        all |= notes[i].clues;
        has_c_flat |= notes[i].semitones == -1 && notes[i].clues & GERMAN;
    }
    reading->german = (all & H || has_c_flat) && all & PLAIN_B;
    for (size_t i = 0; i < reading->count; i++) {
        int semitones = notes[i].semitones;
        semitones -= notes[i].clues & PLAIN_B && reading->german ? 1 : 0;
        semitones -= notes[i].clues & PLAIN_SI && all & TI ? 3 : 0;
        semitones += notes[i].clues & AS_OR_ES && (all & (ENGLISH | GERMAN | H)) == ENGLISH ? 2 : 0;
        reading->value[i] = pitch_class(semitones);
    }
}

// Makes one note of "G# / Ab".
static void merge_spellings(const note *notes, ais_typed_values *reading)
{
    size_t kept = 0;
    for (size_t i = 0; i < reading->count; i++) {
        if (kept == 0 || !(notes[i].clues & MAY_RESPELL) ||
            reading->value[i] != reading->value[kept - 1]) {
            reading->value[kept++] = reading->value[i];
        }
    }
    reading->count = kept;
}

static ais_status refuse(const ais_word *word, ais_error *err)
{
    if (ais_word_number(word->text) >= 0) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is among note names; a row is all numbers or all note names",
                             word->text);
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "'%.*s' is not a note; use names such as C#, Eb, fis or sib",
                         word->typed_length, word->typed);
}

static ais_status read_notes(ais_words words, bool dash_is_flat, ais_typed_values *reading,
                             ais_error *err)
{
    *reading = (ais_typed_values){.by_name = true};
    note notes[AIS_WORDS_MAX] = {0};
    note *last = NULL;
    bool doubled = false;
    for (size_t i = 0; i < words.count; i++) {
        const ais_word *word = &words.at[i];
        if (last && ais_word_is_in(word->text, "double doppio doble")) {
            doubled = true;
        } else if (last && continues_note(word, last)) {
            if (doubled) {
                continues_note(word, last);
            }
            doubled = false;
        } else if (!doubled && read_note(word->text, &notes[reading->count])) {
            last = &notes[reading->count++];
            if (i > 0 && word->may_respell && strcmp(word->text, word[-1].text) != 0) {
                last->clues |= MAY_RESPELL;
            }
        } else {
            return refuse(word, err);
        }
        const int flats = dash_is_flat ? count_flats(words, i, last) : 0;
        if (flats > 0) {
            alter(last, -flats);
        }
    }
    settle(notes, reading);
    merge_spellings(notes, reading);
    return AIS_OK;
}

// Cuts a word such as "FECAGDAbDbEbGbBbB" before each capital.
static size_t cut_at_capitals(const ais_word *word, ais_word *notes)
{
    size_t count = 0;
    for (size_t at = 0; word->cased[at]; count++) {
        const size_t length = 1 + strcspn(word->cased + at + 1, "ABCDEFGHLMRSTU");
        notes[count] = (ais_word){.typed = ""};
        memcpy(notes[count].text, word->text + at, length);
        at += length;
    }
    return count;
}

ais_status ais_read_note_names(ais_words words, ais_typed_values *reading, ais_error *err)
{
    if (words.count == 1 && !read_note(words.at->text, &(note){0})) {
        ais_word notes[AIS_WORD_SIZE];
        const ais_words cut = {notes, cut_at_capitals(words.at, notes)};
        if (read_notes(cut, false, reading, NULL) != AIS_OK) {
            return refuse(words.at, err);
        }
        return AIS_OK;
    }
    ais_typed_values other;
    const ais_status status = read_notes(words, true, reading, err);
    if (status == AIS_OK && read_notes(words, false, &other, NULL) == AIS_OK &&
        ais_typed_variety(&other) > ais_typed_variety(reading)) {
        *reading = other;
    }
    return status;
}
