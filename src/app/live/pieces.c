#include "app/live/pieces.h"

#include "app/live/replay.h"
#include "io/format/path.h"
#include "io/format/safe_file.h"
#include "piece/unsaved.h"

#include <stdlib.h>
#include <string.h>

/// NULL if none of the piece's files is watched.
static const char *first_watched(const ais_piece_watch *watch)
{
    for (size_t i = 0; i < sizeof watch->files / sizeof *watch->files; i++) {
        if (watch->files[i].path) {
            return watch->files[i].path;
        }
    }
    return NULL;
}

static bool has_any_changed(ais_piece_watch *watch)
{
    for (size_t i = 0; i < sizeof watch->files / sizeof *watch->files; i++) {
        if (ais_watch_has_changed(&watch->files[i])) {
            return true;
        }
    }
    return false;
}

static ais_status begin_watching(ais_stage *stage, ais_error *err)
{
    for (uint32_t i = 0; i < stage->set.count; i++) {
        const ais_piece *piece = &stage->set.members[i].piece;
        stage->watches[i] = (ais_piece_watch){
            .files = {ais_watch_begin(piece->is_file ? piece->name : NULL),
                      ais_watch_begin(piece->chain_path), ais_watch_begin(piece->subset_path)}};
        stage->is_watching |= first_watched(&stage->watches[i]) != NULL;
    }
    if (!stage->is_watching) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "--watch needs a preset file; make one with aiswalk presets demo -o "
                             "mine.ais");
    }
    return AIS_OK;
}

ais_status ais_stage_open_pieces(ais_stage *stage, const ais_cli_args *args, bool has_window,
                                 ais_error *err)
{
    const char *fallback = has_window && args->n_parameters == 0 ? "demo" : NULL;
    const ais_status status = ais_piece_set_open(&stage->set, args, fallback, err);
    if (status != AIS_OK) {
        return status;
    }
    stage->piece = &stage->set.members[0].piece;
    ais_rig_keeper_init(&stage->keeper, stage->rig, &stage->set);
    if (stage->piece->take) {
        const ais_status verdict = ais_replay_prepare(stage->piece, err);
        stage->opening = *stage->piece->preset;
        return verdict;
    }
    stage->opening = *stage->set.members[0].for_engine;
    ais_rig_keeper_equip(&stage->keeper, &stage->opening);
    ais_rig_keeper_accept(&stage->keeper, &stage->opening);
    return ais_cli_has(args, "watch") ? begin_watching(stage, err) : AIS_OK;
}

static void load(ais_stage *stage, const ais_preset *preset, ais_load how)
{
    ais_error err;
    if (!stage->processor.recorder) {
        ais_engine_load(stage->processor.engine, preset, how);
    } else if (ais_recorder_load(stage->processor.recorder, preset, how, &err) != AIS_OK) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT, "%s", err.message);
    }
}

void ais_stage_load(ais_stage *stage, const ais_preset *preset, ais_load how)
{
    if (how == AIS_LOAD_REPLACE && !stage->piece->take) {
        ais_rig_keeper_flush(&stage->keeper, stage->processor.engine);
        ais_rig_keeper_accept(&stage->keeper, preset);
    }
    load(stage, preset, how);
}

static void reload(ais_stage *stage)
{
    static ais_preset original;
    static ais_preset live;
    static ais_preset edited;
    ais_piece *piece = stage->piece;
    ais_rig_keeper_flush(&stage->keeper, stage->processor.engine);
    original = *piece->preset;
    ais_error err;
    if (ais_piece_reload(piece, &err) != AIS_OK) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT, "%s", err.message);
        return;
    }
    edited = *piece->preset;
    ais_engine_get_preset(stage->processor.engine, &live);
    if (!ais_unsaved_carry(&edited, &original, &live)) {
        *piece->preset = original;
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT,
                        "not applied: the file leaves no room for the scenes and mappings made "
                        "while playing; save those, or shorten its lists or mappings");
        return;
    }
    ais_rig_keeper_equip(&stage->keeper, &edited);
    ais_rig_keeper_expect_piece(&stage->keeper);
    load(stage, &edited, AIS_LOAD_MERGE);
    ais_piece_watch *watch = &stage->watches[stage->member];
    watch->is_edited = true;
    ais_notices_add(&stage->notices, AIS_NOTICE_INFO, "applied %s%s%s", first_watched(watch),
                    *piece->note.text ? "; " : "", piece->note.text);
}

/// The engine's set holds each piece as it was at the start.
static void bring_edits(ais_stage *stage)
{
    static ais_preset edited;
    edited = *stage->piece->preset;
    ais_rig_keeper_equip(&stage->keeper, &edited);
    ais_stage_load(stage, &edited, AIS_LOAD_REPLACE);
}

/// The place alone would not show that a piece has begun again.
static bool has_piece_begun(ais_stage *stage)
{
    bool has_begun = false;
    for (ais_event event;
         ais_engine_read_history(stage->processor.engine, &stage->cursor, &event, 1) > 0;) {
        has_begun |= event.type == AIS_EVENT_PIECE;
    }
    return has_begun;
}

static void follow_set(ais_stage *stage)
{
    const bool has_begun = has_piece_begun(stage);
    ais_snapshot now;
    ais_engine_get_snapshot(stage->processor.engine, &now);
    uint32_t member = 0;
    while (member < stage->set.count && stage->set.members[member].for_engine != now.member) {
        member++;
    }
    if (member == stage->set.count || (!has_begun && member == stage->member)) {
        return;
    }
    if (member != stage->member) {
        stage->member = member;
        stage->piece = &stage->set.members[stage->member].piece;
        ais_notices_add(&stage->notices, AIS_NOTICE_INFO, "piece %u of %u: %s", (unsigned)now.piece,
                        (unsigned)now.n_pieces, ais_piece_set_title(&stage->set, stage->member));
    }
    ais_rig_keeper_begin_piece(&stage->keeper, stage->processor.engine, stage->piece->preset);
    if (stage->watches[stage->member].is_edited) {
        bring_edits(stage);
    }
}

void ais_stage_poll_pieces(ais_stage *stage)
{
    if (stage->set.count > 1) {
        follow_set(stage);
    }
    if (stage->is_watching && has_any_changed(&stage->watches[stage->member])) {
        reload(stage);
    }
}

void ais_stage_reread_piece(ais_stage *stage)
{
    ais_error err;
    if (stage->piece->is_file && !stage->is_watching &&
        ais_piece_reload(stage->piece, &err) == AIS_OK) {
        stage->watches[stage->member].is_edited = true;
    }
}

void ais_stage_save_piece(ais_stage *stage)
{
    static ais_preset preset;
    ais_engine_get_preset_to_save(stage->processor.engine, &preset);
    if (!stage->piece->take) {
        ais_rig_keeper_strip(&stage->keeper, &preset, stage->piece->preset);
    }
    char *text = ais_piece_write(stage->piece, &preset);
    char *stem = ais_path_unused("aiswalk-saved", (const char *const[]){".ais", NULL});
    char *path = stem ? ais_path_format("%s.ais", stem) : NULL;
    ais_error err;
    const ais_status status =
        text && path ? ais_safe_file_write(path, text, strlen(text), &err) : ais_error_memory(&err);
    if (status == AIS_OK) {
        ais_notices_add(&stage->notices, AIS_NOTICE_INFO, "saved %s", path);
    } else {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT, "%s", err.message);
    }
    free(text);
    free(stem);
    free(path);
}
