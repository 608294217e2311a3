#include "fuzz.h"

#include "base/decode.h"
#include "base/utf8.h"
#include "text/command_text.h"
#include "text/preset_text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fuzz_fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: required %s\n", file, line, condition);
    abort();
}

char *fuzz_string(const uint8_t *data, size_t size)
{
    char *string = calloc(size + 1, 1);
    REQUIRE(string);
    return memcpy(string, data, size);
}

char *fuzz_decoded(const uint8_t *data, size_t size)
{
    char *text = NULL;
    ais_error err;
    return fuzz_accepted(ais_decode((const char *)data, size, &text, &err), &err) ? text : NULL;
}

bool fuzz_accepted(ais_status status, const ais_error *err)
{
    if (status != AIS_OK) {
        REQUIRE(status == AIS_ERR_INPUT && err->status == status && err->message[0]);
        ais_error printable = *err;
        ais_utf8_make_printable(printable.message);
        REQUIRE(strcmp(printable.message, err->message) == 0);
    }
    return status == AIS_OK;
}

void fuzz_check_round_trip(const ais_preset *preset)
{
    static ais_preset again;
    ais_error err = {0};
    char *first = ais_preset_write(preset);
    REQUIRE(first);
    const ais_status status =
        ais_preset_read_noting(&again, first, strlen(first), "written", NULL, &err);
    char *second = ais_preset_write(status == AIS_OK ? &again : preset);
    REQUIRE(second);
    if (status != AIS_OK || strcmp(first, second) != 0) {
        fprintf(stderr, "%s\n--- reads back as ---\n%s\n", first, status ? err.message : second);
        REQUIRE(!"a round trip");
    }
    free(first);
    free(second);
}

void fuzz_check_command(const ais_command *command)
{
    static ais_commands again;
    REQUIRE(ais_command_is_valid(command));
    ais_text first = {0};
    ais_text second = {0};
    ais_command_write(&first, command);
    REQUIRE(ais_commands_read(ais_text_string(&first), &again, NULL) == AIS_OK);
    REQUIRE(again.count == 1 && again.items[0].param == command->param);
    ais_command_write(&second, &again.items[0]);
    REQUIRE(strcmp(ais_text_string(&first), ais_text_string(&second)) == 0);
    ais_text_free(&first);
    ais_text_free(&second);
}
