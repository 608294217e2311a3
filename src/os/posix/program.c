#include "os/program.h"

#include <fcntl.h>
#include <unistd.h>

/// The next file to be opened would take a closed stream's descriptor, and be printed into. What
/// stands in for one is open the wrong way, so that using it still fails.
static void fill_closed_streams(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

char **ais_program_begin(char **argv)
{
    fill_closed_streams();
    return argv;
}
