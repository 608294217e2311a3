"""Curves that are sent to a piece as it plays, as its take records them."""

from live.test_control import changes, osc, oscsend

__all__ = ["osc"]


def test_over_osc_as_one_string_or_as_arguments(osc, tmp_path):
    player, port, _ = osc
    for words in [("threshold", "s", "20 to 40 every 2 bars"), ("threshold", "is", 48, "over 8 bars"),
                  ("gate", "isisfs", 30, "to", 90, "over", 2.5, "s"), ("voice2/step", "fsfs", 0.25, "to", 0.0625, "by degree"),
                  ("scene", "isis", 2, "over", 4, "bars"), ("finish",)]:
        oscsend(port, f"/aiswalk/{words[0]}", *words[1:])
    player.finish()
    assert changes(tmp_path / "r.take")[2:7] == [
        "threshold 20 to 40 every 2 bars", "threshold 48 over 8 bars", "gate 30 to 90 over 2.5 s",
        "voice2.step 1/4 to 1/16 by degree", "scene 2 over 4 bars"]


def test_typed_at_the_terminal(osc, tmp_path):
    player, _, _ = osc
    for command in "velocity p to f by place", "threshold 48 over 8 bars", "finish":
        player.say(command)
    player.finish()
    assert changes(tmp_path / "r.take")[2:4] == ["velocity 49 to 96 by place", "threshold 48 over 8 bars"]
