// Standard MIDI Files, type 1: a track for tempo, meter and markers, and one for each voice.
#pragma once

#include "engine/engine.h"
#include "io/format/safe_file.h"

enum {
    AIS_MIDI_TICKS_PER_BEAT = 960
};

/// Takes any number of events in constant memory.
typedef struct ais_midi_writer ais_midi_writer;

/// `file` is open, stays the caller's to commit, and outlives the writer. The preset gives the
/// names, and is copied. Returns NULL when memory runs out.
ais_midi_writer *ais_midi_writer_new(ais_safe_file *file, const ais_preset *preset);
void ais_midi_writer_free(ais_midi_writer *writer);

/// Takes the names of the sections that follow from another preset, which is copied.
void ais_midi_writer_set_preset(ais_midi_writer *writer, const ais_preset *preset);

/// Takes all the names that are yet to be written from a piece of a set, which is copied. Its
/// AIS_EVENT_PIECE then writes its title, unless that would be at time 0.
void ais_midi_writer_set_piece(ais_midi_writer *writer, const ais_preset *piece);

/// Events come in time order, and time 0 is the start of the file. A note-off that has no note-on
/// is passed over.
ais_status ais_midi_writer_add(ais_midi_writer *writer, const ais_event *event, ais_error *err);

/// Releases the notes still held at the time of the last event, and writes the file out.
ais_status ais_midi_writer_finish(ais_midi_writer *writer, ais_error *err);
