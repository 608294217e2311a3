"""Performances on a real ALSA sequencer. test_midi.py runs this in a guest, and judges its files.

Each job plays into Midi Through port 0, which arecordmidi keeps as JOB.mid, and is controlled from
port 1. The guest's processor is emulated, so the music is slow and plain. Name parts as
arguments to run only those.
"""

import contextlib
import json
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import rtmidi

from support import run
from support.live import SILENT, Player, Process, wait_for

OUT, IN = ("--midi-out", "port-0"), ("--midi-in", "port-1")
START, PULSE, STOP = [0xFA], [0xF8], [0xFC]


def is_listed(words):
    return words in Path("/proc/asound/seq/clients").read_text()


@contextlib.contextmanager
def recording(job, *source):
    with Process("arecordmidi", *(source or ["-p", "14:0"]), "-b", 60, "-t", 10000, f"{job}.mid") as recorder:
        wait_for(lambda: is_listed("arecordmidi port"))
        time.sleep(0.5)
        yield
        time.sleep(0.3)
        recorder.send_signal(signal.SIGINT)
        recorder.finish()


@contextlib.contextmanager
def performing(job, *arguments):
    with recording(job), Player(*OUT, *arguments) as player:
        player.expect("name")
        yield player
        player.finish()


def send(name):
    subprocess.run(["aplaymidi", "-d", "0", "-p", "14:1", name], check=True)


def control():
    with performing("whole", *SILENT, "--rows", 2, "--gate", 250, "--program", 5, "--latency", 100):
        pass
    with performing("interrupted", *SILENT, "--gate", 800, "--texture", "trichords") as player:
        time.sleep(2)
        player.send_signal(signal.SIGINT)
    with performing("echo", *SILENT, "--midi-in", "port-0", "--rows", 1):
        pass
    with performing("knobs", "scenes.ais", *SILENT, *IN, "--record", "knobs-take") as player:
        send("send-knobs.mid")
        player.say("quit")
    with performing("keys", *SILENT, *IN, "--keyboard", "step") as player:
        send("send-keys.mid")
        time.sleep(0.5)
        player.say("quit")


def clock():
    with Player(*SILENT, "--midi-in", "port-1", *OUT, "--sync", "midi", "--rows", 2) as follower:
        with recording("clocked"):
            follower.expect("name")
            with Player(*SILENT, "--midi-out", "port-1", "--send-clock", "--tempo", 180, "--rows", 3,
                        "--mute") as leader:
                leader.finish()
            follower.finish()


def replug():
    with contextlib.ExitStack() as stack:
        with recording("before", "-p", "14:3"):
            player = stack.enter_context(Player(*SILENT, "--midi-out", "arecordmidi", "--gate", 800))
            player.expect("12-657")
            time.sleep(1)
        gone = time.monotonic()
        player.expect("lost the MIDI output")
        Path("noticed").write_text(str(time.monotonic() - gone))
        with recording("after", "-p", "14:3"):
            player.expect("is back")
            time.sleep(1)
            player.say("quit")
            player.finish()


def aligned():
    with Process("arecord", "-D", "hw:Loopback,1", "-f", "FLOAT_LE", "-c", 2, "-r", 16000, "-B",
                 1000000, "aligned.wav") as listener:
        with performing("aligned", "--audio-out", "(hw:0,0)", "--rate", 16000, "--latency", 200,
                        "--rows", 1, "--instrument", "sine", "--reverb", 0, "--gate", 50):
            pass
        listener.terminate()
        listener.wait()


def keep(job, **results):
    Path(f"{job}.json").write_text(json.dumps(results))


def instrument(client, port):
    """Another program's port, which sends."""
    sender = rtmidi.MidiOut(name=client)
    sender.open_virtual_port(port)
    return sender


@contextlib.contextmanager
def pulsing(sender):
    """As a keyboard that sends clock at 100 beats a minute for as long as it is on."""
    is_off = threading.Event()

    def pulse():
        while not is_off.wait(0.025):
            sender.send_message(PULSE)

    thread = threading.Thread(target=pulse)
    thread.start()
    try:
        yield
    finally:
        is_off.set()
        thread.join()


def send_pulses(sender, count):
    for _ in range(count):
        sender.send_message(PULSE)
        time.sleep(0.02)


