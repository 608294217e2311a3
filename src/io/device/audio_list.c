#include "io/device/audio_list.h"

/// On Windows, PortAudio's own default is the oldest driver, MME, which has the longest delay.
static PaDeviceIndex default_device(const ais_audio_driver *pa)
{
    const PaHostApiIndex wasapi = pa->HostApiTypeIdToHostApiIndex(paWASAPI);
    const PaDeviceIndex device =
        wasapi >= 0 ? pa->GetHostApiInfo(wasapi)->defaultOutputDevice : paNoDevice;
    return device != paNoDevice ? device : pa->GetDefaultOutputDevice();
}

static void add_devices(const ais_audio_driver *pa, bool is_wasapi, ais_device_list *list)
{
    for (PaDeviceIndex i = 0; i < pa->GetDeviceCount(); i++) {
        const PaDeviceInfo *info = pa->GetDeviceInfo(i);
        const PaHostApiInfo *host = pa->GetHostApiInfo(info->hostApi);
        if (info->maxOutputChannels == 0 || (host->type == paWASAPI) != is_wasapi) {
            continue;
        }
        ais_device *device = ais_device_add(list, info->name, host->name, i);
        if (device) {
            device->rate_hz = (uint32_t)info->defaultSampleRate;
            device->is_default = i == default_device(pa);
        }
    }
}

void ais_audio_list_devices(const ais_audio_driver *pa, ais_device_list *list)
{
    list->count = 0;
    add_devices(pa, true, list);
    add_devices(pa, false, list);
}

void ais_audio_scan(ais_device_list *list)
{
    list->count = 0;
    if (Pa_Initialize() == paNoError) {
        const ais_audio_driver pa = ais_audio_driver_linked();
        ais_audio_list_devices(&pa, list);
        Pa_Terminate();
    }
}
