#include "piece/live_preset.h"

#include "network/filter.h"
#include "piece/casting.h"
#include "piece/keep_rig.h"
#include "piece/knob.h"

#include <string.h>

void ais_live_preset_touch(ais_live_preset *live)
{
    live->deep_revision = ++live->revision;
    live->edition++;
}

static bool are_alike(const ais_layer *a, const ais_layer *b)
{
    return memcmp(&a->values, &b->values, sizeof a->values) == 0 &&
           memcmp(a->curves, b->curves, sizeof a->curves) == 0;
}

void ais_live_preset_adopt(ais_live_preset *live)
{
    live->edition += !are_alike(&live->preset.origin, &live->preset.base);
    live->preset.origin = live->preset.base;
    ais_change_log_clear(&live->changes);
}

void ais_live_preset_adopt_slot(ais_live_preset *live, uint32_t slot)
{
    const ais_layer *base = &live->preset.base;
    ais_layer *origin = &live->preset.origin;
    ais_settings_put(&origin->values, slot, ais_settings_get(&base->values, slot));
    origin->curves[slot] = base->curves[slot];
    origin->given[slot / 8] |= (uint8_t)(base->given[slot / 8] & 1U << (slot % 8));
    live->edition++;
    live->revision++;
}

void ais_live_preset_return_to(ais_live_preset *live, const ais_layer *base)
{
    if (!are_alike(&live->preset.base, base)) {
        live->preset.base = *base;
        live->revision++;
    }
}

void ais_live_preset_replace(ais_live_preset *live, const ais_preset *preset)
{
    if (preset) {
        memset(&live->preset, 0, sizeof live->preset);
        ais_preset_copy_to_blank(&live->preset, preset); // Its unused pages may not be resident.
    } else {
        ais_preset_init(&live->preset);
    }
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        ais_settings_put(&live->loaded, each.slot,
                         ais_preset_fingerprint(&live->preset, &live->preset.base, each));
    }
    live->scene = 0;
    live->rig_under = (ais_layer){0};
    ais_live_preset_adopt(live);
    ais_live_preset_touch(live);
}

/// The last section up to this one that gives a slot, or -1 for the top.
static int32_t section_giving(const ais_preset *preset, int32_t section, uint32_t slot)
{
    section = (int32_t)ais_min(section, (int64_t)preset->n_sections - 1);
    while (section >= 0 && !ais_layer_has(&preset->sections[section].changes, slot)) {
        section--;
    }
    return section;
}

/// Gives a list that is in force its id in `edited`. False if there is no room for it.
static bool carry_list(const ais_preset *old, ais_preset *edited, ais_settings *in_force,
                       ais_slots slot)
{
    if (!ais_param_is_list(slot.param)) {
        return true;
    }
    const ais_list list = ais_lists_get(&old->lists, ais_settings_get(in_force, slot.slot));
    const int32_t id = ais_lists_add(&edited->lists, list);
    ais_settings_put(in_force, slot.slot, id);
    return id != AIS_LIST_NO_ROOM;
}

/// What the composer did not edit keeps its live value, both at the top and in force.
static void merge_slot(ais_live_preset *live, ais_player *player, ais_preset *edited,
                       ais_slots slot)
{
    const ais_preset *old = &live->preset;
    ais_timeline *timeline = &player->timeline;
    const int32_t old_section = section_giving(old, timeline->section, slot.slot);
    const int32_t new_section = section_giving(edited, timeline->section, slot.slot);
    const int32_t old_top = ais_settings_get(&live->loaded, slot.slot);
    const int32_t new_top = ais_preset_fingerprint(edited, &edited->base, slot);
    const int32_t old_here =
        old_section < 0 ? old_top
                        : ais_preset_fingerprint(old, &old->sections[old_section].changes, slot);
    const int32_t new_here =
        new_section < 0
            ? new_top
            : ais_preset_fingerprint(edited, &edited->sections[new_section].changes, slot);

    if (new_here != old_here || !carry_list(old, edited, &timeline->settings, slot)) {
        ais_timeline_restore(timeline, edited, &player->score, new_section, slot);
    }
    ais_settings_put(&live->loaded, slot.slot, new_top);
    if (new_top == old_top && new_top != ais_preset_fingerprint(old, &old->base, slot)) {
        ais_preset_copy_slot(edited, &edited->base, old, &old->base, slot);
    }
}

/// Lists and curves have other ids in `edited`.
static void carry_origin(const ais_preset *old, ais_preset *edited)
{
    edited->origin = edited->base;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (ais_preset_fingerprint(old, &old->origin, each) !=
            ais_preset_fingerprint(edited, &edited->origin, each)) {
            ais_preset_copy_slot(edited, &edited->origin, old, &old->origin, each);
        }
    }
}

void ais_live_preset_merge(ais_live_preset *live, ais_player *player, ais_preset *edited)
{
    ais_timeline *timeline = &player->timeline;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        merge_slot(live, player, edited, each);
    }
    carry_origin(&live->preset, edited);
    if (timeline->section < 0 && edited->n_sections > 0 && timeline->section_end == AIS_NEVER) {
        timeline->section_end = ais_timeline_next_line(timeline, timeline->position, AIS_WHEN_BAR);
    }
    timeline->is_last_section = timeline->section + 1 >= (int32_t)edited->n_sections;
    live->preset = *edited;
    ais_live_preset_touch(live);
}

