#include "base/json_scan.h"

#include "base/words.h"

#include <string.h>

static bool is_quote(char c)
{
    return c == '"' || c == '\'';
}

/// Where the comment at `at` ends, or `at` if there is none.
static const char *skip_comment(const char *at, const char *end)
{
    if (strncmp(at, "//", 2) == 0 || *at == '#') {
        return ais_span_cut(&(ais_span){at, end}, "\r\n").end;
    }
    if (strncmp(at, "/*", 2) != 0) {
        return at;
    }
    while (at + 2 < end && strncmp(at, "*/", 2) != 0) {
        at++;
    }
    return at + 2 < end ? at + 2 : end;
}

/// Where the token at `at` ends: a string, a comment, a bare word or one other character.
static const char *skip_token(const char *at, const char *end)
{
    const char *c = skip_comment(at, end);
    if (c > at) {
        return c;
    }
    if (!is_quote(*at)) {
        c = ais_span_cut(&(ais_span){at, end}, " \t\r\n,:[]{}\"").end;
        return c > at ? c : at + 1;
    }
    for (c = at + 1; c < end && *c != *at; c++) {
        c += *c == '\\' && c + 1 < end;
    }
    return c + (c < end);
}

static void skip_filler(ais_span *rest, const char *punctuation)
{
    while (rest->at < rest->end && (ais_is_space(*rest->at) || strchr(punctuation, *rest->at) ||
                                    skip_comment(rest->at, rest->end) > rest->at)) {
        rest->at = skip_token(rest->at, rest->end);
    }
}

static int depth_change(char c)
{
    return (c == '[' || c == '{') - (c == ']' || c == '}');
}

static void cut_value(ais_span *rest, ais_json_item *item)
{
    const char *start = rest->at;
    int depth = 0;
    do {
        depth += depth_change(*rest->at);
        rest->at = skip_token(rest->at, rest->end);
    } while (depth > 0 && rest->at < rest->end);
    item->kind = AIS_JSON_SCALAR;
    if (*start == '[') {
        item->kind = AIS_JSON_ARRAY;
    } else if (*start == '{') {
        item->kind = AIS_JSON_OBJECT;
    }
    item->value = (ais_span){start, rest->at};
    item->is_cut =
        depth > 0 || (is_quote(*start) && (rest->at == start + 1 || rest->at[-1] != *start));
    if (item->kind != AIS_JSON_SCALAR || is_quote(*start)) {
        item->value = (ais_span){start + 1, rest->at - !item->is_cut};
    } else if (ais_span_is(item->value, "null|None")) {
        item->value.end = start;
    }
}

bool ais_json_next(ais_span *rest, ais_json_item *item)
{
    skip_filler(rest, ",;]}");
    if (ais_span_is_empty(*rest)) {
        return false;
    }
    item->key = (ais_span){rest->at, rest->at};
    cut_value(rest, item);
    skip_filler(rest, "");
    if (item->kind == AIS_JSON_SCALAR && rest->at < rest->end && *rest->at == ':') {
        item->key = item->value;
        skip_filler(rest, ":");
        item->value = (ais_span){rest->at, rest->at};
        if (!ais_span_is_empty(*rest)) {
            cut_value(rest, item);
        }
    }
    return true;
}

bool ais_json_begins(const char *text)
{
    ais_span rest = {text, text + strlen(text)};
    skip_filler(&rest, "");
    const char first = *rest.at;
    if (first != '[' && first != '{') {
        return false;
    }
    rest.at++;
    skip_filler(&rest, "");
    if (first == '[' && *rest.at == '{') {
        skip_filler(&rest, "{");
    }
    return is_quote(*rest.at) || (first == '[' && *rest.at == '[');
}

size_t ais_json_depth(ais_span text)
{
    size_t depth = 0;
    size_t deepest = 0;
    for (; text.at < text.end; text.at = skip_token(text.at, text.end)) {
        depth += depth_change(*text.at) > 0;
        depth -= depth_change(*text.at) < 0 && depth > 0;
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest;
}
