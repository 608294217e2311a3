"""The window under Wine, worked with xdotool."""

import contextlib
import subprocess
import time

import pytest

from support import run_json
from support.live import SILENT, wait_for
from support.midi import notes_in
from window.screen import Window, where
from windows.wine import PROGRAM, WINDOW_PROGRAM, Wine, windows_path


@contextlib.contextmanager
def opened(wine, display, folder, *arguments):
    with wine.start(*arguments, "--no-rig", *SILENT, cwd=folder) as app:
        window = Window(display, "--name", "^aiswalk$")
        window.tool("windowfocus", window.id)
        time.sleep(0.8)
        yield window
        window.keys("ctrl+q")
        app.finish()


def click_a_row(wine, display, folder, scale):
    with opened(wine, display, folder, PROGRAM, "gui", "--step", "1/32", "--hold", "--record", "a") as window:
        size = window.picture().getbbox()[2:]  # What is not drawn is black.
        window.click([round(scale * number) for number in where("12-459")], "shift")
        time.sleep(2)
    pitches = [note.key % 12 for note in notes_in(folder / "a.mid")]
    first, clicked = (run_json("row", name)["row"] for name in ("12-657", "12-459"))
    assert pitches[:12] == first and any(pitches[i:i + 12] == clicked for i in range(len(pitches)))
    return size


def test_a_click_on_the_map_changes_the_notes(wine, display, tmp_path):
    assert click_a_row(wine, display, tmp_path, 1) == (1280, 800)


def test_at_150_percent_everything_is_larger_and_a_click_still_lands(display, tmp_path):
    with Wine(tmp_path / "prefix", **display) as wine:
        wine.call("reg", "add", r"HKCU\Control Panel\Desktop", "/v", "LogPixels", "/t", "REG_DWORD", "/d", 144, "/f")
    with Wine(tmp_path / "prefix", **display) as wine:
        assert click_a_row(wine, display, tmp_path, 1.5) == (1920, 1200)


def test_it_opens_saves_and_exports_by_windows_paths(wine, display, tmp_path):
    folder = wine.drive_c / "My pieces"
    folder.mkdir()
    (tmp_path / "Ночь.ais").write_bytes(b"# Mine\r\nrows = 3\r\nstep = 1/16\r\n")
    with opened(wine, display, tmp_path, WINDOW_PROGRAM, windows_path(tmp_path / "Ночь.ais"), "--stopped") as window:
        window.keys("bracketright", "ctrl+shift+s", "ctrl+a")
        window.enter('"C:\\My pieces\\b"')
        wait_for((folder / "b.ais").exists)
        window.keys("ctrl+e", "ctrl+a")
        window.enter("C:\\Windows\\..\\My pieces\\c.flac")
        wait_for((folder / "c.flac").exists)
    assert (folder / "b.ais").read_bytes() == b"# Mine\r\nrows = 3\r\nstep = 1/16\r\nthreshold = 22\r\n"
    wine.run("render", "b.ais", "-o", "d.flac", cwd=folder)
    assert (folder / "c.flac").read_bytes() == (folder / "d.flac").read_bytes()


@pytest.mark.parametrize("program, subsystem", [(PROGRAM, "Windows CUI"), (WINDOW_PROGRAM, "Windows GUI")])
def test_only_the_program_for_a_prompt_gets_a_console(program, subsystem):
    assert f"({subsystem})" in subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", program], text=True)


def test_with_no_console_a_damaged_piece_is_reported_in_a_box(wine, display, tmp_path):
    (tmp_path / "a.ais").write_text("tempo = quickly\n")
    with wine.start(WINDOW_PROGRAM, "a.ais", cwd=tmp_path) as app:
        def find_box():
            found = subprocess.run(["xdotool", "search", "--onlyvisible", "--name", "^aiswalk$", "getwindowgeometry",
                                    "--shell", "%@"], env=display, capture_output=True, text=True).stdout
            about = dict(line.split("=") for line in found.split())
            return about if 0 < int(about.get("HEIGHT", 0)) < 300 else None

        box = wait_for(find_box)
        subprocess.run(["xdotool", "windowfocus", box["WINDOW"], "sleep", "0.5", "key", "Return"], env=display)
        app.finish(status=2)
