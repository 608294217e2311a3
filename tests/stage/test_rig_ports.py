"""The rig, controllers and a take's MIDI, on a real sequencer. See the files that end in _in_guest.py."""

import shutil

import mido

from support import SOURCE
from support.live import run_in_guest
from support.midi import notes_in

RIG = "audio-out = none\nmidi-out = port-0\nmidi-in = theremin\nmidi-in = port-1\npickup = off\n"


def test_a_learnt_knob_works_after_a_restart_and_the_take_plays_into_the_rigs_port(tmp_path):
    shutil.copy(SOURCE / "tests/stage/rig_in_guest.py", tmp_path)
    shutil.copytree(SOURCE / "tests/support", tmp_path / "support")
    rig = tmp_path / "aiswalk-config/aiswalk/rig.ini"
    rig.parent.mkdir(parents=True)
    rig.write_text(RIG)
    turn = [mido.Message("control_change", control=30, value=value, time=5) for value in range(80, 90)]
    mido.MidiFile(tracks=[mido.MidiTrack(turn)], ticks_per_beat=100).save(tmp_path / "knob.mid")
    run_in_guest("AISWALK_BUILD=. python3 -B rig_in_guest.py", tmp_path)

    assert rig.read_text() == RIG + "\n[midi]\ncc 30 channel 1 = transpose\n"
    said = (tmp_path / "said").read_text()
    assert "without the rig's midi-in = theremin" in said and "= port-" not in said
    recorded, heard = ([note.key for note in notes_in(tmp_path / name)] for name in ("r.mid", "heard.mid"))
    assert len(heard) > 2 and heard == recorded


def test_an_encoder_a_button_a_pedal_and_a_chord(tmp_path):
    shutil.copy(SOURCE / "tests/stage/controllers_in_guest.py", tmp_path)
    shutil.copytree(SOURCE / "tests/support", tmp_path / "support")
    (tmp_path / "piece.ais").write_text("hold = on\nkeyboard = chord\nstep = 1/16\n[midi]\n"
                                        "cc 14 = threshold relative\ncc 15 = lock toggle\n")
    controls = [(16, 65)] * 4 + [(16, 63)] * 2 + [(14, 1)] * 3 + [(14, 127), (15, 127), (15, 0), (64, 0)]
    hands = [mido.Message("control_change", control=number, value=value, time=20) for number, value in controls]
    hands += [mido.Message("note_on", note=key, time=0) for key in (62, 66, 69)]
    hands += [mido.Message("note_off", note=key, time=time) for key, time in ((62, 400), (66, 0), (69, 0))]
    mido.MidiFile(tracks=[mido.MidiTrack(hands)], ticks_per_beat=100).save(tmp_path / "hands.mid")
    run_in_guest("AISWALK_BUILD=. python3 -B controllers_in_guest.py", tmp_path)

    saved = (tmp_path / "aiswalk-saved.ais").read_text().splitlines()
    assert {"threshold = 24", "lock = on", "hold = on", "cc 16 channel 1 = dwell relative64"} <= set(saved)
    pitches = [note.key % 12 for note in notes_in(tmp_path / "r.mid")]
    openings = [i for i in range(len(pitches)) if sorted(pitches[i:i + 3]) == [2, 6, 9]]
    assert openings and openings[0] > 12, "the held row has no such three notes"
