// The audio outputs that PortAudio has found, as a list of devices.
#pragma once

#include "io/device/audio_driver.h"
#include "io/device/device.h"

/// Those of a driver that has been initialised. A card that several of its host APIs offer is found
/// first under WASAPI.
void ais_audio_list_devices(const ais_audio_driver *pa, ais_device_list *list);

/// Looks for them afresh, while no ais_audio_out exists.
void ais_audio_scan(ais_device_list *list);
