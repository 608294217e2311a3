// What the memory holds, and how edits alter it.
#include "engine/memory/store.h"

// The log.

void ais_memory_absorb(ais_memory *memory, const ais_change *change)
{
    if (!is_value(change->param)) {
        return;
    }
    const ais_param *param = &ais_params[change->param];
    const ais_voice_range voices = ais_param_voices(param, change->voice);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        ais_remembered_slot *slot = &memory->slots[ais_param_slot(param, v)];
        slot->is_logged = true;
        slot->is_by_midi = change->sender == AIS_FROM_MIDI;
        if (change->sender == AIS_FROM_HOST) {
            slot->logged = change->value;
        }
    }
}

bool ais_memory_add(ais_memory *memory, ais_change change)
{
    ais_change_log *log = log_of(memory);
    ais_memory_absorb(memory, &change);
    if (memory->is_full) {
        return false;
    }
    const ais_change *earlier = ais_thinning_find(&memory->thinning, log, &change);
    if (earlier) {
        change.lead = narrow(ais_max(change.lead, change.position - ais_change_sent(earlier)));
        change.flags |= earlier->flags & AIS_CHANGE_WAITED;
        if (!(earlier->flags & AIS_CHANGE_MINOR)) {
            change.flags &= (uint8_t)~AIS_CHANGE_MINOR;
        }
        ais_change_log_remove(log, earlier);
    }
    if (!is_value(change.param) || change.flags & AIS_CHANGE_TURN) { // It may read any value.
        ais_thinning_seal(&memory->thinning, change.position);
    }
    if (log->n_past == log->future && ais_change_log_next(log)) { // The furthest makes room.
        const ais_change *last = &log->items[log->capacity - 1];
        memory->played_until = last->position;
        ais_change_log_remove(log, last);
    }
    memory->is_full = !ais_change_log_add(log, &change);
    memory->revision++;
    return !memory->is_full;
}

static bool is_unconfirmed(const ais_change *change, const void *subject)
{
    (void)subject;
    return !(change->flags & AIS_CHANGE_CONFIRMED);
}

void ais_memory_drop_future(ais_memory *memory)
{
    ais_change_log_remove_if(log_of(memory), false, is_unconfirmed, NULL);
    memory->played_until = ais_min(memory->played_until, now(memory));
    memory->has_debts = true;
    memory->revision++;
}

static void reset_slots(ais_memory *memory)
{
    for (uint32_t slot = 0; slot < AIS_SLOT_COUNT; slot++) {
        memory->slots[slot] = (ais_remembered_slot){.asked = AIS_NEVER};
    }
    for (uint32_t id = 0; id < AIS_PARAM_COUNT; id++) {
        memory->asked[id] = AIS_NEVER;
    }
    memory->played_until = 0;
    memory->is_full = memory->has_doubts = false;
    memory->revision++;
}

void ais_memory_init(ais_memory *memory, ais_live_preset *piece, const ais_player *player)
{
    memory->piece = piece;
    memory->player = player;
    reset_slots(memory);
}

void ais_memory_replace(ais_memory *memory, const ais_recollection *recollection,
                        const ais_layer *origin)
{
    reset_slots(memory);
    if (!recollection) {
        return;
    }
    memory->piece->preset.origin = *origin;
    memory->played_until = recollection->played_until;
    ais_change_log *log = log_of(memory);
    ais_change_log_copy(log, &recollection->changes);
    for (uint32_t n = 0; n < ais_change_log_count(log); n++) {
        ais_memory_absorb(memory, ais_change_log_at(log, n));
    }
    for (uint32_t slot = 0; slot < AIS_SLOT_COUNT; slot++) {
        memory->slots[slot].is_known = ais_layer_has(&recollection->host, slot);
        memory->slots[slot].is_logged |= memory->slots[slot].is_known;
        memory->slots[slot].held = ais_settings_get(&recollection->host.values, slot);
    }
}

void ais_memory_update_copy(ais_memory *memory, ais_recollection *copy)
{
    ais_change_log_update_copy(&copy->changes, log_of(memory));
    copy->played_until = memory->played_until;
    copy->host = (ais_layer){0};
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        const ais_remembered_slot *slot = &memory->slots[each.slot];
        if (slot->is_known && slot->is_logged) {
            ais_layer_set(&copy->host, each.param, each.voice, slot->held);
        }
    }
}

