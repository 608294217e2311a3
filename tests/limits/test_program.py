"""Each limit of docs/limits.md that a command meets: it takes the most, and refuses one more."""

import itertools
import struct
from pathlib import Path

import pytest

from soundfont.fonts import tone_font
from support import SOURCE, run
from support.live import SILENT

KB, MB = 1024, 1024 * 1024
BEAT = 2882880
ROW = "0 1 3 2 7 10 8 4 11 5 9 6"
PAGE = (SOURCE / "docs/limits.md").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def file(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def padded(text, size):
    """With comments up to a size in bytes."""
    n_lines, n_left = divmod(size - len(text), KB)
    return text + ("#" * (KB - 1) + "\n") * n_lines + "#" * n_left


def spread(first, last, size):
    """Two words, with spaces between them up to a size in bytes."""
    return first + last.rjust(size - len(first))


def preset(text):
    return ["presets", file("a.ais", text)]


def chain(text):
    return ["presets", "--chain", file("rows.txt", text)]


def take(text):
    return ["render", file("a.take", "aiswalk take 1\n" + text), "-o", "a.mid"]


def play(*words):
    return ["play", *words, *SILENT, "--stopped"]


def sections(lines):
    return "".join(f"[section]\nlength = 1 bar\n{line}\n" for line in lines)


def different_patterns(count):
    patterns = (f"{1 + n // 60} {1 + n % 60} 1" for n in range(count))
    lines = [f"voice{1 + n % 8}.pattern = {pattern}" for n, pattern in enumerate(patterns)]
    return preset(sections("\n".join(lines[n:n + 8]) for n in range(0, count, 8)))


def items_in_all(count):
    sizes = [8000, 8000, 8000, count - 24000]
    return preset(sections("chain = " + f"12-{n} " * size for n, size in enumerate(sizes)))


def mappings(count):
    return "[midi]\n" + "".join(f"cc {n % 100} channel {1 + n // 100} = gate\n" for n in range(count))


def with_soundfont(rate):
    Path("a.sf2").write_bytes(tone_font({1: 0}))
    return ["render", "--duration", 0.1, "--tail", "cut", "--program", 1, "--soundfont", "a.sf2", "--rate", rate, "-o", "a.wav"]


def repeated(flag, values):
    return itertools.chain.from_iterable((flag, value) for value in values)


# The most, its words on the page, its words in the message, and a command with that many.
LIMITS = {
    "voices": (8, "8", "8", lambda n: preset(f"[voice {n}]\ngate = 50")),
    "threshold": (64, "64", "64", lambda n: ["walk", "--rows", 2, "--threshold", n]),
    "atlas threshold": (360, "360", "360", lambda n: ["neighbors", "12-657", "--threshold", n]),
    "preset": (4 * MB, "4 MB", "4 MB", lambda n: preset(padded("gate = 50\n", n))),
    "sections": (128, "128", "128 sections", lambda n: preset(sections([""] * n))),
    "scenes": (16, "16", "16", lambda n: preset(f"[scene {n}]\ngate = 50")),
    "mappings": (256, "256", "256 mappings", lambda n: preset(mappings(n))),
    "chain": (8192, "8192 rows", "8192 rows", lambda n: chain("12-657\n" * n)),
    "subset": (8192, "8192 rows", "8192 rows", lambda n: preset("only = " + "12-657 " * n)),
    "loop": (64, "`loop-rows` | 64 rows", "64 rows", lambda n: preset("loop-rows = " + "12-657 " * n)),
    "filters": (16, "16 filters", "16 filters", lambda n: preset("only = " + " and ".join(["link"] * n))),
    "filter text": (2047, "2047 bytes", "2047 bytes", lambda n: ["presets", "--only", spread("link", "and link", n)]),
    "pattern": (64, "64 items", "64 items", lambda n: preset("pattern = " + "1 " * n)),
    "accents": (64, "64 items", "64 items", lambda n: preset("accents = " + "80 " * n)),
    "pattern steps": (64, "64 steps", "64 steps", lambda n: preset(f"pattern = 1 {n}")),
    "points": (16, "16 points", "16 points", lambda n: preset("gate = " + "50 to " * (n - 1) + "60 over 1 bar")),
    "curve text": (KB, "1 kB", "1024 bytes", lambda n: preset("gate = " + spread("50 to", "60 over 1 bar", n))),
    "bars": (100000, "100,000 bars", "100000", lambda n: preset(f"gate = 60 over {n} bars")),
    "beats": (100000, "100,000 bars", "100000", lambda n: preset(f"[section]\nlength = {n} beats")),
    "rows": (100000, "100,000 bars", "100000", lambda n: preset(f"gate = 60 over {n} rows")),
    "longest time": (48 * 3600, "48 hours", "48 hours", lambda n: preset(f"gate = 60 over {n} s")),
    "shortest time": (-100, "0.1 s", "0.1 s", lambda n: preset(f"gate = 60 over {-n / 1000} s")),
    "lists": (511, "511 different", "511 different", different_patterns),
    "items": (24576, "24,576 items", "24576 items", items_in_all),
    "title": (511, "511 bytes", "511 bytes", lambda n: preset("title = " + "a" * n)),
    "composer": (511, "511 bytes", "511 bytes", lambda n: preset("composer = " + "a" * n)),
    "about": (511, "511 bytes", "511 bytes", lambda n: preset("about = " + "a" * n)),
    "voice name": (127, "127 bytes", "127 bytes", lambda n: preset("voice1.name = " + "a" * n)),
    "section name": (127, "127 bytes", "127 bytes", lambda n: preset(f"[section {'a' * n}]\nlength = 1 bar")),
    "typed row": (KB, "1 kB", "1024 bytes", lambda n: ["row", spread("0", ROW[2:], n)]),
    "list of rows (slow)": (16 * MB, "16 MB", "16 MB", lambda n: chain(padded("12-657\n", n))),
    "table lines": (65536, "65,536 lines", "65536 lines", lambda n: chain("name,remark\n12-657,x\n" + "# x\n" * (n - 2))),
    "table cells": (256, "256 cells", "256 cells", lambda n: chain("name" + ",remark" * (n - 1) + "\n12-657" + ",yes" * (n - 1))),
    "JSON depth": (16, "16 deep", "16 deep", lambda n: chain("[" * n + '"berg", "nono"' + "]" * n)),
    "outputs": (16, "16 files", "16 files", lambda n: ["render", "--rows", 1, *repeated("-o", (f"{i}.mid" for i in range(n)))]),
    "seeds (slow)": (1000, "1000", "1000 seeds", lambda n: ["render", "--rows", 1, "--tempo", 400, "--seeds", f"1-{n}"]),
    "highest rate": (192000, "192 kHz", "192000", lambda n: ["render", "--duration", 0.1, "--tail", "cut", "--rate", n, "-o", "a.wav"]),
    "lowest rate": (-8000, "8 to", "8000", lambda n: ["render", "--duration", 0.1, "--tail", "cut", "--rate", -n, "-o", "a.wav"]),
    "SoundFont rate": (96000, "96 kHz", "96000", with_soundfont),
    "render hours (slow)": (48 * 60, "48 hours", "48 hours", lambda n: ["render", "--tempo", 20, "--step", "1/1", "--rows", 0, "-o", "a.mid", file(
        "a.ais", f"[section]\nlength = {20 * n} beats")]),
    "score beats": (100000, "100,000 beats", "100000 beats", lambda n: ["render", "--tempo", 400, "--step", "4/1", "-o", "a.musicxml", file(
        "a.ais", f"[section]\nlength = 16 beats\n[section]\nlength = {n - 16} beats")]),
    "take bytes (slow)": (128 * MB, "128 MB", "128 MB", lambda n: take(padded(f"0 play\n{BEAT} finish\n", n - 15))),
    "take changes (slow)": (1999999, "fewer than 2,000,000 changes", "2000000 changes", lambda n: take("0 play\n" + "0 gate 5\n" * (n - 2) + f"{BEAT} finish\n")),
    "take presets (slow)": (1000, "1000 presets", "1000 presets", lambda n: take("| gate = 50\n0 load\n" * n + f"0 play\n{BEAT} finish\n")),
    "take beats": (1200000, "1,200,000 beats", "1200000 beats", lambda n: play(take(f"0 play\n{n * BEAT} finish\n")[1])[:-1]),
    "set": (128, "128 pieces", "128 pieces", lambda n: play(file("a.set", "demo\n" * n))),
    "set list": (64 * KB, "64 kB", "64 kB", lambda n: play(file("a.set", padded("demo\n", n)))),
    "MIDI inputs": (8, "8, and", "8 times", lambda n: play(*repeated("--midi-in", ["none"] * n))),
    "map steps": (10000, "10,000 steps", "10000 steps", lambda n: ["map", "--rows", n, "--strategy", "chain", "--chain", "12-657", "-o", "a.svg"]),
    "catalog patterns": (32, "32", "32 patterns", lambda n: ["catalog", *repeated("--opening", ["0 1"] * n)]),
    "cliques listed": (100000, "100,000", "100000", lambda n: ["network", "--cliques", "--limit", n]),
}


@pytest.mark.parametrize("name", LIMITS)
def test_the_most_is_taken_and_one_more_is_refused(name):
    most, on_page, in_message, command = LIMITS[name]
    assert on_page in PAGE
    run(*command(most), input="quit\n")
    assert in_message in run(*command(most + 1), input="quit\n", status=2).stderr


RIG_LIMITS = {
    "size": (64 * KB, "64 kB", lambda n: padded("quantize = bar\n", n)),
    "MIDI inputs": (8, "8 times", lambda n: "midi-in = none\n" * n),
    "value": (255, "255 bytes", lambda n: "audio-out = " + "a" * n),
    "mappings": (256, "256 mappings", mappings),
}


@pytest.mark.parametrize("name", RIG_LIMITS)
def test_a_rig_past_a_limit_is_set_aside(name, config_folder):
    most, words, text = RIG_LIMITS[name]
    (config_folder / "aiswalk").mkdir()
    for count in most, most + 1:
        (config_folder / "aiswalk/rig.ini").write_text(text(count))
        said = run(*play(), input="quit\n").stderr
        assert (words in said) == (config_folder / "aiswalk/rig-damaged.ini").exists() == (count > most)


def test_a_command_past_its_limit_is_refused_and_the_music_goes_on():
    for size, words in (512 * KB, None), (512 * KB + 1, "512 kB"):
        said = run(*play("--no-rig"), input=spread("gate", "50", size) + "\nquit\n").stderr
        assert words in said if words else said == ""


def test_twenty_warnings_are_shown_and_the_rest_counted():
    for count in 20, 21:
        lines = run(*preset("".join(f"gate = {50 + n}\n" for n in range(count + 1)))).stderr.splitlines()
        assert len(lines) == count and ("and 1 more" in lines[-1]) == (count > 20)


def test_cliques_are_searched_up_to_the_threshold_that_the_refusal_names():
    def cliques(threshold, status):
        return run("network", "--cliques", "--min-size", 192, "--threshold", threshold, status=status)

    def most_links(threshold):
        return max(int(line.split(",")[0]) for line in run("network", "--degrees", "--threshold", threshold, "--format", "csv").stdout.splitlines()[1:])

    threshold = int(cliques(360, 2).stderr.split()[-1])
    assert most_links(threshold) <= 192 < most_links(threshold + 2)
    cliques(threshold, 0)
    cliques(threshold + 2, 2)


def test_the_size_of_a_soundfont():
    """These files are hollow, so the one within the limit is refused for what it holds."""
    for size in 2048 * MB, 2048 * MB + 1:
        with open("a.sf2", "wb") as font:
            font.write(b"RIFF" + struct.pack("<I", size - 8) + b"sfbk")
            font.truncate(size)
        said = run("render", "--soundfont", "a.sf2", "-o", "a.wav", status=2).stderr
        assert ("up to 2 GB" in said) == (size > 2048 * MB)
