#include "engine/long_locate.h"

#include "engine/actions.h"

enum {
    PATIENCE_MS = 20
};

/// What the commands that wait come to, as far as they have been looked through.
typedef struct review {
    ais_controls *controls;
    bool will_play;
    bool needs_place; ///< One of them keeps something of the place that is sought.
    bool abandons;
} review;

static bool keeps_place(const ais_command *command)
{
    return command->param == AIS_PARAM_STORE_SCENE || command->param == AIS_PARAM_KEEP_SCENE ||
           command->param == AIS_PARAM_FREEZE;
}

/// A `stop` stays where it is too, so that it still follows any `play` before it.
static void look_at_transport(review *seen, ais_command *command)
{
    ais_playback *playback = seen->controls->playback;
    if (command->param == AIS_PARAM_PLAY_STOP) {
        const bool stops = seen->will_play || playback->clock_out.awaits_start;
        command->param = stops ? AIS_PARAM_STOP : AIS_PARAM_PLAY;
    }
    if (command->param == AIS_PARAM_PLAY) {
        seen->will_play = true;
    } else if (command->param == AIS_PARAM_STOP) {
        seen->will_play = false;
        ais_controls_perform(seen->controls, command);
    } else if (command->param == AIS_PARAM_FINISH) {
        seen->abandons = true;
        ais_playback_cancel_resume(playback);
    }
}

/// Returns true if the command is done with.
static bool look_at(review *seen, ais_command *command)
{
    seen->needs_place |= keeps_place(command);
    seen->abandons |= !seen->needs_place && ais_action_moves(seen->controls, command);
    if (command->when != AIS_WHEN_NOW && command->when != AIS_WHEN_DEFAULT) {
        return false;
    }
    if (command->param == AIS_PARAM_PANIC) {
        ais_controls_perform(seen->controls, command);
        return true;
    }
    look_at_transport(seen, command);
    return false;
}

static void look_through_mail(review *seen, ais_mailbox *mailbox)
{
    ais_mailbox_hold(mailbox);
    uint32_t i = 0;
    for (ais_command *command; (command = ais_mailbox_held(mailbox, i)) != NULL;) {
        if (look_at(seen, command)) {
            ais_mailbox_drop_held(mailbox, i);
        } else {
            i++;
        }
    }
}

static void look_through_quantizer(review *seen, ais_quantizer *quantizer)
{
    for (uint32_t i = 0; i < quantizer->count;) {
        if (look_at(seen, &quantizer->waiting[i].command)) {
            ais_quantizer_drop(quantizer, i);
        } else {
            i++;
        }
    }
}

/// A host has its own transport. Going back leaves the piece's values half way until it arrives.
static bool is_performers(const ais_playback *playback)
{
    return ais_playback_is_seeking(playback) && !ais_playback_is_going_back(playback) &&
           !ais_memory_is_on(&playback->memory) && !ais_playback_host_rules(playback);
}

void ais_long_locate_attend(ais_long_locate *locate, ais_controls *controls, ais_mailbox *mailbox)
{
    ais_playback *playback = controls->playback;
    if (!is_performers(playback)) {
        *locate = (ais_long_locate){0};
        return;
    }
    locate->n_frames += playback->output.block_frames;
    if (locate->n_frames * 1000 < (uint64_t)PATIENCE_MS * playback->options.rate_hz) {
        return;
    }
    review seen = {.controls = controls, .will_play = playback->resumes};
    look_through_mail(&seen, mailbox);
    look_through_quantizer(&seen, &controls->quantizer);
    locate->is_long = true;
    locate->will_play = seen.will_play;
    if (seen.abandons) {
        ais_playback_abandon_locate(playback);
        *locate = (ais_long_locate){0};
    }
}
