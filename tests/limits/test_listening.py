"""The limits that a player meets while it listens to OSC."""

from live.test_control import bundle, message
from live.test_osc import perform


def test_a_bundle_waits_up_to_a_minute(tmp_path):
    soon, late = message("/aiswalk/gate", "i", 33), message("/aiswalk/dwell", "i", 3)
    assert perform(tmp_path, bundle(soon, delay=60), bundle(late, delay=70)) == (["dwell 3"], [])


def test_512_dated_commands_wait(tmp_path):
    waiting, last = message("/aiswalk/gate", "i", 33), message("/aiswalk/dwell", "i", 3)
    assert perform(tmp_path, bundle(*[waiting] * 512, last, delay=60)) == (["dwell 3"], [])


def test_four_warnings_are_shown_in_a_second(tmp_path):
    _, said = perform(tmp_path, bundle(*[message("/aiswalk/threshold", "f", 0)] * 5))
    assert len(said) == 4
