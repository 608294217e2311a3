// What a view asks of the program around it. Every call comes on the window's thread.
#pragma once

#include "engine/engine.h"
#include "text/warnings.h"
#include "view/editor/renderer.h"
#include "view/editor/store.h"
#include "view/message/print.h"

/// Receives one entry of a folder.
typedef void ais_view_visit(void *context, const char *name, bool is_folder);

typedef enum ais_view_entry {
    AIS_VIEW_ABSENT,
    AIS_VIEW_FILE,
    AIS_VIEW_FOLDER
} ais_view_entry;

/// What the last saving of a preset did.
typedef struct ais_view_saved {
    uint64_t hash; ///< Of the text written. A file that still holds it needs no backup.
    char backup[AIS_VIEW_PATH_SIZE]; ///< The name given to the earlier file, or empty.
} ais_view_saved;

/// The file system. disk/view_files.h has the one that the app and the plugin share.
typedef struct ais_view_files {
    /// Makes `path` absolute and plain. "~" is the home folder, and "" the folder to start in.
    void (*resolve)(const char *path, char out[AIS_VIEW_PATH_SIZE]);
    ais_view_entry (*probe)(const char *path);
    ais_status (*list)(const char *folder, ais_view_visit *visit, void *context, ais_error *err);
    ais_status (*read_preset)(const char *path, ais_preset *preset, ais_warnings *warnings,
                              ais_error *err);
    /// Keeps the comments of `source`, the file that the piece came from, which may be empty.
    ais_status (*write_preset)(const char *path, const char *source, const ais_preset *preset,
                               ais_view_saved *saved, ais_error *err);
    /// The events start at time 0, and every note ends. The preset gives the names.
    ais_status (*write_midi)(const char *path, const ais_preset *preset, const ais_event *events,
                             size_t n_events, ais_error *err);
    /// The same into the user's music folder, as `name` or, if that is taken, with a number added.
    /// It replaces nothing, and gives the whole path.
    ais_status (*write_new_midi)(const char *name, const ais_preset *preset,
                                 const ais_event *events, size_t n_events,
                                 char path[AIS_VIEW_PATH_SIZE], ais_error *err);
    /// Gives the piece as the take begins.
    ais_status (*read_take)(const char *path, ais_preset *preset, ais_error *err);
    const ais_view_renderer *renderer;
    const ais_view_store *store; ///< NULL to keep nothing between runs.
} ais_view_files;

typedef enum ais_view_port {
    AIS_VIEW_AUDIO_OUT,
    AIS_VIEW_MIDI_OUT,
    AIS_VIEW_MIDI_IN,
    AIS_VIEW_PORT_COUNT
} ais_view_port;

/// Devices and recording, which only the app has. Strings last until the next call.
typedef struct ais_view_devices {
    /// The name of the device at `index`, or NULL after the last.
    const char *(*device)(void *user, ais_view_port port, uint32_t index);
    /// The device in use, or NULL for none.
    const char *(*chosen)(void *user, ais_view_port port);
    /// `name` is NULL for none. The host reports the outcome of these two with ais_view_tell.
    void (*choose)(void *user, ais_view_port port, const char *name);
    void (*rescan)(void *user);
    /// Starts recording, or ends it; either way the host says where with ais_view_tell.
    ais_status (*record)(void *user, bool is_on, ais_error *err);
    bool (*is_recording)(void *user);
} ais_view_devices;

/// The set list, latency and SoundFont, which only the app has. Places count from 0.
typedef struct ais_view_stage {
    /// NULL after the last piece. A lone piece is a set of one.
    const char *(*piece_title)(void *user, uint32_t place);
    /// `name` is the whole path of a preset or a set list, or else a bundled piece's name.
    ais_status (*add_piece)(void *user, const char *name, ais_error *err);
    void (*swap_pieces)(void *user, uint32_t place, uint32_t other);
    ais_status (*remove_piece)(void *user, uint32_t place, ais_error *err);
    ais_status (*save_set)(void *user, const char *path, ais_error *err);
    /// What the device gives, which may not be what was asked of it.
    double (*latency_ms)(void *user);
    void (*set_latency)(void *user, int32_t wanted_ms);
    /// A path, or NULL for the built-in instruments. The second also takes "system".
    const char *(*soundfont)(void *user);
    ais_status (*set_soundfont)(void *user, const char *name, ais_error *err);
    const struct ais_font_calls *font_calls; ///< For exports.
} ais_view_stage;

typedef struct ais_view_host {
    /// Outlives the view, which only reads it: snapshots, history, the preset and forks.
    ais_engine *engine;
    void *user;
    const ais_view_files *files;
    const ais_view_devices *devices; ///< NULL in a plugin, where the host also owns the transport.

    // Each of these may be NULL.

    /// Stands in for ais_engine_send.
    ais_status (*send)(void *user, const ais_command *command);
    /// Brackets the commands of one drag, click or key press that sets a parameter.
    void (*gesture)(void *user, ais_param_id param, uint32_t voice, bool is_begin);
    /// Stands in for ais_engine_load.
    void (*load)(void *user, const ais_preset *preset, ais_load how);
    /// Puts text on the clipboard.
    void (*copy)(void *user, const char *text);
    const ais_view_stage *stage;
    /// Takes what came from the rig's file out of a piece that is about to be saved. `source` is
    /// the piece's own file, or empty.
    void (*strip_rig)(void *user, ais_preset *preset, const char *source);
    /// Keeps the first hint away for good. Without it there is no hint.
    ais_status (*dismiss_hint)(ais_error *err);
} ais_view_host;
