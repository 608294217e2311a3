#include "plugin/programs.h"

#include "os/thread.h"
#include "text/bundled.h"

static ais_preset bundled[AIS_BUNDLED_MAX];

/// Reading writes to every page of a preset, so all are read in one place and copied from there.
static void read_bundled(void)
{
    ais_preset *scratch = ais_preset_new();
    for (size_t i = 0; i < ais_bundled_count; i++) {
        if (scratch &&
            ais_preset_read_bundled(scratch, ais_bundled_presets[i].name, NULL) == AIS_OK) {
            ais_preset_copy_to_blank(&bundled[i], scratch);
        } else {
            ais_preset_init(&bundled[i]);
        }
    }
    ais_preset_free(scratch);
}

void ais_programs_read(void)
{
    static ais_once once;
    ais_once_run(&once, read_bundled);
}

const ais_preset *ais_program_at(uint32_t index)
{
    return &bundled[index % AIS_BUNDLED_MAX];
}
