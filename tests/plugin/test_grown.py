"""The plugins of grown/, whose lists are longer. pins/test_automation.py tries their lanes and sweeps."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

from pins.automation import values_in
from pins.digests import RELEASED, pin_of_state, pins_in
from plugin.hosts import GROWN, PATHS, Host
from support import SOURCE, run_json

each_format = pytest.mark.parametrize("kind", PATHS)


def added_position(listing, n_swept):
    """Where the choice that was added to a list lies on its later port."""
    return len(re.findall("^AIS_", (SOURCE / "src" / listing).read_text(), re.M)) - n_swept + 1


COUNTING = added_position("walk/strategies.def", 10)
OCTAVES = added_position("synth/instruments.def", 9)


def after(host, key, moves):
    for name, position in moves.items():
        host[name] = position
    host.run(64)
    return values_in(host.preset()).get(key)


@pytest.mark.parametrize("name, pin", pins_in("state-pins.txt").items())
def test_released_state_plays_its_notes(name, pin):
    with Host(name.split(".")[1], bundles=GROWN) as host:
        assert pin_of_state(host, (RELEASED / name).read_bytes()) == pin


def test_the_lv2_ports_keep_their_places_and_ranges():
    ttl = GROWN / "aiswalk.lv2/aiswalk.ttl"
    ports = re.findall(r'lv2:index (\d+) ;\s+lv2:name "[^"]+" ;\s+lv2:symbol "(\w+)" ;.*?'
                       r'lv2:minimum (\S+) ;\s+lv2:maximum (\S+) ;', ttl.read_text().split("lv2_events_out")[1], re.S)
    released = (Path(__file__).parent / "ports.txt").read_text().splitlines()
    assert [" ".join(port) for port in ports][:len(released)] == released
    assert {"voice8_send", "damping", "strategy_more", "voice1_instrument_more"} <= {port[1] for port in ports}
    done = subprocess.run(["lv2_validate", *ttl.parent.glob("*.ttl")], capture_output=True, text=True)
    assert done.returncode == 0 and "Found 0 errors" in done.stdout + done.stderr


@each_format
def test_added_ports_work(kind):
    with Host(kind, bundles=GROWN) as host:
        assert after(host, "damping", {"Damping": 7}) == "7"
        assert after(host, "voice8.send", {"Voice 8 Reverb send": 9}) == "9"
        assert after(host, "voice3.instrument", {"Voice 3 Instrument (more)": OCTAVES}) == "octaves"


@each_format
def test_a_later_port_overrides_the_first_until_it_is_at_none(kind):
    with Host(kind, bundles=GROWN) as host:
        assert after(host, "strategy", {"Strategy": 4}) == "hub"
        assert after(host, "strategy", {"Strategy (more)": COUNTING}) == "counting"
        assert after(host, "strategy", {"Strategy (more)": 0}) == "hub"
        assert after(host, "strategy", {"Strategy (more)": COUNTING, "Strategy": 1}) == "counting"
        assert after(host, "strategy", {"Strategy": 2}) == "counting"
        assert after(host, "strategy", {"Strategy (more)": 32}) == "random"


@each_format
@pytest.mark.parametrize("way", ["port", "text"])
def test_a_later_choice_is_saved_and_restored(kind, way):
    with Host(kind, bundles=GROWN) as host, Host(kind, bundles=GROWN) as other:
        if way == "text":
            host.load("strategy = counting")
        moves = {"Strategy": 4, "Strategy (more)": COUNTING} if way == "port" else {}
        assert after(host, "strategy", moves) == "counting"
        other.restore(host.save())
        assert after(other, "strategy", {}) == "counting"


@each_format
def test_released_state_replaces_a_later_choice(kind):
    name = f"state0.{kind}"
    with Host(kind, bundles=GROWN) as host:
        after(host, "strategy", {"Strategy (more)": COUNTING})
        host.restore((RELEASED / name).read_bytes())
        assert after(host, "strategy", {}) != "counting"


def test_turning_reaches_a_later_choice_and_wraps():
    with Host("clap", "strategy = chain\nchain = berg\n[midi]\nnote C2 = strategy", bundles=GROWN) as host:
        for _ in range(COUNTING):
            host.run(64, (0, 0x90, 36, 127))
        assert after(host, "strategy", {}) == "counting" and host["Strategy (more)"] == COUNTING
        host.run(64, (0, 0x90, 36, 127))
        assert after(host, "strategy", {}) in (None, "community") and host["Strategy (more)"] == 0


def test_a_controller_reaches_a_later_choice_that_its_range_names():
    piece = "strategy = hub\npickup = off\n[midi]\ncc 20 = strategy hub to counting"
    with Host("clap", piece, bundles=GROWN) as host:
        host.run(64, (0, 0xB0, 20, 127))
        assert after(host, "strategy", {}) == "counting"


def test_an_added_piece_plays_the_added_strategy_and_instrument():
    with Host("lv2", bundles=GROWN) as host:
        host.restore(b"urn:aiswalk:instrument#preset%03d" % (len(run_json("presets")) + 8))
        host.play(0.4, keeps_sound=True)
        assert values_in(host.preset())["title"] == "Added 8"
        peak_hz = np.abs(np.fft.rfft(host.sound)).argmax() * host.rate / len(host.sound)
        assert peak_hz == pytest.approx(4 * 440 * 2 ** ((host.onsets[0].key - 69) / 12), rel=0.01)
        rows = []
        for _ in range(3):
            host.play(6)
            rows.append(round(host["Row"]))
    names = [row["name"] for row in run_json("catalog", "--space", "all")]
    primes = {row["name"] for row in run_json("catalog", "--space", "prime")}
    assert rows == [place for place, name in enumerate(names) if name in primes][:3]
