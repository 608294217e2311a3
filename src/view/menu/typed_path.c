#include "view/menu/typed_path.h"

#include "base/file_name.h"
#include "view/message/print.h"

#include <string.h>

void ais_view_resolve_in(const ais_view_files *files, const char *folder, const char *typed,
                         char path[AIS_VIEW_PATH_SIZE])
{
    const size_t size = strlen(typed);
    const bool is_quoted =
        size > 2 && typed[0] == '"' && typed[size - 1] == '"' && ais_path_root_size(typed + 1) > 0;
    char name[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(name, "%.*s", (int)size - 2 * is_quoted, typed + is_quoted);
    if (ais_path_root_size(name) == 0 && !ais_path_is_at_home(name)) {
        const bool is_root = folder[ais_path_root_size(folder)] == '\0';
        AIS_PRINT(name, "%s%s%s", folder, is_root ? "" : AIS_SEPARATOR, name);
    }
    files->resolve(name, path);
}
