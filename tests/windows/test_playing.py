"""`play` under Wine: sound, standard input, the console, takes, the watched file and the rig."""

import fcntl
import json
import os
import pty
import struct
import subprocess
import termios
import threading
import time

import numpy as np
import pytest

from support import run, run_json
from support.live import SILENT, wait_for
from support.midi import notes_in
from support.sound import key_of, onsets, samples
from windows.wine import PROGRAM, windows_path

FIRST_ROW = run_json("walk", "--rows", 1)[0]["row"]
PLAIN = ("--rows", 1, "--instrument", "sine", "--reverb", 0, "--gate", 50)


def changes_in(take):
    return [line.split(" ", 1)[1] for line in take.read_text().splitlines() if line[:1].isdigit()]


def test_the_default_output_is_on_wasapi(wine):
    devices = json.loads(wine.run("devices", "--format", "json").stdout)
    assert [device["driver"] for device in devices if device["default"]] == ["Windows WASAPI"]
    assert devices[0]["driver"] == "Windows WASAPI" and "MME" in {device["driver"] for device in devices}


@pytest.mark.parametrize("device, kind, full_scale", [("default", np.float32, 1), ("mme", np.int16, 32768)])
def test_the_sound_card_gets_the_row(wine, tmp_path, device, kind, full_scale):
    heard = tmp_path / "heard.raw"
    wine.run("play", "--audio-out", device, "--latency", 100, *PLAIN, "--record", "a", cwd=tmp_path,
             env={"AISWALK_HEARD": str(heard)})
    rate = int(subprocess.check_output(["soxi", "-r", tmp_path / "a.wav"]))
    sound = np.fromfile(heard, kind).reshape(-1, 2)[:, 0] / full_scale
    starts = onsets(sound, rate, floor=1e-3)
    keys = [key_of(sound[start + 500:start + 4500], rate) for start in starts]
    assert keys == pytest.approx([60 + pitch for pitch in FIRST_ROW], abs=0.05)
    assert np.diff(starts) == pytest.approx(rate / 4, abs=rate / 2000)
    recorded = samples(tmp_path / "a.wav")[:, 0]
    recorded = recorded[onsets(recorded, rate, floor=1e-3)[0]:][:2 * rate]
    assert np.abs(sound[starts[0]:][:2 * rate] - recorded).max() < 1e-3


def test_lines_from_a_pipe_steer_it_and_the_take_renders_on_linux(wine, tmp_path):
    with wine.start(PROGRAM, "play", *SILENT, "--step", "1/32", "--record", "дубль", cwd=tmp_path) as player:
        player.expect("12-657")
        player.say("transpose 5\r")
        wait_for(lambda: len(player.lines) > 3)
        player.say("quit\r")
        player.finish()
    assert "transpose 5" in changes_in(tmp_path / "дубль.take")
    run("render", "дубль.take", "-o", "again.mid", cwd=tmp_path)
    assert notes_in(tmp_path / "again.mid") == notes_in(tmp_path / "дубль.mid")
    assert sorted(path.suffix for path in tmp_path.iterdir()) == [".mid", ".mid", ".take", ".wav"]


def test_a_watched_file_is_heard_again_when_it_is_saved(wine, tmp_path):
    piece = tmp_path / "пьеса.ais"
    piece.write_bytes(b"step = 1/32\r\nvelocity = 40\r\n")
    with wine.start(PROGRAM, "play", windows_path(piece), *SILENT, "--watch", "--record", "a",
                    cwd=tmp_path) as player:
        player.expect("12-657")
        piece.write_bytes(b"step = 1/32\r\nvelocity = 110\r\n")
        n_lines = len(player.lines)
        wait_for(lambda: len(player.lines) > n_lines + 3)
        player.say("quit")
        player.finish()
    notes = notes_in(tmp_path / "a.mid")
    assert (notes[0].velocity, notes[-1].velocity) == (40, 110)


