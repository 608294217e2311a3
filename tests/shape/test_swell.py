"""Curves as they are heard: a crescendo within a note, and sound that moves without steps."""

import numpy as np
import pytest

from support import run
from support.sound import samples

RATE = 48000
SUSTAINING = ["sine", "pad", "reed", "organ", "fm"]
STRUCK = ["epiano", "bell", "mallet", "pluck"]
ONE_NOTE = "reverb = 0\nstep = 8/1\ngate = 100\nlow = C5\nhigh = B5\nduration = 6\n"


def sound_of(folder, preset, *flags):
    (folder / "piece.ais").write_text(preset)
    run("render", folder / "piece.ais", "-o", folder / "sound.wav", "--bits", "32", *flags)
    return samples(folder / "sound.wav").astype(float)


def during(sound, start_s, end_s):
    return sound[int(start_s * RATE):int(end_s * RATE)]


def db(ratio):
    return 20 * np.log10(ratio + 1e-15)


def apart_db(sound, other):
    return db(np.std(sound - other) / np.std(other))


@pytest.mark.parametrize("instrument", SUSTAINING)
@pytest.mark.parametrize("length", ["6 beats", "3 s"])
def test_a_held_note_arrives_at_the_sound_of_one_struck_as_hard(instrument, length, tmp_path):
    piece = f"{ONE_NOTE}instrument = {instrument}\nvelocity = "
    swelling, soft, middling, loud = (sound_of(tmp_path, piece + velocity)
                                      for velocity in [f"30 to 110 over {length}", "30", "70", "110"])
    assert abs(db(during(swelling, 1.4, 1.65).std() / during(middling, 1.4, 1.65).std())) < 0.3
    assert db(during(swelling, 0, 0.1).std() / during(soft, 0, 0.1).std()) < 1
    assert apart_db(during(swelling, 4, 5.5), during(loud, 4, 5.5)) < -60


@pytest.mark.parametrize("instrument", STRUCK)
def test_a_struck_note_does_not_swell(instrument, tmp_path):
    piece = f"{ONE_NOTE}instrument = {instrument}\nvelocity = 30"
    assert np.array_equal(sound_of(tmp_path, piece + " to 110"), sound_of(tmp_path, piece))


def test_a_swell_keeps_its_accent(tmp_path):
    piece = f"{ONE_NOTE}instrument = reed\ndynamics = serial\ncontrast = 40\nvelocity = "
    swelling, loud = (sound_of(tmp_path, piece + velocity) for velocity in ["50 to 100 over 2 s", "100"])
    assert apart_db(during(swelling, 3, 5), during(loud, 3, 5)) < -60


def test_a_plain_change_leaves_a_held_note_where_it_got_to(tmp_path):
    piece = f"{ONE_NOTE}instrument = organ\n"
    changed = sound_of(tmp_path, piece + "[section]\nlength = 1 bar\nvelocity = 30 to 110\n"
                                         "[section]\nlength = 2 bars\nvelocity = 10")
    assert apart_db(during(changed, 3, 5), during(sound_of(tmp_path, piece + "velocity = 110"), 3, 5)) < -50


def roughness_db(sound, still):
    """What lies 25 Hz or more from every partial of the same note left still, against the whole."""
    window = np.kaiser(4 * RATE, 14)
    moving, resting = (np.abs(np.fft.rfft(during(each, 1, 5)[:, 0] * window)) for each in (sound, still))
    is_near = np.convolve(resting > 1e-4 * resting.max(), np.ones(201), "same") > 0
    assert is_near.mean() < 0.5
    return db(np.linalg.norm(moving[~is_near]) / np.linalg.norm(moving))


CURVES = {"velocity": ("30", "120"), "level": ("-30", "0"), "volume": ("-30", "0"), "pan": ("-90", "90"),
          "brightness": ("10", "90"), "character": ("10", "90"), "send": ("0", "100"),
          "reverb": ("0", "100"), "reverb-time": ("0.5", "6"), "damping": ("0", "100"),
          "vibrato": ("0", "2"), "a4": ("440", "440.5")}


def measure(folder, instrument, key, length):
    low, high = CURVES[key]
    is_wet = key in ("send", "reverb", "reverb-time", "damping")
    piece = f"{ONE_NOTE}tempo = 20\ndecay = 100\ninstrument = {instrument}\n"
    flags = ["--reverb", "40"] if is_wet and key != "reverb" else []
    # Partials keep the tuning of the character that they began with.
    is_retuned = key == "character" and instrument in ("fm", "bell")
    still = sound_of(folder, piece, *flags, f"--{key}={low if is_retuned else high}")
    return roughness_db(sound_of(folder, piece, *flags, f"--{key}={low} to {high} to {low} every {length}"), still)


@pytest.mark.parametrize("instrument", SUSTAINING + STRUCK)
@pytest.mark.parametrize("key", CURVES)
@pytest.mark.parametrize("length, most_db", [("12 s", -60), ("1 s", -50)])
def test_no_zipper_even_at_the_slowest_tempo(instrument, key, length, most_db, tmp_path):
    assert measure(tmp_path, instrument, key, length) < most_db


@pytest.mark.parametrize("curve", ["level = -0.4 to 0", "pan = 4 to 0", "brightness = 54 to 50",
                                   "velocity = 40 to 44"])
def test_a_narrow_curve_moves_all_the_way_and_not_in_stairs(curve, tmp_path):
    """Each whole value would last for over a second."""
    sound = sound_of(tmp_path, f"{ONE_NOTE}instrument = sine\ntempo = 20\n{curve}")
    window = np.kaiser(RATE // 4, 14)
    spectra = np.abs(np.fft.rfft(during(sound, 0.5, 4.5)[:, 0].reshape(16, -1) * window))
    band = spectra[:, 300:] if "brightness" in curve else spectra
    moves = np.abs(np.diff(np.linalg.norm(band, axis=1)))
    assert moves.min() > 0.7 * moves.max() > 0
