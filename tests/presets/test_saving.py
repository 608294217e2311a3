"""Writing a preset loses nothing: not the file that was there, nor the comments of its source."""

import os
from pathlib import Path

import pytest

from support import SOURCE, run, run_json

MINE = "# For Anna\r\nTempo = 92,5   # not faster\r\n\r\n[voice 2]  ; the viola\r\nlag = 2\r\n"


def test_what_was_there_is_kept_and_no_backup_is_replaced(tmp_path: Path) -> None:
    for text in "first", "second":
        (tmp_path / "mine.ais").write_text(text)
        said = run("presets", "canon", "-o", "mine.ais", cwd=tmp_path).stderr
    assert "mine-backup-2.ais" in said
    assert run("presets", "canon", "-o", "mine.ais", cwd=tmp_path).stderr == ""
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "mine.ais": (SOURCE / "presets/canon.ais").read_text(),
        "mine-backup.ais": "first", "mine-backup-2.ais": "second"}


def test_a_take_behind_a_link_is_kept_as_a_take(tmp_path: Path) -> None:
    take = "aiswalk take 1\n| rows = 1\n0 load\n0 play\n"
    (tmp_path / "a.take").write_text(take)
    (tmp_path / "link.ais").symlink_to("a.take")
    assert "a-backup.take" in run("presets", "canon", "-o", "link.ais", cwd=tmp_path).stderr
    assert (tmp_path / "a-backup.take").read_text() == take


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_every_output_keeps_the_comments_and_line_ends(encoding: str, tmp_path: Path) -> None:
    (tmp_path / "mine.ais").write_bytes(MINE.encode(encoding))
    run("presets", "mine.ais", "--tempo", 90, "-o", "a.ais", "-o", "b.ais", cwd=tmp_path)
    expected = MINE.replace("92,5 ", "90   ").encode(encoding.replace("16", "8"))
    assert (tmp_path / "a.ais").read_bytes() == (tmp_path / "b.ais").read_bytes() == expected


def test_one_flag_changes_one_line_of_each_bundled_piece(tmp_path: Path) -> None:
    for piece in run_json("presets"):
        path = tmp_path / f"{piece['name']}.ais"
        assert run("presets", piece["name"], "--tempo", 33, "-o", path).stderr == ""
        before = (SOURCE / "presets" / path.name).read_text().splitlines()
        changed = [line for line in path.read_text().splitlines() if line not in before]
        assert len(changed) == 1 and changed[0].startswith("tempo = 33")


def test_the_source_is_never_an_output(tmp_path: Path) -> None:
    (tmp_path / "mine.ais").write_text(MINE)
    run("presets", "mine.ais", "-o", "mine.ais", "-o", "b.ais", cwd=tmp_path, status=2)
    assert os.listdir(tmp_path) == ["mine.ais"]


def test_a_state_marked_as_intended_opens_but_a_flag_is_still_checked() -> None:
    text = "strategy = chain  # intended\nstart = 12-5\nrows = 2\n"
    assert run("walk", "-", input=text).stderr == ""
    assert "no rows" in run("walk", "-", "--strategy", "chain", input=text, status=2).stderr


def test_map_draws_every_output(tmp_path: Path) -> None:
    run("map", "-o", "a.svg", "-o", "a.txt", cwd=tmp_path, status=2)
    assert os.listdir(tmp_path) == []
    run("map", "-o", "a.svg", "-o", "a.pdf", cwd=tmp_path)
    assert b"<svg" in (tmp_path / "a.svg").read_bytes()
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
