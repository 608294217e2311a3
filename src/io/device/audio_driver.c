#include "io/device/audio_driver.h"

#include "os/library.h"

ais_audio_driver ais_audio_driver_linked(void)
{
#define LINKED(name) .name = Pa_##name,
    return (ais_audio_driver){AIS_PORTAUDIO_CALLS(LINKED)};
}

bool ais_audio_driver_renew(ais_audio_driver *driver)
{
    ais_library *library = ais_library_load_copy(Pa_GetVersionText());
    ais_audio_driver fresh;
#define FOUND(name) &&ais_library_find(library, "Pa_" #name, &fresh.name)
    if (!(library AIS_PORTAUDIO_CALLS(FOUND))) {
        return false;
    }
    *driver = fresh;
    return true;
}
