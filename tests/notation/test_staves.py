"""What stands on the staves of a score: values, beams, clefs, spelling and layers."""

import itertools
import random
import xml.etree.ElementTree as ET
from collections import Counter
from fractions import Fraction

import pytest

from campaign.musicxml import played_by_musescore, read_score, written_key
from support import run
from support.midi import notes_in
from support.players import RANGES

NAMES = {"whole": "1", "half": "2", "quarter": "4", "eighth": "8"}
MIDDLE_LINES = {("G", "2"): 34, ("C", "3"): 28, ("C", "4"): 26, ("F", "4"): 22}

CROWDED = """rows = 6
pattern = 1/64 r1/4 r1/7 1/20 1/128t 1/128t 1/128 1/8 r1/20 1/16 1/8t r1/128t 1/128t 1/128t 1/7 1/32t
texture = trichords
"""


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def score(preset, *flags, within=0.002):
    """The first part of a score that has no faults, and has the notes of the MIDI file."""
    run("render", "-", "-o", "a.musicxml", "-o", "a.mid", *flags, input=preset)
    parts, faults = read_score("a.musicxml")
    assert not faults
    written = sorted((note.key, note.start) for notes in parts.values() for note in notes)
    played = sorted((note.key, note.start) for note in notes_in("a.mid"))
    assert [key for key, _ in written] == [key for key, _ in played] != []
    assert max(abs(ours[1] - theirs[1]) for ours, theirs in zip(written, played)) <= within
    return ET.parse("a.musicxml").find("part")


def rhythm(bar):
    """Such as "r4 [8. 16~] 3(4 8)". Square brackets are a beam, and 3<...> a tuplet with no bracket."""
    words, close = [], ""
    for note in (note for note in bar.iter("note") if note.find("chord") is None):
        kind = note.findtext("type", "bar")
        word = "r" * (note.find("rest") is not None) + NAMES.get(kind, kind.rstrip("thnd"))
        word += "." * len(note.findall("dot")) + "~" * (note.find("tie[@type='start']") is not None)
        word = "[" * (note.findtext("beam") == "begin") + word + "]" * (note.findtext("beam") == "end")
        for tuplet in note.iter("tuplet"):
            if tuplet.get("type") == "start":
                opening, close = "()" if tuplet.get("bracket") == "yes" else "<>"
                word = note.findtext(".//actual-notes") + opening + word
            else:
                word += close
        words.append(word)
    return " ".join(words)


def pitched(part):
    return [note for note in part.iter("note") if note.find("pitch") is not None]


def position(note):
    return "CDEFGAB".index(note.findtext("pitch/step")) + 7 * int(note.findtext("pitch/octave"))


