// Lines as a performer types them. Each that is read goes to a playing engine, and time passes.
#include "listener.h"

#include "text/command_text.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static ais_commands commands;
    char *text = fuzz_string(data, size);
    listener ear = {0};
    ais_error err;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        if (!fuzz_accepted(ais_commands_read(line, &commands, &err), &err) || !commands.count) {
            continue;
        }
        for (uint32_t i = 0; i < commands.count; i++) {
            fuzz_check_command(&commands.items[i]);
        }
        REQUIRE(ear.engine || listener_open(&ear, NULL, NULL));
        REQUIRE(ais_commands_send(&commands, ear.engine, NULL) == AIS_OK);
        listener_follow(&ear, LISTENER_RATE_HZ / 3);
    }
    if (ear.engine) {
        listener_hear(&ear);
        listener_follow(&ear, 4 * LISTENER_RATE_HZ);
        listener_close(&ear);
    }
    free(text);
    return 0;
}
