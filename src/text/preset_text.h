// Presets as text: what lies behind ais_preset_read, _set and _write. See docs/presets.md.
#pragma once

#include "base/text.h"
#include "piece/preset.h"
#include "row/read.h"
#include "text/outline.h"
#include "text/warnings.h"

enum {
    AIS_PRESET_FORMAT = 1,
    AIS_PRESET_TEXT_LIMIT = 4 * 1024 * 1024 ///< Bytes in a preset.
};

/// The comment that ends a line which is meant as it stands, and so is not warned of or refused.
#define AIS_INTENDED_MARK "# intended"

// No reader runs ais_preset_check: a flag may yet mend a contradiction, and whatever state was
// saved can be restored. `warnings`, `outline` and `note` may be NULL.

/// As ais_preset_read, and adds every warning.
ais_status ais_preset_read_noting(ais_preset *preset, const char *bytes, size_t size,
                                  const char *name, ais_warnings *warnings, ais_error *err);

/// As ais_preset_read, and adds to `outline`, which the caller frees whatever the result. It warns
/// only of how values are typed, and leaves the rest to text/review.h.
ais_status ais_preset_read_outline(ais_preset *preset, const char *bytes, size_t size,
                                   const char *name, ais_outline *outline, ais_warnings *warnings,
                                   ais_error *err);

/// As ais_preset_set. An empty `note` gets whatever the user should hear.
ais_status ais_preset_set_noting(ais_preset *preset, const char *key, const char *value,
                                 ais_read_note *note, ais_error *err);

/// As ais_preset_write, but changes only those lines of `original`, the bytes of a preset file,
/// that must change. It is UTF-8, with the original's line ends. If that does not read back as
/// `preset`, or there is no original, it is what ais_preset_write gives.
char *ais_preset_rewrite(const ais_preset *preset, const char *original, size_t size);

/// An entry's value is a parameter's value or one of these, which no parameter takes.
enum {
    AIS_VALUE_KEEP = INT32_MIN, ///< Written as "keep". Above it, each id of a curve has a place.
    AIS_VALUE_LAST_CURVE = AIS_VALUE_KEEP + AIS_LISTS_MAX,
};

/// The value of the entry that says what a layer has in a slot.
static inline int32_t ais_entry_value(const ais_layer *layer, uint32_t slot)
{
    return layer->curves[slot] ? AIS_VALUE_KEEP + layer->curves[slot]
                               : ais_settings_get(&layer->values, slot);
}

/// The id of an entry's curve, or 0.
static inline int32_t ais_entry_curve(int32_t value)
{
    return value <= AIS_VALUE_LAST_CURVE ? value - AIS_VALUE_KEEP : 0;
}

/// Adds the value of an entry. A long chain begins with a line end, and goes on over more lines.
void ais_entry_write_value(ais_text *text, const ais_lists *lists, const ais_param *param,
                           int32_t value);

/// Adds rows as whole indented lines.
void ais_chain_write_lines(ais_text *text, const ais_param *param, ais_list chain);

/// "bar", "beat" or "none".
const char *ais_section_wait_name(const ais_section *section);

/// Reads a line of a [midi] block from its two sides, such as "cc 74" and "threshold 10 to 40".
ais_status ais_mapping_read(const char *source, const char *target, ais_mapping *mapping,
                            ais_error *err);

/// Adds a mapping as a line of a [midi] block, with no line end: "cc 74 = threshold 10 to 40".
void ais_mapping_write(ais_text *text, const ais_mapping *mapping);

typedef struct ais_mapping_text {
    char text[256];
} ais_mapping_text;

/// That line alone. Two mappings are the same if their lines are, whatever unused fields hold.
ais_mapping_text ais_mapping_line(const ais_mapping *mapping);
