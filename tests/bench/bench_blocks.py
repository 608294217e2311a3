"""Times ais_engine_process on 64-frame blocks at 48 kHz, in thread CPU time, with blocks.c.

Each bundled piece is played whole. So is a flood: 30 seconds in which eight voices of `pad` each
strike six low notes on every sixteenth and hold them, so that all 64 notes sound and 48 are stolen
at each stroke. Each figure is the median of seven runs' 99.9th percentiles.

With names as arguments, it plays only those pieces, of which `flood` is one.
"""

import statistics
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.race import N_RUNS
from support import BUILD, SOURCE, report
from synth.bench_block import BLOCK_US

FLOOD = "tempo = 120\nduration = 30\nrows = 0\n" + "".join(
    f"[voice {n}]\ninstrument = pad\ntexture = hexachords\nstep = 1/16\ngate = 800\n"
    "register = scattered\nlow = C2\nhigh = C6\n" for n in range(1, 9))


def measure(preset, least_held):
    """The median block and the 99.9th percentile, as shares of the block's length."""
    runs = [subprocess.check_output([BUILD / "tests/bench/bench_blocks"], input=preset.encode()).split()
            for _ in range(N_RUNS)]
    median_us, worst_us, n_blocks, most_held = (statistics.median(map(float, column))
                                                for column in zip(*runs))
    assert n_blocks >= 20000 and most_held >= least_held, (n_blocks, most_held)
    return median_us / BLOCK_US, worst_us / BLOCK_US


def judge(label, median, worst, share):
    report(f"64-frame block, {label}", f"99.9th percentile {worst:.1%} of the block (median {median:.1%})",
           f"under {share:.0%}", worst < share)


def is_wanted(name):
    return not sys.argv[1:] or name in sys.argv[1:]


def main():
    pieces = {}
    for path in sorted(SOURCE.glob("presets/*.ais")):
        if is_wanted(path.stem):
            median, worst = pieces[path.stem] = measure(path.read_text(), 1)
            print(f"  {path.stem}: {worst:.1%} (median {median:.1%})", flush=True)
    if pieces:
        name = max(pieces, key=lambda name: pieces[name][1])
        judge(f"the worst bundled piece ({name})", *pieces[name], 0.10)
    if is_wanted("flood"):
        judge("64 pad notes with 48 stolen at each stroke", *measure(FLOOD, 64), 0.25)


if __name__ == "__main__":
    main()
