// What has been played since the piece was last loaded, edited or located, so that a performer can
// go back and hear it again. Apart from the first two, every function is real-time safe.
//
// It is a moment and a log of the changes since. When the log is half full a second moment is kept,
// and when it is full the first one goes. It is fed from what the journal gets, so a take comes to
// the same past.
#pragma once

#include "engine/transport/seek.h"

enum {
    AIS_PAST_CHANGES = 32768
};

/// All zeros keeps nothing.
typedef struct ais_past {
    ais_change_log changes;
    ais_moment *moments; ///< Room for two.
    struct ais_past_start {
        ais_moment *moment;
        int64_t position;
    } first, second;
    uint32_t n_before_second; ///< Places of the log; 0 if there is no second moment.
    uint32_t n_sweeps;        ///< The piece's lists', which the moments point into.
    uint32_t recalled;        ///< A bit for each scene that the log recalls.
    bool is_spoilt;           ///< The log would no longer come to what it did.
} ais_past;

/// Returns false when memory runs out; destroy it either way.
bool ais_past_init(ais_past *past);
void ais_past_destroy(ais_past *past);

/// Forgets all that came before the present.
void ais_past_restart(ais_past *past, const ais_player *player, const ais_live_preset *piece);

/// Takes a live command. If later notes depend on it, the changes that were still to be heard again
/// are dropped; then it returns true.
bool ais_past_add(ais_past *past, const ais_player *player, const ais_command *command);

/// Call it once a command has been carried out.
void ais_past_settle(ais_past *past, const ais_player *player, const ais_live_preset *piece);

/// The position of the next change that is to be heard again, or AIS_NEVER.
int64_t ais_past_due(const ais_past *past);

/// Takes that change. False if it is to be passed over.
bool ais_past_take(ais_past *past, const ais_settings *settings, ais_command *command);

/// Where `back-rows` or `back-bars` leads. It is never further than is kept.
int64_t ais_past_target(const ais_past *past, const ais_player *player, const ais_command *back);

/// Begins to go to such a position. The rig stays as it is.
void ais_past_go_back(ais_past *past, ais_seek *seek, ais_player *player, ais_live_preset *piece,
                      int64_t target);
