// Handing typed commands to an engine.
#include "engine/engine.h"
#include "engine/mailbox.h"
#include "text/command_text.h"

#include <stdlib.h>

ais_status ais_commands_send(const ais_commands *commands, ais_engine *engine, ais_error *err)
{
    for (uint32_t i = 0; i < commands->count; i++) {
        const ais_status status = ais_engine_send(engine, &commands->items[i]);
        const char *const key = ais_params[commands->items[i].param].key;
        if (status == AIS_ERR_FULL) {
            return ais_error_set(err, status,
                                 "%s was dropped: too many commands are waiting; at most %d can",
                                 key, AIS_MAILBOX_COMMANDS);
        }
        if (status != AIS_OK) {
            return ais_error_set(err, status, "%s was dropped: the engine does not take it", key);
        }
    }
    return AIS_OK;
}

ais_status ais_engine_command(ais_engine *engine, const char *line, ais_error *err)
{
    ais_commands *const commands = malloc(sizeof *commands);
    if (!commands) {
        return ais_error_memory(err);
    }
    ais_status status = ais_commands_read(line, commands, err);
    if (status == AIS_OK) {
        status = ais_commands_send(commands, engine, err);
    }
    free(commands);
    return status;
}
