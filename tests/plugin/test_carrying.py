"""What the mended VST3 and CLAP carry between a host and a plugin, shown with the plugin of echo/."""

import random

import pytest

from plugin.hosts import ECHO, Host

pytestmark = pytest.mark.parametrize("kind", ["vst3", "clap"])


def echoed(host, messages):
    host.run(512, *messages)
    return [(message.frame, *message.bytes[:3]) for message in host.block.out[:host.block.n_out]]


@pytest.mark.parametrize("make", [
    lambda value: (0xB0 | value % 16, 127 - value, value), lambda value: (0xA0 | value % 16, 60, value),
    lambda value: (0xD0 | value % 16, value, 0)], ids=["controller", "poly pressure", "channel pressure"])
def test_every_value_comes_back(kind, make):
    messages = [(value, *make(value)) for value in range(128)]
    with Host(kind, bundles=ECHO) as host:
        host.run(100)
        host.run(512, *messages)
        assert host.others == [(100 + frame, *data) for frame, *data in messages]


def test_every_pitch_bend_comes_back(kind):
    with Host(kind, bundles=ECHO) as host:
        for high in range(128):
            messages = [(low, 0xE0 | high % 16, low, high) for low in range(128)]
            assert echoed(host, messages) == messages


def test_every_velocity_comes_back(kind):
    with Host(kind, bundles=ECHO) as host:
        messages = [(2 * velocity + is_off, 0x83 if is_off else 0x93, 60, velocity)
                    for velocity in range(1, 128) for is_off in (0, 1)]
        assert echoed(host, messages) == messages


def test_mixed_messages_keep_their_frames_and_order(kind, capfd):
    chance = random.Random(1)
    with Host(kind, bundles=ECHO) as host:
        for _ in range(50):
            messages = [(frame, chance.choice([0xA0, 0xB0, 0xE0]), chance.randrange(3), chance.randrange(128))
                        for frame in sorted(chance.choices(range(30), k=40))]
            heard = echoed(host, messages)
            assert [message[0] for message in heard] == [message[0] for message in messages]
            assert sorted(heard) == sorted(messages)
    assert capfd.readouterr().err == ""


def state_of(text):
    return b"__dpf_state_begin__\0text\0%b\0__dpf_state_end__\0\xfe" % text


@pytest.mark.parametrize("size", [0, 1 << 20, 4 << 20])
def test_a_long_value_is_restored_and_saved_whole(kind, size):
    text = random.Random(size).randbytes(size // 2).hex().encode()
    with Host(kind, bundles=ECHO) as host, Host(kind, bundles=ECHO) as other:
        host.restore(state_of(text))
        other.restore(state_of(b"before"))
        other.restore(host.save())
        assert state_of(text)[:-1] in other.save()


def test_a_value_is_whole_however_the_host_cuts_the_stream(kind):
    """Each read leaves bytes in DPF's buffer, and so does each load before it."""
    with Host(kind, bundles=ECHO) as host:
        for step in [*range(511, 0, -1)]:
            text = b"%d " % step * 200
            assert host.restore_in_steps(state_of(text), step)
            assert state_of(text)[:-1] in host.save()
