"""The sound on 64-bit ARM. tests/cross/arm builds the library, and then runs these."""

import re
import subprocess

import numpy as np
import pytest

from cross.foreign import HERE, commands_in, compile_one
from support import BUILD, SOURCE, run_json

ARM = BUILD / "cross/arm"
PIECES = [piece["name"] for piece in run_json("presets")]
SECONDS = "2"

LOOP_OVER_A_VECTOR = re.compile(r"for \(\w+ \w+ = \w+; \w+ < (AIS_CHUNK|AIS_LANES|AIS_MAX_PARTIALS|n_frames);")
VECTORISED = "loop vectorized using 16 byte vectors"
MADE_A_MEMCPY = r"Loop \d+ distributed: split to 0 loops"
SCALAR_LOOPS = {
    "fall_to_clear": "it runs only while a peak passes the ceiling",
}


def output_of(*command):
    done = subprocess.run(command, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


@pytest.fixture(scope="module")
def samples_on_arm():
    output_of("aarch64-linux-gnu-gcc", "-O2", "-static", f"-I{SOURCE}/include", HERE / "samples.c",
              ARM / "src/package/libaiswalk.a", "-lm", "-o", ARM / "samples")
    return ARM / "samples"


def test_each_piece_has_this_machines_samples_and_no_denormal_number(samples_on_arm):
    """The C libraries may round a few functions differently, so the last bits may differ."""
    differences = {}
    for piece in PIECES:
        here = np.frombuffer(output_of(BUILD / "tests/cross/cross_samples", piece, SECONDS), np.float32)
        there = np.frombuffer(output_of("qemu-aarch64", samples_on_arm, piece, SECONDS), np.float32)
        assert np.abs(here).max() > 1e-3, piece
        differences[piece] = float(np.abs(here - there).max())
    worst = max(differences.values())
    print(f"\n{list(differences.values()).count(0)} of {len(PIECES)} pieces have the same samples; "
          f"the greatest difference is {worst:.1e}")
    assert worst <= 1e-6, differences


def loops_in(path):
    """The line of each loop that is meant to vectorise, and the function that it is in."""
    function = None
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if heading := re.match(r"\w.*?(\w+)\(", line):
            function = heading[1]
        if LOOP_OVER_A_VECTOR.search(line):
            yield f"{path.name}:{number}", function


def scalar_loops(*flags):
    """The functions of the loops that gcc does not report as vectorised, by their lines."""
    report = "".join(compile_one(ARM, words, "-fopt-info-loop-vec-optimized", *flags).stderr
                     for name, words in commands_in(ARM).items() if name.startswith("synth/"))
    vectorised = set(re.findall(rf"(\w+\.[ch]:\d+):\d+: optimized: (?:{VECTORISED}|{MADE_A_MEMCPY})", report))
    return {line: function for path in (SOURCE / "src/synth").glob("*.[ch]")
            for line, function in loops_in(path) if line not in vectorised}


def test_the_synthesizers_loops_vectorise():
    scalar = scalar_loops()
    assert sorted(scalar.values()) == sorted(SCALAR_LOOPS), scalar
    assert len(scalar_loops("-fno-tree-vectorize")) >= 20
