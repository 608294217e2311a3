#include "text/block.h"

#include "base/decode.h"
#include "base/number.h"
#include "base/words.h"
#include "text/curve_text.h"
#include "text/ini.h"
#include "text/notation.h"
#include "text/preset_text.h"

#include <string.h>

static char *name_field(const ais_block *block)
{
    ais_preset *const preset = block->draft.preset;
    switch (block->kind) {
    case AIS_BLOCK_SECTION:
        return preset->sections[block->index].name;
    case AIS_BLOCK_SCENE:
        return preset->scenes[block->index].name;
    default:
        return preset->voice_names[block->index];
    }
}

static ais_status set_name(const ais_block *block, const char *typed, ais_error *err)
{
    char name[2 * AIS_NAME_SIZE];
    ais_text text = ais_text_in(name, sizeof name);
    ais_ini_add_unquoted(&text, typed);
    if (*name == '\0') {
        return AIS_OK;
    }
    return ais_name_copy(name_field(block), AIS_NAME_SIZE, "name", name, err);
}

static ais_status scan_index(const char **text, const char *what, int count, uint32_t *index,
                             ais_error *err)
{
    int64_t number = 0;
    bool is_whole = false;
    *text += strspn(*text, " \t._-\xC2\xA0");
    if (!ais_number_scan(text, 0, &number, &is_whole) || !is_whole || number < 1 ||
        number > count) {
        return ais_error_set(err, AIS_ERR_INPUT, "a %s needs a number from 1 to %d, as in [%s 2]",
                             what, count, what);
    }
    *index = (uint32_t)number - 1;
    return AIS_OK;
}

static void begin_layer(ais_block *block, ais_layer *layer)
{
    memset(&block->stated, 0, sizeof block->stated);
    block->draft.layer = layer;
    block->draft.stated = &block->stated;
}

static ais_status refuse_heading(char *heading, ais_error *err)
{
    static const char *const headings[] = {"voice", "section", "scene", "midi"};
    heading = ais_trim(heading);
    heading[strcspn(heading, " ]")] = '\0';
    ais_nearest nearest = {.typed = heading};
    for (size_t i = 0; i < sizeof headings / sizeof *headings; i++) {
        ais_nearest_offer(&nearest, headings[i]);
    }
    if (nearest.word) {
        return ais_error_set(err, AIS_ERR_INPUT, "unknown heading '%.40s'; did you mean %s?",
                             heading, nearest.word);
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "unknown heading '%.40s'; write [voice N], [section NAME], [scene N] or "
                         "[midi]",
                         heading);
}

static ais_status begin_voice(ais_block *block, const char **at, ais_error *err)
{
    block->kind = AIS_BLOCK_VOICE;
    const ais_status status = scan_index(at, "voice", AIS_VOICE_COUNT, &block->index, err);
    if (status != AIS_OK) {
        return status;
    }
    ais_draft_enlist(&block->draft, block->index);
    return AIS_OK;
}

static ais_status begin_section(ais_block *block, ais_error *err)
{
    ais_preset *const preset = block->draft.preset;
    if (preset->n_sections == AIS_SECTION_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "a preset holds at most %d sections",
                             AIS_SECTION_MAX);
    }
    block->kind = AIS_BLOCK_SECTION;
    block->index = preset->n_sections++;
    begin_layer(block, &preset->sections[block->index].changes);
    return AIS_OK;
}

static ais_status begin_scene(ais_block *block, const char **at, ais_error *err)
{
    block->kind = AIS_BLOCK_SCENE;
    block->index = 0;
    const ais_status status = scan_index(at, "scene", AIS_SCENE_COUNT, &block->index, err);
    if (status != AIS_OK) {
        return status;
    }
    begin_layer(block, &block->draft.preset->scenes[block->index].changes);
    return AIS_OK;
}

