"""What a player is given can be played."""

import re
from collections import Counter, defaultdict
from fractions import Fraction

import pytest

from support import SOURCE
from support.midi import rendered
from support.players import RANGES

TEXTURES = "melody dyads trichords tetrachords hexachords carter arpeggio changes sustain".split()
STRINGS = {"violin": [55, 62, 69, 76], "viola": [48, 55, 62, 69], "cello": [36, 43, 50, 57]}
WIDE = "strategy = random\nthreshold = 64\ntransposition = random\nregister = scattered\ngate = 100\n"


def chords(notes):
    found = defaultdict(list)
    for note in notes:
        found[note.start].append(note.key)
    return [sorted(keys) for keys in found.values()]


def through_textures(player, more=""):
    return f"player = {player}\n{WIDE}{more}" + "".join(
        f"[section]\nlength = 3 rows\ntexture = {texture}\ntranspose = {by}\n"
        for texture in TEXTURES for by in (0, 36, -31))


def test_the_manual_lists_every_player():
    table = re.findall(r'^AIS_MUSICIAN\("([\w-]+)"', (SOURCE / "src/score/musicians.def").read_text(), re.M)
    assert list(RANGES) == table and len(table) >= 30


@pytest.mark.parametrize("player", RANGES)
def test_each_player_stays_in_range(player, tmp_path):
    keys = {note.key for note in rendered(tmp_path, through_textures(player))}
    low, high = RANGES[player]
    assert low <= min(keys) < low + 12 and high - 12 < max(keys) <= high


@pytest.mark.parametrize("player", ["flute", "horn", "alto", "double-bass"])
def test_a_wind_plays_one_note_at_a_time(player, tmp_path):
    notes = rendered(tmp_path, through_textures(player).replace("gate = 100", "gate = 400"))
    assert all(note.start + note.length <= after.start for note, after in zip(notes, notes[1:]))


def test_a_chord_that_is_too_much_is_broken_in_its_own_time(tmp_path):
    piece = "rows = 4\nstep = 1/4\ntexture = trichords\n"
    broken = rendered(tmp_path, piece + "player = flute")
    assert [note.start for note in broken] == [Fraction(n, 3) for n in range(48)]
    assert [note.key % 12 for note in broken] == [note.key % 12 for note in rendered(tmp_path, "rows = 4")]


@pytest.mark.parametrize("player", STRINGS)
def test_double_stops_lie_on_two_strings(player, tmp_path):
    strings = STRINGS[player]
    stops = chords(rendered(tmp_path, f"player = {player}\n{WIDE}rows = 200\ntexture = hexachords"))
    assert len(stops) == 1200
    for lower, upper in stops:
        fingerings = [(lower - a, upper - b) for a, b in zip(strings, strings[1:])]
        assert any(min(f) >= 0 and max(f) <= 14 and (0 in f or abs(f[0] - f[1]) <= 5) for f in fingerings), (lower, upper)


def test_chords_lie_under_the_hands_and_lose_no_note(tmp_path):
    piece = f"player = piano\n{WIDE}rows = 100\ntexture = hexachords\n"
    for keys in chords(rendered(tmp_path, piece)):
        assert len(keys) == 6
        assert any(keys[n - 1] - keys[0] <= 12 and keys[-1] - keys[n] <= 12 for n in (2, 3, 4)), keys
    one_hand = rendered(tmp_path, piece + "hand = left")
    assert all(len(keys) == 3 and keys[-1] - keys[0] <= 12 for keys in chords(one_hand))
    assert set(Counter(note.key % 12 for note in one_hand).values()) == {100}


@pytest.mark.parametrize("articulation, gate, velocity", [("plain", 90, 90), ("legato", 105, 90), ("staccato", 45, 90),
                                                          ("tenuto", 98, 96), ("accent", 90, 110), ("pizz.", 45, 90)])
def test_articulation_is_heard(articulation, gate, velocity, tmp_path):
    note = rendered(tmp_path, f"rows = 1\nstep = 1/4\narticulation = {articulation}")[0]
    assert (round(100 * note.length), note.velocity) == (gate, velocity)
