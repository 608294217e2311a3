// Saving a preset over the text that it came from.
//
// One edit can change what the reader infers elsewhere, as a new heading makes its voice active.
// So the text is edited and read again until a pass finds nothing to change.
#include "base/decode.h"
#include "text/intent.h"
#include "text/preset_text.h"
#include "text/review.h"
#include "text/revision.h"

#include <stdlib.h>
#include <string.h>

enum {
    PASSES_MAX = 8
};

static const char byte_order_mark[] = "\xEF\xBB\xBF";

/// Each step gives AIS_ERR_INPUT if the text cannot be made to say what is wanted.
typedef struct rewriter {
    const ais_preset *wanted;
    ais_preset *read; ///< What `text` said when it was last read.
    char *text;
} rewriter;

static ais_status read_back(const rewriter *w, ais_outline *outline)
{
    return ais_preset_read_outline(w->read, w->text, strlen(w->text), NULL, outline, NULL, NULL);
}

/// Takes over `text`, which is NULL if memory ran out.
static ais_status replace_text(rewriter *w, char *text)
{
    free(w->text);
    w->text = text;
    return text ? AIS_OK : AIS_ERR_MEMORY;
}

static ais_status revise(rewriter *w, ais_revision *revision, bool *is_changed)
{
    const ais_status status = read_back(w, &revision->outline);
    if (status != AIS_OK) {
        return status;
    }
    if (w->read->n_sections != w->wanted->n_sections) {
        return AIS_ERR_INPUT;
    }
    if (!ais_ini_editor_begin(&revision->editor, w->text)) {
        return AIS_ERR_MEMORY;
    }
    ais_revise_blocks(revision);
    ais_revise_values(revision);
    ais_revise_mappings(revision);
    *is_changed = revision->editor.n_edits > 0;
    return replace_text(w, ais_ini_editor_finish(&revision->editor));
}

static ais_status revise_fully(rewriter *w)
{
    ais_outline original = {0};
    ais_status status = read_back(w, &original);
    if (status == AIS_OK) {
        ais_preset_review(w->read, &original, NULL);
    }
    bool is_changed = true;
    for (uint32_t pass = 0; status == AIS_OK && is_changed && pass < PASSES_MAX; pass++) {
        ais_revision revision = {.wanted = w->wanted, .read = w->read};
        status = revise(w, &revision, &is_changed);
        ais_outline_free(&revision.outline);
    }
    if (status == AIS_OK) {
        w->text = ais_intent_mark(w->text, &original);
        status = w->text ? AIS_OK : AIS_ERR_MEMORY;
    }
    ais_outline_free(&original);
    return status;
}

/// Judges by the plain writer, so that whatever a preset holds is compared.
static ais_status verify(const rewriter *w, const char *plain)
{
    const ais_status status = read_back(w, NULL);
    if (status != AIS_OK) {
        return status;
    }
    // At the top, a default sounds the same whether or not it is spelt out.
    memcpy(w->read->base.given, w->wanted->base.given, sizeof w->read->base.given);
    char *const again = ais_preset_write(w->read);
    if (!again) {
        return AIS_ERR_MEMORY;
    }
    const bool is_same = strcmp(again, plain) == 0;
    free(again);
    return is_same ? ais_preset_check(w->read, NULL) : AIS_ERR_INPUT;
}

/// How the first line ends. The NULs of UTF-16 and UTF-32 are passed over.
static const char *find_line_end(const char *bytes, size_t size)
{
    size_t at = 0;
    while (at < size && bytes[at] != '\r' && bytes[at] != '\n') {
        at++;
    }
    if (at == size || bytes[at] == '\n') {
        return "\n";
    }
    do {
        at++;
    } while (at < size && bytes[at] == '\0');
    return at < size && bytes[at] == '\n' ? "\r\n" : "\r";
}

/// Gives `text` the line ends and the byte-order mark of the original.
static char *restore_style(const char *text, const char *original, size_t size)
{
    const char *const line_end = find_line_end(original, size);
    const size_t mark_size = sizeof byte_order_mark - 1;
    ais_text out = {0};
    if (size >= mark_size && memcmp(original, byte_order_mark, mark_size) == 0) {
        ais_text_add(&out, byte_order_mark);
    }
    while (*text) {
        const size_t length = strcspn(text, "\n");
        ais_text_add_bytes(&out, text, length);
        ais_text_add(&out, line_end);
        text += length + (text[length] == '\n');
    }
    return ais_text_take(&out);
}

static ais_status rewrite(rewriter *w, const char *original, size_t size, const char *plain)
{
    ais_status status = ais_decode(original, size, &w->text, NULL);
    if (status != AIS_OK) {
        return status;
    }
    status = revise_fully(w);
    if (status != AIS_OK) {
        return status;
    }
    status = replace_text(w, restore_style(w->text, original, size));
    if (status != AIS_OK) {
        return status;
    }
    return verify(w, plain);
}

char *ais_preset_rewrite(const ais_preset *preset, const char *original, size_t size)
{
    char *const plain = ais_preset_write(preset);
    if (!plain || size == 0) {
        return plain;
    }
    rewriter w = {.wanted = preset, .read = ais_preset_new()};
    const ais_status status = w.read ? rewrite(&w, original, size, plain) : AIS_ERR_MEMORY;
    ais_preset_free(w.read);
    if (status == AIS_OK) {
        free(plain);
        return w.text;
    }
    free(w.text);
    if (status == AIS_ERR_MEMORY) { // That is no reason to lose the comments.
        free(plain);
        return NULL;
    }
    return plain;
}
