"""The LV2 and the VST3 in Ardour, which ardour.lua works."""

import os
import shutil
import subprocess
from pathlib import Path

import mido
import numpy as np
import pytest

from plugin.hosts import BUNDLES
from support import run
from support.midi import rendered
from support.sound import key_of, samples

ARDOUR = max(Path("/usr/lib").glob("ardour[0-9]*"))
HERE = Path(__file__).parent
RATE = 48000
BEAT = RATE // 4  # At 240 a minute, which makes a bar of 4/4 last a second.
each_format = pytest.mark.parametrize("kind", ["LV2", "VST3"])


class Ardour:
    """A user with a home of their own, who has installed the plugin in one format."""

    def __init__(self, kind, home):
        self.home = home
        self.env = {"PATH": os.environ["PATH"], "HOME": home, "LV2_PATH": f"{home}/.lv2:/usr/lib/lv2"}
        bundle = home / f".{kind.lower()}/aiswalk.{kind.lower()}"
        shutil.copytree(BUNDLES / bundle.name, bundle)
        scripts = home / f".config/{ARDOUR.name}/scripts"
        scripts.mkdir(parents=True)
        shutil.copy(HERE / "listener.lua", scripts)
        if kind == "VST3":
            for path in bundle.rglob("*"):  # Ardour distrusts a scan that is no newer than the plugin.
                os.utime(path, (0, 0))
            subprocess.run([ARDOUR / "ardour-vst3-scanner", "-f", bundle], check=True,
                           env=self.env | {"LD_LIBRARY_PATH": ARDOUR})

    def run(self, lines):
        """Starts Ardour, does that, and quits."""
        script = self.home / "job.lua"
        script.write_text(f"{(HERE / 'ardour.lua').read_text()}\n{lines}\nclose_session()\n")
        subprocess.run([f"{ARDOUR.name}-lua", script], check=True, env=self.env,
                       stdin=subprocess.DEVNULL, timeout=120)

    def make_the_range_a_loop(self):
        """Ardour's Lua cannot."""
        path = self.home / "song/s.ardour"
        path.write_text(path.read_text().replace('flags="IsRangeMarker"', 'flags="IsAutoLoop"'))

    def heard(self, name, start, end):
        """(beat, channel, key, velocity) for a pass whose first note is at the beat `start`."""
        notes = np.loadtxt(self.home / f"{name}.txt", int, ndmin=2).tolist()
        placed = [(start + round((frame - notes[0][0]) / BEAT * 96) / 96, status & 15, key, velocity)
                  for frame, status, key, velocity in notes]
        return between(sorted(placed), start, end)


def between(notes, start, end):
    return [note for note in notes if start <= note[0] < end]


def render(folder, preset):
    return sorted((float(note.start), note.channel, note.key, note.velocity)
                  for note in rendered(folder, preset + "\nrows = 20"))


def onsets_in(path):
    file, tick, onsets = mido.MidiFile(path), 0, []
    for message in mido.merge_tracks(file.tracks):
        tick += message.time
        if message.type == "note_on" and message.velocity:
            onsets.append((message.channel, tick / file.ticks_per_beat, message.note, message.velocity))
    return sorted(onsets)


@pytest.mark.parametrize("beats, unit", [(4, 4), (7, 8), (3, 2)])
@each_format
def test_it_records_the_notes_that_render_gives(kind, beats, unit, tmp_path):
    ardour = Ardour(kind, tmp_path)
    ardour.run(f"""new_song("{kind}", false) choose_preset("Canon") set("Threshold", 40)
                   add_recording_track() set_tempo(186) set_meter(0, {beats}, {unit}) save_song()""")
    ardour.run("open_song() record(7) save_song()")

    run("render", "canon", "--threshold", 40, "-o", tmp_path / "a.mid")
    run("render", "canon", "-o", tmp_path / "unchanged.mid")
    expected, unchanged = ([note for note in onsets_in(tmp_path / name) if note[1] < 19.9]
                           for name in ("a.mid", "unchanged.mid"))
    recorded = [note for path in tmp_path.glob("song/interchange/*/midifiles/*kept*.mid")
                for note in onsets_in(path) if note[1] < 19.9]
    assert expected != unchanged and len(expected) > 80
    for ours, theirs in zip(expected, recorded, strict=True):
        assert theirs == pytest.approx(ours, abs=0.005)


