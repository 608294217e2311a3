// MIDI input. The first byte chooses the set-up. Each four after it are a wait and a message,
// which need not be a lawful one.
#include "listener.h"

#include <string.h>

enum {
    BLOCK = 256,
    RECORD = 4
};

static const char piece[] =
    "step = 1/16\n"
    "[voice 2]\ntexture = trichords\ngate = 300\n"
    "[scene 1]\nstrategy = swap\ntempo = 300\n"
    "[scene 2]\nspace = all\nvoice2.texture = sustain\n"
    "[midi]\ncc 1 = threshold 40 to 10\ncc 2 = go-to\ncc 3 = locate 0 to 99\n"
    "cc 4 = voice2.channel\nnote 1 = voice2.active\nnote 2 = rewind\n"
    "note 3 = tap\nnote 4 = step\n"
    "cc 5 = seed relative\ncc 6 = step 1/2 to 1/7 relative64\ncc 8 = lock toggle\n"
    "note 5 = keyboard chord\nnote 6 = keyboard gate\nnote 7 = clock-while-stopped\n";

/// One for each bit of the first byte.
static const char *const set_ups[] = {"sync midi",  "keyboard step", "send-clock on",
                                      "pickup off", "quantize bar",  "midi-in-channel 2",
                                      "stop",       "learn gate"};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static ais_preset preset;
    static bool is_read;
    is_read = is_read || ais_preset_read(&preset, piece, strlen(piece), "piece", NULL) == AIS_OK;
    listener ear;
    REQUIRE(is_read && listener_open(&ear, &preset, NULL));
    for (uint32_t bit = 0; size > 0 && bit < 8; bit++) {
        if (data[0] >> bit & 1) {
            REQUIRE(ais_engine_command(ear.engine, set_ups[bit], NULL) == AIS_OK);
        }
    }
    uint32_t frame = 0;
    for (size_t at = 1; at + RECORD <= size; at += RECORD) {
        for (frame += data[at] * data[at] / 32U; frame >= BLOCK; frame -= BLOCK) {
            listener_follow(&ear, BLOCK);
        }
        ais_engine_midi_in(ear.engine, frame, &data[at + 1]);
    }
    listener_follow(&ear, BLOCK);
    listener_hear(&ear);
    listener_close(&ear);
    return 0;
}
