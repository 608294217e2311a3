#include "text/ini_edit.h"

#include "base/words.h"

#include <stdlib.h>
#include <string.h>

/// In the order in which edits at one place are applied.
typedef enum edit_kind {
    EDIT_REPLACE,
    EDIT_INSERT,
    EDIT_INSERT_HEADING
} edit_kind;

typedef struct ais_line_edit {
    uint32_t line;
    edit_kind kind;
    size_t order;
    ais_text text;
} edit;

bool ais_ini_editor_begin(ais_ini_editor *editor, const char *text)
{
    const size_t size = strlen(text);
    size_t most_lines = 1;
    for (size_t i = 0; i < size; i++) {
        most_lines += text[i] == '\n';
    }
    *editor = (ais_ini_editor){.copy = malloc(size + 1),
                               .lines = calloc(most_lines, sizeof *editor->lines),
                               .edits = malloc(sizeof *editor->edits),
                               .capacity = 1};
    if (!editor->copy || !editor->lines || !editor->edits) {
        free(editor->copy);
        free(editor->lines);
        free(editor->edits);
        return false;
    }
    char *rest = memcpy(editor->copy, text, size + 1);
    for (char *line; (line = ais_ini_next_line(&rest)) != NULL;) {
        editor->lines[editor->n_lines++] = line;
    }
    return true;
}

const char *ais_ini_editor_line(const ais_ini_editor *editor, uint32_t line)
{
    return editor->lines[line - 1];
}

static ais_text *add_edit(ais_ini_editor *editor, uint32_t line, edit_kind kind)
{
    if (editor->n_edits == editor->capacity) {
        edit *const edits = realloc(editor->edits, 2 * editor->capacity * sizeof *edits);
        if (!edits) {
            editor->has_failed = true;
            return &editor->edits[0].text; // Whatever is added will be thrown away.
        }
        editor->edits = edits;
        editor->capacity *= 2;
    }
    editor->edits[editor->n_edits] = (edit){.line = line, .kind = kind, .order = editor->n_edits};
    return &editor->edits[editor->n_edits++].text;
}

ais_text *ais_ini_editor_insert(ais_ini_editor *editor, uint32_t line)
{
    return add_edit(editor, line, EDIT_INSERT);
}

ais_text *ais_ini_editor_insert_heading(ais_ini_editor *editor, uint32_t line)
{
    return add_edit(editor, line, EDIT_INSERT_HEADING);
}

ais_text *ais_ini_editor_replace(ais_ini_editor *editor, uint32_t line)
{
    return add_edit(editor, line, EDIT_REPLACE);
}

size_t ais_ini_editor_value_at(const ais_ini_editor *editor, uint32_t line)
{
    const char *const text = ais_ini_editor_line(editor, line);
    const size_t mark = strcspn(text, "=:#");
    return text[mark] == '=' || text[mark] == ':' ? mark + 1 : 0;
}

void ais_ini_editor_set(ais_ini_editor *editor, uint32_t line, size_t from, ais_ini_style style,
                        const char *value)
{
    const char *const old = ais_ini_editor_line(editor, line);
    const char *const comment = ais_skip_spaces(old + from + ais_ini_comment_at(old + from, style));
    const char *first = ais_skip_spaces(old + from);
    const char *end = comment;
    while (end > old + from && ais_is_space(end[-1])) {
        end--;
    }
    const bool was_empty = first == comment;
    first = was_empty && from > 0 ? end : first;

    ais_text *const out = ais_ini_editor_replace(editor, line);
    if (from == 0 && !*value && !*comment) {
        return;
    }
    ais_text_add_bytes(out, old, (size_t)(first - old));
    ais_text_printf(out, "%s%s", was_empty && from > 0 && *value ? " " : "", value);
    if (*comment && (from > 0 || *value)) {
        const size_t gap = (size_t)(comment - end);
        const size_t column = (size_t)(comment - old);
        if (gap > 2 && strspn(end, " ") == gap) {
            ais_text_printf(out, "%*s", column > out->size + 2 ? (int)(column - out->size) : 2, "");
        } else {
            ais_text_add_bytes(out, gap > 0 ? end : " ", gap > 0 ? gap : 1);
        }
    }
    ais_text_printf(out, "%s\n", comment);
}

static int compare_edits(const void *a, const void *b)
{
    const edit *const first = a;
    const edit *const second = b;
    if (first->line != second->line) {
        return first->line < second->line ? -1 : 1;
    }
    if (first->kind != second->kind) {
        return first->kind < second->kind ? -1 : 1;
    }
    return (first->order > second->order) - (first->order < second->order);
}

char *ais_ini_editor_finish(ais_ini_editor *editor)
{
    qsort(editor->edits, editor->n_edits, sizeof *editor->edits, compare_edits);
    ais_text out = {.has_failed = editor->has_failed};
    edit *next = editor->edits;
    const edit *const end = next + editor->n_edits;
    for (uint32_t line = 0; line <= editor->n_lines; line++) {
        if (line > 0 && !(next < end && next->line == line && next->kind == EDIT_REPLACE)) {
            ais_text_add(&out, ais_ini_editor_line(editor, line));
            ais_text_add(&out, "\n");
        }
        for (; next < end && next->line == line; next++) {
            ais_text_add(&out, ais_text_string(&next->text));
            out.has_failed |= next->text.has_failed;
            ais_text_free(&next->text);
        }
    }
    free(editor->copy);
    free(editor->lines);
    free(editor->edits);
    return ais_text_take(&out);
}
