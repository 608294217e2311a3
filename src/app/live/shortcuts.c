#include "app/live/shortcuts.h"

#include <stddef.h>

const ais_shortcut ais_shortcuts[] = {
    {" ", {"play-stop"}, "space", "play or stop"},
    {"0", {"rewind"}, NULL, "rewind"},
    {"[]", {"threshold -= 2", "threshold += 2"}, NULL, "threshold (or down, up)"},
    {"sS", {"strategy += 1", "strategy -= 1"}, NULL, "next, previous strategy"},
    {"-+", {"tempo -= 2", "tempo += 2"}, NULL, "tempo (or left, right)"},
    {"b", {"tap"}, NULL, "tap the beat"},
    {"n", {"next-row"}, NULL, "next row"},
    {"c", {"next-community"}, NULL, "next community"},
    {"h", {"hold"}, NULL, "hold this row"},
    {"l", {"lock"}, NULL, "lock the loop"},
    {"IR", {"apply-i", "apply-r"}, NULL, "invert, reverse"},
    {"MQ", {"apply-m", "apply-q"}, NULL, "multiply, rotate"},
    {"tT", {"apply-t -1", "apply-t 1"}, NULL, "transpose down, up"},
    {"oO", {"ops += 1", "ops -= 1"}, NULL, "operations that link"},
    {"dD", {"dwell -= 1", "dwell += 1"}, NULL, "dwell less, more"},
    {"<>", {"step -= 1", "step += 1"}, NULL, "shorter, longer steps"},
    {"vV", {"volume -= 1", "volume += 1"}, NULL, "softer, louder"},
    {"x", {"reseed"}, NULL, "reseed"},
    {"z", {"quantize += 1"}, NULL, "changes: now, beat, bar, row"},
    {"!", {"panic"}, NULL, "panic"},
    {"123456789", {NULL}, "1-9", "recall a scene"},
    {"w", {"save"}, NULL, "save as a preset"},
    {"g", {NULL}, NULL, "go to a row"},
    {"G", {NULL}, NULL, "travel to a row"},
    {":", {NULL}, NULL, "any command, as in :gate 50"},
    {"q", {NULL}, NULL, "quit"},
    {0},
};
