// The rig's file. Its readable lines must give the same rig alone, and whatever is saved into them
// must open as it was saved.
#include "fuzz.h"

#include "app/rig/rig_text.h"
#include "text/preset_text.h"

#include <stdlib.h>
#include <string.h>

/// Whether `a` has every setting and mapping of `b`.
static bool holds(const ais_rig *a, const ais_rig *b)
{
    for (uint32_t i = 0; i < b->n_settings; i++) {
        const char *value = NULL;
        for (uint32_t n = 0; (value = ais_rig_get(b, b->settings[i].key, n)) != NULL; n++) {
            const char *other = ais_rig_get(a, b->settings[i].key, n);
            if (!other || strcmp(value, other) != 0) {
                return false;
            }
        }
    }
    for (uint32_t i = 0; i < b->n_mappings; i++) {
        if (ais_mapping_find(a->mappings, a->n_mappings, &b->mappings[i]) < 0) {
            return false;
        }
    }
    return true;
}

static void check_opens_as(const char *text, const ais_rig *wanted)
{
    static ais_rig opened;
    ais_text readable = {0};
    REQUIRE(ais_rig_read(&opened, text, &readable, NULL) == AIS_OK);
    REQUIRE(holds(&opened, wanted) && holds(wanted, &opened));
    ais_text_free(&readable);
}

static void check_saving(const char *text, const ais_rig *before, const ais_rig *after)
{
    char *saved = ais_rig_revise(text, before, after);
    REQUIRE(saved);
    char *decoded = fuzz_decoded((const uint8_t *)saved, strlen(saved));
    REQUIRE(decoded);
    check_opens_as(decoded, after);
    free(decoded);
    free(saved);
}

/// Changes a rig as an evening's playing might. A device may be called anything.
static void change(ais_rig *rig, const char *text)
{
    char device[AIS_RIG_VALUE_SIZE];
    ais_text name = ais_text_in(device, sizeof device);
    ais_text_add(&name, *text ? text : "Keys");
    ais_rig_set(rig, "midi-out", device);
    ais_rig_set(rig, "midi-in", "Keys #2");
    ais_rig_add(rig, "midi-in", device);
    ais_rig_set(rig, "latency", "12");
    ais_rig_set_window(rig, 1280, 800);
    const ais_mapping unwanted = rig->mappings[0];
    while (ais_mapping_find(rig->mappings, rig->n_mappings, &unwanted) >= 0) {
        ais_mapping_remove(rig->mappings, &rig->n_mappings, &unwanted);
    }
    REQUIRE(ais_mapping_read("cc 74", "gate", &rig->mappings[rig->n_mappings++], NULL) == AIS_OK);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const ais_rig empty;
    static ais_rig rig, changed;
    char *text = fuzz_decoded(data, size);
    if (!text) {
        return 0;
    }
    ais_text readable = {0};
    ais_error err;
    fuzz_accepted(ais_rig_read(&rig, text, &readable, &err), &err);
    ais_rig_for_engine(&rig);
    check_opens_as(ais_text_string(&readable), &rig);
    check_saving("", &empty, &rig);
    check_saving(ais_text_string(&readable), &rig, &empty);
    changed = rig;
    change(&changed, text);
    check_saving(ais_text_string(&readable), &rig, &changed);
    ais_text_free(&readable);
    free(text);
    return 0;
}
