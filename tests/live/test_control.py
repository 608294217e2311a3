"""Standard input, OSC, the watched preset, and keeping the take."""

import resource
import signal
import socket
import struct
import subprocess
import time

import pytest

from support import run, run_json
from support.live import SILENT, Player, Process, free_port, wait_for
from support.midi import notes_in
from support.sound import samples

FAST = (*SILENT, "--step", "1/64", "--reverb", 0)


def changes(take):
    return [line.split(" ", 1)[1] for line in take.read_text().splitlines() if line[0].isdigit()]


def test_the_end_of_input_does_not_end_the_piece():
    done = run("play", *FAST, "--rows", 4, "--format", "json", input="bogus 1\r\ndwell 8")
    assert "bogus" in done.stderr
    assert done.stdout == run("walk", "--rows", 4, "--format", "json").stdout


def test_a_take_renders_to_the_notes_that_were_played(tmp_path):
    with Player("euclid", *SILENT, "--record", "r.wav", cwd=tmp_path) as player:
        for command in ("strategy swap", "tempo 150 @beat", "go-to berg", "apply M", "tap", "tap",
                        "voice2.pattern 1 2 r1", "reseed", "stop", "play", "rewind", "save", "quit"):
            time.sleep(0.27)
            player.say(command)
        player.finish()
    run("render", "r.take", "--rate", 96000, "-o", "again.mid", "-o", "again.flac", "-o",
        "again.musicxml", cwd=tmp_path)
    notes = notes_in(tmp_path / "r.mid")
    assert len(notes) > 20 and notes == notes_in(tmp_path / "again.mid")
    assert abs(samples(tmp_path / "r.wav")).max() > 0.05
    assert "strategy = swap" in run("presets", tmp_path / "aiswalk-saved.ais").stdout
    assert "is a take" in run("walk", tmp_path / "r.take", status=2).stderr

    kept = (tmp_path / "r.take").read_bytes()
    assert "r-2.take" in run("play", *FAST, "--rows", 1, "--record", "r", cwd=tmp_path).stderr
    assert (tmp_path / "r.take").read_bytes() == kept


def test_after_kill_9_all_but_the_last_second_is_there(tmp_path):
    with Player(*FAST, "--record", "r", cwd=tmp_path) as player:
        player.say("threshold 30")
        wait_for(lambda: len(player.rows()) >= 9)
    played = 8 * 0.375
    assert sorted(path.name for path in tmp_path.iterdir()) == ["r.take", "r.wav"]
    assert len(samples(tmp_path / "r.wav")) / 48000 > played - 1
    assert "threshold 30" in changes(tmp_path / "r.take")
    with open(tmp_path / "r.take", "a") as take:
        take.write("999999999 thresho")
    run("render", "r.take", "-o", "r.mid", cwd=tmp_path)
    assert notes_in(tmp_path / "r.mid")[-1].start / 2 > played - 1


def test_a_full_disk_stops_the_recording_and_not_the_music(tmp_path):
    def fill_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (200000, 200000))
    done = run("play", *FAST, "--rows", 6, "--record", "r", cwd=tmp_path, preexec_fn=fill_disk, status=1)
    assert "the recording has stopped" in done.stderr and "r.wav" in done.stderr
    assert len(done.stdout.splitlines()) == 1 + 6
    assert len(samples(tmp_path / "r.wav")) > 20000 and notes_in(tmp_path / "r.mid")


def test_saving_a_watched_preset_applies_it_and_a_mistake_is_shown(tmp_path):
    preset = tmp_path / "a.ais"
    preset.write_text("threshold = 20")
    with Player(preset, *FAST, "--watch", "--record", "r", cwd=tmp_path) as player:
        player.expect("12-657")
        preset.write_text("\ntreshold = 20")
        player.expect("a.ais:2:")
        (tmp_path / "new").write_text("chain = nono")
        (tmp_path / "new").rename(preset)
        player.expect("12-334S", 2)
        player.say("quit")
        player.finish()
    run("render", "r.take", "-o", "again.mid", cwd=tmp_path)
    assert notes_in(tmp_path / "r.mid") == notes_in(tmp_path / "again.mid")


def oscsend(port, *words):
    subprocess.run(["oscsend", "127.0.0.1", str(port), *map(str, words)], check=True)


def message(*words):
    return subprocess.run(["oscsend", "-", *map(str, words)], capture_output=True, check=True).stdout


