#include "os/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

static atomic_int interrupt_number; ///< Any thread may ask for it.
static volatile sig_atomic_t must_suspend, is_pipe_broken;

static void note_signal(int number)
{
    if (number == SIGTSTP) {
        must_suspend = 1;
    } else if (number == SIGPIPE) {
        is_pipe_broken = 1;
    } else {
        interrupt_number = number;
    }
}

static void catch_signal(int number, int flags)
{
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = flags};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void take_default_action(int number)
{
    signal(number, SIG_DFL);
    raise(number);
}

void ais_interrupt_catch(void)
{
    catch_signal(SIGINT, 0);
    catch_signal(SIGQUIT, 0);
    catch_signal(SIGTERM, 0);
    struct sigaction hang_up;
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) { // As by nohup.
        catch_signal(SIGHUP, 0);
    }
}

bool ais_interrupt_has_come(void)
{
    return interrupt_number != 0;
}

void ais_interrupt_pass_on(void)
{
    if (interrupt_number) {
        take_default_action(interrupt_number);
    }
}

void ais_suspension_catch(void)
{
    catch_signal(SIGTSTP, 0);
    signal(SIGTTIN, SIG_IGN);
}

bool ais_suspension_has_come(void)
{
    return must_suspend != 0;
}

void ais_suspension_pass_on(void)
{
    must_suspend = 0;
    take_default_action(SIGTSTP);
    catch_signal(SIGTSTP, 0);
}

void ais_broken_pipe_catch(void)
{
    catch_signal(SIGPIPE, SA_RESTART);
}

bool ais_broken_pipe_has_come(void)
{
    return is_pipe_broken != 0;
}
