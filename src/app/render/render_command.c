// The render command.
#include "app/cli/output.h"
#include "app/piece/excerpt_flags.h"
#include "app/render/batch.h"
#include "app/render/commands.h"
#include "app/render/seeds.h"
#include "base/words.h"
#include "io/export/render.h"
#include "io/format/path.h"
#include "os/signals.h"
#include "os/terminal.h"

#include <stdlib.h>

#define TAILS "ring|cut|wrap" // In the order of ais_tail.

typedef struct render {
    const ais_cli_args *args;
    ais_piece piece;
    ais_sound_format format;
    ais_soundfont *font; ///< NULL without --soundfont.
    ais_survey_request request;
    ais_seeds seeds; ///< None without --seeds.
    ais_survey surveys[AIS_SEEDS_MAX];
} render;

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

static ais_status check_flags(const ais_cli_args *args, ais_error *err)
{
    const bool has_seeds = ais_cli_has(args, "seeds");
    const bool needs_files = !has_seeds || ais_cli_has(args, "stems") ||
                             ais_cli_has(args, "tail") || ais_cli_has(args, "soundfont");
    if ((needs_files && !ais_cli_has(args, "output")) ||
        ais_cli_value_at(args, "output", AIS_OUTPUTS_MAX)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "render needs 1 to %d files to write, as in -o piece.wav -o piece.mid",
                             AIS_OUTPUTS_MAX);
    }
    if (!has_seeds && args->format != AIS_CLI_TEXT) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "--format is for the table of --seeds; a file's extension chooses its "
                             "format");
    }
    for (size_t i = 0; has_seeds && i < args->n_parameters; i++) {
        if (ais_word_is(args->parameters[i].key, "seed")) {
            return ais_error_set(err, AIS_ERR_INPUT, "give either --seed or --seeds");
        }
    }
    return AIS_OK;
}

static ais_status plan(render *job, ais_error *err)
{
    const ais_cli_args *args = job->args;
    const char *seeds = ais_cli_value(args, "seeds");
    if (check_flags(args, err) != AIS_OK || read_format(args, &job->format, err) != AIS_OK ||
        (seeds && ais_seeds_read(&job->seeds, seeds, err) != AIS_OK)) {
        return AIS_ERR_INPUT;
    }
    const ais_status status =
        ais_piece_open(&job->piece, args, NULL, AIS_PIECE_MAY_BE_TAKE | AIS_PIECE_MUST_END, err);
    if (status != AIS_OK) {
        return status;
    }
    if (seeds && job->piece.take) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is a take, which keeps its own seed; give --seeds a preset",
                             job->piece.name);
    }
    const ais_take *take = job->piece.take;
    const bool is_whole = ais_cli_has(args, "whole");
    if (is_whole && !take) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "--whole is for a take; a preset is rendered whole without it");
    }
    if (ais_excerpt_flags_read(&job->piece, &job->request, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    job->request.is_recorded = take && take->is_recorded;
    job->request.recorded_from = take && !is_whole ? take->recorded_from : 0;
    return AIS_OK;
}

static void choose_seed(const render *job, uint32_t index, ais_preset *preset)
{
    if (job->seeds.count > 0) {
        ais_layer_set(&preset->base, &ais_params[AIS_PARAM_SEED], 0, job->seeds.items[index]);
    }
}

static ais_status survey(render *job, uint32_t index, ais_error *err)
{
    choose_seed(job, index, job->piece.preset);
    const ais_status status = ais_survey_make(&job->surveys[index], &job->request, err);
    if (status != AIS_OK && job->seeds.count > 0) {
        ais_error_prefix(err, "seed %d: ", (int)job->seeds.items[index]);
    }
    const char *tail = ais_cli_value(job->args, "tail");
    job->surveys[index].excerpt.tail = tail ? (ais_tail)ais_word_find(tail, TAILS) : AIS_TAIL_RING;
    return status;
}

/// Returns NULL with an error. The caller frees it.
static char *name_file(const render *job, const char *name, uint32_t index, ais_error *err)
{
    if (job->seeds.count > 0) {
        return ais_seeds_name_file(name, job->seeds.items[index], err);
    }
    char *path = ais_path_format("%s", name);
    if (!path) {
        ais_error_memory(err);
    }
    return path;
}

static bool is_source(void *self, const char *path)
{
    return ais_piece_comes_from(&((const render *)self)->piece, path);
}

/// A flag that was given and means nothing without sound, or NULL.
static const char *flag_for_sound(const ais_render_order *order)
{
    if (order->has_stems) {
        return "stems";
    }
    if (order->font) {
        return "soundfont";
    }
    return order->survey->excerpt.tail != AIS_TAIL_RING ? "tail" : NULL;
}

static ais_status render_order(const ais_render_order *order, ais_error *err)
{
    bool has_sound = false;
    for (uint32_t i = 0; i < order->n_paths; i++) {
        const ais_export_format *format = ais_export_format_of(order->paths[i], err);
        if (!format) {
            return AIS_ERR_INPUT;
        }
        has_sound |= format->codec != NULL;
    }
    const char *flag = flag_for_sound(order);
    if (!has_sound && flag) {
        return ais_error_set(err, AIS_ERR_INPUT, "--%s needs a sound file, as in -o piece.wav",
                             flag);
    }
    return ais_render_files(order, err);
}

static ais_status write_seed(void *self, uint32_t index, ais_render_client client, ais_error *err)
{
    const render *job = self;
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return ais_error_memory(err);
    }
    *preset = *job->request.preset;
    choose_seed(job, index, preset);
    ais_survey_request request = job->request;
    request.preset = preset;
    ais_render_order order = {.request = &request,
                              .survey = &job->surveys[index],
                              .format = job->format,
                              .font = job->font,
                              .font_calls = &ais_fluid_font_calls,
                              .has_stems = ais_cli_has(job->args, "stems"),
                              .client = client};
    ais_status status = AIS_OK;
    const char *name = NULL;
    while (status == AIS_OK && (name = ais_cli_value_at(job->args, "output", order.n_paths))) {
        char *path = name_file(job, name, index, err);
        order.paths[order.n_paths++] = path;
        status = path ? AIS_OK : err->status;
    }
    if (status == AIS_OK) {
        status = render_order(&order, err);
    }
    for (uint32_t i = 0; i < order.n_paths; i++) {
        free(order.paths[i]);
    }
    ais_preset_free(preset);
    return status;
}

