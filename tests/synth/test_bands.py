"""Each bundled piece opens with the sound that bands.py recorded."""

import pytest
from support import AISWALK, run_json
from synth.bands import MAX_DB, RATE, levels_db, opening, stored, worst_db


@pytest.mark.parametrize("piece", [piece["name"] for piece in run_json("presets")])
def test_every_band_keeps_its_level(piece):
    assert worst_db(levels_db(opening(AISWALK, piece)), stored(piece)) < MAX_DB


def test_a_decibel_in_one_second_of_one_channel_would_show():
    sound = opening(AISWALK, "berg").copy()
    sound[1, 4 * RATE:5 * RATE] *= 10 ** (1 / 20)
    assert worst_db(levels_db(sound), stored("berg")) > MAX_DB
