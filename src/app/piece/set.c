#include "app/piece/set.h"

#include "app/piece/set_list.h"
#include "io/format/path.h"

#include <stdlib.h>

static ais_status add(ais_piece_set *set, const ais_cli_args *args, ais_piece_source source,
                      ais_error *err)
{
    if (set->count == AIS_SET_PIECES_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "a set holds %d pieces at most",
                             AIS_SET_PIECES_MAX);
    }
    ais_set_member *member = &set->members[set->count++];
    source.piped = set->count > 1 ? member[-1].piece.piped : NULL;
    if (source.name) {
        source.name = member->name = ais_path_format("%s", source.name);
        if (!member->name) {
            return ais_error_memory(err);
        }
    }
    const ais_status status =
        ais_piece_open_from(&member->piece, args, source, AIS_PIECE_MAY_BE_TAKE, err);
    if (status != AIS_OK) {
        return status;
    }
    member->for_engine = ais_preset_new();
    if (!member->for_engine) {
        return ais_error_memory(err);
    }
    *member->for_engine = *member->piece.preset;
    return AIS_OK;
}

static ais_status add_listed(ais_piece_set *set, const ais_cli_args *args, ais_set_list_file *list,
                             ais_error *err)
{
    const uint32_t count = set->count;
    while (ais_set_list_next(list)) {
        const ais_piece_source source = {.name = ais_text_string(&list->name),
                                         .is_bundled = list->is_bundled};
        const ais_status status =
            list->name.has_failed ? ais_error_memory(err) : add(set, args, source, err);
        if (status != AIS_OK) {
            ais_error_prefix(err, "%s: line %u: ", list->path, (unsigned)list->line);
            return status;
        }
    }
    if (set->count == count) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s lists no pieces; give one on each line, such as demo or dawn.ais",
                             list->path);
    }
    return AIS_OK;
}

static ais_status add_word(ais_piece_set *set, const ais_cli_args *args, const char *word,
                           ais_error *err)
{
    ais_set_list_file list;
    ais_status status = ais_set_list_open(&list, word, err);
    if (status == AIS_OK) {
        status = list.text ? add_listed(set, args, &list, err)
                           : add(set, args, (ais_piece_source){.name = word}, err);
    }
    ais_set_list_close(&list);
    return status;
}

static ais_status refuse_takes(const ais_piece_set *set, ais_error *err)
{
    for (uint32_t i = 0; i < set->count && set->count > 1; i++) {
        if (set->members[i].piece.take) {
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "%s is a take, which cannot be part of a set; play it alone",
                                 set->members[i].name);
        }
    }
    return AIS_OK;
}

ais_status ais_piece_set_open(ais_piece_set *set, const ais_cli_args *args, const char *fallback,
                              ais_error *err)
{
    *set = (ais_piece_set){0};
    if (args->n_words == 0) {
        return add(set, args, (ais_piece_source){.name = fallback, .is_bundled = true}, err);
    }
    for (size_t i = 0; i < args->n_words; i++) {
        const ais_status status = add_word(set, args, args->words[i], err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return refuse_takes(set, err);
}

static void close_from(ais_piece_set *set, uint32_t first)
{
    for (uint32_t i = first; i < set->count; i++) {
        ais_piece_close(&set->members[i].piece);
        ais_preset_free(set->members[i].for_engine);
        free(set->members[i].name);
        set->members[i] = (ais_set_member){0};
    }
    set->count = first;
}

ais_status ais_piece_set_extend(ais_piece_set *set, const char *word, bool is_bundled,
                                ais_error *err)
{
    const ais_cli_args *args = set->members[0].piece.args;
    const uint32_t count = set->count;
    ais_status status =
        is_bundled ? add(set, args, (ais_piece_source){.name = word, .is_bundled = true}, err)
                   : add_word(set, args, word, err);
    if (status == AIS_OK) {
        status = refuse_takes(set, err);
    }
    if (status != AIS_OK) {
        close_from(set, count);
    }
    return status;
}

void ais_piece_set_close(ais_piece_set *set)
{
    close_from(set, 0);
}

const char *ais_piece_set_title(const ais_piece_set *set, uint32_t index)
{
    const ais_piece *piece = &set->members[index].piece;
    if (*piece->preset->title) {
        return piece->preset->title;
    }
    return piece->name ? ais_path_base(piece->name) : "aiswalk";
}
