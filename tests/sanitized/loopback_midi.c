// Stands in for PortMidi with one output, wired to one input, and hides ALSA's sequencer.
// The program ignores the echo of its own notes, so each note also moves controller 20 to its key.
//
// Like PortMidi it takes no lock, so a sanitizer sees calls from two threads at once. A stream is
// on the heap, so it sees one that is used after it is closed.
#include <errno.h>
#include <portmidi.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    OUTPUT,
    INPUT,
    N_DEVICES,
    CAPACITY = 4096
};

typedef struct stream {
    unsigned long n_messages;
} stream;

static PmMessage wire[CAPACITY];
static size_t n_written, n_read;

int snd_seq_open(void **sequencer, const char *name, int streams, int mode);

int snd_seq_open(void **sequencer, const char *name, int streams, int mode)
{
    (void)sequencer, (void)name, (void)streams, (void)mode;
    return -ENOENT;
}

PmError Pm_Initialize(void)
{
    n_written = n_read = 0;
    return pmNoError;
}

PmError Pm_Terminate(void)
{
    return Pm_Initialize();
}

int Pm_CountDevices(void)
{
    return N_DEVICES;
}

PmDeviceID Pm_GetDefaultOutputDeviceID(void)
{
    return OUTPUT;
}

PmDeviceID Pm_GetDefaultInputDeviceID(void)
{
    return INPUT;
}

const PmDeviceInfo *Pm_GetDeviceInfo(PmDeviceID id)
{
    static const PmDeviceInfo devices[] = {
        [OUTPUT] = {.interf = "test", .name = "Loop", .output = 1},
        [INPUT] = {.interf = "test", .name = "Loop", .input = 1}};
    return &devices[id];
}

// The parameters' names differ between PortMidi's releases.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
PmError Pm_OpenInput(PortMidiStream **opened, PmDeviceID id, void *driver, int32_t size,
                     PmTimeProcPtr clock, void *self)
{
    (void)id, (void)driver, (void)size;
    clock(self);
    *opened = calloc(1, sizeof(stream));
    return *opened ? pmNoError : pmInsufficientMemory;
}

PmError Pm_OpenOutput(PortMidiStream **opened, PmDeviceID id, void *driver, int32_t size,
                      PmTimeProcPtr clock, void *self, int32_t latency_ms)
{
    (void)latency_ms;
    return Pm_OpenInput(opened, id, driver, size, clock, self);
}

PmError Pm_SetFilter(PortMidiStream *input, int32_t filters)
{
    (void)input, (void)filters;
    return pmNoError;
}

static void send_back(PmMessage message)
{
    if (n_written - n_read < CAPACITY) {
        wire[n_written++ % CAPACITY] = message;
    }
}

PmError Pm_WriteShort(PortMidiStream *output, PmTimestamp when, PmMessage message)
{
    (void)when;
    ((stream *)output)->n_messages++;
    send_back(message);
    if ((Pm_MessageStatus(message) & 0xF0) == 0x90) {
        send_back(Pm_Message(0xB0, 20, Pm_MessageData1(message)));
    }
    return pmNoError;
}

int Pm_Read(PortMidiStream *input, PmEvent *events, int32_t capacity)
{
    int count = 0;
    while (count < capacity && n_read < n_written) {
        events[count++] = (PmEvent){wire[n_read++ % CAPACITY], 0};
    }
    ((stream *)input)->n_messages += (unsigned long)count;
    return count;
}

PmError Pm_Close(PortMidiStream *opened)
{
    free(opened);
    return pmNoError;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
