// Preset files in any encoding. Whatever is read must write back the same, and play.
#include "listener.h"
#include "text/preset_text.h"

#include <stdlib.h>
#include <string.h>

/// Saved over its own text with some changes, a preset opens with those changes.
static void check_rewriting(const ais_preset *preset, const char *original, size_t size)
{
    static ais_preset changed;
    changed = *preset;
    ais_preset_set(&changed, "voice2.gate", "33", NULL);
    ais_preset_set(&changed, "chain", "12-0 12-1", NULL);
    ais_preset_set(&changed, "title", "No. #2", NULL);
    char *text = ais_preset_rewrite(&changed, original, size);
    REQUIRE(text);
    REQUIRE(ais_preset_read(&changed, text, strlen(text), "saved", NULL) == AIS_OK);
    REQUIRE(ais_preset_check(&changed, NULL) == AIS_OK);
    REQUIRE(changed.base.values.score.voices[1].gate == 33);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static ais_preset preset;
    ais_error err;
    if (!fuzz_accepted(ais_preset_read(&preset, (const char *)data, size, "fuzz", &err), &err)) {
        return 0;
    }
    fuzz_check_round_trip(&preset);
    check_rewriting(&preset, (const char *)data, size);

    listener ear;
    if (listener_open(&ear, &preset, NULL)) {
        listener_hear(&ear);
        listener_follow(&ear, 4 * LISTENER_RATE_HZ);
        ais_engine_locate(ear.engine, 64 * AIS_TICKS_PER_BEAT);
        listener_follow(&ear, LISTENER_RATE_HZ);
        listener_close(&ear);
    }
    return 0;
}
