"""MIDI on a real ALSA sequencer, against ALSA's tools, RtMidi and FluidSynth. See in_guest.py."""

import json
import shutil

import mido
import numpy as np
import pytest

from support import SOURCE, run, run_json
from support.live import run_in_guest
from support.midi import notes_in
from support.sound import key_of, onsets, output_of, samples

KEYS = [60 + pitch for step in run_json("walk", "--rows", 2) for pitch in step["row"]]


def write_midi(path, *messages):
    mido.MidiFile(tracks=[mido.MidiTrack(messages)], ticks_per_beat=100).save(path)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("guest")
    shutil.copy(SOURCE / "tests/live/in_guest.py", folder)
    shutil.copytree(SOURCE / "tests/support", folder / "support")
    (folder / "scenes.ais").write_text("[scene 2]\nstrategy = swap\n[midi]\nnote 36 = apply-i")
    write_midi(folder / "send-knobs.mid",
               *(mido.Message("control_change", control=1, value=v, time=10) for v in (0, 40, 127)),
               mido.Message("program_change", program=1, time=10),
               mido.Message("note_on", note=36, time=10), mido.Message("note_on", note=65, time=10),
               mido.MetaMessage("end_of_track", time=200))
    write_midi(folder / "send-keys.mid", *(
        mido.Message("note_on", note=40, velocity=velocity, channel=5, time=40)
        for n in range(6) for velocity in (20 + n, 0)))
    run_in_guest("AISWALK_BUILD=. python3 -B in_guest.py", folder)
    return folder


def heard(folder, job):
    """notes_in checks that every note-off arrived. A beat of these files is a second."""
    return notes_in(folder / f"{job}.mid")


def test_every_note_arrives_in_order(folder):
    notes = heard(folder, "whole")
    assert [note.key for note in notes] == KEYS
    assert float(notes[-1].start - notes[4].start) == pytest.approx(19 / 4, abs=0.3)
    first = next(m for m in mido.MidiFile(folder / "whole.mid") if not m.is_meta)
    assert (first.type, first.program) == ("program_change", 4)


def test_ctrl_c_delivers_every_note_off(folder):
    assert len(heard(folder, "interrupted")) >= 9


def test_our_own_output_on_the_same_port_does_not_feed_back(folder):
    assert [note.key for note in heard(folder, "echo")] == KEYS[:12]


def test_controllers_programs_and_keys_steer_it(folder):
    take = [line.split(" ", 1)[1] for line in open(folder / "knobs-take.take") if line[0].isdigit()]
    assert take[2:7] == ["threshold 22\n", "threshold 64\n", "scene 2\n", "apply-i\n", "transpose 5\n"]
    run("render", folder / "knobs-take.take", "-o", folder / "again.mid")
    assert [note.key for note in heard(folder, "knobs")] == [n.key for n in heard(folder, "again")]


def test_a_keyboard_steps_the_row(folder):
    assert [(note.key, note.velocity) for note in heard(folder, "keys")] == [
        (KEYS[n], 20 + n) for n in range(6)]


def test_one_aiswalk_follows_the_clock_of_another(folder):
    notes = heard(folder, "clocked")
    assert [note.key for note in notes] == KEYS
    assert float(notes[-1].start - notes[5].start) == pytest.approx(18 / 6, abs=0.4)


def test_a_lost_port_is_reported_and_found_again(folder):
    assert float((folder / "noticed").read_text()) < 2
    held, count = set(), 0
    for message in [*mido.MidiFile(folder / "before.mid"), *mido.MidiFile(folder / "after.mid")]:
        if message.type in ("note_on", "note_off"):
            (held.add if message.type == "note_on" else held.discard)(message.note)
            count += message.type == "note_on"
    assert count >= 6 and not held


def test_sound_and_midi_together_through_alsa(folder):
    sound = samples(folder / "aligned.wav")[:, 0]
    keys = [round(key_of(sound[at + 160:at + 1800], 16000)) for at in onsets(sound, 16000)]
    assert keys == [note.key for note in heard(folder, "aligned")] == KEYS[:12]


def kept(folder, job):
    return json.loads((folder / f"{job}.json").read_text())


def test_virtual_ports_are_listed_by_name(folder):
    assert [(device["kind"], device["name"]) for device in kept(folder, "virtual")["devices"]
            if device["client"] == "aiswalk"] == [("midi-out", "aiswalk"), ("midi-in", "aiswalk")]


@pytest.mark.parametrize("job", ["virtual", "beside"])
def test_virtual_ports_work_beside_named_ones(folder, job):
    assert [(note.key, note.velocity) for note in heard(folder, job)] == [
        (KEYS[n], 20 + n % 6) for n in range(12)]


def test_a_late_listener_is_told_the_program(folder):
    first = next(m for m in mido.MidiFile(folder / "virtual.mid") if not m.is_meta)
    assert (first.type, first.program) == ("program_change", 4)


def test_eight_beats_are_sixteen_eighths_under_two_clocks(folder):
    assert [note.key for note in heard(folder, "two-clocks")] == KEYS[:16]
    followed = [line.split("'")[1] for line in kept(folder, "two-clocks")["messages"] if "clock from" in line]
    assert followed == ["Keyboard out", "DAW out", "Keyboard out"]


def test_a_silent_clock_hands_over(folder):
    assert [note.key for note in heard(folder, "handed-over")] == KEYS[:12]


def test_two_ports_of_one_name_are_opened_and_replugged(folder):
    assert [device["name"] for device in kept(folder, "twins")["devices"] if device["client"] == "pad"] == [
        "Pad MIDI 1", "Pad MIDI 1 #2"]
    assert [note.velocity for note in heard(folder, "twins")] == [11, 22, 33, 44, 55]


def test_a_synthesizer_is_found_by_its_client_and_again_after_a_restart(folder):
    results = kept(folder, "restart")
    assert any(f"({results['pid']}:0)' is back" in line for line in results["messages"])
    assert any("event_pre_prog 0 4" in line for line in results["heard"])
    assert not any("event_pre" in line for line in results["overheard"])


def test_an_input_after_none_keeps_its_rhythm(folder):
    """Read every 20 ms, as when no port is open, the 24 keys would come in bunches."""
    times = [int(line.split()[0]) for line in open(folder / "none-first.take") if " transpose " in line]
    assert len(times) == 24
    mean_gap = (times[-1] - times[0]) / 23
    assert sum(later - earlier > mean_gap / 4 for earlier, later in zip(times, times[1:])) >= 16


def test_a_mono_output_gets_a_voice_that_is_panned_hard_right(folder):
    sound = np.frombuffer(output_of("sox", folder / "mono.wav", "-t", "f32", "-"), np.float32)
    assert [round(key_of(sound[at + 160:at + 1800], 16000)) for at in onsets(sound, 16000)] == KEYS[:12]
