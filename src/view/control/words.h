// What the controls and their choices do, in a musician's words.
#pragma once

#include "base/error.h"
#include "base/text.h"
#include "piece/params.h"

/// A sentence or two that need no theory. The string is static.
const char *ais_control_help(const ais_param *param);

/// Adds what one item of a parameter's menu does to the music.
void ais_choice_explain(ais_text *text, const ais_param *param, int32_t value);

/// Makes an error about a typed value call the parameter by its label, and not by its key.
void ais_error_name_control(ais_error *err, const ais_param *param);
