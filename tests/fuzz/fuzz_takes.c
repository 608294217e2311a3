// Takes. Whatever is read must be made of valid cues in time order, and replay.
#include "listener.h"

#include "text/take.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ais_take take = {0};
    char *text = fuzz_string(data, size);
    ais_error err;
    listener ear;
    if (ais_take_is_in(text) && fuzz_accepted(ais_take_read(&take, text, "fuzz", &err), &err)) {
        ais_cue_cursor cursor = {0};
        int64_t last_time = 0;
        for (ais_cue cue; ais_cue_list_next(&take.script.cues, &cursor, &cue);) {
            REQUIRE(cue.time >= last_time);
            last_time = cue.time;
            if (cue.kind == AIS_CUE_COMMAND) {
                fuzz_check_command(&cue.command);
            } else {
                REQUIRE(cue.preset < take.n_presets);
            }
        }
        if (listener_open(&ear, take.presets[0], &take.script)) {
            listener_hear(&ear);
            listener_follow(&ear, 10 * LISTENER_RATE_HZ);
            listener_close(&ear);
        }
    }
    ais_take_free(&take);
    free(text);
    return 0;
}
