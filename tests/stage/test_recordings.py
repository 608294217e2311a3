"""Recordings drop into a DAW: mido finds the music's bar lines, and SoX its onsets in the sound."""

import random
import subprocess
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import mido
import numpy as np
import pytest

from support import AISWALK, BUILD, run
from support.midi import metas, notes_in
from support.sound import onsets, samples

RATE = 48000
BLOCK_SECONDS = 250 / RATE
LOUD = 110


def piece(beats=4, more=""):
    """A short note on each beat, with silence between, and a loud one on each bar line."""
    return (f"meter = {beats}/4\ntempo = 132\nstep = 1/4\ngate = 10\ninstrument = sine\nattack = 0\nrelease = 0\n"
            f"reverb = 0\ndynamics = accents\naccents = {LOUD}{' 50' * (beats - 1)}\n{more}")


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def perform(script, *pieces):
    subprocess.run([BUILD / "tests/stage/performer", *(pieces or [piece()])], check=True, text=True,
                   input=script.replace("; ", "\n") + "\n")


def bar_lines(path, end):
    """In beats. As in a DAW, a time signature may stand only on a bar line."""
    signatures = dict(metas(path, "time_signature"))
    lines, signature = [Fraction(0)], signatures[0]
    while lines[-1] <= max(end, *signatures):
        signature = signatures.get(lines[-1], signature)
        lines.append(lines[-1] + Fraction(4 * signature.numerator, signature.denominator))
    assert set(signatures) <= set(lines)
    return lines


def seconds_of_notes(path):
    now, found = 0, []
    for message in mido.MidiFile(path):
        now += message.time
        found += [now] * (message.type == "note_on")
    return np.array(found)


def assert_on_bar_lines(path, least, jumps=()):
    """A note less than a sixteenth before a jump, given in seconds, may give way to it."""
    notes = notes_in(path)
    downbeats = {note.start for note, time in zip(notes, seconds_of_notes(path))
                 if note.velocity == LOUD and not any(0 < jump - time < 0.15 for jump in jumps)}
    assert len(downbeats) >= least and downbeats <= set(bar_lines(path, notes[-1].start))


def assert_together(name, within=0.001):
    heard, written = onsets(samples(f"{name}.wav")[:, 0], RATE) / RATE, seconds_of_notes(f"{name}.mid")
    written = written[np.diff(written, prepend=-1) > 0.1]  # A jump may bring a note in on top of another.
    assert len(written) > 3 and max(np.abs(heard - time).min() for time in written) < within


