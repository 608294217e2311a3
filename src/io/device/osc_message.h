// What one OSC message asks of one address.
#pragma once

#include "io/device/osc_address.h"
#include "text/command_text.h"

#include <lo/lo.h>

typedef enum ais_osc_request_kind {
    AIS_OSC_COMMANDS, ///< There are none for a button's release.
    AIS_OSC_QUERY,    ///< It asks for the value at its address.
    AIS_OSC_REFRESH,  ///< It asks for every value.
} ais_osc_request_kind;

/// A message's one argument, as far as is needed to know it again.
typedef struct ais_osc_argument {
    float number;       ///< NaN if the message has more or fewer arguments, and 0 for text.
    uint32_t text_hash; ///< 0 for a number.
} ais_osc_argument;

typedef struct ais_osc_request {
    ais_osc_request_kind kind;
    ais_osc_address address; ///< Its `key.param` is NULL if the address names no key.
    ais_osc_argument argument;
    bool may_be_echo; ///< False for a pattern, since we send none.
    uint64_t time;    ///< An OSC time tag; 1 means at once.
    ais_commands commands;
} ais_osc_request;

ais_osc_argument ais_osc_argument_of(lo_message message);

/// Whether a message has no value: no argument, an impulse, a nil, or the word "bang".
bool ais_osc_is_bang(lo_message message);

/// Whether a message is a lone 0 or false, perhaps with a moment such as "@bar".
bool ais_osc_is_zero(lo_message message);

/// Fills in all of a request but `may_be_echo` and `time`.
ais_status ais_osc_message_read(lo_message message, ais_osc_address address, ais_osc_request *out,
                                ais_error *err);
