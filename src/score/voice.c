#include "score/voice.h"

#include "score/attack.h"
#include "score/chance.h"
#include "score/chord.h"
#include "score/form.h"
#include "score/playable.h"
#include "score/register.h"

#include <stddef.h>

enum {
    SHORTEST_SOUND = AIS_TICKS_PER_BEAT / 480,
};

void ais_voice_reset(ais_voice *voice, uint32_t index)
{
    *voice = (ais_voice){.index = index, .last_key = -1};
}

static bool is_muted(const ais_voice *voice, const ais_score_rules *rules)
{
    return ais_score_mutes(rules, voice->index) || rules->is_silenced;
}

static bool is_played(const ais_voice *voice, const ais_score_rules *rules, uint32_t place)
{
    const uint32_t percent = (uint32_t)ais_voice_settings_in(voice, rules)->probability;
    return percent == 100 ||
           ais_voice_draw(voice, rules, AIS_CONCERN_RHYTHM, place) % 100 < percent;
}

/// Where a written position sounds.
static int64_t swing(const ais_voice *voice, const ais_voice_settings *settings, int64_t written)
{
    return voice->origin + ais_rhythm_swing(settings, written - voice->origin);
}

int64_t ais_voice_due(const ais_voice *voice, const ais_score_rules *rules)
{
    switch (voice->phase) {
    case AIS_PHASE_IDLE:
    case AIS_PHASE_WAIT:
        return AIS_NEVER;
    case AIS_PHASE_ATTACK:
        return ais_max(voice->not_before,
                       swing(voice, ais_voice_settings_in(voice, rules), voice->written));
    default:
        return ais_max(voice->not_before, voice->written);
    }
}

void ais_voice_begin(ais_voice *voice, const ais_score_rules *rules, ais_step step, int64_t written,
                     const ais_voice *leader)
{
    voice->step = step;
    voice->written = written;
    voice->place = voice->present_place = 0;
    voice->broken.n_left = 0;
    voice->n_begun++;
    ais_shape(rules, AIS_SCORE_ROW, voice->index);
    voice->placed = ais_form_choose(voice, rules, leader);
    const ais_row_id id = ais_placed_id(voice->placed);
    const uint32_t pitch = ais_placed_pitch(voice->placed);
    const ais_row row = ais_row_transpose(ais_catalog_row(id), pitch);
    voice->changed = voice->n_rows == 0 ? AIS_ALL_PLACES : 0;
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        voice->changed |= (uint16_t)((row.pitch[i] != voice->row.pitch[i]) << i);
    }
    voice->n_rows++;
    voice->row = row;
    voice->is_chord_sounding = is_played(voice, rules, 0);
    ais_attack_await(voice, rules);
    if (rules->listener) {
        const int32_t sounding = ((int32_t)pitch + rules->settings->transpose + 36) % 12;
        rules->listener->mark(rules->listener->self, (ais_event){.type = AIS_EVENT_VOICE_ROW,
                                                                 .written = written,
                                                                 .voice = (uint8_t)voice->index,
                                                                 .row = id,
                                                                 .pitch = (uint8_t)sounding});
        ais_voice_sustain(voice, rules, written);
    }
}

static int32_t key_at(const ais_voice *voice, const ais_score_rules *rules, uint32_t place)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    const bool is_scattered = settings->register_kind == AIS_REGISTER_SCATTERED;
    return ais_register_key(settings, &voice->row, place, voice->last_key,
                            is_scattered ? ais_voice_draw(voice, rules, AIS_CONCERN_REGISTER, place)
                                         : 0);
}

void ais_voice_sustain(const ais_voice *voice, const ais_score_rules *rules, int64_t now)
{
    if (!rules->listener) {
        return;
    }
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    if (settings->texture != AIS_TEXTURE_SUSTAIN || !voice->is_chord_sounding ||
        is_muted(voice, rules)) {
        rules->listener->sustain(rules->listener->self, voice->index, NULL);
        return;
    }
    uint8_t keys[AIS_ROW_LENGTH];
    for (uint32_t place = 0; place < AIS_ROW_LENGTH; place++) {
        keys[place] = (uint8_t)key_at(voice, rules, place);
    }
    ais_note chord[AIS_ROW_LENGTH] = {{0}};
    ais_chord_voice(voice, rules, (ais_note){.written = now, .end = AIS_NEVER},
                    (uint32_t)settings->notes, keys, chord);
    rules->listener->sustain(rules->listener->self, voice->index, chord);
}

static void sound(const ais_voice *voice, const ais_score_rules *rules, ais_note note,
                  uint32_t places)
{
    if (!rules->listener || is_muted(voice, rules)) {
        return;
    }
    ais_note chord[AIS_ROW_LENGTH];
    places = ais_chord_voice(voice, rules, note, places, voice->last_keys, chord);
    for (uint32_t place = 0; places >> place; place++) {
        if (places >> place & 1) {
            rules->listener->strike(rules->listener->self, &chord[place]);
        }
    }
}

/// Sounds the places of an attack that `audible` allows, and moves past them all.
static void strike(ais_voice *voice, const ais_score_rules *rules, ais_attack attack, ais_note note,
                   uint32_t audible)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    if (settings->texture == AIS_TEXTURE_CHANGES) {
        audible &= voice->changed;
    } else if (settings->texture == AIS_TEXTURE_SUSTAIN) {
        audible = 0;
    }
    const uint32_t places = ((1U << attack.size) - 1) << attack.place & (uint32_t)settings->notes;
    for (uint32_t place = attack.place; place < attack.place + attack.size; place++) {
        voice->last_key = key_at(voice, rules, place);
        if (places >> place & 1) {
            voice->last_keys[place] = (uint8_t)voice->last_key;
            voice->last_places = (uint16_t)places;
        }
    }
    voice->struck = (uint16_t)(places & audible);
    sound(voice, rules, note, voice->struck);
    voice->place += attack.size;
    voice->n_attacks++;
}