static void keep_value(ais_live_preset *live, const ais_param *param, uint32_t voice, int32_t value)
{
    ais_layer *base = &live->preset.base;
    if (value != ais_param_get(param, &base->values, voice) ||
        base->curves[ais_param_slot(param, voice)]) {
        ais_layer_set(base, param, voice, value);
        live->revision++;
    }
}

/// What the preset does not give follows the voice's player.
static void recast(ais_live_preset *live, ais_timeline *timeline, uint32_t voice)
{
    ais_layer *base = &live->preset.base;
    for (uint32_t i = 0; i < AIS_CAST_PARAM_COUNT; i++) {
        const ais_param *param = &ais_params[ais_cast_params[i]];
        const uint32_t slot = ais_param_slot(param, voice);
        if (ais_layer_has(base, slot)) {
            continue;
        }
        const int32_t value = ais_cast_default(param, &base->values, voice);
        ais_settings_put(&base->values, slot, value);
        if (section_giving(&live->preset, timeline->section, slot) < 0) {
            ais_timeline_set(timeline, slot, value);
        }
    }
}

static void put(ais_live_preset *live, ais_player *player, const ais_param *param, uint32_t voice,
                int32_t value)
{
    const bool is_new = value != ais_param_get(param, &player->timeline.settings, voice);
    ais_timeline_set(&player->timeline, ais_param_slot(param, voice), value);
    keep_value(live, param, voice, value);
    if (is_new && ais_param_id_of(param) == AIS_PARAM_STEP) {
        ais_score_align(&player->score, &player->rules, voice);
    }
    if (is_new && ais_param_casts(ais_param_id_of(param))) {
        recast(live, &player->timeline, voice);
    }
}

/// Gives a layer the curve that is under way on a slot. False if there is no room for it.
static bool keep_lane(ais_live_preset *live, ais_layer *layer, const ais_timeline *timeline,
                      const ais_lane *lane, uint32_t voice)
{
    const int32_t id = ais_preset_add_curve(&live->preset, &lane->curve, &timeline->settings);
    ais_live_preset_touch(live);
    if (id != AIS_LIST_NO_ROOM) {
        ais_layer_set_curve(layer, &ais_params[lane->param], voice, &live->preset.lists, id);
    }
    return id != AIS_LIST_NO_ROOM;
}

static bool put_curve(ais_live_preset *live, ais_player *player, const ais_param *param,
                      uint32_t voice, const ais_curve *curve)
{
    ais_timeline *timeline = &player->timeline;
    const uint32_t slot = ais_param_slot(param, voice);
    ais_timeline_start_curve(timeline, &player->score, param, voice, curve);
    if (ais_curve_ends(curve)) {
        keep_value(live, param, voice, curve->points[curve->n_points - 1]);
        return true;
    }
    return keep_lane(live, &live->preset.base, timeline,
                     ais_automation_find(&timeline->automation, slot), voice);
}

/// The id of the list that a command makes, or AIS_LIST_NO_ROOM.
static int32_t add_list(ais_live_preset *live, const ais_settings *settings,
                        const ais_command *command)
{
    const ais_param_id id = ais_param_appended(command->param);
    int32_t head = ais_param_get(&ais_params[id], settings, 0);
    if (id == command->param || ais_list_has_filters(ais_lists_get(&live->preset.lists, head))) {
        head = AIS_LIST_EMPTY;
    }
    const ais_list tail = {command->items, (uint32_t)command->value};
    ais_live_preset_touch(live);
    if (ais_lists_get(&live->preset.lists, head).count + tail.count > AIS_CHAIN_MAX) {
        return AIS_LIST_NO_ROOM;
    }
    return ais_preset_add_list(&live->preset, head, tail, settings);
}

static int32_t turned(const ais_param *param, int32_t present, const ais_command *command)
{
    if (command->skips_later) {
        return ais_knob_turn_on_sweep(param, present, command->value);
    }
    return ais_knob_turn(param, present, command->value);
}

static bool set_curve(ais_live_preset *live, ais_player *player, const ais_command *command,
                      const ais_curve *curve)
{
    const ais_param *param = &ais_params[command->param];
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    bool fits = true;
    for (uint32_t v = voices.first; v < voices.end; v++) {
        fits &= put_curve(live, player, param, v, curve);
    }
    return fits;
}

