#include "plugin/programs.h"

#include "os/thread.h"
#include "text/bundled.h"

static ais_preset bundled[AIS_BUNDLED_MAX];

static void read_bundled(void)
{
    for (size_t i = 0; i < ais_bundled_count; i++) {
        if (ais_preset_read_bundled(&bundled[i], ais_bundled_presets[i].name, NULL) != AIS_OK) {
            ais_preset_init(&bundled[i]);
        }
    }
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
