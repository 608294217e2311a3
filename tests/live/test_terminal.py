"""The live display, on a pseudo-terminal under a real shell, read by a terminal emulator."""

import fcntl
import os
import pty
import select
import signal
import struct
import termios

import pyte
import pytest

from support import AISWALK
from support.live import wait_for


class Terminal:
    def __init__(self, folder):
        self.screen = pyte.Screen(80, 24)
        self.stream, self.raw = pyte.ByteStream(self.screen), b""
        self.shell, self.master = pty.fork()
        if self.shell == 0:
            os.chdir(folder)
            os.execve("/bin/dash", ["dash", "-i"], {"PS1": "ready> ", "TERM": "xterm"})
        self.resize(80, 24)
        self.expect("ready>")
        self.modes = termios.tcgetattr(self.master)

    def resize(self, columns, lines):
        self.screen.resize(lines, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))

    def text(self):
        while select.select([self.master], [], [], 0)[0]:
            more = os.read(self.master, 65536)
            self.raw += more
            self.stream.feed(more)
        return " ".join(" ".join(self.screen.display).split())

    def expect(self, words):
        wait_for(lambda: words in self.text())

    def type(self, keys, then):
        os.write(self.master, keys.encode())
        self.expect(then)

    def assert_restored(self):
        wait_for(lambda: self.text() and os.tcgetpgrp(self.master) == self.shell)
        self.text()
        assert termios.tcgetattr(self.master) == self.modes
        assert self.raw.rfind(b"\033[?25h") > self.raw.rfind(b"\033[?25l") >= 0
        assert self.raw.rfind(b"\033[?1049l") > self.raw.rfind(b"\033[?1049h") >= 0


@pytest.fixture
def terminal(tmp_path):
    (tmp_path / "a.ais").write_text("title = Night\nstep = 1/4\n[scene 3]\ndwell = 77")
    terminal = Terminal(tmp_path)
    terminal.type(f"ulimit -c 0; {AISWALK} play a.ais --audio-out none\n", "Night playing")
    yield terminal
    os.close(terminal.master)
    os.kill(terminal.shell, signal.SIGKILL)
    os.waitpid(terminal.shell, 0)


def test_it_shows_the_row_with_its_sounding_note(terminal):
    terminal.expect("C Eb E B F D Bb Ab G A C# F# 12-657 start d² 0 community")
    def lit():
        terminal.text()
        return "".join(cell.data for cell in terminal.screen.buffer[2].values() if cell.reverse).strip()
    wait_for(lambda: lit() == "Eb")
    wait_for(lambda: lit() == "E")


def test_keys_steer_it(terminal, tmp_path):
    for keys, then in [("]]", "threshold 24"), ("\033[B", "threshold 22"), ("s", "strategy swap"),
                       ("+", "122 bpm"), ("h", "hold on"), ("3", "dwell 77"), ("?", "tap the beat"),
                       ("?gbergx\x7f\n", "I:12-107S jump"), ("I", "12-107S op"),
                       (":gate 900\n", "800"), ("w", "saved aiswalk-saved.ais"), (" ", "stopped")]:
        terminal.type(keys, then)
    assert "dwell = 77" in (tmp_path / "aiswalk-saved.ais").read_text()
    terminal.type("?", "q quit")
    terminal.type("xz!nclRMQtToOdD<>vV0-Sb ", "playing")
    assert "unknown" not in terminal.text()


@pytest.mark.parametrize("way", ["q", "\x03", "\x1c", ":finish\n", signal.SIGTERM, signal.SIGSEGV])
def test_every_exit_restores_the_terminal(way, terminal):
    if isinstance(way, str):
        terminal.type(way, "")
    else:
        os.killpg(os.tcgetpgrp(terminal.master), way)
    terminal.assert_restored()


def test_it_survives_resizing_and_suspending(terminal):
    for size in (20, 5), (1, 1), (200, 60):
        terminal.resize(*size)
        terminal.type("]", "")
    terminal.expect("threshold 26")
    terminal.type("\x1a", "Stopped")
    terminal.assert_restored()
    terminal.screen.reset()
    terminal.type("fg\n", "Night playing")
    terminal.type("]", "threshold 28")
    terminal.type("q", "")
    terminal.assert_restored()


def test_the_latency_is_shown_and_a_render_shows_its_progress(terminal):
    terminal.type("q", "")
    terminal.assert_restored()
    terminal.type(f"{AISWALK} play --audio-out none --latency 35\n", "latency 35 ms")
    terminal.type("q", "")
    terminal.assert_restored()
    terminal.type(f"{AISWALK} render --duration 3600 -o a.flac\n", "")
    wait_for(lambda: terminal.text() and b"  0%\r" in terminal.raw and b"  1%\r" in terminal.raw)
    terminal.type("\x03", "")


def test_a_set_is_shown_and_steered(terminal):
    terminal.type("q", "")
    terminal.assert_restored()
    terminal.type(f"{AISWALK} play a.ais a.ais berg --audio-out none\n", "piece 1 of 3 next: Night")
    for keys, then in [(".", "on the bar: 2 Night"), ("K", "tempo kept"), ("", "piece 2 of 3 next:"),
                       (" ", "stopped"), (",", "piece 1 of 3"), ("p3\n", "piece 3 of 3"),
                       (" ", "playing bar 2."), ("U", "playing bar 1."), ("", "playing bar 2."),
                       ("u", "playing bar 1."), ("f", "strategy chain"), ("k2\n", "scene 2"),
                       ("?", "any command, as in :gate 50 q quit")]:
        terminal.type(keys, then)
