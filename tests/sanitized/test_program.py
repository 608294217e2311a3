"""The program with all its threads at work: audio, MIDI, OSC, the recorder and the window."""

import contextlib
import os
import re
import socket
import subprocess
import time

import pytest

from sanitized.reports import PROGRAMS, sanitized
from support import AISWALK
from support.live import Jack, Process, free_port, jack_server, wait_for
from support.midi import notes_in
from window.screen import Window, x_server

# The stand-in for PortMidi answers each note with this controller.
PRESET = """step = 1/32
instrument = sine
send-clock = on
threshold = {}

[midi]
cc 20 = contrast
"""
COMMANDS = ("strategy swap", "tempo 150 @beat", "go-to berg", "apply M", "voice2.pattern 1 2 r1",
            "chain 12-657 12-654", "reseed", "stop", "play", "rewind", "panic", "bogus", "save")


class Stage:
    """A running program, and the ways in to it."""

    def __init__(self, app, jack, folder, osc, osc_port):
        self.app, self.jack, self.folder, self.osc, self.osc_port = app, jack, folder, osc, osc_port

    def hear_note(self):
        """Waits for a note that is played from here on."""
        self.osc.setblocking(False)
        with contextlib.suppress(BlockingIOError):
            while self.osc.recv(4096):
                pass
        self.osc.settimeout(20)
        while not self.osc.recv(4096).startswith(b"/aiswalk/note"):
            pass

    def send_osc(self, *words):
        subprocess.run(["oscsend", "127.0.0.1", str(self.osc_port), *map(str, words)], check=True)

    def has_recorded(self, change):
        return re.search(rf"(?m)^\d+ {change}", (self.folder / "r.take").read_text())

    def steer(self, act):
        """Calls `act` with each command, among OSC messages and saves of the watched preset."""
        for turn, command in enumerate(COMMANDS):
            act(command)
            self.send_osc("/aiswalk/gate", "i", 50 + turn)
            self.send_osc("/aiswalk/row")
            if turn % 4 == 0:
                (self.folder / "a.ais").write_text(PRESET.format(22 + turn))
            time.sleep(0.1)
        for change in "gate 62", "merge", "contrast":
            wait_for(lambda: self.has_recorded(change))

    def lose_server(self, count, kill):
        self.jack.stop(kill=kill)
        self.app.expect("lost the audio output", count)
        self.hear_note()
        self.jack.start()
        self.app.expect("is back", count)
        self.hear_note()


@contextlib.contextmanager
def performing(command, folder, output="system", **variables):
    (folder / "a.ais").write_text(PRESET.format(20))
    port = free_port()
    server = jack_server() if output == "system" else contextlib.nullcontext(Jack())
    with server as jack, sanitized(folder) as options, socket.socket(type=socket.SOCK_DGRAM) as osc:
        osc.bind(("127.0.0.1", 0))
        env = jack.env | options | variables | {"LD_PRELOAD": str(PROGRAMS / "libstand_ins.so"),
                                                "HOME": str(folder)}
        with Process(AISWALK, command, "a.ais", "--audio-out", output, "--midi-out", "Loop", "--midi-in",
                     "Loop", "--osc", port, "--osc-out", f"127.0.0.1:{osc.getsockname()[1]}", "--watch",
                     "--record", "r", cwd=folder, env=env) as app:
            stage = Stage(app, jack, folder, osc, port)
            try:
                stage.hear_note()
                yield stage
                app.terminate()
                app.finish()
            finally:
                print(*app.messages, sep="")
    assert len(notes_in(folder / "r.mid")) > 12


@pytest.mark.parametrize("output", ["system", "none"])
def test_play_is_steered_from_every_side_at_once(output, tmp_path):
    with performing("play", tmp_path, output) as stage:
        stage.steer(stage.app.say)
        wait_for(lambda: stage.has_recorded("strategy swap"))
        wait_for((tmp_path / "aiswalk-saved.ais").exists)


def test_play_loses_its_server_and_finds_it_again(tmp_path):
    with performing("play", tmp_path) as stage:
        stage.lose_server(1, kill=False)
        stage.lose_server(2, kill=True)


def test_the_window_draws_and_takes_keys_meanwhile(tmp_path):
    with x_server() as display, performing("gui", tmp_path, "none", **display) as stage:
        window = Window(display, "--pid", stage.app.pid)
        window.point((400, 300, 1, 1))
        stage.steer(lambda _: window.keys("I"))
        wait_for(lambda: stage.has_recorded("apply"))


@pytest.mark.parametrize("flags", ["--stems -o a.wav -o a.flac", "--seeds 1-4 -o %d.wav -o %d.mid -o %d.musicxml"])
def test_stems_and_seeds_are_rendered_on_several_threads(flags, tmp_path):
    with sanitized(tmp_path) as options:
        subprocess.run([AISWALK, "render", "canon", "--bars", "3-3", *flags.split()], cwd=tmp_path,
                       env=os.environ | options, check=True)
    assert len(list(tmp_path.glob("*.wav"))) == 4
