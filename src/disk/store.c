// A copy is unsaved/NAME.ais. Its window holds a lock on unsaved/NAME.ais.lock, which the system
// releases however the program ends; so a lock file that nobody holds tells of a crash.
#include "disk/store.h"

#include "io/format/path.h"
#include "io/format/preset_file.h"
#include "io/format/safe_file.h"
#include "os/data_folders.h"
#include "os/file.h"
#include "os/steady_clock.h"
#include "os/thread.h"
#include "text/preset_text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    COPY_NAME_SIZE = 64,
    COPIES_MAX = 4 * AIS_UNSAVED_MAX, ///< Of those that one look at the folder takes in.
};

static const char origin_mark[] = "# Unsaved changes to ";

static bool find(const char *name, char path[AIS_VIEW_PATH_SIZE])
{
    if (!ais_config_folder(path, AIS_VIEW_PATH_SIZE)) {
        return false;
    }
    ais_print(path, AIS_VIEW_PATH_SIZE, "%s" AIS_SEPARATOR "aiswalk" AIS_SEPARATOR "%s", path,
              name);
    return true;
}

static void list_recent(ais_store_visit *visit, void *context)
{
    char path[AIS_VIEW_PATH_SIZE];
    ais_text list = {0};
    if (find("recent.txt", path)) {
        ais_preset_file_read_bytes(path, &list);
    }
    const char *line = ais_text_string(&list);
    for (uint32_t count = 0; *line && count < AIS_RECENT_MAX; line += strspn(line, "\r\n")) {
        const size_t size = strcspn(line, "\r\n");
        AIS_PRINT(path, "%.*s", (int)size, line);
        line += size;
        ais_file_info info;
        if (ais_file_get_info(path, &info) && info.kind == AIS_FILE_REGULAR) {
            visit(context, path);
            count++;
        }
    }
    ais_text_free(&list);
}

typedef struct recent_list {
    const char *latest;
    ais_text text;
} recent_list;

static void add_older(void *context, const char *path)
{
    recent_list *list = context;
    if (strcmp(path, list->latest) != 0) {
        ais_text_printf(&list->text, "%s\n", path);
    }
}

/// The list is only a convenience, so nobody is troubled with a failure.
static void add_recent(const char *path)
{
    char file[AIS_VIEW_PATH_SIZE];
    if (strpbrk(path, "\r\n") || !find("recent.txt", file) || !ais_folders_make_for(file)) {
        return;
    }
    recent_list list = {.latest = path};
    ais_text_printf(&list.text, "%s\n", path);
    list_recent(add_older, &list);
    ais_error ignored;
    if (!list.text.has_failed) {
        ais_safe_file_write(file, list.text.data, list.text.size, &ignored);
    }
    ais_text_free(&list.text);
}

typedef struct copy_entry {
    char name[COPY_NAME_SIZE];
    uint64_t modified_ns;
} copy_entry;

typedef struct copy_list {
    char folder[AIS_VIEW_PATH_SIZE];
    size_t count;
    copy_entry entries[COPIES_MAX];
} copy_list;

