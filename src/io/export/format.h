// The kinds of file that a performance can be written as. Each is one entry in formats.c.
#pragma once

#include "base/text.h"
#include "engine/engine.h"
#include "io/codec/sound_format.h"
#include "io/export/excerpt.h"
#include "io/format/safe_file.h"

/// A block as one engine played it. Writers get every block from the top, and keep the excerpt.
typedef struct ais_block_played {
    const float *left, *right; ///< NULL if only the notes were played.
    uint32_t n_frames;
    const ais_event *events;
    const ais_manner *manners; ///< Of the note-ons, by their index among the events.
    uint32_t n_events;
    const ais_preset *const *presets; ///< A take's, for AIS_EVENT_PRESET and AIS_EVENT_PIECE.
} ais_block_played;

/// What a writer is given. All of it outlives the writer.
typedef struct ais_export_setup {
    ais_safe_file *file; ///< Open, and the caller's to close.
    const ais_preset *preset;
    ais_sound_format sound; ///< Only for sound.
    ais_excerpt excerpt;
    ais_error *warning; ///< Starts empty. It is for what the user should know of a finished file.
} ais_export_setup;

/// Turns blocks into the bytes of a file. `state` is `state_size` bytes, which start as zeros.
typedef struct ais_export_writer {
    size_t state_size;
    ais_status (*begin)(void *state, const ais_export_setup *setup, ais_error *err);
    ais_status (*add)(void *state, const ais_block_played *block, ais_error *err);
    ais_status (*finish)(void *state, const ais_export_setup *setup, ais_error *err);
    void (*release)(void *state); ///< Called once after `begin`, whatever has failed.
} ais_export_writer;

enum {
    AIS_EXPORT_EXTENSIONS_MAX = 2
};

typedef struct ais_export_format {
    const char *name;
    const char *extensions[AIS_EXPORT_EXTENSIONS_MAX]; ///< Help and errors show the first.
    const ais_export_writer *writer;
    const ais_sound_codec *codec; ///< NULL for a format that holds notes, and no sound.
} ais_export_format;

/// A released entry keeps its place, name and extensions; a new one goes at the end.
extern const ais_export_format ais_export_formats[];
extern const size_t ais_export_format_count;

/// The format that a file's extension stands for, or NULL with an error that lists them.
const ais_export_format *ais_export_format_of(const char *path, ais_error *err);

/// Adds each format's usual extension, as in ".wav, .flac or .mid".
void ais_export_list_extensions(ais_text *text);