/// Reads the opening words of a heading, and moves to the name after them.
static ais_status begin(ais_block *block, char *heading, const char **at, ais_error *err)
{
    block->draft = ais_draft_top(block->draft.preset, block->draft.note);
    if (ais_word_scan(at, "voice|v") >= 0) {
        return begin_voice(block, at, err);
    }
    if (ais_word_scan(at, "section") >= 0) {
        return begin_section(block, err);
    }
    if (ais_word_scan(at, "scene") >= 0) {
        return begin_scene(block, at, err);
    }
    if (ais_word_scan(at, "midi") >= 0) {
        block->kind = AIS_BLOCK_MIDI;
        return AIS_OK;
    }
    if (ais_word_scan(at, "global|piece|preset|aiswalk") >= 0) {
        block->kind = AIS_BLOCK_TOP;
        return AIS_OK;
    }
    return refuse_heading(heading, err);
}

ais_status ais_block_open(ais_block *block, char *heading, ais_error *err)
{
    block->entered = AIS_ENTRY_HEADING;
    block->key = (ais_key){0};
    const char *at = heading;
    const ais_status status = begin(block, heading, &at, err);
    if (status != AIS_OK) {
        return status;
    }
    at += *at == '.' || *at == '_' || *at == '-';
    ais_word_scan(&at, ":");
    char *const name = heading + (at - heading);
    char *const closer = name + ais_ini_closer_at(name);
    if (*closer == '\0') {
        return ais_error_set(err, AIS_ERR_INPUT, "this heading lacks its closing ]");
    }
    *closer = '\0';
    char *const rest = closer + 1;
    ais_make_plain(rest);
    rest[ais_ini_comment_at(rest, AIS_INI_WORDS)] = '\0';
    if (*ais_trim(rest) != '\0') {
        return ais_error_set(err, AIS_ERR_INPUT, "put '%.40s' on a line of its own",
                             ais_trim(rest));
    }
    if (block->kind != AIS_BLOCK_TOP && block->kind != AIS_BLOCK_MIDI) {
        return set_name(block, name, err);
    }
    if (*ais_trim(name) != '\0') {
        return ais_error_set(err, AIS_ERR_INPUT, "this heading takes no name; remove '%.40s'",
                             ais_trim(name));
    }
    return AIS_OK;
}

ais_status ais_block_close(const ais_block *block, ais_error *err)
{
    if (block->kind == AIS_BLOCK_SECTION &&
        block->draft.preset->sections[block->index].length.count == 0) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "this section needs a length, such as length = 8 bars");
    }
    return AIS_OK;
}

static char *strip(char *value, ais_ini_style style)
{
    ais_make_plain(value);
    value[ais_ini_comment_at(value, style)] = '\0';
    return ais_value_tidy(value);
}

static ais_status enter_format(const char *value, ais_error *err)
{
    int64_t format = 0;
    bool is_whole = false;
    const char *rest = value;
    if (!ais_number_scan(&rest, 0, &format, &is_whole) || *rest != '\0' || format < 1 ||
        !is_whole) {
        return ais_error_set(err, AIS_ERR_INPUT, "format cannot be '%.40s'; write format = %d",
                             value, AIS_PRESET_FORMAT);
    }
    if (format > AIS_PRESET_FORMAT) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "this preset is in format %.40s, and this release reads up to format "
                             "%d; a newer aiswalk can play it",
                             value, AIS_PRESET_FORMAT);
    }
    return AIS_OK;
}

static ais_status enter_wait(ais_section *section, const char *value, ais_error *err)
{
    static const ais_when moments[] = {AIS_WHEN_NOW, AIS_WHEN_NOW, AIS_WHEN_NOW, AIS_WHEN_BEAT,
                                       AIS_WHEN_BAR};
    const char *word = value;
    ais_word_scan(&word, "next");
    const int32_t choice = ais_word_find(word, "none|no|off|beat|bar");
    if (choice < 0) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "wait cannot be '%.40s'; it takes bar, beat or none", value);
    }
    section->wait = moments[choice];
    return AIS_OK;
}

/// A mapping that can move nothing is kept, since stored presets may hold one, and is warned of.
static void note_idle_mapping(const ais_draft *draft, const ais_mapping *mapping)
{
    ais_error why;
    if (ais_key_check((ais_key){&ais_params[mapping->param], mapping->voice}, INT32_MIN, &why) ==
        AIS_OK) {
        return;
    }
    ais_read_note note;
    ais_text text = ais_text_in(note.text, sizeof note.text);
    ais_text_printf(&text, "this mapping has no effect: %s", why.message);
    ais_draft_note(draft, &note);
}

