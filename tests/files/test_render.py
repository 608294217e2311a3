"""Rendered files, as midicsv, mido, SoX and FFmpeg read them."""

import csv
import subprocess

import mido
import numpy as np
import pytest

from support import run, run_json
from support.midi import metas, notes_in
from support.sound import key_of, onsets, probe, samples, samples_by_ffmpeg

SINE = "--instrument sine --reverb 0 --gate 50".split()


@pytest.mark.parametrize("flags", ["", "--strategy swap --seed 9", "--ops IRMQ --strategy tour"])
def test_midi_holds_exactly_the_rows_that_walk_prints(flags, tmp_path):
    walk = run_json("walk", *flags.split())
    run("render", *flags.split(), "-o", tmp_path / "a.mid")
    text = subprocess.run(["midicsv", tmp_path / "a.mid"], capture_output=True, text=True, check=True)
    lines = list(csv.reader(text.stdout.splitlines(), skipinitialspace=True))
    assert len(walk) == 48 and lines[0][2:] == ["Header", "1", "2", "960"]
    assert [(int(line[1]), int(line[4])) for line in lines if line[2] == "Note_on_c"] == [
        (480 * n, 60 + pitch) for n, pitch in enumerate(p for step in walk for p in step["row"])]
    assert [line[3] for line in lines if line[2] == "Marker_t"] == [step["name"] for step in walk]


def test_tracks_have_names_and_the_tempo(tmp_path):
    run("render", "canon", "-o", tmp_path / "a.MID")
    assert [track.name for track in mido.MidiFile(tmp_path / "a.MID").tracks] == [
        "Canon", "Dux", "Comes", "Augmentation"]
    assert round(mido.tempo2bpm(metas(tmp_path / "a.MID", "set_tempo")[0][1].tempo), 3) == 104


@pytest.mark.parametrize("rate", [44100, 48000, 96000])
def test_sound_has_those_pitches_at_those_times(rate, tmp_path):
    run("render", *SINE, "--rows", 3, "--tempo", 97, "--rate", rate, "-o", tmp_path / "a.wav",
        "-o", tmp_path / "a.mid")
    sound = samples(tmp_path / "a.wav")[:, 0]
    for note, frame in zip(notes_in(tmp_path / "a.mid"), onsets(sound, rate), strict=True):
        assert 0 <= frame / rate - note.start * 60 / 97 + 1 / rate < 0.0005
        assert abs(key_of(sound[frame + rate // 100:frame + rate // 8], rate) - note.key) < 0.02


@pytest.mark.parametrize("name, flags, codec, rate", [
    ("a.wav", "", "pcm_s24le", 48000), ("a.wav", "--bits 16 --rate 44.1k", "pcm_s16le", 44100),
    ("a.wav", "--bits float", "pcm_f32le", 48000), ("a.aiff", "", "pcm_s24be", 48000),
    ("a.flac", "--rate 96000", "flac", 96000), ("a.ogg", "", "vorbis", 48000),
    ("a.opus", "", "opus", 48000), ("a.mp3", "--rate 44100", "mp3", 44100)])
def test_formats(name, flags, codec, rate, tmp_path):
    paths = [tmp_path / name, tmp_path / f"again-{name}"]
    for path in paths:
        run("render", *SINE, "--rows", 1, "--title", "Études", *flags.split(), "-o", path)
    about = probe(paths[0])
    assert (about["codec_name"], int(about["sample_rate"]), about["channels"]) == (codec, rate, 2)
    assert abs(key_of(samples_by_ffmpeg(paths[0])[rate // 50:rate // 9, 0], rate) - 60) < 0.1
    assert codec in ("vorbis", "opus") or paths[0].read_bytes() == paths[1].read_bytes()


def test_the_last_note_rings_out_and_a_duration_is_kept(tmp_path):
    run("render", "hermits", "--duration", "0:03", "-o", tmp_path / "a.wav", "-o", tmp_path / "a.mid")
    sound = np.abs(samples(tmp_path / "a.wav"))
    assert sound[4 * 48000:].max() > 1e-3 and sound[-4800:].max() < 1e-4
    assert mido.MidiFile(tmp_path / "a.mid").length == pytest.approx(3, abs=0.002)


def test_stems_add_up_to_the_mix(tmp_path):
    run("render", "canon", "--rows", 3, "--volume", -6, "--reverb", 0, "--stems", "-o", tmp_path / "a.wav")
    stems = [samples(tmp_path / f"a-voice{n}.wav") for n in (1, 2, 3)]
    assert len(list(tmp_path.iterdir())) == 4
    assert np.abs(sum(stems) - samples(tmp_path / "a.wav")).max() < 1e-3
    firsts = [onsets(stem[:, 0], 48000)[0] / 48000 * 104 / 60 for stem in stems]
    assert firsts == pytest.approx([0, 3, 6], abs=0.01)


def test_16_bits_are_dithered(tmp_path):
    for bits in 16, 32:
        run("render", *SINE, "--rows", 1, "--step", "1/2", "--volume", -59, "--level", -30,
            "--bits", bits, "-o", tmp_path / f"{bits}.wav")
    exact = samples(tmp_path / "32.wav")[1000:20000, 0] * 32768
    error = samples(tmp_path / "16.wav")[1000:20000, 0] * 32768 - exact
    assert 0 < np.abs(exact).max() < 0.5
    assert error.std() == pytest.approx(0.5, abs=0.03)
    assert abs(np.corrcoef(error, exact)[0, 1]) < 0.03


@pytest.mark.parametrize("name", ["24.wav", "24.aiff", "24.flac"])
def test_24_bits_are_the_nearest_to_each_sample(name, tmp_path):
    flags = "--instrument reed --rows 1 --pan 30 --volume 12".split()
    run("render", *flags, "--bits", 32, "-o", tmp_path / "32.wav")
    run("render", *flags, "-o", tmp_path / name)
    exact, rounded = (samples_by_ffmpeg(tmp_path / each).astype(float) * 2 ** 23 for each in ("32.wav", name))
    assert exact.min() < -2 ** 22 and exact.max() > 2 ** 22
    assert np.abs(rounded - exact).max() <= 0.501


def test_a_wav_past_4_gib_is_rf64_and_such_an_aiff_is_refused(tmp_path):
    flags = "--synth off --duration 47:00 --rate 192000 --bits 32".split()
    assert "4 GiB" in run("render", *flags, "-o", tmp_path / "a.aiff", status=2).stderr
    path = tmp_path / "a.wav"
    try:
        run("render", *flags, "-o", path, timeout=600)
        assert path.stat().st_size > 1 << 32
        assert float(probe(path)["duration"]) == pytest.approx(47 * 60, abs=0.1)
    finally:
        path.unlink(missing_ok=True)
