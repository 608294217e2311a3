#include "app/rig/keeper.h"

#include "os/steady_clock.h"
#include "text/key.h"
#include "text/value.h"

enum {
    READING_MS = 50,  ///< Between two looks at the engine's preset, which is large.
    ARRIVAL_MS = 400, ///< For which a change may be the doing of a piece that has come in.
    STILL_MS = 250,
};

static bool next_rig_slot(ais_slots *each)
{
    while (ais_slots_next(each)) {
        if (each->param->flags & AIS_IS_RIG) {
            return true;
        }
    }
    return false;
}

static bool is_flag(const ais_cli_args *args, const ais_param *param)
{
    for (size_t i = 0; i < args->n_parameters; i++) {
        ais_key key;
        if (ais_key_read(args->parameters[i].key, &key, NULL) == AIS_OK && key.param == param) {
            return true;
        }
    }
    return false;
}

/// Each piece has two presets: its file's as that stands, and the one in the engine's set.
static const ais_preset *preset_at(const ais_piece_set *set, uint32_t index)
{
    const ais_set_member *member = &set->members[index / 2];
    return index % 2 == 0 ? member->piece.preset : member->for_engine;
}

/// Whether any piece gives the slot a value: this one, or with NULL any.
static bool is_in_a_piece(const ais_piece_set *set, uint32_t slot, const int32_t *value)
{
    for (uint32_t i = 0; i < 2 * set->count; i++) {
        const ais_layer *base = &preset_at(set, i)->base;
        if (ais_layer_has(base, slot) &&
            (!value || ais_settings_get(&base->values, slot) == *value)) {
            return true;
        }
    }
    return false;
}

static bool has_mapping(const ais_kept_rig *rig, const ais_mapping *mapping)
{
    return ais_mapping_find(rig->mappings, rig->n_mappings, mapping) >= 0;
}

static bool is_mapped_by_a_piece(const ais_piece_set *set, const ais_mapping *mapping)
{
    for (uint32_t i = 0; i < 2 * set->count; i++) {
        const ais_preset *preset = preset_at(set, i);
        if (ais_mapping_find(preset->mappings, preset->n_mappings, mapping) >= 0) {
            return true;
        }
    }
    return false;
}

static bool shares_control(const ais_mapping *mapping, const ais_mapping *others, uint32_t n_others)
{
    bool shares = false;
    for (uint32_t i = 0; i < n_others; i++) {
        const bool is_apart =
            mapping->channel && others[i].channel && mapping->channel != others[i].channel;
        shares |=
            !is_apart && mapping->source == others[i].source && mapping->number == others[i].number;
    }
    return shares;
}

/// Whether one of `others` is a piece's own, and has taken the mapping's control.
static bool is_displaced(const ais_piece_set *set, const ais_mapping *mapping,
                         const ais_mapping *others, uint32_t n_others)
{
    for (uint32_t i = 0; i < n_others; i++) {
        if (shares_control(mapping, &others[i], 1) && is_mapped_by_a_piece(set, &others[i])) {
            return true;
        }
    }
    return false;
}

/// The engine hands its values on to a piece that gives none. So a flag is left out of the later
/// pieces, and what any piece gives is put into all the others.
static void prepare_values(ais_rig_keeper *keeper, ais_slots slot)
{
    const ais_piece_set *set = keeper->set;
    const ais_piece *first = &set->members[0].piece;
    const bool has_flag = is_flag(first->args, slot.param);
    if (has_flag) {
        ais_settings_put(&keeper->own.values, slot.slot,
                         ais_settings_get(&first->preset->base.values, slot.slot));
    }
    for (uint32_t i = 0; i < set->count; i++) {
        ais_layer *base = &set->members[i].for_engine->base;
        if (has_flag) {
            ais_layer_unset(base, slot.param, slot.voice);
        } else if (!ais_layer_has(base, slot.slot) && is_in_a_piece(set, slot.slot, NULL)) {
            ais_layer_set(base, slot.param, slot.voice,
                          ais_settings_get(&keeper->own.values, slot.slot));
        }
    }
}

/// Likewise, a mapping that one piece displaces is put into the others.
static void prepare_mapping(const ais_piece_set *set, const ais_mapping *mapping)
{
    bool is_needed = false;
    for (uint32_t i = 0; i < set->count; i++) {
        const ais_preset *own = set->members[i].piece.preset;
        is_needed |= shares_control(mapping, own->mappings, own->n_mappings);
    }
    for (uint32_t i = 0; i < set->count && is_needed; i++) {
        const ais_preset *own = set->members[i].piece.preset;
        ais_preset *preset = set->members[i].for_engine;
        if (!shares_control(mapping, own->mappings, own->n_mappings) &&
            preset->n_mappings < AIS_MAPPING_MAX) {
            preset->mappings[preset->n_mappings++] = *mapping;
        }
    }
}

void ais_rig_keeper_init(ais_rig_keeper *keeper, ais_rig_file *file, const ais_piece_set *set)
{
    *keeper = (ais_rig_keeper){.file = file, .set = set, .own = ais_rig_for_engine(&file->rig)};
    keeper->began = keeper->own;
    for (ais_slots each = {0}; next_rig_slot(&each);) {
        prepare_values(keeper, each);
    }
    for (uint32_t i = 0; i < keeper->own.n_mappings; i++) {
        prepare_mapping(set, &keeper->own.mappings[i]);
    }
}

void ais_rig_keeper_equip(const ais_rig_keeper *keeper, ais_preset *preset)
{
    ais_preset_put_rig(preset, &keeper->own);
}

