#include "app/cli/find.h"

#include "base/error.h"
#include "base/words.h"

const ais_cli_command *ais_cli_find(const ais_cli_command *const *commands, const char *name,
                                    ais_error *err)
{
    name = ais_word_is(name, "catalogue") ? "catalog" : name;
    name = ais_word_is(name, "neighbours") ? "neighbors" : name;
    ais_nearest nearest = {.typed = name};
    for (const ais_cli_command *const *command = commands; *command; command++) {
        if (ais_word_is(name, (*command)->name)) {
            return *command;
        }
        ais_nearest_offer(&nearest, (*command)->name);
    }
    if (ais_word_find(name, "gui|map") >= 0) {
        ais_error_set(err, AIS_ERR_INPUT, "%s needs a build with AISWALK_WINDOW on", name);
    } else if (nearest.word) {
        ais_error_set(err, AIS_ERR_INPUT, "there is no command '%.60s'; did you mean %s?", name,
                      nearest.word);
    } else {
        ais_error_set(err, AIS_ERR_INPUT, "there is no command '%.60s'; aiswalk --help lists them",
                      name);
    }
    return NULL;
}
