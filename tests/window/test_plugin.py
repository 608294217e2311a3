"""The plugin's window: worked in jalv, and opened again and again in the lilv host."""

import ctypes
import os
import re
import subprocess
import time
import wave
from pathlib import Path

import pytest

from plugin.hosts import BUNDLES, Host
from support import run_json
from support.live import Process, jack_server, wait_for
from support.midi import notes_in
from window.screen import Window, where, x_server


@pytest.fixture(scope="module")
def display():
    with x_server() as environment:
        yield environment


def test_in_jalv_a_click_changes_the_notes_and_the_threshold_the_walk(display, tmp_path):
    with jack_server() as jack:
        env = jack.env | display | {"LV2_PATH": f"{BUNDLES}:/usr/lib/lv2", "HOME": str(tmp_path)}
        with (Process("jalv.gtk3", "--no-menu", "--jack-name", "ours", "-c", "free_run=1", "-c", "voice1_step=4",
                      "-c", "strategy=2", "-c", "dead_end=1", "urn:aiswalk:instrument",
                      env=env, cwd=tmp_path),
              Process("stdbuf", "-oL", "jack_midi_dump", "ear", env=env) as ear):
            window = Window(display, "--name", "aiswalk")
            wait_for(lambda: "ear:input" in jack.ports())
            subprocess.run(["jack_connect", "ours:lv2_events_out", "ear:input"], env=env, check=True)

            def heard():
                return [int(key) % 12 for key in re.findall(r"note on .*pitch +(\d+)", "".join(ear.lines))]

            def has_played(row):
                pitches = heard()
                return any(pitches[i:i + 12] == row for i in range(len(pitches)))

            clicked = run_json("row", "12-459")["row"]
            wait_for(lambda: len(heard()) > 24)
            assert not has_played(clicked)
            window.click(where("12-459"), "shift")
            wait_for(lambda: has_played(clicked))

            window.drag(where("threshold"), 18 / 62, 1.1)
            near = [clicked] + [row["row"] for row in run_json("catalog")]
            start = len(heard())
            wait_for(lambda: len(heard()) > start + 130, 60)
            pitches = heard()[start:]
            rows = [pitches[i:i + 12] for i in range(len(pitches)) if pitches[i:i + 12] in near]
            assert max(sum(min((a - b) % 12, (b - a) % 12) ** 2 for a, b in zip(*pair))
                       for pair in zip(rows, rows[1:])) > 20

            window.click(where("file"))
            window.keys("Up", "Up", "Return")
            window.enter("next")
            wait_for((tmp_path / "next.mid").exists)

            window.keys("ctrl+e")
            window.enter("sound")
            wait_for((tmp_path / "sound.wav").exists, 60)

            window.click(where("export-last", program="plugin"))
            wait_for((tmp_path / "untitled-rows.mid").exists)
            pasted = subprocess.check_output(["xclip", "-o", "-selection", "clipboard"], env=env, timeout=20)
            assert pasted.decode() == str(tmp_path / "untitled-rows.mid")
    assert len(notes_in(tmp_path / "untitled-rows.mid")) >= 12
    with wave.open(str(tmp_path / "sound.wav")) as sound:
        assert sound.getframerate() == 48000 and any(sound.readframes(48000))
    assert len(notes_in(tmp_path / "next.mid")) == 16 * 12


def test_in_jalv_the_hint_is_dismissed_and_ctrl_s_works_under_a_russian_layout(tmp_path, config_folder):
    with x_server() as display, jack_server() as jack:
        env = jack.env | display | {"LV2_PATH": f"{BUNDLES}:/usr/lib/lv2", "HOME": str(tmp_path)}
        subprocess.run(["setxkbmap", "ru"], env=env, check=True)
        with Process("jalv.gtk3", "--no-menu", "urn:aiswalk:instrument", env=env, cwd=tmp_path):
            window = Window(display, "--name", "aiswalk")
            window.click([20, 20, 2, 2])  # On the logo, for the keys' sake.
            window.keys("shift+Tab", "Return")
            wait_for((config_folder / "aiswalk/hint-dismissed").exists)
            window.keys("ctrl+39", "Return")  # X11's code for the place of S.
            wait_for((tmp_path / "untitled.ais").exists)


class Heap(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in
                "arena ordblks smblks hblks mapped usmblks fsmblks used fordblks keepcost".split()]


def holdings(display):
    """Bytes of heap, open files, threads and X windows."""
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = Heap
    heap = mallinfo()
    tree = subprocess.check_output(["xwininfo", "-root", "-tree"], env=os.environ | display, text=True)
    return (heap.used + heap.mapped, *(len(list(Path("/proc/self", name).iterdir())) for name in ("fd", "task")),
            tree.count("0x"))


def test_opening_and_closing_it_50_times_leaks_nothing(display, monkeypatch):
    monkeypatch.setenv("DISPLAY", display["DISPLAY"])
    with Host("lv2") as host:
        def cycle(looks=False):
            host.library.host_open_window(host.handle)
            for _ in range(4):
                host.run(512)
                host.library.host_idle_window(host.handle)
                time.sleep(0.01)
            if looks:
                assert Window(display, "--name", "aiswalk").picture().size == (1280, 800)
            host.library.host_close_window(host.handle)
            host.onsets.clear()

        for lap in range(10):  # The fonts' caches fill first.
            cycle(looks=lap == 0)
        before = holdings(display)
        for _ in range(50):
            cycle()
        after = holdings(display)
    assert after[1:] == before[1:] and after[0] - before[0] < 50 * 1024, (before, after)
