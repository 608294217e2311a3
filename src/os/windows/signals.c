#include "os/signals.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static atomic_bool is_interrupted;

/// Runs on a thread of its own. When the console closes, Windows ends the process as soon as this
/// returns, or else after five seconds: time for the main thread to release the notes and exit.
static BOOL WINAPI note_interrupt(DWORD event)
{
    is_interrupted = true;
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) {
        Sleep(INFINITE);
    }
    return TRUE;
}

void ais_interrupt_catch(void)
{
    SetConsoleCtrlHandler(note_interrupt, TRUE);
}

bool ais_interrupt_has_come(void)
{
    return is_interrupted;
}

void ais_interrupt_pass_on(void)
{
    if (is_interrupted) {
        exit((int)STATUS_CONTROL_C_EXIT);
    }
}

// A console does not suspend a process.

void ais_suspension_catch(void)
{
}

bool ais_suspension_has_come(void)
{
    return false;
}

void ais_suspension_pass_on(void)
{
}

/// A write to a closed pipe only fails.
void ais_broken_pipe_catch(void)
{
}

/// That is the one way in which a pipe fails, though the C library calls it EINVAL.
bool ais_broken_pipe_has_come(void)
{
    return ferror(stdout) && GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) == FILE_TYPE_PIPE;
}
