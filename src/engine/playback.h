// The piece as it plays: its transport, and the parts that play, stop and locate together. It
// journals what it does, and knows nothing of commands. Apart from the first four, every function
// is real-time safe.
#pragma once

#include "engine/audition.h"
#include "engine/journal.h"
#include "engine/memory/memory.h"
#include "engine/options.h"
#include "engine/past.h"
#include "engine/relay.h"
#include "engine/snapshot.h"
#include "engine/transport/host_follower.h"
#include "engine/transport/link_follower.h"
#include "engine/transport/midi_clock.h"
#include "engine/transport/seek.h"

/// Others may read it, and use the parts through their own functions. Only playback.c sets the
/// fields above the parts. It must not move.
typedef struct ais_playback {
    ais_engine_options options;
    ais_transport transport; ///< Stopped during a locate.
    bool resumes;            ///< It plays once a locate has arrived, or Link's bar has come.
    uint32_t n_locates;
    bool is_as_sought;      ///< It is just as a locate to this position would leave it.
    bool is_hosts_locate;   ///< The last locate went where a host had gone.
    int32_t looped_section; ///< From 1, or 0 for none. The journal gets each return, and not this.

    ais_live_preset piece;
    ais_player player;
    ais_relay relay;
    ais_output output;
    ais_audition audition; ///< Any change of the transport ends it.
    ais_journal journal;
    ais_memory memory; ///< A plugin's.
    ais_past past;     ///< Any other performer's.

    ais_clock clock;
    ais_seek seek;
    ais_host_follower host;
    ais_link_follower link;
    ais_midi_clock_in clock_in;
    ais_midi_clock_out clock_out;
} ais_playback;

/// For one that is all zeros. `preset` may be NULL. These return false when memory runs out;
/// destroy it either way.
bool ais_playback_init(ais_playback *playback, const ais_preset *preset,
                       const ais_engine_options *options);
bool ais_playback_set_rate(ais_playback *playback, uint32_t rate_hz);
bool ais_playback_set_sampler(ais_playback *playback, const ais_sampler *sampler);
void ais_playback_destroy(ais_playback *playback);

/// Says where its script has been moved to.
void ais_playback_move_script(ais_playback *playback, const ais_script *script);

/// Takes over another's piece and place. Time starts at 0 on the last bar line.
void ais_playback_copy(ais_playback *playback, const ais_playback *from);

static inline bool ais_playback_is_playing(const ais_playback *playback)
{
    return playback->transport == AIS_TRANSPORT_PLAYING;
}

/// Whether a locate is under way.
static inline bool ais_playback_is_seeking(const ais_playback *playback)
{
    return playback->seek.is_under_way;
}

/// Whether the last locate, which may be under way, is that of `back-rows` or `back-bars`.
static inline bool ais_playback_is_going_back(const ais_playback *playback)
{
    return playback->seek.own_changes != NULL;
}

static inline int64_t ais_playback_position(const ais_playback *playback)
{
    return playback->player.timeline.position;
}

/// The values in force.
static inline const ais_settings *ais_playback_settings(const ais_playback *playback)
{
    return &playback->player.timeline.settings;
}

/// Whether a host's transport is in charge, and not our own.
static inline bool ais_playback_host_rules(const ais_playback *playback)
{
    return ais_host_follower_rules(&playback->host,
                                   playback->player.timeline.settings.control.free_run);
}

static inline bool ais_playback_follows_midi_clock(const ais_playback *playback)
{
    return playback->player.timeline.settings.control.sync == AIS_SYNC_MIDI &&
           !playback->options.is_offline && !playback->host.is_following;
}

/// Where it is, for comparing with a host and with a Link session.
ais_own_time ais_playback_host_time(const ais_playback *playback);
ais_link_own_time ais_playback_link_time(const ais_playback *playback);

/// Plays from here, or from the top once the piece has ended.
void ais_playback_play(ais_playback *playback);
void ais_playback_stop(ais_playback *playback);
void ais_playback_end(ais_playback *playback);

/// Begins to go to `position`. `reason` is for the journal, and may be NULL.
void ais_playback_locate(ais_playback *playback, int64_t position, const ais_cue *reason);

/// As a host has done. Unlike ais_playback_stop, the first leaves a piece that has ended stopped.
void ais_playback_stop_with_host(ais_playback *playback);
void ais_playback_locate_with_host(ais_playback *playback, int64_t position);

/// Gives up the locate that is under way, and waits at the top. If the music was to go on, it will
/// after the next locate.
void ais_playback_abandon_locate(ais_playback *playback);

/// Keeps the music from starting when the locate arrives.
void ais_playback_cancel_resume(ais_playback *playback);

/// Counted from 1.
bool ais_playback_has_section(const ais_playback *playback, int32_t number);

/// Begins to go to where a section begins, counted from 1, if the piece has it.
void ais_playback_go_to_section(ais_playback *playback, int32_t number);

/// From 1, or 0 for none.
void ais_playback_loop_section(ais_playback *playback, int32_t number);

/// From 1, or 0 if none is looped or the piece has lost it.
int32_t ais_playback_looped_section(const ais_playback *playback);

/// Whether the section that is looped ends here.
bool ais_playback_is_loop_due(const ais_playback *playback);

/// Carries out `back-rows` or `back-bars`. A piece that has ended plays again.
void ais_playback_go_back(ais_playback *playback, const ais_command *back);

/// Stops before a move of the caller's, after which the music goes on, even if it had ended.
void ais_playback_leave(ais_playback *playback, const ais_cue *reason);

/// Comes to the present position anew, and lets the notes that sound go on.
void ais_playback_retrace(ais_playback *playback);

/// Plays the event of the piece that is due.
void ais_playback_play_event(ais_playback *playback);

/// Works on the locate that is under way, if there is one.
void ais_playback_seek(ais_playback *playback);

/// Puts the voices that have their bits set in solo, or takes them out. A locate leaves that alone.
void ais_playback_solo(ais_playback *playback, uint32_t voices, bool is_soloed);

/// Says that a locate to this position would no longer come to the same, so no snapshot is kept.
void ais_playback_diverge(ais_playback *playback);

/// Takes that back, for a change that a locate would play too.
void ais_playback_converge(ais_playback *playback);

/// Call it after changing the player's settings or its score.
void ais_playback_notice(ais_playback *playback);

/// Call it first if `sync` or `send-clock` has changed.
void ais_playback_notice_sync(ais_playback *playback);

/// At the end of a block: stops if the MIDI clock has fallen silent, so that no note hangs.
void ais_playback_watch_midi_clock(ais_playback *playback);

void ais_playback_journal(ais_playback *playback, ais_cue cue);
