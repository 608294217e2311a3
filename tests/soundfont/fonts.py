"""Debian's small General MIDI font, and fonts of bare tones, whose sound can be measured exactly."""

import struct
from pathlib import Path

import numpy as np

GENERAL_MIDI = Path("/usr/share/sounds/sf2/TimGM6mb.sf2")
INSTRUMENT, KEY_RANGE, COARSE_TUNE, SAMPLE, SAMPLE_MODES = 41, 43, 51, 53, 54  # Generators.


def chunk(name, *parts):
    body = b"".join(parts)
    return name + struct.pack("<I", len(body)) + body


def records(name, layout, rows):
    return chunk(name, *(struct.pack("<" + layout, *row) for row in rows))


def tone_font(transpositions, bank=0, highest_key=127):
    """Each program, from 1, is a looped cosine that is transposed by its number of semitones."""
    n_frames, n_programs = 1000, len(transpositions)
    wave = (16000 * np.cos(2 * np.pi * np.arange(n_frames) / 100)).astype("<i2")
    presets = [(b"tone", program - 1, bank, i, 0, 0, 0) for i, program in enumerate(transpositions)]
    generators = [row for shift in transpositions.values() for row in ((COARSE_TUNE, shift), (INSTRUMENT, 0))]
    return chunk(
        b"RIFF", b"sfbk",
        chunk(b"LIST", b"INFO", records(b"ifil", "HH", [(2, 1)]), chunk(b"isng", b"EMU8000\0"),
              chunk(b"INAM", b"Tones\0")),
        chunk(b"LIST", b"sdta", chunk(b"smpl", wave.tobytes(), bytes(92))),
        chunk(b"LIST", b"pdta",
              records(b"phdr", "20sHHHIII", [*presets, (b"EOP", 0, 0, n_programs, 0, 0, 0)]),
              records(b"pbag", "HH", [(2 * i, 0) for i in range(n_programs + 1)]),
              chunk(b"pmod", bytes(10)),
              records(b"pgen", "Hh", [*generators, (0, 0)]),
              records(b"inst", "20sH", [(b"tone", 0), (b"EOI", 1)]),
              records(b"ibag", "HH", [(0, 0), (3, 0)]),
              chunk(b"imod", bytes(10)),
              records(b"igen", "Hh", [(KEY_RANGE, highest_key << 8), (SAMPLE_MODES, 1), (SAMPLE, 0), (0, 0)]),
              records(b"shdr", "20sIIIIIBbHH", [(b"tone", 0, n_frames, 100, 900, 44000, 69, 0, 0, 1),
                                                (b"EOS", *[0] * 9)])))
