#include "score/chord.h"

#include "score/dynamics.h"
#include "score/playable.h"
#include "score/register.h"

uint32_t ais_chord_voice(const ais_voice *voice, const ais_score_rules *rules, ais_note note,
                         uint32_t places, const uint8_t *keys, ais_note *chord)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    const uint32_t most = ais_playable_most(settings);
    uint8_t held[AIS_ROW_LENGTH];
    uint8_t sounding[AIS_ROW_LENGTH];
    uint32_t count = 0;
    for (uint32_t place = 0; places >> place && count < most; place++) {
        if (places >> place & 1) {
            held[count] = (uint8_t)place;
            sounding[count++] = ais_register_transpose(keys[place], rules->settings->transpose);
        }
    }
    ais_playable_fit(settings, sounding, count);
    uint32_t voiced = 0;
    for (uint32_t i = 0; i < count; i++) {
        ais_note *own = &chord[held[i]];
        *own = note;
        own->voice = (uint8_t)voice->index;
        own->place = held[i];
        own->key = sounding[i];
        if (note.velocity == 0) {
            const uint8_t velocity = ais_dynamics_velocity(
                settings, rules, &voice->step, voice->row.pitch[held[i]], voice->n_attacks);
            own->velocity = ais_playable_velocity(settings, velocity);
        }
        voiced |= 1U << held[i];
    }
    return voiced;
}
