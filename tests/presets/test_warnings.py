"""Nothing in a preset or on a command line is ignored in silence."""

import socket
from pathlib import Path

import pytest

from support import run
from support.live import AISWALK, Process, wait_for

SECTION = "[section]\nlength = 1 bar\n"


@pytest.mark.parametrize("text, words", [
    ("tempo = 90\n\nTempo = 80", ["line 3:", "line 1", "remove"]),
    ("voice2.gate = 50\n[voice 2]\ngate = 60", ["line 3:", "line 1", "voice2.gate"]),
    ("voice2.gate = 50\ngate = 60", ["line 2:", "line 1", "above"]),
    (SECTION + "length = 2 bars", ["line 3:", "line 2", "length"]),
    ("[voice 2]\ngate = 50\n[voice 2]\npan = 3", ["line 3:", "line 1", "another number"]),
    ("[scene 1]\nseed = 5\n[scene 1]\ntempo = 90", ["line 3:", "line 1", "another number"]),
    ("low = C5\nhigh = C3", ["line 2:", "C5", "C3", "raise high"]),
    ("high = C5\n" + SECTION + "low = C6", ["line 4:", "raise high"]),
    ("[voice 2]\nlag = 1/4", ["line 2:", "0.25 beats", "1 beat"]),
    ("strategy = swap\nchain = 12-0\n 12-1", ["line 2:", "strategy = chain"]),
    ("chain = 12-0\n" + SECTION + "strategy = swap", ["line 1:", "strategy = chain"]),
    ("pattern = 1 2\n[voice 1]\nrhythm = euclid", ["line 1:", "rhythm = pattern"]),
    ("[scene 1]\naccents = f p\ndynamics = keep", ["line 2:", "dynamics = accents"]),
    ("[midi]\ncc 1 = tempo\ncc 2 = voice1.lag", ["line 3:", "voice 1 leads", "another voice"]),
    ("[midi]\ncc 2 = voice1.lag-rows 0 to 4", ["line 2:", "voice 1 leads", "another voice"]),
    ("[midi]\nnote C2 = voice1.active", ["line 2:", "voice 1 leads", "mute"]),
])
def test_a_warning_names_the_line_and_the_remedy(text: str, words: list[str]) -> None:
    [said] = run("walk", "-", "--rows", 1, input=text).stderr.splitlines()
    assert all(word in said for word in words), said


@pytest.mark.parametrize("text", [
    "gate = 50\n[voice 2]\ngate = 60\n" + (SECTION + "gate = 70\n") * 2,
    "[voice 2]\nlag = 1/4 beat\n[voice 3]\nlag = 1/4 note\n[voice 4]\nlag = 0.5",
    "strategy = swap\nchain = 12-0\n" + SECTION * 2 + "strategy = chain",
    "strategy = swap\nchain = 12-0\n[scene 1]\nstrategy = chain",
    "strategy = swap\nchain = 12-0\n[midi]\ncc 1 = strategy",
    "strategy = swap\nchain = 12-0  # intended",
    "[midi]\ncc 1 = lag\ncc 2 = voice2.lag\ncc 3 = voice1.mute\ncc 4 = voice1.lag  # intended",
    "chain =",
])
def test_what_is_meant_draws_no_warning(text: str) -> None:
    assert run("walk", "-", "--rows", 1, input=text).stderr == ""


def test_warnings_come_in_order_and_are_bounded() -> None:
    said = run("presets", "-", input="high = C1\n" + "seed = 1\n" * 30).stderr.splitlines()
    assert len(said) == 21 and "line 1:" in said[0] and "line 21:" in said[19]
    assert "10 more" in said[20]


@pytest.mark.parametrize("flags, words", [
    ("walk --chain 12-0 --strategy swap", "--strategy chain"),
    ("walk --tempo 80 --tempo 90", "--tempo"),
    ("walk --voice2.lag 1/4", "0.25 beats"),
    ("walk --format csv --format json", "'json' replaces 'csv'"),
    ("network --space all --space prime", "'prime' replaces 'all'"),
])
def test_a_flag_that_has_no_effect_is_named(flags: str, words: str) -> None:
    [said] = run(*flags.split()).stderr.splitlines()
    assert words in said


@pytest.mark.parametrize("rows, duration", [(2, 600), (500, 10)])
def test_rows_and_duration_both_hold(rows: int, duration: int) -> None:
    expected = run("walk", "-", input=f"rows = {rows}\nduration = {duration}").stdout
    assert run("walk", "--rows", rows, "--duration", duration).stdout == expected
    assert run("walk", "--duration", duration, "--rows", rows).stdout == expected


@pytest.mark.parametrize("text", ["", " \n\n", "none", "# to do\n"])
def test_a_chain_with_no_rows_is_an_error(text: str, tmp_path: Path) -> None:
    (tmp_path / "rows").write_text(text)
    assert "standard input" in run("walk", "--chain", "-", input=text, status=2).stderr
    assert "rows" in run("walk", "--chain", "rows", cwd=tmp_path, status=2).stderr


@pytest.mark.parametrize("name", ["gone.tsv", "gone.md"])
def test_a_missing_list_is_taken_for_a_file(name: str) -> None:
    assert "No such file" in run("walk", "--chain", name, status=2).stderr


def test_watch_passes_over_a_blank_file_and_shows_every_warning(tmp_path: Path) -> None:
    path = tmp_path / "a.ais"
    path.write_text("tempo = 90\n")
    with Process(AISWALK, "play", path, "--watch", "--audio-out", "none") as player:
        wait_for(lambda: player.lines)
        path.write_text(" \n")
        wait_for(lambda: "is empty" in "".join(player.messages))
        assert "applied" not in "".join(player.messages)
        path.write_text("seed = 1\nseed = 2\nhigh = C1\n")
        wait_for(lambda: all(f"line {n}:" in "".join(player.messages) for n in (2, 3)))


def test_a_list_sent_over_osc_with_no_effect_is_named() -> None:
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        address = probe.getsockname()
    with (Process(AISWALK, "play", "--osc", address[1], "--audio-out", "none") as player,
          socket.socket(type=socket.SOCK_DGRAM) as sender):
        wait_for(lambda: player.lines)
        sender.sendto(b"/aiswalk/accents\0\0\0\0,s\0\0f p\0", address)
        wait_for(lambda: "dynamics = accents" in "".join(player.messages))
