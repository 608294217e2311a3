#include "os/desktop.h"

#include "os/thread.h"
#include "os/windows/wide.h"

static char font[4 * LF_FACESIZE] = "Segoe UI";

/// That of message boxes, which has the script of the user's language.
static void find_font(void)
{
    NONCLIENTMETRICSW metrics = {.cbSize = sizeof metrics};
    if (SystemParametersInfoW(SPI_GETNONCLIENTMETRICS, sizeof metrics, &metrics, 0)) {
        ais_wide_narrow(metrics.lfMessageFont.lfFaceName, font, sizeof font);
    }
}

const char *ais_desktop_font(void)
{
    static ais_once once;
    ais_once_run(&once, find_font);
    return font;
}

void ais_desktop_list_drives(void (*visit)(void *context, const char *root), void *context)
{
    char root[] = "A:\\";
    for (DWORD drives = GetLogicalDrives(); drives; drives >>= 1, root[0]++) {
        if (drives & 1) {
            visit(context, root);
        }
    }
}
