// The audio thread reads the session, and a worker changes it. Link lets the audio thread change it
// too, but then hides what the peers do for a whole second.
#include <ableton/Link.hpp>

#include <array>
#include <atomic>
#include <cmath>
#include <cstring>
#include <memory>
#include <optional>

extern "C" {
#include "io/link/session.h"
#include "os/steady_clock.h"
}

namespace
{

using micros = std::chrono::microseconds;
using session_state = ableton::Link::SessionState;

constexpr int64_t SEARCH_TIME = 1500 * AIS_MS; ///< With no peer by then, the session is ours.
constexpr int64_t SETTLING_TIME = 30 * AIS_MS; ///< Link's threads have taken a change in by then.
constexpr double FIRST_TEMPO = 120;

/// Link gives a phase in a bar. In one this long, the phase is the session's own count of beats.
constexpr double ENDLESS_BAR = 1e8;

struct change {
    ais_link_news news;
    micros time; ///< Of its block's first frame, by Link's clock.
};

micros span_of(double seconds)
{
    return micros(std::llround(seconds * 1e6));
}

double beat_at(const session_state &state, micros time)
{
    return std::remainder(state.phaseAtTime(time, ENDLESS_BAR), ENDLESS_BAR);
}

void apply(const change &made, session_state &state)
{
    const ais_link_news &news = made.news;
    if (news.sets_tempo) {
        state.setTempo(news.tempo, made.time - span_of(news.tempo_age_seconds));
    }
    if (news.sets_phase) {
        state.requestBeatAtTime(news.phase, made.time, news.bar_beats);
    }
    if (news.starts || news.stops) {
        state.setIsPlaying(news.starts, made.time + span_of(news.notice_seconds));
    }
}

} // namespace

struct ais_link_session {
    ais_notices *notices = nullptr;
    ais_thread thread{};
    std::atomic<bool> must_stop{false};

    // The worker's.
    std::optional<ableton::Link> peer; ///< Made there, so that its threads block signals too.
    int64_t enabled_at = 0;
    size_t n_peers_told = 0;

    // From the worker to the audio thread.
    std::atomic<bool> is_ready{false};
    std::atomic<uint32_t> n_applied{0};
    std::atomic<int64_t> applied_at{0};

    // From the audio thread to the worker.
    std::atomic<double> wanted_tempo{0}; ///< 0 while Link is to be off.
    std::array<change, 256> changes{};
    std::atomic<uint32_t> n_written{0};

    // The audio thread's.
    std::optional<session_state> state; ///< With our changes, even those that are on their way.
    micros time{};
};

namespace
{

void turn_on(ais_link_session *link, double tempo)
{
    if (!link->peer) {
        link->peer.emplace(FIRST_TEMPO);
        link->peer->enableStartStopSync(true);
    }
    session_state state = link->peer->captureAppSessionState();
    state.setTempo(tempo, link->peer->clock().micros());
    state.setIsPlaying(false, link->peer->clock().micros());
    link->peer->commitAppSessionState(state);
    link->peer->enable(true);
    link->enabled_at = ais_now();
}

void apply_changes(ais_link_session *link, ableton::Link &peer)
{
    const uint32_t end = link->n_written;
    if (link->n_applied == end) {
        return;
    }
    session_state state = peer.captureAppSessionState();
    for (uint32_t i = link->n_applied; i != end; i++) {
        apply(link->changes[i % link->changes.size()], state);
    }
    peer.commitAppSessionState(state);
    link->applied_at = ais_now();
    link->n_applied = end;
}

void count_peers(ais_link_session *link, size_t n_peers)
{
    const bool is_news = link->is_ready ? n_peers != link->n_peers_told
                                        : n_peers > 0 || ais_now() - link->enabled_at > SEARCH_TIME;
    if (!is_news) {
        return;
    }
    ais_notices_add(link->notices, AIS_NOTICE_INFO, "Link has %zu peer%s", n_peers,
                    n_peers == 1 ? "" : "s");
    link->n_peers_told = n_peers;
    link->is_ready = true;
}

void serve_once(ais_link_session *link)
{
    const double tempo = link->wanted_tempo;
    if (!link->peer || !link->peer->isEnabled()) {
        link->n_applied = link->n_written.load();
        if (tempo > 0) {
            turn_on(link, tempo);
        }
    } else if (tempo > 0) {
        apply_changes(link, *link->peer);
        count_peers(link, link->peer->numPeers());
    } else {
        link->is_ready = false;
        link->peer->enable(false);
        ais_notices_add(link->notices, AIS_NOTICE_INFO, "Link is off");
    }
}

void serve(void *self)
{
    auto *link = static_cast<ais_link_session *>(self);
    try {
        for (; !link->must_stop; ais_sleep(AIS_MS)) {
            serve_once(link);
        }
    } catch (const std::exception &failure) {
        link->is_ready = false;
        ais_notices_add(link->notices, AIS_NOTICE_FAULT, "Link has failed: %s; use sync internal",
                        failure.what());
    }
}

} // namespace

ais_link_session *ais_link_session_open(ais_notices *notices, ais_error *err)
{
    std::unique_ptr<ais_link_session> link(new (std::nothrow) ais_link_session);
    if (!link) {
        ais_error_memory(err);
        return nullptr;
    }
    link->notices = notices;
    const int fault = ais_thread_start(&link->thread, serve, link.get());
    if (fault != 0) {
        ais_error_set(err, AIS_ERR_IO, "cannot start a thread for Link: %s", std::strerror(fault));
        return nullptr;
    }
    return link.release();
}

void ais_link_session_close(ais_link_session *link)
{
    if (link) {
        link->must_stop = true;
        ais_thread_join(&link->thread);
        delete link;
    }
}

ais_link_time ais_link_session_read(ais_link_session *link, int64_t time)
{
    ais_link_time session{};
    if (!link->is_ready || !link->peer) {
        link->state.reset();
        return session;
    }
    // Link's clock is not ours, and runs at a slightly different rate.
    const int64_t now = ais_now();
    link->time = link->peer->clock().micros() + micros((time - now) / 1000);
    session.has_peers = link->peer->numPeers() > 0;
    const bool is_settled =
        link->n_applied == link->n_written && now - link->applied_at > SETTLING_TIME;
    if (is_settled || !link->state) {
        link->state = link->peer->captureAudioSessionState();
    }
    session.is_ready = true;
    session.is_playing = link->state->isPlaying();
    session.tempo = link->state->tempo();
    session.beat = beat_at(*link->state, link->time);
    session.start_beat = beat_at(*link->state, link->state->timeForIsPlaying());
    return session;
}

void ais_link_session_write(ais_link_session *link, const ais_link_news *news)
{
    link->wanted_tempo = news->is_wanted ? news->tempo : 0;
    const bool has_change = news->sets_tempo || news->sets_phase || news->starts || news->stops;
    const bool has_room = link->n_written - link->n_applied < link->changes.size();
    if (!has_change || !has_room || !link->state) { // With no room, the session's state prevails.
        return;
    }
    const change made = {*news, link->time};
    apply(made, *link->state);
    link->changes[link->n_written % link->changes.size()] = made;
    link->n_written++;
}