def test_the_rig_is_kept_in_appdata(wine, tmp_path):
    settings = tmp_path / "Пользователь/AppData/Roaming"

    def play(*lines):
        script = f'set APPDATA={windows_path(settings)}&& {windows_path(PROGRAM)} play --rows 1 --step 1/32'
        return wine.call("cmd", "/c", script + " --audio-out none", input="\n".join(lines).encode())

    play("quantize bar")
    rig = settings / "aiswalk/rig.ini"
    assert "quantize = bar" in rig.read_text()
    rig.write_bytes(b"quantize = never\r\n")
    assert f"{windows_path(settings)}\\aiswalk\\rig-damaged.ini" in play().stderr.decode()


def test_a_set_list_names_pieces_with_drives_and_backslashes(wine, tmp_path):
    (tmp_path / "sub").mkdir()
    for name, start in ("sub/один.ais", "12-459"), ("two.ais", "12-100"):
        (tmp_path / name).write_text(f"start = {start}\nrows = 1\nstep = 1/32\n")
    (tmp_path / "a.set").write_text(f'sub\\один.ais\r\n"{windows_path(tmp_path / "two.ais")}"\r\n')
    with wine.start(PROGRAM, "play", windows_path(tmp_path / "a.set"), *SILENT) as player:
        player.expect("12-459")
        player.say("next-piece")
        player.expect("12-100")
        player.finish()


def test_the_console_shows_any_script_and_keeps_its_code_page(wine, bystander, tmp_path):
    (tmp_path / "a.ais").write_text("title = Ночь é Ωμέγα\n")
    for arguments, shown in ("presets a.ais", "title = Ночь é Ωμέγα"), ("render Ночь.ais -o a.mid", "read Ночь.ais"):
        screen = wine.call(bystander, "screen", f"{windows_path(PROGRAM)} {arguments}", cwd=tmp_path)
        assert shown in screen.stdout.decode()


def test_single_keys_and_the_prompt_steer_it_in_a_console(wine, tmp_path):
    """Wine's console does not draw escape sequences, so the keys are judged by the take."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", 40, 120, 0, 0))
    shown = bytearray()

    def listen():
        while True:
            try:
                shown.extend(os.read(ours, 65536))
            except OSError:
                return

    player = subprocess.Popen(["setsid", "-c", "-w", "wine", PROGRAM, "play", *SILENT, "--record", "a"],
                              env=wine.env, cwd=tmp_path, stdin=theirs, stdout=theirs, stderr=theirs)
    os.close(theirs)
    threading.Thread(target=listen, daemon=True).start()
    wait_for(lambda: b"playing" in shown)
    for keys in "]", "\033[A", "\033[C", ":tempo 77é\x7f\r", "q":
        os.write(ours, keys.encode())
        time.sleep(0.4)
    assert player.wait(30) == 0
    assert changes_in(tmp_path / "a.take")[2:6] == ["threshold += 2", "threshold += 2", "tempo += 2", "tempo 77"]


@pytest.mark.parametrize("event", ["ctrl-c", "close"])
def test_a_recording_is_whole_after_ctrl_c_or_closing_the_console(wine, bystander, tmp_path, event):
    command = f"{windows_path(PROGRAM)} play --audio-out none --gate 800 --record a"
    with wine.start(bystander, "console", event, command, cwd=tmp_path) as console:
        wait_for(lambda: any(tmp_path.iterdir()))
        time.sleep(2)
        console.say("")
        console.finish()
    assert len(notes_in(tmp_path / "a.mid")) >= 4 and np.abs(samples(tmp_path / "a.wav")[-50:]).max() < 1e-3


def test_ctrl_c_ends_a_render_and_keeps_the_old_file(wine, bystander, tmp_path):
    (tmp_path / "a.wav").write_bytes(b"old")
    command = f"{windows_path(PROGRAM)} render demo --duration 60:00 -o a.wav"
    with wine.start(bystander, "console", "ctrl-c", command, cwd=tmp_path) as console:
        wait_for(lambda: any(path.stat().st_size > 100000 for path in tmp_path.iterdir()))
        console.say("")
        console.finish()
    assert console.lines[-1].split() == ["status", "c000013a"]
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]
