"""Pieces with a shape, in the three formats."""

import pytest

from plugin.hosts import Host
from plugin.test_hosts import ODD, assert_plays, each_format
from support.midi import rendered

PIECE = """threshold = 8 to 48
cadence = 1/1
velocity = p to f to p by place
notes = 1-3 7 12
[voice 2]
form = complement
notes = all
step = 1/4 to 1/16 by degree
[voice 3]
notes = 4-6 8-11
shift = 0 to 11 by community
velocity = 30 to 110 every 3 s
[section]
length = 12 bars
transpose = 0 to 5
[section]
length = 6 rows
voice2.velocity = to 20
"""
REPEATING = "threshold = 8 to 40 every 2 bars"


@pytest.fixture(scope="module")
def piece(tmp_path_factory):
    return rendered(tmp_path_factory.mktemp("piece"), PIECE)


@each_format
def test_it_plays_the_rendered_notes_from_saved_state_and_after_jumps_and_loops(kind, piece):
    with Host(kind, PIECE) as first, Host(kind) as host:
        first.play(5)
        host.restore(first.save())
        host.play(120, ODD)
        assert_plays(host, piece, 0, 120)
        for start, beats in [(40, 15.9), (7.6, 4.3), (7.6, 4.3), (7.6, 4.3), (70, 40), (0, 3.9)]:
            host.move(beat=start)
            host.play(beats)
            assert_plays(host, piece, start, start + beats)


@each_format
def test_only_a_port_that_moves_ends_a_curve(kind):
    with Host(kind, REPEATING) as host:
        host.play(1)
        shown = host["Threshold"]
        for _ in range(3):
            host["Threshold"] = shown
            host.play(1)
        assert REPEATING in host.preset()
        host["Threshold"] = 30
        host.play(1)
        assert "threshold = 30\n" in host.preset()


@each_format
@pytest.mark.parametrize("curve", [REPEATING, "threshold = 8 to 40 over 4 bars"])
def test_a_repeated_value_leaves_a_curve_that_a_scene_began(kind, curve):
    with Host(kind, f"[scene 1]\n{curve}\n[midi]\nnote 20 = scene 1") as host:
        host["Threshold"] = 30
        host.play(1)
        host.run(64, (0, 0x90, 20, 127))
        for _ in range(3):
            host.play(1)
            host["Threshold"] = 30
        host.play(1)
        assert (curve if curve == REPEATING else "threshold = 40\n") in host.preset().split("[scene")[0]


@each_format
def test_expression_follows_a_curve_and_is_sent_again_at_each_start(kind):
    with Host(kind, "step = 4/1\nexpression = 11\nvelocity = 40 to 60 over 4 beats") as host:
        host.play(8)
        assert host.controllers == [(11, value) for value in range(40, 61)]
        host.move(is_playing=False)
        host.run(512)
        host.controllers.clear()
        host.move(is_playing=True)
        host.play(1)
        assert host.controllers == [(11, 60)]


@each_format
def test_a_subset_and_a_player_come_back_from_saved_state(kind, tmp_path):
    text = "only = link\nstart = random\nplayer = viola\ntexture = trichords\nrows = 8"
    with Host(kind, text) as first, Host(kind) as host:
        host.restore(first.save())
        host.play(15.9)
        assert_plays(host, rendered(tmp_path, text), 0, 15.9)
