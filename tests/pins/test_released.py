"""Presets and takes that a release stored play the notes that it played.

The files in released/ came from a build of the release, by record.py. No line of them ever changes:
if a pin fails, the change is wrong.
"""

import pytest

from pins.digests import RELEASED, pin_of_preset, pin_of_render, pins_in, stored_presets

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
