"""The parts and marks of a score, read from the file and as MuseScore plays them."""

import os
import subprocess
from fractions import Fraction
from itertools import product
from xml.etree import ElementTree

import mido
import pytest

from campaign import generator
from support import run

STAIRS = "step = 1/4\ntempo = 52\nvelocity = pp\n[section Lento]\nlength = 4 bars\n" + "".join(
    f"[section s{i}]\nlength = 1 bars\ntempo = {56 + 4 * i}\nvelocity = {40 + 6 * i}\n"
    for i in range(12)) + "[section Climax]\nlength = 4 bars\ntempo = 104\nvelocity = ff\n"
RISE = "step = 1/4\ntempo = 60\nvelocity = pp\n[section A]\nlength = 2 bars\n[section B]\n" \
       "length = 4 bars\ntempo = 60 to 120\nvelocity = pp to ff\n[section C]\nlength = 2 bars\n"
TAKE = "aiswalk take 1\n| step = 1/4\n| velocity = p\n0 load\n0 play\n"
BEAT = 2882880
FIRST, LAST = map(int, os.environ.get("AISWALK_SEEDS", "1000-1011").split("-"))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def score(text, *flags):
    name = "p.take" if text.startswith("aiswalk take") else "p.ais"
    with open(name, "w", encoding="utf-8") as file:
        file.write(text)
    assert run("render", name, *flags, "-o", "s.musicxml", "-o", "s.mid").stderr == ""
    return ElementTree.parse("s.musicxml").getroot()


def timed(root, part=0):
    """Each note and direction of a part, with its time in beats from the start of the file."""
    measures = root.findall("part")[part]
    unit, time, onset = Fraction(1, int(measures.findtext(".//divisions"))), 0, 0
    for item in (item for measure in measures for item in measure):
        length = int(item.findtext("duration", 0)) * unit
        if item.tag == "direction":
            yield time, item
        elif item.tag == "note":
            if item.find("chord") is None:
                onset, time = time, time + length
            yield onset, item
        else:
            time += -length if item.tag == "backup" else length


def dynamics(root, part=0):
    signs = {"crescendo": "<", "diminuendo": ">", "stop": "|"}
    return [(time, signs[mark.get("type")] if mark.tag == "wedge" else mark[0].tag)
            for time, item in timed(root, part) for mark in item.findall("direction-type/*")
            if mark.tag in ("wedge", "dynamics")]


def words(root, part=0):
    """All that is printed above the staff but rows and rehearsal marks."""
    return [(time, mark.text) for time, item in timed(root, part) for mark in item.iter()
            if mark.tag in ("per-minute", "words") and mark.text.strip() and
            mark.get("font-size") != "8"]


def having(root, path):
    return [time for time, item in timed(root) if item.find(path) is not None]


def heard(path):
    """Each note's second, key and velocity."""
    now, notes = 0, []
    for message in mido.MidiFile(path):
        now += message.time
        if message.type == "note_on" and message.velocity:
            notes.append((now, message.note, message.velocity))
    return notes


