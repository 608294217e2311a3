"""Each recipe of the manual plays, and does what its heading says."""

import re
import shlex
import wave
from itertools import pairwise
from pathlib import Path

import mido
import pytest

from support import SOURCE, run
from support.midi import Note, metas, notes_in

RECIPES = dict(re.findall(r"^## (.*)\n((?:(?!## ).*\n)*)", (SOURCE / "docs/recipes.md").read_text(), re.M))


def cook(heading: str, folder: Path, *flags: str) -> list[Note]:
    """Saves the recipe as mine.ais, renders it to mine.mid, and runs the commands shown with it."""
    [preset] = re.findall(r"```ini\n(.*?)```", RECIPES[heading], re.S)
    (folder / "mine.ais").write_text(preset)
    assert "mine.ais:" not in run("render", "mine.ais", "-o", "mine.mid", *flags, cwd=folder).stderr
    for command in re.findall(r"^aiswalk (.*)", RECIPES[heading], re.M):
        run(*shlex.split(command), "--bits", 16, cwd=folder)
    return notes_in(folder / "mine.mid")


def seconds_of(path: Path) -> float:
    with wave.open(str(path)) as sound:
        return sound.getnframes() / sound.getframerate()


def is_arch(values: list[int]) -> bool:
    peak = values.index(max(values))
    rise, fall = values[:peak + 1], values[peak:]
    return rise == sorted(rise) and fall == sorted(fall, reverse=True) and values[0] < values[peak] > values[-1]


@pytest.mark.parametrize("heading", RECIPES)
def test_every_recipe_plays(heading: str, tmp_path: Path) -> None:
    assert len(cook(heading, tmp_path)) >= 24


def test_the_crescendo_rises_and_falls(tmp_path: Path) -> None:
    velocities = [note.velocity for note in cook("A crescendo", tmp_path)]
    assert is_arch(velocities) and len(set(velocities)) >= 24


def test_the_accelerando_speeds_up_and_brakes(tmp_path: Path) -> None:
    cook("An accelerando", tmp_path)
    tempos = [round(mido.tempo2bpm(message.tempo)) for _, message in metas(tmp_path / "mine.mid", "set_tempo")]
    assert is_arch(tempos) and tempos[0] == 60 and max(tempos) == 160


def test_each_phrase_is_an_arch_of_three_bars_chained_to_the_last(tmp_path: Path) -> None:
    notes = cook("A phrase", tmp_path)
    phrases = [notes[first:first + 12] for first in range(0, len(notes), 12)]
    assert [phrase[0].start for phrase in phrases] == [0, 12, 24, 36] and notes[-1].length == 4
    assert all(is_arch([note.velocity for note in phrase]) for phrase in phrases)
    assert all((one[-1].key - following[0].key) % 12 == 0 for one, following in pairwise(phrases))


def test_the_hocket_is_one_line_in_three_voices(tmp_path: Path) -> None:
    notes = cook("A hocket", tmp_path)
    line = cook("A hocket", tmp_path, "--notes", "none", "--voice1.notes", "all")
    assert [(note.start, note.key % 12) for note in notes] == [(note.start, note.key % 12) for note in line]
    assert {note.channel for note in notes} == {0, 1, 2}


def test_the_slower_voice_plays_the_whole_canon(tmp_path: Path) -> None:
    notes = cook("A complete canon", tmp_path)
    leader, follower = ([note.key % 12 for note in notes if note.channel == channel] for channel in (0, 1))
    assert follower == leader and len(leader) == 48


def test_the_retrograde_has_the_notes_in_its_comment(tmp_path: Path) -> None:
    notes = cook("The retrograde of a matrix", tmp_path)
    names = "C Db D Eb E F Gb G Ab A Bb B".split()
    played = " ".join(names[note.key % 12] for note in notes if note.channel == 1)
    assert f"# {played}\n" in RECIPES["The retrograde of a matrix"]


def test_the_cue_hits_its_marks(tmp_path: Path) -> None:
    cook("A timed cue", tmp_path)
    time, struck_at = 0.0, dict[int, float]()
    for message in mido.MidiFile(tmp_path / "mine.mid"):
        time += message.time
        if message.type == "note_on" and message.velocity:
            struck_at[round(time * 100)] = time
    assert [struck_at[mark] for mark in struck_at if 1250 <= mark <= 1600] == pytest.approx([12.5, 16], abs=0.001)
    assert seconds_of(tmp_path / "cue.wav") == 20


def test_the_loop_goes_round_four_bars(tmp_path: Path) -> None:
    keys = [note.key for note in cook("A loop", tmp_path)]
    assert keys == keys[:48] * 3 and keys[:12] != keys[12:24]
    assert seconds_of(tmp_path / "loop.wav") == 6


@pytest.mark.parametrize("form, retrograde", [("P", "R"), ("I", "IR")])
def test_a_retrograde_keeps_the_first_note_until_it_is_shifted(form: str, retrograde: str, tmp_path: Path) -> None:
    def rows(*flags: str) -> list[list[int]]:
        notes = cook("The retrograde of a matrix", tmp_path, "--start", "T5:12-657", "--voice1.form", form,
                     "--voice2.form", retrograde, *flags)
        return [[note.key % 12 for note in notes if note.channel == channel] for channel in (0, 1)]
    forward, backward = rows()
    assert backward == forward[::-1]
    assert rows("--shift", "0")[1][0] == forward[0]
