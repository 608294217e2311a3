// A change or an action. Keys, MIDI, OSC, the window and plugin hosts all come down to these.
#pragma once

#include "piece/curve.h"

/// The rest of a longer list of rows follows in commands of its ais_param_appender.
enum {
    AIS_COMMAND_ITEMS = AIS_PATTERN_MAX
};

typedef enum ais_sender {
    AIS_FROM_PERFORMER, ///< By the window, the terminal, OSC or a program.
    AIS_FROM_HOST,      ///< By a plugin's port.
    AIS_FROM_MIDI,
} ais_sender;

typedef struct ais_command {
    uint16_t param;   ///< An ais_param_id. Text cannot be sent.
    uint8_t voice;    ///< From 0, or AIS_ALL_VOICES.
    uint8_t when;     ///< An ais_when.
    uint8_t sender;   ///< An ais_sender.
    bool is_turn;     ///< `value` counts stops from the present value (see ais_knob_turn).
    bool skips_later; ///< The turn keeps to the sweep, as one in a take does.
    bool is_curve; ///< `items` holds a packed curve. That of `scene` is a morph to its one point.
    int32_t value; ///< For a list or curve, the number of items.
    int32_t items[AIS_COMMAND_ITEMS];
} ais_command;

/// A command that takes effect as `quantize` says.
ais_command ais_command_make(ais_param_id id, uint32_t voice, int32_t value);

/// A command that starts a curve, in the same way.
ais_command ais_command_make_curve(ais_param_id id, uint32_t voice, const ais_curve *curve);

/// Gives the curve that a command holds, if it holds one.
bool ais_command_get_curve(const ais_command *command, ais_curve *curve);

bool ais_command_is_valid(const ais_command *command);
