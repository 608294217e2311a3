"""The bundled pieces, and the promise that no release changes a stored one.

pins.txt holds a digest of each piece's notes. A new piece gets a new line; no line ever changes.
"""

import hashlib
import re
from pathlib import Path

import pytest

from presets.loudness import measure
from support import SOURCE, run, run_json
from support.midi import notes_in

HERE = Path(__file__).parent
PINS = {name: digest for digest, name in (
    line.split(" ", 1) for line in (HERE / "pins.txt").read_text().splitlines())}
PIECES = [piece["name"] for piece in run_json("presets")]


def digest(folder, arguments):
    run("render", *arguments.split(), "-o", folder / "piece.mid", cwd=HERE)
    notes = notes_in(folder / "piece.mid")
    assert len(notes) >= 50
    return hashlib.sha256(str([tuple(map(str, note)) for note in notes]).encode()).hexdigest()[:16]


@pytest.mark.parametrize("arguments", PINS)
def test_the_notes_are_pinned(arguments, tmp_path):
    assert digest(tmp_path, arguments) == PINS[arguments]


def test_the_communities_are_pinned_at_every_threshold():
    labels = [[row["community"] for row in run_json("network", "--space", space, "--threshold", t)["rows"]]
              for space in ("prime", "prime-m", "prime-q", "all") for t in range(2, 65, 2)]
    assert hashlib.sha256(str(labels).encode()).hexdigest()[:16] == "e790b83a88b807fb"


def test_the_pieces_show_every_strategy_and_texture():
    assert len(PIECES) >= 23 and PIECES[0] == "demo" and set(PIECES) <= set(PINS)
    text = "".join(run("presets", name, "--a4", 441).stdout for name in PIECES)
    text += "strategy = chain\n" * ("chain = " in text) + "strategy = path\n" * ("target = " in text)
    parameters = {line["key"]: line for line in run_json("help", "parameters")}
    for key in "strategy", "texture", "register", "dynamics", "instrument":
        choices = re.split(", | or ", parameters[key]["values"])
        assert set(re.findall(rf"{key} = (\S+)", text)) >= set(choices) - {parameters[key]["default"]}


def test_a_printed_preset_is_its_file_and_flags_print_as_one(tmp_path):
    for name in PIECES:
        assert run("presets", name).stdout == (SOURCE / f"presets/{name}.ais").read_text()
    flags = "canon --strategy swap --voice2.step 1/12 --tempo 90,5"
    run("presets", *flags.split(), "-o", tmp_path / "mine.ais")
    assert digest(tmp_path, str(tmp_path / "mine.ais")) == digest(tmp_path, flags) != PINS["canon"]


def test_all_are_within_6_lu_and_under_the_ceiling(tmp_path):
    measured = {name: measure(tmp_path, name) for name in PIECES}
    assert max(piece.peak_dbfs for piece in measured.values()) <= -1, measured
    loudness = {name: piece.integrated_lufs for name, piece in measured.items()}
    assert max(loudness.values()) - min(loudness.values()) <= 6, loudness
