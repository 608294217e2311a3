#include "os/program.h"

char **ais_program_begin(char **argv)
{
    return argv;
}
