// Set lists, in a scratch folder with a few pieces. The pieces that a list finds, listed again by
// their full names, must be found again. No file outside the folder is ever looked at: the build
// gives the reader of lists the ais_file_get_info that is defined here.
#include "fuzz.h"

#include "app/piece/set_list.h"
#include "os/file.h"
#include "text/bundled.h"
#include "text/ini.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const pieces[] = {"dawn.ais", "no. 2 #b.ais", "1. été.ais", "act 2/dusk.ais"};
static const char *const lists[] = {"tonight.set", "tonight.txt"};
static const char subfolder[] = "act 2";

static char folder[4096];

static const char *in_folder(const char *name)
{
    static char path[2 * sizeof folder];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

bool ais_file_get_info(const char *path, ais_file_info *info)
{
    const size_t size = strlen(folder);
    struct stat status;
    if (strncmp(path, folder, size) != 0 || path[size] != '/' || strstr(path + size, "..") ||
        stat(path, &status) != 0) {
        return false;
    }
    *info = (ais_file_info){.kind = S_ISREG(status.st_mode) ? AIS_FILE_REGULAR : AIS_FILE_FOLDER};
    return true;
}

static void write_file(const char *name, const void *bytes, size_t size)
{
    remove(in_folder(name)); // Writing over a file makes some file systems wait for the disk.
    FILE *file = fopen(in_folder(name), "wb");
    REQUIRE(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

static void remove_folder(void)
{
    for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++) {
        remove(in_folder(pieces[i]));
    }
    remove(in_folder(lists[0]));
    remove(in_folder(lists[1]));
    rmdir(in_folder(subfolder));
    rmdir(folder);
}

static void make_folder(void)
{
    const char *parent = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/aiswalk-sets-XXXXXX", parent && *parent ? parent : "/tmp");
    REQUIRE(mkdtemp(folder) && atexit(remove_folder) == 0 && setenv("HOME", folder, 1) == 0);
    REQUIRE(mkdir(in_folder(subfolder), S_IRWXU) == 0);
    for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++) {
        write_file(pieces[i], "", 0);
    }
}

static bool is_found(const ais_set_list_file *list)
{
    const char *name = ais_text_string(&list->name);
    ais_file_info info;
    if (list->is_bundled) {
        return ais_bundled_find(name, NULL) != NULL;
    }
    return ais_file_get_info(name, &info) && info.kind == AIS_FILE_REGULAR;
}

/// Saves a list under a name, and adds to `found` each piece that it finds, as a line of a list.
static void read_list(const char *name, const void *bytes, size_t size, ais_text *found)
{
    write_file(name, bytes, size);
    char *path = strdup(in_folder(name));
    ais_set_list_file list;
    ais_error err;
    REQUIRE(path);
    if (fuzz_accepted(ais_set_list_open(&list, path, &err), &err) && list.text) {
        const size_t n_lines = ais_line_number(list.text, list.text + strlen(list.text));
        for (uint32_t line = 0; ais_set_list_next(&list); line = list.line) {
            REQUIRE(list.line > line && list.line <= n_lines && !list.name.has_failed);
            if (is_found(&list)) {
                ais_ini_add_quoted(found, ais_text_string(&list.name));
                ais_text_add(found, "\n");
            }
        }
    }
    ais_set_list_close(&list);
    free(path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!*folder) {
        make_folder();
    }
    ais_text found = {0};
    ais_text again = {0};
    read_list(lists[0], data, size, &found);
    if (found.size > 0 && found.size <= AIS_SET_LIST_LIMIT) {
        read_list(lists[0], found.data, found.size, &again);
        REQUIRE(strcmp(ais_text_string(&again), found.data) == 0);
    }

    // Its name decides only whether it is a list, and never which pieces it lists.
    ais_text_clear(&again);
    read_list(lists[1], data, size, &again);
    REQUIRE(again.size == 0 || strstr(again.data, "tonight") ||
            strcmp(again.data, ais_text_string(&found)) == 0);
    ais_text_free(&found);
    ais_text_free(&again);
    return 0;
}
