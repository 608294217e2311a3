"""OSC for control surfaces: patterns, faders, buttons and feedback."""

import contextlib
import socket
import struct
import threading
import time

import pytest

from live.test_control import FAST, bundle, changes, message, oscsend
from support import run
from support.live import Player, Process, free_port, wait_for


@contextlib.contextmanager
def playing(folder, port, *flags):
    with Player(*FAST, "--osc", port, "--record", "r", *flags, cwd=folder) as player:
        player.expect("12-657")
        yield player


def finish(player, port, folder):
    """Returns what the take holds between its play and its finish."""
    oscsend(port, "/aiswalk/finish")
    player.finish()
    taken = changes(folder / "r.take")
    return taken[2:taken.index("finish")]


def complaints(player):
    return [line for line in player.messages if "OSC" in line]


def perform(folder, *messages):
    """Each message is a packet, or oscsend's words. Returns the take, and what was said of OSC."""
    port = free_port()
    with playing(folder, port) as player, socket.socket(type=socket.SOCK_DGRAM) as sender:
        for each in messages:
            sender.sendto(each if isinstance(each, bytes) else message(*each.split()), ("127.0.0.1", port))
        return finish(player, port, folder), complaints(player)


class Surface(socket.socket):
    """Keeps what it is sent, and sends back what `echo` makes of it, `delay` seconds later."""

    def __init__(self, port, echo=None, delay=0.0):
        super().__init__(type=socket.SOCK_DGRAM)
        self.bind(("127.0.0.1", 0))
        self.settimeout(0.005)
        self.port, self.heard, self.shown, self.is_open = self.getsockname()[1], [], {}, True
        self.thread = threading.Thread(target=self.listen, args=[port, echo, delay])
        self.thread.start()

    def __exit__(self, *_):
        self.is_open = False
        self.thread.join()
        self.close()

    def listen(self, port, echo, delay):
        waiting = []
        while self.is_open:
            while waiting and waiting[0][0] <= time.monotonic():
                self.sendto(waiting.pop(0)[1], ("127.0.0.1", port))
            with contextlib.suppress(socket.timeout):
                packet = self.recv(1024)
                address, kind, data = split(packet)
                value = data.rstrip(b"\0").decode() if kind == "s" else struct.unpack(f">{kind}", data)[0]
                self.heard.append((time.monotonic(), address, value))
                self.shown[address] = value
                if echo:
                    waiting.append((time.monotonic() + delay, echo(packet)))

    def expect(self, address, value):
        wait_for(lambda: self.shown.get(f"/aiswalk/{address}") == pytest.approx(value, abs=1e-4))

    def settle(self):
        wait_for(lambda: self.heard and time.monotonic() - self.heard[-1][0] > 0.7)

    def values(self, address):
        return [value for _, heard, value in self.heard if heard == f"/aiswalk/{address}"]


def split(packet):
    """The address, type and data of a message with one argument."""
    tags = packet.index(b",")
    return packet[:tags].rstrip(b"\0").decode(), chr(packet[tags + 1]), packet[tags + 4:]


def as_float(packet):
    _, kind, data = split(packet)
    return packet[:-8] + b",f\0\0" + struct.pack(">f", *struct.unpack(">i", data)) if kind == "i" else packet


def test_patterns_reach_what_they_match(tmp_path):
    assert perform(tmp_path, "/aiswalk/voice*/mute i 1", "/aiswalk/voice[2-3]/{attack,decay} f 20",
                   "/ais?alk/voice[!2-7]/pan i 5", "/aiswalk/*[12]/lag i 2", "/aiswalk/thresh* i 30",
                   "/aiswalk/fader/voice{1,4}/send f 0.5", "/aiswalk/{panic,next-row}") == ([
        *(f"voice{n}.mute on" for n in range(1, 9)), "voice2.attack 20", "voice3.attack 20", "voice2.decay 20",
        "voice3.decay 20", "voice1.pan 5", "voice8.pan 5", "voice2.lag 2", "threshold 30", "voice1.send 50",
        "voice4.send 50", "panic", "next-row"], [])


