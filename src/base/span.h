// Stretches of a longer text. Nothing here allocates.
#pragma once

#include <stdbool.h>
#include <stddef.h>

/// The bytes from `at` up to `end`, within a text that ends in a NUL.
typedef struct ais_span {
    const char *at;
    const char *end;
} ais_span;

static inline size_t ais_span_size(ais_span span)
{
    return (size_t)(span.end - span.at);
}

static inline bool ais_span_is_empty(ais_span span)
{
    return span.at == span.end;
}

ais_span ais_span_trim(ais_span span);

/// Takes what comes before the next of `breaks`, and that break, off the front of `rest`.
ais_span ais_span_cut(ais_span *rest, const char *breaks);

/// Takes the next run of characters outside `breaks`, or an empty span at the end.
ais_span ais_span_cut_word(ais_span *rest, const char *breaks);

/// Takes a line that ends in LF, CR or both.
ais_span ais_span_cut_line(ais_span *rest);

/// What comes before a '#' at the start of a word.
ais_span ais_span_before_comment(ais_span span);

/// Whether the span is not empty and has only characters of `set`.
bool ais_span_has_only(ais_span span, const char *set);

bool ais_span_has_any(ais_span span, const char *set);
bool ais_span_contains(ais_span span, const char *text);
bool ais_span_equal(ais_span a, ais_span b);

/// Whether the span is one of the choices parted by '|', as ais_word_is compares them.
bool ais_span_is(ais_span span, const char *choices);

/// The number of the line of `text` on which `at` lies, from 1.
size_t ais_line_number(const char *text, const char *at);
