// Folds typed or pasted text into plain words.
#include "row/typed.h"

#include "base/error.h"
#include "base/utf8.h"

#include <string.h>

static const struct {
    int32_t first, last;
    char ascii[3];
} foldings[] = {
    {0x266D, 0x266D, {AIS_SIGN_FLAT}},
    {0x266E, 0x266E, {AIS_SIGN_NATURAL}},
    {0x266F, 0x266F, "#"},
    {0x1D12A, 0x1D12A, "##"},
    {0x1D12B, 0x1D12B, {AIS_SIGN_FLAT, AIS_SIGN_FLAT}},
    {0x218A, 0x218A, "t"}, // The duodecimal digits.
    {0x218B, 0x218B, "e"},
    {0xC0, 0xC1, "A"}, // The accents of fá, ré, sì, dó and bémol.
    {0xE0, 0xE1, "a"},
    {0xC8, 0xC9, "E"},
    {0xE8, 0xE9, "e"},
    {0xCC, 0xCD, "I"},
    {0xEC, 0xED, "i"},
    {0xD2, 0xD3, "O"},
    {0xF2, 0xF3, "o"},
    {0x300, 0x301, ""},
    {0xAD, 0xAD, ""}, // What cannot be seen.
    {0x200C, 0x200F, ""},
    {0x202A, 0x202E, ""},
    {0x2060, 0x2069, ""},
    {0xFE0E, 0xFE0F, ""},
    {0xFEFF, 0xFEFF, ""},
    {0x2010, 0x2015, "-"},
    {0x2212, 0x2212, "-"},
    {0xFE58, 0xFE58, "-"},
    {0xFE63, 0xFE63, "-"},
    {0x85, 0x85, " "}, // Spaces, quotation marks, bullets, arrows and brackets.
    {0xA0, 0xA0, " "},
    {0xAB, 0xAB, " "},
    {0xB7, 0xB7, " "},
    {0xBB, 0xBB, " "},
    {0x1680, 0x1680, " "},
    {0x2000, 0x205F, " "},
    {0x2190, 0x21FF, " "},
    {0x2329, 0x232A, " "},
    {0x27E6, 0x27FF, " "},
    {0x3000, 0x3002, " "},
    {0x3008, 0x3011, " "},
    {0x30FB, 0x30FB, " "},
};

static bool is_alphanumeric(int32_t c)
{
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

// Gives a space for any separator, a dash for any dash, or else part of a word.
static bool fold(int32_t c, char ascii[3])
{
    if (c >= 0xFF01 && c <= 0xFF5E) { // Full-width forms.
        c -= 0xFF01 - '!';
    } else if (c >= 0x2080 && c <= 0x2089) { // Subscript digits.
        c -= 0x2080 - '0';
    }
    memset(ascii, 0, 3);
    if (is_alphanumeric(c) || c == '#' || c == '-') {
        ascii[0] = (char)c;
        return true;
    }
    if (c > 0 && c < 0x80 && strchr(" \t\r\n\v\f,;:.|/\\()[]{}<>\"'`_=+*~", c)) {
        ascii[0] = ' ';
        return true;
    }
    for (size_t i = 0; i < sizeof foldings / sizeof *foldings; i++) {
        if (c >= foldings[i].first && c <= foldings[i].last) {
            memcpy(ascii, foldings[i].ascii, 3);
            return true;
        }
    }
    return false;
}

typedef struct splitter {
    ais_word *words;
    size_t count;
    ais_word *touching; // The last word, if only dashes have come since.
    bool after_dash;
    bool after_slash; // Or after '(' or '='.
} splitter;

static ais_status extend_word(splitter *s, const char *ascii, const char *from, const char *to,
                              ais_error *err)
{
    if (!s->touching || s->after_dash) {
        if (s->count == AIS_WORDS_MAX) {
            return ais_error_set(err, AIS_ERR_INPUT, "far too many notes; a row has 12");
        }
        s->words[s->count] = (ais_word){.typed = from,
                                        .joined = s->touching != NULL,
                                        .negative = s->after_dash && !s->touching,
                                        .may_respell = s->after_slash};
        s->touching = &s->words[s->count++];
        s->after_dash = false;
        s->after_slash = false;
    }
    ais_word *word = s->touching;
    word->typed_length = (int)(to - word->typed);
    for (size_t length = strlen(word->text); *ascii; ascii++, length++) {
        if (length == AIS_WORD_SIZE - 1) {
            return ais_error_set(err, AIS_ERR_INPUT, "'%.*s...' is too long for a row",
                                 word->typed_length, word->typed);
        }
        word->cased[length] = *ascii;
        word->text[length] = (char)(*ascii >= 'A' && *ascii <= 'Z' ? *ascii - 'A' + 'a' : *ascii);
    }
    return AIS_OK;
}

ais_status ais_words_split(const char *text, ais_word *storage, ais_words *words, ais_error *err)
{
    *words = (ais_words){storage, 0};
    if (strlen(text) > AIS_ROW_TEXT_LIMIT) {
        return ais_error_set(err, AIS_ERR_INPUT, "a row may take at most %d bytes of text",
                             AIS_ROW_TEXT_LIMIT);
    }
    splitter s = {.words = storage};
    while (*text) {
        const char *from = text;
        const int32_t c = ais_utf8_next(&text);
        char ascii[3];
        if (c == AIS_UTF8_INVALID) {
            return ais_error_set(err, AIS_ERR_INPUT, "the row is not UTF-8 text");
        }
        if (!fold(c, ascii)) {
            return ais_error_set(err, AIS_ERR_INPUT, "'%.*s' (U+%04X) cannot be part of a row",
                                 (int)(text - from), from, (unsigned)c);
        }
        if (ascii[0] == ' ' || (ascii[0] == '-' && *text == '>')) {
            s.after_slash |= c == '/' || c == '(' || c == '=';
            s.touching = NULL;
            s.after_dash = false;
        } else if (ascii[0] == '-') {
            s.after_dash = true;
            if (s.touching && s.touching->dashes < UINT8_MAX) {
                s.touching->dashes++;
            }
        } else if (ascii[0] && extend_word(&s, ascii, from, text, err) != AIS_OK) {
            return AIS_ERR_INPUT;
        }
    }
    words->count = s.count;
    return AIS_OK;
}

int ais_word_number(const char *text)
{
    const size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > 4 || text[digits]) {
        return -1;
    }
    int value = 0;
    for (; *text; text++) {
        value = 10 * value + (*text - '0');
    }
    return value;
}

bool ais_word_is_in(const char *word, const char *list)
{
    const size_t length = strlen(word);
    while (*list) {
        const size_t n = strcspn(list, " ");
        if (n == length && memcmp(word, list, n) == 0) {
            return true;
        }
        list += n + (list[n] == ' ');
    }
    return false;
}

size_t ais_typed_variety(const ais_typed_values *reading)
{
    bool seen[AIS_ROW_LENGTH] = {false};
    size_t variety = 0;
    for (size_t i = 0; i < reading->count; i++) {
        variety += !seen[reading->value[i]];
        seen[reading->value[i]] = true;
    }
    return variety;
}
