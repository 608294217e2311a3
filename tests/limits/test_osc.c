// The limits of an OSC packet: each takes the most, and refuses one more. No socket is opened.
#include "support/unit.h"

#include "io/device/osc_packet.h"

#include <string.h>

enum {
    WORD = 4 ///< Every part of a packet is a whole number of these.
};

static void add_string(ais_text *packet, const char *string)
{
    ais_text_add(packet, string);
    ais_text_add_bytes(packet, "\0\0\0\0", WORD - packet->size % WORD);
}

/// Its one argument is the text "5", with spaces before it if the message is to fill `size` bytes.
static ais_text message(const char *address, size_t size)
{
    ais_text packet = {0};
    add_string(&packet, address);
    add_string(&packet, ",s");
    ais_text_printf(&packet, "%*s", size ? (int)(size - packet.size - 2) : 0, "");
    add_string(&packet, "5");
    return packet;
}

static ais_text empty_bundle(void)
{
    ais_text packet = {0};
    ais_text_add_bytes(&packet, "#bundle\0\0\0\0\0\0\0\0\1", 16);
    return packet;
}

/// It frees `part`.
static void add_part(ais_text *bundle, ais_text part)
{
    const char size[WORD] = {0, 0, (char)(part.size >> 8), (char)part.size};
    ais_text_add_bytes(bundle, size, WORD);
    ais_text_add_bytes(bundle, part.data, part.size);
    ais_text_free(&part);
}

static void count_request(void *count, const ais_osc_request *request)
{
    *(uint32_t *)count += request->commands.count;
}

/// `refusal` is part of the message, or NULL if there is none. It frees the packet.
static void assert_packet(ais_text packet, uint32_t n_commands, const char *refusal)
{
    uint32_t count = 0;
    ais_error err = {0};
    ais_osc_packet_read((const uint8_t *)packet.data, packet.size, count_request, &count, &err);
    if (!refusal || !strstr(err.message, refusal)) {
        assert_string_equal(err.message, refusal ? refusal : "");
    }
    assert_int_equal(count, n_commands);
    ais_text_free(&packet);
}

TEST(a_packet_holds_32_kilobytes)
{
    assert_packet(message("/aiswalk/gate", 32768), 1, NULL);
    assert_packet(message("/aiswalk/gate", 32768 + WORD), 0, "32768 bytes");
}

static ais_text nested(int depth)
{
    ais_text packet = message("/aiswalk/gate", 0);
    for (int i = 0; i < depth; i++) {
        ais_text outer = empty_bundle();
        add_part(&outer, packet);
        packet = outer;
    }
    return packet;
}

TEST(bundles_nest_8_deep)
{
    assert_packet(nested(8), 1, NULL);
    assert_packet(nested(9), 0, "8 deep");
}

TEST(a_pattern_holds_128_bytes_in_a_message_of_1024)
{
    char address[130] = "/aiswalk/threshold";
    memset(address + strlen(address), '*', 128 - strlen(address));
    assert_packet(message(address, 1024), 1, NULL);
    assert_packet(message(address, 1024 + WORD), 0, "1024 bytes");
    address[128] = '*';
    assert_packet(message(address, 0), 0, "128 bytes");
}

#define EIGHT_KEYS "pan,gate,send,level,attack,decay,release,vibrato"

TEST(a_pattern_reaches_64_addresses)
{
    assert_packet(message("/aiswalk/voice?/{" EIGHT_KEYS "}", 0), 64, NULL);
    assert_packet(message("/aiswalk/voice?/{" EIGHT_KEYS ",rest}", 0), 0, "64 addresses");
}

TEST(the_patterns_of_a_packet_reach_512_addresses)
{
    for (int is_past = 0; is_past <= 1; is_past++) {
        ais_text packet = empty_bundle();
        for (int i = 0; i < 64; i++) {
            add_part(&packet, message("/aiswalk/voice?/pan", 0));
        }
        if (is_past) {
            add_part(&packet, message("/aiswalk/threshol?", 0));
        }
        assert_packet(packet, 512, is_past ? "512 addresses" : NULL);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_packet_holds_32_kilobytes),
        cmocka_unit_test(bundles_nest_8_deep),
        cmocka_unit_test(a_pattern_holds_128_bytes_in_a_message_of_1024),
        cmocka_unit_test(a_pattern_reaches_64_addresses),
        cmocka_unit_test(the_patterns_of_a_packet_reach_512_addresses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