static void add_if_left(void *context, const char *name, bool is_folder)
{
    copy_list *list = context;
    if (is_folder || name[0] == '.' || !ais_path_has_extension(name, ".ais") ||
        strlen(name) >= COPY_NAME_SIZE || list->count == COPIES_MAX) {
        return;
    }
    char path[AIS_VIEW_PATH_SIZE];
    char lock[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(path, "%s" AIS_SEPARATOR "%s", list->folder, name);
    AIS_PRINT(lock, "%s.lock", path);
    ais_file_info info;
    if (!ais_file_is_locked(lock) && ais_file_get_info(path, &info)) {
        copy_entry *entry = &list->entries[list->count++];
        AIS_PRINT(entry->name, "%s", name);
        entry->modified_ns = info.modified_ns;
    }
}

static int compare_ages(const void *a, const void *b)
{
    const copy_entry *first = a;
    const copy_entry *second = b;
    if (first->modified_ns == second->modified_ns) {
        return strcmp(second->name, first->name);
    }
    return first->modified_ns < second->modified_ns ? 1 : -1;
}

static void list_unsaved(ais_store_visit *visit, void *context)
{
    copy_list list = {0};
    if (!find("unsaved", list.folder) || !ais_folder_list(list.folder, add_if_left, &list)) {
        return;
    }
    qsort(list.entries, list.count, sizeof *list.entries, compare_ages);
    for (size_t i = 0; i < list.count; i++) {
        char path[AIS_VIEW_PATH_SIZE];
        AIS_PRINT(path, "%s" AIS_SEPARATOR "%s", list.folder, list.entries[i].name);
        visit(context, path);
    }
}

/// Returns whether the copy had one.
static bool delete_lock(const char *path)
{
    char lock[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(lock, "%s.lock", path);
    const bool was_there = ais_file_name_is_taken(lock);
    ais_file_remove(lock);
    return was_there;
}

static void delete_unsaved(const char *path)
{
    ais_file_remove(path);
    delete_lock(path);
}

static void note_crash(void *context, const char *path)
{
    *(bool *)context |= delete_lock(path);
}

static bool take_news_of_crash(void)
{
    bool has_news = false;
    list_unsaved(note_crash, &has_news);
    return has_news;
}

static ais_status read_unsaved(const char *path, ais_preset *preset,
                               char origin[AIS_VIEW_PATH_SIZE], ais_error *err)
{
    ais_text bytes = {0};
    if (!ais_preset_file_read_bytes(path, &bytes)) {
        ais_text_free(&bytes);
        return ais_error_set(err, AIS_ERR_IO, "cannot read %s", path);
    }
    const char *text = ais_text_string(&bytes);
    const char *rest =
        strncmp(text, origin_mark, strlen(origin_mark)) == 0 ? text + strlen(origin_mark) : "";
    ais_print(origin, AIS_VIEW_PATH_SIZE, "%.*s", (int)strcspn(rest, "\r\n"), rest);
    const ais_status status = ais_preset_read_noting(preset, text, bytes.size, path, NULL, err);
    ais_text_free(&bytes);
    return status;
}

struct ais_autosave {
    char path[AIS_VIEW_PATH_SIZE];
    FILE *lock;
    ais_thread thread;
    bool is_writing; ///< Then the fields below are the thread's.
    char *text;
    ais_status status;
    ais_error err;
};

static void delete_if_old(void *context, const char *path)
{
    if (++*(uint32_t *)context > AIS_UNSAVED_MAX) {
        delete_unsaved(path);
    }
}

static ais_status claim_name(ais_autosave *copy, ais_error *err)
{
    if (!find("unsaved", copy->path)) {
        return ais_error_set(err, AIS_ERR_IO, "there is no home folder");
    }
    AIS_PRINT(copy->path, "%s" AIS_SEPARATOR "%ld-%" PRId64 ".ais", copy->path, ais_process_id(),
              ais_now());
    char lock[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(lock, "%s.lock", copy->path);
    copy->lock = ais_folders_make_for(lock) ? ais_file_create(lock, AIS_FILE_PRIVATE) : NULL;
    if (!copy->lock) {
        return ais_write_error(err, lock, errno);
    }
    ais_file_lock(copy->lock);
    return AIS_OK;
}

static ais_autosave *begin_autosave(ais_error *err)
{
    ais_autosave *copy = calloc(1, sizeof *copy);
    if (!copy) {
        ais_error_memory(err);
        return NULL;
    }
    if (claim_name(copy, err) != AIS_OK) {
        free(copy);
        return NULL;
    }
    return copy;
}

static void write_copy(void *self)
{
    ais_autosave *copy = self;
    copy->status = ais_safe_file_write(copy->path, copy->text, strlen(copy->text), &copy->err);
    free(copy->text);
}

static ais_status wait_for_disk(ais_autosave *copy, ais_error *err)
{
    if (copy->is_writing) {
        ais_thread_join(&copy->thread);
        copy->is_writing = false;
    }
    if (copy->status != AIS_OK) {
        *err = copy->err;
    }
    return copy->status;
}

static ais_status autosave(ais_autosave *copy, const ais_preset *preset, const char *origin,
                           ais_error *err)
{
    const ais_status status = wait_for_disk(copy, err);
    char *text = ais_preset_write(preset);
    const bool has_origin = origin[0] && !strpbrk(origin, "\r\n");
    if (text && has_origin) {
        copy->text = ais_path_format("%s%s\n%s", origin_mark, origin, text);
        free(text);
    } else {
        copy->text = text;
    }
    if (!copy->text) {
        copy->status = ais_error_memory(&copy->err);
        return wait_for_disk(copy, err);
    }
    copy->is_writing = ais_thread_start(&copy->thread, write_copy, copy) == 0;
    if (!copy->is_writing) {
        write_copy(copy);
    }
    return status;
}

static ais_status end_autosave(ais_autosave *copy, ais_autosave_end how, ais_error *err)
{
    const ais_status status = wait_for_disk(copy, err);
    if (how == AIS_AUTOSAVE_DELETE) {
        delete_unsaved(copy->path);
    } else if (how == AIS_AUTOSAVE_LEAVE) {
        delete_lock(copy->path);
    }
    fclose(copy->lock);
    free(copy);
    if (how != AIS_AUTOSAVE_DELETE && status == AIS_OK) {
        list_unsaved(delete_if_old, &(uint32_t){0});
    }
    return status;
}

const ais_view_store ais_disk_store = {
    .add_recent = add_recent,
    .list_recent = list_recent,
    .begin_autosave = begin_autosave,
    .autosave = autosave,
    .end_autosave = end_autosave,
    .take_news_of_crash = take_news_of_crash,
    .list_unsaved = list_unsaved,
    .read_unsaved = read_unsaved,
    .delete_unsaved = delete_unsaved,
};
