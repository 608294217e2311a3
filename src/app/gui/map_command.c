// The map command.
#include "app/atlas/scope.h"
#include "app/gui/commands.h"
#include "app/gui/picture.h"
#include "app/piece/load.h"
#include "app/piece/steps.h"
#include "base/words.h"

#include <stdlib.h>

enum {
    STEPS_MAX = 10000
};

typedef struct walked {
    size_t count;
    ais_step steps[STEPS_MAX];
} walked;

static bool keep_step(void *self, const ais_step *step)
{
    walked *walk = self;
    if (walk->count < STEPS_MAX) {
        walk->steps[walk->count] = *step;
    }
    return ++walk->count <= STEPS_MAX;
}

/// Walks the piece, under the map's own space and threshold where those were given.
static ais_status take_walk(const ais_cli_args *args, ais_piece *piece, ais_scope *scope,
                            walked *walk, ais_error *err)
{
    ais_status status = ais_piece_open(piece, args, NULL, AIS_PIECE_MUST_END, err);
    for (size_t i = 0; i < args->n_options && status == AIS_OK; i++) {
        if (ais_word_find(args->options[i].key, "space|threshold") >= 0) {
            status =
                ais_preset_set(piece->preset, args->options[i].key, args->options[i].value, err);
        }
    }
    if (status != AIS_OK) {
        return status;
    }
    status = ais_preset_check(piece->preset, err);
    if (status != AIS_OK) {
        return status;
    }
    status = ais_steps_walk(piece->preset, keep_step, walk, err);
    if (status != AIS_OK) {
        return status;
    }
    if (walk->count > STEPS_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "a map shows at most %d steps; give fewer --rows",
                             STEPS_MAX);
    }
    scope->threshold = (uint32_t)piece->preset->base.values.walk.threshold;
    for (size_t i = 0; i < walk->count && scope->space != AIS_SPACE_ALL; i++) {
        scope->space = walk->steps[i].space;
    }
    return AIS_OK;
}

static const char *choose_title(const ais_piece *piece, bool shows_degrees)
{
    if (shows_degrees) {
        return "The distribution of degrees";
    }
    const bool has_title = piece->preset && piece->preset->title[0];
    return has_title ? piece->preset->title : "The network of all-interval rows";
}

static ais_status draw(const ais_cli_args *args, const char *path, const ais_scope *scope,
                       const ais_piece *piece, const walked *walk, ais_error *err)
{
    const char *theme = ais_cli_value(args, "theme");
    const bool shows_degrees = ais_cli_has(args, "degrees");
    const ais_figure figure = {.theme =
                                   theme && ais_word_is(theme, "dark") ? &ais_dark : &ais_light,
                               .graph = scope->graph,
                               .title = choose_title(piece, shows_degrees),
                               .steps = walk->steps,
                               .n_steps = walk->count};
    return ais_picture_write(path, &figure, shows_degrees, err);
}

static ais_status check_outputs(const ais_cli_args *args, ais_error *err)
{
    if (!ais_cli_has(args, "output")) {
        return ais_error_set(err, AIS_ERR_INPUT, "map needs -o FILE, ending in .svg, .png or .pdf");
    }
    ais_status status = AIS_OK;
    const char *path = NULL;
    for (size_t i = 0; status == AIS_OK && (path = ais_cli_value_at(args, "output", i)); i++) {
        status = ais_picture_check(path, err);
    }
    return status;
}

static ais_status make_maps(const ais_cli_args *args, ais_scope *scope, ais_piece *piece,
                            ais_error *err)
{
    static walked walk;
    ais_status status = ais_scope_read(args, (ais_rows){0}, scope, err);
    if (status == AIS_OK && args->n_words + args->n_parameters > 0) {
        status = take_walk(args, piece, scope, &walk, err);
    }
    if (status != AIS_OK) {
        return status;
    }
    const char *path = NULL;
    for (size_t i = 0; (path = ais_cli_value_at(args, "output", i)) != NULL; i++) {
        if (ais_piece_comes_from(piece, path)) {
            return ais_error_set(err, AIS_ERR_INPUT, "%s is the piece itself; choose another name",
                                 path);
        }
    }
    status = ais_scope_load(scope, err);
    for (size_t i = 0; status == AIS_OK && (path = ais_cli_value_at(args, "output", i)); i++) {
        status = draw(args, path, scope, piece, &walk, err);
    }
    return status;
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    ais_status status = check_outputs(args, err);
    if (status != AIS_OK) {
        return status;
    }
    ais_scope scope = {0};
    ais_piece piece = {0};
    status = make_maps(args, &scope, &piece, err);
    ais_piece_close(&piece);
    ais_scope_free(&scope);
    return status;
}

const ais_cli_command ais_cli_map = {
    .name = "map",
    .summary = "Draw the network, with or without a walk",
    .usage = "[PRESET] -o FILE [-o FILE]... [--space SPACE] [--threshold D2] [--KEY VALUE]...",
    .description =
        "Draws the paper's Figure 1 for any space and threshold. A preset, or any "
        "parameter such as --rows, lays its walk over the map; the threshold must then be "
        "a playable one, from 2 to 64.",
    .options =
        (const ais_cli_option[]){
            {"output", 'o', "FILE", NULL,
             "A picture: .svg, .png or .pdf. Give as many as you like."},
            AIS_OPTION_SPACE("prime, or the walk's"),
            AIS_OPTION_THRESHOLD,
            {"theme", 0, "THEME", "light|dark", "The ground; light by default."},
            {"degrees", 0, NULL, NULL,
             "Draw the paper's Figure 2 instead: the degrees on log axes, with their fit."},
            {0},
        },
    .examples =
        (const ais_cli_example[]){
            {"aiswalk map -o network.svg", "The network of the paper."},
            {"aiswalk map --strategy swap --rows 60 --theme dark -o walk.png", "A swap chain."},
            {"aiswalk map --degrees --space all -o degrees.pdf", "The distribution of degrees."},
            {0},
        },
    .max_words = 1,
    .takes_parameters = true,
    .run = run,
};
