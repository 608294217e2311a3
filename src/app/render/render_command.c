// The render command. Its files appear together, once all are whole, or not at all.
#include "app/cli/output.h"
#include "app/piece/load.h"
#include "app/render/commands.h"
#include "base/words.h"
#include "io/export/export.h"
#include "io/format/path.h"
#include "os/signals.h"
#include "os/terminal.h"

#include <stdlib.h>

enum {
    OUTPUTS_MAX = 16,
    N_SOURCES = 1 + AIS_VOICE_COUNT,
    BLOCK_FRAMES = 2048,
    SURVEY_FRAMES = 640, ///< At the lowest rate, the densest music fits its events in this.
    LONGEST_SECONDS = 48 * 3600,
    LONGEST_TAIL_SECONDS = 120,
};

typedef struct target {
    char *path; ///< Its own.
    const ais_export_format *format;
    uint32_t source; ///< 0 for the whole piece, or a voice, from 1, for a stem.
    ais_export file;
} target;

typedef struct render {
    ais_piece piece;
    ais_sound_format format;
    uint64_t seconds; ///< Of music, rounded up.
    uint32_t voices;  ///< A bit for each that plays a note.
    bool has_sound;
    uint32_t n_targets;
    target targets[OUTPUTS_MAX * N_SOURCES];
    ais_engine *engines[N_SOURCES];
    float left[BLOCK_FRAMES], right[BLOCK_FRAMES];
} render;

static ais_engine *new_engine(const render *job, uint32_t rate_hz, uint32_t source, ais_error *err)
{
    const ais_engine_options options = {
        .rate_hz = rate_hz,
        .is_offline = true,
        .silent_voices = source > 0 ? ~(1U << (source - 1)) : 0,
        .script = job->piece.take ? &job->piece.take->script : NULL,
    };
    return ais_engine_new_with(job->piece.preset, &options, err);
}

/// Plays the notes alone, which is quick, to learn the length and the voices.
static ais_status survey(render *job, ais_error *err)
{
    ais_engine *engine = new_engine(job, AIS_RATE_MIN, 0, err);
    if (!engine) {
        return AIS_ERR_MEMORY;
    }
    uint64_t n_frames = 0;
    while (!ais_engine_is_done(engine) && n_frames / AIS_RATE_MIN <= LONGEST_SECONDS) {
        const uint32_t n_events = ais_engine_process(engine, NULL, NULL, SURVEY_FRAMES);
        for (const ais_event *e = ais_engine_events(engine), *end = e + n_events; e < end; e++) {
            job->voices |= (uint32_t)(e->type == AIS_EVENT_NOTE_ON) << e->voice;
        }
        n_frames += SURVEY_FRAMES;
    }
    const bool ends = ais_engine_is_done(engine);
    ais_engine_free(engine);
    job->seconds = n_frames / AIS_RATE_MIN + 1;
    job->format.most_frames = (job->seconds + LONGEST_TAIL_SECONDS) * job->format.rate_hz;
    return ends ? AIS_OK
                : ais_error_set(err, AIS_ERR_INPUT,
                                "a render lasts at most %d hours; shorten the piece with --rows or "
                                "--duration",
                                LONGEST_SECONDS / 3600);
}

/// Takes over `path`, which may be NULL for lack of memory.
static ais_status add_target(render *job, char *path, const ais_export_format *format,
                             uint32_t source, ais_error *err)
{
    if (!path) {
        return ais_error_memory(err);
    }
    target *added = &job->targets[job->n_targets++];
    *added = (target){.path = path, .format = format, .source = source};
    job->has_sound |= format->codec != NULL;
    if (ais_piece_comes_from(&job->piece, path)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is what the piece is read from; write to another name", path);
    }
    for (const target *other = job->targets; other < added; other++) {
        if (ais_path_is_same(other->path, path)) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "%s is named twice; give each output a name of its own", path);
        }
    }
    return AIS_OK;
}

