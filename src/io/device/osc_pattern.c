#include "io/device/osc_pattern.h"

#include <stdint.h>
#include <string.h>

/// A bit for each length of the name's beginning that the pattern so far can match.
typedef uint64_t lengths;

bool ais_osc_is_pattern(const char *address)
{
    return strpbrk(address, "*?[{") != NULL;
}

/// The last character of the element that begins at `at`, or where its closing bracket is missed.
static const char *element_end(const char *at)
{
    if (*at == '[') {
        return at + strcspn(at, "]/");
    }
    return *at == '{' ? at + strcspn(at, "}/") : at;
}

bool ais_osc_pattern_is_closed(const char *pattern)
{
    for (const char *at = strpbrk(pattern, "[{"); at; at = strpbrk(at, "[{")) {
        at = element_end(at);
        if (*at == '/' || *at == '\0') {
            return false;
        }
    }
    return true;
}

/// `set` follows a '['.
static bool is_in_set(const char *set, char letter)
{
    const bool is_negated = *set == '!';
    for (const char *at = set + is_negated; *at != ']'; at++) {
        const char first = *at;
        if (at[1] == '-' && at[2] != ']') {
            at += 2;
        }
        if (letter >= first && letter <= *at) {
            return !is_negated;
        }
    }
    return is_negated;
}

/// The lengths of the beginnings of `rest` that one element matches.
static lengths match_element(const char *element, const char *rest)
{
    if (*element == '*') {
        return ((lengths)2 << strlen(rest)) - 1;
    }
    if (*element == '{') {
        lengths found = 0;
        for (const char *at = element; *at != '}';) {
            const size_t size = strcspn(++at, ",}");
            if (strncmp(at, rest, size) == 0) {
                found |= (lengths)1 << size;
            }
            at += size;
        }
        return found;
    }
    if (*rest == '\0') {
        return 0;
    }
    if (*element == '[') {
        return is_in_set(element + 1, *rest) ? 2 : 0;
    }
    return *element == '?' || *element == *rest ? 2 : 0;
}

bool ais_osc_part_matches(const char *part, const char *name)
{
    const size_t size = strlen(name);
    lengths matched = 1;
    for (const char *at = part; matched && *at && *at != '/'; at = element_end(at) + 1) {
        lengths next = 0;
        for (size_t i = 0; i <= size; i++) {
            if (matched >> i & 1) {
                next |= match_element(at, name + i) << i;
            }
        }
        matched = next;
    }
    return matched >> size & 1;
}