@each_format
def test_it_keeps_its_place_through_changes_of_meter_mend(kind, tmp_path):
    ardour = Ardour(kind, tmp_path)
    ardour.run(f"""new_song("{kind}", true) add_listener() set_tempo(240)
                   set_meter(8, 7, 8) set_meter(22, 3, 2) set_meter(34, 4, 4)
                   play("unplayed", 3.75, 4.75) play("unplayed 3-2", 6.25, 7.25) play("through", 0, 10)
                   play("jump", 9.5, 10.5) play("back", 5, 6) play("mid-beat", 8.25, 9.25) save_song()""")
    ardour.run("""open_song() export("reopened", 4, 5)""")
    piece = render(tmp_path, "")
    for name, start, end in (("unplayed", 15, 19), ("unplayed 3-2", 25, 29), ("through", 0, 40),
                             ("jump", 38, 42), ("back", 20, 24), ("mid-beat", 33, 37), ("reopened", 16, 20)):
        assert ardour.heard(name, start, end) == between(piece, start, end), name


@each_format
def test_it_plays_the_next_instrument_on_its_track(kind, tmp_path):
    ardour = Ardour(kind, tmp_path)
    ardour.run(f"""new_song("{kind}", true) add_listener() set_tempo(60) set("Synthesizer", 0)
                   export("alone", 0, 2)
                   add_plugin("LV2", "https://community.ardour.org/node/7596") export("synth", 2, 14)""")
    assert np.abs(samples(tmp_path / "alone.wav")).max() < 0.001  # Only dither.
    sound = samples(tmp_path / "synth.wav")[:, 0].reshape(24, -1)
    assert [key_of(note[RATE // 5:RATE * 2 // 5], RATE) for note in sound] == pytest.approx(
        [note[2] for note in between(render(tmp_path, ""), 2, 14)], abs=0.05)


@each_format
def test_what_was_heard_is_what_is_looped_reopened_and_exported(kind, tmp_path):
    ardour = Ardour(kind, tmp_path)
    ardour.run(f"""new_song("{kind}", true) add_listener() set_tempo(240) add_range(6, 12)
                   add_plugin("LV2", "https://community.ardour.org/node/7596") set("Synthesizer", 0)
                   automate("Threshold", {{{{0, 12}}, {{3.9, 12}}, {{3.901, 48}}}})
                   automate("Voice 1 Velocity", {{{{0, 40}}, {{2, 40}}, {{11, 120}}}})
                   automate("Next row", {{{{0, 0}}, {{4.94, 1}}, {{5.2, 0}}, {{9.44, 1}}, {{9.7, 0}}}})
                   save_song()""")
    ardour.make_the_range_a_loop()
    ardour.run("""open_song() play("through", 0, 13) play("jump", 8, 13) loop("loop", 3) save_song()""")
    ardour.run("""open_song() play("reopened", 8, 13)""")
    ardour.run("""open_song() export("exported", 7, 13)""")

    through = ardour.heard("through", 0, 52)
    unautomated = render(tmp_path, "threshold = 12\nvelocity = 40")
    assert between(through, 0, 8) == between(unautomated, 0, 8)
    assert len({note[3] for note in through}) > 50
    for threshold in 12, 48:
        keys = [note[2] for note in between(render(tmp_path, f"threshold = {threshold}"), 32, 52)]
        assert [note[2] for note in between(through, 32, 52)] != keys

    for name, start in ("jump", 32), ("reopened", 32), ("exported", 28):
        assert ardour.heard(name, start, 52) == between(through, start, 52), name
    assert ardour.heard("loop", 24, 96) == [
        (beat + 24 * lap, *rest) for lap in range(3) for beat, *rest in between(through, 24, 48)]
