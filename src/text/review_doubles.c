// Keys and headings that are given twice.
#include "text/review.h"

#include <string.h>

/// The last entry of each key in one layer.
typedef struct seen_keys {
    const ais_entry *parameters[AIS_PARAM_COUNT][AIS_ALL_VOICES + 1];
    const ais_entry *length, *wait, *name;
} seen_keys;

static void warn_of_key(const ais_entry *earlier, const ais_entry *entry, const char *key,
                        ais_warnings *warnings)
{
    if (entry->line == 0) {
        ais_warnings_add(warnings, 0, "--%s is replaced by a later flag; give only one of them",
                         key);
    } else if (earlier->key.voice != entry->key.voice) {
        ais_warnings_add(warnings, entry->line,
                         "this sets every voice, so it replaces %s on line %u; move it above that "
                         "line",
                         key, (unsigned)earlier->line);
    } else {
        ais_warnings_add(warnings, entry->line,
                         "%s is given twice, and this replaces line %u; remove one of them", key,
                         (unsigned)earlier->line);
    }
}

static void review_parameter(seen_keys *seen, const ais_entry *entry, ais_warnings *warnings)
{
    const ais_entry **const last = seen->parameters[ais_param_id_of(entry->key.param)];
    for (uint32_t v = 0; v <= AIS_ALL_VOICES; v++) {
        const bool is_reached = v == entry->key.voice || entry->key.voice == AIS_ALL_VOICES;
        if (!is_reached || !last[v]) {
            continue;
        }
        if ((last[v]->line == 0) == (entry->line == 0)) { // A flag is meant to replace a line.
            warn_of_key(last[v], entry, ais_key_write(last[v]->key).text, warnings);
        }
        last[v] = NULL;
    }
    last[entry->key.voice] = entry;
}

static void review_single(const ais_entry **last, const ais_entry *entry, const char *key,
                          ais_warnings *warnings)
{
    if (*last) {
        warn_of_key(*last, entry, key, warnings);
    }
    *last = entry;
}

static void review_heading(uint32_t *first_line, const ais_entry *entry, const char *word,
                           ais_warnings *warnings)
{
    if (*first_line == 0) {
        *first_line = entry->line;
        return;
    }
    ais_warnings_add(warnings, entry->line,
                     "[%s %u] is also on line %u, so the two are one %s; give this one another "
                     "number, or join them",
                     word, (unsigned)entry->index + 1, (unsigned)*first_line, word);
}

void ais_outline_review(const ais_outline *outline, ais_warnings *warnings)
{
    seen_keys top = {0};
    seen_keys block = {0};
    uint32_t voice_lines[AIS_VOICE_COUNT] = {0};
    uint32_t scene_lines[AIS_SCENE_COUNT] = {0};
    for (size_t i = 0; i < outline->count; i++) {
        const ais_entry *const entry = &outline->entries[i];
        if (entry->kind == AIS_ENTRY_PARAMETER) {
            review_parameter(ais_entry_layer(entry) == AIS_LAYER_TOP ? &top : &block, entry,
                             warnings);
        } else if (entry->kind == AIS_ENTRY_LENGTH) {
            review_single(&block.length, entry, "length", warnings);
        } else if (entry->kind == AIS_ENTRY_WAIT) {
            review_single(&block.wait, entry, "wait", warnings);
        } else if (entry->kind == AIS_ENTRY_NAME) {
            review_single(&block.name, entry, "name", warnings);
        } else if (entry->kind == AIS_ENTRY_HEADING) {
            memset(&block, 0, sizeof block);
            if (entry->block == AIS_BLOCK_VOICE) {
                review_heading(&voice_lines[entry->index], entry, "voice", warnings);
            } else if (entry->block == AIS_BLOCK_SCENE) {
                review_heading(&scene_lines[entry->index], entry, "scene", warnings);
            }
        }
    }
}
