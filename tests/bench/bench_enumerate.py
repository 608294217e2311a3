"""Finds the 3856 rows with our search, with a plain one in C, and with the paper's method in Python.

The two in C are medians of 201 searches from nothing, in CPU time, compiled alike. The plain one
backtracks over arrays of flags, and uses no symmetry. The paper's method builds a row from each of the
11! orders of the intervals, and keeps it if no note repeats. It is timed on the 10! orders that
begin with a semitone, and multiplied by 11; the rows that it finds there must be ours.
"""

import itertools
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support import BUILD, report


def by_permutation(first):
    rows = []
    for steps in itertools.permutations(step for step in range(1, 12) if step != first):
        row = [0]
        for step in (first, *steps):
            row.append((row[-1] + step) % 12)
        if len(dict.fromkeys(row)) == 12:
            rows.append(row)
    return rows


def main():
    times_us, *lines = subprocess.check_output([BUILD / "tests/bench/bench_enumerate"]).splitlines()
    ours, plain = (float(time_us) / 1e6 for time_us in times_us.split())
    start = time.process_time()
    found = by_permutation(1)
    theirs = 11 * (time.process_time() - start)
    assert found == [list(map(int, line.split())) for line in lines if line.startswith(b"0 1 ")]
    print(f"enumerate, against plain backtracking in C: {ours * 1000:.2f} ms against {plain * 1000:.1f} ms, "
          f"{plain / ours:.1f} times as fast; no target")
    report("enumerate the 3856 rows",
           f"{ours * 1000:.2f} ms against Python's {theirs:.0f} s, "
           f"{round(theirs / ours, -3):,.0f} times as fast", "50,000 times", theirs >= 50000 * ours)


if __name__ == "__main__":
    main()