bool ais_memory_has_action(const ais_memory *memory, const ais_command *command)
{
    const ais_change_log *log = log_of(memory);
    for (uint32_t n = 0; n < ais_change_log_count(log); n++) {
        const ais_change *change = ais_change_log_at(log, n);
        if (change->param == command->param && change->value == command->value &&
            change->sender == command->sender) {
            return true;
        }
    }
    return false;
}

// Edits.

static bool sets_slot(const ais_change *change, const void *subject)
{
    const ais_slots *slot = subject;
    return &ais_params[change->param] == slot->param &&
           (change->voice == slot->voice || change->voice == AIS_ALL_VOICES ||
            !slot->param->stride);
}

/// Makes the live value of a slot the piece's own from the top.
static void adopt(ais_memory *memory, ais_slots slot)
{
    ais_live_preset_adopt_slot(memory->piece, slot.slot);
    if (memory->slots[slot.slot].is_logged) {
        ais_change_log_remove_if(log_of(memory), true, sets_slot, &slot);
    }
    memory->slots[slot.slot] = (ais_remembered_slot){.asked = AIS_NEVER};
    memory->revision++;
}

static void adopt_host_value(ais_memory *memory, ais_slots slot)
{
    ais_layer_set(&memory->piece->preset.base, slot.param, slot.voice,
                  memory->slots[slot.slot].held);
    adopt(memory, slot);
}

void ais_memory_clear(ais_memory *memory)
{
    ais_change_log_clear(log_of(memory));
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (memory->slots[each.slot].is_known && memory->slots[each.slot].is_logged) {
            adopt_host_value(memory, each);
        }
    }
    reset_slots(memory);
}

/// Under another `quantize`, the same automation would fall elsewhere.
static void notice_edit(ais_memory *memory, ais_slots slot)
{
    if (slot.param == &ais_params[AIS_PARAM_QUANTIZE]) {
        ais_memory_clear(memory);
    }
}

void ais_memory_turn_knob(ais_memory *memory, ais_slots slot)
{
    adopt_host_value(memory, slot);
    notice_edit(memory, slot);
}

void ais_memory_begin_edit(ais_memory *memory)
{
    if (!ais_memory_is_on(memory)) {
        return;
    }
    const ais_preset *preset = &memory->piece->preset;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        ais_settings_put(&memory->before_edit, each.slot,
                         ais_preset_fingerprint(preset, &preset->base, each));
    }
}

void ais_memory_end_edit(ais_memory *memory)
{
    if (!ais_memory_is_on(memory)) {
        return;
    }
    const ais_preset *preset = &memory->piece->preset;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (ais_preset_fingerprint(preset, &preset->base, each) !=
            ais_settings_get(&memory->before_edit, each.slot)) {
            adopt(memory, each);
            notice_edit(memory, each);
        }
    }
}

// Blocks.

void ais_memory_open_block(ais_memory *memory, ais_block_span block, uint32_t n_frames,
                           bool is_rolling)
{
    memory->is_rolling = is_rolling;
    memory->has_debts = true;
    if (n_frames == 0) {
        return;
    }
    memory->last_length = memory->block.length;
    memory->block = block;
    memory->is_split = n_frames + memory->last_frames[0] == memory->last_frames[1];
    memory->last_frames[1] = memory->is_split ? 0 : memory->last_frames[0];
    memory->last_frames[0] = memory->is_split ? n_frames + memory->last_frames[0] : n_frames;
}

void ais_memory_set_rolling(ais_memory *memory, bool is_rolling)
{
    memory->is_rolling = is_rolling && ais_memory_is_on(memory);
}

void ais_memory_close_block(ais_memory *memory)
{
    if (memory->is_rolling && !memory->is_full && now(memory) > memory->played_until) {
        memory->revision += now(memory) / UNPLAYED_MARGIN != memory->played_until / UNPLAYED_MARGIN;
        memory->played_until = now(memory);
    }
}

int32_t ais_memory_port_value(const ais_memory *memory, uint32_t slot)
{
    const ais_remembered_slot *known = &memory->slots[slot];
    const int32_t value = ais_settings_get(&memory->piece->preset.base.values, slot);
    return known->is_known && known->is_logged && value == known->logged ? known->held : value;
}
