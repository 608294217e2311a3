"""Two aiswalks, and aiswalk with another program's peer. test_peers.py gives them their namespace."""

import socket
import subprocess
import time
from pathlib import Path

import mido
import pytest

from support import BUILD, run
from support.live import SILENT, Process, wait_for

MS = 1e6
TEMPOS = 90, 173.5, 120, 200, 140


@pytest.fixture(autouse=True)
def nothing_but_loopback():
    assert [name for _, name in socket.if_nameindex()] == ["lo"]
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)


class Timed(Process):
    word = ""

    def log(self):
        return [[float(field) for field in line.split(self.word)[1].split()]
                for line in self.lines if self.word in line]

    def times(self):
        return [entry[0] for entry in self.log()]

    def wait_for_more(self, count):
        count += len(self.log())
        wait_for(lambda: len(self.log()) >= count)

    def say_between_notes(self, command):
        """A note that is already on its way to a device cannot be called back."""
        self.wait_for_more(3)
        time.sleep(0.05)
        self.say(command)


class Walker(Timed):
    word = "note "

    def __init__(self, *arguments, **options):
        super().__init__(BUILD / "tests/link/aiswalk_with_link", "play", *arguments, *SILENT,
                         "--step", "1/8", **options)


class Peer(Timed):
    word = "eighth "

    def __init__(self):
        super().__init__(BUILD / "tests/link/link_peer")
        self.wait_for_more(5)  # By now its session is the older, which a newcomer joins.

    def nearest(self, moment):
        return min(self.log(), key=lambda entry: abs(entry[0] - moment))


def check_agreement(what, ours, theirs):
    errors = [round((a - b) / MS, 3) for a, b in zip(ours, theirs, strict=True)]
    worst = max(map(abs, errors))
    print(f"\n{what}: {len(ours)} notes, at most {worst:.3f} ms apart")
    assert len(ours) >= 16 and worst < 1, str(errors)


def tempos_heard(times):
    return {round(30000 * MS / (b - a) * 2) / 2 for a, b in zip(times, times[1:])}


def has_link_socket():
    return f":{20808:04X} " in Path("/proc/net/udp").read_text()


def test_two_aiswalks_with_different_latencies_start_change_tempo_and_stop_together():
    with Walker("--sync", "link", "--stopped", "--tempo", 150) as first:
        first.expect("Link has 0 peers")
        with Walker("--sync", "link", "--stopped", "--latency", 35, "--block", 512) as second:
            for walker in first, second:
                walker.expect("Link has 1 peer")
            first.say("play")
            for turn, tempo in enumerate(TEMPOS):
                (first, second)[turn % 2].say_between_notes(f"tempo {tempo}")
            second.say_between_notes("stop")
            time.sleep(1)
            assert tempos_heard(second.times()) >= {150, *TEMPOS}
            check_agreement("two aiswalks", first.times(), second.times())


def test_it_follows_and_leads_another_peer_and_its_take_needs_no_link(tmp_path):
    with Peer() as peer, Walker("--sync", "link", "--stopped", "--record", "set", cwd=tmp_path) as walker:
        walker.expect("Link has 1 peer")
        peer.say("play")
        walker.wait_for_more(1)
        for turn, tempo in enumerate(TEMPOS):
            (peer, walker)[turn % 2].say_between_notes(f"tempo {tempo}")
        walker.say_between_notes("locate 9")
        n_before = len(walker.log())
        walker.say_between_notes("stop")
        wait_for(lambda: peer.log()[-1][3] == 0)
        walker.say("quit")
        walker.finish()
        peer.wait_for_more(2)

    times = walker.times()
    eighths = [peer.nearest(moment) for moment in times]
    check_agreement("aiswalk and another peer", times, [eighth[0] for eighth in eighths])
    assert tempos_heard(times) >= {132, *TEMPOS}
    located = 18  # In eighths.
    places = [*range(n_before), *range(located, located + len(times) - n_before)]
    assert [eighth[1] for eighth in eighths] == [place % 8 for place in places]

    run("render", tmp_path / "set.take", "-o", tmp_path / "again.mid")
    keys = [message.note for message in mido.MidiFile(tmp_path / "again.mid") if message.type == "note_on"]
    assert keys == [key for _, key in walker.log()]


def test_a_newcomer_takes_the_bars_of_one_that_began_alone_and_leaves_it_playing():
    with Walker("--sync", "link", "--tempo", 240) as first:
        first.wait_for_more(3)
        with Walker("--sync", "link", "--rows", 2) as second:
            second.finish()
        first.wait_for_more(4)
        times = first.times()
        at = min(range(len(times)), key=lambda i: abs(times[i] - second.times()[0]))
        assert at % 8 == 0 and tempos_heard(times[1:]) == {240}
        check_agreement("a newcomer", second.times(), times[at:at + 24])


def test_only_the_flag_opens_a_socket_and_then_sync_goes_off_and_on(tmp_path):
    (preset := tmp_path / "theirs.ais").write_text("sync = link\n")
    with Walker(preset) as walker:
        walker.say("sync internal", "sync link", "sync midi", "sync += 1")
        walker.wait_for_more(4)
        assert not has_link_socket()
    with Walker("--sync", "link") as walker:
        wait_for(has_link_socket)
        walker.say("sync internal")
        wait_for(lambda: not has_link_socket())
        walker.wait_for_more(2)
        walker.say("sync link")
        wait_for(has_link_socket)
