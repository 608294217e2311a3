// Calls the functions of DLLs for a test on Linux, which sends each call through a pipe: remote.py.
// Its main thread serves windows as a DAW's does, and blocks are played on another.
#include "plugin/host.h"
#include "plugin/module.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    N_ARGUMENTS = 4
};

/// The bytes of each buffer follow it. The answer is the result, and then each buffer again.
typedef struct call {
    char library[MAX_PATH]; ///< Empty for the functions of this file.
    char function[60];
    uint32_t returns_double, is_audio;
    struct {
        double bits;           ///< Of a number of any type, unless it is a buffer.
        uint32_t size, n_sent; ///< Of a buffer. Zeros fill the rest.
    } arguments[N_ARGUMENTS];
} call;

static call pending;
static HWND porter; ///< Is told when the pending call is for the main thread.

/// Windows passes a variadic function's doubles in the registers for integers too, so one kind of
/// call serves for every function whose first argument is not a double.
static uint64_t make(const call *c)
{
    void *library = c->library[0] ? module_open(c->library) : GetModuleHandleW(NULL);
    void *function = library ? module_find(library, c->function) : NULL;
    if (!function) {
        fprintf(stderr, "%s has no %s\n", c->library, c->function);
        exit(1);
    }
    uint64_t first = 0;
    memcpy(&first, &c->arguments[0].bits, sizeof first);
    const double rest[] = {c->arguments[1].bits, c->arguments[2].bits, c->arguments[3].bits};
    if (!c->returns_double) {
        return ((uint64_t(*)(uint64_t, ...))function)(first, rest[0], rest[1], rest[2]);
    }
    const double result = ((double (*)(uint64_t, ...))function)(first, rest[0], rest[1], rest[2]);
    uint64_t bits = 0;
    memcpy(&bits, &result, sizeof bits);
    return bits;
}

static void send_back(char *buffer, uint32_t size)
{
    while (size > 0 && buffer[size - 1] == 0) {
        size--;
    }
    fwrite(&size, sizeof size, 1, stdout);
    fwrite(buffer, 1, size, stdout);
    free(buffer);
}

static DWORD WINAPI serve(void *unused)
{
    (void)unused;
    for (call *c = &pending; fread(c, sizeof *c, 1, stdin) == 1; fflush(stdout)) {
        char *buffers[N_ARGUMENTS] = {NULL};
        for (int i = 0; i < N_ARGUMENTS; i++) {
            if (c->arguments[i].size > 0) {
                buffers[i] = calloc(c->arguments[i].size, 1);
                fread(buffers[i], 1, c->arguments[i].n_sent, stdin);
                memcpy(&c->arguments[i].bits, &buffers[i], sizeof buffers[i]);
            }
        }
        const uint64_t result =
            c->is_audio ? make(c) : (uint64_t)SendMessageW(porter, WM_APP, 0, 0);
        fwrite(&result, sizeof result, 1, stdout);
        for (int i = 0; i < N_ARGUMENTS; i++) {
            send_back(buffers[i], c->arguments[i].size);
        }
    }
    PostMessageW(porter, WM_QUIT, 0, 0);
    return 0;
}

static LRESULT CALLBACK take_message(HWND window, UINT message, WPARAM word, LPARAM number)
{
    if (message == WM_APP) {
        return (LRESULT)make(&pending);
    }
    return DefWindowProcW(window, message, word, number);
}

static void resize(void *window, uint32_t width, uint32_t height)
{
    SetWindowPos(window, NULL, 0, 0, (int)width, (int)height, SWP_NOZORDER | SWP_NOMOVE);
}

/// An empty window with no border, for a plugin's.
__declspec(dllexport) void open_frame(host_frame *frame, const char *title, int x)
{
    frame->window = CreateWindowExA(0, "frame", title, WS_POPUP | WS_VISIBLE | WS_CLIPCHILDREN, x,
                                    0, 100, 100, NULL, NULL, NULL, NULL);
    frame->resize = resize;
}

/// Wine would swallow a fault in a window's procedure, or wait in its debugger.
static LONG WINAPI end_at_fault(EXCEPTION_POINTERS *exception)
{
    const DWORD code = exception->ExceptionRecord->ExceptionCode;
    if (code == EXCEPTION_ACCESS_VIOLATION || code == EXCEPTION_STACK_OVERFLOW) {
        TerminateProcess(GetCurrentProcess(), code);
    }
    return EXCEPTION_CONTINUE_SEARCH;
}

int main(void)
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    AddVectoredExceptionHandler(1, end_at_fault);
    SetProcessDPIAware();
    RegisterClassW(&(WNDCLASSW){.lpfnWndProc = take_message, .lpszClassName = L"frame"});
    porter = CreateWindowExW(0, L"frame", L"", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL);
    CreateThread(NULL, 0, serve, NULL, 0, NULL);
    // Some hosts' frames are dialogs, which keep the keys that a window does not ask for.
    for (MSG message; GetMessageW(&message, NULL, 0, 0) > 0;) {
        if (!IsDialogMessageW(GetAncestor(message.hwnd, GA_ROOT), &message)) {
            TranslateMessage(&message);
            DispatchMessageW(&message);
        }
    }
    return 0;
}
