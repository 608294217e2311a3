// Holds commands back until their beat, bar or row. Every function is real-time safe.
#pragma once

#include "piece/command.h"

enum {
    AIS_WAITING_MAX = 512 ///< More than there are values to change.
};

/// Where the music stands among its bars.
typedef struct ais_grid {
    int64_t position;
    int64_t bar_line; ///< The position of any bar line under the present meter.
    int64_t bar_ticks;
    ais_when quantize;  ///< The setting.
    bool is_playing;    ///< While stopped, nothing waits.
    bool is_seeking;    ///< During a locate, everything does.
    uint32_t n_locates; ///< When this changes, the moments that were waited for are gone.
} ais_grid;

typedef struct ais_waiting {
    int64_t position; ///< AIS_NEVER to wait for the next row.
    ais_command command;
} ais_waiting;

/// All zeros is empty.
typedef struct ais_quantizer {
    uint32_t n_early;   ///< Commands that were let go before their moment, to make room.
    uint32_t n_dropped; ///< Commands that found no room during a locate.
    uint32_t n_locates;
    uint32_t count;
    ais_waiting waiting[AIS_WAITING_MAX];
} ais_quantizer;

/// Takes a valid command. True if `*command` is to be carried out now: either its moment has come,
/// or it has been exchanged for the oldest that waited, to make room.
bool ais_quantizer_submit(ais_quantizer *quantizer, const ais_grid *grid, ais_command *command);

/// The first position that a command waits for, or AIS_NEVER.
int64_t ais_quantizer_due(ais_quantizer *quantizer, const ais_grid *grid);

/// Gives the oldest command whose moment has come, if there is one.
bool ais_quantizer_take(ais_quantizer *quantizer, const ais_grid *grid, bool is_row_due,
                        ais_command *command);

/// Drops the command at an index of `waiting`.
void ais_quantizer_drop(ais_quantizer *quantizer, uint32_t index);

/// Drops what a host or MIDI sent, when the host leaves the place that it was meant for.
void ais_quantizer_drop_sequenced(ais_quantizer *quantizer);

void ais_quantizer_copy(ais_quantizer *quantizer, const ais_quantizer *from);
