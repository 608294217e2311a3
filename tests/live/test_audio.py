"""PortAudio, into a real JACK server with its dummy driver."""

import os
import signal
import subprocess
import time

import numpy as np
import pytest

from support import run, run_json
from support.live import Player, jack_server, wait_for
from support.sound import key_of, onsets, samples

SINE = "--audio-out system --instrument sine --reverb 0".split()


@pytest.fixture
def jack():
    with jack_server() as server:
        yield server


def listen(jack, path, seconds):
    port = wait_for(lambda: [name for name in jack.ports() if ":out_" in name])[0]
    return subprocess.Popen(["jack_rec", "-f", path, "-d", str(seconds), "-b", "32", "-B", "500000",
                             port, port], env=jack.env, stdout=subprocess.DEVNULL)


def test_it_sounds_the_rows_that_it_shows(jack, tmp_path):
    walk = run_json("walk", "--rows", 1)
    with Player(*SINE, "--gate", 50, "--rows", 1, "--stopped", env=jack.env) as player:
        recorder = listen(jack, tmp_path / "heard.wav", 5)
        time.sleep(1)
        player.say("start")
        player.finish()
        recorder.wait(20)
    assert player.rows() == [walk[0]["name"]]
    assert all("dropouts" in line for line in player.messages), "the drivers were heard"
    sound = samples(tmp_path / "heard.wav")[:, 0]
    assert [round(key_of(sound[at + 500:at + 5000], 48000)) for at in onsets(sound, 48000)] == [
        60 + pitch for pitch in walk[0]["row"]]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_fades_the_sound(number, jack, tmp_path):
    with Player(*SINE, "--step", "8/1", "--release", 100, "--record", tmp_path / "r",
                env=jack.env) as player:
        player.expect("12-657")
        time.sleep(0.5)
        player.send_signal(number)
        player.finish()
    sound = samples(tmp_path / "r.wav")[4800:, 0]
    assert np.abs(sound).max() > 0.05 and sound[-1] == 0
    assert np.abs(np.diff(sound)).max() < 1.1 * np.abs(sound).max() * 2 * np.pi * 262 / 48000


def test_devices_are_listed_and_a_wrong_name_lists_them_too(jack):
    done = run("devices", "--format", "csv", env=jack.env)
    assert "audio-out,system,JACK" in done.stdout and done.stderr == ""
    assert "ALSA" in run("devices", "--verbose", env=jack.env).stderr
    refusal = run("play", "--audio-out", "moog", env=jack.env, status=2).stderr
    assert "moog" in refusal and "\n  system" in refusal
    assert "48000" in run("play", *SINE, "--rate", 44100, env=jack.env, status=2).stderr
    assert "no MIDI output matches" in run("play", "--midi-out", "moog", status=2).stderr


def test_virtual_ports_are_refused_clearly_without_a_sequencer(tmp_path):
    (tmp_path / "alsa.conf").touch()
    done = run("play", "--audio-out", "none", "--virtual-midi", status=1,
               env=os.environ | {"ALSA_CONFIG_PATH": str(tmp_path / "alsa.conf")})
    assert "cannot make virtual MIDI ports" in done.stderr and "snd-seq" in done.stderr


def test_a_killed_server_is_reported_and_found_again(jack):
    with Player(*SINE, "--step", "1/32", env=jack.env) as player:
        player.expect("12-657")
        for count, rate in (1, 44100), (2, 48000):
            jack.stop(kill=True)
            killed = time.monotonic()
            player.expect("lost the audio output 'system'", count)
            assert time.monotonic() - killed < 2
            n_rows = len(player.rows())
            wait_for(lambda: len(player.rows()) > n_rows)
            jack.start(rate)
            player.expect("is back", count)
            assert jack.ports("-c", "system:playback_1")[1].startswith("PortAudio")
        player.say("quit")
        player.finish()
    assert player.rows() == [step["name"] for step in run_json("walk", "--rows", len(player.rows()))]
    assert "dropouts" in player.messages[-1]


def test_it_exits_even_at_the_moment_that_the_server_dies(jack):
    with Player(*SINE, env=jack.env) as player:
        player.expect("12-657")
        jack.stop(kill=True)
        player.terminate()
        player.finish()
    jack.start()


@pytest.mark.parametrize("output", ["system", "none"])
def test_a_stall_is_counted_as_a_dropout_and_the_walk_goes_on(output, jack):
    with Player("--audio-out", output, "--step", "1/32", env=jack.env) as player:
        player.expect("12-657")
        player.send_signal(signal.SIGSTOP)
        time.sleep(0.3)
        player.send_signal(signal.SIGCONT)
        wait_for(lambda: len(player.rows()) > 2)
        player.say("quit")
        player.finish()
    assert player.rows() == [step["name"] for step in run_json("walk", "--rows", len(player.rows()))]
    assert "dropouts: " in player.messages[-1] and "--latency" in player.messages[-1]


@pytest.mark.parametrize("output", ["system", "none"])
def test_it_plays_in_blocks_of_the_size_asked_for(output, jack, tmp_path):
    with Player("--audio-out", output, "--block", 977, "--step", "1/32", "--rows", 1, "--reverb", 0,
                "--record", tmp_path / "r", env=jack.env) as player:
        player.finish()
    assert len(samples(tmp_path / "r.wav")) % 977 == 0


def test_a_mistake_found_while_the_devices_are_sought_leaves_no_client_behind(jack):
    before = jack.ports()
    for mistake in ["nosuch"], ["--latency", "0"], ["--osc", "nonsense"]:
        done = run("play", *mistake, env=jack.env, status=2)
        assert done.stdout == "" and mistake[-1] in done.stderr
    assert jack.ports() == before
