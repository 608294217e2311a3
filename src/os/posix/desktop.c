#include "os/desktop.h"

const char *ais_desktop_font(void)
{
#ifdef __APPLE__
    return "Helvetica Neue";
#else
    return "DejaVu Sans";
#endif
}

void ais_desktop_list_drives(void (*visit)(void *context, const char *root), void *context)
{
    (void)visit;
    (void)context;
}
