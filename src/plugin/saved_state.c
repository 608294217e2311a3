#include "plugin/saved_state.h"

#include "base/text.h"
#include "base/words.h"
#include "piece/keep_rig.h"
#include "text/preset_text.h"
#include "text/recollection_text.h"

#include <stdlib.h>
#include <string.h>

/// Begins the text of an LV2's listed preset, which hosts load as they do a song's state.
static const char listed_mark[] = "# A listed preset: the set-up stays.\n";

char *ais_saved_preset_write(ais_engine *engine, const ais_port_bank *ports)
{
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return NULL;
    }
    ais_engine_get_preset(engine, preset);
    ais_port_bank_add_moves(ports, preset);
    char *text = ais_preset_write(preset);
    ais_preset_free(preset);
    return text;
}

char *ais_saved_preset_write_listed(const ais_preset *preset)
{
    char *plain = ais_preset_write(preset);
    ais_text text = {.has_failed = !plain};
    ais_text_printf(&text, "%s%s", listed_mark, plain ? plain : "");
    free(plain);
    return ais_text_take(&text);
}

/// The host goes on to give the ports the preset's own values, which are passed over.
static void keep_rig(ais_engine *engine, ais_port_bank *ports, ais_preset *chosen)
{
    ais_preset *playing = ais_preset_new();
    if (!playing) {
        return;
    }
    ais_port_bank_pass_over_rig(ports, chosen);
    ais_engine_get_preset(engine, playing);
    ais_preset_keep_rig(chosen, playing);
    ais_preset_free(playing);
}

void ais_saved_preset_restore(ais_engine *engine, ais_port_bank *ports, const char *text)
{
    ais_preset *preset = *ais_skip_spaces(text) ? ais_preset_new() : NULL;
    if (preset && ais_preset_read(preset, text, strlen(text), NULL, NULL) == AIS_OK) {
        if (strncmp(text, listed_mark, sizeof listed_mark - 1) == 0) {
            keep_rig(engine, ports, preset);
        }
        ais_port_bank_expect_preset(ports, preset, false);
        ais_engine_load(engine, preset, AIS_LOAD_REPLACE);
    } else { // Nor may the ports that come with damaged state change the sound.
        ais_port_bank_ignore_host(ports);
    }
    ais_preset_free(preset);
}

char *ais_saved_memory_write(ais_engine *engine)
{
    ais_preset *preset = ais_preset_new();
    ais_recollection *recollection = ais_recollection_new();
    char *text = NULL;
    if (preset && recollection) {
        ais_engine_get_memory(engine, preset, recollection);
        text = ais_recollection_write(recollection, preset);
    }
    ais_recollection_free(recollection);
    ais_preset_free(preset);
    return text;
}

void ais_saved_memory_restore(ais_engine *engine, const ais_port_bank *ports, const char *text)
{
    ais_preset *preset = ais_preset_new();
    ais_recollection *recollection = ais_recollection_new();
    if (preset && recollection && !ais_port_bank_ignores_host(ports)) {
        ais_engine_get_preset(engine, preset);
        if (ais_recollection_read(recollection, preset, text, NULL) == AIS_OK &&
            ais_change_log_count(&recollection->changes) > 0) {
            ais_engine_load_with_memory(engine, preset, recollection);
        }
    }
    ais_recollection_free(recollection);
    ais_preset_free(preset);
}
