#include "base/span.h"

#include "base/words.h"

#include <string.h>

ais_span ais_span_trim(ais_span span)
{
    while (span.at < span.end && ais_is_space(*span.at)) {
        span.at++;
    }
    while (span.at < span.end && ais_is_space(span.end[-1])) {
        span.end--;
    }
    return span;
}

ais_span ais_span_cut(ais_span *rest, const char *breaks)
{
    ais_span first = {rest->at, rest->at};
    while (first.end < rest->end && !strchr(breaks, *first.end)) {
        first.end++;
    }
    rest->at = first.end + (first.end < rest->end);
    return first;
}

ais_span ais_span_cut_word(ais_span *rest, const char *breaks)
{
    ais_span word = ais_span_cut(rest, breaks);
    while (ais_span_is_empty(word) && !ais_span_is_empty(*rest)) {
        word = ais_span_cut(rest, breaks);
    }
    return word;
}

ais_span ais_span_cut_line(ais_span *rest)
{
    const ais_span line = ais_span_cut(rest, "\r\n");
    rest->at += rest->at < rest->end && *line.end == '\r' && *rest->at == '\n';
    return line;
}

ais_span ais_span_before_comment(ais_span span)
{
    for (const char *c = span.at; c < span.end; c++) {
        if (*c == '#' && (c == span.at || c[-1] == ' ' || c[-1] == '\t')) {
            return (ais_span){span.at, c};
        }
    }
    return span;
}

bool ais_span_has_only(ais_span span, const char *set)
{
    const char *c = span.at;
    while (c < span.end && strchr(set, *c)) {
        c++;
    }
    return c == span.end && !ais_span_is_empty(span);
}

bool ais_span_has_any(ais_span span, const char *set)
{
    ais_span rest = span;
    return ais_span_cut(&rest, set).end < span.end;
}

bool ais_span_contains(ais_span span, const char *text)
{
    for (const size_t size = strlen(text); ais_span_size(span) >= size; span.at++) {
        if (memcmp(span.at, text, size) == 0) {
            return true;
        }
    }
    return false;
}

bool ais_span_equal(ais_span a, ais_span b)
{
    return ais_span_size(a) == ais_span_size(b) &&
           (ais_span_is_empty(a) || memcmp(a.at, b.at, ais_span_size(a)) == 0);
}

bool ais_span_is(ais_span span, const char *choices)
{
    char word[32] = "";
    if (ais_span_is_empty(span) || ais_span_size(span) >= sizeof word) {
        return false;
    }
    memcpy(word, span.at, ais_span_size(span));
    return ais_word_find(word, choices) >= 0;
}

size_t ais_line_number(const char *text, const char *at)
{
    size_t number = 1;
    for (; text < at; text++) {
        number += *text == '\n' || (*text == '\r' && text[1] != '\n');
    }
    return number;
}
