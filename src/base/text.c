#include "base/text.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

ais_text ais_text_in(char *buffer, size_t capacity)
{
    buffer[0] = '\0';
    return (ais_text){.data = buffer, .capacity = capacity, .is_fixed = true};
}

/// Makes room, if it can, for `size` more bytes and a NUL, and returns the room that there is.
static size_t reserve(ais_text *text, size_t size)
{
    if (text->has_failed) {
        return 0;
    }
    if (size >= text->capacity - text->size && !text->is_fixed) {
        const size_t capacity = 2 * (text->size + size) + 64;
        char *const data = size < SIZE_MAX / 4 ? realloc(text->data, capacity) : NULL;
        if (!data) {
            text->has_failed = true;
            return 0;
        }
        text->data = data;
        text->capacity = capacity;
    }
    return text->capacity - text->size;
}

/// Drops the last character if it is of several bytes, since it may have been cut.
static void drop_cut_character(ais_text *text)
{
    size_t start = text->size;
    while (start > 0 && ais_utf8_is_continuation(text->data[start - 1])) {
        start--;
    }
    if (start > 0 && (text->data[start - 1] & 0xC0) == 0xC0) {
        text->size = start - 1;
    }
}

/// Takes in what has been written past the end: `size` bytes, or as many as fitted.
static void commit(ais_text *text, size_t size)
{
    if (size < text->capacity - text->size) {
        text->size += size;
    } else {
        text->size = text->capacity - 1;
        text->has_failed = true;
        drop_cut_character(text);
    }
    text->data[text->size] = '\0';
}

void ais_text_add_bytes(ais_text *text, const char *bytes, size_t size)
{
    const size_t room = reserve(text, size);
    if (room > 0) {
        memcpy(text->data + text->size, bytes, size < room ? size : room - 1);
        commit(text, size);
    }
}

void ais_text_add(ais_text *text, const char *string)
{
    ais_text_add_bytes(text, string, strlen(string));
}

void ais_text_add_char(ais_text *text, uint32_t code)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t n_more = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4];
    for (size_t i = n_more; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    bytes[0] = (char)(leads[n_more] | code);
    ais_text_add_bytes(text, bytes, n_more + 1);
}

void ais_text_printf(ais_text *text, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const int size = vsnprintf(NULL, 0, format, args);
    va_end(args);
    text->has_failed |= size < 0;
    const size_t room = reserve(text, (size_t)size);
    if (room > 0) {
        va_start(args, format);
        vsnprintf(text->data + text->size, room, format, args);
        va_end(args);
        commit(text, (size_t)size);
    }
}

const char *ais_text_string(const ais_text *text)
{
    return text->data ? text->data : "";
}

void ais_text_cut(ais_text *text, size_t size)
{
    if (size < text->size) {
        text->size = size;
        text->data[size] = '\0';
    }
}

void ais_text_clear(ais_text *text)
{
    ais_text_cut(text, 0);
    text->has_failed = false;
}

char *ais_text_take(ais_text *text)
{
    ais_text_add(text, "");
    char *string = NULL;
    if (!text->has_failed) {
        string = text->data;
        text->data = NULL;
    }
    ais_text_free(text);
    return string;
}

void ais_text_free(ais_text *text)
{
    if (!text->is_fixed) {
        free(text->data);
    }
    *text = (ais_text){0};
}
