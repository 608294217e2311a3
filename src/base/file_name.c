#include "base/file_name.h"

#include "base/words.h"

#include <string.h>

bool ais_path_is_separator(char c)
{
    return c != '\0' && strchr(AIS_SEPARATORS, c) != NULL;
}

/// The size of "C:" or of "\\server\share". The verbatim "\\?\C:" has the shape of the second.
static size_t drive_size(const char *path)
{
    if (!ais_path_is_separator('\\')) {
        return 0;
    }
    if (ais_is_letter(path[0]) && path[1] == ':') {
        return 2;
    }
    if (strspn(path, AIS_SEPARATORS) != 2) {
        return 0;
    }
    size_t size = 2 + strcspn(path + 2, AIS_SEPARATORS);
    size += path[size] != '\0';
    return size + strcspn(path + size, AIS_SEPARATORS);
}

size_t ais_path_root_size(const char *path)
{
    const size_t size = drive_size(path);
    return size + ais_path_is_separator(path[size]);
}

bool ais_path_is_at_home(const char *path)
{
    return path[0] == '~' && (path[1] == '\0' || ais_path_is_separator(path[1]));
}

const char *ais_path_base(const char *path)
{
    const char *root_end = path + ais_path_root_size(path);
    const char *base = path + strlen(path);
    while (base > root_end && !ais_path_is_separator(base[-1])) {
        base--;
    }
    return base;
}

bool ais_path_has_folder(const char *path)
{
    return ais_path_base(path) != path;
}
