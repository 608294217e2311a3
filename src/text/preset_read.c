// Reading a preset line by line. block.c gives the lines their meaning.
#include "base/decode.h"
#include "base/words.h"
#include "text/block.h"
#include "text/ini.h"
#include "text/preset_text.h"
#include "text/review.h"
#include "text/stored_list.h"
#include "text/value.h"

#include <stdlib.h>
#include <string.h>

enum {
    KEY_SIZE = 96
};

/// A chain, pattern or accents, which may go on over the lines below its key.
typedef struct open_list {
    const ais_param *param; ///< NULL if none is open.
    char key[KEY_SIZE];
    uint32_t first_line, last_line;
    bool is_intended;
    ais_text text;
} open_list;

typedef struct reader {
    ais_preset preset;
    ais_block block;
    open_list list;
    ais_text plain; ///< The present line, made plain.
    uint32_t line, heading_line;
    bool is_intended;     ///< The present line ends with AIS_INTENDED_MARK.
    uint32_t blamed_line; ///< Where a failure or a note lies.
    ais_read_note note;   ///< Of the entry being read.
    ais_outline *outline;
    ais_warnings *warnings;
    int32_t scratch[AIS_CHAIN_MAX];
} reader;

/// Records the heading or entry that the block has just taken, which began on the blamed line.
static void record(reader *in, uint32_t last_line, bool is_intended)
{
    const ais_block *const block = &in->block;
    if (in->note.text[0] != '\0' && !is_intended) {
        ais_warnings_add(in->warnings, in->blamed_line, "%s", in->note.text);
    }
    in->note.text[0] = '\0';
    if (is_intended && block->key.param) {
        ais_preset_intend(&in->preset, block->key.param, block->key.voice, true);
    }
    if (in->outline) {
        ais_outline_add(in->outline, (ais_entry){.kind = block->entered,
                                                 .block = block->kind,
                                                 .index = block->index,
                                                 .key = block->key,
                                                 .line = in->blamed_line,
                                                 .last_line = last_line,
                                                 .is_intended = is_intended});
    }
}

static bool ends_with_mark(const char *line)
{
    const char *const comment = strrchr(line, '#');
    return comment && ais_word_is(comment, AIS_INTENDED_MARK);
}

static bool reads_as_list(reader *in, const char *text)
{
    uint32_t count = 0;
    return ais_list_read(in->list.param, text, in->scratch, AIS_CHAIN_MAX, &count, NULL, NULL) ==
           AIS_OK;
}

/// Moves the blame for a list of several lines to the line at which its reader fails.
static void blame_line_of_list(reader *in, ais_error *err)
{
    const size_t line = ais_list_fault(in->list.param, in->list.text.data, in->scratch, err);
    if (line > 0) {
        in->blamed_line = in->list.first_line + (uint32_t)line - 1;
    }
}

static ais_status close_list(reader *in, ais_error *err)
{
    open_list *const list = &in->list;
    if (!list->param) {
        return AIS_OK;
    }
    if (list->text.has_failed) {
        return ais_error_memory(err);
    }
    if (ais_list_resolve_stored(list->param, &list->text, in->scratch, &in->note, err) != AIS_OK) {
        return AIS_ERR_MEMORY;
    }
    in->blamed_line = list->first_line;
    const ais_status status = ais_block_enter(&in->block, list->key, list->text.data, err);
    if (status == AIS_ERR_INPUT && list->last_line > list->first_line) {
        blame_line_of_list(in, err);
    }
    record(in, list->last_line, list->is_intended);
    list->param = NULL;
    return status;
}

static void extend_list(reader *in, char *text)
{
    open_list *const list = &in->list;
    const bool is_chain = ais_param_holds_rows(list->param);
    ais_make_plain(text);
    const size_t size = ais_ini_comment_at(text, is_chain ? AIS_INI_ROWS : AIS_INI_WORDS);
    for (; list->last_line < in->line; list->last_line++) {
        ais_text_add(&list->text, "\n");
    }
    ais_text_add_bytes(&list->text, text, size);
    const char *const comment = text + size;
    if (is_chain && *comment == ';' && strpbrk(comment, "0123456789") &&
        reads_as_list(in, comment + 1)) {
        ais_warnings_add(in->warnings, in->line,
                         "a ; after a space starts a comment, so the rows after it are not played; "
                         "part rows with |, or make the comment with #");
    }
}

/// Ends the list and the block that a heading, or the end of the text, brings to a close.
static ais_status close_block(reader *in, ais_error *err)
{
    const ais_status status = close_list(in, err);
    if (status != AIS_OK) {
        return status;
    }
    in->blamed_line = in->heading_line;
    return ais_block_close(&in->block, err);
}

static ais_status read_heading(reader *in, char *line, ais_error *err)
{
    ais_status status = close_block(in, err);
    if (status != AIS_OK) {
        return status;
    }
    in->blamed_line = in->heading_line = in->line;
    status = ais_block_open(&in->block, strchr(line, '[') + 1, err);
    record(in, in->line, false);
    return status;
}

