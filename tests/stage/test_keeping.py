"""Nothing that a performer made is lost, and what cannot be played is counted."""

import time

import pytest

from support import run
from support.live import SILENT, Player
from support.midi import metas, notes_in

FAST = (*SILENT, "--step", "1/64", "--reverb", 0)
DENSE = "tempo = 400\nrows = 200\ntexture = carter\nstep = 1/128t\ngate = 800\nsynth = off\n" + "".join(
    f"[voice {v}]\n" for v in range(1, 9))
RENAMED = """aiswalk take 1
|[section Old]
|length=1 row
|[section Old2]
|length=1 row
0 load
0 play
|[section Old]
|length=1 row
|[section New]
|length=1 row
|[section Coda]
|length=1 row
100 merge
60000000 finish
"""


def test_a_stored_scene_outlives_saves_of_the_watched_file_and_an_empty_file_is_passed_over(tmp_path):
    preset = tmp_path / "a.ais"
    preset.write_text("threshold = 30\n")
    with Player(preset, *FAST, "--watch", "--record", "r", cwd=tmp_path) as player:
        player.say("velocity 33", "store-scene 4", "velocity 99")
        player.expect("12-657")
        preset.write_text("")
        player.expect("empty")
        for count in 1, 2:
            preset.write_text(f"threshold = {30 + count}\n")
            player.expect("applied", count)
        player.say("scene 4")
        time.sleep(0.3)
        player.say("quit")
        player.finish()
    run("render", "r.take", "-o", "again.mid", cwd=tmp_path)
    notes = notes_in(tmp_path / "r.mid")
    assert notes == notes_in(tmp_path / "again.mid")
    assert 99 in {note.velocity for note in notes} and notes[-1].velocity == 33


def test_every_note_of_the_densest_piece_is_recorded_in_the_largest_block(tmp_path):
    (tmp_path / "dense.ais").write_text(DENSE)
    run("play", "dense.ais", *SILENT, "--block", 8192, "--record", "d", cwd=tmp_path)
    assert len(notes_in(tmp_path / "d.mid")) == 200 * 12 * 8


def test_commands_that_cannot_wait_are_counted():
    done = run("play", *SILENT, "--tempo", 10, "--quantize", "bar", "--duration", 1.5,
               input="play\n" + "stop\nplay\n" * 2000 + "dwell += 1 @row\n" * 2000)
    assert "commands that came early" in done.stderr and "disk" not in done.stderr


@pytest.mark.parametrize("name", ["takes/", "takes/.", "takes/.wav"])
def test_recording_into_a_folder_makes_no_hidden_files(name, tmp_path):
    (tmp_path / "takes").mkdir()
    run("play", *FAST, "--rows", 1, "--release", 0, "--record", name, cwd=tmp_path)
    assert sorted(path.name for path in (tmp_path / "takes").iterdir()) == [
        "aiswalk-take.mid", "aiswalk-take.take", "aiswalk-take.wav"]


def test_sections_have_the_names_of_the_preset_in_force(tmp_path):
    (tmp_path / "a.take").write_text(RENAMED)
    run("render", "a.take", "-o", "a.mid", "-o", "a.musicxml", cwd=tmp_path)
    assert [text.text for _, text in metas(tmp_path / "a.mid", "text")] == ["Old", "New", "Coda"]
    score = (tmp_path / "a.musicxml").read_text()
    assert ">New<" in score and ">Coda<" in score and "Old2" not in score


def test_save_keeps_the_comments_and_opens_again_whatever_was_set(tmp_path):
    (tmp_path / "a.ais").write_text("# Mine\nseed = 5  # the good one\nthreshold = 30\n")
    done = run("play", "a.ais", *FAST, "--rows", 2, "--release", 0, cwd=tmp_path,
               input="threshold 31\nrhythm pattern\naccents f p\nsave\n")
    assert "accents" in done.stderr and "dynamics" in done.stderr
    assert (tmp_path / "aiswalk-saved.ais").read_text().startswith("# Mine\nseed = 5  # the good one\nthreshold = 31\n")
    run("render", "aiswalk-saved.ais", "-o", "a.mid", cwd=tmp_path)
    assert len(notes_in(tmp_path / "a.mid")) == 24
