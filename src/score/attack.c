#include "score/attack.h"

#include "row/pitch_set.h"
#include "score/playable.h"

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

ais_attack ais_attack_next(const ais_voice *voice, const ais_voice_settings *settings)
{
    if (voice->broken.n_left > 0) {
        return (ais_attack){&voice->row, voice->place, voice->broken.size};
    }
    ais_attack attack = next_chord(voice, settings);
    const uint32_t places = ((1U << attack.size) - 1) << attack.place;
    if (settings->player != AIS_NO_MUSICIAN &&
        ais_set_size(places & (uint32_t)settings->notes) > ais_playable_most(settings)) {
        attack.size = ais_playable_size(settings, attack.size);
    }
    return attack;
}

void ais_attack_await(ais_voice *voice, const ais_score_rules *rules)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    voice->phase = AIS_PHASE_ATTACK;
    if (voice->broken.n_left == 0) {
        voice->written +=
            ais_rhythm_wait(&voice->cursor, settings, rules->lists, next_chord(voice, settings));
    }
}

ais_duration ais_attack_take_duration(ais_voice *voice, const ais_score_rules *rules,
                                      ais_attack attack)
{
    struct ais_broken_chord *broken = &voice->broken;
    if (broken->n_left == 0) {
        const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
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

bool ais_voice_is_at_last_attack(const ais_voice *voice, const ais_score_rules *rules)
{
    return voice->phase == AIS_PHASE_ATTACK &&
           voice->place + ais_attack_next(voice, ais_voice_settings_in(voice, rules)).size ==
               AIS_ROW_LENGTH;
}

int64_t ais_voice_row_end(const ais_voice *voice, const ais_score_rules *rules)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    ais_voice ahead = *voice;
    while (ahead.place < AIS_ROW_LENGTH) {
        const ais_attack attack = ais_attack_next(&ahead, settings);
        const ais_duration duration = ais_attack_take_duration(&ahead, rules, attack);
        ahead.written += duration.length + duration.rest;
        ahead.place += attack.size;
        if (ahead.place < AIS_ROW_LENGTH) {
            ais_attack_await(&ahead, rules);
        }
    }
    return ahead.written + settings->rest;
}
