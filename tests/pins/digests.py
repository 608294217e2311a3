"""What a pin holds of a stored piece: a count of its notes, and a digest of all that is heard."""

import hashlib
import re
from pathlib import Path

import mido

from support import run

RELEASED = Path(__file__).parent / "released"
ROWS = 12
BEATS = 24


def pins_in(name):
    """The lines of a file of pins, each a name and then its pin."""
    return dict(line.split(" ", 1) for line in (RELEASED / name).read_text().splitlines())


def stored_presets():
    """The presets by name. Each follows a line `#= NAME`."""
    _, *parts = re.split(r"^#= (\S+)\n", (RELEASED / "presets.txt").read_text(), flags=re.M)
    return dict(zip(parts[::2], parts[1::2]))


def digest(n_notes, heard):
    return f"{n_notes} {hashlib.sha256(repr(heard).encode()).hexdigest()[:16]}"


def pin_of_render(folder, *arguments, **options):
    """Notes, programs, rows, tempos and meters, at their ticks. Their order in one tick is free."""
    run("render", *arguments, "-o", folder / "pin.mid", **options)
    heard = []
    for track in mido.MidiFile(folder / "pin.mid").tracks:
        tick = 0
        for message in track:
            tick += message.time
            if message.type in ("note_on", "note_off", "program_change", "marker", "set_tempo", "time_signature"):
                heard.append((tick, message.type, message.hex()))
    return digest(sum(kind == "note_on" for _, kind, _ in heard), sorted(heard))


def pin_of_preset(folder, text):
    return pin_of_render(folder, "-", "--rows", ROWS, input=text)


def pin_of_state(host, state):
    """The onsets of a restored plugin, from the top of the song and after a jump."""
    host.restore(state)
    host.play(BEATS)
    host.move(beat=100)
    host.play(BEATS / 2)
    return digest(len(host.onsets), sorted((o.frame, o.channel, o.key, o.velocity) for o in host.onsets))
