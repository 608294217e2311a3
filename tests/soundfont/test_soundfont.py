"""--soundfont, through the real FluidSynth."""

import os
import struct
import subprocess

import numpy as np
import pytest
from soundfont.fonts import GENERAL_MIDI, tone_font
from support import AISWALK, BUILD, run
from support.live import SILENT, Player
from support.sound import key_of, onsets, samples

RATE = 48000
A4_FOR_A_BAR = "tempo = 120\nreverb = 0\nstep = 1/1\ngate = 100\nduration = 2\nlow = A4\n"
TRIO = """rows = 2
tempo = 150
reverb = 40
[voice 1]
program = 41
pan = -50
[voice 2]
program = 72
step = 1/4
level = -3
[voice 3]
instrument = mallet
low = C3
velocity = 40 to 100 over 2 bars
"""


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tones.sf2").write_bytes(tone_font({1: 0, 5: 1, 12: 2, 13: 3, 41: 4, 46: 5, 72: 6}))


def render(piece, *flags, font="tones.sf2"):
    with open("piece.ais", "w") as file:
        file.write(piece)
    done = run("render", "piece.ais", "--soundfont", font, "--bits", "float", "-o", "out.wav", *flags)
    assert done.stderr == ""
    return samples("out.wav")


def held_note(*flags, rate=RATE, font="tones.sf2"):
    return render(A4_FOR_A_BAR, "--rate", rate, *flags, font=font)[rate // 4:7 * rate // 4]


def decibels(sound):
    return 10 * np.log10(np.mean(np.square(sound, dtype=float)) + 1e-30)


@pytest.fixture
def written_key():
    """Of the held note, as the built-in sine plays it."""
    with open("plain.ais", "w") as file:
        file.write(A4_FOR_A_BAR)
    run("render", "plain.ais", "--instrument", "sine", "-o", "plain.wav")
    return round(key_of(samples("plain.wav")[:RATE, 0], RATE))


@pytest.mark.parametrize("rate, a4", [(48000, 440), (44100, 415), (96000, 466.5), (8000, 442)])
def test_the_pitch_follows_a4_at_any_rate(written_key, rate, a4):
    sound = held_note("--program", 1, "--a4", a4, rate=rate)
    assert key_of(sound[:, 0], rate) == pytest.approx(written_key + 12 * np.log2(a4 / 440), abs=0.02)


@pytest.mark.parametrize("program", [1, 41, 61, 72, 74])
def test_general_midi_instruments_play_the_written_note(written_key, program):
    harmonic = 2 ** ((key_of(held_note("--program", program, font=GENERAL_MIDI)[:, 0], RATE) - written_key) / 12)
    assert harmonic == pytest.approx(round(harmonic), rel=0.012) and harmonic > 0.9


@pytest.mark.parametrize("flags, shift", [
    ("--program 41", 4),
    ("--program 41 --instrument mallet", 4),
    ("--player violin", 4),
    ("--player violin --articulation pizzicato", 5),
    ("", 1),
    ("--instrument mallet", 3),
    ("--instrument mallet --character 100", 2),
    ("--instrument reed --character 0", 6),
])
def test_a_voice_plays_its_program_or_the_nearest(written_key, flags, shift):
    assert key_of(held_note(*flags.split())[:, 0], RATE) == pytest.approx(written_key + shift, abs=0.02)


def test_voices_on_one_channel_keep_their_own_programs_and_pans(written_key):
    voices = "[voice 1]\nprogram = 1\npan = -100\n[voice 2]\nprogram = 72\npan = 100\nlow = A5\nchannel = 1\n"
    sound = render(A4_FOR_A_BAR + voices)[:RATE]
    assert [round(key_of(side, RATE)) for side in sound.T] == [written_key, written_key + 18]


@pytest.mark.parametrize("font, program", [("tones.sf2", 1), (GENERAL_MIDI, 116)])
def test_notes_start_on_their_frames(font, program):
    sound = render("tempo = 37\nrows = 1\nstep = 1/1\ngate = 10\nreverb = 0\n", "--program", program, font=font)
    with open("out.wav", "rb") as file:  # SoX would round away the faint start of an attack.
        exact = np.frombuffer(file.read()[-sound.nbytes:], "<f4")
    found = onsets(exact[::2], RATE, floor=0)
    due = np.arange(12) * 4 * 60 * RATE / 37
    assert len({int(frame) % 64 for frame in due}) > 6
    assert np.all((found - due > -1) & (found - due <= 2)), found - due


def test_a_note_is_let_go_within_192_frames():
    sound = render(A4_FOR_A_BAR, "--program", 1, "--gate", 50)
    last = np.flatnonzero(np.abs(sound[:, 0]) > 0.3 * np.abs(sound).max())[-1]
    assert RATE <= last <= RATE + 192 + 128  # The font's own release takes the rest.


def test_level_volume_and_send_are_ours():
    plain = decibels(held_note("--program", 1))
    assert decibels(held_note("--program", 1, "--level", -6, "--volume", -4)) == pytest.approx(plain - 10, abs=0.01)
    tails = [render(A4_FOR_A_BAR, "--gate", 25, "--reverb", 50, "--send", send)[RATE:2 * RATE] for send in (100, 0)]
    assert decibels(tails[0]) > plain - 40 and not tails[1].any()


def test_the_limiter_holds():
    sound = render("rows = 2\ntexture = hexachords\nvelocity = 127\nvolume = 12\nlevel = 12\n", font=GENERAL_MIDI)
    assert 0.8 < np.abs(sound).max() < 10 ** (-1 / 20)


@pytest.mark.parametrize("program, swells", [(41, True), (1, False)])
def test_a_velocity_curve_swells_a_held_violin_and_not_a_piano(program, swells):
    sound = render(A4_FOR_A_BAR + "velocity = 40 to 120 over 1 bar\n", "--program", program)[:, 0]
    for seconds in (0.5, 1, 1.5):
        struck = held_note("--program", program, "--velocity", int(40 + 40 * seconds) if swells else 40)
        middle = int(seconds * RATE)
        assert decibels(sound[middle - 1000:middle + 1000]) == pytest.approx(decibels(struck[:, 0]), abs=0.5)


def test_stems_add_up_to_the_mix():
    mix = render(TRIO, "--stems", font=GENERAL_MIDI)
    stems = [samples(f"out-voice{voice}.wav") for voice in (1, 2, 3)]
    assert all(decibels(stem) > -50 for stem in stems)
    assert np.abs(sum(stems) - mix).max() < 1e-5


def test_an_excerpt_is_that_stretch_of_the_whole():
    whole = render(TRIO, font=GENERAL_MIDI)
    part = render(TRIO, "--bars", "2-2", "--tail", "cut", font=GENERAL_MIDI)
    bar = 4 * 60 * RATE // 150
    assert len(part) == bar and np.array_equal(part[:-RATE // 50], whole[bar:2 * bar - RATE // 50])


def test_a_recording_sounds_as_its_take_is_rendered():
    with Player("--tempo", 240, "--program", 41, "--soundfont", GENERAL_MIDI, "--rate", RATE, "--record", "live",
                *SILENT) as player:
        player.expect("", 3)
        player.say("program 72")
        player.expect("", 4)
        player.say("quit")
        player.finish()
    run("render", "live.take", "--soundfont", GENERAL_MIDI, "-o", "again.wav")
    live = samples("live.wav")[:-RATE // 2]  # Quitting fades it.
    assert len(live) > RATE and decibels(live) > -50
    assert np.abs(live - samples("again.wav")[:len(live)]).max() < 1e-6


def refusal(font, *flags, status=2, **environment):
    """The one line that render and play both print, having written nothing."""
    options = {"status": status, "env": os.environ | environment}
    message = run("render", "--rows", 1, "--soundfont", font, "-o", "out.wav", *flags, **options).stderr
    assert message == run("play", "--rows", 1, "--soundfont", font, *SILENT, *flags, **options).stderr
    assert message.startswith("aiswalk: ") and message.count("\n") == 1, message
    assert not os.path.exists("out.wav")
    return message


@pytest.mark.parametrize("spoil, words", [
    (lambda font: b"", "is not a SoundFont"),
    (lambda font: font.replace(b"sfbk", b"WAVE"), "is not a SoundFont"),
    (lambda font: font[:len(font) // 2], "is cut short: it has"),
    (lambda font: font + b"more", "is damaged: it has"),
    (lambda font: font.replace(b"pdta", b"oops"), "is damaged: its instruments"),
    (lambda font: font[:12] + bytes(len(font) - 12), "is damaged: its instruments"),
    (lambda font: tone_font({1: 0}, bank=128), "has no program in bank 0"),
])
def test_a_spoilt_font_is_refused(tmp_path, spoil, words):
    (tmp_path / "bad.sf2").write_bytes(spoil(GENERAL_MIDI.read_bytes()))
    assert f"bad.sf2 {words}" in refusal("bad.sf2")


def test_a_font_over_the_limit_is_refused():
    size = 2 ** 31 + 2
    with open("huge.sf2", "wb") as file:
        file.write(b"RIFF" + struct.pack("<I", size - 8) + b"sfbk")
        file.truncate(size)
    assert "up to 2 GB" in refusal("huge.sf2")


def test_other_mistakes_say_what_would_work():
    assert "cannot read the SoundFont gone.sf2" in refusal("gone.sf2", status=1)
    assert "is not a SoundFont" in refusal(".")
    assert "up to 96000" in refusal("tones.sf2", "--rate", 192000)
    assert "needs a sound file" in run("render", "--soundfont", "tones.sf2", "-o", "out.mid", status=2).stderr


def test_a_missing_program_stops_a_render_and_not_a_performance():
    flags = ("--rows", 1, "--tempo", 300, "--program", 43, "--soundfont", "tones.sf2")
    words = "tones.sf2 has no program 43; give the voice a program that it has: 1, 5, 12-13, 41, 46, 72"
    assert words in run("render", *flags, "-o", "out.wav", status=2).stderr
    assert not os.path.exists("out.wav")
    assert run("play", *flags, *SILENT, "--record", "live").stderr.count(words) == 1
    assert decibels(samples("live.wav")) > -40


def test_a_key_with_no_sample_is_played_by_the_built_in_instrument(written_key, tmp_path):
    (tmp_path / "low.sf2").write_bytes(tone_font({1: 3}, highest_key=40))
    flags = ("plain.ais", "--program", 1, "--instrument", "sine", "--soundfont", "low.sf2")
    words = f"program 1 of low.sf2 has no sample for MIDI key {written_key}"
    assert run("render", *flags, "--stems", "-o", "out.wav").stderr.count(words) == 1
    assert np.array_equal(samples("out.wav"), samples("plain.wav"))
    assert run("play", *flags, "--duration", 1, *SILENT, "--record", "live").stderr.count(words) == 1


def test_system_is_the_installed_font(written_key, tmp_path, monkeypatch):
    assert decibels(held_note(font="system")) > -50
    os.remove("out.wav")
    folders = {"XDG_DATA_HOME": str(tmp_path / "own"), "XDG_DATA_DIRS": f"{tmp_path}/a::{tmp_path}/b"}
    assert "install fluid-soundfont-gm" in refusal("system", status=1, **folders)
    (tmp_path / "b/soundfonts").mkdir(parents=True)
    (tmp_path / "b/soundfonts/default.sf2").write_bytes(tone_font({5: 7}))
    for name, value in folders.items():
        monkeypatch.setenv(name, value)
    assert round(key_of(held_note(font="system")[:, 0], RATE)) == written_key + 7


def test_the_library_is_needed_only_for_a_font(tmp_path):
    (tmp_path / "libfluidsynth.so.3").write_text("broken")
    assert "install libfluidsynth3" in refusal("tones.sf2", status=1, LD_LIBRARY_PATH=str(tmp_path))
    loaded = run("render", "--rows", 1, "-o", "out.wav", env=os.environ | {"LD_DEBUG": "files"}).stderr
    assert "libsndfile" in loaded and "libfluidsynth" not in loaded


def test_the_plugins_know_nothing_of_fluidsynth():
    binaries = [path for path in (BUILD / "plugins").rglob("aiswalk.*") if path.suffix in (".so", ".clap")]
    assert len(binaries) == 3
    assert [path for path in binaries if b"fluid_synth" in path.read_bytes()] == []


def test_only_the_program_knows_of_fluidsynth():
    assert "fluid" not in subprocess.run(["ldd", AISWALK], capture_output=True, text=True, check=True).stdout
    assert b"fluid_synth" in AISWALK.read_bytes()
    others = [path for pattern in ("libaiswalk*.so*", "libaiswalk_synth.a", "libaiswalk_engine.a")
              for path in (BUILD / "src").rglob(pattern)]
    assert len(others) >= 2
    assert [path for path in others if b"fluid_synth" in path.read_bytes()] == []
