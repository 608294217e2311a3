"""Plays hands.mid into aiswalk on a real ALSA sequencer. test_rig_ports.py runs this in a guest."""

import subprocess
import time

from support.live import Player

with Player("piece.ais", "--no-rig", "--audio-out", "none", "--virtual-midi", "--record", "r") as player:
    player.expect("name")
    player.say("learn dwell")
    time.sleep(1)
    subprocess.run(["aplaymidi", "-d", "0", "-p", "aiswalk", "hands.mid"], check=True)
    time.sleep(0.5)
    player.say("save")
    player.say("quit")
    player.finish()
