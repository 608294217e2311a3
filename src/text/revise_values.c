// Bringing the values in a preset's text into line, whatever the parameter table holds.
#include "text/preset_text.h"
#include "text/revision.h"
#include "text/value.h"

#include <stdlib.h>
#include <string.h>

/// One parameter in one layer. Each set of voices has a bit for each.
typedef struct subject {
    ais_revision *revision;
    uint32_t layer;
    const ais_owners *owners;
    const ais_param *param;
    int32_t wanted[AIS_VOICE_COUNT]; ///< AIS_VALUE_KEEP where the layer is to give none.
    uint32_t voices;
    uint32_t wrong; ///< The voices for which the text says something else.
} subject;

static int32_t value_in(const ais_preset *preset, uint32_t layer, uint32_t slot)
{
    const ais_layer *const values = ais_preset_layer(preset, layer);
    return layer == AIS_LAYER_TOP || ais_layer_has(values, slot) ? ais_entry_value(values, slot)
                                                                 : AIS_VALUE_KEEP;
}

static bool are_equal(ais_list a, ais_list b)
{
    return a.count == b.count && memcmp(a.items, b.items, a.count * sizeof *a.items) == 0;
}

static bool is_right(const subject *s, uint32_t voice)
{
    const ais_revision *const revision = s->revision;
    const int32_t read = value_in(revision->read, s->layer, ais_param_slot(s->param, voice));
    const int32_t wanted = s->wanted[voice];
    if (ais_entry_curve(read) && ais_entry_curve(wanted)) {
        return are_equal(ais_lists_get(&revision->read->lists, ais_entry_curve(read)),
                         ais_lists_get(&revision->wanted->lists, ais_entry_curve(wanted)));
    }
    if (!ais_param_is_list(s->param) || read == AIS_VALUE_KEEP || wanted == AIS_VALUE_KEEP) {
        return read == wanted;
    }
    return are_equal(ais_lists_get(&revision->read->lists, read),
                     ais_lists_get(&revision->wanted->lists, wanted));
}

static uint32_t count_voices(uint32_t voices)
{
    uint32_t count = 0;
    for (; voices; voices >>= 1) {
        count += voices & 1;
    }
    return count;
}

/// How many of `voices` want the value that most of them want.
static uint32_t find_commonest(const subject *s, uint32_t voices, int32_t *value)
{
    uint32_t most = 0;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        uint32_t count = 0;
        for (uint32_t k = 0; k < AIS_VOICE_COUNT; k++) {
            count += (voices >> v & voices >> k & 1) && s->wanted[k] == s->wanted[v];
        }
        if (count > most) {
            most = count;
            *value = s->wanted[v];
        }
    }
    return most;
}

static uint32_t voices_owned_by(const subject *s, const ais_entry *entry)
{
    uint32_t owned = 0;
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        if ((s->voices >> v & 1) && s->owners->of[ais_param_slot(s->param, v)] == entry) {
            owned |= 1U << v;
        }
    }
    return owned;
}

/// Gives one line of a chain as many of the `rest` as it had, and leaves it alone if they are the
/// same rows. So comments stay beside their rows when the chain is added to or partly changed.
static void revise_chain_line(const subject *s, uint32_t line, size_t from, ais_list *rest,
                              int32_t *scratch)
{
    ais_ini_editor *const editor = &s->revision->editor;
    const char *const typed = ais_ini_editor_line(editor, line) + from;
    ais_text text = {0};
    ais_text_add_bytes(&text, typed, ais_ini_comment_at(typed, AIS_INI_ROWS));
    ais_list old = {scratch, 0};
    const ais_status status = ais_list_read(s->param, ais_text_string(&text), scratch,
                                            AIS_CHAIN_MAX, &old.count, NULL, NULL);
    editor->has_failed |= text.has_failed || status == AIS_ERR_MEMORY;
    const ais_list part = {rest->items, old.count < rest->count ? old.count : rest->count};
    *rest = (ais_list){rest->items + part.count, rest->count - part.count};
    if (status != AIS_OK || !are_equal(old, part)) {
        ais_text_clear(&text);
        if (part.count > 0) {
            ais_list_write(&text, s->param, part);
        }
        ais_ini_editor_set(editor, line, from, AIS_INI_ROWS, ais_text_string(&text));
    }
    editor->has_failed |= text.has_failed;
    ais_text_free(&text);
}

static void revise_chain(const subject *s, const ais_entry *entry, size_t from, ais_list chain)
{
    ais_ini_editor *const editor = &s->revision->editor;
    int32_t *const scratch = malloc(AIS_CHAIN_MAX * sizeof *scratch);
    if (!scratch) {
        editor->has_failed = true;
        return;
    }
    for (uint32_t line = entry->line; line <= entry->last_line; line++) {
        revise_chain_line(s, line, line == entry->line ? from : 0, &chain, scratch);
    }
    free(scratch);
    ais_chain_write_lines(ais_ini_editor_insert(editor, entry->last_line), s->param, chain);
}

