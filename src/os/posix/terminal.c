#include "os/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

static int message_descriptor = STDERR_FILENO;

// The process has one terminal, and a fatal signal's handler must find its modes.
static struct termios usual_modes;
static volatile sig_atomic_t is_entered;

static void write_all(int descriptor, const char *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t n_written = write(descriptor, bytes, size);
        if (n_written >= 0) {
            bytes += n_written;
            size -= (size_t)n_written;
        } else if (errno != EINTR) {
            return;
        }
    }
}

static bool may_try_again(void)
{
    return errno == EINTR || errno == EAGAIN;
}

bool ais_stdin_read(char *bytes, size_t capacity, int32_t timeout_ms, size_t *size)
{
    *size = 0;
    fd_set inputs; // On macOS, poll does not work with devices.
    FD_ZERO(&inputs);
    FD_SET(STDIN_FILENO, &inputs);
    struct timeval timeout = {timeout_ms / 1000, (suseconds_t)(timeout_ms % 1000) * 1000};
    const int n_ready = select(STDIN_FILENO + 1, &inputs, NULL, NULL, &timeout);
    if (n_ready <= 0) {
        return n_ready == 0 || may_try_again();
    }
    const ssize_t n_read = read(STDIN_FILENO, bytes, capacity);
    if (n_read < 0) {
        return may_try_again();
    }
    *size = (size_t)n_read;
    return n_read > 0;
}

bool ais_stderr_is_terminal(void)
{
    return isatty(STDERR_FILENO) != 0;
}

void ais_stderr_write(const char *text)
{
    write_all(message_descriptor, text, strlen(text));
}

void ais_stderr_reserve(void)
{
    if (message_descriptor != STDERR_FILENO) {
        return;
    }
    const int nowhere = open("/dev/null", O_WRONLY);
    if (nowhere < 0) {
        return;
    }
    const int kept = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
    if (kept >= 0 && dup2(nowhere, STDERR_FILENO) >= 0) {
        message_descriptor = kept;
    }
    close(nowhere);
}

static bool is_in_foreground(void)
{
    return tcgetpgrp(STDIN_FILENO) == getpgrp();
}

bool ais_terminal_is_interactive(void)
{
    return isatty(STDOUT_FILENO) && is_in_foreground();
}

void ais_terminal_write(const char *bytes, size_t size)
{
    write_all(STDOUT_FILENO, bytes, size);
}

void ais_terminal_leave(void)
{
    static const char restore[] = "\033[m\033[?7h\033[?25h\033[?1049l";
    if (is_entered) {
        is_entered = 0;
        ais_terminal_write(restore, sizeof restore - 1);
        tcsetattr(STDIN_FILENO, TCSANOW, &usual_modes);
    }
}

static void leave_and_die(int number)
{
    ais_terminal_leave();
    signal(number, SIG_DFL);
    raise(number);
}

static void catch_crashes(void)
{
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        sigaction(fatal[i], &(struct sigaction){.sa_handler = leave_and_die}, NULL);
    }
}

bool ais_terminal_enter(void)
{
    static const char prepare[] = "\033[?1049h\033[?25l\033[?7l";
    if (is_entered || !is_in_foreground() || tcgetattr(STDIN_FILENO, &usual_modes) != 0) {
        return false;
    }
    catch_crashes();
    struct termios modes = usual_modes;
    // With IEXTEN, macOS keeps Ctrl-O and Ctrl-V for itself, and Ctrl-Y suspends the process.
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    modes.c_iflag &= ~(tcflag_t)IXON;
    modes.c_cc[VMIN] = 1;
    is_entered = 1;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    ais_terminal_write(prepare, sizeof prepare - 1);
    return true;
}

bool ais_terminal_is_entered(void)
{
    return is_entered != 0;
}

ais_terminal_size ais_terminal_get_size(void)
{
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    return (ais_terminal_size){size.ws_col > 0 ? size.ws_col : 80,
                               size.ws_row > 0 ? size.ws_row : 24};
}
