// The folders of the XDG Base Directory Specification. Its variables count on macOS too, which has
// defaults of its own.
#include "os/data_folders.h"

#include "os/file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#ifdef __APPLE__
#define DATA_IN_HOME "/Library/Application Support"
#define CONFIG_IN_HOME "/Library/Application Support"
#define SHARED_DATA "/Library/Application Support:/opt/homebrew/share:/usr/local/share"
#else
#define DATA_IN_HOME "/.local/share"
#define CONFIG_IN_HOME "/.config"
#define SHARED_DATA "/usr/local/share:/usr/share"
#endif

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
        copy(path, capacity, home, strlen(home), DATA_IN_HOME);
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
        list = SHARED_DATA;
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

bool ais_config_folder(char *path, size_t capacity)
{
    const char *own = getenv("XDG_CONFIG_HOME");
    const char *home = ais_folder_home();
    if (own && *own == '/') { // The specification has a relative path ignored.
        copy(path, capacity, own, strlen(own), "");
    } else {
        copy(path, capacity, home ? home : "", home ? strlen(home) : 0, CONFIG_IN_HOME);
    }
    return *path != '\0';
}

bool ais_folders_make_for(const char *file)
{
    for (const char *slash = file; *slash && (slash = strchr(slash + 1, '/')) != NULL;) {
        char folder[PATH_MAX];
        copy(folder, sizeof folder, file, (size_t)(slash - file), "");
        if (!ais_file_name_is_taken(folder) && mkdir(folder, S_IRWXU) != 0 && errno != EEXIST) {
            return false;
        }
    }
    return true;
}
