"""Renders a minute through Debian's small General MIDI font, with reverb, to 24-bit 48 kHz WAV.

Each figure is the processor time of the whole process, the loading of FluidSynth and the font
included, as a share of the sound's length; it is the median of three. The hexachords come fast enough
to keep all 64 notes sounding.
"""

import resource
import statistics
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from soundfont.fonts import GENERAL_MIDI
from support import SOURCE, report, run

SECONDS = 60
JOBS = [("four violins in sixteenths", 10, [str(SOURCE / "tests/bench/four-voices.ais"), "--program", "41"]),
        ("64 notes of strings", 25, ["--texture", "hexachords", "--step", "1/32", "--tempo", "240", "--program", "49"])]


def processor_seconds():
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def percent_of_real_time(flags, folder):
    before = processor_seconds()
    run("render", *flags, "--duration", SECONDS, "--soundfont", GENERAL_MIDI, "-o", Path(folder, "out.wav"))
    return 100 * (processor_seconds() - before) / SECONDS


with tempfile.TemporaryDirectory() as scratch:
    for job, target, job_flags in JOBS:
        percent = statistics.median(percent_of_real_time(job_flags, scratch) for _ in range(3))
        report(f"{job} from a SoundFont", f"{percent:.1f}% of real time", f"{target}%", percent <= target)
