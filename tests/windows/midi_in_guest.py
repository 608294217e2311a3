"""The Windows program on real MIDI ports: Wine, on the guest's ALSA sequencer. test_midi.py runs
this, and judges its files. As in live/in_guest.py, port 0 is recorded and port 1 controls."""

import shutil
import time
from pathlib import Path

from live.in_guest import recording, send
from support.live import SILENT, Process, wait_for
from windows.wine import Wine, windows_path

OUT, IN = ("--midi-out", "port-0"), ("--midi-in", "port-1")

# Wine takes a short read from the shared folder for the whole of a program's code.
PROGRAM, BYSTANDER = (shutil.copy(name, "/tmp") for name in ("aiswalk.exe", "bystander.exe"))

# A desktop and plug-and-play would take minutes to start on an emulated processor.
LEFT_OUT = "mscoree,mshtml,winemenubuilder.exe,explorer.exe,winedevice.exe,plugplay.exe="

# No exit status is checked: Wine 8's MIDI driver can crash while any program that used it exits.
with Wine(Path("prefix").resolve(), WINEDLLOVERRIDES=LEFT_OUT) as wine:
    with wine.start(PROGRAM, "devices", "--format", "json") as lister:
        lister.wait(200)
        lister.expect("]")
    Path("devices.json").write_text("".join(lister.lines))

    with recording("whole"), wine.start(PROGRAM, "play", *SILENT, *OUT, "--rows", 2, "--gate", 250,
                                        "--program", 5, "--latency", 100) as player:
        player.wait(200)

    with recording("keys"), wine.start(PROGRAM, "play", *SILENT, *OUT, *IN, "--keyboard", "step") as player:
        wait_for(lambda: player.lines, 200)
        send("send-keys.mid")
        time.sleep(0.5)
        player.say("quit")
        player.wait(60)

    for event in "ctrl-c", "close":
        command = f"{windows_path(PROGRAM)} play --audio-out none --midi-out port-0 --gate 800 --texture trichords"
        with recording(event), wine.start(BYSTANDER, "console", event, command) as console:
            with Process("stdbuf", "-oL", "aseqdump", "-p", "14:0") as listener:
                wait_for(lambda: sum("Note on" in line for line in listener.lines) >= 9, 200)
            console.say("")
            console.finish()
