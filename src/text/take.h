// A take: a performance as text, holding its presets and every timed change. See docs/recording.md.
#pragma once

#include "base/text.h"
#include "piece/script.h"

enum {
    AIS_TAKE_FORMAT = 1,
    AIS_TAKE_TEXT_LIMIT = 128 * 1024 * 1024,
    AIS_TAKE_CUES_MAX = 2000000,
    AIS_TAKE_PRESETS_MAX = 1000,
    AIS_TAKE_BEATS_MAX = 1200000,
};

/// All zeros is an empty take.
typedef struct ais_take {
    ais_script script;
    ais_preset *presets[AIS_TAKE_PRESETS_MAX]; ///< The performance starts from the first.
    uint32_t n_presets;
    bool is_recorded;      ///< It says when recording was asked for,
    int64_t recorded_from; ///< which is this time.
} ais_take;

/// Whether decoded text is a take, as opposed to a preset.
bool ais_take_is_in(const char *text);

/// Reads decoded text, and overwrites it. A last line that was cut short is left out. Free the take
/// whatever the result.
ais_status ais_take_read(ais_take *take, char *text, const char *name, ais_error *err);
void ais_take_free(ais_take *take);

/// Reads a take a part at a time, so that its text need not be in memory all at once.
typedef struct ais_take_reader ais_take_reader;

/// `name` is for errors, and must outlive it. Returns NULL when memory runs out.
ais_take_reader *ais_take_reader_new(ais_take *take, const char *name);
void ais_take_reader_free(ais_take_reader *reader);

/// Reads and overwrites the whole lines of `*text`, and moves it on to what follows them.
ais_status ais_take_reader_add(ais_take_reader *reader, char **text, ais_error *err);

/// Ends the take. `rest` is what followed the last whole line.
ais_status ais_take_reader_end(ais_take_reader *reader, char *rest, ais_error *err);

/// Adds the opening lines and the first preset, which is given as its text.
void ais_take_write_head(ais_text *text, const char *preset);

/// Adds the last lines: when recording was asked for, and when it ended.
void ais_take_write_end(ais_text *text, int64_t recorded_from, int64_t end);

/// Adds a cue. `preset` is the text of the preset that it loads, if it does. For a piece that
/// begins again it is NULL, and the cue gives its index among the take's presets.
void ais_take_write_cue(ais_text *text, const ais_cue *cue, const char *preset);
