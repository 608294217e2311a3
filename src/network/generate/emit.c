#include "network/generate/emit.h"

#include <stdarg.h>
#include <stdlib.h>

enum {
    VALUES_PER_LINE = 64
};

void emit_require(bool condition, const char *expectation)
{
    if (!condition) {
        fprintf(stderr, "cannot generate the tables: expected %s\n", expectation);
        exit(EXIT_FAILURE);
    }
}

void *emit_allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    emit_require(memory != NULL, "enough memory");
    return memory;
}

static void name_draft(char draft[FILENAME_MAX], const char *path)
{
    emit_require(snprintf(draft, FILENAME_MAX, "%s.part", path) < FILENAME_MAX, "a shorter path");
}

FILE *emit_open(int argc, char **argv, const char *header)
{
    emit_require(argc == 2, "the output file as the one argument");
    char draft[FILENAME_MAX];
    name_draft(draft, argv[1]);
    FILE *out = fopen(draft, "wb");
    emit_require(out != NULL, "a folder that can be written to");
    fprintf(out, "// Generated during the build.\n#include \"%s\"\n\n", header);
    return out;
}

void emit_close(FILE *out, char **argv)
{
    char draft[FILENAME_MAX];
    name_draft(draft, argv[1]);
    const bool written = !ferror(out);
    emit_require(fclose(out) == 0 && written, "room on the disk");
    remove(argv[1]);
    emit_require(rename(draft, argv[1]) == 0, "to be able to rename the output");
}

static uint32_t value_at(const void *values, size_t i, size_t size)
{
    if (size == 1) {
        return ((const uint8_t *)values)[i];
    }
    return size == 2 ? ((const uint16_t *)values)[i] : ((const uint32_t *)values)[i];
}

// The values go in a string literal of the right width, which compilers read many times faster,
// and in far less memory, than a list in braces.
void emit_array(FILE *out, const void *values, size_t count, size_t size, const char *declaration,
                ...)
{
    va_list arguments;
    va_start(arguments, declaration);
    vfprintf(out, declaration, arguments);
    va_end(arguments);
    static const char *const prefixes[] = {[1] = "", [2] = "u", [4] = "U"}; // By a value's size.
    const char *prefix = prefixes[size];
    fprintf(out, " = %s\"", prefix);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "\\x%x", (unsigned)value_at(values, i, size));
        if (i % VALUES_PER_LINE == VALUES_PER_LINE - 1) {
            fprintf(out, "\"\n%s\"", prefix);
        }
    }
    fputs("\";\n", out);
}
