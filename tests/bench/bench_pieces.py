"""Renders each bundled piece, and stepped-quartet.ais, with aiswalk and with FluidSynth.

Both write 24-bit 48 kHz stereo WAV, with reverb, as whole processes on one core. FluidSynth plays
aiswalk's own MIDI file from TimGM6mb with its chorus off. Each voice has its own program, or
else the one nearest to its instrument. Each figure is the median CPU time of seven runs. Both
files are checked for their length and level, so that neither side can win by rendering silence.

With names as arguments, it renders only those pieces.
"""

import re
import sys
import tempfile
import wave
from pathlib import Path

import mido
import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.race import keep_to_one_core, median_seconds
from support import AISWALK, SOURCE, report, run

RATE = 48000
FONT = Path("/usr/share/sounds/sf2/TimGM6mb.sf2")
PIECES = [*sorted(SOURCE.glob("presets/*.ais")), Path(__file__).with_name("stepped-quartet.ais")]


def nearest_programs(preset):
    """Each voice's General MIDI program, from 0, by the synthesizer's own table."""
    source = "".join(path.read_text() for path in SOURCE.glob("src/synth/*.c"))
    table = dict(re.findall(r'\.name = "(\w+)",[^;]*?\.programs = {(.*?)}', source))
    common, *blocks = (dict(re.findall(r"^(\[voice|\w+)[ =]+(\w+)", block, re.M))
                       for block in re.split(r"^(?=\[)", preset, flags=re.M))
    voices = {int(block["[voice"]): block for block in blocks if "[voice" in block}
    programs = []
    for number in range(1, 9):
        voice = {"instrument": "epiano", "character": "50"} | common | voices.get(number, {})
        character = int(voice["character"])
        place = (character >= 25) + (character > 75)
        programs.append(int(table[voice["instrument"]].split(",")[place]) - 1)
    return programs


def write_midi(piece, path):
    """Gives a program to each voice that has none of its own, and returns the piece's length."""
    run("render", piece, "-o", path)
    file = mido.MidiFile(path)
    programs = nearest_programs(piece.read_text())
    for track in file.tracks:
        if not any(message.type == "program_change" for message in track):
            for channel in {message.channel for message in track if message.type == "note_on"}:
                track.insert(0, mido.Message("program_change", channel=channel, program=programs[channel]))
    file.save(path)
    return file.length


def race(piece, folder):
    """The piece's length, and the times of aiswalk and of FluidSynth, in seconds."""
    midi, sound = folder / "piece.mid", folder / "piece.wav"
    seconds = write_midi(piece, midi)

    def check(path):
        with wave.open(str(path)) as file:
            assert file.getparams()[:3] == (2, 3, RATE) and file.getnframes() >= (seconds - 1) * RATE
            file.setpos(file.getnframes() // 2)
            top_bytes = np.ndarray(10 * RATE, "<i2", file.readframes(5 * RATE), 1, 3)
        assert top_bytes.std() > 10, piece

    ours = [AISWALK, "render", piece, "-o", sound]
    theirs = ["fluidsynth", "-niq", "-C0", "-R1", f"-r{RATE}", "-Os24", "-F", sound, FONT, midi]
    return seconds, *median_seconds([ours, theirs], sound, check)


def main():
    keep_to_one_core()
    leads, speeds = {}, {}
    with tempfile.TemporaryDirectory() as folder:
        for piece in PIECES:
            name = piece.stem
            if sys.argv[1:] and name not in sys.argv[1:]:
                continue
            seconds, ours, theirs = race(piece, Path(folder))
            leads[name], speeds[name] = theirs / ours, seconds / ours
            print(f"  {name}: {ours:.2f} s, {speeds[name]:.0f} times real time; "
                  f"FluidSynth {theirs:.2f} s, {leads[name]:.1f} times as long", flush=True)
    slowest, fastest = min(speeds, key=speeds.__getitem__), max(speeds, key=speeds.__getitem__)
    print(f"from {speeds[slowest]:.0f} times real time ({slowest}) to {speeds[fastest]:.0f} ({fastest})")
    worst = min(leads, key=leads.__getitem__)
    report(f"render against FluidSynth, the worst piece ({worst})",
           f"{leads[worst]:.2f} times as fast", "3 times", leads[worst] >= 3)


if __name__ == "__main__":
    main()
