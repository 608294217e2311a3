"""Renders four-voices.ais for 3 and for 30 minutes, to WAV and MIDI at once.

Time is the process's CPU time, and memory is its peak resident size; each is the median of three.
A score is left out: MusicXML is written part by part, so its notes are kept until the end.
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support import AISWALK, report


def cost(seconds):
    """GNU time reports the peak; a child of Python's own would start from Python's."""
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            ["/usr/bin/time", "-f", "%U %S %M", AISWALK, "render",
             Path(__file__).with_name("four-voices.ais"), "--duration", str(seconds),
             "-o", "piece.wav", "-o", "piece.mid"],
            cwd=folder, capture_output=True, check=True)
        assert Path(folder, "piece.wav").stat().st_size > seconds * 48000 * 6
    user, system, peak_kb = map(float, done.stderr.splitlines()[-1].split())
    return user + system, peak_kb / 1024


def median_cost(seconds):
    return map(statistics.median, zip(*(cost(seconds) for _ in range(3))))


def main():
    (short_s, short_mb), (long_s, long_mb) = median_cost(180), median_cost(1800)
    report("a render ten times as long",
           f"{long_s / short_s:.1f} times the time, {long_mb:.1f} MB against {short_mb:.1f} MB",
           "ten times (up to 11), the same memory (within 1 MB)",
           long_s < 11 * short_s and long_mb < short_mb + 1)


if __name__ == "__main__":
    main()
