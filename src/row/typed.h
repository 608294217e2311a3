// The stages of reading a typed row, shared by the files behind row/read.h.
#pragma once

#include "row/read.h"

enum {
    AIS_WORDS_MAX = 64,
    AIS_WORD_SIZE = 48,
    AIS_SIGN_FLAT = '\1', ///< What ♭ folds to. Unlike 'b', it is never a note.
    AIS_SIGN_NATURAL = '\2'
};

/// A run of letters, digits and accidentals, folded to ASCII.
typedef struct ais_word {
    char text[AIS_WORD_SIZE];  ///< In lower case.
    char cased[AIS_WORD_SIZE]; ///< The same, in the case typed.
    const char *typed;         ///< Where it lies in the user's text, for messages.
    int typed_length;
    uint8_t dashes;   ///< How many come directly after it.
    bool joined;      ///< Nothing but dashes lies between it and the word before.
    bool negative;    ///< A dash comes directly before it, and that dash follows no word.
    bool may_respell; ///< A '/', '(' or '=' comes before it, as in "G# / Ab".
} ais_word;

typedef struct ais_words {
    const ais_word *at;
    size_t count;
} ais_words;

/// Splits text at spaces and punctuation of any script. `storage` has room for AIS_WORDS_MAX.
ais_status ais_words_split(const char *text, ais_word *storage, ais_words *words, ais_error *err);

/// The words after the first `n`.
static inline ais_words ais_words_after(ais_words words, size_t n)
{
    return (ais_words){words.at + n, words.count - n};
}

/// The value of a word of one to four digits, or -1.
int ais_word_number(const char *text);

/// Whether `word` is one of those in `list`, which parts them by single spaces.
bool ais_word_is_in(const char *word, const char *list);

/// Pitch classes or intervals, in any number.
typedef struct ais_typed_values {
    size_t count;
    uint8_t value[AIS_WORDS_MAX];
    bool by_name;  ///< The words were note names.
    bool from_one; ///< The numbers ran from 1 to 12.
    bool german;   ///< An H made B mean B flat.
} ais_typed_values;

/// Whether the words are numbers rather than note names.
bool ais_words_are_numbers(ais_words words);

ais_status ais_read_numbers(ais_words words, ais_typed_values *reading, ais_error *err);
ais_status ais_read_steps(ais_words words, ais_typed_values *reading, ais_error *err);
ais_status ais_read_note_names(ais_words words, ais_typed_values *reading, ais_error *err);

/// Whether the words are meant as a label or a well-known row, with or without operations.
bool ais_words_are_name(ais_words words);

ais_status ais_read_name(ais_words words, ais_row *row, ais_error *err);

/// How many different values there are.
size_t ais_typed_variety(const ais_typed_values *reading);
