"""Set lists as other programs save them."""

import pytest

from support.live import SILENT, Player


@pytest.mark.parametrize("name, text", [
    ("a.csv", "demo,,\r\n,,\r\nlate nuit é,,\r\n,,\r\n"),
    ("a.set", "demo\n\n------\n* * *\nlate nuit é\n"),
    ("a.m3u", "#EXTM3U\ndemo\n#EXTINF:60,Late\n{address}\n")], ids=["spreadsheet", "rules", "playlist"])
def test_a_list_has_its_two_pieces(name, text, tmp_path):
    piece = tmp_path / "late nuit é.ais"
    piece.write_text("title = Late")
    (tmp_path / name).write_text(text.format(address=piece.as_uri()), encoding="utf-8")
    with Player(tmp_path / name, *SILENT, "--stopped") as player:
        player.say("next-piece")
        player.expect("piece 2 of 2: Late")
