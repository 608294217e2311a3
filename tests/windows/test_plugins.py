"""The VST3 and the CLAP under Wine: their notes, their state and their windows."""

import contextlib
import ctypes as c
import re
import subprocess
import uuid
import wave

import pytest

from pins.digests import RELEASED, pin_of_state, pins_in
from plugin.hosts import Host
from support import SOURCE, run_json
from support.live import wait_for
from window.screen import Window, where
from windows.remote import BINARIES, PLUGINS, Remote, WindowsHost
from windows.wine import windows_path

PINS = {name: pin for name, pin in pins_in("state-pins.txt").items() if not name.endswith(".lv2")}
CF_UNICODETEXT, WM_CHAR = 13, 0x102
each_kind = pytest.mark.parametrize("kind", BINARIES)


@pytest.fixture
def remote(wine, capfd):
    with Remote(wine) as process:
        yield process
    assert "assertion" not in capfd.readouterr().err


@pytest.mark.parametrize("kind, entries", [("vst3", ["ExitDll", "GetPluginFactory", "InitDll"]),
                                           ("clap", ["clap_entry"])])
def test_only_the_entry_points_are_exported(kind, entries):
    table = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", PLUGINS / BINARIES[kind]], text=True)
    assert re.findall(r"^\t\[ *\d+\] (\w+)$", table, re.M) == entries


def test_the_vst3_has_the_id_that_it_has_on_linux(remote):
    here, there = c.create_string_buffer(16), c.create_string_buffer(16)
    with Host("vst3") as linux, WindowsHost(remote, "vst3") as windows:
        linux.call("get_class_id", here)
        windows.call("get_class_id", there)
    assert uuid.UUID(bytes_le=there.raw) == uuid.UUID(bytes=here.raw) != uuid.UUID(int=0)


@pytest.mark.parametrize("name", PINS)
def test_released_state_plays_the_pinned_notes(remote, name):
    with WindowsHost(remote, name.split(".")[1]) as host:
        assert pin_of_state(host, (RELEASED / name).read_bytes()) == PINS[name]


def automate(host):
    """Plays so that there are changes to remember, and gives the state."""
    host.play(4)
    host["Threshold"] = 40
    host.run(512, (100, 0x90, 65, 100))
    host.play(4)
    return host.save()


@each_kind
@pytest.mark.parametrize("preset", ["demo", "ensemble", "tide"])
def test_state_moves_between_linux_and_windows(remote, kind, preset):
    text = (SOURCE / f"presets/{preset}.ais").read_text()
    with Host(kind, text) as linux, WindowsHost(remote, kind, text) as windows:
        saved = automate(linux)
        assert automate(windows) == saved
        assert windows.onsets == linux.onsets
    with Host(kind) as linux, WindowsHost(remote, kind) as windows:
        assert pin_of_state(windows, saved) == pin_of_state(linux, saved)
        for host in linux, windows:
            host.play(2, keeps_sound=True)
        assert max(linux.sound) > 0.01
        assert max(abs(a - b) for a, b in zip(linux.sound, windows.sound)) < 1e-5


@contextlib.contextmanager
def embedded(host, scale=1.0, left=0, title=None):
    """The plugin's window, in a frame of the host's."""
    frame, title = (c.c_int64 * 2)(), f"frame of {title or host.kind}"
    host.remote.library().open_frame(frame, title.encode(), left)
    width = host.call("embed_window", frame, c.c_double(scale))
    try:
        window = Window(host.remote.wine.env, "--name", title)
        window.announced_width, window.frame = width, frame[0]
        window.handle = host.remote.library("user32").GetWindow(frame[0], 5)  # Its child.
        yield window
    finally:
        host.call("remove_window")
        host.remote.library("user32").DestroyWindow(frame[0])


def focus(window):
    window.tool("windowfocus", window.id)
    window.click([20, 20, 2, 2])  # On the logo.


def size_of(remote, handle):
    corners = (c.c_int32 * 4)()
    remote.library("user32").GetClientRect(handle, corners)
    return tuple(corners[2:])


@each_kind
def test_a_click_on_the_map_changes_the_notes(remote, kind, tmp_path):
    clicked = run_json("row", "12-459")["row"]
    with WindowsHost(remote, kind) as host, embedded(host) as window:
        def plays_it():
            host.onsets.clear()
            host.play(36, sizes=(8192,))
            pitches = [onset.key % 12 for onset in host.onsets]
            return any(pitches[i:i + 12] == clicked for i in range(len(pitches)))

        assert window.picture().size == (1280, 800)
        assert not plays_it()
        focus(window)
        window.click(where("12-459", program="plugin"), "shift")
        assert plays_it()
        window.drag(where("threshold", program="plugin"), 18 / 62, 1.1)
        wait_for(lambda: host.run(64) or host["Threshold"] > 60)
        window.picture().save(tmp_path / "window.png")


