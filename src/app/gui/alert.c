#include "app/gui/commands.h"

#include <SDL.h>

void ais_gui_alert(const char *message)
{
    SDL_ShowSimpleMessageBox(SDL_MESSAGEBOX_ERROR, "aiswalk", message, NULL);
}
