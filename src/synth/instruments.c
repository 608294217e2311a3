#include "synth/instruments.h"

const char *const ais_instrument_names[AIS_INSTRUMENT_COUNT] = {
#define AIS_INSTRUMENT(id, instrument) [id] = (instrument).name,
#include "synth/instruments.def"
#undef AIS_INSTRUMENT
};

const ais_instrument *const ais_instruments[AIS_INSTRUMENT_COUNT] = {
#define AIS_INSTRUMENT(id, instrument) [id] = &(instrument),
#include "synth/instruments.def"
#undef AIS_INSTRUMENT
};

int32_t ais_patch_nearest_program(const ais_patch *patch)
{
    const int place = (patch->character >= 25) + (patch->character > 75);
    const int32_t program = ais_instruments[patch->instrument]->programs[place];
    return program > 0 ? program : 1;
}
