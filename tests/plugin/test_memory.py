"""The memory of timed changes, through each format's ports and state."""

import re

import pytest

from plugin.hosts import PATHS, Host

PIECE = "threshold = 12\nstep = 1/16\n[voice 2]\nstep = 1/12\nfollow = own\n"
each_format = pytest.mark.parametrize("kind", PATHS)


def play(host, first, end, size=512):
    """The notes between two beats of a song whose threshold steps up, and whose velocity rises."""
    host.move(beat=first, is_playing=True)
    host.onsets.clear()
    while host.block.beat < end:
        beat = host.block.beat
        host["Threshold"] = 12 if beat < 15 else 48
        host["Voice 1 Velocity"] = round(30 + 2 * beat)
        host["Next row"] = 20.1 <= beat < 21
        host.run(size)
    return [(round(note.beat, 2), *note[2:]) for note in host.onsets if note.beat < end - 0.01]


@each_format
def test_a_reopened_song_gives_from_midway_what_was_heard(kind):
    with Host(kind, PIECE) as host:
        heard = [note for note in play(host, 0, 48) if note[0] >= 32]
        assert play(host, 32, 48, 333) == heard
        host.move(is_playing=False)
        host.run(512)
        state = host.save()
    with Host(kind) as host:
        host.restore(state)
        assert play(host, 32, 48, 2048) == heard
    with Host(kind) as host:
        host.restore(state.replace(b"aiswalk memory 1", b"aiswalk mangled!"))
        assert play(host, 32, 48) != heard, "the piece opens, but remembers nothing"


@each_format
def test_state_that_has_no_memory_clears_it(kind):
    with Host(kind, PIECE) as host:
        play(host, 0, 24)
        assert b"next-row" in host.save()
        host.load(PIECE)
        assert b"next-row" not in host.save()


@pytest.mark.parametrize("kind", ["lv2", "vst3"])
def test_choosing_a_preset_leaves_the_synthesizer_off_and_the_mappings(kind):
    with Host(kind, "synth = off\nmidi-thru = on\n[midi]\ncc 40 = dwell\n") as host:
        host.run(64)
        if kind == "lv2":
            host.restore(b"urn:aiswalk:instrument#preset003")
        else:
            host.automate(host.id_of("Current Program"), 2 / 11)
        host.run(64)
        host.run(64)
        preset = host.preset()
    assert re.search("^title = .", preset, re.M)
    assert all(line in preset for line in ("synth = off", "midi-thru = on", "cc 40 = dwell"))


@each_format
def test_bend_pressure_and_free_controllers_pass_through_when_asked(kind):
    messages = [(1, 0xE0, 5, 90), (2, 0xD0, 70, 0), (3, 0xB0, 2, 33)]
    with Host(kind, "midi-thru = on\n") as host:
        host.run(64, *messages, (4, 0xB0, 1, 40))
        assert [message[1:3] for message in host.others] == [message[1:3] for message in messages]
    with Host(kind, PIECE) as host:
        host.run(64, *messages)
        assert not host.others
