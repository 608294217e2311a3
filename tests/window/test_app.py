"""`aiswalk gui` in a real window."""

import os
import signal
import time

import numpy as np
import pytest

from support import AISWALK, run, run_json
from support.live import SILENT, Process, jack_server, wait_for
from support.midi import metas, notes_in, rendered
from window.screen import Window, where, x_server


@pytest.fixture(scope="module")
def display():
    with x_server("2600x1700") as environment:
        yield environment


def gui(display, folder, *arguments):
    return Process(AISWALK, "gui", *arguments, env=os.environ | display, cwd=folder)


def end(app):
    app.send_signal(signal.SIGTERM)
    app.finish()


def rows_in(path):
    return [marker.text.split()[0] for _, marker in metas(path, "marker")]


def test_a_click_on_a_node_changes_the_notes(display, tmp_path):
    with gui(display, tmp_path, *SILENT, "--step", "1/32", "--hold", "--record", "a") as app:
        window = Window(display, "--pid", app.pid)
        time.sleep(0.8)
        window.click(where("12-459"), "shift")
        time.sleep(2)
        end(app)
    pitches = [note.key % 12 for note in notes_in(tmp_path / "a.mid")]
    first, clicked = (run_json("row", name)["row"] for name in ("12-657", "12-459"))
    assert pitches[:12] == first and any(pitches[i:i + 12] == clicked for i in range(len(pitches)))


def test_dragging_the_threshold_changes_the_walk_and_the_take_replays_it(display, tmp_path):
    with gui(display, tmp_path, *SILENT, "--step", "1/64", "--tempo", 240, "--strategy", "random",
             "--dead-end", "stay", "--stopped") as app:
        window = Window(display, "--pid", app.pid)
        window.click(where("record"))
        window.keys("space")
        time.sleep(1.5)
        window.drag(where("threshold"), 18 / 62, 1.1)
        time.sleep(3)
        window.click(where("record"))
        app.expect("aiswalk-take", 2)
        end(app)
    rows = [np.array(run_json("row", name)["row"]) for name in rows_in(tmp_path / "aiswalk-take.mid")]
    distances = [(np.minimum((a - b) % 12, (b - a) % 12) ** 2).sum() for a, b in zip(rows, rows[1:])]
    assert max(distances[:6]) <= 20 < max(distances[-10:]) <= 64
    run("render", "aiswalk-take.take", "-o", "again.mid", cwd=tmp_path)
    assert rows_in(tmp_path / "again.mid")[:len(rows)] == rows_in(tmp_path / "aiswalk-take.mid")


def test_it_exports_the_next_rows_and_the_last_and_saves(display, tmp_path):
    piece = "step = 1/64\ntempo = 300\nrows = 20\nprogram = 5\n[voice 2]\nstep = 1/32\n"
    (tmp_path / "a.ais").write_text(piece)
    with gui(display, tmp_path, "a.ais", *SILENT, "--stopped") as app:
        window = Window(display, "--pid", app.pid)
        window.click(where("file"))
        window.keys("Up", "Up", "Return")
        window.enter("next")
        wait_for((tmp_path / "next.mid").exists)
        window.keys("space")
        time.sleep(4.5)
        window.click(where("file"))
        window.keys("Up", "Up", "Up", "Return")
        window.enter("last")
        window.keys("bracketright", "ctrl+s")
        window.enter("b")
        wait_for((tmp_path / "b.ais").exists)
        window.keys("ctrl+q")
        app.finish()
    notes = rendered(tmp_path, piece)
    assert notes_in(tmp_path / "next.mid") == [note for note in notes if note.start < 12]
    assert notes_in(tmp_path / "last.mid") == [note._replace(start=note.start - 3) for note in notes
                                               if note.start >= 3]
    assert metas(tmp_path / "last.mid", "set_tempo")[0][1].tempo == 200000
    assert (tmp_path / "b.ais").read_text() == piece.replace("[voice", "threshold = 22\n[voice")


def test_a_device_is_chosen_from_the_menu_and_kept_in_the_rig(display, tmp_path, config_folder):
    with jack_server() as jack, gui(jack.env | display, tmp_path, *SILENT) as app:
        window = Window(display, "--pid", app.pid)
        assert not any("PortAudio" in port for port in jack.ports())
        window.click(where("devices"))
        window.keys(*["Down"] * 7, "Return")  # Past five other items, and None.
        wait_for(lambda: any("PortAudio" in port for port in jack.ports()))
        end(app)
        assert "audio-out = system" in (config_folder / "aiswalk/rig.ini").read_text()


def test_its_size_is_kept(display, tmp_path, config_folder):
    with gui(display, tmp_path, *SILENT, "--stopped") as app:
        window = Window(display, "--pid", app.pid)
        window.tool("windowsize", window.id, 1000, 700)
        wait_for(lambda: (config_folder / "aiswalk/rig.ini").exists())
        end(app)
    for flags, size in (("--scale", 2), (2000, 1400)), (("--no-rig",), (1280, 800)):
        with gui(display, tmp_path, *SILENT, "--stopped", *flags) as app:
            assert Window(display, "--pid", app.pid).picture().size == size
            end(app)


def test_it_plays_a_take_to_its_end(display, tmp_path):
    run("play", *SILENT, "--rows", 1, "--step", "1/32", "--record", "a", cwd=tmp_path)
    with gui(display, tmp_path, "a.take", *SILENT) as app:
        app.finish()


def test_it_resizes_and_at_twice_the_scale_is_drawn_and_not_stretched(display, tmp_path):
    pictures = {}
    for scale in 1, 2:
        with gui(display, tmp_path, *SILENT, "--stopped", "--scale", scale) as app:
            window = Window(display, "--pid", app.pid)
            window.tool("mousemove", 0, 0, "windowsize", window.id, 900 * scale, 600 * scale)
            time.sleep(1)
            pictures[scale] = window.picture().convert("L")
            end(app)
    assert pictures[2].size == (1800, 1200)
    assert np.abs(np.array(pictures[2].reduce(2), float) - np.array(pictures[1])).mean() < 5
    sharpness = [(np.diff(np.array(picture, float)) ** 2).mean()
                 for picture in (pictures[2], pictures[1].resize((1800, 1200)))]
    assert sharpness[0] > 1.5 * sharpness[1]


def test_only_the_window_needs_sdl(tmp_path):
    (tmp_path / "libSDL2-2.0.so.0").write_text("damaged")
    env = os.environ | {"LD_LIBRARY_PATH": str(tmp_path)}
    assert "12-657" in run("play", "--audio-out", "none", "--rows", 1, "--step", "1/32", env=env).stdout
    assert "the window needs SDL" in run("gui", status=1, env=env).stderr


def test_with_no_display_it_says_so():
    env = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    assert "no display" in run("gui", status=1, env=env).stderr
    assert "0.5 to 4" in run("gui", "--scale", 9, status=2, env=env).stderr