static ais_status enter_mapping(const ais_draft *draft, const char *source, const char *target,
                                ais_error *err)
{
    ais_preset *const preset = draft->preset;
    if (preset->n_mappings == AIS_MAPPING_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "a preset holds at most %d mappings",
                             AIS_MAPPING_MAX);
    }
    ais_mapping *const mapping = &preset->mappings[preset->n_mappings++];
    const ais_status status = ais_mapping_read(source, target, mapping, err);
    if (status == AIS_OK) {
        note_idle_mapping(draft, mapping);
    }
    return status;
}

static bool is_meant_as_length(const char *word)
{
    ais_nearest length = {.typed = word};
    ais_nearest_offer(&length, "length");
    return length.word || ais_word_find(word, "bars|beats|rows|duration") >= 0;
}

static ais_status resolve(const ais_block *block, const char *word, ais_key *key, ais_error *err)
{
    if (block->kind == AIS_BLOCK_SECTION && is_meant_as_length(word)) {
        return ais_error_set(
            err, AIS_ERR_INPUT,
            "a section has no '%.40s'; did you mean length, as in length = 8 bars?", word);
    }
    const ais_status status = ais_key_read(word, key, err);
    if (status != AIS_OK || block->kind != AIS_BLOCK_VOICE || key->voice != AIS_ALL_VOICES) {
        return status;
    }
    if (!(key->param->flags & AIS_IS_VOICE) && key->param->group != AIS_GROUP_ACTION) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is shared by all voices; move it above the first heading",
                             key->param->key);
    }
    key->voice = block->index;
    return AIS_OK;
}

static ais_status enter_parameter(ais_block *block, const char *word, char *value, ais_error *err)
{
    ais_key key = {0};
    const ais_status status = resolve(block, word, &key, err);
    if (status != AIS_OK || !key.param) {
        return status;
    }
    block->entered = AIS_ENTRY_PARAMETER;
    block->key = key;
    const ais_param_type type = key.param->type;
    if (type == AIS_TYPE_TEXT) {
        char unquoted[2 * AIS_TEXT_SIZE];
        ais_text text = ais_text_in(unquoted, sizeof unquoted);
        ais_ini_add_unquoted(&text, value);
        return ais_draft_set(&block->draft, key, unquoted, err);
    }
    const bool has_sharps = type == AIS_TYPE_KEY || type == AIS_TYPE_ROW;
    if (!ais_param_is_list(key.param)) { // A list comes with the comments of its lines removed.
        value = strip(value, has_sharps ? AIS_INI_NOTES : AIS_INI_WORDS);
    }
    return ais_draft_set(&block->draft, key, value, err);
}

ais_status ais_block_enter(ais_block *block, const char *key, char *value, ais_error *err)
{
    ais_preset *const preset = block->draft.preset;
    const bool is_section = block->kind == AIS_BLOCK_SECTION;
    block->key = (ais_key){0};
    if (block->kind == AIS_BLOCK_MIDI) {
        block->entered = AIS_ENTRY_MAPPING;
        return enter_mapping(&block->draft, key, strip(value, AIS_INI_NOTES), err);
    }
    if (ais_word_is(key, "format")) {
        block->entered = AIS_ENTRY_FORMAT;
        return enter_format(strip(value, AIS_INI_WORDS), err);
    }
    if (is_section && ais_word_is(key, "length")) {
        block->entered = AIS_ENTRY_LENGTH;
        return ais_timeline_length_read("length", strip(value, AIS_INI_WORDS),
                                        &preset->sections[block->index].length, err);
    }
    if (is_section && ais_word_is(key, "wait")) {
        block->entered = AIS_ENTRY_WAIT;
        return enter_wait(&preset->sections[block->index], strip(value, AIS_INI_WORDS), err);
    }
    if ((is_section || block->kind == AIS_BLOCK_SCENE) && ais_word_is(key, "name")) {
        block->entered = AIS_ENTRY_NAME;
        return set_name(block, value, err);
    }
    return enter_parameter(block, key, value, err);
}
