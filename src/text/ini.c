#include "text/ini.h"

#include "base/utf8.h"
#include "base/words.h"

#include <string.h>

enum {
    NO_BREAK_SPACE = 0xA0
};

char *ais_ini_next_line(char **text)
{
    char *const line = *text;
    if (*line == '\0') {
        return NULL;
    }
    char *const end = line + strcspn(line, "\n");
    *text = end + (*end == '\n');
    *end = '\0';
    return line;
}

static bool is_blank(int32_t code)
{
    return code == NO_BREAK_SPACE || (code < 0x80 && ais_is_space((char)code));
}

static const char *skip_blanks(const char *text)
{
    for (const char *next = text; is_blank(ais_utf8_next(&next));) {
        text = next;
    }
    return text;
}

/// 1 for double quotes and 2 for single, whether straight or curly; otherwise 0.
static int quote_kind(int32_t code)
{
    if (code == '"' || (code >= 0x201C && code <= 0x201E)) {
        return 1;
    }
    return code == '\'' || code == 0x2018 || code == 0x2019 ? 2 : 0;
}

typedef struct quotation {
    const char *first, *last; ///< What lies between the quotes.
    const char *after;        ///< NULL if the value is not in quotes.
} quotation;

/// A value is in quotes when the line ends after them, or goes on with one of `followers`.
static quotation find_quotation(const char *value, const char *followers)
{
    const char *at = skip_blanks(value);
    const int32_t opener = ais_utf8_next(&at);
    const char *const first = at;
    while (quote_kind(opener) != 0 && *at) {
        const char *const last = at;
        const int32_t code = ais_utf8_next(&at);
        const bool closes = opener == '"' ? code == '"' : quote_kind(code) == quote_kind(opener);
        if (opener == '"' && code == '\\') {
            ais_utf8_next(&at);
        } else if (closes && strchr(followers, *skip_blanks(at))) {
            return (quotation){first, last, at};
        }
    }
    return (quotation){NULL, NULL, NULL};
}

static bool starts_comment(const char *at, bool follows_space, ais_ini_style style)
{
    if (*at == ';') {
        return follows_space || style == AIS_INI_WORDS || style == AIS_INI_NOTES;
    }
    if (style == AIS_INI_PROSE) {
        return *at == '#' && follows_space && !ais_is_digit(at[1]);
    }
    return *at == '#' && (follows_space || style == AIS_INI_WORDS || ais_is_digit(at[-1]));
}

size_t ais_ini_comment_at(const char *value, ais_ini_style style)
{
    const char *const after_quotes = find_quotation(value, "#;").after;
    if (after_quotes) {
        return (size_t)(after_quotes - value);
    }
    const char *at = value;
    for (bool follows_space = true; *at && !starts_comment(at, follows_space, style);) {
        follows_space = is_blank(ais_utf8_next(&at));
    }
    return (size_t)(at - value);
}

size_t ais_ini_closer_at(const char *name)
{
    const char *const after_quotes = find_quotation(name, "]").after;
    const char *const from = after_quotes ? after_quotes : name;
    return (size_t)(from - name) + strcspn(from, "]");
}

static int hex_digit(char c)
{
    static const char digits[] = "0123456789abcdef";
    const char *const found = c ? strchr(digits, ais_to_lower(c)) : NULL;
    return found ? (int)(found - digits) : -1;
}

/// Adds what the backslash at `at` stands for, and returns how many bytes that took.
static size_t add_escape(ais_text *text, const char *at)
{
    if (at[1] == '"' || at[1] == '\\' || at[1] == 'n') {
        ais_text_add_bytes(text, at[1] == 'n' ? "\n" : at + 1, 1);
        return 2;
    }
    const int high = at[1] == 'x' ? hex_digit(at[2]) : -1;
    const int low = high >= 0 ? hex_digit(at[3]) : -1;
    if (low >= 0 && high + low > 0) {
        ais_text_add_char(text, (uint32_t)(16 * high + low));
        return 4;
    }
    ais_text_add(text, "\\");
    return 1;
}

void ais_ini_add_unquoted(ais_text *text, const char *value)
{
    const quotation quoted = find_quotation(value, "#;");
    if (!quoted.after) {
        const char *const first = skip_blanks(value);
        const char *const end = first + ais_ini_comment_at(first, AIS_INI_PROSE);
        const char *last = first;
        for (const char *at = first; at < end;) {
            last = is_blank(ais_utf8_next(&at)) ? last : at;
        }
        ais_text_add_bytes(text, first, (size_t)(last - first));
        return;
    }
    const bool has_escapes = quoted.first[-1] == '"';
    for (const char *at = quoted.first; at < quoted.last;) {
        if (has_escapes && *at == '\\') {
            at += add_escape(text, at);
        } else {
            ais_text_add_bytes(text, at++, 1);
        }
    }
}

static bool is_control(int32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0);
}

static bool needs_quotes(const char *string)
{
    const char *at = string;
    int32_t code = ais_utf8_next(&at);
    bool needs = quote_kind(code) != 0 || is_blank(code) || code == ':' || strpbrk(string, "#;]");
    while (*at && !is_control(code)) {
        code = ais_utf8_next(&at);
    }
    return needs || is_control(code) || is_blank(code);
}

void ais_ini_add_quoted(ais_text *text, const char *string)
{
    if (!needs_quotes(string)) {
        ais_text_add(text, string);
        return;
    }
    ais_text_add(text, "\"");
    while (*string) {
        const int32_t code = ais_utf8_next(&string);
        if (code == '"' || code == '\\' || code == '\n') {
            ais_text_printf(text, "\\%c", code == '\n' ? 'n' : (char)code);
        } else if (is_control(code)) {
            ais_text_printf(text, "\\x%02x", code > 0 ? (unsigned)code : '?');
        } else {
            ais_text_add_char(text, (uint32_t)code);
        }
    }
    ais_text_add(text, "\"");
}
