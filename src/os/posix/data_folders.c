// The folders of the XDG Base Directory Specification.
#include "os/data_folders.h"

#include "os/file.h"

#include <stdlib.h>
#include <string.h>

static void copy(char *path, size_t capacity, const char *start, size_t length, const char *end)
{
    const int size = snprintf(path, capacity, "%.*s%s", (int)length, start, end);
    if (length == 0 || size < 0 || (size_t)size >= capacity) {
        *path = '\0';
    }
}

static void get_users_own(char *path, size_t capacity)
{
    const char *own = getenv("XDG_DATA_HOME");
    const char *home = ais_folder_home();
    if (own && *own) {
        copy(path, capacity, own, strlen(own), "");
    } else if (home) {
        copy(path, capacity, home, strlen(home), "/.local/share");
    } else {
        *path = '\0';
    }
}

bool ais_data_folder(size_t index, char *path, size_t capacity)
{
    if (index == 0) {
        get_users_own(path, capacity);
        return true;
    }
    const char *list = getenv("XDG_DATA_DIRS");
    if (!list || !*list) {
        list = "/usr/local/share:/usr/share";
    }
    for (size_t i = 1; i < index; i++) {
        list = strchr(list, ':');
        if (!list) {
            return false;
        }
        list++;
    }
    copy(path, capacity, list, strcspn(list, ":"), "");
    return true;
}