static ais_status add_output(render *job, const char *path, bool has_stems, ais_error *err)
{
    const ais_export_format *format = ais_export_format_of(path, err);
    if (!format) {
        return AIS_ERR_INPUT;
    }
    ais_status status = add_target(job, ais_path_format("%s", path), format, 0, err);
    if (!has_stems || !format->codec) {
        return status;
    }
    const char *extension = ais_path_extension(path);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT && status == AIS_OK; v++) {
        if (job->voices >> v & 1) {
            char *stem = ais_path_format("%.*s-voice%u%s", (int)(extension - path), path,
                                         (unsigned)v + 1, extension);
            status = add_target(job, stem, format, v + 1, err);
        }
    }
    return status;
}

static ais_status read_format(const ais_cli_args *args, ais_sound_format *format, ais_error *err)
{
    const char *bits = ais_cli_value(args, "bits");
    format->bits = 24;
    if (bits && !ais_word_is(bits, "24")) {
        format->bits = ais_word_is(bits, "16") ? 16 : 32;
    }
    format->rate_hz = 48000;
    return ais_cli_rate(args, &format->rate_hz, err);
}

static ais_status plan(render *job, const ais_cli_args *args, ais_error *err)
{
    if (!ais_cli_has(args, "output") || ais_cli_value_at(args, "output", OUTPUTS_MAX)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "render needs 1 to %d files to write, as in -o piece.wav -o piece.mid",
                             OUTPUTS_MAX);
    }
    const bool has_stems = ais_cli_has(args, "stems");
    ais_status status = read_format(args, &job->format, err);
    if (status != AIS_OK) {
        return status;
    }
    status =
        ais_piece_open(&job->piece, args, NULL, AIS_PIECE_MAY_BE_TAKE | AIS_PIECE_MUST_END, err);
    if (status != AIS_OK) {
        return status;
    }
    status = survey(job, err);
    const char *path = NULL;
    for (size_t i = 0; status == AIS_OK && (path = ais_cli_value_at(args, "output", i)); i++) {
        status = add_output(job, path, has_stems, err);
    }
    if (status == AIS_OK && has_stems && !job->has_sound) {
        return ais_error_set(err, AIS_ERR_INPUT, "--stems needs a sound file, as in -o piece.wav");
    }
    return status;
}

/// Plays a block of each source into its targets, and tells whether all have ended.
static ais_status play_block(render *job, uint32_t n_frames, bool *is_done, ais_error *err)
{
    ais_status status = AIS_OK;
    *is_done = true;
    for (uint32_t source = 0; source < N_SOURCES; source++) {
        ais_engine *engine = job->engines[source];
        if (!engine) {
            continue;
        }
        ais_block_played block = {.left = job->left,
                                  .right = job->right,
                                  .n_frames = n_frames,
                                  .events = ais_engine_events(engine),
                                  .presets =
                                      job->piece.take ? job->piece.take->script.presets : NULL};
        block.n_events =
            ais_engine_process(engine, job->has_sound ? job->left : NULL, job->right, n_frames);
        *is_done &= ais_engine_is_done(engine);
        for (uint32_t i = 0; i < job->n_targets && status == AIS_OK; i++) {
            if (job->targets[i].source == source) {
                status = ais_export_add(&job->targets[i].file, &block, err);
            }
        }
    }
    return status;
}

