// Lists that are sent live while other choices keep them from having an effect.
#include "text/draft.h"
#include "text/review.h"
#include "text/value.h"
#include "walk/walk.h"

#include <string.h>

/// The values in force, with those on their way laid over them.
static void foresee(ais_engine *engine, ais_pending *pending, ais_snapshot *now)
{
    ais_engine_get_snapshot(engine, now);
    const uint64_t frames_to_arrive = 16384; // Two of the largest blocks.
    if (now->n_waiting == 0 && now->frames > pending->frame + frames_to_arrive) {
        memset(&pending->values, 0, sizeof pending->values);
    }
    ais_layer_apply(&pending->values, &now->settings);
}

static bool is_played(const ais_implication *rule, uint32_t voice, const ais_settings *settings)
{
    const ais_param *const choice = &ais_params[rule->effect];
    const ais_voice_range voices = ais_param_voices(choice, voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        if ((v == voice || settings->score.voices[v].active) &&
            ais_param_get(choice, settings, v) == rule->value) {
            return true;
        }
    }
    return false;
}

static void add_note(ais_read_note *note, const ais_implication *rule, uint32_t voice)
{
    const ais_read_note earlier = *note;
    const ais_key_text choice = ais_key_write((ais_key){&ais_params[rule->effect], voice});
    ais_text text = ais_text_in(note->text, sizeof note->text);
    ais_text_printf(&text, "%s has no effect until you set %s = %s%s%s",
                    ais_key_write((ais_key){&ais_params[rule->cause], voice}).text, choice.text,
                    ais_value_write(&ais_params[rule->effect], rule->value).text,
                    earlier.text[0] ? "; " : "", earlier.text);
}

/// A subset that is empty only in the present space or network is taken, for when those change.
static void review_subset(ais_read_note *note, const ais_command *command,
                          const ais_settings *settings)
{
    const ais_walk_rules rules = {.settings = &settings->walk,
                                  .only = {command->items, (uint32_t)command->value}};
    ais_error err;
    if (ais_walk_check_only(&rules, &err) != AIS_OK) {
        ais_text text = ais_text_in(note->text, sizeof note->text);
        ais_text_printf(&text, "%s; until then it has no effect", err.message);
    }
}

ais_read_note ais_commands_review(const ais_commands *commands, ais_engine *engine,
                                  ais_pending *pending)
{
    ais_read_note note = commands->note;
    const ais_command *const command = &commands->items[0];
    if (commands->count == 1 && command->param == AIS_PARAM_ONLY) {
        ais_snapshot now;
        foresee(engine, pending, &now);
        review_subset(&note, command, &now.settings);
    }
    for (size_t i = 0; i < AIS_IMPLICATION_COUNT && commands->count > 0; i++) {
        const ais_implication *const rule = &ais_implications[i];
        if (!ais_param_is_list(&ais_params[rule->cause])) {
            continue;
        }
        ais_snapshot now;
        if (command->param == rule->effect && !command->is_turn) {
            foresee(engine, pending, &now);
            ais_layer_set(&pending->values, &ais_params[rule->effect], command->voice,
                          command->value);
            pending->frame = now.frames;
        } else if (command->param == rule->cause && command->value > 0) {
            foresee(engine, pending, &now);
            if (!is_played(rule, command->voice, &now.settings)) {
                add_note(&note, rule, command->voice);
            }
        }
    }
    return note;
}