static ais_status write_files(render *job, uint32_t count, ais_error *err)
{
    const ais_batch batch = {.count = count,
                             .is_serial = job->font || ais_cli_has(job->args, "stems"),
                             .self = job,
                             .render = write_seed,
                             .is_source = is_source};
    uint32_t n_done = 0;
    const ais_status status = ais_batch_run(&batch, &n_done, err);
    if (status != AIS_OK && n_done > 0) {
        ais_error_prefix(
            err, "the seeds before %d are done; for that one: ", (int)job->seeds.items[n_done]);
    }
    return status;
}

static ais_status load_font(render *job, ais_error *err)
{
    const char *name = ais_cli_value(job->args, "soundfont");
    if (!name) {
        return AIS_OK;
    }
    ais_stderr_reserve(); // The libraries behind FluidSynth print as they please.
    job->font = ais_soundfont_load(name, err);
    return job->font ? AIS_OK : err->status;
}

/// Every seed is surveyed first, so that a place that one of them lacks leaves no files.
static ais_status render_all(render *job, ais_error *err)
{
    ais_status status = plan(job, err);
    const uint32_t count = job->seeds.count > 0 ? job->seeds.count : 1;
    for (uint32_t i = 0; i < count && status == AIS_OK; i++) {
        status = survey(job, i, err);
    }
    if (status == AIS_OK) {
        status = load_font(job, err);
    }
    if (status == AIS_OK && ais_cli_has(job->args, "output")) {
        status = write_files(job, count, err);
    }
    if (status == AIS_OK && job->seeds.count > 0) {
        ais_seeds_compare(&job->seeds, job->surveys, job->args->format);
    }
    return status;
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    render *job = calloc(1, sizeof *job);
    if (!job) {
        return ais_error_memory(err);
    }
    job->args = args;
    const ais_status status = render_all(job, err);
    ais_soundfont_free(job->font);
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
            {"output", 'o', "FILE", NULL, "A file to write. Give up to 16."},
            {"rate", 0, "HZ", NULL, "The sample rate, from 8000 to 192000; 48000 if not given."},
            {"bits", 0, "N", "16|24|32|float",
             "The depth: 16 is dithered, and 32 is floating point; 24 if not given."},
            {"stems", 0, NULL, NULL,
             "Beside each sound file, write one for each voice: piece-voice1.wav and so on."},
            {"soundfont", 0, "FILE", NULL,
             "Play each voice's program from a SoundFont, or with 'system', from the installed "
             "one."},
            {"from", 0, "PLACE", NULL,
             "Start at a place: 'bar 17', 'row 9', 1:30 or a section's name."},
            {"to", 0, "PLACE", NULL, "End where this place begins."},
            {"bars", 0, "FIRST-LAST", NULL, "Only these bars, the last included, as in 17-32."},
            {"whole", 0, NULL, NULL,
             "Of a take, all that was played, and not only what was recorded."},
            {"tail", 0, "HOW", TAILS,
             "Let the sound ring, cut it exactly on time, or wrap its tail onto the start for a "
             "loop; ring if not given."},
            {"seeds", 0, "LIST", NULL,
             "Compare seeds, such as 1-20 or 3,7, and write files for each, with the seed in place "
             "of %d in their names."},
            {0},
        },
    .examples =
        (const ais_cli_example[]){
            {"aiswalk render demo -o demo.wav -o demo.mid", "The demo, as sound and MIDI."},
            {"aiswalk render canon -o canon.musicxml", "A score to open in MuseScore."},
            {"aiswalk render canon --bars 5-8 --tail wrap -o loop.wav", "Four bars as a loop."},
            {"aiswalk render --rows 4 --seeds 1-3 -o take-%d.mid", "Three alternatives, compared."},
            {"aiswalk render --strategy swap --duration 30 -o swaps.flac",
             "Half a minute of swaps."},
            {0},
        },
    .max_words = 1,
    .takes_format = true,
    .takes_parameters = true,
    .run = run,
};
