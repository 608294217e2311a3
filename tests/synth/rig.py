"""Plays timed events on the synthesizer alone, through synth_drive."""

import re
import subprocess

import numpy as np
from support import BUILD, run_json

DRIVER = BUILD / "tests/synth/synth_drive"
INSTRUMENTS = re.split(", | or ", next(
    line["values"] for line in run_json("help", "parameters") if line["key"] == "instrument"))
SUSTAINING = ["sine", "pad", "reed", "organ", "fm"]
RATE = 48000

# The fields of ais_patch and ais_mix, in order. The mix is dry unless a test asks for reverb.
PATCH = dict(level=0, pan=0, send=100, attack=50, decay=50, release=50, brightness=50,
             character=50, vibrato=0)
MIX = dict(volume=0, reverb=0, reverb_time=240, damping=50, a4=44000)


def hz(key, a4=440):
    return a4 * 2 ** ((key - 69) / 12)


def _fields(defaults, changes):
    assert changes.keys() <= defaults.keys()
    return " ".join(str(value) for value in (defaults | changes).values())


class Take:
    """Events at times in seconds. Each method returns the take, so calls can be chained."""

    def __init__(self, instrument="sine", **patch):
        self.events = []
        self.mix(0).patch(0, instrument, **patch)

    def _add(self, time, line):
        self.events.append((time, line))
        return self

    def patch(self, time, instrument, part=0, **changes):
        number = INSTRUMENTS.index(instrument)
        return self._add(time, f"p {part} {number} {_fields(PATCH, changes)}")

    def mix(self, time, **changes):
        return self._add(time, f"m {_fields(MIX, changes)}")

    def note(self, time, key, seconds=None, velocity=90, part=0):
        self._add(time, f"n {part} {key} {velocity}")
        return self if seconds is None else self._add(time + seconds, f"f {part} {key}")

    def hush(self, time):
        return self._add(time, "h")

    def melody(self, start, n_notes, step=0.25, lowest=60, velocity=90, part=0):
        """Berg's all-interval row, round and round."""
        row = [5, 4, 0, 9, 7, 2, 8, 1, 3, 6, 10, 11]
        for n in range(n_notes):
            self.note(start + n * step, lowest + row[n % 12], 0.8 * step, velocity, part)
        return self

    def script(self, seconds, rate):
        lines, now = [], 0
        timed = [event for event in self.events if event[0] < seconds]
        timed.sort(key=lambda event: (event[0], event[1][0] not in "mp"))  # Settings come first.
        for time, line in timed + [(seconds, "r 0")]:
            frame = round(time * rate)
            lines += [f"r {frame - now}", line]
            now = frame
        return "\n".join(lines) + "\n"

    def render(self, seconds, rate=RATE, block=512, driver=DRIVER):
        """The samples, as frames by channels."""
        done = subprocess.run([driver, str(rate), str(block)], check=True, capture_output=True,
                              input=self.script(seconds, rate).encode(), timeout=300)
        return np.frombuffer(done.stdout, np.float32).reshape(-1, 2).astype(float)


def cut(sound, start, end, rate=RATE):
    return sound[round(start * rate):round(end * rate)]
