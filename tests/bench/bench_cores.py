"""Renders the whole of `quartet` with stems, and eight seeds of `toccata`, to WAV: held to one core, and
then to two. It is the median ratio of the time on the clock, over five such pairs of runs. The bytes of
the two must be the same.
"""

import hashlib
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support import report, run

JOBS = {"a render with stems": "quartet --stems -o a.wav", "a render of eight seeds": "toccata --seeds 1-8 -o %d.wav"}


def render(arguments, cores):
    with tempfile.TemporaryDirectory() as folder:
        start = time.monotonic()
        run("render", *arguments.split(), cwd=folder, preexec_fn=lambda: os.sched_setaffinity(0, cores))
        seconds = time.monotonic() - start
        return seconds, {path.name: hashlib.sha256(path.read_bytes()).digest() for path in Path(folder).iterdir()}


def main():
    cores = sorted(os.sched_getaffinity(0))[:2]
    assert len(cores) == 2, "this needs two cores"
    for job, arguments in JOBS.items():
        pairs = [(render(arguments, cores[:1]), render(arguments, cores)) for _ in range(5)]
        assert all(one[1] == two[1] for one, two in pairs)
        ratio = statistics.median(one[0] / two[0] for one, two in pairs)
        report(f"{job}, on two cores", f"{statistics.median(two[0] for _, two in pairs):.2f} s, {ratio:.2f} times one core",
               "1.7 times", ratio >= 1.7)


if __name__ == "__main__":
    main()
