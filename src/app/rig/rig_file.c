#include "app/rig/rig_file.h"

#include "app/rig/rig_text.h"
#include "io/format/path.h"
#include "io/format/safe_file.h"
#include "io/format/text_file.h"
#include "os/data_folders.h"
#include "os/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/// Moves the file to a name that nothing has, and returns that for the caller to free, or NULL.
static char *move_aside(const char *path)
{
    char *target = ais_path_follow(path);
    char *wanted =
        target ? ais_path_format("%.*srig-damaged", (int)(ais_path_base(target) - target), target)
               : NULL;
    char *stem = wanted ? ais_path_unused(wanted, (const char *const[]){".ini", NULL}) : NULL;
    char *aside = stem ? ais_path_format("%s.ini", stem) : NULL;
    const bool is_moved = aside && ais_file_add_name(target, aside);
    if (is_moved) {
        ais_file_remove(target);
    }
    free(target);
    free(wanted);
    free(stem);
    if (!is_moved) {
        free(aside);
        return NULL;
    }
    return aside;
}

static void leave_alone(ais_rig_file *file, const char *cause)
{
    ais_error_set(&file->fault, AIS_ERR_IO,
                  "the rig %s is left as it is, and changes will not be kept: %s", file->path,
                  cause);
    *file->path = '\0';
}

static void set_aside(ais_rig_file *file, const ais_text *readable, const char *cause)
{
    char *aside = move_aside(file->path);
    if (!aside) {
        leave_alone(file, cause);
        return;
    }
    const bool has_rest = readable->size > 0;
    if (has_rest) { // If this fails, those lines are still in the file that was set aside.
        ais_safe_file_write(file->path, readable->data, readable->size, NULL);
    }
    ais_error_set(&file->fault, AIS_ERR_INPUT, "the rig is damaged, and is set aside as %s%s: %s",
                  aside, has_rest ? ", though the lines that can be read still hold" : "", cause);
    free(aside);
}

/// Gives the lines that can be read, and what they say.
static void read_file(ais_rig_file *file, ais_rig *rig, ais_text *readable)
{
    ais_file_info info;
    if (!ais_file_get_info(file->path, &info)) {
        return;
    }
    if (info.kind != AIS_FILE_REGULAR) {
        leave_alone(file, "it is not a file");
        return;
    }
    char *text = NULL;
    ais_error err;
    ais_status status = info.size > AIS_RIG_TEXT_LIMIT
                            ? ais_error_set(&err, AIS_ERR_INPUT, "it is longer than %d kB",
                                            AIS_RIG_TEXT_LIMIT / 1024)
                            : ais_text_file_read(file->path, AIS_RIG_TEXT_LIMIT, &text, &err);
    if (status == AIS_OK) {
        status = ais_rig_read(rig, text, readable, &err);
    }
    free(text);
    if (status == AIS_ERR_MEMORY || readable->has_failed) {
        leave_alone(file, "memory ran out");
    } else if (status != AIS_OK) {
        set_aside(file, readable, err.message);
    }
}

void ais_rig_file_open(ais_rig_file *file, bool is_wanted)
{
    static const char name[] = AIS_SEPARATOR "aiswalk" AIS_SEPARATOR "rig.ini";
    *file = (ais_rig_file){0};
    if (!is_wanted || !ais_config_folder(file->path, sizeof file->path - sizeof name)) {
        return;
    }
    memcpy(file->path + strlen(file->path), name, sizeof name);
    ais_text readable = {0};
    read_file(file, &file->rig, &readable);
    ais_text_free(&readable);
    file->saved = file->rig;
}

static ais_status write_file(const char *path, const char *text, ais_error *err)
{
    if (!text) {
        return ais_error_memory(err);
    }
    if (strlen(text) > AIS_RIG_TEXT_LIMIT) {
        return ais_error_set(err, AIS_ERR_FULL, "it would be longer than %d kB",
                             AIS_RIG_TEXT_LIMIT / 1024);
    }
    if (!ais_folders_make_for(path)) {
        return ais_write_error(err, path, errno);
    }
    return ais_safe_file_write(path, text, strlen(text), err);
}

void ais_rig_file_save(ais_rig_file *file)
{
    static ais_rig on_disk;
    ais_text readable = {0};
    if (*file->path) {
        read_file(file, &on_disk, &readable);
    }
    if (*file->path) {
        // A file that has gone is written again whole.
        const ais_rig *before = readable.size > 0 ? &file->saved : &(ais_rig){0};
        char *text = ais_rig_revise(ais_text_string(&readable), before, &file->rig);
        ais_error err;
        if (write_file(file->path, text, &err) == AIS_OK) {
            file->saved = file->rig;
        } else {
            ais_error_set(&file->fault, err.status, "the rig was not saved: %s", err.message);
        }
        free(text);
    }
    ais_text_free(&readable);
}

void ais_rig_file_report(ais_rig_file *file, ais_notices *notices)
{
    if (file->fault.status != AIS_OK) {
        ais_notices_add(notices, AIS_NOTICE_FAULT, "%s", file->fault.message);
        file->fault.status = AIS_OK;
    }
}
