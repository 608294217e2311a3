// Does to aiswalk what other Windows programs, and Windows itself, do.
//   bystander hold FILE read|read-write    keeps a file open, sharing that much, until a line comes
//   bystander console EVENT COMMAND-LINE   runs a command in a console of its own. When a line
//   comes,
//                                          it sends ctrl-c or close, and prints the exit status.
//   bystander screen COMMAND-LINE          prints what a command leaves on a console, as UTF-8
#include <stdbool.h>
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

enum {
    CLOSING_PATIENCE_MS = 5000, ///< As long as Windows gives a process whose console is closed.
    SCREEN_LENGTH = 8000,
};

static void say_and_wait(const char *word)
{
    puts(word);
    fflush(stdout);
    (void)getchar();
}

static int hold(const wchar_t *path, const wchar_t *sharing)
{
    const DWORD shared = FILE_SHARE_READ | (wcscmp(sharing, L"read") ? FILE_SHARE_WRITE : 0);
    if (CreateFileW(path, GENERIC_READ, shared, NULL, OPEN_EXISTING, 0, NULL) ==
        INVALID_HANDLE_VALUE) {
        return 1;
    }
    say_and_wait("holding");
    return 0;
}

static bool start(wchar_t *command, DWORD flags, STARTUPINFOW *setup, PROCESS_INFORMATION *child)
{
    setup->cb = sizeof *setup;
    return CreateProcessW(NULL, command, NULL, NULL, TRUE, flags, NULL, NULL, setup, child);
}

/// A console delivers each event by starting a thread at CtrlRoutine in the process. After a close,
/// it ends the process as soon as that thread returns.
static int send_event(const wchar_t *name, wchar_t *command)
{
    PROCESS_INFORMATION child;
    SetConsoleCtrlHandler(NULL, FALSE); // Or the child would inherit a deaf ear for Ctrl-C.
    if (!start(command, CREATE_NO_WINDOW, &(STARTUPINFOW){0}, &child)) {
        return 1;
    }
    say_and_wait("started");
    const bool closes = wcscmp(name, L"close") == 0;
    const FARPROC routine = GetProcAddress(GetModuleHandleW(L"kernelbase"), "CtrlRoutine");
    const uintptr_t event = closes ? CTRL_CLOSE_EVENT : CTRL_C_EVENT;
    HANDLE thread = CreateRemoteThread(child.hProcess, NULL, 0, (LPTHREAD_START_ROUTINE)routine,
                                       (void *)event, 0, NULL); // NOLINT(performance-no-int-to-ptr)
    if (closes) {
        WaitForSingleObject(thread, CLOSING_PATIENCE_MS);
        TerminateProcess(child.hProcess, 99);
    }
    WaitForSingleObject(child.hProcess, INFINITE);
    DWORD status = 0;
    GetExitCodeProcess(child.hProcess, &status);
    printf("status %lx\n", status);
    return thread == NULL;
}

static int print_screen(wchar_t *command)
{
    HANDLE output = GetStdHandle(STD_OUTPUT_HANDLE);
    FreeConsole();
    AllocConsole();
    SetConsoleOutputCP(437);
    HANDLE screen = CreateFileW(L"CONOUT$", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_WRITE,
                                &(SECURITY_ATTRIBUTES){sizeof(SECURITY_ATTRIBUTES), NULL, TRUE},
                                OPEN_EXISTING, 0, NULL);
    STARTUPINFOW setup = {
        .dwFlags = STARTF_USESTDHANDLES, .hStdOutput = screen, .hStdError = screen};
    PROCESS_INFORMATION child;
    if (!start(command, 0, &setup, &child)) {
        return 1;
    }
    WaitForSingleObject(child.hProcess, INFINITE);
    static wchar_t shown[SCREEN_LENGTH];
    static char text[3 * SCREEN_LENGTH];
    DWORD length = 0;
    ReadConsoleOutputCharacterW(screen, shown, SCREEN_LENGTH, (COORD){0, 0}, &length);
    const int size =
        WideCharToMultiByte(CP_UTF8, 0, shown, (int)length, text, sizeof text, NULL, NULL);
    WriteFile(output, text, (DWORD)size, &length, NULL);
    return GetConsoleOutputCP() != 437;
}

int wmain(int argc, wchar_t **argv)
{
    if (argc == 3) {
        return print_screen(argv[2]);
    }
    return wcscmp(argv[1], L"hold") == 0 ? hold(argv[2], argv[3]) : send_event(argv[2], argv[3]);
}
