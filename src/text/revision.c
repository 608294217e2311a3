#include "text/revision.h"

#include "base/words.h"

static ais_ini_style style_of(const ais_entry *entry)
{
    if (!entry->key.param) {
        if (entry->kind == AIS_ENTRY_NAME) {
            return AIS_INI_PROSE;
        }
        return entry->kind == AIS_ENTRY_MAPPING ? AIS_INI_NOTES : AIS_INI_WORDS;
    }
    switch (entry->key.param->type) {
    case AIS_TYPE_TEXT:
        return AIS_INI_PROSE;
    case AIS_TYPE_ROWS:
    case AIS_TYPE_SUBSET:
        return AIS_INI_ROWS;
    case AIS_TYPE_KEY:
    case AIS_TYPE_ROW:
        return AIS_INI_NOTES;
    default:
        return AIS_INI_WORDS;
    }
}

/// Empties the lines of an entry from `first` on, but for comments and blank lines among them.
static void clear_lines(ais_revision *revision, const ais_entry *entry, uint32_t first)
{
    for (uint32_t line = first; line <= entry->last_line; line++) {
        const char *const text = ais_skip_spaces(ais_ini_editor_line(&revision->editor, line));
        if (ais_ini_comment_at(text, style_of(entry)) > 0) {
            ais_ini_editor_set(&revision->editor, line, 0, style_of(entry), "");
        }
    }
}

void ais_revision_remove(ais_revision *revision, const ais_entry *entry)
{
    clear_lines(revision, entry, entry->line);
}

void ais_revision_set(ais_revision *revision, const ais_entry *entry, const char *value)
{
    const size_t from = ais_ini_editor_value_at(&revision->editor, entry->line);
    if (from == 0) { // The next pass writes the line afresh.
        ais_revision_remove(revision, entry);
        return;
    }
    ais_ini_editor_set(&revision->editor, entry->line, from, style_of(entry), value);
    clear_lines(revision, entry, entry->line + 1);
}

/// The last line of the comment that opens a text, if a blank line or the end sets it apart.
static uint32_t end_of_preamble(const ais_revision *revision)
{
    const ais_outline *const outline = &revision->outline;
    if (outline->count == 0) {
        return revision->editor.n_lines;
    }
    for (uint32_t line = 1; line < outline->entries[0].line; line++) {
        if (*ais_skip_spaces(ais_ini_editor_line(&revision->editor, line)) == '\0') {
            return line - 1;
        }
    }
    return 0;
}

static void add_heading(ais_revision *revision, ais_block_kind block, uint32_t index, uint32_t line)
{
    const ais_entry heading = {.kind = AIS_ENTRY_HEADING, .block = block, .index = index};
    for (size_t i = 0; i < revision->n_new_headings; i++) {
        if (revision->new_headings[i].block == block && revision->new_headings[i].index == index) {
            return;
        }
    }
    revision->new_headings[revision->n_new_headings++] = heading;
    ais_text *const text = ais_ini_editor_insert_heading(&revision->editor, line);
    ais_text_add(text, line > 0 ? "\n" : "");
    if (block == AIS_BLOCK_MIDI) {
        ais_text_add(text, "[midi]\n");
    } else {
        ais_text_printf(text, "[%s %u]\n", block == AIS_BLOCK_VOICE ? "voice" : "scene",
                        (unsigned)index + 1);
    }
}

void ais_revision_add(ais_revision *revision, ais_block_kind block, uint32_t index, const char *key,
                      const char *value)
{
    const bool has_index = block != AIS_BLOCK_TOP && block != AIS_BLOCK_MIDI;
    uint32_t end_of_block = 0;
    uint32_t end_of_earlier = end_of_preamble(revision); // Of the blocks that belong above it.
    for (size_t i = 0; i < revision->outline.count; i++) {
        const ais_entry *const entry = &revision->outline.entries[i];
        if (entry->block == block && (!has_index || entry->index == index)) {
            end_of_block = entry->last_line;
        } else if (entry->block < block || (entry->block == block && entry->index < index)) {
            end_of_earlier = entry->last_line;
        }
    }
    if (end_of_block == 0 && block != AIS_BLOCK_TOP) {
        add_heading(revision, block, index, end_of_earlier);
        return;
    }
    ais_text *const text =
        ais_ini_editor_insert(&revision->editor, end_of_block > 0 ? end_of_block : end_of_earlier);
    ais_text_printf(text, "%s =%s%s\n", key, *value == '\n' ? "" : " ", value);
}
