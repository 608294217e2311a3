"""Ardour saves a session with a changed preset, opens it again, and records the plugin."""

import os
import shutil
import subprocess
from pathlib import Path

import mido
import pytest

from plugin.hosts import BUNDLES
from support import run

ARDOUR = max(Path("/usr/lib").glob("ardour[0-9]*"))


def onsets_in(path):
    file, tick, onsets = mido.MidiFile(path), 0, []
    for message in mido.merge_tracks(file.tracks):
        tick += message.time
        if message.type == "note_on" and message.velocity:
            onsets.append((message.channel, tick / file.ticks_per_beat, message.note, message.velocity))
    return sorted(onsets)


@pytest.mark.parametrize("beats, unit", [(4, 4), (7, 8), (3, 2)])
@pytest.mark.parametrize("kind, identity", [("LV2", "urn:aiswalk:instrument"), ("VST3", "aiswalk")])
def test_it_records_the_notes_that_render_gives(kind, identity, beats, unit, tmp_path):
    bundle = tmp_path / f".{kind.lower()}/aiswalk.{kind.lower()}"
    shutil.copytree(BUNDLES / bundle.name, bundle)
    env = {"PATH": os.environ["PATH"], "HOME": tmp_path, "OUT": tmp_path / "song", "KIND": kind,
           "ID": identity, "PRESET": "Canon", "THRESHOLD": "40", "BEATS": str(beats),
           "UNIT": str(unit), "LV2_PATH": f"{tmp_path}/.lv2:/usr/lib/lv2"}
    if kind == "VST3":
        for path in bundle.rglob("*"):  # Ardour distrusts a scan that is no newer than the plugin.
            os.utime(path, (0, 0))
        subprocess.run([ARDOUR / "ardour-vst3-scanner", "-f", bundle], check=True,
                       env=env | {"LD_LIBRARY_PATH": ARDOUR})
    for job in "make", "record":
        subprocess.run([f"{ARDOUR.name}-lua", Path(__file__).with_name("record.lua")], check=True,
                       env=env | {"JOB": job}, stdin=subprocess.DEVNULL, timeout=120)

    run("render", "canon", "--threshold", 40, "-o", tmp_path / "a.mid")
    run("render", "canon", "-o", tmp_path / "unchanged.mid")
    expected, unchanged = ([note for note in onsets_in(tmp_path / name) if note[1] < 19.9]
                           for name in ("a.mid", "unchanged.mid"))
    recorded = [note for path in tmp_path.glob("song/interchange/*/midifiles/*kept*.mid")
                for note in onsets_in(path) if note[1] < 19.9]
    assert expected != unchanged and len(expected) > 80
    for ours, theirs in zip(expected, recorded, strict=True):
        assert theirs == pytest.approx(ours, abs=0.005)
