// Finds how many quarter notes into the song a bar begins, which LV2 does not say.
//
// A change of meter that is played through is known exactly, and is remembered. One that is jumped
// over is worked out from the time that has gone by. Failing both, the meter never changed.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

class AisLv2MeterMap
{
  public:
    struct Bar {
        int64_t number; ///< From 0; negative in a count-in.
        double length;  ///< In quarter notes.
        double tempo;   ///< Quarter notes a second.
        double time;    ///< Seconds from the song's start to the bar line, or NaN if not known.
        double start;   ///< Quarter notes from the song's start, which the map fills in.
    };

    /// The start of a bar that the host has played into, with no jump since the last call.
    double playTo(Bar bar)
    {
        if (current >= n_stretches || bar.number <= 0) {
            return jumpTo(bar);
        }
        bar.start = startOf(bar.number, stretches[current].first);
        if (current + 1 < n_stretches) {
            const Bar &next = stretches[current + 1].first;
            if (next.number <= bar.number && !fits(bar, next)) { // The song's meters were edited.
                n_stretches = current + 1;
            }
        }
        remember(bar);
        return bar.start;
    }

    /// The start of a bar that the host has reached in any other way.
    double jumpTo(Bar bar)
    {
        bar.start = estimateStart(bar);
        remember(bar);
        return bar.start;
    }

    /// Whether what is known of the song puts the bar's line at the bar's time.
    bool explains(const Bar &bar) const
    {
        const size_t n_begun = countStretchesUpTo(bar.number);
        if (n_begun == 0) {
            return false;
        }
        const Bar &known = stretches[n_begun - 1].before(bar);
        if (known.length == bar.length) {
            return isNear(startAtOneTempo(bar, known), startOf(bar.number, known));
        }
        return !std::isnan(startAfterOneChange(bar, known));
    }

  private:
    /// Bars of one length. It begins and ends with bars that the host has reported.
    struct Stretch {
        Bar first, last;

        const Bar &before(const Bar &bar) const
        {
            return last.number < bar.number ? last : first;
        }
    };

    enum : size_t {
        STRETCHES_MAX = 512 ///< Beyond this, the last stretch gives way to each new one.
    };

    /// Hosts round a position to a tick or a frame, which is well within this.
    static bool isNear(double quarters, double other)
    {
        return std::abs(quarters - other) < 0.005;
    }

    /// Where a bar begins if all from `known` to it have the length of `known`.
    static double startOf(int64_t number, const Bar &known)
    {
        return known.start + static_cast<double>(number - known.number) * known.length;
    }

    static bool fits(const Bar &bar, const Bar &known)
    {
        return bar.length == known.length && isNear(bar.start, startOf(bar.number, known));
    }

    /// Where `bar` begins if the tempo is steady from `known`. NaN unless that is on a 32nd note.
    static double startAtOneTempo(const Bar &bar, const Bar &known)
    {
        const double quarters = (bar.time - known.time) * bar.tempo;
        const double rounded = std::round(quarters * 8) / 8;
        return bar.tempo == known.tempo && isNear(rounded, quarters) ? known.start + rounded : NAN;
    }

    /// Where `bar` begins if the meter, and perhaps the tempo, change once after `known`. NaN if no
    /// bar line for that change gives the bar's time.
    static double startAfterOneChange(const Bar &bar, const Bar &known)
    {
        const double seconds = bar.time - known.time;
        const double n_bars = static_cast<double>(bar.number - known.number);
        const double old_seconds = known.length / known.tempo;
        const double new_seconds = bar.length / bar.tempo;
        const double n_old =
            std::round((seconds - n_bars * new_seconds) / (old_seconds - new_seconds));
        const double n_new = n_bars - n_old;
        if (n_old < 1 || n_new < 0 ||
            !isNear((seconds - n_old * old_seconds) * bar.tempo, n_new * bar.length)) {
            return NAN;
        }
        return known.start + n_old * known.length + n_new * bar.length;
    }

    size_t countStretchesUpTo(int64_t number) const
    {
        size_t count = 0;
        while (count < n_stretches && stretches[count].first.number <= number) {
            count++;
        }
        return count;
    }

    double estimateStart(const Bar &bar) const
    {
        const double in_one_meter = static_cast<double>(bar.number) * bar.length;
        const size_t n_begun = countStretchesUpTo(bar.number);
        if (n_begun == 0 ||
            (bar.tempo == stretches[0].first.tempo && isNear(bar.time * bar.tempo, in_one_meter))) {
            return in_one_meter;
        }
        if (stretches[n_begun - 1].first.length == bar.length) {
            return startOf(bar.number, stretches[n_begun - 1].first);
        }
        const size_t n_earlier = countStretchesUpTo(bar.number - 1);
        if (n_earlier == 0) {
            return in_one_meter;
        }
        const Bar &known = stretches[n_earlier - 1].before(bar);
        const double start = bar.tempo == known.tempo ? startAtOneTempo(bar, known)
                                                      : startAfterOneChange(bar, known);
        return std::isnan(start) ? in_one_meter : start;
    }

    /// Forgets the later stretches if `bar` begins a new one, since their starts rest on it.
    void remember(const Bar &bar)
    {
        current = STRETCHES_MAX;
        if (bar.number < 0) {
            return;
        }
        const size_t n_begun = countStretchesUpTo(bar.number);
        if (n_begun > 0 && fits(bar, stretches[n_begun - 1].first)) {
            return extend(n_begun - 1, bar);
        }
        if (n_begun < n_stretches && fits(bar, stretches[n_begun].first)) {
            return extend(n_begun, bar);
        }
        const size_t n_earlier = countStretchesUpTo(bar.number - 1);
        current = n_earlier < STRETCHES_MAX ? n_earlier : STRETCHES_MAX - 1;
        stretches[current] = {bar, bar};
        n_stretches = current + 1;
    }

    void extend(size_t index, const Bar &bar)
    {
        current = index;
        Stretch &stretch = stretches[index];
        if (bar.number <= stretch.first.number) {
            stretch.first = bar;
        }
        if (bar.number >= stretch.last.number) {
            stretch.last = bar;
        }
    }

    Stretch stretches[STRETCHES_MAX] = {}; ///< In the song's order.
    size_t n_stretches = 0;
    size_t current = STRETCHES_MAX; ///< The stretch that the host is in, if it is in one.
};
