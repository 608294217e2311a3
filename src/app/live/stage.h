// A performance under way: the engine with its audio, MIDI and OSC connections, its pieces, its
// rig and its recorder. Both `play` and the window steer one; it reads no keys and prints nothing.
//
// The music runs on threads of its own. Call everything here from one thread. A process has one
// stage at a time, since the drivers are global.
#pragma once

#include "app/live/processor.h"
#include "app/live/watch.h"
#include "app/rig/keeper.h"

/// The options that ais_stage_open reads, for a command's `.options`.
// clang-format off
#define AIS_STAGE_OPTIONS \
    {"audio-out", 0, "NAME", NULL, \
     "The audio device, by any part of its name, or none. The system's if not given."}, \
    {"soundfont", 0, "FILE", NULL, \
     "Play each voice's program from a SoundFont, or with 'system', from the installed one."}, \
    {"midi-out", 0, "NAME", NULL, "The MIDI port to play into, by any part of its name."}, \
    {"midi-in", 0, "NAME", NULL, "A MIDI port to be controlled from. Give up to 8."}, \
    {"virtual-midi", 0, NULL, NULL, \
     "Make a MIDI input and output named aiswalk, for a DAW to connect to."}, \
    {"osc", 0, "[HOST:]PORT", NULL, \
     "Take OSC on a UDP port: on loopback, or with 0.0.0.0 as the host, from the network."}, \
    {"osc-out", 0, "[HOST:]PORT", NULL, "Send each row and note as OSC."}, \
    {"osc-feedback", 0, "[HOST:]PORT", NULL, \
     "Send each value that changes as OSC, to keep a control surface in step."}, \
    {"record", 0, "NAME", NULL, \
     "Keep the performance as NAME.take, NAME.mid and NAME.wav. Nothing is overwritten."}, \
    {"watch", 0, NULL, NULL, "Apply the preset file whenever it is saved."}, \
    {"stopped", 0, NULL, NULL, "Wait for the play action."}, \
    {"from", 0, "PLACE", NULL, "Start at a place: 'bar 17', 'row 9', 1:30 or a section's name."}, \
    {"latency", 0, "MS", NULL, \
     "The delay to ask of the device, from 1 to 1000; 20 if not given, or 10 with no audio."}, \
    {"block", 0, "FRAMES", NULL, \
     "The size of a block, from 16 to 8192. The driver's if not given."}, \
    {"rate", 0, "HZ", NULL, "The sample rate. The device's own if not given."}, \
    {"no-rig", 0, NULL, NULL, \
     "Neither read nor save the rig: your devices, sync, quantize, mappings and window size."}, \
    {"verbose", 'v', NULL, NULL, "Show what the drivers print."}
// clang-format on

typedef struct ais_piece_watch {
    ais_watch files[3]; ///< Of the preset, the chain and the subset.
    bool is_edited;     ///< Since the stage opened.
} ais_piece_watch;

/// It never changes once the engine has it, and lasts as long as the stage.
typedef struct ais_running_order {
    ais_set_list list;
    uint32_t members[AIS_SET_PIECES_MAX]; ///< For each place, an index into the stage's `set`.
    const ais_preset *presets[AIS_SET_PIECES_MAX];
    struct ais_running_order *earlier;
} ais_running_order;

/// Its owner may read the fields, and use the calls of each part that are open to any thread.
typedef struct ais_stage {
    ais_piece_set set;
    uint32_t member;    ///< The index in `set`
    ais_piece *piece;   ///< of the piece that is playing.
    ais_preset opening; ///< What the engine was made from: the first piece, with the rig.
    ais_running_order *order;
    uint64_t cursor;    ///< In the engine's history.
    int64_t start_time; ///< A take is played unheard until this time.
    ais_rig_file *rig;
    ais_rig_keeper keeper;
    ais_soundfont *font;
    ais_processor processor;
    ais_audio_out *scanning; ///< Looks for devices while the stage opens, and then becomes `audio`.
    ais_audio_out *audio;
    struct ais_osc *osc;
    ais_notices notices;
    bool is_watching;
    ais_piece_watch watches[AIS_SET_PIECES_MAX];
    int64_t saved_at;
    ais_losses told; ///< What the notices have counted so far,
    int64_t told_at; ///< and when they last did.
} ais_stage;

typedef enum ais_stage_flag {
    /// For a window: it plays the demo if no preset is named, runs silently if there is no audio
    /// device, and can begin recording at any time.
    AIS_STAGE_HAS_WINDOW = 1,
} ais_stage_flag;

/// Loads the pieces and parameters in `args`, opens what its options or else the rig name, and
/// starts the music. Both must outlive the stage. Close the stage whatever the result.
ais_status ais_stage_open(ais_stage *stage, const ais_cli_args *args, ais_rig_file *rig,
                          uint32_t flags, ais_error *err);

/// Whether the music has ended and died away, with no piece of the set to come.
bool ais_stage_is_over(const ais_snapshot *now);

/// Fades the sound, delivers every note-off, completes the recording and prints the last notices,
/// in bounded time whatever the devices do. Returns false if a recording failed.
bool ais_stage_close(ais_stage *stage);

/// Does the chores: the set, the watched preset, the rig, `save`, and counting what was lost. Call
/// it ten or more times a second. The music does not depend on it.
void ais_stage_poll(ais_stage *stage);

/// Sends a line as a performer types it. A mistake becomes a notice.
void ais_stage_command(ais_stage *stage, const char *line);

/// As ais_engine_load, and the take holds the preset too. A failure becomes a notice.
void ais_stage_load(ais_stage *stage, const ais_preset *preset, ais_load how);

/// Call it often, after ais_suspension_catch. On Ctrl-Z it fades the sound, releases the notes,
/// restores the terminal and suspends the process. When that goes on, so does the music.
void ais_stage_suspend_if_asked(ais_stage *stage);
