"""Times two programs that render the same notes, as whole processes on one core."""

import os
import resource
import statistics
import subprocess

N_RUNS = 7


def keep_to_one_core():
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def cpu_seconds(command):
    """User and system time together."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, capture_output=True, stdin=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def median_seconds(commands, output, check):
    """Each command's median time. They take turns, so that a slow spell falls on all alike.
    Each writes `output`, which `check` sees before it is removed."""
    times = [[] for _ in commands]
    for _ in range(N_RUNS):
        for command, own_times in zip(commands, times):
            own_times.append(cpu_seconds(command))
            check(output)
            output.unlink()
    return [statistics.median(own_times) for own_times in times]
