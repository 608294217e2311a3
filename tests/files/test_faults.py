"""Whatever goes wrong, the message is clear, an old file is whole, and no part of a new one stays."""

import json
import os
import resource
import signal
import subprocess
import time
from xml.etree import ElementTree

import pytest

from support import AISWALK, BUILD, run

OUTPUTS = ["a.wav", "a.flac", "a.ogg", "a.opus", "a.mp3", "a.aiff", "a.mid", "a.musicxml"]


@pytest.fixture
def folder(tmp_path):
    """Holds old files, which must be just as they were afterwards."""
    for name in OUTPUTS:
        (tmp_path / name).write_text("tempo = 90\n")
    yield tmp_path
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == dict.fromkeys(
        OUTPUTS, b"tempo = 90\n")


def limit(kind, size):
    def apply():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(kind, (size, size))
    return apply


@pytest.mark.parametrize("name", OUTPUTS)
def test_a_disk_that_fills(name, folder):
    done = run("render", "canon", "-o", name, "-o", "new.mid", cwd=folder, status=1,
               preexec_fn=limit(resource.RLIMIT_FSIZE, 2000))
    assert "cannot write" in done.stderr


def test_a_libsndfile_without_mp3(folder):
    done = run("render", "-o", "a.wav", "-o", "a.mp3", cwd=folder, status=2,
               env={"LD_PRELOAD": BUILD / "tests/files/libno_mp3.so"})
    assert "cannot write MP3" in done.stderr and ".ogg" in done.stderr


def test_a_full_device_and_a_closed_pipe():
    with open("/dev/full", "w") as full:
        done = subprocess.run([AISWALK, "walk"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 1 and "standard output" in done.stderr
    with subprocess.Popen([AISWALK, "walk", "--rows", "10000000"], stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(20), process.stderr.read()) == (0, b"")


def test_a_read_only_folder(folder):
    folder.chmod(0o555)
    without_privilege = ["setpriv", "--bounding-set=-dac_override"] * (os.geteuid() == 0)
    done = subprocess.run([*without_privilege, AISWALK, "render", "-o", "a.wav"], cwd=folder,
                          capture_output=True, text=True)
    folder.chmod(0o755)
    assert done.returncode == 1 and "a.wav: Permission denied" in done.stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_render(number, folder):
    with subprocess.Popen([AISWALK, "render", "demo", "--duration", "3600", "-o", "a.flac", "-o",
                           "a.mid"], cwd=folder, stderr=subprocess.PIPE, text=True) as process:
        while not list(folder.glob(".*")):
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(number)
        assert process.wait(20) == -number and "nothing was written" in process.stderr.read()


@pytest.mark.parametrize("arguments, status, words", [
    ("a.mid -o ./a.mid", 2, "read from"), ("-o a.wav -o ./a.wav", 2, "twice"),
    ("-o a.wav -o b.txt", 2, ".musicxml"), ("-o a.wav -o a.opus --rate 44100", 2, "48000"),
    ("-o a.flac --bits 32", 2, "16 or 24"), ("-o a.wav --rate 7", 2, "8000"),
    ("-o a.wav -o none/b.wav", 1, "folder"), ("", 2, "-o piece.wav"),
    ("-o a.mid --stems", 2, "sound file"), ("-o a.wav --rows 10000000", 2, "48 hours"),
    ("-o a.musicxml --rows 50000 --step 1/64", 2, "500000 notes"),
    ("-o a.mid --duration 999999", 2, "duration"), ("/dev/zero -o a.mid", 2, "4 MB"),
    ("--chain /dev/zero -o a.mid", 2, "16 MB")])
def test_refusals_under_caps_on_memory_and_time(arguments, status, words, folder):
    done = run("render", *arguments.split(), cwd=folder, status=status, timeout=30,
               preexec_fn=limit(resource.RLIMIT_AS, 300 << 20))
    assert words in done.stderr


@pytest.mark.parametrize("arguments", [
    "render canon --rows 1 --rate 8000 -o a.wav -o a.mid -o a.musicxml", "presets demo --seed 2 -o a.ais",
    "render --chain berg,nono --rows 2 -o a.mid", "network --threshold 0 -o a.gexf", "row berg"])
def test_each_allocation_failing_in_turn(arguments, tmp_path):
    def attempt(number):
        for path in tmp_path.iterdir():
            path.unlink()
        done = subprocess.run([AISWALK, *arguments.split()], cwd=tmp_path, capture_output=True, env={
            "LD_PRELOAD": BUILD / "tests/files/libfailing_malloc.so", "FAIL_AT": str(number)})
        return done, {path.name: path.read_bytes() for path in tmp_path.iterdir()}

    clean, whole = attempt(0)
    count = int(clean.stderr.split()[-1])
    assert clean.returncode == 0 and count > 2
    for number in range(1, count + 1):
        done, files = attempt(number)
        if done.returncode == 0:
            assert (files, done.stdout) == (whole, clean.stdout), number
        else:
            assert (done.returncode, files) == (1, {}) and done.stderr, (number, done.stderr)


def test_titles_and_names_stay_text(tmp_path):
    title = '=1+1 <b a="1">&amp; ]]> %s \\n,'
    preset = f"title = {title}\nrows = 1\n[voice 1]\nname = {title}\n[section <a>&]\nlength = 1 bar"
    run("render", "-", "-o", tmp_path / "a.musicxml", input=preset)
    score = ElementTree.parse(tmp_path / "a.musicxml")
    assert [score.find(f".//{tag}").text for tag in ("work-title", "part-name", "rehearsal")] == [
        title, title, "<a>&"]
    assert json.loads(run("presets", "-", "--format", "json", input=preset).stdout)[0]["title"] == title
    assert run("presets", "-", "--format", "csv", input=preset).stdout.split("\n")[1].startswith("\"'=")
    assert "\033" not in run("walk", "--strategy", "\033[2J", status=2).stderr


def test_long_text_is_whole_in_json():
    """It is escaped in parts, and no character or escape may be cut between two."""
    for shift in range(4):
        about = "x" * shift + "\U0001d11e'\\" * 30 + "."
        done = run("presets", "-", "--format", "json", input=f"about = {about}\n")
        assert json.loads(done.stdout)[0]["about"] == about
