// The editor's copy of the engine's state, and its way to change that state. The engine answers a
// block later, so the value last set is echoed from here until it does.
#pragma once

#include "view/editor/host.h"
#include "view/message/status_bar.h"

typedef struct ais_mirror {
    ais_view_host host;
    ais_status_bar *status_bar;
    ais_snapshot snapshot;
    ais_preset preset; ///< As of `revision`.
    uint64_t revision;
    uint64_t edition; ///< Grows whenever `preset` may have changed.
    double now_s;
    struct ais_echo {
        const ais_param *param; ///< NULL if nothing is echoed.
        uint32_t voice;
        int32_t value;
        double set_s;
    } echo;
    bool is_in_gesture; ///< On the parameter that is echoed.

    // `preset` may be ahead of the engine's.
    bool is_unsent, moves_form;
    double sent_s;
} ais_mirror;

/// Reads the engine.
void ais_mirror_update(ais_mirror *mirror, double now_s);

int32_t ais_mirror_value(const ais_mirror *mirror, const ais_param *param, uint32_t voice);
ais_list ais_mirror_list(const ais_mirror *mirror, const ais_param *param, uint32_t voice);

/// Gives the curve that a parameter follows, if it follows one.
bool ais_mirror_get_curve(const ais_mirror *mirror, const ais_param *param, uint32_t voice,
                          ais_curve *curve);

/// Whether this parameter was the last to be set, and less than `seconds` ago.
bool ais_mirror_was_set_within(const ais_mirror *mirror, const ais_param *param, uint32_t voice,
                               double seconds);

/// A failure goes to the status bar.
void ais_mirror_send(ais_mirror *mirror, const ais_command *command);

/// Ends any gesture and echo.
void ais_mirror_load(ais_mirror *mirror, const ais_preset *preset, ais_load how);

/// A merge passes over a value that equals the one last loaded, even if it was changed live since.
/// Call this before taking an edited copy, to send as commands the values that this would lose.
void ais_mirror_insist(ais_mirror *mirror, const ais_preset *preset);

/// Takes an edited copy of the piece at once. The engine gets it with the next ais_mirror_flush.
void ais_mirror_rewrite(ais_mirror *mirror, const ais_preset *preset);

/// Merges such a copy in, and finds the place anew if the music is stopped or its sections moved.
void ais_mirror_flush(ais_mirror *mirror);

/// These tell the host. Beginning a gesture ends the one before it.
void ais_mirror_begin_gesture(ais_mirror *mirror, const ais_param *param, uint32_t voice);
void ais_mirror_end_gesture(ais_mirror *mirror);
