#include "app/gui/stage_controls.h"

#include "app/gui/stage_host.h"
#include "app/live/font.h"
#include "app/live/running_order.h"
#include "base/file_name.h"
#include "base/number.h"
#include "disk/view_files.h"
#include "io/format/path.h"
#include "io/format/safe_file.h"
#include "io/soundfont/font_calls.h"
#include "text/ini.h"
#include "view/message/wording.h"

#include <string.h>

static ais_stage *stage_of(void *user)
{
    return ((ais_stage_host *)user)->stage;
}

static const char *piece_title(void *user, uint32_t place)
{
    return ais_running_order_title(stage_of(user), place);
}

static ais_status add_piece(void *user, const char *name, ais_error *err)
{
    return ais_running_order_add(stage_of(user), name, !ais_path_has_folder(name), err);
}

static void swap_pieces(void *user, uint32_t place, uint32_t other)
{
    ais_stage *stage = stage_of(user);
    ais_error err;
    if (ais_running_order_swap(stage, place, other, &err) != AIS_OK) {
        ais_notices_add(&stage->notices, AIS_NOTICE_FAULT, "%s", err.message);
    }
}

static ais_status remove_piece(void *user, uint32_t place, ais_error *err)
{
    return ais_running_order_remove(stage_of(user), place, err);
}

/// A file under the list's own folder is named from there, so that the two can move together.
static void add_entry(ais_text *text, const ais_piece *piece, const char *list)
{
    char path[AIS_VIEW_PATH_SIZE];
    const char *entry = piece->name;
    if (piece->is_file) {
        ais_view_disk.resolve(piece->name, path);
        const size_t folder_size = (size_t)(ais_path_base(list) - list);
        entry = path;
        if (strncmp(path, list, folder_size) == 0) {
            AIS_PRINT(path, "./%s", path + folder_size);
        }
    }
    ais_ini_add_quoted(text, entry);
    ais_text_add(text, "\n");
}

static ais_status save_set(void *user, const char *path, ais_error *err)
{
    const ais_stage *stage = stage_of(user);
    ais_text text = {0};
    for (uint32_t i = 0; i < stage->order->list.count; i++) {
        const ais_piece *piece = &stage->set.members[stage->order->members[i]].piece;
        if (!piece->name || strcmp(piece->name, "-") == 0) {
            ais_text_free(&text);
            return ais_error_set(err, AIS_ERR_INPUT,
                                 "Piece %u has no file. Save it, and add that in its place.",
                                 (unsigned)i + 1);
        }
        add_entry(&text, piece, path);
    }
    const ais_status status = text.has_failed
                                  ? ais_error_memory(err)
                                  : ais_safe_file_write(path, text.data, text.size, err);
    ais_text_free(&text);
    return status;
}

static double latency_ms(void *user)
{
    ais_audio_status audio;
    ais_audio_out_get_status(stage_of(user)->audio, &audio);
    return audio.latency_ms;
}

static void set_latency(void *user, int32_t wanted_ms)
{
    ais_stage *stage = stage_of(user);
    ais_audio_out_set_latency(stage->audio, wanted_ms * AIS_MS);
    ais_rig_set(&stage->rig->rig, "latency", ais_number_write(wanted_ms, 0).text);
    ais_rig_keeper_touch(&stage->keeper);
    ais_notices_add(&stage->notices, AIS_NOTICE_INFO, "asked for a latency of %d ms",
                    (int)wanted_ms);
}

static const char *soundfont(void *user)
{
    const ais_soundfont *font = stage_of(user)->font;
    return font ? font->path : NULL;
}

static ais_status set_soundfont(void *user, const char *name, ais_error *err)
{
    const ais_status status = ais_stage_change_font(stage_of(user), name, err);
    if (status != AIS_OK) {
        ais_name_controls(err->message, sizeof err->message);
    }
    return status;
}

const ais_view_stage ais_stage_controls = {.piece_title = piece_title,
                                           .add_piece = add_piece,
                                           .swap_pieces = swap_pieces,
                                           .remove_piece = remove_piece,
                                           .save_set = save_set,
                                           .latency_ms = latency_ms,
                                           .set_latency = set_latency,
                                           .soundfont = soundfont,
                                           .set_soundfont = set_soundfont,
                                           .font_calls = &ais_fluid_font_calls};
