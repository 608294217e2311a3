#include "io/device/midi_presence.h"

#include "base/utf8.h"
#include "os/file.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/// A port's line is like:   Port   0 : "Midi Through Port-0" (RWe-)
static bool names_port(char *line, const char *name)
{
    ais_utf8_make_printable(line);
    const char *quote = strchr(line, '"');
    const size_t size = strlen(name);
    return strncmp(line, "  Port", 6) == 0 && quote && strncmp(quote + 1, name, size) == 0 &&
           quote[1 + size] == '"';
}

ais_presence ais_midi_presence(const char *name)
{
    FILE *list = ais_file_open_to_read("/proc/asound/seq/clients");
    if (!list) {
        return AIS_PRESENCE_UNKNOWN;
    }
    ais_presence presence = AIS_PRESENCE_ABSENT;
    bool follows_port = false;
    for (char line[512]; presence != AIS_PRESENCE_CONNECTED && fgets(line, sizeof line, list);) {
        if (follows_port && strncmp(line, "    Connect", 11) == 0) {
            presence = AIS_PRESENCE_CONNECTED;
        } else if ((follows_port = names_port(line, name))) {
            presence = AIS_PRESENCE_IDLE;
        }
    }
    fclose(list);
    return presence;
}
