// Rows typed as labels or well-known names, after any operations: "12-657", "T5:I:12-107S", "berg".
#include "row/typed.h"

#include "base/error.h"
#include "row/known.h"

#include <string.h>

typedef struct operations {
    uint32_t form;
    uint32_t transposition;
    int index; // The 5 of P5 or RI5, or -1.
} operations;

// Reads a word such as "mq", "t5", "t5i" or "ri7".
static bool read_operations(const char *text, operations *out)
{
    static const char letters[] = "irmq";
    operations ops = *out;
    while (*text) {
        const char letter = *text++;
        int number = -1;
        for (int n = 0; n < 2 && *text >= '0' && *text <= '9'; n++) {
            number = (number < 0 ? 0 : 10 * number) + (*text++ - '0');
        }
        const char *op = strchr(letters, letter);
        const bool is_transposition = letter == 't' && number >= 0;
        if (number >= AIS_ROW_LENGTH || !(op || letter == 'p' || is_transposition)) {
            return false;
        }
        ops.form ^= op ? 1U << (op - letters) : 0;
        if (is_transposition) {
            ops.transposition += (uint32_t)number;
        } else if (number >= 0) {
            ops.index = number;
        }
    }
    *out = ops;
    return true;
}

static ais_words skip_operations(ais_words words, operations *ops)
{
    *ops = (operations){.index = -1};
    while (words.count > 1 &&
           (strcmp(words.at->text, "of") == 0 || read_operations(words.at->text, ops))) {
        words = ais_words_after(words, 1);
    }
    return words;
}

// "12", a dash and a number with any letters, which may also stand apart.
static bool is_label(ais_words words)
{
    return (words.count == 2 || (words.count == 3 && words.at[2].text[0] > '9')) &&
           strcmp(words.at[0].text, "12") == 0 && words.at[1].text[0] >= '0' &&
           words.at[1].text[0] <= '9';
}

static bool is_called(const ais_known_row *known, ais_words words)
{
    bool named = false;
    for (size_t i = 0; i < words.count; i++) {
        const char *text = words.at[i].text;
        if (ais_word_is_in(text, known->words)) {
            named |= strlen(text) > 2;
        } else if (!ais_word_is_in(text, "the s row series chord")) {
            return false;
        }
    }
    return named;
}

static const ais_known_row *find_known(const ais_known_row *from, ais_words words)
{
    while (from->name && !is_called(from, words)) {
        from++;
    }
    return from->name ? from : NULL;
}

bool ais_words_are_name(ais_words words)
{
    words = skip_operations(words, &(operations){0});
    return is_label(words) || find_known(ais_known_rows, words);
}

static ais_status check_suffix(const char *suffix, uint32_t number, ais_error *err)
{
    const char *label = ais_catalog_name(ais_catalog_prime(number));
    for (; *suffix; suffix++) {
        if (!strchr("spl", *suffix)) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "a label can end only in S, P or L; this one is %s", label);
        }
        const char capital = (char)(*suffix - 'a' + 'A');
        if (!strchr(label, capital)) {
            return ais_error_set(err, AIS_ERR_INPUT, "12-%u has no %c; its label is %s", number,
                                 capital, label);
        }
    }
    return AIS_OK;
}

static ais_status read_label(ais_words words, ais_row_id *id, ais_error *err)
{
    const char *text = words.at[1].text;
    uint32_t number = 0;
    for (; *text >= '0' && *text <= '9' && number < AIS_PRIME_COUNT; text++) {
        number = 10 * number + (uint32_t)(*text - '0');
    }
    if (number >= AIS_PRIME_COUNT) {
        return ais_error_set(err, AIS_ERR_INPUT, "there is no 12-%s; labels run from 12-0 to 12-%d",
                             words.at[1].cased, AIS_PRIME_COUNT - 1);
    }
    *id = ais_catalog_prime(number);
    const ais_status status = check_suffix(text, number, err);
    if (status != AIS_OK || words.count <= 2) {
        return status;
    }
    return check_suffix(words.at[2].text, number, err);
}

static ais_status read_known(ais_words words, ais_row_id *id, ais_error *err)
{
    const ais_known_row *known = find_known(ais_known_rows, words);
    const ais_known_row *other = find_known(known + 1, words);
    if (other) {
        return ais_error_set(err, AIS_ERR_INPUT, "'%s' is ambiguous; use %s or %s", words.at->cased,
                             known->name, other->name);
    }
    *id = ais_known_id(known);
    return AIS_OK;
}

ais_status ais_read_name(ais_words words, ais_row *row, ais_error *err)
{
    operations ops;
    words = skip_operations(words, &ops);
    ais_row_id id = 0;
    const ais_status status =
        is_label(words) ? read_label(words, &id, err) : read_known(words, &id, err);
    if (status != AIS_OK) {
        return status;
    }
    if (ops.index >= 0) { // As in a matrix, R5 ends where P5 begins.
        ops.transposition += (uint32_t)ops.index + (ops.form & AIS_OP_R ? AIS_TRITONE : 0);
    }
    *row = ais_row_transpose(ais_catalog_row(ais_catalog_form(id, ops.form)),
                             ops.transposition % AIS_ROW_LENGTH);
    return AIS_OK;
}
