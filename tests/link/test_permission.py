"""The program that the other tests run has no Link in it, and says so."""

from support import AISWALK, run
from support.live import SILENT

SHORT = ("--rows", 1, "--tempo", 400, "--step", "1/32")


def test_the_program_holds_nothing_of_link():
    assert b"_asdp_v" not in AISWALK.read_bytes() and b"224.76.78.75" not in AISWALK.read_bytes()


def test_asking_for_it_is_an_error_that_says_how_to_get_it():
    message = run("play", *SILENT, *SHORT, "--sync", "link", status=2).stderr
    assert "without Ableton Link" in message and "AISWALK_LINK" in message


def test_a_preset_cannot_ask_for_it_and_plays_in_its_own_time(tmp_path):
    (preset := tmp_path / "theirs.ais").write_text("sync = link\n")
    assert "only if aiswalk is started with --sync link" in run("play", preset, *SILENT, *SHORT).stderr


def test_render_takes_no_notice_of_it(tmp_path):
    for sync in "link", "internal":
        run("render", *SHORT, "--sync", sync, "-o", tmp_path / f"{sync}.wav")
    assert (tmp_path / "link.wav").read_bytes() == (tmp_path / "internal.wav").read_bytes()
