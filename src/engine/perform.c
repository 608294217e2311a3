// What each command does. The journal gets it in a form that needs no clock or controller.
#include "base/random.h"
#include "engine/state.h"
#include "piece/knob.h"

#include <string.h>

enum {
    LONGEST_TAP_SECONDS = 3
};

void ais_journal(ais_engine *engine, ais_cue cue)
{
    if (engine->options.has_journal) {
        cue.time = engine->clock.time;
        cue.command.when = AIS_WHEN_DEFAULT;
        engine->losses.n_cues += !ais_queue_push(&engine->journal, &cue);
    }
}

static void journal_command(ais_engine *engine, const ais_command *command)
{
    ais_journal(engine, (ais_cue){.command = *command});
}

/// A live change holds now, and is the piece's own from the next rewind or save.
static void put(ais_engine *engine, const ais_param *param, uint32_t voice, int32_t value)
{
    ais_player *player = &engine->player;
    const bool is_new = value != ais_param_get(param, &player->settings, voice);
    ais_settings_put(&player->settings, ais_param_slot(param, voice), value);
    if (value != ais_param_get(param, &engine->preset.base.values, voice)) {
        ais_layer_set(&engine->preset.base, param, voice, value);
        engine->revision++;
    }
    if (is_new && ais_param_id_of(param) == AIS_PARAM_STEP) {
        ais_score_align(&player->score, &player->rules, voice);
    }
}

static void set_value(ais_engine *engine, const ais_command *command)
{
    const ais_param *param = &ais_params[command->param];
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    journal_command(engine, command);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const int32_t present = ais_param_get(param, &engine->player.settings, v);
        put(engine, param, v,
            command->is_turn ? ais_knob_turn(param, present, command->value) : command->value);
    }
}

/// Returns false if there is no room for it.
static bool set_list(ais_engine *engine, const ais_command *command)
{
    const bool adds = command->param == AIS_PARAM_CHAIN_ADD;
    const ais_param *param = &ais_params[adds ? AIS_PARAM_CHAIN : command->param];
    const int32_t head = adds ? engine->player.settings.chain : AIS_LIST_EMPTY;
    const ais_list tail = {command->items, (uint32_t)command->value};
    const bool fits =
        ais_lists_get(&engine->preset.lists, head).count + tail.count <= AIS_CHAIN_MAX;
    const int32_t id =
        fits ? ais_preset_add_list(&engine->preset, head, tail, &engine->player.settings)
             : AIS_LIST_NO_ROOM;
    engine->is_reshaped = true;
    engine->revision++;
    if (id == AIS_LIST_NO_ROOM) {
        engine->losses.n_commands++;
        return false;
    }
    journal_command(engine, command);
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        put(engine, param, v, id);
    }
    return true;
}

static void use_scene(ais_engine *engine, int32_t number, bool stores)
{
    ais_layer *scene = &engine->preset.scenes[number - 1].changes;
    for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
        if (!ais_param_has_slot(param) || param->flags & (AIS_IS_PIECE | AIS_IS_RIG)) {
            continue;
        }
        const ais_voice_range voices = ais_param_voices(param, AIS_ALL_VOICES);
        for (uint32_t v = voices.first; v < voices.end; v++) {
            if (stores) {
                ais_layer_set(scene, param, v, ais_param_get(param, &engine->player.settings, v));
            } else if (ais_layer_has(scene, ais_param_slot(param, v))) {
                put(engine, param, v, ais_param_get(param, &scene->values, v));
            }
        }
    }
    engine->scene = ais_layer_is_empty(scene) ? engine->scene : number;
    engine->revision += stores;
    engine->is_reshaped |= stores;
}

static void tap(ais_engine *engine)
{
    const uint64_t now = ais_frame_now(engine);
    const uint64_t rate_hz = engine->options.rate_hz;
    if (now - engine->taps[0] > LONGEST_TAP_SECONDS * rate_hz) {
        engine->n_taps = 0;
    }
    memmove(engine->taps + 1, engine->taps, sizeof engine->taps - sizeof now);
    engine->taps[0] = now;
    engine->n_taps += engine->n_taps < AIS_TAPS;
    const uint64_t span = now - engine->taps[engine->n_taps - 1];
    if (span > 0) {
        const uint64_t tenths = (600 * rate_hz * (engine->n_taps - 1) + span / 2) / span;
        ais_perform_value(engine, AIS_PARAM_TEMPO, (int32_t)ais_min((int64_t)tenths, 4000) * 100);
    }
}

static void press(ais_engine *engine, const ais_command *command)
{
    const ais_player *player = &engine->player;
    while (ais_waiting_perform(engine, player->score.voices[0].phase != AIS_PHASE_ATTACK)) {
    }
    if (player->rules.is_stepped && command->value % 128 > 0) {
        journal_command(engine, command);
        engine->pressed = (int16_t)(command->value / 128);
        ais_player_press(&engine->player, (uint8_t)(command->value % 128));
        engine->pressed = AIS_BY_NOBODY;
        ais_settle(engine);
    }
}

