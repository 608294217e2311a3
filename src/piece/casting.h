// What giving a voice to a player means for the voice's other settings. All is real-time safe.
#pragma once

#include "piece/params.h"

enum {
    AIS_CAST_PARAM_COUNT = 4
};

/// The parameters that follow the player, unless they are given.
extern const ais_param_id ais_cast_params[AIS_CAST_PARAM_COUNT];

static inline bool ais_param_casts(ais_param_id id)
{
    return id == AIS_PARAM_PLAYER || id == AIS_PARAM_HAND;
}

/// The value that a parameter has when it is not given: the player's, or else the default.
int32_t ais_cast_default(const ais_param *param, const ais_settings *settings, uint32_t voice);

/// The MIDI program that a voice is heard with, from 1, or 0. Pizzicato strings have their own.
int32_t ais_cast_program(const ais_voice_settings *voice);

/// The patch that a voice is heard with. Pizzicato is plucked.
ais_patch ais_cast_patch(const ais_settings *settings, uint32_t voice);
