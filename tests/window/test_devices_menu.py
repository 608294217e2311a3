"""The set list, latency, SoundFont and rig, worked in a real window."""

import os
import subprocess
import time

import pytest

from soundfont.fonts import tone_font
from support import AISWALK, run
from support.live import SILENT, Process, wait_for
from support.midi import notes_in
from support.sound import key_of, samples
from window.screen import Window, where, x_server


@pytest.fixture
def display():
    with x_server() as environment:
        yield environment


def gui(display, folder, *arguments):
    return Process(AISWALK, "gui", *arguments, *SILENT, env=os.environ | display, cwd=folder)


def open_item(window, name):
    window.click(where("devices"))
    window.keys(*["Down"] * (3 + ["set", "latency", "soundfont"].index(name)), "Return")


def end(app):
    app.terminate()
    app.finish()


def test_a_set_is_put_together_played_recorded_and_saved(display, tmp_path):
    for name, octave in ("a", 2), ("b", 4), ("c #1", 6):
        (tmp_path / f"{name}.ais").write_text(f"title = {name[0]}\ntempo = 240\nlow = C{octave}\n")
    (tmp_path / "bad.ais").write_text("tempo = very\n")
    with gui(display, tmp_path, "a.ais", "--record", "take") as app:
        window = Window(display, "--pid", app.pid)
        open_item(window, "set")
        for names in ["bad.ais", "b.ais"], ["c #1.ais"]:
            window.keys("Tab", "Return")
            for name in names:
                window.keys("ctrl+a")
                window.enter(name)
        window.keys("Tab", "Tab", "Return", "Return", "Escape", "comma")  # c moves to the top.
        app.expect("piece 1 of 3: c")
        open_item(window, "set")
        window.keys("Tab", "Tab", "Tab", "Tab", "Return")  # c is playing, and stays.
        window.keys("Down", "Down", "Return", "Tab", "Tab", "Tab", "Tab", "Return")
        window.enter("friday")
        wait_for((tmp_path / "friday.set").exists)
        window.keys("period")
        app.expect("piece 2 of 2: b")
        time.sleep(0.5)
        end(app)
    octaves = [note.key // 12 - 1 for note in notes_in(tmp_path / "take.mid")]
    assert list(dict.fromkeys(octave // 2 for octave in octaves)) == [1, 3, 2]
    run("render", "take.take", "-o", "again.mid", cwd=tmp_path)
    assert notes_in(tmp_path / "again.mid") == notes_in(tmp_path / "take.mid")
    with gui(display, tmp_path, "friday.set") as app:
        Window(display, "--pid", app.pid).keys("period")
        app.expect("piece 2 of 2: b")


def test_a_set_comes_back_to_a_piece_as_it_was_saved(display, tmp_path):
    piece = tmp_path / "a.ais"
    piece.write_text("tempo = 240\n")
    with gui(display, tmp_path, "a.ais", "berg", "--stopped") as app:
        window = Window(display, "--pid", app.pid)
        window.point(where("devices"))
        window.keys("bracketright", "ctrl+s", "Return", "Return")
        wait_for(lambda: "threshold = 22" in piece.read_text())
        window.keys("period")
        app.expect("piece 2 of 2")
        window.keys("comma")
        app.expect("piece 1 of 2")
        time.sleep(0.5)
        window.keys("bracketright", "ctrl+s")
        window.enter("b")
        wait_for((tmp_path / "b.ais").exists)
    assert "threshold = 24" in (tmp_path / "b.ais").read_text()


def test_a_soundfont_and_a_latency_apply_at_once_and_are_kept(display, tmp_path, config_folder):
    (tmp_path / "up.sf2").write_bytes(tone_font({1: 5}))
    (tmp_path / "a.ais").write_text("tempo = 120\nstep = 1/32\nreverb = 0\ninstrument = sine\n"
                                    "program = 1\nlow = A4\nnotes = 1\nhold = on\n")
    rig = config_folder / "aiswalk/rig.ini"

    def last_key(name):
        return key_of(samples(tmp_path / f"{name}.wav")[-48000:-6000, 0], 48000)

    with gui(display, tmp_path, "a.ais", "--record", "first") as app:
        window = Window(display, "--pid", app.pid)
        open_item(window, "latency")
        window.keys("Up", "Up", "Return")
        open_item(window, "soundfont")
        window.enter("a.ais")  # It is refused, and the dialog stays.
        window.keys("ctrl+a")
        window.enter("up.sf2")
        wait_for(lambda: rig.exists() and "up.sf2" in rig.read_text())
        time.sleep(2)
        end(app)
    assert "latency = 100\n" in rig.read_text()
    written = notes_in(tmp_path / "first.mid")[-1].key
    assert last_key("first") == pytest.approx(written + 5, abs=0.2)

    with gui(display, tmp_path, "a.ais", "--record", "second") as app:
        Window(display, "--pid", app.pid)
        time.sleep(1.5)
        end(app)
    assert last_key("second") == pytest.approx(written + 5, abs=0.2)

    (tmp_path / "up.sf2").unlink()
    with gui(display, tmp_path, "a.ais") as app:
        app.expect("going on without the rig's soundfont")
        end(app)


def test_ctrl_s_saves_under_a_russian_layout_and_leaves_the_rig_out(display, tmp_path, config_folder):
    (config_folder / "aiswalk").mkdir()
    (config_folder / "aiswalk/rig.ini").write_text("quantize = bar\n[midi]\ncc 74 = threshold\n")
    piece = "title = kept\n[midi]\ncc 9 = hold\n"
    (tmp_path / "a.ais").write_text(piece)
    before = (tmp_path / "a.ais").stat().st_ino
    subprocess.run(["setxkbmap", "ru"], env=os.environ | display, check=True)
    with gui(display, tmp_path, "a.ais") as app:
        window = Window(display, "--pid", app.pid)
        window.point(where("devices"))
        window.keys("ctrl+39", "Return", "Return")  # By X11's codes for the places of S and Q.
        wait_for(lambda: (tmp_path / "a.ais").stat().st_ino != before)
        window.keys("ctrl+24")
        app.finish()
    assert (tmp_path / "a.ais").read_text() == piece


def test_the_first_hint_is_dismissed_for_good(display, tmp_path, config_folder):
    def has_hint(window):
        return any(color == (255, 203, 92) and count > 900 for count, color in
                   window.picture().convert("RGB").crop((200, 670, 800, 760)).getcolors(1 << 20))

    with gui(display, tmp_path, "--stopped") as app:
        window = Window(display, "--pid", app.pid)
        assert has_hint(window)
        window.point(where("devices"))
        window.keys("shift+Tab", "Return")
        wait_for((config_folder / "aiswalk/hint-dismissed").exists)
        wait_for(lambda: not has_hint(window))
    with gui(display, tmp_path, "--stopped") as app:
        assert not has_hint(Window(display, "--pid", app.pid))
