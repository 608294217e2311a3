#include "plugin/programs.h"

#include "os/steady_clock.h"
#include "text/bundled.h"

#include <stdatomic.h>
#include <string.h>

static ais_preset programs[AIS_BUNDLED_MAX];
static atomic_bool is_claimed[AIS_BUNDLED_MAX], is_read[AIS_BUNDLED_MAX];

/// Reading writes to every page of a preset, so it is done in `scratch` and copied from there.
static void read_program(uint32_t index, ais_preset *scratch)
{
    const ais_bundled *bundled = &ais_bundled_presets[index];
    if (scratch && ais_preset_read(scratch, bundled->text, strlen(bundled->text), bundled->name,
                                   NULL) == AIS_OK) {
        ais_preset_copy_to_blank(&programs[index], scratch);
    } else {
        ais_preset_init(&programs[index]);
    }
    is_read[index] = true;
}

void ais_programs_read(uint32_t first, uint32_t end)
{
    end = end < ais_bundled_count ? end : (uint32_t)ais_bundled_count;
    ais_preset *scratch = NULL;
    for (uint32_t i = first; i < end; i++) {
        if (!atomic_exchange(&is_claimed[i], true)) {
            scratch = scratch ? scratch : ais_preset_new();
            read_program(i, scratch);
        }
    }
    ais_preset_free(scratch);
    for (uint32_t i = first; i < end; i++) {
        while (!is_read[i]) {
            ais_sleep(AIS_MS / 10);
        }
    }
}

const ais_preset *ais_program_at(uint32_t index)
{
    return &programs[index % AIS_BUNDLED_MAX];
}