static void steer(ais_engine *engine, ais_walk_request request, int32_t argument)
{
    ais_score *score = &engine->player.score;
    ais_course_ask(&score->courses[0], request, argument);
    if (request == AIS_WALK_GO || request == AIS_WALK_APPLY) {
        ais_score_break_off(score);
    }
}

/// The actions that the journal keeps as they are.
static void act(ais_engine *engine, const ais_command *command)
{
    journal_command(engine, command);
    switch (command->param) {
    case AIS_PARAM_FINISH:
        ais_transport_end(engine);
        return;
    case AIS_PARAM_PANIC:
        ais_output_release_voices(&engine->output, AIS_ALL_VOICE_BITS);
        ais_output_render(&engine->output);
        ais_synth_hush(engine->output.synth);
        ais_emit(engine, AIS_EVENT_PANIC, 0);
        return;
    case AIS_PARAM_LIFT:
        ais_output_release_holder(&engine->output, (int16_t)command->value);
        return;
    case AIS_PARAM_NEXT_ROW:
        ais_score_break_off(&engine->player.score);
        break;
    case AIS_PARAM_GO_TO:
    case AIS_PARAM_TRAVEL:
        steer(engine, command->param == AIS_PARAM_GO_TO ? AIS_WALK_GO : AIS_WALK_TRAVEL,
              command->value);
        break;
    case AIS_PARAM_NEXT_COMMUNITY:
        steer(engine, AIS_WALK_NEXT_COMMUNITY, 0);
        break;
    case AIS_PARAM_SCENE:
    case AIS_PARAM_STORE_SCENE:
        use_scene(engine, command->value, command->param == AIS_PARAM_STORE_SCENE);
        break;
    default:
        steer(engine, AIS_WALK_APPLY, 1 << (command->param - AIS_PARAM_APPLY_I));
        break;
    }
    ais_notice_change(engine);
}

_Static_assert(AIS_PARAM_APPLY_Q - AIS_PARAM_APPLY_I == 3, "in the order of the ais_op bits");

static void move_transport(ais_engine *engine, const ais_command *command)
{
    const ais_param_id id = command->param;
    if (ais_host_rules(engine)) {
        return;
    }
    if (id == AIS_PARAM_REWIND || id == AIS_PARAM_LOCATE) {
        const int64_t hundredths = id == AIS_PARAM_LOCATE ? command->value : 0;
        ais_transport_locate(engine, hundredths * AIS_TICKS_PER_BEAT / 100,
                             &(ais_cue){.command = *command});
    } else if (id == AIS_PARAM_STOP || (id == AIS_PARAM_PLAY_STOP && ais_is_playing(engine))) {
        ais_transport_stop(engine);
    } else {
        ais_transport_play(engine);
    }
}

static void set(ais_engine *engine, const ais_command *command)
{
    const ais_param *param = &ais_params[command->param];
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    if (voices.first == voices.end) {
        return;
    }
    if (!ais_param_is_list(param)) {
        set_value(engine, command);
    } else if (!set_list(engine, command)) {
        return;
    }
    if (command->param == AIS_PARAM_SYNC || command->param == AIS_PARAM_SEND_CLOCK) {
        ais_sync_notice(engine);
    }
    if (command->param == AIS_PARAM_KEYBOARD) { // No key is left to lift what it pressed.
        ais_output_release_holder(&engine->output, AIS_BY_NOBODY);
    }
    ais_notice_change(engine);
}

void ais_perform_value(ais_engine *engine, ais_param_id id, int32_t value)
{
    const ais_command command = ais_command_make(id, AIS_ALL_VOICES, value);
    ais_perform(engine, &command);
}

void ais_perform(ais_engine *engine, const ais_command *command)
{
    const ais_settings *settings = &engine->player.settings;
    switch (command->param) {
    case AIS_PARAM_PLAY:
    case AIS_PARAM_STOP:
    case AIS_PARAM_PLAY_STOP:
    case AIS_PARAM_REWIND:
    case AIS_PARAM_LOCATE:
        move_transport(engine, command);
        break;
    case AIS_PARAM_APPLY_T:
        ais_perform_value(engine, AIS_PARAM_TRANSPOSE,
                          (settings->score.transpose + command->value) % 12);
        break;
    case AIS_PARAM_RESEED: {
        const uint64_t stream =
            ais_random_stream((uint32_t)settings->walk.seed, AIS_CONCERN_RESEED, 0);
        const uint32_t seed = ais_random_below(stream, (uint64_t)engine->clock.time, 1000000);
        ais_perform_value(engine, AIS_PARAM_SEED, (int32_t)seed);
        break;
    }
    case AIS_PARAM_TAP:
        tap(engine);
        break;
    case AIS_PARAM_PRESS:
        press(engine, command);
        break;
    case AIS_PARAM_SAVE:
        ais_emit(engine, AIS_EVENT_SAVE, 0);
        break;
    case AIS_PARAM_LEARN:
        engine->learning = command->value;
        break;
    case AIS_PARAM_FORGET:
        ais_mappings_forget(engine, command->value);
        break;
    default:
        if (ais_param_has_slot(&ais_params[command->param]) ||
            command->param == AIS_PARAM_CHAIN_ADD) {
            set(engine, command);
        } else {
            act(engine, command);
        }
    }
}
