// The things that were done in a performance, and a list that packs each into a few bytes.
#pragma once

#include "piece/command.h"
#include "piece/preset.h"

typedef enum ais_cue_kind {
    AIS_CUE_COMMAND,
    AIS_CUE_LOAD,  ///< A preset replaced the piece (AIS_LOAD_REPLACE).
    AIS_CUE_MERGE, ///< A preset was merged in (AIS_LOAD_MERGE).
    AIS_CUE_BEGIN, ///< A piece of the set list began from its top, and the rig stayed.
} ais_cue_kind;

/// In a journal, commands are as they were applied: waits for the beat, taps, mappings and
/// MIDI clock have become plain values and actions at exact times.
typedef struct ais_cue {
    int64_t time; ///< As ais_event.time.
    ais_cue_kind kind;
    uint32_t preset;         ///< In a journal, ais_engine_load's serial; in a script, an index.
    const ais_preset *piece; ///< In a journal, the piece that began. It never changes.
    ais_command command;
} ais_cue;

/// All zeros is empty.
typedef struct ais_cue_list {
    uint8_t *bytes;
    size_t size, capacity;
    size_t count;
    int64_t last_time; ///< Of the last cue, or 0.
} ais_cue_list;

/// A reader's place in a list. All zeros is its start.
typedef struct ais_cue_cursor {
    size_t offset;
    int64_t time; ///< Of the cue before.
} ais_cue_cursor;

/// Keeps a cue's time and kind, and its `command` or else its `preset`. Returns false when memory
/// runs out.
bool ais_cue_list_add(ais_cue_list *list, const ais_cue *cue);

/// Drops all but the first `count` cues.
void ais_cue_list_cut(ais_cue_list *list, size_t count);

/// Leaves the list empty.
void ais_cue_list_free(ais_cue_list *list);

/// Unpacks the cue at the cursor and moves past it. False at the end. Real-time safe.
bool ais_cue_list_next(const ais_cue_list *list, ais_cue_cursor *cursor, ais_cue *out);
