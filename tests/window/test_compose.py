"""A whole piece, from nothing to its files, with the mouse in a real window."""

import os
import subprocess
import time

import numpy as np

from soundfont.fonts import tone_font
from support import AISWALK, BUILD, run
from support.live import SILENT, Process, wait_for
from support.midi import notes_in
from support.sound import samples
from window.screen import Window, where, x_server


class Composer:
    """Works a real window. A guide takes the same steps, in a folder of its own, to say where things lie."""

    def __init__(self, window, folder):
        folder.mkdir()
        self.window = window
        self.guide = subprocess.Popen([BUILD / "tests/window/window_guide"], stdin=subprocess.PIPE,
                                      stdout=subprocess.PIPE, text=True, bufsize=1, cwd=folder,
                                      env=os.environ | {"HOME": folder, "XDG_CONFIG_HOME": folder})

    def tell(self, *words):
        print(*words, file=self.guide.stdin)

    def find(self, name, across=0.5, down=0.5):
        self.tell("find", name)
        x, y, width, height = map(int, self.guide.stdout.readline().split())
        assert width, f"{name} is not showing"
        return round(x + across * width), round(y + down * height)

    def act(self, *arguments):
        self.window.tool(*arguments)
        time.sleep(0.5)

    def move(self, place):
        self.tell("move", *place)
        self.window.tool("mousemove", "--window", self.window.id, *place)
        time.sleep(0.05)

    def click(self, name, **shares):
        place = self.find(name, **shares)
        self.move(place)
        self.tell("down", *place)
        self.tell("up", *place)
        self.act("click", 1)

    def choose(self, name, item):
        place = self.find(name)
        self.move(place)
        self.tell("menu", *place)
        self.act("click", 3)
        self.click(f"item {item}")

    def drag(self, start, end):
        self.move(start)
        self.tell("down", *start)
        self.window.tool("mousedown", 1)
        for share in 0.3, 0.7, 1:
            self.move([round(a + share * (b - a)) for a, b in zip(start, end)])
        self.tell("up", *end)
        self.act("mouseup", 1)

    def enter(self, text):
        self.tell("text", text)
        self.window.enter(text)
        time.sleep(0.5)

    def shortcut(self, letter):
        self.tell("key", 1, ord(letter))
        self.act("key", f"ctrl+{letter}")


def compose(hand):
    hand.click("file")
    hand.click("item New…")
    hand.click("item Melody and bass")
    for number, name in enumerate(["Dawn", "Noon", "Dusk"], 1):
        hand.click("add-section")
        hand.choose(f"section{number}", "Rename")
        hand.enter(name)
        hand.choose(f"section{number}", "Length")
        hand.enter("4 bars")

    hand.click("section2")
    hand.click("strategy")
    hand.click("item swap")
    hand.click("Voices")
    hand.click("Rhythm")
    hand.click("grid", across=0.2)

    hand.click("section3")
    hand.click("Accent")
    hand.click("curve velocity")
    x, y = hand.find("point 3")
    hand.drag((x, y), (x, y + 300))
    hand.drag(hand.find("section3-end"), hand.find("section3"))
    hand.shortcut("z")


def test_a_newcomer_makes_shapes_saves_and_exports_three_sections(tmp_path):
    with x_server() as display, Process(AISWALK, "gui", *SILENT, "--stopped", env=os.environ | display,
                                        cwd=tmp_path) as app:
        hand = Composer(Window(display, "--pid", app.pid), tmp_path / "guide")
        compose(hand)
        hand.shortcut("s")
        hand.enter("day")
        for kind, name in ("MIDI", "day.mid"), ("Sound", "day.wav"):
            hand.shortcut("e")
            hand.click(f"item {kind}")
            hand.enter("day")
            wait_for((tmp_path / name).exists, 60)
        hand.guide.communicate()
        hand.window.keys("ctrl+q")
        app.finish()

    sections = (tmp_path / "day.ais").read_text().split("[section ")[1:]
    assert [section.split("]")[0] for section in sections] == ["Dawn", "Noon", "Dusk"]
    assert all("length = 4 bars" in section for section in sections)
    assert "strategy = swap" in sections[1] and "voice1.pattern" in sections[1]
    assert " to " in sections[2] and "strategy" not in sections[0] + sections[2]

    assert not run("render", "day.ais", "-o", "again.mid", "-o", "again.wav", cwd=tmp_path).stderr.count("warning")
    notes = notes_in(tmp_path / "day.mid")
    assert notes == notes_in(tmp_path / "again.mid") and len(notes) > 60
    assert np.array_equal(samples(tmp_path / "day.wav"), samples(tmp_path / "again.wav"))
    fading = [note.velocity for note in notes if note.channel == 0 and 32 <= note.start < 48]
    assert fading[0] > fading[-1] + 30


def test_an_export_is_played_by_the_soundfont(tmp_path):
    font, piece = tmp_path / "up.sf2", tmp_path / "a.ais"
    font.write_bytes(tone_font({1: 5}))
    piece.write_text("rows = 1\ninstrument = sine\nprogram = 1\n")
    with x_server() as display, Process(AISWALK, "gui", piece, *SILENT, "--stopped", "--soundfont", font,
                                        env=os.environ | display, cwd=tmp_path) as app:
        window = Window(display, "--pid", app.pid)
        window.point(where("devices"))
        window.keys("ctrl+e", "Down", "Return", "ctrl+a")
        window.enter("out.wav")
        wait_for((tmp_path / "out.wav").exists, 15)
        app.terminate()
        app.finish()
    run("render", piece, "--soundfont", font, "-o", tmp_path / "font.wav")
    run("render", piece, "-o", tmp_path / "sine.wav")
    assert np.array_equal(samples(tmp_path / "out.wav"), samples(tmp_path / "font.wav"))
    assert not np.array_equal(samples(tmp_path / "out.wav"), samples(tmp_path / "sine.wav"))
