#include "score/form.h"

#include "score/chance.h"
#include "score/complement.h"

enum {
    FIFTH = 7
};

static uint32_t choose_form(const ais_voice *voice, const ais_score_rules *rules)
{
    const int32_t form = ais_voice_settings_in(voice, rules)->form;
    switch (form) {
    case AIS_FORM_CYCLE:
        return ais_form_at((uint32_t)(voice->n_rows % AIS_FORM_COUNT));
    case AIS_FORM_RANDOM:
        return ais_voice_draw(voice, rules, AIS_CONCERN_FORM, 0) % AIS_FORM_COUNT;
    case AIS_FORM_COMPLEMENT: // Voice 1 has nothing to complete.
        return 0;
    default:
        return (uint32_t)form;
    }
}

static uint32_t choose_first_pitch(ais_voice *voice, const ais_score_rules *rules, uint32_t pitch)
{
    const ais_voice_settings *settings = ais_voice_settings_in(voice, rules);
    const uint32_t shift = (uint32_t)(settings->shift + 12) % 12;
    switch (settings->transposition) {
    case AIS_TRANSPOSITION_CYCLE:
        pitch += voice->turned;
        voice->turned = (voice->turned + (shift ? shift : FIFTH)) % 12;
        return pitch % 12;
    case AIS_TRANSPOSITION_RANDOM:
        return (uint32_t)(ais_voice_draw(voice, rules, AIS_CONCERN_TRANSPOSITION, 0) % 12);
    case AIS_TRANSPOSITION_CHAINED:
        return voice->n_rows > 0 ? voice->row.pitch[AIS_ROW_LENGTH - 1] : (pitch + shift) % 12;
    default:
        return (pitch + shift) % 12;
    }
}

ais_placed_row ais_form_choose(ais_voice *voice, const ais_score_rules *rules,
                               const ais_voice *leader)
{
    if (ais_voice_settings_in(voice, rules)->form == AIS_FORM_COMPLEMENT && leader != voice) {
        return ais_complement_of(leader->placed);
    }
    const ais_row_id id = ais_catalog_form(voice->step.row, choose_form(voice, rules));
    return ais_placed_make(id, choose_first_pitch(voice, rules, voice->step.pitch));
}
