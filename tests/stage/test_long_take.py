"""A take that is too long to be read in one part."""

import pytest

from support import run

HEAD = "aiswalk take 1\n| step = 1/16\n0 load\n0 play\n"
N_CHANGES = 3000


def take(comment):
    """Every change shifts the note after it, so a lost line would be heard."""
    lines = (f"{(n + 1) * 720720} transpose {n % 23 - 11}{comment}\n" for n in range(N_CHANGES))
    return HEAD + "".join(lines)


def render(folder, data):
    (folder / "a.take").write_bytes(data)
    run("render", folder / "a.take", "-o", folder / "a.mid")
    return (folder / "a.mid").read_bytes()


@pytest.mark.parametrize("encoding, line_end", [
    ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("cp1252", "\r"), ("utf-16", "\r\n"),
    ("utf-16-be", "\n"), ("utf-32", "\n"), ("utf-32-be", "\r\n")])
def test_it_plays_as_the_same_changes_do_without_comments(tmp_path, encoding, line_end):
    long = take(" # " + "café “x” " * 90).replace("\n", line_end).encode(encoding)
    assert len(long) > 2 * 2 ** 20
    assert render(tmp_path, long) == render(tmp_path, take("").encode())


def test_each_of_many_presets_is_its_own(tmp_path):
    times = [(n + 1) * 720720 for n in range(100)]
    merges = "".join(f"| step = 1/16\n| transpose = {n % 23 - 11}\n{time} merge\n" for n, time in enumerate(times))
    commands = "".join(f"{time} transpose {n % 23 - 11}\n" for n, time in enumerate(times))
    assert render(tmp_path, (HEAD + merges).encode()) == render(tmp_path, (HEAD + commands).encode())


@pytest.mark.parametrize("ending, message", [
    (b"1 transpose 1\n", f"a.take:{N_CHANGES + 5}: a change begins with its time"),
    (b"\0\n", "this is not text")])
def test_a_fault_in_a_later_part_is_told(tmp_path, ending, message):
    (tmp_path / "a.take").write_bytes(take(" #" + "x" * 800).encode() + ending)
    assert message in run("render", tmp_path / "a.take", "-o", tmp_path / "a.mid", status=2).stderr
    assert not (tmp_path / "a.mid").exists()
