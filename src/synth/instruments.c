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
