#include "app/rig/rig.h"

#include "base/number.h"
#include "base/words.h"
#include "text/preset_text.h"
#include "text/value.h"

#include <stdio.h>
#include <string.h>

enum {
    WINDOW_SIDE_MAX = 16384
};

const char *ais_rig_get(const ais_rig *rig, const char *key, uint32_t n)
{
    for (uint32_t i = 0; i < rig->n_settings; i++) {
        if (strcmp(rig->settings[i].key, key) == 0 && n-- == 0) {
            return rig->settings[i].value;
        }
    }
    return NULL;
}

void ais_rig_add(ais_rig *rig, const char *key, const char *value)
{
    if (rig->n_settings < AIS_RIG_SETTINGS_MAX) {
        ais_rig_setting *setting = &rig->settings[rig->n_settings++];
        setting->key = key;
        snprintf(setting->value, sizeof setting->value, "%s", value);
    }
}

void ais_rig_set(ais_rig *rig, const char *key, const char *value)
{
    uint32_t n_kept = 0;
    for (uint32_t i = 0; i < rig->n_settings; i++) {
        if (strcmp(rig->settings[i].key, key) != 0) {
            rig->settings[n_kept++] = rig->settings[i];
        }
    }
    rig->n_settings = n_kept;
    ais_rig_add(rig, key, value);
}

static bool scan_side(const char **text, int32_t *side)
{
    int64_t number = 0;
    *text = ais_skip_spaces(*text);
    if (!ais_number_scan(text, 0, &number, NULL) || number < 1 || number > WINDOW_SIDE_MAX) {
        return false;
    }
    *side = (int32_t)number;
    return true;
}

bool ais_window_size_read(const char *text, int32_t *width, int32_t *height)
{
    if (!scan_side(&text, width)) {
        return false;
    }
    text += strspn(text, " xX*×");
    return scan_side(&text, height) && *text == '\0';
}

bool ais_rig_get_window(const ais_rig *rig, int32_t *width, int32_t *height)
{
    const char *text = ais_rig_get(rig, "window", 0);
    return text && ais_window_size_read(text, width, height);
}

void ais_rig_set_window(ais_rig *rig, int32_t width, int32_t height)
{
    char text[AIS_RIG_VALUE_SIZE];
    snprintf(text, sizeof text, "%d x %d", (int)width, (int)height);
    ais_rig_set(rig, "window", text);
}

ais_kept_rig ais_rig_for_engine(const ais_rig *rig)
{
    ais_kept_rig kept = {.n_mappings = rig->n_mappings};
    memcpy(kept.mappings, rig->mappings, sizeof kept.mappings);
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        const char *text = ais_rig_get(rig, each.param->key, 0);
        int32_t value = ais_param_default(each.param, each.voice);
        if (text && each.param->flags & AIS_IS_RIG) {
            ais_value_read(each.param, text, &value, NULL, NULL);
        }
        ais_settings_put(&kept.values, each.slot, value);
    }
    return kept;
}

static bool is_same_mapping(const ais_mapping *a, const ais_mapping *b)
{
    return a->number == b->number && a->param == b->param &&
           strcmp(ais_mapping_line(a).text, ais_mapping_line(b).text) == 0;
}

int32_t ais_mapping_find(const ais_mapping *mappings, uint32_t count, const ais_mapping *wanted)
{
    for (uint32_t i = 0; i < count; i++) {
        if (is_same_mapping(&mappings[i], wanted)) {
            return (int32_t)i;
        }
    }
    return -1;
}

void ais_mapping_remove(ais_mapping *mappings, uint32_t *count, const ais_mapping *unwanted)
{
    const int32_t place = ais_mapping_find(mappings, *count, unwanted);
    if (place >= 0) {
        --*count;
        memmove(&mappings[place], &mappings[place + 1],
                (*count - (uint32_t)place) * sizeof *mappings);
    }
}
