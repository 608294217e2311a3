#include "piece/casting.h"

#include "score/musicians.h"

/// General MIDI's, from 1.
enum {
    PROGRAM_VIOLIN = 41,
    PROGRAM_TREMOLO_STRINGS = 45,
    PROGRAM_PIZZICATO = 46,
    PROGRAM_FIRST_ENSEMBLE = 49,
    PROGRAM_LAST_ENSEMBLE = 52,
};

const ais_param_id ais_cast_params[AIS_CAST_PARAM_COUNT] = {
    AIS_PARAM_LOW, AIS_PARAM_HIGH, AIS_PARAM_PROGRAM, AIS_PARAM_INSTRUMENT};

static const ais_instrument_id instruments[] = {
#define AIS_MUSICIAN(key, instrument, ...) AIS_INSTRUMENT_##instrument,
#include "score/musicians.def"
};

static ais_key_range range_of(const ais_musician *musician, int32_t hand)
{
    ais_key_range range = musician->usual;
    if (hand != AIS_HAND_BOTH && musician->clefs[0] == AIS_CLEF_GRAND) {
        const int32_t middle = (range.low + range.high) / 2;
        range = hand == AIS_HAND_LEFT ? (ais_key_range){range.low, middle - 1}
                                      : (ais_key_range){middle, range.high};
    }
    return range;
}

int32_t ais_cast_default(const ais_param *param, const ais_settings *settings, uint32_t voice)
{
    const ais_voice_settings *own = &settings->score.voices[voice];
    const ais_musician *musician = ais_musician_of(own->player);
    if (!musician) {
        return ais_param_default(param, voice);
    }
    switch (ais_param_id_of(param)) {
    case AIS_PARAM_LOW:
        return range_of(musician, own->hand).low;
    case AIS_PARAM_HIGH:
        return range_of(musician, own->hand).high;
    case AIS_PARAM_PROGRAM:
        return musician->program;
    case AIS_PARAM_INSTRUMENT:
        return (int32_t)instruments[own->player - 1];
    default:
        return ais_param_default(param, voice);
    }
}

int32_t ais_cast_program(const ais_voice_settings *voice)
{
    const int32_t program = voice->program;
    const bool is_bowed = (program >= PROGRAM_VIOLIN && program <= PROGRAM_TREMOLO_STRINGS) ||
                          (program >= PROGRAM_FIRST_ENSEMBLE && program <= PROGRAM_LAST_ENSEMBLE);
    return is_bowed && voice->articulation == AIS_ARTICULATION_PIZZICATO ? PROGRAM_PIZZICATO
                                                                         : program;
}

ais_patch ais_cast_patch(const ais_settings *settings, uint32_t voice)
{
    ais_patch patch = settings->patches[voice];
    if (settings->score.voices[voice].articulation == AIS_ARTICULATION_PIZZICATO) {
        patch.instrument = AIS_INSTRUMENT_PLUCK;
    }
    return patch;
}
