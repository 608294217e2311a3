"""The rig's ports and learnt mappings, and a take's MIDI, on a real sequencer. See rig_in_guest.py."""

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
