"""A rig on a real ALSA sequencer. test_rig_ports.py runs this in a guest, and judges its files."""

import os
import signal
import subprocess
import time
from pathlib import Path

from support.live import Player, Process, wait_for

os.environ["XDG_CONFIG_HOME"] = f"{os.getcwd()}/aiswalk-config"
RIG = Path("aiswalk-config/aiswalk/rig.ini")


def turn_knob_until(condition):
    wait_for(lambda: subprocess.run(["aplaymidi", "-d", "0", "-p", "14:1", "knob.mid"], check=True)
             and condition(), 60)


with Player() as player:
    player.expect("name")
    player.say("learn transpose")
    turn_knob_until(lambda: "cc 30" in RIG.read_text())
    player.say("quit")
    player.finish()
Path("said").write_text("".join(player.messages))

with Player("--record", "r", "--step", "1/4") as player:
    player.expect("name")
    turn_knob_until(lambda: " transpose " in Path("r.take").read_text().split("0 load")[-1])
    time.sleep(1.5)
    player.say("quit")
    player.finish()

with Process("arecordmidi", "-p", "14:0", "heard.mid") as recorder:
    wait_for(lambda: "arecordmidi port" in Path("/proc/asound/seq/clients").read_text())
    time.sleep(0.5)
    with Player("r.take") as player:
        player.finish()
    time.sleep(0.3)
    recorder.send_signal(signal.SIGINT)
    recorder.finish()