@pytest.mark.parametrize("words, complaint", [
    ("/aiswalk/apply-?", "named in full"), ("/aiswalk/* i 1", "at most 64"),
    ("/aiswalk/s*", "would flip"), ("/aiswalk/{dwell,gate,swing} i 10", "swing"),
    ("/aiswalk/*/threshold f 0.5", "nothing matches"), ("/aiswalk/voice[1/mute", "close each"),
    ("/aiswalk/" + "*?" * 59 + "x", "nothing matches"), ("/aiswalk/" + "*" * 120, "at most 128"),
    ("/aiswalk/*/chain s " + "x" * 1024, "nothing matches"), ("/aiswalk/chai? s " + "x" * 1024, "1024 bytes"),
    ("/aiswalk/fader/gate i 64", "0 to 1"), ("/aiswalk/fader/chain f 1", "no fader")], ids=lambda text: text[:24])
def test_a_refused_message_changes_nothing(tmp_path, words, complaint):
    taken, said = perform(tmp_path, words)
    assert taken == [] and len(said) == 1 and complaint in said[0]


def test_a_packet_of_patterns_is_bounded(tmp_path):
    taken, said = perform(tmp_path, bundle(*[message("/aiswalk/*/pan", "i", 3)] * 100))
    assert len(taken) == 512 and "512 addresses" in said[0]


def test_faders_follow_the_sweep(tmp_path):
    sent = ("threshold f 0", "threshold f 0.5", "threshold i 1", "gate f 0.5", "voice2/step f 0", "hold f 0.6",
            "tempo fsis 1 over 2 bars", "scene f 0", "scene f 0.01", "scene f 1", "panic f 0.7", "panic f 1",
            "panic f 0")
    assert perform(tmp_path, *(f"/aiswalk/fader/{words}" for words in sent)) == ([
        "threshold 2", "threshold 33", "threshold 64", "gate 201", "voice2.step 1/64", "hold on",
        "tempo 400 over 2 bars", "scene 1", "scene 16", "panic"], [])


def test_releases_and_bangs_are_no_fault(tmp_path):
    sent = ("scene f 2", "scene f 0", "store-scene F", "go-to i 0", "next-row fs 1 @now", "next-row fs 0 @now",
            "start f 0", "refresh f 0", "panic s bang", "panic I", "hold", "freeze i 0")
    taken, said = perform(tmp_path, *(f"/aiswalk/{words}" for words in sent), b"/aiswalk/panic\0\0")
    assert (taken, said) == (["scene 2", "next-row", "panic", "panic", "hold += 1", "freeze 0", "panic"], [])


def test_a_zero_or_a_bang_that_sets_nothing_is_explained(tmp_path):
    taken, said = perform(tmp_path, "/aiswalk/threshold f 0", "/aiswalk/tempo")
    assert taken == [] and "release" in said[0] and "--osc-feedback" in said[1]


def test_feedback_follows_commands_scenes_sections_and_curves(tmp_path):
    (tmp_path / "p.ais").write_text("[scene 2]\ndwell = 5\n[section A]\nlength = 100 bars\n"
                                    "[section B]\nlength = 100 bars\nvoice2.step = 1/12\n")
    port = free_port()
    with Surface(port) as surface, playing(tmp_path, port, "p.ais", "--osc-feedback", surface.port) as player:
        surface.expect("state/playing", 1)
        surface.settle()
        player.say("threshold 33", "scene 2", "level -6.5", "strategy random", "locate 400")
        for address, value in {"threshold": 33, "fader/threshold": 0.5, "dwell": 5, "state/scene": 2, "level": -6.5,
                               "voice8/level": -6.5, "strategy": 2, "voice2/step": "1/8t", "state/section": 2}.items():
            surface.expect(address, value)
        began = time.monotonic()
        player.say("tempo 300 over 1 s")
        surface.expect("tempo", 300)
        assert 3 < len(surface.values("tempo")) <= (time.monotonic() - began) * 25 + 3
        player.say("stop")
        surface.expect("state/playing", 0)


