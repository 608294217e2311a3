"""What an instance costs in the small CLAP host: its time to load and activate, and its memory.

The first also loads the plugin and its libraries, so it is timed by the wall clock in each of nine
new processes. Ten further instances are then made in one process, and each plays eight beats. Times
are medians, and memory is the most that one of them adds.
"""

import statistics
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from plugin.hosts import Host
from support import report


def resident_mb():
    return int(Path("/proc/self/statm").read_text().split()[1]) * 4096 / 2 ** 20


def load():
    start = time.perf_counter()
    host = Host("clap")
    return host, 1000 * (time.perf_counter() - start)


def main():
    first_ms = statistics.median(float(subprocess.check_output([sys.executable, "-B", __file__, "first"]))
                                 for _ in range(9))
    report("load the first plugin instance, with its libraries", f"{first_ms:.1f} ms", "20 ms", first_ms <= 20)
    times_ms, sizes_mb = [], []
    for _ in range(11):
        before = resident_mb()
        host, time_ms = load()
        host.play(8)
        times_ms.append(time_ms)
        sizes_mb.append(resident_mb() - before)
    later_ms, later_mb = statistics.median(times_ms[1:]), max(sizes_mb[1:])
    report("load a further instance", f"{later_ms:.1f} ms", "20 ms", later_ms <= 20)
    report("memory of each further instance", f"{later_mb:.1f} MB", "5 MB", later_mb <= 5)


if sys.argv[1:] == ["first"]:
    print(load()[1])
else:
    main()
