#include "piece/perform.h"

typedef void handler(ais_live_preset *live, ais_player *player, const ais_command *command);

static void break_off(ais_live_preset *live, ais_player *player, const ais_command *command)
{
    (void)live;
    (void)command;
    ais_score_break_off(&player->score);
}

static void steer(ais_live_preset *live, ais_player *player, const ais_command *command)
{
    static const int32_t ops[AIS_PARAM_COUNT] = {[AIS_PARAM_APPLY_I] = AIS_OP_I,
                                                 [AIS_PARAM_APPLY_R] = AIS_OP_R,
                                                 [AIS_PARAM_APPLY_M] = AIS_OP_M,
                                                 [AIS_PARAM_APPLY_Q] = AIS_OP_Q};
    ais_course *course = &player->score.courses[0];
    if (command->param == AIS_PARAM_TRAVEL) {
        ais_course_ask(course, AIS_WALK_TRAVEL, command->value);
    } else if (command->param == AIS_PARAM_NEXT_COMMUNITY) {
        ais_course_ask(course, AIS_WALK_NEXT_COMMUNITY, 0);
    } else if (command->param == AIS_PARAM_GO_TO) {
        ais_course_ask(course, AIS_WALK_GO, command->value);
        break_off(live, player, command);
    } else {
        ais_course_ask(course, AIS_WALK_APPLY, ops[command->param]);
        break_off(live, player, command);
    }
}

ais_command ais_perform_resolve(const ais_player *player, const ais_command *command)
{
    const ais_settings *settings = &player->timeline.settings;
    ais_command plain = *command;
    if (command->param == AIS_PARAM_APPLY_T) {
        plain.param = AIS_PARAM_TRANSPOSE;
        plain.value = (settings->score.transpose + command->value) % 12;
    } else if (command->param == AIS_PARAM_RESEED) {
        plain.param = AIS_PARAM_SEED;
        plain.value = command->items[0];
    }
    return plain;
}

static void set_resolved(ais_live_preset *live, ais_player *player, const ais_command *command)
{
    const ais_command plain = ais_perform_resolve(player, command);
    ais_live_preset_set(live, player, &plain);
}

static void recall(ais_live_preset *live, ais_player *player, const ais_command *command)
{
    ais_curve morph;
    if (ais_command_get_curve(command, &morph)) {
        ais_live_preset_recall(live, player, morph.points[0], &morph.length);
    } else {
        ais_live_preset_recall(live, player, command->value, NULL);
    }
}

static void press(ais_live_preset *live, ais_player *player, const ais_command *command)
{
    (void)live;
    const uint8_t velocity = (uint8_t)(command->value % 128);
    if (player->rules.is_stepped && velocity > 0) {
        ais_player_press(player, velocity);
    }
}

static void move_key(ais_live_preset *live, ais_player *player, const ais_command *command)
{
    (void)live;
    ais_score_move_key(&player->score, &player->rules, (uint8_t)command->value,
                       command->param == AIS_PARAM_KEY_DOWN,
                       player->timeline.settings.control.keyboard == AIS_KEYBOARD_CHORD);
}

static handler *const handlers[AIS_PARAM_COUNT] = {
    [AIS_PARAM_NEXT_ROW] = break_off,   [AIS_PARAM_GO_TO] = steer,
    [AIS_PARAM_TRAVEL] = steer,         [AIS_PARAM_NEXT_COMMUNITY] = steer,
    [AIS_PARAM_APPLY_I] = steer,        [AIS_PARAM_APPLY_R] = steer,
    [AIS_PARAM_APPLY_M] = steer,        [AIS_PARAM_APPLY_Q] = steer,
    [AIS_PARAM_APPLY_T] = set_resolved, [AIS_PARAM_RESEED] = set_resolved,
    [AIS_PARAM_SCENE] = recall,         [AIS_PARAM_PRESS] = press,
    [AIS_PARAM_KEY_DOWN] = move_key,    [AIS_PARAM_KEY_UP] = move_key,
};

bool ais_perform_takes(const ais_command *command)
{
    return handlers[command->param] ||
           ais_param_has_slot(&ais_params[ais_param_appended(command->param)]);
}

bool ais_perform(ais_live_preset *live, ais_player *player, const ais_command *command)
{
    if (!handlers[command->param]) {
        return ais_live_preset_set(live, player, command);
    }
    handlers[command->param](live, player, command);
    return true;
}
