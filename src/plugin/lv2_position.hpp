// Makes LV2 hosts' positions agree. The mended DPF calls it after reading each one, and before
// each block.
//
// LV2 gives the tempo in the meter's beats, but Ardour gives it in the note value of its tempo
// mark. So Ardour is first taken to mean quarter notes, and any host is then held to the pace at
// which its positions advance. Ardour 7 also gives the fraction of a beat in quarter notes.
#pragma once

#include "plugin/lv2_meter_map.hpp"

#include <cmath>
#include <cstdint>
#include <cstdlib>

class AisLv2Position
{
  public:
    struct Message {
        int64_t offset; ///< Frames into the block.
        bool has_tempo, has_frame, is_from_ardour;
        double rate_hz;
    };

    /// `before` is DPF's reckoning for the start of the block, and `now` is what it has just read.
    template <class Data, class Time>
    void settle(const Data &before, Data &now, Time &time, const Message &message)
    {
        const double tempo = message.has_tempo ? now.beatsPerMinute : given_tempo;
        const bool frames_run_on = message.has_frame && now.speed > 0 &&
                                   now.speed == before.speed &&
                                   std::llabs(now.frame - before.frame - message.offset) <= 2;
        const bool runs_on = frames_run_on && now.beatsPerBar == before.beatsPerBar &&
                             now.beatUnit == before.beatUnit;
        const double per_frame = tempo * now.speed / 60 / message.rate_hz;
        const double bar_start = static_cast<double>(now.bar) * now.beatsPerBar;
        const double reckoned =
            static_cast<double>(before.bar) * before.beatsPerBar + before.barBeat;
        double beats =
            bar_start + (message.is_from_ardour ? readArdours(now.barBeat, now.beatUnit,
                                                              runs_on ? reckoned - bar_start : NAN)
                                                : now.barBeat);
        if (runs_on && tempo == given_tempo) {
            learn((beats - given_beats) /
                      (per_frame * static_cast<double>(now.frame - given_frame)),
                  now.beatUnit, message.is_from_ardour);
        }
        given_tempo = tempo;
        given_beats = beats;
        given_frame = now.frame;

        const double assumed_unit = message.is_from_ardour ? 4 : now.beatUnit;
        const double unit = tempo_unit > 0 ? tempo_unit : assumed_unit;
        const double factor = now.beatUnit > 0 ? now.beatUnit / unit : 1;
        now.beatsPerMinute = static_cast<float>(tempo * factor);
        time.bbt.beatsPerMinute = tempo * factor * (now.speed == 0 ? 1 : std::abs(now.speed));

        if (!(now.beatsPerBar > 0 && now.beatUnit > 0 && std::abs(beats) < 1e9)) {
            return;
        }
        if (message.is_from_ardour && !frames_run_on && isQuarterAhead(now, beats, message)) {
            given_beats = beats -= 0.5;
        }
        setBeats(now, beats);
        findBar(before, now, message.has_frame ? frames_run_on : before.speed > 0,
                barAt(now, beats, message));
        if (frames_run_on) { // DPF applies every position at the start of the block.
            now.frame -= message.offset;
            setBeats(now, beats - per_frame * factor * static_cast<double>(message.offset));
        }
    }

    /// Gives the plugin DPF's reckoning, with the bar's true start.
    template <class Data, class Time> void report(const Data &now, Time &time) const
    {
        const double bar_start = static_cast<double>(now.bar) * now.beatsPerBar + shift;
        time.bbt.barStartTick = bar_start * time.bbt.ticksPerBeat;
        time.bbt.beat = static_cast<int32_t>(std::floor(now.barBeat)) + 1;
        time.bbt.tick = (now.barBeat - std::floor(now.barBeat)) * time.bbt.ticksPerBeat;
    }

  private:
    template <class Data> static void setBeats(Data &now, double beats)
    {
        const double bar = std::floor(beats / now.beatsPerBar);
        now.bar = static_cast<int64_t>(bar);
        now.barBeat = std::fmax(0, beats - bar * now.beatsPerBar);
    }

    template <class Data>
    static AisLv2MeterMap::Bar barAt(Data now, double beats, const Message &message)
    {
        setBeats(now, beats);
        const double quarters = 4.0 / now.beatUnit;
        const double time = static_cast<double>(now.frame) / message.rate_hz -
                            now.barBeat * 60 / now.beatsPerMinute;
        return {now.bar, now.beatsPerBar * quarters, now.beatsPerMinute * quarters / 60,
                message.has_frame ? time : NAN, 0};
    }

    /// In 3/2, Ardour 7 rounds an odd quarter note up to the next beat. After a jump, only the time
    /// can tell.
    template <class Data>
    bool isQuarterAhead(const Data &now, double beats, const Message &message) const
    {
        return now.beatUnit == 2 && !meters.explains(barAt(now, beats, message)) &&
               meters.explains(barAt(now, beats - 0.5, message));
    }

    template <class Data>
    void findBar(const Data &before, const Data &now, bool runs_on, const AisLv2MeterMap::Bar &bar)
    {
        const bool plays_on = runs_on && (now.bar == before.bar || now.bar == before.bar + 1);
        const double start = plays_on ? meters.playTo(bar) : meters.jumpTo(bar);
        shift = start * now.beatUnit / 4 - static_cast<double>(now.bar) * now.beatsPerBar;
    }

    /// The reading that is nearest to `expected`, or if that is NaN, the kind that last was.
    double readArdours(double given, double beat_unit, double expected)
    {
        const double whole = std::floor(given);
        double mended = whole + (given - whole) * beat_unit / 4;
        const double carried = whole - 1 + (given - whole + 1) * beat_unit / 4; // In 3/2.
        if (beat_unit < 4 && std::abs(carried - expected) < std::abs(mended - expected)) {
            mended = carried;
        }
        if (!std::isnan(expected) && std::abs(mended - given) > 0.001) {
            is_fraction_right = std::abs(given - expected) < std::abs(mended - expected);
        }
        return is_fraction_right ? given : mended;
    }

    /// `pace` is how many beats went by for each that the tempo promised.
    void learn(double pace, double beat_unit, bool is_from_ardour)
    {
        const double factor = std::exp2(std::round(std::log2(pace)));
        if (factor >= 0.125 && factor <= 8 && std::abs(pace / factor - 1) < 0.01) {
            tempo_unit = factor == 1 && !is_from_ardour ? 0 : beat_unit / factor;
        }
    }

    AisLv2MeterMap meters;
    double shift = 0;      ///< The beats by which earlier meters have moved the bar lines.
    double tempo_unit = 0; ///< The note value that the tempo counts, once that is known to matter.
    double given_tempo = 0, given_beats = 0;
    int64_t given_frame = 0;
    bool is_fraction_right = false;
};
