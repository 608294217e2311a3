"""Excerpts, tails and seeds, each against the whole piece as other programs read it."""

import csv
import xml.etree.ElementTree as ET

import mido
import numpy as np
import pytest

from support import run, run_json
from support.midi import metas, notes_in
from support.sound import samples

RATE = 48000
# Bars of 2, 2, 1.5 and 1.5 seconds, then one that is cut short at 7.7, and Coda's bar 6.
PIECE = """
tempo = 120
reverb = 40
[voice 1]
step = 1/8
[voice 2]
instrument = organ
step = 1/1
gate = 100
low = C3
program = 20
[section Opening]
length = 2 bars
[section Waltz]
meter = 3/4
length = 3.7 s
[section Coda]
length = 4 bars
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p.ais").write_text(PIECE)
    lines = "".join(f"| {line}\n" for line in PIECE.strip().splitlines())
    (tmp_path / "p.take").write_text(
        f"aiswalk take 1\n{lines}0 load\n0 play\n5765760 transpose 2\n{2882880 * 24} finish\n")
    return tmp_path


def sound(*flags):
    run("render", *flags, "--bits", 32, "-o", "s.wav")
    return samples("s.wav")


def bars(*flags):
    run("render", *flags, "-o", "s.musicxml")
    return ET.parse("s.musicxml").find("part").findall("measure")


def rhythm(bar):
    return [(note.findtext("pitch/step"), note.findtext("type")) for note in bar.iter("note")]


@pytest.mark.parametrize("piece", ["p.ais", "p.take"])
@pytest.mark.parametrize("flags, start, end", [
    (["--bars", "2-3"], 2, 5.5), (["--bars", "5"], 7, 7.7), (["--bars", "6 – 7"], 7.7, 10.7),
    (["--from", "waltz", "--to", "Coda"], 4, 7.7), (["--from", "row 2", "--to", "m. 4"], 3, 5.5),
    (["--from", "0:01.25", "--to", "9s"], 1.25, 9)])
def test_samples_are_those_of_the_whole(piece, flags, start, end):
    whole = sound(piece)[round(start * RATE):round(end * RATE)]
    rung, cut = sound(piece, *flags), sound(piece, *flags, "--tail", "cut")
    assert np.array_equal(rung[:len(whole) - 1], whole[:-1]) and len(rung) > len(whole)
    assert len(cut) == len(whole) and np.array_equal(cut[:-480], whole[:-480])
    assert abs(cut[-8:]).max() < 1e-3 < abs(whole[-480:]).max()


def test_stems_are_those_of_the_whole():
    sound("p.ais", "--stems")
    whole = samples("s-voice2.wav")
    sound("p.ais", "--stems", "--from", "0:03")
    assert np.array_equal(samples("s-voice2.wav"), whole[3 * RATE:])


def test_midi_begins_with_what_is_in_force():
    run("render", "p.ais", "-o", "whole.mid")
    run("render", "p.ais", "--from", "0:04.5", "--to", "bar 5", "-o", "part.mid")
    assert [(t, m.tempo) for t, m in metas("part.mid", "set_tempo")] == [(0, 500000)]
    assert [(t, m.numerator) for t, m in metas("part.mid", "time_signature")] == [(0, 3), (2, 3)]
    organ = mido.MidiFile("part.mid").tracks[2]
    assert [(m.type, m.time) for m in organ[1:3]] == [("program_change", 0), ("note_on", 0)]
    assert mido.MidiFile("part.mid").length == pytest.approx(2.5)
    assert sorted((n.start, n.start + n.length, n.key) for n in notes_in("part.mid")) == sorted(
        (max(n.start - 9, 0), min(n.start + n.length - 9, 5), n.key)
        for n in notes_in("whole.mid") if n.start + n.length > 9 and n.start < 14)


def test_a_score_keeps_its_bar_numbers_and_held_notes():
    whole, part = bars("p.ais"), bars("p.ais", "--bars", "4-7")
    assert [bar.get("number") for bar in part] == ["4", "5", "6", "7"]
    assert list(map(rhythm, part)) == list(map(rhythm, whole[3:7]))
    assert part[0].findtext(".//beats") == "3" and part[0].findtext(".//per-minute") == "120"
    assert [mark.text for mark in part[0].iter("rehearsal")] == ["Waltz"]
    opening = ET.parse("s.musicxml").findall("part")[1].find("measure")
    assert any(opening.find(f"note[staff='{staff}']").find("pitch") is not None
               for staff in {item.text for item in opening.iter("staff")})
    upbeat = bars("p.ais", "--from", "row 2")[0]
    assert upbeat.attrib == {"number": "2", "implicit": "yes"}
    assert rhythm(upbeat) == rhythm(whole[1])[4:]


def test_rhythms_stay_exact_after_a_mark_in_clock_time(folder):
    (folder / "p.ais").write_text(PIECE.replace("3.7 s", "3.713 s") +
                                  "voice1.step = 1/12\ntempo = 90\n")
    coda = bars("p.ais")[5]
    assert coda.findtext(".//rehearsal") == "Coda"
    assert [e.tag for e in coda.iter() if e.tag in ("metronome", "note")][0] == "metronome"
    assert [(note.findtext("type"), note.findtext(".//actual-notes"))
            for note in coda.iter("note")] == [("eighth", "3")] * 9


def test_a_tempo_curve_is_printed_where_it_rests():
    score = bars("--tempo", "60 to 120 over 2 bars", "--step", "1/2", "--rows", 1)
    assert [mark.text for bar in score for mark in bar.iter("per-minute")] == ["60", "120"]
    steps = [float(step.get("tempo")) for bar in score for step in bar.iter("sound") if step.get("tempo")]
    assert steps == sorted(steps) and max(after / before for before, after in zip(steps, steps[1:])) < 1.08


@pytest.mark.parametrize("tempo", ["52 to 132", "20 to 400", "399 to 400", "399.9 to 399.91",
                                   "244.5 to 245.5", "300 to 400 to 300 every 2 bars"])
def test_ten_minutes_of_a_tempo_curve_last_ten_minutes(tempo):
    run("render", "--tempo", tempo, "--duration", "10:00", "--step", "1/1", "-o", "a.mid")
    assert mido.MidiFile("a.mid").length == pytest.approx(600, abs=0.001)


@pytest.mark.parametrize("flags, seconds", [
    (["p.ais", "--bars", "4"], 1.5), (["p.ais", "--from", "0:01.1", "--to", "0:01.3"], 0.2),
    (["--rows", "2", "--tempo", "120", "--instrument", "sine", "--reverb", "100"], 6)])
def test_a_loop_has_its_length_and_no_seam(flags, seconds):
    loop = sound(*flags, "--tail", "wrap")
    assert len(loop) == round(seconds * RATE) and 0.01 < abs(loop).max() <= 0.8701
    bends = abs(np.diff(np.concatenate([loop[-400:], loop[:400]]), 2, axis=0)).max(axis=1)
    assert bends[397:401].max() <= 1.5 * np.delete(bends, range(397, 401)).max()


def test_a_loop_is_the_piece_laid_over_itself_under_the_ceiling():
    flags = "--duration 0.5 --instrument organ --velocity 127 --reverb 100 --level 6".split()
    rung = sound(*flags)
    folded = np.pad(rung, ((0, -len(rung) % 24000), (0, 0))).reshape(-1, 24000, 2).sum(axis=0)
    expected = folded * min(1, 0.87 / abs(folded).max())
    assert abs(sound(*flags, "--tail", "wrap") - expected).max() < 1e-5


def test_seeds_are_rendered_and_compared(folder):
    flags = ["--rows", 30, "--strategy", "swap"]
    table = run_json("render", *flags, "--seeds", "1-2, 9", "-o", "%s%n-%02d.mid")
    assert [line["seed"] for line in table] == [1, 2, 9]
    for line in table:
        run("render", *flags, "--seed", line["seed"], "-o", "a.mid")
        assert (folder / f"%s%n-0{line['seed']}.mid").read_bytes() == (folder / "a.mid").read_bytes()
        walk = run_json("walk", *flags, "--seed", line["seed"])
        keys = [note.key for note in notes_in("a.mid")]
        assert line["reached"] == len({step["name"] for step in walk})
        assert line["jumps"] == sum(step["link"] == "jump" for step in walk)
        assert line["range"] == max(keys) - min(keys)
        assert line["seconds"] == pytest.approx(mido.MidiFile("a.mid").length, abs=0.002)
    text = run("render", *flags, "--seeds", "1,2,9", "--format", "csv").stdout
    assert [int(line["reached"]) for line in csv.DictReader(text.splitlines())] == [
        line["reached"] for line in table]


@pytest.mark.parametrize("flags, words", [
    ("--from bar99", "bars 1 to"), ("--to row99", "rows 1 to"), ("--from 9:00", "lasts 0:"),
    ("--from Trio", "Opening, Waltz, Coda"), ("--from 17", "bar 17"), ("--bars 4-2", "17-32"),
    ("--bars 0-2", "from 1"), ("--from bar3 --to bar2", "after its start"),
    ("--from Coda --to Waltz", "does not begin after"), ("--bars 2 --to Coda", "both ends"),
    ("--seeds 1-3", "%d"), ("--seeds 3-1", "rising"), ("--seeds 1-5000", "at most"),
    ("--tail cut", "sound file")])
def test_mistakes_are_explained_and_write_nothing(flags, words, folder):
    assert words in run("render", "p.ais", *flags.split(), "-o", "a.mid", status=2).stderr
    assert sorted(path.name for path in folder.iterdir()) == ["p.ais", "p.take"]


def test_a_performance_from_a_place_replays_from_its_take():
    flags = ["--rows", 40, "--tempo", 400, "--step", "1/16"]
    run("play", *flags, "--from", "row 39", "--audio-out", "none", "--record", "live")
    run("render", "live.take", "-o", "again.mid")
    run("render", *flags, "--from", "row 39", "-o", "part.mid")
    live = notes_in("live.mid")
    assert len(live) == 24 and live == notes_in("again.mid")
    assert [(n.start - live[0].start, n.key) for n in live] == [
        (n.start, n.key) for n in notes_in("part.mid")]
