"""The Windows build plays the pinned notes, and writes what the Linux build writes."""

import io
import subprocess

import numpy as np
import pytest
from PIL import Image

import support
from campaign import generator
from pins.digests import RELEASED, pin_of_preset, pin_of_render, pins_in, stored_presets
from presets.test_pieces import PINS, digest
from support import AISWALK, run, run_json
from support.sound import probe, samples, samples_by_ffmpeg
from windows.wine import PROGRAM

PIECES = [piece["name"] for piece in run_json("presets")]


@pytest.fixture
def on_windows(wine, tmp_path, monkeypatch):
    """Makes support.run start the Windows program."""
    script = tmp_path / "aiswalk"
    script.write_text(f'#!/bin/sh\nexec wine "{PROGRAM}" "$@"\n')
    script.chmod(0o755)
    monkeypatch.setattr(support, "AISWALK", script)
    for name, value in wine.env.items():
        monkeypatch.setenv(name, value)
    assert "%APPDATA%" in run("help", "play").stdout


def test_the_bundled_pieces_have_their_pinned_notes(on_windows, tmp_path):
    assert {arguments: digest(tmp_path, arguments) for arguments in PINS} == PINS


def test_released_presets_have_their_pinned_notes(on_windows, tmp_path):
    played = {name: pin_of_preset(tmp_path, text) for name, text in stored_presets().items()}
    assert played == pins_in("preset-pins.txt")


def test_released_takes_have_their_pinned_notes(on_windows, tmp_path):
    pins = pins_in("take-pins.txt")
    assert {name: pin_of_render(tmp_path, RELEASED / name) for name in pins} == pins


def render_on_both(wine, folder, names, *arguments, text=""):
    """Gives each file of Linux with its fellow of Windows."""
    outputs = [word for name in names for word in ("-o", name)]
    for system in "linux", "windows":
        (folder / system).mkdir()
    run("render", *arguments, *outputs, cwd=folder / "linux", input=text)
    wine.run("render", *arguments, *outputs, cwd=folder / "windows", input=text.encode())
    return [(folder / "linux" / name, folder / "windows" / name) for name in names]


@pytest.mark.parametrize("piece", PIECES)
def test_midi_and_scores_are_the_same_bytes(wine, tmp_path, piece):
    for linux, windows in render_on_both(wine, tmp_path, ["a.mid", "a.musicxml"], piece):
        assert windows.read_bytes() == linux.read_bytes()


@pytest.mark.parametrize("seed", range(40))
def test_so_are_those_of_random_pieces(wine, tmp_path, seed):
    text = generator.generate(seed).text
    for linux, windows in render_on_both(wine, tmp_path, ["a.mid", "a.musicxml"], "-", text=text):
        assert windows.read_bytes() == linux.read_bytes()


@pytest.mark.parametrize("piece", PIECES)
def test_the_sound_is_the_same_to_120_db_below_full_scale(wine, tmp_path, piece):
    (linux, windows), = render_on_both(wine, tmp_path, ["a.wav"], piece, "--to", "0:08")
    assert np.abs(samples(linux)).max() > 0.01
    assert np.abs(samples(windows) - samples(linux)).max() < 1e-6


@pytest.mark.parametrize("name, codec, error", [
    ("a.aiff", "pcm_s24be", 1e-5), ("a.flac", "flac", 1e-5), ("a.ogg", "vorbis", 0.1), ("a.mp3", "mp3", 0.1)])
def test_each_format_holds_the_sound(wine, tmp_path, name, codec, error):
    wine.run("render", "berg", "--to", "0:05", "-o", "a.wav", "-o", name, cwd=tmp_path)
    plain, coded = samples(tmp_path / "a.wav"), samples_by_ffmpeg(tmp_path / name)
    assert probe(tmp_path / name)["codec_name"] == codec and abs(len(coded) - len(plain)) < 2400
    n = min(len(plain), len(coded))
    assert np.linalg.norm(coded[:n] - plain[:n]) < error * np.linalg.norm(plain)


@pytest.mark.parametrize("command", [
    "presets", "row berg", "row berg --format json", "catalog", "catalog --format csv", "neighbors nono",
    "network", "network --space all --threshold 16 --format json", "path berg nono", "walk carter --format csv",
    "help parameters", "--version"])
def test_a_command_prints_the_same_bytes(wine, command):
    printed = subprocess.check_output([AISWALK, *command.split()])
    assert printed and wine.run(*command.split()).stdout == printed


def test_the_map_is_drawn_as_png_svg_and_pdf(wine, tmp_path):
    for name in "a.png", "a.svg", "a.pdf":
        wine.run("map", "-o", name, cwd=tmp_path)
    run("map", "-o", tmp_path / "linux.png")
    linux = Image.open(tmp_path / "linux.png").convert("L")
    drawn = [tmp_path / "a.png", io.BytesIO(subprocess.check_output(["rsvg-convert", tmp_path / "a.svg"])),
             io.BytesIO(subprocess.check_output(["pdftoppm", "-png", "-singlefile", tmp_path / "a.pdf"]))]
    for picture in drawn:
        small = [np.ravel(each.convert("L").resize((100, 100))) for each in (linux, Image.open(picture))]
        assert np.corrcoef(small)[0, 1] > 0.95
