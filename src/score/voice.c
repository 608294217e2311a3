#include "score/voice.h"

#include "base/random.h"
#include "score/chord.h"
#include "score/complement.h"
#include "score/playable.h"
#include "score/register.h"

#include <stddef.h>

enum {
    FIFTH = 7,
    SHORTEST_SOUND = AIS_TICKS_PER_BEAT / 480,
};

void ais_voice_reset(ais_voice *voice, uint32_t index)
{
    *voice = (ais_voice){.index = index, .last_key = -1};
}

static const ais_voice_settings *settings_of(const ais_voice *voice, const ais_score_rules *rules)
{
    return &rules->settings->voices[voice->index];
}

static bool is_muted(const ais_voice *voice, const ais_score_rules *rules)
{
    return ais_score_mutes(rules, voice->index) || rules->is_silenced;
}

/// A draw belongs to a row and a place, so that no other setting can shift it.
static uint64_t draw(const ais_voice *voice, const ais_score_rules *rules, ais_concern concern,
                     uint32_t place)
{
    const uint32_t seed = (uint32_t)rules->walk.settings->seed;
    return ais_random_at(ais_random_stream(seed, concern, voice->index),
                         voice->n_rows * AIS_ROW_LENGTH + place);
}

static bool is_played(const ais_voice *voice, const ais_score_rules *rules, uint32_t place)
{
    const uint32_t percent = (uint32_t)settings_of(voice, rules)->probability;
    return percent == 100 || draw(voice, rules, AIS_CONCERN_RHYTHM, place) % 100 < percent;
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
        return ais_max(voice->not_before, swing(voice, settings_of(voice, rules), voice->written));
    default:
        return ais_max(voice->not_before, voice->written);
    }
}

static uint32_t choose_form(const ais_voice *voice, const ais_score_rules *rules)
{
    const int32_t form = settings_of(voice, rules)->form;
    switch (form) {
    case AIS_FORM_CYCLE:
        return ais_form_at((uint32_t)(voice->n_rows % AIS_FORM_COUNT));
    case AIS_FORM_RANDOM:
        return draw(voice, rules, AIS_CONCERN_FORM, 0) % AIS_FORM_COUNT;
    case AIS_FORM_COMPLEMENT: // Voice 1 has nothing to complete.
        return 0;
    default:
        return (uint32_t)form;
    }
}

static uint32_t choose_first_pitch(ais_voice *voice, const ais_score_rules *rules, uint32_t pitch)
{
    const ais_voice_settings *settings = settings_of(voice, rules);
    const uint32_t shift = (uint32_t)(settings->shift + 12) % 12;
    switch (settings->transposition) {
    case AIS_TRANSPOSITION_CYCLE:
        pitch += voice->turned;
        voice->turned = (voice->turned + (shift ? shift : FIFTH)) % 12;
        return pitch % 12;
    case AIS_TRANSPOSITION_RANDOM:
        return (uint32_t)(draw(voice, rules, AIS_CONCERN_TRANSPOSITION, 0) % 12);
    case AIS_TRANSPOSITION_CHAINED:
        return voice->n_rows > 0 ? voice->row.pitch[AIS_ROW_LENGTH - 1] : (pitch + shift) % 12;
    default:
        return (pitch + shift) % 12;
    }
}

static uint32_t count_places(uint32_t places)
{
    uint32_t count = 0;
    for (; places; places &= places - 1) {
        count++;
    }
    return count;
}

static uint32_t chord_size(const ais_voice_settings *settings)
{
    static const uint8_t sizes[] = {
        [AIS_TEXTURE_MELODY] = 1,      [AIS_TEXTURE_DYADS] = 2,      [AIS_TEXTURE_TRICHORDS] = 3,
        [AIS_TEXTURE_TETRACHORDS] = 4, [AIS_TEXTURE_HEXACHORDS] = 6, [AIS_TEXTURE_CARTER] = 12,
        [AIS_TEXTURE_ARPEGGIO] = 1,    [AIS_TEXTURE_CHANGES] = 1,    [AIS_TEXTURE_SUSTAIN] = 1};
    return sizes[settings->texture];
}

/// What is left of the chord that the next note lies in, which takes one length of the rhythm. A
/// texture that changes within a row first completes that chord.
static ais_attack next_chord(const ais_voice *voice, const ais_voice_settings *settings)
{
    const uint32_t size = chord_size(settings);
    return (ais_attack){&voice->row, voice->place, size - voice->place % size};
}

/// The notes to be played together next. A player breaks a chord that is too much into equal parts.
static ais_attack next_attack(const ais_voice *voice, const ais_voice_settings *settings)
{
    if (voice->broken.n_left > 0) {
        return (ais_attack){&voice->row, voice->place, voice->broken.size};
    }
    ais_attack attack = next_chord(voice, settings);
    const uint32_t places = ((1U << attack.size) - 1) << attack.place;
    if (settings->player != AIS_NO_MUSICIAN &&
        count_places(places & (uint32_t)settings->notes) > ais_playable_most(settings)) {
        attack.size = ais_playable_size(settings, attack.size);
    }
    return attack;
}

static void await_attack(ais_voice *voice, const ais_score_rules *rules)
{
    const ais_voice_settings *settings = settings_of(voice, rules);
    voice->phase = AIS_PHASE_ATTACK;
    if (voice->broken.n_left == 0) {
        voice->written +=
            ais_rhythm_wait(&voice->cursor, settings, rules->lists, next_chord(voice, settings));
    }
}

