// Preloaded, this makes libsndfile list its formats as one built without MP3 does.
#include <dlfcn.h>
#include <sndfile.h>
#include <string.h>

int sf_command(SNDFILE *sndfile, int command, void *data, int datasize)
{
    __typeof__(sf_command) *real = (__typeof__(sf_command) *)dlsym(RTLD_NEXT, "sf_command");
    const int result = real(sndfile, command, data, datasize);
    SF_FORMAT_INFO *info = data;
    if (command == SFC_GET_FORMAT_MAJOR && result == 0 && strstr(info->name, "MPEG")) {
        info->format = SF_FORMAT_RAW;
    }
    return result;
}
