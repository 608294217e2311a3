#include "view/editor/sections.h"

#include "base/integer.h"
#include "text/draft.h"

#include <string.h>

enum {
    NEW_BARS = 8,
    MS_PER_SECOND = 1000,
};

ais_name_text ais_section_name(const ais_preset *preset, int32_t section)
{
    ais_name_text name;
    AIS_PRINT(name.text, "%s", preset->sections[section].name);
    if (!name.text[0]) {
        AIS_PRINT(name.text, "Section %d", (int)section + 1);
    }
    return name;
}

static void perform(ais_editor *editor, ais_param_id id, int32_t section)
{
    if (ais_editor_owns_transport(editor)) {
        ais_editor_set(editor, &ais_params[id], AIS_ALL_VOICES, section + 1);
    }
}

void ais_sections_choose(ais_editor *editor, int32_t section)
{
    ais_editor_set_scope(editor, section);
    perform(editor, AIS_PARAM_GO_TO_SECTION, section);
}

void ais_sections_loop(ais_editor *editor, int32_t section)
{
    perform(editor, AIS_PARAM_LOOP_SECTION, section);
    if (section >= 0 && ais_editor_snapshot(editor)->section != section) {
        perform(editor, AIS_PARAM_GO_TO_SECTION, section);
    }
}

/// Where a section is once that at `from` has gone to `to`. A new one comes from the end, and one
/// that is deleted goes there.
static int32_t after_move(int32_t section, int32_t from, int32_t to)
{
    if (section == from) {
        return to;
    }
    const int32_t closed_up = section - (section > from);
    return closed_up + (closed_up >= to);
}

static int32_t follow(int32_t section, int32_t from, int32_t to, uint32_t n_sections)
{
    const int32_t moved = after_move(section, from, to);
    return moved < (int32_t)n_sections ? moved : -1;
}

static void commit_move(ais_editor *editor, ais_preset *draft, int32_t from, int32_t to)
{
    const int32_t chosen = ais_editor_scope(editor);
    const int32_t looped = ais_editor_snapshot(editor)->looped_section;
    const ais_section moved = draft->sections[from];
    const int32_t step = to > from ? 1 : -1;
    for (int32_t i = from; i != to; i += step) {
        draft->sections[i] = draft->sections[i + step];
    }
    draft->sections[to] = moved;
    ais_editor_commit(editor);
    ais_editor_set_scope(editor, follow(chosen, from, to, draft->n_sections));
    if (looped >= 0) {
        ais_sections_loop(editor, follow(looped, from, to, draft->n_sections));
    }
}

static bool has_name(const ais_preset *preset, const char *name)
{
    for (uint32_t i = 0; i < preset->n_sections; i++) {
        if (strcmp(preset->sections[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

/// The first letter that is free, if one is.
static void give_letter(const ais_preset *preset, ais_section *section)
{
    for (char name[] = "A"; name[0] <= 'Z'; name[0]++) {
        if (!has_name(preset, name)) {
            AIS_PRINT(section->name, "%s", name);
            return;
        }
    }
}

static ais_length take_length_of_piece(ais_preset *preset)
{
    const ais_time_settings time = preset->base.values.time;
    const ais_length length = time.duration > 0 ? (ais_length){time.duration, AIS_LENGTH_MS}
                                                : (ais_length){time.rows, AIS_LENGTH_ROWS};
    if (preset->n_sections > 0 || !ais_length_is_valid(length)) {
        return (ais_length){NEW_BARS, AIS_LENGTH_BARS};
    }
    ais_layer_unset(&preset->base, &ais_params[AIS_PARAM_ROWS], 0);
    ais_layer_unset(&preset->base, &ais_params[AIS_PARAM_DURATION], 0);
    return length;
}

static bool insert(ais_editor *editor, ais_preset *draft, const ais_section *section, int32_t at)
{
    if (draft->n_sections == AIS_SECTION_MAX) {
        return false;
    }
    const int32_t last = (int32_t)draft->n_sections++;
    draft->sections[last] = *section;
    commit_move(editor, draft, last, at);
    ais_sections_choose(editor, at);
    return true;
}

bool ais_sections_add(ais_editor *editor)
{
    ais_preset *draft = ais_editor_draft(editor);
    ais_section section = {.length = take_length_of_piece(draft)};
    give_letter(draft, &section);
    return insert(editor, draft, &section, (int32_t)draft->n_sections);
}

bool ais_sections_copy(ais_editor *editor, int32_t section)
{
    ais_preset *draft = ais_editor_draft(editor);
    return insert(editor, draft, &draft->sections[section], section + 1);
}

/// A piece that loses its only section may have no length left for a curve to run across.
static void give_curves_length(ais_preset *preset, ais_length length)
{
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        ais_curve curve;
        if (!ais_preset_get_curve(preset, &preset->base, each.slot, &curve) ||
            curve.source != AIS_CURVE_ACROSS) {
            continue;
        }
        curve.source = AIS_CURVE_OVER;
        curve.length = length;
        const int32_t id = ais_preset_add_curve(preset, &curve, NULL);
        if (id != AIS_LIST_NO_ROOM) {
            ais_layer_set_curve(&preset->base, each.param, each.voice, &preset->lists, id);
        }
    }
}

void ais_sections_delete(ais_editor *editor, int32_t section)
{
    ais_preset *draft = ais_editor_draft(editor);
    const ais_length length = draft->sections[section].length;
    draft->sections[section] = (ais_section){0};
    if (--draft->n_sections == 0 && !ais_preset_ends(draft)) {
        give_curves_length(draft, length);
    }
    commit_move(editor, draft, section, (int32_t)draft->n_sections);
}

void ais_sections_move(ais_editor *editor, int32_t from, int32_t to)
{
    if (from != to) {
        commit_move(editor, ais_editor_draft(editor), from, to);
    }
}

void ais_sections_resize(ais_editor *editor, int32_t section, ais_length length)
{
    const ais_length present = ais_editor_preset(editor)->sections[section].length;
    if (length.count != present.count || length.unit != present.unit) {
        ais_editor_draft(editor)->sections[section].length = length;
        ais_editor_commit(editor);
    }
}

void ais_sections_set_wait(ais_editor *editor, int32_t section, ais_when wait)
{
    ais_editor_draft(editor)->sections[section].wait = wait;
    ais_editor_commit(editor);
}

ais_status ais_sections_rename(ais_editor *editor, int32_t section, const char *name,
                               ais_error *err)
{
    char *field = ais_editor_draft(editor)->sections[section].name;
    const ais_status status = ais_name_copy(field, AIS_NAME_SIZE, "name", name, err);
    if (status == AIS_OK) {
        ais_editor_commit(editor);
    }
    return status;
}

void ais_sections_unset(ais_editor *editor, int32_t section, const ais_param *param, uint32_t voice)
{
    ais_layer_withdraw(ais_layer_of(ais_editor_draft(editor), section), (ais_key){param, voice});
    ais_editor_commit(editor);
}

ais_length ais_length_step(ais_length length, int64_t steps)
{
    if (length.unit != AIS_LENGTH_MS) {
        length.count = (int32_t)ais_clamp(length.count + steps, 1, AIS_LENGTH_COUNT_MAX);
        return length;
    }
    length.count = (int32_t)ais_clamp(length.count + steps * MS_PER_SECOND,
                                      ais_min(length.count, MS_PER_SECOND), AIS_LENGTH_MS_MAX);
    return length;
}
