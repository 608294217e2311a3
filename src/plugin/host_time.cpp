// Reads the host's place and tempo from DPF.
#include "plugin/plugin.hpp"

START_NAMESPACE_DISTRHO

/// DPF counts bars as if the meter had never changed, so the mended LV2 gives the bar's start
/// itself. Only in LV2 is the tempo in the meter's beats.
ais_host_time AisPlugin::hostTime() const
{
    const TimePosition &now = getTimePosition();
    const TimePosition::BarBeatTick &bbt = now.bbt;
    if (!bbt.valid || bbt.beatType <= 0 || bbt.ticksPerBeat <= 0) {
        return {now.playing, static_cast<double>(now.frame) / getSampleRate(), 0, 0, 404};
    }
    const double quarters = 4.0 / bbt.beatType;
    const double beats_before_bar =
        is_lv2 ? bbt.barStartTick / bbt.ticksPerBeat : (bbt.bar - 1.0) * bbt.beatsPerBar;
    const double bar_start = beats_before_bar * quarters;
    return {
        now.playing, bar_start + (bbt.beat - 1.0 + bbt.tick / bbt.ticksPerBeat) * quarters,
        bar_start, bbt.beatsPerMinute * (is_lv2 ? quarters : 1),
        static_cast<int32_t>(std::fmin(100 * std::round(bbt.beatsPerBar) + bbt.beatType, 9999))};
}

END_NAMESPACE_DISTRHO
