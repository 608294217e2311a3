#include "view/message/wording.h"

#include "view/message/print.h"

#include <string.h>

static const struct {
    const char *flag, *control;
} phrases[] = {
    {"there is no --midi-in", "no MIDI input is chosen under Devices"},
    {"with --midi-out and --midi-in", "as the MIDI output and input under Devices"},
    {"aiswalk devices lists", "the Devices menu lists"},
    {"give --soundfont a", "choose, under Devices and SoundFont, a"},
    {"use a --rate up to", "choose an audio output under Devices whose rate is at most"},
    {"with --rows or --duration", "with Length in rows or Duration"},
    {", or give the table to --chain", ""},
    {", and see what catalog --space all finds", ""},
};

void ais_name_controls(char *message, size_t size)
{
    for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++) {
        const char *at = strstr(message, phrases[i].flag);
        if (at) {
            ais_print(message, size, "%.*s%s%s", (int)(at - message), message, phrases[i].control,
                      at + strlen(phrases[i].flag));
        }
    }
}
