// OSC packets. Every command that comes out of one must be valid, and only a key that is named in
// full may be an action. The input is also tried as a pattern, against the C library's matcher.
#include "fuzz.h"

#include "io/device/osc_packet.h"
#include "io/device/osc_pattern.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

static void check_address(ais_osc_address address)
{
    ais_osc_matches again;
    REQUIRE(ais_osc_address_read(ais_osc_address_write(address).text, &again, NULL) == AIS_OK);
    REQUIRE(again.count == 1 && again.items[0].is_fader == address.is_fader);
    REQUIRE(again.items[0].key.param == address.key.param);
    REQUIRE(again.items[0].key.voice == address.key.voice);
}

static void check_request(void *self, const ais_osc_request *request)
{
    (void)self;
    if (request->address.key.param) {
        check_address(request->address);
    }
    if (request->kind != AIS_OSC_COMMANDS || !request->address.key.param) {
        REQUIRE(request->commands.count == 0);
    }
    for (uint32_t i = 0; i < request->commands.count; i++) {
        fuzz_check_command(&request->commands.items[i]);
    }
}

static void check_matches(const char *pattern)
{
    ais_osc_matches matches;
    ais_error err;
    if (!ais_osc_is_pattern(pattern) || ais_osc_address_read(pattern, &matches, &err) != AIS_OK) {
        return;
    }
    REQUIRE(matches.count >= 1 && matches.count <= AIS_OSC_MATCHES_MAX);
    for (uint32_t i = 0; i < matches.count; i++) {
        const ais_param *param = matches.items[i].key.param;
        REQUIRE(param->group != AIS_GROUP_ACTION || !strpbrk(strrchr(pattern, '/'), "*?["));
    }
}

/// Each byte picks an element that OSC and the shell read alike.
static void check_against_fnmatch(const uint8_t *data, size_t size)
{
    static const char *const elements[] = {"*", "?", "[a-m]", "[!a-m]", "[e-]", "e", "t", "-"};
    char pattern[64];
    ais_text text = ais_text_in(pattern, sizeof pattern);
    ais_text_add(&text, elements[size % 8]);
    for (size_t i = 1; i <= size % 7; i++) {
        ais_text_add(&text, elements[data[size - i] % 8]);
    }
    for (uint32_t id = 0; id < AIS_PARAM_COUNT; id++) {
        const char *key = ais_params[id].key;
        REQUIRE(ais_osc_part_matches(pattern, key) == (fnmatch(pattern, key, 0) == 0));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ais_error err;
    fuzz_accepted(ais_osc_packet_read(data, size, check_request, NULL, &err), &err);
    char *address = fuzz_string(data, size);
    check_matches(address);
    free(address);
    check_against_fnmatch(data, size);
    return 0;
}
