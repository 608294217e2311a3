"""How a piece sounds: each channel's level in each third of an octave, second by second.

    bands.py record PROGRAM PIECE...     stores how the openings sound from that build of aiswalk
    bands.py compare PROGRAM PIECE...    compares the whole pieces from that build and from this one

A piece is recorded once, from the build that first held it. test_bands.py holds it to that.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support import AISWALK

STORE = Path(__file__).with_name("bands")
RATE = 48000
OPENING_S = 10
EDGES_HZ = np.round(1000 * 2 ** ((np.arange(-17, 15) - 0.5) / 3)).astype(int)  # 20 Hz to 20 kHz.
MAX_DB = 0.5
RANGE_DB = 60  # Below the loudest band of the same second.
FLOOR_DB = -150  # Far below the last bit of a 24-bit file.


def render(program, piece, *flags):
    """Channels by frames. Read by hand, since SoX would round the faintest to 32-bit integers."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "piece.wav")
        subprocess.run([program, "render", piece, "--bits", "32", "-o", path, *flags], check=True,
                       capture_output=True)
        data = path.read_bytes().partition(b"data")[2]
    return np.frombuffer(data, "<f4", int.from_bytes(data[:4], "little") // 4, 4).reshape(-1, 2).T


def levels_db(sound, step=RATE):
    """A line for each second, with the left channel's bands and then the right's."""
    window = np.hanning(RATE)
    lines = [np.add.reduceat(np.abs(np.fft.rfft(sound[:, start:start + RATE] * window)) ** 2,
                             EDGES_HZ, axis=1)[:, :-1].ravel()
             for start in range(0, sound.shape[1] - RATE + 1, step)]
    return 10 * np.log10(np.array(lines) * 2 / (RATE * np.sum(window ** 2)) + 1e-30)


def opening(program, piece):
    return render(program, piece, "--duration", str(OPENING_S))[:, :OPENING_S * RATE]


def stored(piece):
    return np.loadtxt(STORE / f"{piece}.txt") / 100


def worst_db(levels, reference):
    """The greatest difference in a band that either sound has within range."""
    louder = np.maximum(levels, reference)
    counts = (louder > reference.max(axis=1, keepdims=True) - RANGE_DB) & (louder > FLOOR_DB)
    return np.abs(levels - reference)[counts].max()


def main(verb, program, *pieces):
    for piece in pieces:
        if verb == "record":
            np.savetxt(STORE / f"{piece}.txt", np.round(100 * levels_db(opening(program, piece))), "%d",
                       header="Hundredths of a decibel, from bands.py.")
        else:
            ours, theirs = (levels_db(render(each, piece), RATE // 2) for each in (AISWALK, program))
            print(f"{piece}: {worst_db(ours, theirs):.2f} dB", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 4 or sys.argv[1] not in ("record", "compare"):
        sys.exit(__doc__)
    main(*sys.argv[1:])