def musescore():
    done = subprocess.run(["mscore3", "-o", "ms.mid", "s.musicxml"], check=True, text=True,
                          capture_output=True, timeout=300,
                          env=os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": os.getcwd()})
    assert not any(word in done.stderr for word in ("rror", "corrupt", "not a valid")), done.stderr
    return "ms.mid"


def voices(*settings):
    return "rows = 2\n" + "".join(f"[voice {i + 1}]\n" + text.replace(", ", "\n") + "\n"
                                  for i, text in enumerate(settings))


def test_parts_are_named_ordered_and_bracketed():
    root = score(voices("player = cello, name = Solo", "player = violin", "player = violin",
                        "player = clarinet", "player = clarinet", "player = horn", "step = 1/4"))
    assert [item.get("type") or (item.findtext("part-name"), item.findtext("part-abbreviation"))
            for item in root.find("part-list")] == [
        "start", ("Clarinet I in B♭", "Cl. I"), ("Clarinet II in B♭", "Cl. II"), "stop",
        ("Horn in F", "Hn."), "start", ("Violin I", "Vln. I"), ("Violin II", "Vln. II"),
        ("Solo", "Vc."), "stop", ("Voice 7", "7")]
    assert [part.get("id") for part in root.findall("part")] == "P4 P5 P6 P2 P3 P1 P7".split()
    assert [root.findtext(f".//score-part[@id='P6']//{tag}") for tag in (
        "instrument-sound", "midi-channel", "midi-program")] == ["brass.french-horn", "6", "61"]


def test_musescore_plays_each_part_with_its_program():
    score(voices("player = flute", "player = viola", "program = 43, low = C2", "program = 89"))
    assert [message.program + 1 for message in mido.MidiFile(musescore())
            if message.type == "program_change"] == [74, 42, 43, 89]


@pytest.mark.parametrize("left, staves", [("mf", ["1"]), ("pp", ["1", "2"])])
def test_two_hands_make_one_part_and_share_like_dynamics(left, staves):
    root = score(voices(f"player = piano, hand = left, step = 1/4, velocity = {left}",
                        "player = piano, hand = right, velocity = mf"))
    assert [name.text for name in root.iter("part-name")] == ["Piano"]
    assert root.findtext(".//staves") == "2"
    assert root.findtext(".//note[staff='2']/type") == "quarter"
    assert [item.findtext("staff") for item in root.iter("direction")
            if item.find(".//dynamics") is not None] == staves


def test_title_composer_and_labels():
    root = score("title = A <b> & c\ncomposer = Zoë\nrows = 2\n")
    assert [credit.text for credit in root.iter("credit-words")] == ["A <b> & c", "Zoë"]
    assert root.findtext(".//creator[@type='composer']") == "Zoë"
    assert len(root.findall(".//words")) == 2
    assert score("rows = 2\nlabels = off\n").find(".//words") is None


def test_a_change_of_player_is_reported():
    with open("p.take", "w", encoding="utf-8") as file:
        file.write(f"aiswalk take 1\n| player = flute\n0 load\n0 play\n| player = piccolo\n"
                   f"{4 * BEAT} load\n{8 * BEAT} finish\n")
    done = run("render", "p.take", "-o", "s.musicxml")
    assert "s.musicxml: Flute changes its player" in done.stderr


def test_notes_that_cannot_be_shown_are_counted():
    with open("p.take", "w", encoding="utf-8") as file:  # Six times through one row, in no time at all.
        file.write("aiswalk take 1\n| keyboard = step\n| hold = on\n0 load\n0 play\n" +
                   "".join(f"{2 * n + 1} press {60 * 128 + 90}\n{2 * n + 2} lift 60\n" for n in range(72)) + f"{BEAT} finish\n")
    done = run("render", "p.take", "-o", "s.musicxml", "-o", "s.mid")
    shown = len(ElementTree.parse("s.musicxml").findall(".//pitch"))
    assert len(heard("s.mid")) == 72 and f"lacks {72 - shown} notes" in done.stderr


@pytest.mark.parametrize("text, expected", [
    ("velocity = pp\n[section A]\nlength = 2 bars\n[section B]\nlength = 4 bars\nvelocity = ff",
     [(0, "pp"), (8, "ff")]),
    ("".join(f"[section {name}]\nlength = 1 bars\nvelocity = {name}\n"
             for name in "ppp pp p mp mf f ff fff".split()),
     list(zip(range(0, 32, 4), "ppp pp p mp mf f ff fff".split()))),
    ("rows = 1\nvelocity = ff to pp", [(0, "ff"), (0, ">"), (11, "|"), (11, "pp")]),
    ("rows = 2\nvelocity = p to f by place",
     [(0, "p"), (0, "<"), (11, "|"), (11, "f"), (12, "p"), (12, "<"), (23, "|"), (23, "f")]),
    ("rows = 1\nvelocity = p to f to p every 2 bars",
     [(0, "p"), (0, "<"), (4, "|"), (4, "f"), (4, ">"), (8, "|"), (8, "p"), (8, "<"), (11, "|"),
      (11, "f")]),
    ("[section A]\nlength = 1 bars\nstep = 1/1\nvelocity = pp to ff",
     [(0, "pp"), (0, "<"), (3, "|"), (3, "ff")]),
    ("rows = 1\nvelocity = 78 to 82", [(0, "mf")]),
    ("rows = 1\nvelocity = mf\narticulation = accent", [(0, "mf")]),
])
def test_dynamics_stand_where_they_change(text, expected):
    assert dynamics(score("step = 1/4\n" + text + "\n")) == expected


def test_curves_have_one_mark_at_each_end():
    root = score(RISE)
    assert dynamics(root) == [(0, "pp"), (8, "<"), (24, "|"), (24, "ff")]
    assert words(root) == [(0, "60"), (8, "60"), (8, "accel."), (24, "120")]
    assert [text for _, text in words(score("rows = 4\ntempo = 132 to 52\n"))] == [
        "132", "rit.", "52"]
    assert [text for _, text in words(score("rows = 4\ntempo = 60 to 90 to 70 over 4 bars\n"))] == [
        "60", "accel.", "90", "rit.", "70"]


def test_a_staircase_of_sections_is_one_accelerando_and_one_hairpin():
    root = score(STAIRS)
    assert words(root) == [(0, "52"), (12, "52"), (12, "accel."), (64, "104")]
    assert [mark for _, mark in dynamics(root)] == ["pp", "<", "|", "ff"]
    assert [mark.text for mark in root.iter("rehearsal")] == ["Lento", "Climax"]


def test_a_gentle_curve_has_a_step_for_each_beat_at_most():
    root = score("step = 1/16\n[section]\nlength = 10 bars\ntempo = 60 to 100\n")
    assert 20 <= len(root.findall(".//sound[@tempo]")) <= 48


def test_tempos_that_last_are_each_printed():
    assert words(score("".join(f"[section s{i}]\nlength = 4 bars\ntempo = {60 + 6 * i}\n"
                               for i in range(5)))) == [(16 * i, str(60 + 6 * i)) for i in range(5)]


@pytest.mark.parametrize("pattern, mark, accents", [
    ("f p p", "p", [0, 3, 6, 9]), ("ff ff mf", "mf", [0, 1, 3, 4, 6, 7, 9, 10]),
    ("ff mf mf mf mf pp", "mf", [0, 6])])
def test_an_accent_pattern_is_accents_over_one_dynamic(pattern, mark, accents):
    root = score(f"rows = 1\nstep = 1/4\naccents = {pattern}\n")
    assert (dynamics(root), having(root, ".//accent")) == ([(0, mark)], accents)


def test_serial_dynamics_are_written_note_by_note():
    marks = dynamics(score("rows = 2\nstep = 1/4\ndynamics = serial\nvelocity = 72\ncontrast = 88\n"))
    levels = dict(ppp=16, pp=33, p=49, mp=64, mf=80, f=96, ff=112, fff=127)
    for beat, (_, _, velocity) in enumerate(heard("s.mid")):
        assert abs(levels[[mark for time, mark in marks if time <= beat][-1]] - velocity) <= 8
    assert len(marks) >= 18


def test_a_take_has_its_live_changes():
    root = score(TAKE + f"{4 * BEAT} velocity ff\n{4 * BEAT} articulation pizzicato\n"
                 f"{8 * BEAT} articulation tenuto\n{8 * BEAT} velocity pp over 1 bars\n"
                 f"{14 * BEAT} finish\n")
    assert dynamics(root) == [(0, "p"), (4, "ff"), (8, ">"), (12, "|"), (12, "pp")]
    assert words(root)[1:] == [(4, "pizz."), (8, "arco")]
    assert having(root, ".//tenuto") == list(range(8, 14))


@pytest.mark.parametrize("settings, shape, sign", [
    ("step = 1/2\ngate = 10", "16th", None), ("step = 1/2\ngate = 50", "quarter", None),
    ("step = 1/4\ngate = 50", "quarter", "staccato"), ("step = 1/8\ngate = 10", "eighth", "staccatissimo"),
    ("step = 1/4\ngate = 90", "quarter", None), ("step = 1/2\narticulation = staccato", "half", "staccato"),
    ("step = 1/4\narticulation = accent", "quarter", "accent"),
    ("step = 1/2\narticulation = pizzicato", "half", None)])
def test_gates_and_articulations(settings, shape, sign):
    notes = score(f"rows = 1\n{settings}\n").findall(".//note[pitch]")
    assert [(note.findtext("type"), [mark.tag for mark in note.findall(".//articulations/*")])
            for note in notes] == [(shape, [sign] if sign else [])] * 12


@pytest.mark.parametrize("settings, slurs", [
    ("rows = 2", [(0, 5.5), (6, 11.5)]), ("rows = 1\nstep = 1/4", [(0, 5), (6, 11)]),
    ("rows = 1\npattern = 1/8 1/8 1/8 1/8 1/8 r1/8 1/8 r1/8", [(0, 2), (4, 6)]),
    ("rows = 1\ntexture = trichords", [(0, 1.5)])])
def test_legato_is_slurred_by_row_and_broken_at_rests(settings, slurs):
    root = score(f"articulation = legato\n{settings}\n")
    assert list(zip(having(root, ".//slur[@type='start']"), having(root, ".//slur[@type='stop']"),
                    strict=True)) == slurs


def test_a_slur_does_not_join_a_repeated_note():
    root = score(TAKE + f"0 articulation legato\n{2 * BEAT} transpose -1\n{6 * BEAT} finish\n")
    assert heard("s.mid")[1][1] == heard("s.mid")[2][1]
    assert having(root, ".//slur") == [0, 1, 2, 5]


def test_a_cadence_is_held_whatever_the_gate():
    last = score("rows = 1\nstep = 1/4\ngate = 30\ncadence = 1/4\n").findall(".//note[pitch]")[-2:]
    assert [note.find(".//staccato") is not None for note in last] == [True, False]


def test_held_chords_have_their_hairpin():
    assert [mark for _, mark in dynamics(score(
        "rows = 4\ntexture = sustain\nnotes = 1-3\nform = cycle\nvelocity = pp to ff\n"))] == [
        "pp", "<", "|", "ff"]


def test_an_excerpt_opens_with_what_is_in_force():
    root = score("player = violin\narticulation = pizzicato\nswing = 60\n" + RISE, "--bars", "5-8")
    assert [bar.get("number") for bar in root.iter("measure")] == ["5", "6", "7", "8"]
    assert words(root) == [(0, "90"), (0, "accel."), (0, "Swing 1/4 (60%)"), (0, "pizz."), (8, "120")]
    assert dynamics(root) == [(0, "mf"), (0, "<"), (8, "|"), (8, "ff")]
    assert [mark.text for mark in root.iter("rehearsal")] == ["B", "C"]
    assert root.findtext(".//credit-words") == "From bar 5"


def test_swing_is_marked_and_cancelled():
    assert words(score("swing = 66\n[section A]\nlength = 1 bars\n[section B]\nlength = 1 bars\n"
                       "swing = 50\n"))[1:] == [(0, "Swing (66%)"), (4, "Straight")]


@pytest.mark.parametrize("text", [
    RISE, STAIRS, "rows = 2\nswing = 66\n", "rows = 4\nswing = 60\nstep = 1/16\ntempo = 120 to 60\n",
    "rows = 2\naccents = f p p\n", "rows = 1\nstep = 1/2\ngate = 10\ndynamics = serial\n",
    "rows = 1\nstep = 1/1\ntempo = 200 to 100\nvelocity = ff to pp\n",
    "step = 1/16\n[section]\nlength = 10 bars\ntempo = 60 to 100\n"],
    ids=["curves", "stairs", "swing", "swung-rit", "accents", "serial", "long-notes", "gentle"])
def test_musescore_plays_the_tempo_swing_and_dynamics(text):
    score(text)
    for ours, theirs in zip(heard("s.mid"), heard(musescore()), strict=True):
        # A swung pair meets the steps of a tempo curve a little later than the written one does.
        slack = 0.003 * ("swing" in text and " to " in text)
        assert theirs[0] == pytest.approx(ours[0], abs=0.01, rel=slack)
        assert theirs[1:] == pytest.approx(ours[1:], abs=1)


@pytest.mark.parametrize("seed", range(FIRST, LAST + 1))
@pytest.mark.parametrize("flags", [[], ["--from", "row 2", "--to", "row 4"]], ids=["whole", "excerpt"])
def test_in_random_pieces_all_that_opens_closes(seed, flags):
    with open("p.ais", "w", encoding="utf-8") as file:
        file.write(generator.generate(seed).text)
    run("render", "p.ais", "--rows", 6, *flags, "-o", "s.musicxml")
    root = ElementTree.parse("s.musicxml").getroot()
    assert words(root)[0][0] == 0 and float(words(root)[0][1]) > 0
    for part in range(len(root.findall("part"))):
        items = list(timed(root, part))
        attacks = [time for time, item in items if item.find("pitch") is not None]
        assert not attacks or min(dynamics(root, part))[0] <= min(attacks)
        for tag, number in product(("wedge", "slur"), "123456"):
            ends = sorted((time, mark.get("type") != "stop") for time, item in items
                          for mark in item.iter(tag) if mark.get("number") == number)
            assert [opens for _, opens in ends] == [True, False] * (len(ends) // 2), (part, tag)


@pytest.mark.parametrize("name", ["quartet", "piano", "ensemble"])
def test_musescore_plays_the_pieces_for_players_at_their_pitch_and_time(name):
    assert not run("render", name, "-o", "s.musicxml", "-o", "s.mid").stderr
    ours, theirs = ({key: [time for time, struck, _ in notes if struck == key] for key in range(128)}
                    for notes in (heard("s.mid"), heard(musescore())))
    assert theirs == {key: pytest.approx(times, abs=0.02) for key, times in ours.items()}
