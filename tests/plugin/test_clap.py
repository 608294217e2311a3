"""The mends of src/plugin/mends/clap.cmake that no other format shares."""

import ctypes as c

import pytest

from plugin.hosts import ECHO, Host

PIECE = "step = 1/16\ngate = 250\n"
FOREIGN_SPACE = 7


def jump_within(host, frame, beat):
    host.call("jump_within", frame, c.c_double(beat))


def test_a_reset_ends_the_notes_and_the_sound():
    with Host("clap", PIECE) as host:
        host.play(1.1)
        assert host.held
        host.call("reset")
        host.move(is_playing=False)
        host.run(4096)
        host.run(4096, keeps_sound=True)
        assert not host.held and not any(host.sound)
        host.onsets.clear()
        host.move(is_playing=True)
        host.play(1)
        assert len(host.onsets) == 4


@pytest.mark.parametrize("space, is_obeyed", [(0, True), (FOREIGN_SPACE, False)])
def test_only_events_of_the_core_space_are_obeyed(space, is_obeyed):
    with Host("clap", PIECE) as host:
        host.call("use_space", space)
        host["Threshold"] = 30
        host.call("flush")
        host["Seed"] = 77
        jump_within(host, 10, 4)
        host.run(64, (0, 0x90, 67, 100))
        found = [line in host.preset() for line in ("threshold = 30", "seed = 77", "transpose = 7")]
        assert [*found, any(onset.frame == 10 for onset in host.onsets)] == [is_obeyed] * 4


def test_a_lane_of_an_unknown_parameter_changes_nothing(capfd):
    with Host("clap", PIECE) as host:
        before = host.save()
        host.automate(1 << 30, 1)
        host.run(64)
        assert host.save() == before
    assert capfd.readouterr().err == ""


def test_changes_while_suspended_are_saved_and_played():
    with Host("clap") as host:
        with host.suspended():
            host["Threshold"], host["Bypass"] = 30, 1
            host.call("flush")
            assert "threshold = 30" in host.preset()
        host.play(2)
        assert "threshold = 30" in host.preset() and not host.onsets


def test_state_that_is_empty_or_cut_short_is_refused():
    with Host("clap", PIECE) as host:
        state = host.save()
        assert [host.restore_in_steps(part, 512) for part in (b"", state[:60], state)] == [False, False, True]
        assert host.save() == state


def test_a_loop_that_wraps_inside_a_block_plays_as_if_the_block_ended_there(capfd):
    with Host("clap", PIECE) as within, Host("clap", PIECE) as between:
        for host in within, between:
            host.play(1.9)
        jump_within(within, 2400, 0)
        jump_within(within, 3000, 8)
        within.run(8192, keeps_sound=True)
        for n_frames, beat in (2400, 0), (600, 8), (5192, 0):
            between.run(n_frames, keeps_sound=True)
            between.move(beat=beat)
        assert [onset.frame for onset in within.onsets[-2:]] == [48000, 48600]
        assert [onset._replace(beat=0) for onset in within.onsets] == [
            onset._replace(beat=0) for onset in between.onsets]
        assert within.sound == between.sound and within.held == between.held
    assert capfd.readouterr() == ("", "")


def test_midi_keeps_its_frames_around_transport_events():
    messages = [(frame, 0xB0, 1, frame) for frame in (0, 9, 10, 11, 62, 63)]
    with Host("clap", bundles=ECHO) as host:
        for frame in 0, 10, 63:
            jump_within(host, frame, frame)
        host.run(64, *messages)
        assert host.others == messages