def ledger_lines(part):
    """For each note, under the clef and octave sign of its staff."""
    middles, shifts, lines = {}, Counter(), []
    for e in part.iter():
        if e.tag == "clef":
            middles[e.get("number")] = (MIDDLE_LINES[e.findtext("sign"), e.findtext("line")]
                                        + 7 * int(e.findtext("clef-octave-change", "0")))
        elif e.tag == "direction" and (sign := e.find(".//octave-shift")) is not None:
            way = {"down": 1, "up": -1, "stop": 0}[sign.get("type")]
            assert bool(way) != bool(shifts[e.findtext("staff")])
            shifts[e.findtext("staff")] = way * (int(sign.get("size")) - 1)
        elif e.tag == "note" and e.find("pitch") is not None:
            staff = e.findtext("staff")
            lines.append(max(0, abs(position(e) - shifts[staff] - middles[staff]) // 2 - 2))
    assert not any(shifts.values())
    return lines


def clefs(part):
    return [clef.findtext("sign") + clef.findtext("line") for clef in part.iter("clef")]


def signs(part):
    return [sign.get("type") + sign.get("size") for sign in part.iter("octave-shift") if sign.get("type") != "stop"]


def chords(part):
    found = []
    for note in pitched(part):
        found += [[]] * (note.find("chord") is None)
        found[-1].append(note)
    return found


@pytest.mark.parametrize("meter, pattern, written", [
    ("4/4", "1/12 1/12 1/12 r1/2 1/12 1/12 1/12", "3<[8 8 8]> r2 3<[8 8 8]>"),
    ("4/4", "1/6 r1/12 r1/4 r1/4 r1/12 1/6", "3(4 r8) r2 3(r8 4)"),
    ("4/4", "1/6 1/6 1/6 1/20 1/20 1/20 1/20 1/20 1/4", "3(4 4 4) 5<[16 16 16 16 16]> 4"),
    ("4/4", "1/5", "5(4 4 4 4 4)"),
    ("2/4", "1/24 1/24 1/24 1/24 1/24 1/24 1/12 1/24 1/24 1/12", "6<[16 16 16 16 16 16]> 3<[8 16 16 8]>"),
    ("1/4", "1/8 1/24 1/24 1/24", "[8 3(16 16 16])"),
    ("4/4", "1/8 1/4 1/4 1/4 1/8", "8 4 8~ 8 4 8"),
    ("4/4", "1/4 1/2 1/4", "4 2 4"),
    ("4/4", "1/4 r1/2 1/4", "4 r4 r4 4"),
    ("4/4", "1/4. 1/4. 1/4", "4. 8~ 4 4"),
    ("4/4", "1/16 r1/16 r1/8 r1/4 r1/2", "16 r8. r4 r2"),
    ("4/4", "1/8", "[8 8 8 8] [8 8 8 8]"),
    ("2/4", "1/16 r1/16 1/16 r1/16 1/16 1/8 1/16", "[16 r16 16] r16 [16 8 16]"),
    ("3/4", "1/8", "[8 8] [8 8] [8 8]"),
    ("3/4", "1/4 r1/2", "4 r4 r4"),
    ("3/2", "1/4 1/1 1/4", "4 2.~ 4 4"),
    ("5/4", "1/1 1/4", "2.~ 4 4"),
    ("6/8", "1/8", "[8 8 8] [8 8 8]"),
    ("6/8", "1/4", "4 8~ 8 4"),
    ("6/8", "1/2.", "2."),
    ("6/8", "1/8 r1/8 r1/2", "8 r8 r8 r4."),
    ("12/8", "1/2. 1/4. r1/4.", "2. 4. r4."),
    ("5/8", "1/8", "[8 8 8] [8 8]"),
    ("7/8", "1/8", "[8 8 8] [8 8] [8 8]"),
    ("7/8", "1/4. 1/2", "4. 2"),
    ("9/16", "1/16", "[16 16 16] [16 16 16] [16 16 16]")])
def test_values_beams_and_brackets_show_the_beats(meter, pattern, written):
    assert rhythm(score(f"rows = 1\ngate = 100\nmeter = {meter}\npattern = {pattern}")[0]) == written


def test_hooks_point_to_the_note_that_completes_their_value():
    bar = score("rows = 1\nmeter = 3/4\npattern = 1/8. 1/16 1/16 1/8. 1/8 1/16. 1/32")[0]
    assert [[beam.text for beam in note.iter("beam")][1:] for note in pitched(bar)] == [
        [], ["backward hook"], ["forward hook"], [], [], ["begin"], ["end", "backward hook"]]


def test_an_even_run_keeps_a_large_tuplet():
    assert rhythm(score("rows = 2\nstep = 1/60")[0]).startswith("15<[" + "32 " * 14 + "32]>")


@pytest.mark.parametrize("preset", [
    "rows = 2\npattern = 1/20 1/28 1/16", "rows = 6\nstep = 1/4 to 1/16", "rows = 3\nstep = 1/4t to 1/20 by place",
    "rows = 4\npattern = 1/12 1/20 1/44 1/36\nmeter = 7/8", CROWDED])
def test_mixed_tuplets_are_rounded_to_readable_ones(preset):
    part = score(preset, within=0.126)
    assert {int(actual.text) for actual in part.iter("actual-notes")} <= {3, 5, 6, 7, 9, 11, 13}


@pytest.mark.parametrize("seed", range(40))
def test_any_rhythm_is_written_in_any_meter(seed):
    r = random.Random(seed)
    values = r.sample("1/1 1/2. 1/4 1/8. 1/8 1/16 1/32 1/128 1/4t 1/8t 1/128t 1/5 1/20 1/7 1/28 1/36 1/44 1/52".split(), 3)
    pattern = " ".join(["1/8", *(r.choice(["", "", "r"]) + r.choice(values) for _ in range(9))])
    score(f"rows = 4\nmeter = {r.randint(1, 17)}/{2 ** r.randint(0, 5)}\npattern = {pattern}\n"
          f"texture = {r.choice(['melody', 'trichords', 'sustain'])}", within=0.126)


def test_an_excerpt_that_starts_inside_a_tuplet_shows_all_of_it():
    run("render", "--step", "1/20", "--from", "row 2", "--rows", 3, "-o", "a.musicxml")
    assert not read_score("a.musicxml")[1]
    assert rhythm(ET.parse("a.musicxml").find(".//measure")) == "5(r8 [16 16 16]) 5<[16 16 16 16 16]>"


@pytest.mark.parametrize("low, high, clef, sign", [
    ("C4", "A5", ["G2"], []), ("E2", "C4", ["F4"], []), ("C6", "B6", ["G2"], ["down8"]),
    ("G7", "G8", ["G2"], ["down15"]), ("C1", "C2", ["F4"], ["up8"]), ("C2", "C6", ["G2", "F4"], [])])
def test_a_voice_with_no_player_gets_the_clefs_of_its_range(low, high, clef, sign):
    part = score(f"rows = 8\nregister = scattered\nlow = {low}\nhigh = {high}")
    assert (clefs(part), signs(part)) == (clef, sign)
    assert max(ledger_lines(part)) <= 4


def test_a_rising_line_changes_clef_once_and_then_takes_an_octave_sign():
    part = score("rows = 16\nlow = C2 to C6\nhigh = C3 to C7")
    assert (clefs(part), signs(part)) == (["F4", "G2"], ["down8"])
    assert max(ledger_lines(part)) <= 3


@pytest.mark.parametrize("player, low, high, clef, sign", [
    ("viola", "C3", "E5", ["C3"], []), ("viola", "C5", "C6", ["G2"], []), ("cello", "C2", "E4", ["F4"], []),
    ("cello", "B3", "B4", ["C4"], []), ("cello", "A4", "A5", ["G2"], []), ("bassoon", "C4", "C5", ["C4"], []),
    ("flute", "C6", "C7", ["G2"], []), ("violin", "G3", "E6", ["G2"], []), ("violin", "E6", "E7", ["G2"], ["down8"]),
    ("tuba", "E1", "E2", ["F4"], []), ("horn", "C2", "C3", ["F4"], []), ("piano", "C4", "C5", ["G2", "F4"], [])])
def test_players_get_the_clefs_and_signs_that_they_read(player, low, high, clef, sign):
    part = score(f"rows = 8\nregister = scattered\nplayer = {player}\nlow = {low}\nhigh = {high}")
    assert (clefs(part), signs(part)) == (clef, sign)


def test_clefs_do_not_flit():
    part = score("rows = 32\nregister = scattered\nplayer = cello\nlow = G2\nhigh = A4")
    assert len(clefs(part)) <= len(part) / 4


@pytest.mark.parametrize("player, transposition", [
    ("clarinet", ["-1", "-2"]), ("clarinet-a", ["-2", "-3"]), ("horn", ["-4", "-7"]), ("alto-sax", ["-5", "-9"]),
    ("bass-clarinet", ["-1", "-2", "-1"]), ("baritone-sax", ["-5", "-9", "-1"]), ("piccolo", ["0", "0", "1"]),
    ("glockenspiel", ["0", "0", "2"]), ("double-bass", ["0", "0", "-1"]), ("guitar", []), ("oboe", [])])
def test_transposing_parts_are_written_and_spelt_for_the_player(player, transposition):
    part = score(f"rows = 12\ntransposition = cycle\nplayer = {player}")
    assert [e.text for e in part.findall(".//transpose/*")] == transposition
    assert {note.findtext("pitch/step") + note.findtext("pitch/alter") for note in pitched(part)} <= {
        *(f"{step}0" for step in "CDEFGAB"), *(f"{step}1" for step in "CDFGA"), *(f"{step}-1" for step in "DEGAB")}


def test_spelling_avoids_augmented_and_diminished_leaps():
    fifths = ["FCGDAEB".index(note.findtext("pitch/step")) + 7 * int(note.findtext("pitch/alter"))
              for note in pitched(score("rows = 48\ntransposition = random\nplayer = clarinet"))]
    awkward = [a for a, b in itertools.pairwise(fifths) if abs(a - b) > 7]
    assert len(awkward) < len(fifths) / 10  # With sharps alone it is more than one in seven.


def test_two_hands_are_the_two_staves_of_one_part():
    part = score("rows = 4\nplayer = piano\nhand = left\nstep = 1/4\nlow = C3\nhigh = G4\n"
                 "[voice 2]\nplayer = piano\nhand = right\nstep = 1/12\nlow = G3\nhigh = C6")
    assert {(note.findtext("staff"), note.findtext("type")) for note in pitched(part)} == {
        ("1", "eighth"), ("2", "quarter")}


@pytest.mark.parametrize("texture", ["hexachords", "tetrachords", "carter"])
def test_chords_are_parted_as_the_hands_take_them(texture):
    part = score(f"rows = 12\nplayer = piano\ntexture = {texture}\nregister = scattered\nlow = G3\nhigh = C6")
    keys = [[written_key(note) for note in chord] for chord in chords(part)]
    assert max(map(len, keys)) <= 5 and max(chord[-1] - chord[0] for chord in keys) <= 14


def test_a_line_stays_in_one_hand_across_middle_c():
    part = score("rows = 8\nplayer = piano\nstep = 1/16\nlow = A3\nhigh = A4")
    assert {note.findtext("staff") for note in pitched(part)} == {"1"}


def test_a_row_is_named_on_its_first_note_when_that_is_rounded():
    part = score("rows = 12\npattern = 1/20 1/28 1/16 1/12 1/28", within=0.126)
    n_struck, named = 0, []
    for e in (e for bar in part for e in bar):
        n_struck += e.find("pitch") is not None and e.find("tie[@type='stop']") is None
        if e.find(".//words") is not None:
            named.append((n_struck, e.find("offset")))
    assert named == [(12 * row, None) for row in range(12)]


def test_accidentals_leave_no_doubt():
    part = score("rows = 24\ntransposition = random\nform = random")
    before, previous = {}, part
    for bar in part:
        altered = {}
        for note in pitched(bar):
            is_altered = note.findtext("pitch/alter") != "0"
            if is_altered or altered.get(position(note), before.get(position(note))):
                assert note.find("accidental") is not None or written_key(previous) == written_key(note)
            altered[position(note)], previous = is_altered, note
        before = altered
    assert sum(note.find("accidental") is None for note in pitched(part)) > 60


def test_held_chords_are_spread_so_that_their_ties_stay_apart():
    part = score("rows = 12\ntexture = sustain\ngate = 100")
    assert sorted((n.start, n.end, n.key) for n in read_score("a.musicxml")[0]["P1"]) == sorted(
        (n.start, n.start + n.length, n.key) for n in notes_in("a.mid"))
    assert max(map(len, chords(part))) == 3
    steps = [position(high) - position(low) for chord in chords(part) for low, high in itertools.pairwise(chord)]
    assert Fraction(sum(step < 2 for step in steps), len(steps)) < 0.15


def test_two_overlapping_lines_are_layers_with_their_stems_apart():
    part = score("rows = 12\nstep = 1/12\ntexture = sustain\nnotes = 3 9\nlow = C4\nhigh = C6")
    assert {(note.findtext("voice"), note.findtext("stem")) for note in pitched(part)} >= {("1", "up"), ("2", "down")}
    assert ("2", "up") not in {(note.findtext("voice"), note.findtext("stem")) for note in pitched(part)}


@pytest.mark.parametrize("preset", [
    "rows = 2\npattern = 1/20 1/28 1/16", "rows = 1\npattern = 1/12 1/12 1/12 r1/2 1/12 1/12 1/12", CROWDED,
    "rows = 6\ntexture = sustain", "rows = 16\nlow = C0 to C7\nhigh = C1 to C8"])
def test_musescore_plays_the_same_notes(preset, tmp_path):
    score(preset, within=0.126)
    # MuseScore sounds a unison once.
    written = sorted({(note.key, note.start) for note in read_score("a.musicxml")[0]["P1"]})
    for ours, theirs in zip(written, played_by_musescore(tmp_path / "a.musicxml"), strict=True):
        assert ours == pytest.approx(theirs, abs=0.02)


@pytest.mark.parametrize("first", range(0, len(RANGES), 8))
def test_musescore_sounds_each_player_at_pitch_over_the_whole_range(first, tmp_path):
    score("rows = 6\n" + "".join(
        f"[voice {v + 1}]\nplayer = {player}\nlow = {low} to {high - 11}\nhigh = {low + 11} to {high}\n"
        for v, (player, (low, high)) in enumerate(list(RANGES.items())[first:first + 8])))
    assert played_by_musescore(tmp_path / "a.musicxml") == sorted(
        (note.key, note.start) for note in notes_in("a.mid"))


@pytest.mark.parametrize("step", ["1/7", "1/28", "1/36", "1/44", "1/13"])
def test_musescore_keeps_octave_signs_whole_around_tuplets(step, tmp_path):
    part = score(f"rows = 12\nplayer = piano\nhand = right\nregister = scattered\nlow = C5\nhigh = C8\n"
                 f"pattern = {step} r1/1 {step} {step} r{step} {step} r1/4 {step}", within=0.126)
    assert len(signs(part)) > 10
    assert [key for key, _ in played_by_musescore(tmp_path / "a.musicxml")] == sorted(
        note.key for note in notes_in("a.mid"))