bool ais_live_preset_set(ais_live_preset *live, ais_player *player, const ais_command *command)
{
    ais_curve curve;
    if (ais_command_get_curve(command, &curve)) {
        return set_curve(live, player, command, &curve);
    }
    const ais_settings *settings = &player->timeline.settings;
    const ais_param *param = &ais_params[ais_param_appended(command->param)];
    int32_t value = command->value;
    if (ais_param_is_list(param)) {
        value = add_list(live, settings, command);
        if (value == AIS_LIST_NO_ROOM) {
            return false;
        }
    }
    const ais_voice_range voices = ais_param_voices(param, command->voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        const int32_t present = ais_param_get(param, settings, v);
        put(live, player, param, v, command->is_turn ? turned(param, present, command) : value);
        if (command->param == AIS_PARAM_LOCK && !present && settings->score.lock) {
            put(live, player, &ais_params[AIS_PARAM_LOOP_ROWS], 0, AIS_LIST_EMPTY);
        }
    }
    return true;
}

static bool is_for_scenes(const ais_param *param)
{
    return !(param->flags & (AIS_IS_PIECE | AIS_IS_RIG));
}

/// The values between two seeds, channels or programs are not on the way from one to the other.
static bool morphs(const ais_param *param)
{
    const ais_param_id id = ais_param_id_of(param);
    return ais_param_takes_curve(param) && id != AIS_PARAM_SEED && id != AIS_PARAM_CHANNEL &&
           id != AIS_PARAM_PROGRAM;
}

static void recall_slot(ais_live_preset *live, ais_player *player, const ais_layer *changes,
                        ais_slots slot, const ais_length *morph)
{
    const int32_t value = ais_settings_get(&changes->values, slot.slot);
    const int32_t present = ais_settings_get(&player->timeline.settings, slot.slot);
    ais_curve curve;
    if (ais_preset_get_curve(&live->preset, changes, slot.slot, &curve)) {
        put_curve(live, player, slot.param, slot.voice, &curve);
    } else if (morph && morphs(slot.param) && value != present) {
        curve = (ais_curve){
            .source = AIS_CURVE_OVER, .length = *morph, .n_points = 2, .points = {present, value}};
        put_curve(live, player, slot.param, slot.voice, &curve);
    } else {
        put(live, player, slot.param, slot.voice, value);
    }
}

void ais_live_preset_recall(ais_live_preset *live, ais_player *player, int32_t scene,
                            const ais_length *morph)
{
    const ais_layer *changes = &live->preset.scenes[scene - 1].changes;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (is_for_scenes(each.param) && ais_layer_has(changes, each.slot)) {
            recall_slot(live, player, changes, each, morph);
        }
    }
    const ais_param *loop_rows = &ais_params[AIS_PARAM_LOOP_ROWS];
    if (ais_layer_has(changes, ais_params[AIS_PARAM_LOCK].slot) && changes->values.score.lock &&
        !ais_layer_has(changes, loop_rows->slot)) {
        put(live, player, loop_rows, 0, AIS_LIST_EMPTY);
    }
    if (!ais_layer_is_empty(changes)) {
        live->scene = scene;
    }
}

void ais_live_preset_store(ais_live_preset *live, const ais_player *player, int32_t scene)
{
    const ais_timeline *timeline = &player->timeline;
    ais_layer *changes = &live->preset.scenes[scene - 1].changes;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (!is_for_scenes(each.param)) {
            continue;
        }
        ais_layer_set(changes, each.param, each.voice,
                      ais_settings_get(&timeline->settings, each.slot));
        const ais_lane *lane = ais_automation_find(&timeline->automation, each.slot);
        if (lane && !ais_curve_ends(&lane->curve)) {
            keep_lane(live, changes, timeline, lane, each.voice);
        }
    }
    live->scene = scene;
    ais_live_preset_touch(live);
}

bool ais_live_preset_store_loop(ais_live_preset *live, const ais_player *player, int32_t scene)
{
    ais_placed_row rows[AIS_LOOP_MAX];
    const uint32_t count = ais_course_get_loop(&player->score.courses[0], &player->rules, rows);
    ais_live_preset_store(live, player, scene);
    const int32_t id = ais_preset_add_list(&live->preset, AIS_LIST_EMPTY, (ais_list){rows, count},
                                           &player->timeline.settings);
    if (id == AIS_LIST_NO_ROOM) {
        return false;
    }
    ais_layer *changes = &live->preset.scenes[scene - 1].changes;
    ais_layer_set(changes, &ais_params[AIS_PARAM_LOOP_ROWS], 0, id);
    ais_layer_set(changes, &ais_params[AIS_PARAM_LOCK], 0, count > 0);
    return true;
}

void ais_live_preset_choose(ais_live_preset *live, const ais_preset *preset)
{
    ais_kept_rig rig = ais_preset_get_rig(&live->preset);
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        const int32_t value = ais_settings_get(&rig.values, each.slot);
        if (ais_layer_has(&live->rig_under, each.slot) &&
            value == ais_settings_get(&live->loaded, each.slot)) {
            ais_settings_put(&rig.values, each.slot,
                             ais_settings_get(&live->rig_under.values, each.slot));
        }
    }
    ais_live_preset_replace(live, preset);
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (each.param->flags & AIS_IS_RIG && ais_layer_has(&preset->base, each.slot)) {
            ais_layer_set(&live->rig_under, each.param, each.voice,
                          ais_settings_get(&rig.values, each.slot));
        }
    }
    ais_preset_put_rig(&live->preset, &rig);
    ais_live_preset_adopt(live);
}