def assert_take_agrees(name="r"):
    run("render", f"{name}.take", "--tail", "cut", "-o", "again.wav", "-o", "again.mid", "-o", "again.musicxml")
    assert notes_in("again.mid") == notes_in(f"{name}.mid")
    for kind in "time_signature", "set_tempo", "marker", "text", "cue_marker", "track_name":
        assert metas("again.mid", kind) == metas(f"{name}.mid", kind)
    live, again = samples(f"{name}.wav"), samples("again.wav")
    assert abs(len(live) - len(again)) <= 1
    assert np.abs(live[:len(live) - RATE // 50] - again[:len(live) - RATE // 50]).max() < 1e-4


@pytest.mark.parametrize("script, first_beat", [
    ("record r; play; wait 6", 0),
    ("wait 0.5; record r; wait 0.351; play; wait 6", 0),
    ("play; wait 11.6; record r; wait 6", 2),
    ("play; wait 1; stop; wait 0.4; record r; wait 12; play; wait 6", 3),
    ("record r; play; locate 41; wait 6", 1),
    ("play; record first; wait 2; close; wait 0.5; record r; wait 6", 2),
    ("record r; play; wait 2.6; stop; wait 3.21; play; wait 4", 0),
    ("record r; play; wait 2.6; stop; wait 0.03; play; wait 4", 0),
    ("record r; play; wait 2.6; stop; rewind; wait 1.3; play; wait 4", 0),
    ("record r; play; wait 2.6; locate 17; wait 4", 0),
    ("record r; play; wait 2.6; rewind @beat; wait 4", 0),
    ("record r; play; wait 4.4; back-rows 1; wait 2.5; back-bars 1; wait 4", 0),
    ("play; wait 0.6; tempo 90 to 160 over 3 bars; record r; wait 2.2; locate 3; wait 4", 2)])
def test_bar_lines_and_sound_are_the_musics(script, first_beat):
    perform(script)
    assert notes_in("r.mid")[0].start == first_beat
    assert_on_bar_lines("r.mid", 3)
    assert_together("r")
    assert_take_agrees()
    assert_together("again")


@pytest.mark.parametrize("start", ["record r; play; loop-section 2", "play; loop-section 2; wait 3; record r"])
def test_every_round_of_a_looped_section_is_recorded(start):
    perform(f"{start}; wait 12; loop-section 0; wait 5",
            piece(more="[section A]\nlength = 1 bar\n[section B]\nlength = 2 bars\n[section C]\nlength = 9 bars\n"))
    names = [event.text for _, event in metas("r.mid", "text")]
    assert names.count("B") >= 3 and names[-1] == "C"
    assert len(metas("r.mid", "time_signature")) == 1
    assert_on_bar_lines("r.mid", 8)
    assert_together("r")
    assert_take_agrees()


def test_a_pause_needs_no_other_meter_and_a_jump_on_the_beat_no_other_tempo():
    perform("record r; play; wait 2.6; stop; wait 3.21; play; wait 4; close; record s; wait 1; rewind @beat; wait 4")
    assert len(metas("r.mid", "time_signature")) == 1
    assert all(note.start.denominator == 1 for note in notes_in("r.mid") + notes_in("s.mid"))
    assert len(metas("s.mid", "set_tempo")) == 1 < len(metas("s.mid", "time_signature"))


def test_a_solo_is_in_the_recording_and_its_take_though_it_began_before_them():
    perform("play; solo 2; wait 1; record r; wait 3; unsolo; wait 3",
            piece(more="voice2.active = on\nvoice2.low = C1\nvoice2.high = C2\n"))
    keys = [message.note for message in mido.MidiFile("r.mid") if message.type == "note_on"]
    assert max(keys[:6]) <= 36 and max(keys) >= 60
    assert_take_agrees()


def test_a_short_pause_keeps_the_notes_on_the_beats():
    perform("record r; play; wait 2.1; stop; wait 0.55; play; wait 4")
    assert [meter.numerator for _, meter in metas("r.mid", "time_signature")] == [4, 5, 4]
    assert all(note.start.denominator == 1 for note in notes_in("r.mid"))


@pytest.mark.parametrize("seed", range(6))
def test_any_run_of_stops_and_jumps(seed):
    r = random.Random(seed)
    moves = ["stop", "play", "play", "locate 6", "locate 8.3", "rewind @beat", "back-bars 1", "tempo 100", "piece 2",
             "piece 1 @now"]
    waits = [r.choice([1, 6, 80, 300]) * r.randint(1, 3) * BLOCK_SECONDS for _ in range(40)]
    perform("play; wait 1.25; record r; wait 1; " + "".join(f"{r.choice(moves)}; wait {wait}; " for wait in waits)
            + "stop; wait 0.1", piece(), piece(3))
    assert_on_bar_lines("r.mid", 5, 2.25 + np.cumsum([0, *waits]))
    assert_together("r", 0.002)
    assert_take_agrees()


def test_the_files_stay_together_under_a_clock_that_creeps():
    perform("clock 132; wait 1; record r; play; wait 2; clock 132.5; wait 20; clock 131.6; wait 20",
            piece(more="sync = midi"))
    assert_on_bar_lines("r.mid", 20)
    assert_together("r", 0.005)


def test_a_note_that_is_held_comes_in_without_a_click():
    perform("play; wait 0.7; record r; wait 1", "step = 1/1\ngate = 100\ninstrument = sine\nreverb = 0")
    sound = samples("r.wav")[:, 0]
    assert abs(onsets(sound, RATE)[0] / RATE - seconds_of_notes("r.mid")[0]) < 0.001
    assert np.abs(np.diff(sound)).max() < 1.05 * np.abs(np.diff(sound[-RATE // 2:])).max()
    assert_take_agrees()


def test_places_count_in_the_recording_and_whole_gives_everything():
    perform("play; wait 20.6; record r; wait 6")
    recorded = notes_in("r.mid")
    run("render", "r.take", "--whole", "-o", "whole.mid")
    whole = notes_in("whole.mid")
    assert len(whole) == 59 and [note._replace(start=note.start - 44) for note in whole[46:]] == recorded
    run("render", "r.take", "--bars", "2", "--tail", "cut", "-o", "bar.mid", "-o", "bar.wav", "--stems")
    assert [note._replace(start=note.start + 4) for note in notes_in("bar.mid")] == recorded[2:6]
    assert_together("bar")
    assert np.array_equal(samples("bar.wav"), samples("bar-voice1.wav"))
    assert "is for a take" in run("render", "demo", "--whole", "-o", "a.mid", status=2).stderr


def test_a_recording_that_the_music_never_reaches_is_empty():
    perform("play; wait 1; stop; wait 1; record r; wait 1")
    run("render", "r.take", "-o", "again.wav", "-o", "again.mid")
    assert notes_in("r.mid") == notes_in("again.mid") == []
    assert len(samples("r.wav")) == len(samples("again.wav")) == 0


def test_names_follow_the_pieces_of_a_set_and_each_is_held_once():
    pieces = [piece(beats, f"title = {name}\n[section {name} opens]\nlength = 99 bars")
              for beats, name in ((4, "One"), (3, "Two"), (5, "Three"))]
    perform("play; wait 1; piece 2; wait 2; record r; " + "piece 3; wait 3; piece 2; wait 3; " * 3, *pieces)
    assert_on_bar_lines("r.mid", 8)
    assert_take_agrees()
    assert metas("r.mid", "track_name")[0][1].name == "Two"
    assert [cue.text for _, cue in metas("r.mid", "cue_marker")] == ["Three", "Two"] * 3
    assert [text.text for _, text in metas("r.mid", "text")] == ["Two opens"] + ["Three opens", "Two opens"] * 3
    take = Path("r.take").read_text()
    assert take.count("title = Three") == 1 and take.count(" begin 3\n") == 2
    score = ElementTree.parse("again.musicxml")
    assert score.findtext(".//work-title") == "Two"
    assert [beats.text for beats in score.findall(".//beats")] == ["3"] + ["5", "3"] * 3
    assert {"Three", "Three opens"} <= {mark.text for mark in score.findall(".//rehearsal")}
    run("render", "r.take", "--from", "Three opens", "--to", "Two opens", "-o", "part.mid")
    assert [note.velocity for note in notes_in("part.mid")][:5] == [LOUD, 50, 50, 50, 50]


@pytest.mark.parametrize("line, words", [
    ("5 begin 2", "from 1 to 1"), ("5 begin again", "from 1 to 1"), ("recorded from -1", "recorded from 0"),
    ("recorded 7", "recorded from 0"), ("recorded from 1\nrecorded from 2", "says once")])
def test_a_mistake_in_a_take_is_placed(line, words):
    Path("a.take").write_text(f"aiswalk take 1\n0 load\n0 play\n{line}\n9 finish\n")
    message = run("render", "a.take", "-o", "a.mid", status=2).stderr
    assert words in message and "a.take:" in message


@pytest.mark.parametrize("closing", [">&-", "<&- >&- 2>&-"])
def test_nothing_is_printed_into_a_recording_when_a_standard_stream_is_closed(closing):
    subprocess.run(["sh", "-c", f'"$0" play --audio-out none --rows 2 --step 1/32 --record r {closing}', AISWALK],
                   stdin=subprocess.DEVNULL, timeout=60)
    files = list(Path().glob("r.*"))
    assert len(files) == 3
    assert [path for path in files if b" edge " in path.read_bytes()] == []
    run("render", "r.take", "-o", "again.mid")
