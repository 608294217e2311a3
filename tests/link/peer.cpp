// A Link peer with nothing of aiswalk in it. It reads `tempo BPM`, `play` and `stop`, and prints
// each eighth note of the session: "eighth NANOSECONDS PLACE_IN_BAR TEMPO IS_PLAYING".
#include <ableton/Link.hpp>

#include <atomic>
#include <cmath>
#include <iostream>
#include <string>
#include <thread>

namespace
{

constexpr double BAR = 4;
constexpr std::chrono::milliseconds LATENCY(10);

void print_eighths(const ableton::Link &link, const std::atomic<bool> &must_stop)
{
    for (double last = 0; !must_stop; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
        const auto state = link.captureAppSessionState();
        const auto now = link.clock().micros();
        const auto steady_now = std::chrono::steady_clock::now().time_since_epoch();
        const bool was_interrupted = link.clock().micros() - now > std::chrono::microseconds(50);
        const double beat = std::floor(2 * state.beatAtTime(now + LATENCY, BAR)) / 2;
        if (beat == last || was_interrupted) {
            continue;
        }
        last = beat;
        const std::chrono::nanoseconds time = steady_now + (state.timeAtBeat(beat, BAR) - now);
        std::cout << "eighth " << time.count() << ' ' << 2 * (beat - BAR * std::floor(beat / BAR))
                  << ' ' << state.tempo() << ' ' << state.isPlaying() << '\n'
                  << std::flush;
    }
}

void obey(ableton::Link &link)
{
    for (std::string word; std::cin >> word;) {
        auto state = link.captureAppSessionState();
        const auto time = link.clock().micros() + LATENCY;
        double tempo = 0;
        if (word == "tempo" && std::cin >> tempo) {
            state.setTempo(tempo, time);
        } else {
            state.setIsPlaying(word == "play", time);
        }
        link.commitAppSessionState(state);
    }
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): the test sees the crash.
{
    std::cin.tie(nullptr);
    ableton::Link link(132);
    link.enableStartStopSync(true);
    link.enable(true);
    std::atomic<bool> must_stop(false);
    std::thread printer([&] { print_eighths(link, must_stop); });
    obey(link);
    must_stop = true;
    printer.join();
}
