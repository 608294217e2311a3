"""Renders ten minutes with aiswalk and with Csound, as whole processes on one core.

The piece is four voices of sixteenths at 120 on two-operator FM, with stereo reverb, to 24-bit
48 kHz WAV. Csound gets the notes of aiswalk's own MIDI file, and a like patch: foscili with a
falling index and level and a release of the same length, panned into reverbsc, with ksmps = 64 to
match the synthesizer's chunk. Each figure is the median CPU time of seven runs. Both files are
checked for their length and level, so that neither side can win by rendering silence.
"""

import sys
import tempfile
import wave
from pathlib import Path

import mido
import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.race import keep_to_one_core, median_seconds
from support import AISWALK, report, run

SECONDS = 600
PRESET = Path(__file__).with_name("four-voices.ais")
PANS = [0.2, 0.4, 0.6, 0.8]

ORCHESTRA = """
sr = 48000
ksmps = 64
nchnls = 2
0dbfs = 1
giSine ftgen 0, 0, 16384, 10, 1
gaLeft init 0
gaRight init 0

instr 1
  aGate linsegr 0, 0.003, 1, 0.14, 0
  kAccent expon 1, 1, 0.001
  aTone foscili p5 * (1 + 0.9 * kAccent), cpsmidinn(p4), 1, 2, 1.1 + 1.7 * kAccent, giSine
  aLeft, aRight pan2 aTone * aGate, p6
  gaLeft += aLeft
  gaRight += aRight
endin

instr 2
  aLeft, aRight reverbsc gaLeft, gaRight, 0.82, 7000
  outs gaLeft + 0.25 * aLeft, gaRight + 0.25 * aRight
  clear gaLeft, gaRight
endin
"""


def csound_score(midi_path):
    lines, held, now = [], {}, 0
    for message in mido.MidiFile(midi_path):
        now += message.time
        if message.type == "note_on" and message.velocity:
            held[message.channel, message.note] = now, message.velocity
        elif message.type in ("note_on", "note_off"):
            start, velocity = held.pop((message.channel, message.note))
            pan = PANS[message.channel]
            level = velocity / 1200
            lines.append(f"i1 {start:.4f} {now - start:.4f} {message.note} {level:.4f} {pan}")
    assert len(lines) == len(PANS) * 8 * SECONDS, len(lines)
    return "\n".join([f"i2 0 {SECONDS}", *lines, "e\n"])


def check(path):
    with wave.open(str(path)) as file:
        assert file.getparams()[:3] == (2, 3, 48000) and file.getnframes() >= SECONDS * 48000
        file.setpos((SECONDS - 2) * 48000)
        top_bytes = np.frombuffer(file.readframes(48000), np.int8)[2::3]
    assert 8 < top_bytes.std() < 40


def main():
    keep_to_one_core()
    with tempfile.TemporaryDirectory() as name:
        midi, orchestra, score, sound = (
            Path(name, f"piece.{kind}") for kind in ("mid", "orc", "sco", "wav"))
        render = ["render", PRESET, "--duration", str(SECONDS)]
        run(*render, "-o", midi)
        orchestra.write_text(ORCHESTRA)
        score.write_text(csound_score(midi))
        ours, theirs = median_seconds(
            [[AISWALK, *render, "-o", sound],
             ["csound", "-d", "-m0", "-W", "-3", orchestra, score, "-o", sound]], sound, check)
    report("render 10 minutes of four FM voices with reverb",
           f"{ours:.2f} s against Csound's {theirs:.2f} s, {theirs / ours:.1f} times as fast",
           "4 times", theirs >= 4 * ours)


if __name__ == "__main__":
    main()
