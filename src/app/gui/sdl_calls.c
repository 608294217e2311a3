#include "app/gui/sdl_calls.h"

#include "base/error.h"
#include "os/library.h"

ais_sdl_calls ais_sdl;

ais_status ais_sdl_load(ais_error *err)
{
#if AIS_LOADS_SDL
    static const char file[] = AIS_LIBRARY_FILE("SDL2-2.0", "0");
    ais_library *library = ais_library_load(file);
    ais_sdl_calls found;
#define FOUND(name) &&ais_library_find(library, "SDL_" #name, &found.name)
    if (!(library AIS_SDL_CALLS(FOUND))) {
        return ais_error_set(err, AIS_ERR_IO,
                             "the window needs SDL 2.0.18 or later, as %s; install it, or use "
                             "aiswalk play",
                             file);
    }
    ais_sdl = found;
#else
    (void)err;
#define LINKED(name) .name = SDL_##name,
    ais_sdl = (ais_sdl_calls){AIS_SDL_CALLS(LINKED)};
#endif
    return AIS_OK;
}