@each_kind
def test_typed_names_in_any_script_save_a_preset_and_export_sound(remote, kind, tmp_path):
    user32 = remote.library("user32")
    remote.library("kernel32").SetCurrentDirectoryW(windows_path(tmp_path))
    with WindowsHost(remote, kind) as host, embedded(host) as window:
        host.run(512)
        focus(window)
        window.keys("ctrl+s")
        for unit in memoryview("Пьеса 𝄞".encode("utf-16-le")).cast("H"):
            user32.PostMessageW(window.handle, WM_CHAR, unit, 1)
        window.keys("ctrl+alt+s")  # AltGr, and no shortcut.
        window.enter(" 2")
        wait_for((tmp_path / "Пьеса 𝄞 2.ais").exists)
        window.keys("ctrl+e")
        window.enter("sound")
        wait_for((tmp_path / "sound.wav").exists, 60)
    with wave.open(str(tmp_path / "sound.wav")) as sound:
        assert sound.getframerate() == 48000 and any(sound.readframes(48000))


def test_a_vst3_host_that_passes_the_keys_on_can_type_and_keeps_those_not_used(remote, tmp_path):
    remote.library("kernel32").SetCurrentDirectoryW(windows_path(tmp_path))
    with WindowsHost(remote, "vst3") as host, embedded(host) as window:
        host.library.host_pass_key.restype = c.c_bool
        assert not host.call("pass_key", ord("§"))
        focus(window)
        window.keys("ctrl+s")
        assert all(host.call("pass_key", ord(letter)) for letter in "aé음\r")
        wait_for((tmp_path / "aé음.ais").exists)


def test_the_clipboard_carries_a_name_out_and_in(remote, tmp_path):
    user32, kernel32 = remote.library("user32"), remote.library("kernel32")
    user32.GetClipboardData.restype = kernel32.GlobalLock.restype = c.c_int64

    def copied():
        text = c.create_string_buffer(1000)
        if user32.OpenClipboard(0):
            kernel32.lstrcpynW(text, kernel32.GlobalLock(user32.GetClipboardData(CF_UNICODETEXT)), 500)
            user32.CloseClipboard()
        return text.raw.decode("utf-16-le").split("\0")[0]

    kernel32.SetCurrentDirectoryW(windows_path(tmp_path))
    with WindowsHost(remote, "clap") as host, embedded(host) as window:
        focus(window)
        for name in "étude no. 1", "étude":  # The second copy replaces a longer one.
            window.keys("ctrl+s", "ctrl+a")
            for letter in name:
                user32.PostMessageW(window.handle, WM_CHAR, ord(letter), 1)
            window.keys("ctrl+a", "ctrl+c", "Escape")
            wait_for(lambda: copied() == name)
        window.keys("ctrl+s", "ctrl+v", "ctrl+v", "Return")
        wait_for((tmp_path / "étudeétude.ais").exists)


@each_kind
def test_the_window_takes_the_hosts_scale_and_fits_the_screen(remote, kind):
    width, height = (remote.library("user32").GetSystemMetrics(side) for side in (0, 1))
    with WindowsHost(remote, kind) as host, embedded(host, scale=0.75) as window:
        def has_size(*size):
            return size_of(remote, window.handle) == size_of(remote, window.frame) == size

        assert window.announced_width == 960 and has_size(960, 600)
        host.call("scale_window", c.c_double(2.25))
        assert has_size(width - 36, height - 144)
        host.call("scale_window", c.c_double(1))
        assert has_size(1280, 800)
        assert remote.library("user32").GetFocus() != window.handle


def private_bytes(remote):
    status = open(f"/proc/{remote.process.pid}/status").read()
    return int(re.search(r"RssAnon:\s+(\d+)", status)[1]) * 1024


def test_drawing_leaks_nothing(remote):
    with WindowsHost(remote, "vst3") as host, embedded(host, scale=0.25) as window:
        def draw(n_frames):
            for _ in range(n_frames):
                remote.library("user32").RedrawWindow(window.handle, 0, 0, 0x101)  # All of it, and now.
            return private_bytes(remote)

        before = draw(100)
        assert draw(1500) - before < 1 << 20


def test_a_window_outlives_those_of_its_own_format_and_the_unloading_of_the_other(remote):
    kernel32 = remote.library("kernel32")
    kernel32.GetModuleHandleW.restype = c.c_int64
    with contextlib.ExitStack() as lasting:
        with WindowsHost(remote, "vst3") as first, embedded(first, left=100):
            with WindowsHost(remote, "clap") as clap, embedded(clap, left=50):
                host = lasting.enter_context(WindowsHost(remote, "vst3"))
                window = lasting.enter_context(embedded(host, title="last"))
        kernel32.FreeLibrary(kernel32.GetModuleHandleW(clap.path))
        assert not kernel32.GetModuleHandleW(clap.path)
        window.drag(where("threshold", program="plugin"), 18 / 62, 1.1)
        wait_for(lambda: host.run(64) or host["Threshold"] > 60)
