"""Presets and takes that a release stored play the notes that it played.

The files in released/ came from a build of the release, by record.py. No line of them ever changes:
if a pin fails, the change is wrong.
"""

import pytest

from pins.digests import RELEASED, pin_of_preset, pin_of_render, pins_in, stored_presets
from support import run, run_json

PRESETS = stored_presets()
PRESET_PINS, TAKE_PINS = pins_in("preset-pins.txt"), pins_in("take-pins.txt")


def test_every_stored_piece_has_a_pin():
    assert len(PRESETS) >= 200 and set(PRESETS) == set(PRESET_PINS)
    assert len(TAKE_PINS) >= 12 and {path.name for path in RELEASED.glob("*.take")} == set(TAKE_PINS)


@pytest.mark.parametrize("name", PRESET_PINS)
def test_a_preset(name, tmp_path):
    assert pin_of_preset(tmp_path, PRESETS[name]) == PRESET_PINS[name]


@pytest.mark.parametrize("name", TAKE_PINS)
def test_a_take(name, tmp_path):
    assert pin_of_render(tmp_path, RELEASED / name) == TAKE_PINS[name]


def test_a_walk_pasted_into_a_preset_keeps_the_pitch_that_it_had():
    pasted = "".join(f"  {line}\n" for line in run("walk", "--start", "T5:12-657", "--rows", 3).stdout.splitlines()[1:])
    steps = run_json("walk", "-", "--rows", 3, input=f"chain =\n{pasted}")
    assert [(step["name"], step["pitch"]) for step in steps] == [
        (step["name"], 0) for step in run_json("walk", "--rows", 3)]
