// The size that the window opens at, in the screen's pixels.
#pragma once

#include "plugin/DistrhoPluginInfo.h"

#include <algorithm>
#include <cstdint>

struct AisSize {
    uint32_t width, height;
};

/// The main screen without its taskbar. mends/windows.cmake adds it to the window library.
extern "C" void ais_pugl_get_work_area(uint32_t *width, uint32_t *height);

#if DISTRHO_PLUGIN_HAS_UI
/// Windows scales a laptop's screen until the usual size is too tall for it, so there it is cut to
/// fit, with room for the host's frame.
inline AisSize ais_first_size(double scale)
{
    const auto scaled = [scale](uint32_t length) { return static_cast<uint32_t>(length * scale); };
    AisSize size = {scaled(DISTRHO_UI_DEFAULT_WIDTH), scaled(DISTRHO_UI_DEFAULT_HEIGHT)};
#ifdef _WIN32
    const AisSize frame = {scaled(16), scaled(64)};
    AisSize room = {};
    ais_pugl_get_work_area(&room.width, &room.height);
    size.width = std::min(size.width, room.width - frame.width);
    size.height = std::min(size.height, room.height - frame.height);
#endif
    return size;
}
#endif
