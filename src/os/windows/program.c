#include "os/program.h"

#include "os/windows/console.h"
#include "os/windows/wide.h"

#include <fcntl.h>
#include <io.h>
#include <mmsystem.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

// How the C library makes the arguments of wmain. mingw has no header for it.
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
int __wgetmainargs(int *argc, wchar_t ***argv, wchar_t ***environment, int expands_wildcards,
                   int *new_mode);

static void *allocate_or_exit(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    if (!memory) {
        fputs("aiswalk: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return memory;
}

/// Those that main gets have lost every character that the code page lacks. A prompt leaves a
/// pattern such as *.ais to the program.
static char **read_arguments(void)
{
    int count = 0;
    wchar_t **wide = NULL;
    wchar_t **environment = NULL;
    __wgetmainargs(&count, &wide, &environment, TRUE, &(int){0});
    char **arguments = allocate_or_exit((size_t)count + 1, sizeof *arguments);
    for (int i = 0; i < count; i++) {
        const size_t capacity = 3 * wcslen(wide[i]) + 1;
        arguments[i] = allocate_or_exit(capacity, 1);
        ais_wide_narrow(wide[i], arguments[i], capacity);
    }
    return arguments;
}

char **ais_program_begin(char **argv)
{
    (void)argv;
    FILE *const streams[] = {stdin, stdout, stderr};
    for (size_t i = 0; i < sizeof streams / sizeof(FILE *); i++) {
        if (_fileno(streams[i]) >= 0) { // A program that has no console has none.
            _setmode(_fileno(streams[i]), _O_BINARY);
        }
    }
    ais_console_begin();
    SetDllDirectoryW(L""); // A library is never taken from the folder of a downloaded piece.
    timeBeginPeriod(1);    // MIDI is sent on the system's tick.
    return read_arguments();
}