static ais_status play(render *job, ais_error *err)
{
    const uint32_t rate_hz = job->has_sound ? job->format.rate_hz : AIS_RATE_MIN;
    for (uint32_t i = 0; i < job->n_targets; i++) {
        ais_engine **engine = &job->engines[job->targets[i].source];
        if (!*engine && !(*engine = new_engine(job, rate_hz, job->targets[i].source, err))) {
            return AIS_ERR_MEMORY;
        }
    }
    const uint32_t most_frames = rate_hz / AIS_RATE_MIN * SURVEY_FRAMES;
    const uint32_t n_frames = most_frames < BLOCK_FRAMES ? most_frames : BLOCK_FRAMES;
    const bool shows_progress = ais_stderr_is_terminal() && job->seconds > 0;
    ais_status status = AIS_OK;
    bool is_done = false;
    for (uint64_t n = 0; status == AIS_OK && !is_done; n++) {
        if (shows_progress && n % 128 == 0) {
            const uint64_t percent = 100 * n * n_frames / rate_hz / job->seconds;
            fprintf(stderr, "%3d%%\r", percent < 99 ? (int)percent : 99);
        }
        status = ais_interrupt_has_come()
                     ? ais_error_set(err, AIS_ERR_IO, "interrupted; nothing was written")
                     : play_block(job, n_frames, &is_done, err);
    }
    fputs(shows_progress ? "    \r" : "", stderr);
    return status;
}

static ais_status write_files(render *job, ais_error *err)
{
    ais_status status = AIS_OK;
    target *const end = job->targets + job->n_targets;
    ais_interrupt_catch();
    for (target *t = job->targets; t < end && status == AIS_OK; t++) {
        status = ais_export_open(&t->file, t->format, t->path, job->piece.preset, job->format, err);
    }
    if (status != AIS_OK) {
        return status;
    }
    status = play(job, err);
    for (target *t = job->targets; t < end && status == AIS_OK; t++) {
        status = ais_export_finish(&t->file, err);
    }
    for (target *t = job->targets; t < end && status == AIS_OK; t++) {
        status = ais_export_commit(&t->file, err);
    }
    return status;
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    render *job = calloc(1, sizeof *job);
    if (!job) {
        return ais_error_memory(err);
    }
    ais_status status = plan(job, args, err);
    if (status == AIS_OK) {
        status = write_files(job, err);
    }
    for (uint32_t i = 0; i < job->n_targets; i++) {
        ais_export_close(&job->targets[i].file);
        free(job->targets[i].path);
    }
    for (uint32_t source = 0; source < N_SOURCES; source++) {
        ais_engine_free(job->engines[source]);
    }
    ais_piece_close(&job->piece);
    free(job);
    if (status != AIS_OK && ais_interrupt_has_come()) {
        ais_output_note("%s", err->message);
        ais_interrupt_pass_on();
    }
    return status;
}

static void describe(ais_text *text)
{
    ais_text_add(text, "Writes the music that play would make. The extension chooses the format: ");
    ais_export_list_extensions(text);
    ais_text_add(text, ". Sound runs on until its tail has died away. A piece that has no end of "
                       "its own gets 48 rows, unless --rows or --duration is given.");
}

const ais_cli_command ais_cli_render = {
    .name = "render",
    .summary = "Write a piece or a take as sound, MIDI or a score",
    .usage = "[PRESET | TAKE] -o FILE [-o FILE]... [--KEY VALUE]...",
    .describe = describe,
    .options =
        (const ais_cli_option[]){
            {"output", 'o', "FILE", NULL, "A file to write. Give as many as you like."},
            {"rate", 0, "HZ", NULL, "The sample rate, from 8000 to 192000; 48000 if not given."},
            {"bits", 0, "N", "16|24|32|float",
             "The depth: 16 is dithered, and 32 is floating point; 24 if not given."},
            {"stems", 0, NULL, NULL,
             "Beside each sound file, write one for each voice: piece-voice1.wav and so on."},
            {0},
        },
    .examples =
        (const ais_cli_example[]){
            {"aiswalk render demo -o demo.wav -o demo.mid", "The demo, as sound and MIDI."},
            {"aiswalk render canon -o canon.musicxml", "A score to open in MuseScore."},
            {"aiswalk render --strategy swap --duration 30 -o swaps.flac",
             "Half a minute of swaps."},
            {0},
        },
    .max_words = 1,
    .takes_parameters = true,
    .run = run,
};