/// The parts of a broken chord share its length, and the last has its rest.
static ais_duration take_duration(ais_voice *voice, const ais_score_rules *rules, ais_attack attack)
{
    struct ais_broken_chord *broken = &voice->broken;
    if (broken->n_left == 0) {
        const ais_voice_settings *settings = settings_of(voice, rules);
        const ais_attack chord = next_chord(voice, settings);
        const ais_duration whole = ais_rhythm_take(&voice->cursor, settings, rules->lists, chord);
        if (attack.size == chord.size) {
            return whole;
        }
        *broken = (struct ais_broken_chord){chord.size / attack.size, attack.size, whole};
    }
    const int64_t length = broken->left.length / broken->n_left--;
    broken->left.length -= length;
    return (ais_duration){length, broken->n_left == 0 ? broken->left.rest : 0};
}

static ais_placed_row choose_row(ais_voice *voice, const ais_score_rules *rules,
                                 const ais_voice *leader)
{
    if (settings_of(voice, rules)->form == AIS_FORM_COMPLEMENT && leader != voice) {
        return ais_complement_of(leader->placed);
    }
    const ais_row_id id = ais_catalog_form(voice->step.row, choose_form(voice, rules));
    return ais_placed_make(id, choose_first_pitch(voice, rules, voice->step.pitch));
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
    voice->placed = choose_row(voice, rules, leader);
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
    await_attack(voice, rules);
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
    const ais_voice_settings *settings = settings_of(voice, rules);
    const bool is_scattered = settings->register_kind == AIS_REGISTER_SCATTERED;
    return ais_register_key(settings, &voice->row, place, voice->last_key,
                            is_scattered ? draw(voice, rules, AIS_CONCERN_REGISTER, place) : 0);
}

void ais_voice_sustain(const ais_voice *voice, const ais_score_rules *rules, int64_t now)
{
    if (!rules->listener) {
        return;
    }
    const ais_voice_settings *settings = settings_of(voice, rules);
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
    const ais_voice_settings *settings = settings_of(voice, rules);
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
    const ais_voice_settings *settings = settings_of(voice, rules);
    shape_attack(voice, rules);
    if (rules->shaper.attack_voices >> voice->index & 1) { // A held chord follows a moving range.
        ais_voice_sustain(voice, rules, now);
    }
    const ais_attack attack = next_attack(voice, settings);
    const ais_duration duration = take_duration(voice, rules, attack);
    ais_note note = {.written = voice->written, .length = duration.length};
    if (rules->listener) {
        const int64_t span = swing(voice, settings, voice->written + duration.length) - now;
        note.end = now + ais_max(span * ais_playable_gate(settings) / 100, SHORTEST_SOUND);
    }
    strike(voice, rules, attack, note, is_played(voice, rules, attack.place) ? AIS_ALL_PLACES : 0);
    voice->written += duration.length + duration.rest;
    if (voice->place < AIS_ROW_LENGTH) {
        await_attack(voice, rules);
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
        voice->written += settings_of(voice, rules)->rest;
        voice->phase = AIS_PHASE_ROW;
    }
}

bool ais_voice_is_at_last_attack(const ais_voice *voice, const ais_score_rules *rules)
{
    return voice->phase == AIS_PHASE_ATTACK &&
           voice->place + next_attack(voice, settings_of(voice, rules)).size == AIS_ROW_LENGTH;
}

int64_t ais_voice_row_end(const ais_voice *voice, const ais_score_rules *rules)
{
    const ais_voice_settings *settings = settings_of(voice, rules);
    ais_voice ahead = *voice;
    while (ahead.place < AIS_ROW_LENGTH) {
        const ais_attack attack = next_attack(&ahead, settings);
        const ais_duration duration = take_duration(&ahead, rules, attack);
        ahead.written += duration.length + duration.rest;
        ahead.place += attack.size;
        if (ahead.place < AIS_ROW_LENGTH) {
            await_attack(&ahead, rules);
        }
    }
    return ahead.written + settings->rest;
}

void ais_voice_play_cadence(ais_voice *voice, const ais_score_rules *rules, int64_t now,
                            int64_t length)
{
    const ais_voice_settings *settings = settings_of(voice, rules);
    const ais_note note = {.written = now, .length = length, .end = now + length};
    if (voice->place < AIS_ROW_LENGTH) {
        shape_attack(voice, rules);
        strike(voice, rules, next_attack(voice, settings), note, 0);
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
/// keys leave a trace.
static void skip_even_notes(ais_voice *voice, const ais_score_rules *rules, int64_t limit,
                            uint32_t end)
{
    const int64_t step = settings_of(voice, rules)->step;
    for (; voice->place + 1 < end && voice->written + step < limit; voice->place++) {
        voice->last_key = key_at(voice, rules, voice->place);
        voice->written += step;
        voice->n_attacks++;
    }
}

static bool is_even_melody(const ais_voice *voice, const ais_score_rules *rules)
{
    const ais_voice_settings *settings = settings_of(voice, rules);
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
    strike(voice, rules, next_attack(voice, settings_of(voice, rules)), note, AIS_ALL_PLACES);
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