static ais_status read_entry(reader *in, const char *key, char *value, ais_error *err)
{
    ais_status status = close_list(in, err);
    if (status != AIS_OK) {
        return status;
    }
    in->blamed_line = in->line;
    ais_key found;
    if (in->block.kind == AIS_BLOCK_MIDI || ais_key_read(key, &found, NULL) != AIS_OK ||
        !ais_param_is_list(found.param)) {
        status = ais_block_enter(&in->block, key, value, err);
        record(in, in->line, in->is_intended);
        return status;
    }
    open_list *const list = &in->list;
    ais_text name = ais_text_in(list->key, sizeof list->key);
    ais_text_add(&name, key);
    list->param = found.param;
    list->is_intended = in->is_intended;
    list->first_line = list->last_line = in->line;
    ais_text_clear(&list->text);
    extend_list(in, value);
    return AIS_OK;
}

/// Whether a line carries the open list on. Rows may hold colons and begin with a bracket.
static bool continues_list(const reader *in, const char *plain)
{
    if (!in->list.param || strchr(plain, '=')) {
        return false;
    }
    if (*plain == '[') {
        return ais_is_digit(*ais_skip_spaces(plain + 1));
    }
    ais_key key;
    return ais_key_scan(&plain, &key, NULL) != AIS_OK && ais_word_scan(&plain, "length|format") < 0;
}

static ais_status refuse_line(reader *in, const char *plain, ais_error *err)
{
    const ais_status status = close_list(in, err);
    if (status != AIS_OK) {
        return status;
    }
    in->blamed_line = in->line;
    ais_key key;
    const char *value = plain;
    if (ais_key_scan(&value, &key, NULL) == AIS_OK) {
        const char *const example = key.param->type == AIS_TYPE_TOGGLE ? "on" : "VALUE";
        return ais_error_set(err, AIS_ERR_INPUT, "this line has no '='; write %s = %.60s",
                             ais_key_write(key).text, *value ? value : example);
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "'%.60s' is not key = value, a [heading] or a # comment", plain);
}

static ais_status read_line(reader *in, char *line, ais_error *err)
{
    ais_text_clear(&in->plain);
    ais_text_add(&in->plain, line);
    if (in->plain.has_failed) {
        return ais_error_memory(err);
    }
    char *plain = in->plain.data;
    ais_make_plain(plain);
    in->is_intended = ends_with_mark(plain);
    plain[ais_ini_comment_at(plain, AIS_INI_ROWS)] = '\0';
    plain = ais_trim(plain);
    if (*plain == '\0') {
        return AIS_OK;
    }
    if (continues_list(in, plain)) {
        extend_list(in, line);
        return AIS_OK;
    }
    if (*plain == '[' && strchr(line, '[')) {
        return read_heading(in, line, err);
    }
    char *const mark = strpbrk(plain, "=:");
    if (!mark || mark == plain) {
        return refuse_line(in, plain, err);
    }
    char *const typed_mark = strchr(line, *mark); // Titles keep their curly quotes and dashes.
    *mark = '\0';
    return read_entry(in, ais_trim(plain), (typed_mark ? typed_mark : mark) + 1, err);
}

static ais_status read_lines(reader *in, char *text, ais_error *err)
{
    ais_preset_init(&in->preset);
    in->block.draft = ais_draft_top(&in->preset, &in->note);
    for (char *line; (line = ais_ini_next_line(&text)) != NULL;) {
        in->line++;
        const ais_status status = read_line(in, line, err);
        if (status != AIS_OK) {
            return status;
        }
    }
    return close_block(in, err);
}

static ais_status read_text(ais_preset *preset, char *text, const char *name, ais_outline *outline,
                            ais_warnings *warnings, ais_error *err)
{
    reader *const in = calloc(1, sizeof *in);
    if (!in) {
        return ais_error_memory(err);
    }
    in->outline = outline;
    in->warnings = warnings;
    ais_status status = read_lines(in, text, err);
    if (outline && outline->has_failed) {
        status = ais_error_memory(err);
    }
    if (status == AIS_OK) {
        *preset = in->preset;
    } else if (status == AIS_ERR_INPUT) {
        ais_error_prefix(err, "%s:%u: ", name, (unsigned)in->blamed_line);
    }
    ais_text_free(&in->plain);
    ais_text_free(&in->list.text);
    free(in);
    return status;
}

ais_status ais_preset_read_outline(ais_preset *preset, const char *bytes, size_t size,
                                   const char *name, ais_outline *outline, ais_warnings *warnings,
                                   ais_error *err)
{
    name = name ? name : "preset";
    if (size > AIS_PRESET_TEXT_LIMIT) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s: a preset holds at most %d MB", name,
                             AIS_PRESET_TEXT_LIMIT >> 20);
    }
    char *text = NULL;
    ais_status status = ais_decode(bytes, size, &text, err);
    if (status != AIS_OK) {
        ais_error_prefix(err, "%s: ", name);
        return status;
    }
    status = read_text(preset, text, name, outline, warnings, err);
    free(text);
    return status;
}

ais_status ais_preset_read_noting(ais_preset *preset, const char *bytes, size_t size,
                                  const char *name, ais_warnings *warnings, ais_error *err)
{
    ais_outline outline = {0};
    const ais_status status =
        ais_preset_read_outline(preset, bytes, size, name, &outline, warnings, err);
    if (status == AIS_OK) {
        ais_outline_review(&outline, warnings);
        ais_preset_review(preset, &outline, warnings);
    }
    ais_outline_free(&outline);
    return status;
}

ais_status ais_preset_read(ais_preset *preset, const char *text, size_t size, const char *name,
                           ais_error *err)
{
    return ais_preset_read_outline(preset, text, size, name, NULL, NULL, err);
}
