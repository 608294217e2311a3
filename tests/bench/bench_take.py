"""Renders and replays a take of two million changes, the most that one can hold.

Four knobs move in turn, 3,200 times a second for ten minutes, over four-voices.ais. The take is
rendered to WAV and MIDI at once, and replayed with no device from two seconds before its end, which
plays through every change. It is replayed again as UTF-16, which nearly fills the limit on a take's
size. Memory is the whole process's peak resident size, which does not vary from run to run.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support import AISWALK, report
from support.live import SILENT

N_CHANGES = 2_000_000 - 3  # With `tempo`, `play` and the `finish` that ends every take.
TICKS_APART = 1800
KEYS = "brightness", "gate", "reverb", "voice2.velocity"


def write_take(path, encoding):
    preset = Path(__file__).with_name("four-voices.ais").read_text()
    with open(path, "w", encoding=encoding) as take:
        take.write("aiswalk take 1\n")
        take.writelines(f"| {line}\n" for line in preset.splitlines())
        take.write("0 load\n0 tempo 120\n0 play\n")
        take.writelines(f"{n * TICKS_APART} {KEYS[n % 4]} {30 + n // 400 % 60}\n" for n in range(N_CHANGES))


def measure(job, *args):
    """GNU time reports the peak; a child of Python's own would start from Python's."""
    done = subprocess.run(["/usr/bin/time", "-f", "%M", AISWALK, *args], stdin=subprocess.DEVNULL,
                          capture_output=True, check=True)
    peak_mb = int(done.stderr.splitlines()[-1]) / 1024
    report(f"memory to {job} a take of two million changes", f"{peak_mb:.0f} MB", "100 MB", peak_mb <= 100)


def main():
    with tempfile.TemporaryDirectory() as folder:
        take, sound = Path(folder, "long.take"), Path(folder, "long.wav")
        replay = "play", take, *SILENT, "--no-rig", "--from", "10:22"
        write_take(take, "utf-8")
        measure("render", "render", take, "-o", sound, "-o", sound.with_suffix(".mid"))
        assert sound.stat().st_size > 624 * 48000 * 6
        measure("replay", *replay)
        write_take(take, "utf-16")
        measure("replay, from UTF-16,", *replay)


if __name__ == "__main__":
    main()
