// Commands as a performer types them, both ways: on standard input, over OSC and in takes.
//
//   threshold 24        threshold = 24      voice2.mute on @bar     mute  (a bare toggle flips)
//   threshold += 2      tempo -= 0.5        strategy += 1           start (bare, it is play)
//   apply I             apply T 3           learn voice2.level      chain 12-0 12-1 12-2
//   threshold 48 over 8 bars                velocity p to f by place        scene 2 over 4 bars
//
// A turn of a number is in its own unit, and any other turn counts stops. No command names a file.
#pragma once

#include "base/text.h"
#include "piece/command.h"
#include "piece/preset.h"
#include "row/read.h"

enum {
    AIS_COMMAND_TEXT_LIMIT = 512 * 1024, ///< Bytes in a line.
    AIS_COMMANDS_MAX = AIS_CHAIN_MAX / AIS_COMMAND_ITEMS
};

/// What one line asks for: nothing if it is blank or a comment, and otherwise one command, or
/// several for a long list of rows, as `chain` and then `chain-add`. About 34 kB.
typedef struct ais_commands {
    uint32_t count;
    ais_command items[AIS_COMMANDS_MAX];
    ais_read_note note; ///< Empty, or something that the user should hear.
} ais_commands;

/// Reads one line of UTF-8. Every command that it gives is valid. It allocates.
ais_status ais_commands_read(const char *line, ais_commands *out, ais_error *err);

/// Sends each in turn, and stops at the first that is refused. [any-thread]
ais_status ais_commands_send(const ais_commands *commands, ais_engine *engine, ais_error *err);

/// Adds a valid command, with no line end, as text that reads back as that one command.
void ais_command_write(ais_text *text, const ais_command *command);
