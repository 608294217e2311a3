"""State that a released plugin saved plays the notes that it played, also once it is saved again."""

import pytest

from pins.digests import RELEASED, pin_of_state, pins_in
from plugin.hosts import PATHS, Host

PINS = pins_in("state-pins.txt")


def test_every_format_is_pinned():
    assert {name.split(".")[1] for name in PINS} == set(PATHS)


@pytest.mark.parametrize("name", PINS)
def test_saved_state(name):
    kind, state = name.split(".")[1], (RELEASED / name).read_bytes()
    with Host(kind) as host:
        assert pin_of_state(host, state) == PINS[name]
    with Host(kind) as host, Host(kind) as reopened:
        host.restore(state)
        host.run(64)
        assert pin_of_state(reopened, host.save()) == PINS[name]
