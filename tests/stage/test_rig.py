"""The rig: what is kept between performances, and what is not."""

import configparser
from pathlib import Path

import pytest

from support import run
from support.live import SILENT, Player, free_port, wait_for

PLAIN = "title = Plain\nstep = 1/16\n"


@pytest.fixture
def rig(config_folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (config_folder / "aiswalk").mkdir()
    return config_folder / "aiswalk/rig.ini"


def perform(*arguments, say=""):
    """Returns the messages, and the preset that the engine began with."""
    done = run("play", *arguments, "--record", "r", input=f"{say}\nquit\n")
    return done.stderr, max(Path().glob("r*.take"),
                            key=lambda path: path.stat().st_mtime_ns).read_text()


def test_what_is_changed_while_playing_is_there_the_next_time(rig):
    rig.parent.rmdir()
    perform(*SILENT, say="quantize bar\nsend-clock on\nthreshold 30")
    parser = configparser.ConfigParser()
    parser.read_string("[rig]\n" + rig.read_text())
    assert dict(parser["rig"]) == {"quantize": "bar", "send-clock": "on"}
    assert "quantize = bar" in perform("berg", *SILENT)[1]


def test_it_is_saved_before_a_crash(rig):
    with Player(*SILENT) as player:
        player.say("quantize row")
        wait_for(lambda: rig.exists() and "quantize = row" in rig.read_text())


def test_it_says_when_the_rig_leaves_the_piece_waiting(rig):
    rig.write_text("keyboard = step\n")
    assert "the rig has keyboard = step" in perform(*SILENT)[0]
    assert "the rig has" not in perform(*SILENT, "--keyboard", "transpose")[0]


def test_playing_alone_writes_nothing(rig):
    perform(*SILENT, "--quantize", "bar", "--latency", 30, say="threshold 30")
    assert list(rig.parent.iterdir()) == []


def test_flags_override_it_and_are_not_saved(rig):
    rig.write_text("quantize = row\naudio-out = moog\n")
    said, take = perform(*SILENT, "--quantize", "beat", "--latency", 30, say="pickup off")
    assert "quantize = beat" in take and "moog" not in said and "replaces" not in said
    assert rig.read_text() == "quantize = row\naudio-out = moog\npickup = off\n"


def test_no_rig_neither_reads_nor_writes_it(rig):
    rig.write_text("quantize = row\nnonsense\n")
    said, take = perform(*SILENT, "--no-rig", say="pickup off")
    assert "quantize" not in take and "damaged" not in said
    assert rig.read_text() == "quantize = row\nnonsense\n"


def test_a_piece_keeps_its_own_keys_and_they_stay_out_of_the_rig(rig, tmp_path):
    text = "quantize = row\n\n[midi]\ncc 20 = gate\ncc 21 = dwell\n"
    rig.write_text(text)
    (tmp_path / "a.ais").write_text("quantize = beat\n[midi]\ncc 20 = level\ncc 22 = tempo\n")
    take = perform("a.ais", *SILENT, say="pickup off")[1]
    assert all(line in take for line in ("quantize = beat", "cc 20 = level", "cc 21 = dwell"))
    assert "cc 20 = gate" not in take
    assert rig.read_text() == text.replace("row\n", "row\npickup = off\n")


def test_saving_keeps_comments_and_what_was_edited_meanwhile(rig):
    rig.write_text("# Mine\nquantize = row  # tight\n[midi]\ncc 20 = gate\ncc 21 = dwell # knob\n")
    with Player(*SILENT) as player:
        player.expect("name")
        rig.write_text("latency = 15\n" + rig.read_text())
        player.say("quantize beat", "forget gate", "quit")
        player.finish()
    assert rig.read_text() == "latency = 15\n# Mine\nquantize = beat  # tight\n[midi]\ncc 21 = dwell # knob\n"


def test_a_saved_piece_does_not_take_the_rig_with_it(rig, tmp_path):
    rig.write_text("quantize = row\ncc 20 = gate\n")
    perform(*SILENT, say="dwell 7 @now\nsave")
    saved = (tmp_path / "aiswalk-saved.ais").read_text()
    assert "dwell = 7" in saved and "quantize" not in saved and "cc 20" not in saved


def test_a_watched_piece_neither_undoes_the_rig_nor_enters_it(rig, tmp_path):
    text = "quantize = row\ncc 20 = gate\n"
    rig.write_text(text)
    piece = tmp_path / "a.ais"
    piece.write_text(PLAIN)
    with Player(piece, *SILENT, "--watch") as player:
        player.expect("name")
        for count, more in enumerate(["dwell = 3", "pickup = off\n[midi]\ncc 20 = dwell", ""], 1):
            piece.write_text(PLAIN + more)
            player.expect("applied", count)
        player.say("quit")
        player.finish()
    assert rig.read_text() == text


def test_its_options_are_used(rig):
    port = free_port()
    rig.write_text(f"audio-out = none\nosc = {port}\n")
    with Player() as player:
        player.expect("name")
        assert str(port) in run("play", "--osc", port, status=1).stderr
        assert f"without the rig's osc = {port}" in run("play", input="quit\n").stderr


def test_absent_devices_do_not_stop_the_start_and_stay_in_the_rig(rig):
    text = "audio-out = moog\nmidi-out = buchla\nmidi-in = arp\nmidi-in = ems\nlatency = 30\n"
    rig.write_text(text)
    said = perform(say="pickup off")[0]
    assert all(f"without the rig's {line}" in said for line in text.splitlines()[:4])
    assert "latency = 30" not in said
    assert rig.read_text() == text + "pickup = off\n"
    assert "theremin" in run("play", "--audio-out", "theremin", status=2).stderr


def test_a_latency_that_will_not_do_is_left_out(rig):
    rig.write_text("audio-out = none\nlatency = soon\n")
    assert "1 to 1000" in perform()[0]


@pytest.mark.parametrize("damage, cause", [
    (b"quantize = row\nquantise it\n", "line 2"), (b"quantize = row\nlatancy = 3\n", "try latency"),
    (b"quantize = row\ntempo = 90\n", "no key 'tempo'"), (b"quantize = row\nwindow = big", "1280 x 800"),
    (b"quantize = row\ncc 900 = gate", "line 2"), (b"\0\1\2\xff" * 99, "rig.ini"),
    (b"# long\n" * 10000, "64")], ids=range(7))
def test_a_damaged_file_is_reported_and_set_aside(damage, cause, rig):
    for name in "rig-damaged.ini", "rig-damaged-2.ini":
        rig.write_bytes(damage)
        said, take = perform(*SILENT)
        assert name in said and cause in said
        assert (rig.parent / name).read_bytes() == damage
        assert ("quantize = row" in take) == damage.startswith(b"quantize")
    assert "damaged" not in perform(*SILENT)[0]


def test_a_linked_file_stays_linked(rig, tmp_path):
    (tmp_path / "mine.ini").write_text("pickup = off\nnonsense\n")
    rig.symlink_to(tmp_path / "mine.ini")
    perform(*SILENT, say="quantize bar")
    assert rig.is_symlink() and rig.read_text() == "pickup = off\nquantize = bar\n"
    assert (tmp_path / "rig-damaged.ini").read_text() == "pickup = off\nnonsense\n"


def test_a_rig_that_cannot_be_saved_is_reported(rig):
    rig.parent.rmdir()
    rig.parent.write_text("in the way")
    assert "the rig was not saved" in perform(*SILENT, say="quantize bar")[0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_it_is_read_as_editors_save_it(encoding, rig):
    rig.write_bytes("[Rig]\r\nQuantize : Row ; tight\r\nAudio_Out = “none”\r\n".encode(encoding))
    said, take = perform()
    assert "rig" not in said and "quantize = row" in take


def test_a_render_does_not_depend_on_it(rig, tmp_path):
    run("render", "demo", "--rows", 4, "-o", "a.mid")
    rig.write_text("keyboard = step\nsync = midi\nnonsense\n")
    run("render", "demo", "--rows", 4, "-o", "b.mid")
    assert (tmp_path / "a.mid").read_bytes() == (tmp_path / "b.mid").read_bytes()
    assert list(rig.parent.iterdir()) == [rig]


def test_each_thing_that_is_missing_is_told(rig):
    rig.write_text("audio-out = none\nsoundfont = gone.sf2\nmidi-out = moog\n")
    messages = perform()[0]
    assert "without the rig's soundfont" in messages and "without the rig's midi-out" in messages
