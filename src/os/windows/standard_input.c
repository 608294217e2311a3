// The half of terminal.h that reads. Windows can wait with a time limit for a key, but not for a
// pipe or a typed line, so a thread waits for those.
#include "os/terminal.h"

#include "os/thread.h"

#include <string.h>
#include <windows.h>

enum {
    LINE_LENGTH = 1024,
    KEY_SIZE = 4, ///< The most bytes that one key gives.
    CONTROL_Z = 26,
};

static struct {
    ais_thread thread;
    HANDLE is_wanted, is_filled; ///< Events. Between the first and the second, the rest is the
    char bytes[3 * LINE_LENGTH]; ///< thread's.
    size_t size, n_taken;
    bool has_ended;
} reader;

/// Returns false at the end of the input.
static bool fill(HANDLE input)
{
    DWORD size = 0;
    reader.size = reader.n_taken = 0;
    if (!GetConsoleMode(input, &(DWORD){0})) {
        const bool is_read = ReadFile(input, reader.bytes, sizeof reader.bytes, &size, NULL);
        reader.size = size;
        return is_read && size > 0;
    }
    wchar_t line[LINE_LENGTH];
    if (!ReadConsoleW(input, line, LINE_LENGTH, &size, NULL) || (size && *line == CONTROL_Z)) {
        return false;
    }
    reader.size = (size_t)WideCharToMultiByte(CP_UTF8, 0, line, (int)size, reader.bytes,
                                              sizeof reader.bytes, NULL, NULL);
    return true;
}

static void read_ahead(void *unused)
{
    (void)unused;
    for (bool goes_on = true; goes_on;) {
        WaitForSingleObject(reader.is_wanted, INFINITE);
        goes_on = fill(GetStdHandle(STD_INPUT_HANDLE));
        reader.has_ended = !goes_on;
        SetEvent(reader.is_filled);
    }
}

static void start_reader(void)
{
    reader.is_wanted = CreateEventW(NULL, FALSE, TRUE, NULL);
    reader.is_filled = CreateEventW(NULL, TRUE, FALSE, NULL);
    if (ais_thread_start(&reader.thread, read_ahead, NULL) != 0) {
        reader.has_ended = true;
        SetEvent(reader.is_filled);
    }
}

static bool read_stream(char *bytes, size_t capacity, DWORD timeout_ms, size_t *size)
{
    static ais_once once;
    ais_once_run(&once, start_reader);
    const DWORD outcome = WaitForSingleObject(reader.is_filled, timeout_ms);
    if (outcome != WAIT_OBJECT_0) {
        return outcome == WAIT_TIMEOUT;
    }
    if (reader.has_ended) {
        return false;
    }
    const size_t n_left = reader.size - reader.n_taken;
    *size = n_left < capacity ? n_left : capacity;
    memcpy(bytes, reader.bytes + reader.n_taken, *size);
    reader.n_taken += *size;
    if (reader.n_taken == reader.size) {
        ResetEvent(reader.is_filled);
        SetEvent(reader.is_wanted);
    }
    return true;
}

/// Writes what a terminal would send for the key, and returns its size.
static size_t spell_key(const KEY_EVENT_RECORD *key, char bytes[KEY_SIZE])
{
    static wchar_t pair[2]; // A character past U+FFFF comes as two keys.
    const wchar_t unit = key->uChar.UnicodeChar;
    if (key->wVirtualKeyCode >= VK_LEFT && key->wVirtualKeyCode <= VK_DOWN) {
        const char sequence[] = {'\033', '[', "DACB"[key->wVirtualKeyCode - VK_LEFT]};
        memcpy(bytes, sequence, sizeof sequence);
        return sizeof sequence;
    }
    const bool is_second = IS_LOW_SURROGATE(unit);
    pair[is_second] = unit;
    if (unit == 0 || IS_HIGH_SURROGATE(unit)) {
        return 0;
    }
    return (size_t)WideCharToMultiByte(CP_UTF8, 0, pair, 1 + is_second, bytes, KEY_SIZE, NULL,
                                       NULL);
}

static bool read_keys(char *bytes, size_t capacity, DWORD timeout_ms, size_t *size)
{
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    for (; *size + KEY_SIZE <= capacity; timeout_ms = 0) {
        const DWORD outcome = WaitForSingleObject(input, timeout_ms);
        if (outcome != WAIT_OBJECT_0) {
            return outcome == WAIT_TIMEOUT;
        }
        INPUT_RECORD record;
        if (!ReadConsoleInputW(input, &record, 1, &(DWORD){0})) {
            return false;
        }
        if (record.EventType == KEY_EVENT && record.Event.KeyEvent.bKeyDown) {
            *size += spell_key(&record.Event.KeyEvent, bytes + *size);
        }
    }
    return true;
}

bool ais_stdin_read(char *bytes, size_t capacity, int32_t timeout_ms, size_t *size)
{
    *size = 0;
    return (ais_terminal_is_entered() ? read_keys : read_stream)(bytes, capacity, (DWORD)timeout_ms,
                                                                 size);
}
