// Parameter values as text, both ways. docs/presets.md lists every notation.
#pragma once

#include "base/lists.h"
#include "base/text.h"
#include "piece/params.h"
#include "row/read.h"

#include <aiswalk/link.h>

/// Returned by value, so that a call can stand among the arguments of printf.
typedef struct ais_value_text {
    char text[48];
} ais_value_text;

/// Reads a value of any type but a list or text. A failure names the key and what would work.
/// `note` may be NULL.
ais_status ais_value_read(const ais_param *param, const char *text, int32_t *value,
                          ais_read_note *note, ais_error *err);

/// A value that the parameter accepts, as text that reads back exactly: "-6.5", "1/8.", "C#4".
/// It is empty for a list, text or trigger. It never allocates.
ais_value_text ais_value_write(const ais_param *param, int32_t value);

/// The same for a display, with a short unit: "-6.5 dB", "80%", "2:30". This too reads back.
ais_value_text ais_value_show(const ais_param *param, int32_t value);

/// Adds what a parameter takes, for help and messages: "2 to 64", "jump or stay".
void ais_value_describe(ais_text *text, const ais_param *param);

/// "start", "edge", "swap", "op", "jump" or "repeat". The string is static.
const char *ais_link_name(ais_link link);

/// Reads a chain, a subset, a rhythm or accents into `items`, which holds `capacity`. "none" is
/// empty.
ais_status ais_list_read(const ais_param *param, const char *text, int32_t *items,
                         uint32_t capacity, uint32_t *count, ais_read_note *note, ais_error *err);

/// Adds a list on one line, as text that reads back exactly.
void ais_list_write(ais_text *text, const ais_param *param, ais_list list);

/// A list for a display: its first items, or "24 rows".
ais_value_text ais_list_show(const ais_param *param, ais_list list);