static void change_entry(const subject *s, const ais_entry *entry, int32_t value)
{
    if (value == AIS_VALUE_KEEP) {
        ais_revision_remove(s->revision, entry);
        return;
    }
    const ais_lists *const lists = &s->revision->wanted->lists;
    const size_t from = ais_ini_editor_value_at(&s->revision->editor, entry->line);
    if (s->param->type == AIS_TYPE_ROWS && entry->last_line > entry->line && from > 0 &&
        value != AIS_LIST_EMPTY) {
        revise_chain(s, entry, from, ais_lists_get(lists, value));
        return;
    }
    ais_text text = {0};
    if (ais_param_is_list(s->param)) {
        ais_list_write(&text, s->param, ais_lists_get(lists, value));
    } else {
        ais_entry_write_value(&text, lists, s->param, value);
    }
    ais_revision_set(s->revision, entry, ais_text_string(&text));
    s->revision->editor.has_failed |= text.has_failed;
    ais_text_free(&text);
}

static void add_entry(const subject *s, uint32_t voice, int32_t value)
{
    ais_block_kind block = AIS_BLOCK_TOP;
    uint32_t index = 0;
    ais_key key = {s->param, s->param->flags & AIS_IS_VOICE ? voice : AIS_ALL_VOICES};
    if (s->layer >= AIS_LAYER_FIRST_SCENE) {
        block = AIS_BLOCK_SCENE;
        index = s->layer - AIS_LAYER_FIRST_SCENE;
    } else if (s->layer >= AIS_LAYER_FIRST_SECTION) {
        block = AIS_BLOCK_SECTION;
        index = s->layer - AIS_LAYER_FIRST_SECTION;
    } else if (key.voice != AIS_ALL_VOICES) {
        block = AIS_BLOCK_VOICE;
        index = voice;
        key.voice = AIS_ALL_VOICES;
    }
    ais_text text = {0};
    ais_entry_write_value(&text, &s->revision->wanted->lists, s->param, value);
    ais_revision_add(s->revision, block, index, ais_key_write(key).text, ais_text_string(&text));
    s->revision->editor.has_failed |= text.has_failed;
    ais_text_free(&text);
}

/// Writes one line for every voice, if none has a line yet and most are to change alike.
static bool add_shared_entry(const subject *s)
{
    int32_t value = 0;
    if (voices_owned_by(s, NULL) != s->voices ||
        2 * find_commonest(s, s->wrong, &value) <= count_voices(s->voices)) {
        return false;
    }
    add_entry(s, AIS_ALL_VOICES, value);
    return true;
}

static void revise_parameter(subject *s)
{
    const ais_voice_range voices = ais_param_voices(s->param, AIS_ALL_VOICES);
    for (uint32_t v = voices.first; v < voices.end; v++) {
        s->wanted[v] = value_in(s->revision->wanted, s->layer, ais_param_slot(s->param, v));
        s->voices |= 1U << v;
        s->wrong |= (uint32_t)!is_right(s, v) << v;
    }
    if (!s->wrong || add_shared_entry(s)) {
        return;
    }
    for (uint32_t v = voices.first; v < voices.end; v++) {
        if (!(s->wrong >> v & 1)) {
            continue;
        }
        const ais_entry *const entry = s->owners->of[ais_param_slot(s->param, v)];
        const uint32_t owned = voices_owned_by(s, entry);
        if (entry && (owned & s->wrong) == owned) {
            int32_t value = 0;
            find_commonest(s, owned, &value);
            change_entry(s, entry, value);
            s->wrong &= ~owned;
        } else {
            add_entry(s, v, s->wanted[v]);
        }
    }
}

void ais_revise_values(ais_revision *revision)
{
    for (uint32_t layer = 0; layer < AIS_LAYER_COUNT; layer++) {
        if (!ais_preset_layer(revision->wanted, layer)) {
            continue;
        }
        ais_owners owners;
        ais_outline_find_owners(&revision->outline, layer, &owners);
        const uint32_t barred = layer == AIS_LAYER_TOP ? 0 : AIS_IS_PIECE | AIS_IS_RIG;
        for (const ais_param *param = ais_params; param < ais_params + AIS_PARAM_COUNT; param++) {
            if (ais_param_has_slot(param) && !(param->flags & barred)) {
                revise_parameter(&(subject){
                    .revision = revision, .layer = layer, .owners = &owners, .param = param});
            }
        }
    }
}
