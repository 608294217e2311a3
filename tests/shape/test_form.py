"""Sections in clock time, sections that wait, and the cadence."""

import wave
from fractions import Fraction

import mido
import pytest

from support import run
from support.midi import metas, rendered


def seconds_of(path, kind):
    now, found = 0, []
    for message in mido.MidiFile(path):
        now += message.time
        found += [now] * (message.type == kind)
    return found


def section_beats(folder):
    return [beat for beat, _ in metas(folder / "notes.mid", "text")]


def test_a_cue_hits_its_marks_under_a_moving_tempo_with_a_bar_and_a_row(tmp_path):
    notes = rendered(tmp_path, "tempo = 71\n[voice 2]\nstep = 1/4\n[section A]\nlength = 0:40\ntempo = to 133\n"
                               "[section B]\nlength = 12.5 s\ntempo = 90 to 60 by degree\n"
                               "[section C]\nlength = 1 min\n[section D]\nlength = 1 bar")
    assert seconds_of(tmp_path / "notes.mid", "text") == pytest.approx([0, 40, 52.5, 112.5], abs=0.001)
    for beat in section_beats(tmp_path):
        assert beat in dict(metas(tmp_path / "notes.mid", "marker"))
        assert beat in dict(metas(tmp_path / "notes.mid", "time_signature"))
        assert {note.channel for note in notes if note.start == beat} == {0, 1}


@pytest.mark.parametrize("length, wait, beat", [("1 row", "bar", 8), ("1 row", "none", 6), ("2 rows", "bar", 12),
                                                ("5 beats", "bar", 8), ("1.1 s", "beat", 3), ("1.1 s", "next bar", 4)])
def test_a_section_waits(length, wait, beat, tmp_path):
    notes = rendered(tmp_path, f"[section A]\nlength = {length}\n[section B]\nlength = 1 bar\nwait = {wait}\nvelocity = 9")
    assert section_beats(tmp_path) == [0, beat] and min(n.start for n in notes if n.velocity == 9) == beat
    if "row" in length:  # The next row waits with it.
        assert sum(note.velocity != 9 for note in notes) == 12 * int(length[0])


def test_a_bad_length_or_wait_is_refused():
    assert "0:40" in run("walk", "-", input="[section]\nlength = 40", status=2).stderr
    assert "bar, beat or none" in run("walk", "-", input="[section]\nlength = 1 bar\nwait = 2", status=2).stderr


VOICES = ("step = 1/8\n[voice 2]\nstep = 1/12\ntexture = trichords\n[voice 3]\nstep = 1/8.\nfollow = copy\nlag = 3\n"
          "[voice 4]\nfollow = sync\nstep = 1/16\n[voice 5]\nfollow = own\nrhythm = intervals\nstep = 1/32\n")


@pytest.mark.parametrize("top, end", [("rows = 3\n", ""), ("duration = 8.1\n", ""), ("", "[section]\nlength = 4 bars"),
                                      ("", "[section]\nlength = 3 rows"), ("", "[section]\nlength = 7.7 s")])
def test_with_a_cadence_the_voices_finish_their_rows_and_end_together(top, end, tmp_path):
    notes = rendered(tmp_path, f"cadence = 1/1\n{top}{VOICES}{end}")
    arrival = notes[-1].start
    chord = [note for note in notes if note.start == arrival]
    assert arrival.denominator == 1 and [note.channel for note in chord] == [0, 1, 1, 1, 2, 3, 4]
    assert {note.length for note in chord} == {4}
    for channel in range(5):
        keys = [note.key % 12 for note in notes if note.channel == channel]
        again = len(keys) % 12  # A voice that had finished strikes its last note once more.
        assert again in (0, 1, 3) and (again == 0 or keys[-again:] == keys[-2 * again:-again])
        assert all(len(set(keys[at:at + 12])) == 12 for at in range(0, len(keys) - again, 12))


def test_a_cadence_in_six_eight_lands_on_a_bar_line(tmp_path):
    assert rendered(tmp_path, "cadence = 1/2.\nmeter = 6/8\nrows = 1\nstep = 1/16\n[voice 2]\nstep = 1/12")[-1].start == 6


def test_a_row_that_fills_the_last_bar_lands_on_the_next_downbeat_and_a_pad_holds_with_it(tmp_path):
    notes = rendered(tmp_path, "cadence = 1/2\nstep = 1/4\n[voice 2]\nfollow = sync\ntexture = sustain\n"
                               "[section]\nlength = 3 bars")
    assert [note.start for note in notes if note.channel == 0] == [*range(11), 12]
    assert {note.start + note.length for note in notes if note.channel == 1 or note.start == 12} == {Fraction(14)}


def test_a_cue_stops_dead_on_its_last_mark(tmp_path):
    piece = ("step = 2/1\n[voice 2]\nlag = 3\n[section]\nlength = 12.5 s\ntempo = 80 to 150\n"
             "[section]\nlength = 7.5 s\ntempo = 60")
    run("render", "-", "--tail", "cut", "-o", tmp_path / "cue.wav", input=piece)
    with wave.open(str(tmp_path / "cue.wav")) as sound:
        assert sound.getnframes() == 20 * 48000
