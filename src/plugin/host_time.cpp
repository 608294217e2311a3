// Reads the host's place and tempo from DPF.
#include "plugin/plugin.hpp"

START_NAMESPACE_DISTRHO

/// Ardour rounds its position to a tick, so the note that follows a loop could come a few frames
/// early, and inside it. Until the song's tempo first changes, the frame gives the exact position.
static double unround(double beat, double by_frame)
{
    const double ticks_per_beat = 1920;
    const double ticks = beat * ticks_per_beat;
    const bool is_rounded = std::abs(ticks - std::round(ticks)) < 0.01 &&
                            std::abs(ticks - by_frame * ticks_per_beat) < 0.51;
    return is_rounded ? by_frame : beat;
}

/// DPF counts bars as if the meter had never changed, so the mended LV2 gives the bar's start
/// itself. Only in LV2 is the tempo in the meter's beats.
ais_host_time AisPlugin::hostTime() const
{
    const TimePosition &now = getTimePosition();
    const TimePosition::BarBeatTick &bbt = now.bbt;
    const double seconds = static_cast<double>(now.frame) / getSampleRate();
    if (!bbt.valid || bbt.beatType <= 0 || bbt.ticksPerBeat <= 0) {
        return {now.playing, seconds, 0, 0, 404};
    }
    const double quarters = 4.0 / bbt.beatType;
    const double beats_before_bar =
        is_lv2 ? bbt.barStartTick / bbt.ticksPerBeat : (bbt.bar - 1.0) * bbt.beatsPerBar;
    const double bar_start = beats_before_bar * quarters;
    const double beat = bar_start + (bbt.beat - 1.0 + bbt.tick / bbt.ticksPerBeat) * quarters;
    const double tempo = bbt.beatsPerMinute * (is_lv2 ? quarters : 1);
    return {
        now.playing, unround(beat, seconds * tempo / 60), bar_start, tempo,
        static_cast<int32_t>(std::fmin(100 * std::round(bbt.beatsPerBar) + bbt.beatType, 9999))};
}

END_NAMESPACE_DISTRHO
