// The files of one recording. The take and the sound are written under their final names, and are
// whole after each flush, so that they outlive a crash. The MIDI file is written at the end.
#pragma once

#include "base/text.h"
#include "io/codec/sound_writer.h"
#include "io/format/midi_file.h"

/// All zeros is no recording.
typedef struct ais_recording {
    char *name;
    char *take_path, *sound_path;
    FILE *take, *sound_stream;
    ais_sound_writer *sound;
    uint32_t n_sound_files;
    ais_safe_file midi_file;
    ais_midi_writer *midi;
    size_t n_take_bytes; ///< Of the take's text that the file holds.
} ais_recording;

/// Takes the first of NAME, NAME-2, NAME-3 and so on that no file has. An extension of one of the
/// three files is dropped from `name`, and a folder gets "aiswalk-take". Close it whatever the
/// result.
ais_status ais_recording_open(ais_recording *recording, const char *name, const ais_preset *preset,
                              bool has_take, ais_error *err);

/// Goes on in a new sound file: NAME.wav, and then NAME-part2.wav and so on.
ais_status ais_recording_begin_sound(ais_recording *recording, uint32_t rate_hz, ais_error *err);

/// Adds what is new in `text`, and until there is more, ends the take with the span that has been
/// recorded. A NULL `text` leaves the take alone.
ais_status ais_recording_flush(ais_recording *recording, const ais_text *text, int64_t from,
                               int64_t to, ais_error *err);

/// Closes the take as it was last flushed. The other files go on.
ais_status ais_recording_end_take(ais_recording *recording, ais_error *err);

/// Completes and releases all that it can, and reports the first failure.
ais_status ais_recording_close(ais_recording *recording, ais_error *err);