def bundle(*parts, delay=None):
    tag = 1 if delay is None else int((time.time() + 2208988800 + delay) * 2 ** 32)
    return b"#bundle\0" + struct.pack(">Q", tag) + b"".join(
        struct.pack(">I", len(part)) + part for part in parts)


@pytest.fixture
def osc(tmp_path):
    port = free_port()
    with Player(*FAST, "--osc", port, "--record", "r", cwd=tmp_path) as player, socket.socket(
            type=socket.SOCK_DGRAM) as sender:
        player.expect("12-657")
        sender.connect(("127.0.0.1", port))
        yield player, port, sender


def test_osc_sets_anything_alone_or_in_bundles(osc, tmp_path):
    player, port, sender = osc
    for words in ("threshold f 30.4", "strategy s swap", "strategy i 2", "voice2/step s 1/12",
                  "step f 0.125", "hold T", "next-row f 1", "next-row f 0", "panic",
                  "go-to iiiiiiiiiiii 0 1 11 2 10 3 9 4 8 5 7 6", "tempo ds 90.5 @beat"):
        oscsend(port, *f"/aiswalk/{words}".split())
    sender.send(bundle(message("/aiswalk/finish"), delay=1.2))
    time.sleep(0.6)
    sender.send(bundle(message("/aiswalk/dwell", "i", 3), bundle(message("/aiswalk/gate", "i", 50))))
    player.finish()
    assert changes(tmp_path / "r.take")[2:15] == [
        "threshold 30", "strategy swap", "strategy random", "voice2.step 1/8t", "step 1/8", "hold on",
        "next-row", "panic", "go-to 12-334S", "tempo 90.5", "dwell 3", "gate 50", "finish"]


def test_osc_is_on_loopback_only_names_no_file_and_survives_rubbish(osc, tmp_path):
    player, port, sender = osc
    assert f" 0100007F:{port:04X} " in open("/proc/net/udp").read()
    assert "in use" in run("play", *SILENT, "--osc", port, status=1).stderr
    (tmp_path / "rows.txt").write_text("nono")
    oscsend(port, "/aiswalk/chain", "s", tmp_path / "rows.txt")
    player.expect("OSC: /aiswalk/chain")
    oscsend(port, "/aiswalk/save", "s", tmp_path / "chosen.ais")
    deep = message("/aiswalk/stop")
    for _ in range(9):
        deep = bundle(deep)
    for packet in b"", b"/", b"#bundle\0" * 3, deep, message("/aiswalk/stop") + bytes(40000):
        sender.send(packet)
    oscsend(port, "/aiswalk/finish")
    player.finish()
    assert set(changes(tmp_path / "r.take")) == {"load", "play", "finish"}
    assert not (tmp_path / "chosen.ais").exists()


def test_a_flood_of_osc_is_cut_off_and_the_music_goes_on(osc):
    player, _, sender = osc
    packet = bundle(*[message("/aiswalk/row")] * 1000)
    for _ in range(30):
        sender.send(packet)
        time.sleep(0.01)
    player.expect("5000 messages")
    n_rows = len(player.rows())
    wait_for(lambda: len(player.rows()) > n_rows)


def test_rows_and_notes_go_out_as_osc():
    port, walk = free_port(), run_json("walk", "--rows", 2)
    with Process("oscdump", "-L", port) as dump:
        wait_for(lambda: f":{port:04X} " in open("/proc/net/udp").read())
        run("play", *FAST, "--rows", 2, "--osc-out", port)
        dump.expect("/aiswalk/note", 48)
    lines = [line.split()[1:] for line in dump.lines]
    assert [line[2:] for line in lines if line[0] == "/aiswalk/row"] == [
        [f'"{s["name"]}"', f'"{s["link"]}"', *map(str, (s["d2"], s["community"], *s["row"]))] for s in walk]
    assert [line[2:] for line in lines if line[0] == "/aiswalk/note"] == [
        ["1", str(60 + pitch), velocity, "1"] for s in walk for pitch in s["row"] for velocity in ("90", "0")]


def test_quit_may_have_a_comment_and_a_byte_order_mark():
    assert run("play", *SILENT, input="\ufeffquit  # Done.\r\n", timeout=20).stderr == ""


def test_an_empty_take_is_refused(tmp_path):
    (tmp_path / "a.take").touch()
    assert "a.take is empty" in run("render", "a.take", "-o", "a.mid", cwd=tmp_path, status=2).stderr
