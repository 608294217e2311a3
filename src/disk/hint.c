#include "disk/hint.h"

#include "io/format/safe_file.h"
#include "os/data_folders.h"
#include "os/file.h"
#include "view/message/print.h"

#include <errno.h>

static bool find_file(char path[AIS_VIEW_PATH_SIZE])
{
    static const char name[] = "/aiswalk/hint-dismissed";
    if (!ais_config_folder(path, AIS_VIEW_PATH_SIZE - sizeof name)) {
        return false;
    }
    ais_print(path, AIS_VIEW_PATH_SIZE, "%s%s", path, name);
    return true;
}

bool ais_hint_is_due(void)
{
    char path[AIS_VIEW_PATH_SIZE];
    ais_file_info info;
    return find_file(path) && !ais_file_get_info(path, &info);
}

ais_status ais_hint_dismiss(ais_error *err)
{
    static const char text[] = "Delete this file to see the window's first hint again.\n";
    char path[AIS_VIEW_PATH_SIZE];
    if (!find_file(path)) {
        return ais_error_set(err, AIS_ERR_IO, "there is no folder to keep your settings in");
    }
    if (!ais_folders_make_for(path)) {
        return ais_write_error(err, path, errno);
    }
    return ais_safe_file_write(path, text, sizeof text - 1, err);
}
