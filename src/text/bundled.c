#include "text/bundled.h"

#include "base/text.h"
#include "base/words.h"

#include <aiswalk/aiswalk.h>

#include <string.h>

const ais_bundled *ais_bundled_find(const char *name, ais_error *err)
{
    ais_nearest nearest = {.typed = name};
    for (size_t i = 0; i < ais_bundled_count; i++) {
        const ais_bundled *const bundled = &ais_bundled_presets[i];
        char file[64];
        ais_text text = ais_text_in(file, sizeof file);
        ais_text_printf(&text, "%s.ais", bundled->name);
        if (ais_word_is(name, bundled->name) || ais_word_is(name, file)) {
            return bundled;
        }
        ais_nearest_offer(&nearest, bundled->name);
    }
    if (nearest.word) {
        ais_error_set(err, AIS_ERR_INPUT, "there is no preset '%s'; did you mean %s?", name,
                      nearest.word);
    } else {
        ais_error_set(err, AIS_ERR_INPUT,
                      "there is no preset '%s'; 'aiswalk presets' lists the bundled ones", name);
    }
    return NULL;
}

ais_status ais_preset_read_bundled(ais_preset *preset, const char *name, ais_error *err)
{
    const ais_bundled *const bundled = ais_bundled_find(name, err);
    if (!bundled) {
        return AIS_ERR_INPUT;
    }
    return ais_preset_read(preset, bundled->text, strlen(bundled->text), bundled->name, err);
}