def test_a_surface_asks_for_one_value_or_for_all(tmp_path):
    port = free_port()
    with Surface(port) as surface, playing(tmp_path, port, "--osc-feedback", surface.port) as player:
        surface.settle()
        everything = dict(surface.shown)
        assert len(everything) > 600
        surface.shown.clear()
        oscsend(port, "/aiswalk/tempo")
        oscsend(port, "/aiswalk/fader/voice[12]/mute")
        wait_for(lambda: len(surface.shown) >= 3)
        assert surface.shown == {"/aiswalk/tempo": 120, "/aiswalk/fader/voice1/mute": 0, "/aiswalk/fader/voice2/mute": 0}
        began = time.monotonic()
        oscsend(port, "/aiswalk/refresh", "f", 1)
        wait_for(lambda: surface.shown == everything)
        assert len(everything) <= (time.monotonic() - began) * 2000 + 80
        assert finish(player, port, tmp_path) == [] and complaints(player) == []


def test_a_surface_that_does_not_echo_loses_no_press(tmp_path):
    port = free_port()
    with Surface(port) as surface, playing(tmp_path, port, "--osc-feedback", surface.port) as player:
        surface.settle()
        for value in 1, 0, 1, 0:
            oscsend(port, "/aiswalk/hold", "i", value)
            surface.expect("fader/hold", value)
        oscsend(port, "/aiswalk/mute", "i", 1)
        oscsend(port, "/aiswalk/voice2/mute", "i", 0)
        assert finish(player, port, tmp_path) == ["hold on", "hold off"] * 2 + ["mute on", "voice2.mute off"]


COMMANDS = ["voice2.step 1/7", "tempo 97.531", "threshold 60 over 1 s"]


@pytest.mark.parametrize("echo, delay", [(bytes, 0), (as_float, 0.15)], ids=["at once", "late, as floats"])
def test_an_echo_changes_nothing_and_dies(tmp_path, echo, delay):
    port = free_port()
    with Surface(port, echo, delay) as surface, playing(tmp_path, port, "--osc-feedback", surface.port) as player:
        surface.settle()
        player.say(*COMMANDS)
        surface.expect("threshold", 60)
        for value in range(10, 20):
            oscsend(port, "/aiswalk/reverb", "i", value)
            time.sleep(0.03)
        surface.expect("reverb", 19)
        surface.settle()
        assert finish(player, port, tmp_path) == COMMANDS + [f"reverb {value}" for value in range(10, 20)]
        assert complaints(player) == []


def test_the_outputs_may_be_wired_to_the_input(tmp_path):
    port = free_port()
    with playing(tmp_path, port, "--osc-feedback", port, "--osc-out", port) as player:
        player.say(*COMMANDS)
        time.sleep(1.5)
        assert finish(player, port, tmp_path) == COMMANDS and complaints(player) == []


def test_oscdump_hears_values_only_where_they_are_asked_for(tmp_path):
    port, out, feedback = free_port(), free_port(), free_port()
    with Process("oscdump", "-L", out) as notes, Process("oscdump", "-L", feedback) as values:
        wait_for(lambda: all(f":{each:04X} " in open("/proc/net/udp").read() for each in (out, feedback)))
        with playing(tmp_path, port, "--osc-out", out, "--osc-feedback", feedback):
            oscsend(port, "/aiswalk/fader/threshold", "f", 0.5)
            values.expect("/aiswalk/threshold i 33")
            values.expect("/aiswalk/fader/threshold f 0.500000")
    assert {line.split()[1] for line in notes.lines} == {"/aiswalk/row", "/aiswalk/note"}
    assert "--osc-feedback is 'x'" in run("play", *FAST, "--osc-feedback", "x", status=2).stderr