def virtual():
    with recording("beside"), Player(*SILENT, "--virtual-midi", *OUT, *IN, "--keyboard", "step",
                                     "--program", 5) as player:
        player.expect("name")
        keep("virtual", devices=json.loads(run("devices", "--format", "json").stdout))
        with Process("arecordmidi", "-p", "aiswalk", "-b", 60, "-t", 10000, "virtual.mid") as recorder:
            wait_for(lambda: Path("/proc/asound/seq/clients").read_text().count("arecordmidi port") == 2)
            time.sleep(1.5)
            subprocess.run(["aplaymidi", "-d", "0", "-p", "aiswalk", "send-keys.mid"], check=True)
            send("send-keys.mid")
            time.sleep(0.5)
            player.say("quit")
            player.finish()
            recorder.send_signal(signal.SIGINT)
            recorder.finish()


def two_clocks():
    daw, keyboard = instrument("daw", "DAW out"), instrument("keys", "Keyboard out")
    with pulsing(keyboard), performing("two-clocks", *SILENT, "--virtual-midi", "--midi-in", "keyboard",
                                       "--sync", "midi") as player:
        subprocess.run(["aconnect", "daw", "aiswalk"], check=True)
        player.expect("clock from 'Keyboard out'")
        daw.send_message(START)
        send_pulses(daw, 8 * 24)
        daw.send_message(STOP)
        player.expect("clock from 'Keyboard out'", 2)
        player.say("quit")
    keep("two-clocks", messages=player.messages)

    with pulsing(keyboard), performing("handed-over", *SILENT, "--midi-in", "daw", "--midi-in", "keyboard",
                                       "--sync", "midi", "--rows", 1):
        daw.send_message(START)
        send_pulses(daw, 2 * 24)
    daw.delete()
    keyboard.delete()


def twins():
    first, second = instrument("pad", "Pad MIDI 1"), instrument("pad", "Pad MIDI 1")
    listed = json.loads(run("devices", "--format", "json").stdout)
    with performing("twins", *SILENT, "--midi-in", "pad", "--midi-in", "pad", "--keyboard", "step") as player:
        def press(sender, velocity):
            for message in [0x90, 40, velocity], [0x80, 40, 0]:
                sender.send_message(message)
                time.sleep(0.2)

        press(first, 11)
        press(second, 22)
        first.delete()
        player.expect("lost the MIDI input")
        press(second, 33)
        first = instrument("pad", "Pad MIDI 1")
        player.expect("is back")
        press(first, 44)
        press(second, 55)
        player.say("quit")
    keep("twins", devices=listed)
    first.delete()
    second.delete()


@contextlib.contextmanager
def fluidsynth():
    """It prints each message that it gets."""
    with Process("fluidsynth", "-d", "-m", "alsa_seq", "-a", "file", "-r", 8000, "-R", 0, "-C", 0, "-o",
                 "audio.file.name=/tmp/fluid.raw", "-o", "synth.default-soundfont=none") as synth:
        wait_for(lambda: is_listed(f"Synth input port ({synth.pid}:0)"), 60)
        yield synth


def restart():
    with contextlib.ExitStack() as stack:
        first = stack.enter_context(fluidsynth())
        player = stack.enter_context(Player(*SILENT, "--midi-out", "fluid", "--program", 5))
        first.expect("event_pre_noteon")
        bystander = stack.enter_context(fluidsynth())
        time.sleep(1)
        first.kill()
        player.expect("lost the MIDI output")
        second = stack.enter_context(fluidsynth())
        player.expect("is back")
        second.expect("event_pre_noteon", 2)
        player.say("quit")
        player.finish()
        keep("restart", messages=player.messages, pid=second.pid, heard=second.lines,
             overheard=bystander.lines)


def none_first():
    keyboard = instrument("keys", "Keyboard out")
    with Player(*SILENT, "--midi-in", "none", "--midi-in", "keyboard", "--record", "none-first") as player:
        player.expect("12-657")
        for key in range(61, 73):
            for message in [0x90, key, 64], [0x90, 120 - key, 64]:
                keyboard.send_message(message)
                time.sleep(0.005)
        time.sleep(0.3)
        player.say("quit")
        player.finish()
    keyboard.delete()


def mono():
    """While its far end records one channel, the loopback card takes only one."""
    with Process("arecord", "-D", "hw:Loopback,1,0", "-f", "FLOAT_LE", "-c", 1, "-r", 16000, "-B", 1000000,
                 "mono.wav") as listener:
        wait_for(lambda: "RUNNING" in Path("/proc/asound/Loopback/pcm1c/sub0/status").read_text())
        with Player("--audio-out", "(hw:0,0)", "--rate", 16000, "--latency", 200, "--rows", 1,
                    "--instrument", "sine", "--reverb", 0, "--gate", 50, "--pan", 100) as player:
            player.finish()
        listener.terminate()
        listener.wait()


if __name__ == "__main__":
    for part in control, clock, replug, aligned, virtual, two_clocks, twins, restart, none_first, mono:
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
