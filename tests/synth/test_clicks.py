"""No click at a note's start, end or theft, or at any change.

The notes are low and dull, so whatever appears at the top of the spectrum is a fault.
"""

import numpy as np
import pytest
from synth.meters import MAX_CLICK_DB, click_db, rms_db
from synth.rig import INSTRUMENTS, Take, cut

every_instrument = pytest.mark.parametrize("instrument", INSTRUMENTS)
DULL = dict(brightness=0, character=0)

# Moments that fall on no grid, and at many points of a wave.
MOMENTS = 0.1 + 0.07013 * np.arange(12)


@every_instrument
@pytest.mark.parametrize("envelope", [{}, dict(attack=0, release=0, decay=0)])
@pytest.mark.parametrize("rate", [44100, 48000, 96000])
def test_starts_and_ends(instrument, envelope, rate):
    take = Take(instrument, **DULL, **envelope)
    for n, moment in enumerate(MOMENTS):
        take.note(moment, 28 + 2 * n, [0.0003, 0.004, 0.05][n % 3])
    assert click_db(take.render(4.5, rate), rate=rate) < MAX_CLICK_DB


@every_instrument
@pytest.mark.parametrize("at_once", [1, 12, 64])
def test_steals(instrument, at_once):
    """Silent notes steal the audible ones, so that nothing masks the theft."""
    take = Take(instrument, **DULL, level=-100).patch(0, "sine", part=1, level=-600)
    for n in range(64):
        take.note(0, 36 + n % 13, part=0 if n < at_once else 1)
    for n in range(at_once):
        take.note(0.3007, 60, part=1)
    sound = take.render(0.4)
    assert rms_db(cut(sound, 0.29, 0.3)) > -70 and not cut(sound, 0.31, 0.4).any()
    assert click_db(sound) < MAX_CLICK_DB


@every_instrument
@pytest.mark.parametrize("offset_frames", [0, 70, 140, 210])
def test_a_steal_and_a_quick_release_beside_a_steady_note(instrument, offset_frames):
    """The third note keeps the spectrum going. It is 20 dB down, and all that must be left."""
    def steady():
        return Take(instrument, **DULL, release=0).patch(0, "pad", part=2, **DULL, level=-200)

    moment = 0.4 + offset_frames / 48000
    take = steady().patch(0, "sine", part=1, level=-600)
    take.note(0, 40).note(0, 47, moment + 0.1).note(0, 50, part=2)
    for n in range(62):
        take.note(moment if n == 61 else 0, 60, part=1)
    sound, alone = take.render(0.7), steady().note(0, 50, part=2).render(0.7)
    assert click_db(sound) < MAX_CLICK_DB
    assert rms_db(cut(sound - alone, 0.54, 0.7)) < rms_db(cut(alone, 0.54, 0.7)) - 80


def test_a_flood_of_notes():
    take = Take(level=-200)
    for n in range(3000):
        take.note(0.01 + n // 25 * 0.0011, 30 + n % 29)
    assert click_db(take.render(0.3)) < MAX_CLICK_DB


@every_instrument
@pytest.mark.parametrize("field, low, high", [
    ("level", -600, 60), ("pan", -100, 100), ("send", 0, 100), ("attack", 0, 100),
    ("decay", 0, 100), ("release", 0, 100), ("brightness", 0, 100), ("character", 0, 100),
    ("vibrato", 0, 100)])
def test_patch_changes(instrument, field, low, high):
    take = Take(instrument, **DULL).mix(0, reverb=50).note(0, 43, 0.5).note(0, 38)
    for n, moment in enumerate(MOMENTS):
        take.patch(moment, instrument, **DULL | {field: [high, low][n % 2]})
    assert click_db(take.render(1)) < MAX_CLICK_DB


@pytest.mark.parametrize("field, low, high", [
    ("volume", -600, 60), ("reverb", 0, 100), ("reverb_time", 20, 2000), ("damping", 0, 100),
    ("a4", 38000, 50000)])
@pytest.mark.parametrize("slowness", [1, 5])
def test_mix_changes(field, low, high, slowness):
    take = Take().mix(0, reverb=100, damping=0).note(0, 57).note(0, 88)
    for n, moment in enumerate(slowness * MOMENTS):
        take.mix(moment, **dict(reverb=100, damping=0) | {field: [high, low][n % 2]})
    assert click_db(take.render(slowness)) < MAX_CLICK_DB


def test_changes_of_instrument():
    take = Take("pad", **DULL)
    for moment, instrument in zip(MOMENTS, INSTRUMENTS):
        take.note(moment - 0.05, 40, 0.2).patch(moment, instrument, **DULL)
    assert click_db(take.render(1.5)) < MAX_CLICK_DB


@pytest.mark.parametrize("again_after", [0, 0.003, 0.0151, 0.0165])
def test_hushes_with_notes_straight_after(again_after):
    take = Take().mix(0, reverb=100, damping=0).note(0, 50)
    for moment in 2 * MOMENTS:
        take.hush(moment).note(moment, 55).hush(moment + again_after).note(moment + again_after, 57)
    assert click_db(take.render(2)) < MAX_CLICK_DB


@pytest.mark.parametrize("instrument", ["sine", "epiano", "mallet"])
@pytest.mark.parametrize("offset_frames", [0, 31, 63])
def test_a_chord_that_hits_the_limiter(instrument, offset_frames):
    take = Take(instrument, **DULL).note(0, 45)
    for key in range(36, 60, 2):
        take.note(0.2 + offset_frames / 48000, key, 0.3, velocity=127)
    sound = take.render(1)
    assert np.abs(sound).max() > 0.8
    assert click_db(sound) < MAX_CLICK_DB
