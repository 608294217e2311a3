"""Times ais_engine_process on 64-frame blocks at 48 kHz, in thread CPU time, with engine.c.

Changes: a minute in which threshold, space and strategy each take a random value before every
block, and every sixteenth block is made to begin a row, so that the walk's own work falls well
within the 99.9th percentile. It is played by four-voices.ais, and then by eight voices of held
notes, one on each instrument but the sine, which keep all 64 of the synthesizer's notes sounding:
first in dyads, and then as a flood of hexachords, which steals 48 notes at every stroke.

Locate: the median of nine calls of ais_engine_locate, from the start to one hour in. Then the same
move as a performer's `locate` action, for the median of nine such moves' worst blocks. Both are
done for four-voices.ais and for every bundled piece, made to go on past its end.

Stop: four-voices.ais is sent to beat 1,200,000, the furthest that `locate` goes. `stop`, `finish` or
`rewind` follows, either at once or up to a quarter of a second later, and blocks are counted until
the snapshot shows its effect. Each figure is the median of nine.

Command: `play` is sent to a stopped engine. Its notes must begin in the very next block, and the
frames are counted from the start of that block until the sound passes -60 dBFS.
"""

import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support import BUILD, SOURCE, report
from synth.bench_block import BLOCK_US
from synth.rig import INSTRUMENTS

FOUR_VOICES = Path(__file__).with_name("four-voices.ais")
CHORDS = "".join(
    f"[voice {n}]\ninstrument = {name}\ntexture = hexachords\nstep = 1/16\ngate = 800\n"
    "register = scattered\nlow = C2\nhigh = C6\n" for n, name in enumerate(INSTRUMENTS[1:], 1))


def measure(job, preset):
    output = subprocess.check_output([BUILD / "tests/bench/bench_engine", job], input=preset.encode())
    return map(float, output.split())


def changes(label, preset, least_held, share):
    median_us, worst_us, n_held, n_rows = measure("changes", preset)
    assert n_held >= least_held and n_rows >= 450, (n_held, n_rows)
    report(f"64-frame block while the walk's rules change, {label}",
           f"99.9th percentile {worst_us / BLOCK_US:.1%} of the block "
           f"(median {median_us / BLOCK_US:.1%})", f"under {share:.0%}", worst_us < share * BLOCK_US)


def locate(label, call_us, block_us, n_blocks):
    report(f"locate to one hour, {label}",
           f"{call_us / 1000:.2f} ms; while playing, {n_blocks:.0f} blocks, "
           f"the worst at {block_us / BLOCK_US:.0%}",
           "under 5 ms, no dropout", call_us < 5000 and block_us < BLOCK_US)


def interruptions():
    times_ms = [time_us / 1000 for time_us in measure("stop", FOUR_VOICES.read_text())]
    for name, at_once, later in zip(("stop", "finish", "rewind"), times_ms[::2], times_ms[1::2], strict=True):
        report(f"`{name}` during the longest locate", f"{at_once:.1f} ms if sent with it, {later:.1f} ms later on",
               "50 ms", max(at_once, later) <= 50)


def main():
    changes("four voices", FOUR_VOICES.read_text(), 3, 0.10)
    changes("64 notes", CHORDS.replace("hexachords", "dyads").replace("800", "500"), 64, 0.25)
    changes("a flood of chords", CHORDS, 64, 0.25)
    [frames] = measure("command", FOUR_VOICES.read_text())
    report("an immediate command", f"acts in the next block, and is heard {frames:.0f} frames into it",
           "within one block", frames < 64)
    locate("four voices", *measure("locate", FOUR_VOICES.read_text()))
    interruptions()
    pieces = {path.stem: [*measure("locate", path.read_text())]
              for path in SOURCE.glob("presets/*.ais")}
    for name in sorted({max(pieces, key=lambda name: pieces[name][k]) for k in (0, 1)}):
        locate(f"the slowest bundled piece ({name})", *pieces[name])


if __name__ == "__main__":
    main()