static void shape_attack(ais_voice *voice, const ais_score_rules *rules)
{
    voice->present_place = voice->place;
    if (rules->listener || rules->shaper.attack_voices >> voice->index & 1) {
        ais_shape(rules, AIS_SCORE_ATTACK, voice->index);
    }
}

static void play_attack(ais_voice *voice, const ais_score_rules *rules, int64_t now)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    shape_attack(voice, rules);
    if (rules->shaper.attack_voices >> voice->index & 1) { // A held chord follows a moving range.
        ais_voice_sustain(voice, rules, now);
    }
    const ais_attack attack = ais_attack_next(voice, settings);
    const ais_duration duration = ais_attack_take_duration(voice, rules, attack);
    ais_note note = {.written = voice->written, .length = duration.length};
    if (rules->listener) {
        const int64_t span = swing(voice, settings, voice->written + duration.length) - now;
        note.end = now + ais_max(span * ais_playable_gate(settings) / 100, SHORTEST_SOUND);
    }
    strike(voice, rules, attack, note, is_played(voice, rules, attack.place) ? AIS_ALL_PLACES : 0);
    voice->written += duration.length + duration.rest;
    if (voice->place < AIS_ROW_LENGTH) {
        ais_attack_await(voice, rules);
    } else {
        voice->phase = settings->rest > 0 ? AIS_PHASE_REST : AIS_PHASE_ROW;
    }
}

void ais_voice_play(ais_voice *voice, const ais_score_rules *rules, int64_t now)
{
    voice->not_before = now + 1;
    if (voice->phase == AIS_PHASE_ATTACK) {
        play_attack(voice, rules, now);
        return;
    }
    const bool rests = voice->phase == AIS_PHASE_REST;
    ais_voice_halt(voice, rules);
    if (rests) {
        voice->written += ais_voice_settings_in(voice, rules)->rest;
        voice->phase = AIS_PHASE_ROW;
    }
}

void ais_voice_play_cadence(ais_voice *voice, const ais_score_rules *rules, int64_t now,
                            int64_t length)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    const ais_note note = {.written = now, .length = length, .end = now + length};
    if (voice->place < AIS_ROW_LENGTH) {
        shape_attack(voice, rules);
        strike(voice, rules, ais_attack_next(voice, settings), note, 0);
    }
    if (settings->texture == AIS_TEXTURE_SUSTAIN) {
        voice->is_chord_sounding = true;
        ais_voice_sustain(voice, rules, now);
    } else if (settings->probability > 0 && settings->notes != 0) {
        voice->struck = voice->last_places;
        sound(voice, rules, note, voice->struck);
    }
    voice->written = now + length;
    voice->phase = AIS_PHASE_END;
}

/// Passes over an even melody's notes, all but the last before `limit` and place `end`. Only their
/// keys leave a trace, and only in a register that leads from one to the next.
static void skip_even_notes(ais_voice *voice, const ais_score_rules *rules, int64_t limit,
                            uint32_t end)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    const bool needs_keys = ais_register_needs_last_key(settings);
    const int64_t step = settings->step;
    for (; voice->place + 1 < end && voice->written + step < limit; voice->place++) {
        if (needs_keys) {
            voice->last_key = key_at(voice, rules, voice->place);
        }
        voice->written += step;
        voice->n_attacks++;
    }
}

static bool is_even_melody(const ais_voice *voice, const ais_score_rules *rules)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    return settings->swing == 50 && settings->rhythm == AIS_RHYTHM_EVEN &&
           settings->texture == AIS_TEXTURE_MELODY && settings->notes == AIS_ALL_PLACES &&
           voice->broken.n_left == 0 && !(rules->shaper.attack_voices >> voice->index & 1);
}

uint32_t ais_voice_skip(ais_voice *voice, const ais_score_rules *rules, int64_t now, int64_t limit,
                        bool spares_last)
{
    uint32_t count = 0;
    if (voice->phase == AIS_PHASE_ATTACK && voice->written == now && is_even_melody(voice, rules)) {
        const uint32_t end = spares_last ? AIS_ROW_LENGTH - 1 : AIS_ROW_LENGTH;
        const uint32_t first = voice->place;
        skip_even_notes(voice, rules, limit, end);
        count = (voice->place - first) / 6; // Each costs about a sixth.
        now = voice->written;
    }
    for (; voice->phase == AIS_PHASE_ATTACK && now < limit; count++) {
        if (spares_last && ais_voice_is_at_last_attack(voice, rules)) {
            break;
        }
        ais_voice_play(voice, rules, now);
        now = ais_voice_due(voice, rules);
    }
    return count;
}

bool ais_voice_press(ais_voice *voice, const ais_score_rules *rules, int64_t now, uint8_t velocity)
{
    const ais_note note = {.written = now, .end = AIS_NEVER, .velocity = velocity};
    shape_attack(voice, rules);
    strike(voice, rules, ais_attack_next(voice, ais_voice_settings_in(voice, rules)), note,
           AIS_ALL_PLACES);
    voice->broken.n_left = 0;
    voice->phase = voice->place < AIS_ROW_LENGTH ? AIS_PHASE_ATTACK : AIS_PHASE_ROW;
    return voice->struck != 0;
}

void ais_voice_halt(ais_voice *voice, const ais_score_rules *rules)
{
    voice->phase = AIS_PHASE_IDLE;
    voice->is_chord_sounding = false;
    ais_voice_sustain(voice, rules, 0);
}