void ais_rig_keeper_strip(const ais_rig_keeper *keeper, ais_preset *live, const ais_preset *piece)
{
    const ais_kept_rig *began = &keeper->began;
    for (ais_slots each = {0}; next_rig_slot(&each);) {
        if (!ais_layer_has(&piece->base, each.slot) &&
            ais_settings_get(&live->base.values, each.slot) ==
                ais_settings_get(&began->values, each.slot)) {
            ais_layer_unset(&live->base, each.param, each.voice);
        }
    }
    for (uint32_t i = 0; i < began->n_mappings; i++) {
        if (ais_mapping_find(piece->mappings, piece->n_mappings, &began->mappings[i]) < 0) {
            ais_mapping_remove(live->mappings, &live->n_mappings, &began->mappings[i]);
        }
    }
}

void ais_rig_keeper_accept(ais_rig_keeper *keeper, const ais_preset *preset)
{
    keeper->seen = ais_preset_get_rig(preset);
    keeper->has_reading = false;
}

void ais_rig_keeper_expect_piece(ais_rig_keeper *keeper)
{
    keeper->piece_came_at = ais_now();
}

void ais_rig_keeper_touch(ais_rig_keeper *keeper)
{
    keeper->must_save = true;
    keeper->changed_at = ais_now();
}

static void judge_values(ais_rig_keeper *keeper, bool has_piece_come)
{
    for (ais_slots each = {0}; next_rig_slot(&each);) {
        const int32_t value = ais_settings_get(&keeper->reading.values, each.slot);
        const bool is_link = each.param == &ais_params[AIS_PARAM_SYNC] && value == AIS_SYNC_LINK;
        if (is_link || value == ais_settings_get(&keeper->seen.values, each.slot) ||
            value == ais_settings_get(&keeper->own.values, each.slot) ||
            (has_piece_come && is_in_a_piece(keeper->set, each.slot, &value))) {
            continue;
        }
        ais_settings_put(&keeper->own.values, each.slot, value);
        ais_rig_set(&keeper->file->rig, each.param->key, ais_value_write(each.param, value).text);
        ais_rig_keeper_touch(keeper);
    }
}

static void judge_mappings(ais_rig_keeper *keeper)
{
    const ais_kept_rig *now = &keeper->reading;
    ais_kept_rig *own = &keeper->own;
    ais_rig *rig = &keeper->file->rig;
    for (uint32_t i = 0; i < keeper->seen.n_mappings; i++) {
        const ais_mapping *old = &keeper->seen.mappings[i];
        if (has_mapping(own, old) && !has_mapping(now, old) &&
            !is_displaced(keeper->set, old, now->mappings, now->n_mappings)) {
            ais_mapping_remove(own->mappings, &own->n_mappings, old);
            ais_rig_keeper_touch(keeper);
        }
    }
    for (uint32_t i = 0; i < now->n_mappings && own->n_mappings < AIS_MAPPING_MAX; i++) {
        const ais_mapping *learnt = &now->mappings[i];
        if (!has_mapping(&keeper->seen, learnt) && !has_mapping(own, learnt) &&
            !is_mapped_by_a_piece(keeper->set, learnt)) {
            own->mappings[own->n_mappings++] = *learnt;
            ais_rig_keeper_touch(keeper);
        }
    }
    for (rig->n_mappings = 0; rig->n_mappings < own->n_mappings; rig->n_mappings++) {
        rig->mappings[rig->n_mappings] = own->mappings[rig->n_mappings];
    }
}

static void judge(ais_rig_keeper *keeper)
{
    if (keeper->has_reading) {
        judge_values(keeper, keeper->read_at - keeper->piece_came_at < ARRIVAL_MS * AIS_MS);
        judge_mappings(keeper);
        keeper->seen = keeper->reading;
        keeper->has_reading = false;
    }
}

static void read_engine(ais_rig_keeper *keeper, ais_engine *engine)
{
    static ais_preset live;
    ais_snapshot now;
    ais_engine_get_snapshot(engine, &now);
    keeper->read_at = ais_now();
    if (now.revision != keeper->revision) {
        keeper->revision = now.revision;
        ais_engine_get_preset(engine, &live);
        keeper->reading = ais_preset_get_rig(&live);
        keeper->has_reading = true;
    }
}

static void save(ais_rig_keeper *keeper)
{
    if (keeper->must_save) {
        keeper->must_save = false;
        ais_rig_file_save(keeper->file);
    }
}

void ais_rig_keeper_poll(ais_rig_keeper *keeper, ais_engine *engine)
{
    if (engine && ais_now() - keeper->read_at > READING_MS * AIS_MS) {
        judge(keeper);
        read_engine(keeper, engine);
    }
    if (ais_now() - keeper->changed_at > STILL_MS * AIS_MS) {
        save(keeper);
    }
}

void ais_rig_keeper_flush(ais_rig_keeper *keeper, ais_engine *engine)
{
    if (engine) {
        judge(keeper);
        read_engine(keeper, engine);
        judge(keeper);
    }
    save(keeper);
}

void ais_rig_keeper_begin_piece(ais_rig_keeper *keeper, ais_engine *engine, const ais_preset *piece)
{
    ais_rig_keeper_expect_piece(keeper);
    ais_rig_keeper_flush(keeper, engine);
    for (ais_slots each = {0}; next_rig_slot(&each);) {
        const int32_t value = ais_settings_get(&keeper->own.values, each.slot);
        if (!ais_layer_has(&piece->base, each.slot) &&
            value != ais_settings_get(&keeper->seen.values, each.slot)) {
            const ais_command command =
                ais_command_make(ais_param_id_of(each.param), AIS_ALL_VOICES, value);
            ais_engine_send(engine, &command);
        }
    }
}
