"""What curves cost, with engine.c, on 64-frame blocks at 48 kHz in thread CPU time.

Locate: the median of nine calls of ais_engine_locate from the start to one hour in, on
four-voices.ais, and then with eight curves that run all through the hour.

Return: an hour is played, and then the `locate` action goes back to 101 places all over it. The
blocks are counted until the music goes on there. It is done with the eight curves, and for every
bundled piece.

Brightness: the median block of 64 held notes, still and then with every one's brightness moving.
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.bench_engine import CHORDS, FOUR_VOICES, measure
from support import SOURCE, report
from synth.bench_block import BLOCK_US

CURVES = ["tempo = 52 to 132", "velocity = pp to ff to mf", "threshold = to 48",
          "voice2.brightness = 30 to 70 to 30 every 2 bars", "voice1.velocity = p to f to p by place",
          "voice3.step = 1/4 to 1/16 by degree", "voice4.shift = 0 to 11 by community",
          "voice4.level = -12 to 0 by distance"]


def with_curves(curves):
    return f"{FOUR_VOICES.read_text()}\n[section]\nlength = 60:00\n" + "\n".join(curves)


def returns(label, time_us, median, worst):
    report(f"go back to a place already played, {label}",
           f"median {median:.0f} blocks and {time_us:.0f} µs; 99th percentile {worst:.0f} blocks",
           "one block", worst <= 1)


def main():
    plain_us, curved_us = (next(measure("locate", with_curves(curves))) for curves in ([], CURVES))
    report("locate to one hour with eight curves",
           f"{curved_us / 1000:.2f} ms against {plain_us / 1000:.2f}: {curved_us / plain_us:.1f} times",
           "twice", curved_us <= 2 * plain_us)
    returns("eight curves", *measure("return", with_curves(CURVES)))
    pieces = {path.stem: [*measure("return", path.read_text())] for path in SOURCE.glob("presets/*.ais")}
    slowest = max(pieces, key=lambda name: pieces[name][::-1])
    returns(f"the slowest bundled piece ({slowest})", *pieces[slowest])
    held = CHORDS.replace("hexachords", "dyads").replace("800", "500")
    [still_us], [moving_us] = (measure("play", top + held)
                               for top in ("", "brightness = 20 to 80 to 20 every 1 bar\n"))
    report("64-frame block of 64 notes whose brightness moves",
           f"median {moving_us / BLOCK_US:.1%} of the block, against {still_us / BLOCK_US:.1%} when still",
           "under 25%", moving_us < 0.25 * BLOCK_US)


if __name__ == "__main__":
    main()
