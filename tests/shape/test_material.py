"""Sharing a row among voices, and making aggregates."""

import pytest

from support import run, run_json
from support.midi import rendered


def test_voices_share_one_row(tmp_path):
    piece = "rows = 6\nregister = nearest\nrhythm = intervals\n"
    whole = rendered(tmp_path, piece)
    shared = rendered(tmp_path, piece + "[voice 1]\nnotes = 1-3 7 12\n[voice 2]\nnotes = 4, 5, 6\n[voice 3]\nnotes = 8–11")
    assert [note._replace(channel=0) for note in shared] == whole
    assert [note.channel for note in shared[:12]] == [0, 0, 0, 1, 1, 1, 0, 2, 2, 2, 2, 0]


@pytest.mark.parametrize("texture", ["tetrachords", "sustain"])
def test_a_chord_has_only_the_notes_that_are_its_own(texture, tmp_path):
    row = run_json("walk", "--rows", 1)[0]["row"]
    notes = rendered(tmp_path, f"rows = 1\ntexture = {texture}\nnotes = even")
    assert sorted(note.key % 12 for note in notes) == sorted(row[1::2])


@pytest.mark.parametrize("typed, written", [("12 1 2 3,7", "1-3 7 12"), ("odd", "1 3 5 7 9 11"), ("1 to 12", "all"),
                                            ("[5..6]", "5-6"), ("none", "none")])
def test_places_are_read_as_typed(typed, written):
    assert f"notes = {written}\n" in run("presets", "--notes", typed).stdout


@pytest.mark.parametrize("typed", ["0", "13", "5-2", "1-", "x"])
def test_other_places_are_refused(typed):
    assert "1-3 7 12" in run("presets", "--notes", typed, status=2).stderr


@pytest.mark.parametrize("leader", ["transposition = random", "form = random\ntransposition = chained"])
def test_a_complement_makes_aggregates_on_every_row_in_the_preferred_form(leader, tmp_path):
    notes = rendered(tmp_path, f"rows = 400\nspace = all\nstrategy = random\nthreshold = 64\n[voice 1]\n{leader}\n"
                               "[voice 2]\nform = complement")
    first, second = ([note.key % 12 for note in notes if note.channel == channel] for channel in (0, 1))
    used = set()
    for at in range(0, 400 * 12, 12):
        row, other = first[at:at + 12], second[at:at + 12]
        inverted = [-pitch % 12 for pitch in row]
        serving = [(name, moved) for name, form in (("I", inverted), ("P", row), ("RI", inverted[::-1]), ("R", row[::-1]))
                   for moved in ([(pitch + up) % 12 for pitch in form] for up in range(12))
                   if len({*row[:6], *moved[:6]}) == 12]
        assert (serving[0][0], other) in serving
        used.add(serving[0][0])
    assert used >= {"I", "RI", "R"}


def test_voice_1_has_nothing_to_complete():
    for piece in "[voice 1]\nform = complement\n[voice 2]", "form = complement":
        assert "another voice" in run("walk", "-", "--rows", 1, input=piece).stderr
    assert not run("walk", "-", "--rows", 1, input="form = complement\n[voice 2]").stderr
