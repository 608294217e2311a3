// The half of terminal.h that writes, and that sets the console's modes.
#include "os/terminal.h"

#include "base/utf8.h"
#include "os/windows/console.h"

#include <io.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum {
    CHUNK_SIZE = 8192,
    SCREEN_MODES =
        ENABLE_PROCESSED_OUTPUT | ENABLE_WRAP_AT_EOL_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING,
    /// Ctrl-C still interrupts. A click selects nothing, since that would hold up every write.
    KEY_MODES = ENABLE_PROCESSED_INPUT | ENABLE_EXTENDED_FLAGS,
};

static HANDLE reserved_stderr;
static UINT usual_code_page;
static DWORD usual_key_modes, usual_screen_modes;
static atomic_bool is_entered;

static HANDLE keys(void)
{
    return GetStdHandle(STD_INPUT_HANDLE);
}

static HANDLE screen(void)
{
    return GetStdHandle(STD_OUTPUT_HANDLE);
}

static HANDLE messages(void)
{
    return reserved_stderr ? reserved_stderr : GetStdHandle(STD_ERROR_HANDLE);
}

static bool is_console(HANDLE stream)
{
    return GetConsoleMode(stream, &(DWORD){0});
}

/// Returns how many bytes were written, which is 0 on failure.
static size_t write_some(HANDLE stream, const char *bytes, size_t size)
{
    DWORD chunk = size < CHUNK_SIZE ? (DWORD)size : CHUNK_SIZE;
    DWORD n_written = 0;
    if (!is_console(stream)) {
        return WriteFile(stream, bytes, chunk, &n_written, NULL) ? n_written : 0;
    }
    while (chunk < size && chunk > 1 && ais_utf8_is_continuation(bytes[chunk])) {
        chunk--;
    }
    wchar_t wide[CHUNK_SIZE];
    const int length = MultiByteToWideChar(CP_UTF8, 0, bytes, (int)chunk, wide, CHUNK_SIZE);
    return WriteConsoleW(stream, wide, (DWORD)length, &n_written, NULL) ? chunk : 0;
}

static void write_all(HANDLE stream, const char *bytes, size_t size)
{
    for (size_t n_written; size > 0 && (n_written = write_some(stream, bytes, size)) > 0;) {
        bytes += n_written;
        size -= n_written;
    }
}

static void restore_console(void)
{
    ais_terminal_leave();
    SetConsoleOutputCP(usual_code_page);
}

static void restore_on_exit(void)
{
    fflush(stdout);
    restore_console();
}

/// Windows asks the newest handler first, so this one hears only what no command has caught.
static BOOL WINAPI restore_on_interrupt(DWORD event)
{
    (void)event;
    restore_console();
    return FALSE;
}

static LONG WINAPI restore_on_crash(EXCEPTION_POINTERS *crash)
{
    (void)crash;
    restore_console();
    return EXCEPTION_CONTINUE_SEARCH;
}

void ais_console_begin(void)
{
    if (!is_console(screen())) { // A program further down a pipe may depend on the code page.
        return;
    }
    usual_code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    setvbuf(stdout, NULL, _IOFBF, CHUNK_SIZE); // Or it is written one byte at a time.
    atexit(restore_on_exit);
    SetConsoleCtrlHandler(restore_on_interrupt, TRUE);
    SetUnhandledExceptionFilter(restore_on_crash);
}

bool ais_stderr_is_terminal(void)
{
    return is_console(GetStdHandle(STD_ERROR_HANDLE));
}

void ais_stderr_write(const char *text)
{
    if (is_console(screen())) { // The C library has no line buffering to keep the two in order.
        fflush(stdout);
    }
    write_all(messages(), text, strlen(text));
}

void ais_stderr_reserve(void)
{
    HANDLE process = GetCurrentProcess();
    if (!reserved_stderr && DuplicateHandle(process, messages(), process, &reserved_stderr, 0,
                                            FALSE, DUPLICATE_SAME_ACCESS)) {
        (void)!freopen("NUL", "w", stderr);
    }
}

/// A console from before Windows 10 knows no escape sequences, and so gets lines.
bool ais_terminal_is_interactive(void)
{
    DWORD modes = 0;
    return is_console(keys()) && GetConsoleMode(screen(), &modes) &&
           SetConsoleMode(screen(), SCREEN_MODES) && SetConsoleMode(screen(), modes);
}

void ais_terminal_write(const char *bytes, size_t size)
{
    write_all(screen(), bytes, size);
}

bool ais_terminal_enter(void)
{
    static const char prepare[] = "\033[?1049h\033[?25l\033[?7l";
    if (is_entered || !GetConsoleMode(keys(), &usual_key_modes) ||
        !GetConsoleMode(screen(), &usual_screen_modes)) {
        return false;
    }
    is_entered = true;
    SetConsoleMode(keys(), KEY_MODES);
    SetConsoleMode(screen(), SCREEN_MODES);
    ais_terminal_write(prepare, sizeof prepare - 1);
    return true;
}

bool ais_terminal_is_entered(void)
{
    return is_entered;
}

void ais_terminal_leave(void)
{
    static const char restore[] = "\033[m\033[?7h\033[?25h\033[?1049l";
    if (atomic_exchange(&is_entered, false)) {
        ais_terminal_write(restore, sizeof restore - 1);
        SetConsoleMode(keys(), usual_key_modes);
        SetConsoleMode(screen(), usual_screen_modes);
    }
}

ais_terminal_size ais_terminal_get_size(void)
{
    CONSOLE_SCREEN_BUFFER_INFO info;
    if (!GetConsoleScreenBufferInfo(screen(), &info)) {
        return (ais_terminal_size){80, 24};
    }
    return (ais_terminal_size){info.srWindow.Right - info.srWindow.Left + 1,
                               info.srWindow.Bottom - info.srWindow.Top + 1};
}
