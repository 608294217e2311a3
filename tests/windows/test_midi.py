"""MIDI through winmm, under Wine on a real ALSA sequencer. See midi_in_guest.py."""

import json
import shutil

import mido
import pytest

from support import SOURCE, run_json
from support.live import run_in_guest
from support.midi import notes_in
from windows.wine import PROGRAM, Wine

KEYS = [60 + pitch for step in run_json("walk", "--rows", 2) for pitch in step["row"]]


@pytest.fixture(scope="module")
def folder(tmp_path_factory, bystander):
    folder = tmp_path_factory.mktemp("guest")
    for part in "live", "support", "windows":
        shutil.copytree(SOURCE / "tests" / part, folder / part)
    for program in PROGRAM, bystander:
        shutil.copy(program, folder)
    with Wine(folder / "prefix"):  # An emulated processor would take long to make it.
        pass
    keys = [mido.Message("note_on", note=40, velocity=velocity, time=40) for n in range(6) for velocity in (20 + n, 0)]
    mido.MidiFile(tracks=[mido.MidiTrack(keys)], ticks_per_beat=100).save(folder / "send-keys.mid")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOUND_GUEST_CPU", "Nehalem")  # On QEMU's newest, Wine brings the guest's kernel down.
        run_in_guest("python3 -B -m windows.midi_in_guest", folder)
    shutil.rmtree(folder / "prefix")
    return folder


def test_the_ports_are_listed(folder):
    devices = json.loads((folder / "devices.json").read_text())
    for kind in "midi-out", "midi-in":
        assert any(device["kind"] == kind and "Midi Through Port-0" in device["name"] for device in devices)


def test_every_note_arrives_in_order_and_on_time(folder):
    notes = notes_in(folder / "whole.mid")
    assert [note.key for note in notes] == KEYS
    assert float(notes[-1].start - notes[4].start) == pytest.approx(19 / 4, abs=0.3)
    first = next(message for message in mido.MidiFile(folder / "whole.mid") if not message.is_meta)
    assert (first.type, first.program) == ("program_change", 4)


def test_a_keyboard_steps_the_row(folder):
    assert [(note.key, note.velocity) for note in notes_in(folder / "keys.mid")] == [
        (KEYS[n], 20 + n) for n in range(6)]


@pytest.mark.parametrize("event", ["ctrl-c", "close"])
def test_ctrl_c_and_closing_the_console_deliver_every_note_off(folder, event):
    assert len(notes_in(folder / f"{event}.mid")) >= 9
