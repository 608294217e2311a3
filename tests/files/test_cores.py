"""Stems and seeds are rendered on several threads, and nothing shows it but the time."""

import os
import signal
import subprocess

import pytest

from support import AISWALK, run
from support.live import wait_for


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def render(folder, *arguments, **options):
    folder.mkdir()
    done = run("render", *arguments, cwd=folder, **options)
    return files_in(folder), done.stdout, done.stderr


def on_one_core():
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])


@pytest.mark.parametrize("arguments, count", [
    ("canon --to 0:04 --stems -o a.wav -o a.flac -o a.mid", 9),
    ("quartet --bars 2-3 --tail wrap --bits 16 --stems -o a.wav", 5),
    ("--rows 2 --strategy random --seeds 1-7 -o %d.wav -o %d.mid -o %d.musicxml", 21)])
def test_the_bytes_are_those_of_one_core(tmp_path, arguments, count):
    many = render(tmp_path / "many", *arguments.split())
    assert len(many[0]) == count and many == render(tmp_path / "one", *arguments.split(), preexec_fn=on_one_core)


def test_each_seed_is_as_if_it_were_rendered_alone(tmp_path):
    flags = "--rows", 2, "--strategy", "random"
    together = render(tmp_path / "together", *flags, "--seeds", "1-5", "-o", "%d.wav")[0]
    for seed in range(1, 6):
        assert render(tmp_path / str(seed), *flags, "--seed", seed, "-o", "a.wav")[0]["a.wav"] == together[f"{seed}.wav"]


def test_a_stem_that_dies_away_early_is_as_long_as_the_mix(tmp_path):
    piece = "rows = 1\nreverb = 0\n[voice 1]\ninstrument = sine\n[voice 2]\ninstrument = bell\n"
    files = render(tmp_path / "a", "-", "--stems", "-o", "a.wav", input=piece)[0]
    alone = render(tmp_path / "b", "--rows", 1, "--reverb", 0, "--instrument", "sine", "-o", "a.wav")[0]
    assert len(files["a.wav"]) == len(files["a-voice1.wav"]) == len(files["a-voice2.wav"]) > len(alone["a.wav"])


def test_the_first_seed_that_fails_is_the_last(tmp_path):
    (tmp_path / "3.wav").mkdir()
    said = run("render", "--rows", 4, "--seeds", "1-9", "-o", "%d.wav", cwd=tmp_path, status=1).stderr
    assert "the seeds before 3 are done" in said and sorted(files_in(tmp_path)) == ["1.wav", "2.wav"]


@pytest.mark.parametrize("arguments", ["--stems -o a.wav", "--seeds 1-9 -o %d.wav"])
def test_ctrl_c_stops_every_thread_and_leaves_nothing(tmp_path, arguments):
    with subprocess.Popen([AISWALK, "render", "--duration", "7200", *arguments.split()], cwd=tmp_path) as process:
        wait_for(lambda: any(path.stat().st_size > 0 for path in tmp_path.iterdir()))
        process.send_signal(signal.SIGINT)
    assert process.returncode == -signal.SIGINT and not list(tmp_path.iterdir())
