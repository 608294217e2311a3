#include "io/format/path.h"

#include "base/words.h"
#include "os/file.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINKS_MAX = 40,
    LINK_SIZE = 4096
};

char *ais_path_format(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const int length = vsnprintf(NULL, 0, format, args);
    va_end(args);

    char *path = length < 0 ? NULL : malloc((size_t)length + 1);
    if (path) {
        va_start(args, format);
        vsnprintf(path, (size_t)length + 1, format, args);
        va_end(args);
    }
    return path;
}

const char *ais_path_extension(const char *path)
{
    const char *dot = strrchr(ais_path_base(path), '.');
    return dot ? dot : path + strlen(path);
}

static bool is_same_but_for_case(const char *a, const char *b)
{
    while (*a && ais_to_lower(*a) == ais_to_lower(*b)) {
        a++;
        b++;
    }
    return *a == '\0' && *b == '\0';
}

bool ais_path_has_extension(const char *path, const char *extension)
{
    return is_same_but_for_case(ais_path_extension(path), extension);
}

char *ais_path_follow(const char *path)
{
    char *here = ais_path_format("%s", path);
    for (int hops = 0; here && hops < LINKS_MAX; hops++) {
        char link[LINK_SIZE];
        const size_t length = ais_file_read_link(here, link, sizeof link - 1);
        if (length == 0) {
            return here;
        }
        link[length] = '\0';
        const int folder_length = ais_path_root_size(link) ? 0 : (int)(ais_path_base(here) - here);
        char *next = ais_path_format("%.*s%s", folder_length, here, link);
        free(here);
        here = next;
    }
    const int cause = here ? ELOOP : ENOMEM;
    free(here);
    errno = cause;
    return NULL;
}

static bool exist_as_one(const char *a, const char *b)
{
    ais_file_info first;
    ais_file_info second;
    return a && b && ais_file_get_info(a, &first) && ais_file_get_info(b, &second) &&
           first.volume == second.volume && first.id == second.id;
}

static bool share_folder(const char *a, const char *b)
{
    char *first = ais_path_format("%.*s.", (int)(ais_path_base(a) - a), a);
    char *second = ais_path_format("%.*s.", (int)(ais_path_base(b) - b), b);
    const bool is_shared = exist_as_one(first, second);
    free(first);
    free(second);
    return is_shared;
}

static bool share_name(const char *a, const char *b)
{
    a = ais_path_base(a);
    b = ais_path_base(b);
    return AIS_FILE_NAMES_IGNORE_CASE ? is_same_but_for_case(a, b) : strcmp(a, b) == 0;
}

bool ais_path_is_same(const char *a, const char *b)
{
    if (strcmp(a, b) == 0 || exist_as_one(a, b)) {
        return true;
    }
    char *first = ais_path_follow(a);
    char *second = ais_path_follow(b);
    const bool is_same =
        first && second && share_name(first, second) && share_folder(first, second);
    free(first);
    free(second);
    return is_same;
}

static bool is_taken(const char *stem, const char *const *extensions)
{
    bool exists = false;
    for (; *extensions && !exists; extensions++) {
        char *path = ais_path_format("%s%s", stem, *extensions);
        exists = path && ais_file_name_is_taken(path);
        free(path);
    }
    return exists;
}

char *ais_path_unused(const char *name, const char *const *extensions)
{
    int size = (int)strlen(name);
    for (const char *const *extension = extensions; *extension; extension++) {
        size -= ais_path_has_extension(name, *extension) ? (int)strlen(*extension) : 0;
    }
    char *stem = ais_path_format("%.*s", size, name);
    for (int n = 2; stem && is_taken(stem, extensions); n++) {
        free(stem);
        stem = ais_path_format("%.*s-%d", size, name, n);
    }
    return stem;
}

const char *ais_path_explain(int error_number)
{
    switch (error_number) {
    case EBUSY:
        return "another program has it open; close it there, or use another name";
    case EILSEQ:
        return "no file here can have that name; leave out any of < > : \" | ? *";
    default:
        return strerror(error_number ? error_number : EIO);
    }
}
