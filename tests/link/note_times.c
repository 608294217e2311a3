// Prints when each note is to be heard. A MIDI port would round that to a whole millisecond.
#include "io/device/midi_ports.h"

#include <inttypes.h>
#include <stdio.h>

// NOLINTBEGIN(*-reserved-identifier,cert-dcl*,*-identifier-naming): the linker chooses these names.
__typeof__(ais_midi_ports_send) __real_ais_midi_ports_send, __wrap_ais_midi_ports_send;

void __wrap_ais_midi_ports_send(ais_midi_ports *ports, const ais_timed_midi *message)
{
    if ((message->bytes[0] & 0xF0) == 0x90) {
        printf("note %" PRId64 " %d\n", message->time, message->bytes[1]);
        fflush(stdout);
    }
    __real_ais_midi_ports_send(ports, message);
}
// NOLINTEND(*-reserved-identifier,cert-dcl*,*-identifier-naming)
