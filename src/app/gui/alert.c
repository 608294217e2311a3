#include "app/gui/commands.h"
#include "app/gui/sdl_calls.h"

void ais_gui_alert(const char *message)
{
    if (ais_sdl_load(NULL) == AIS_OK) {
        ais_sdl.ShowSimpleMessageBox(SDL_MESSAGEBOX_ERROR, "aiswalk", message, NULL);
    }
}
