"""Random presets, whose renders are checked against each other and against the manual.

For a longer campaign, give a range of seeds: AISWALK_SEEDS=100-500 ctest --test-dir build -R campaign
"""

import os
import random
import re
from collections import Counter, namedtuple
from fractions import Fraction

import mido
import numpy as np
import pytest

from campaign import generator
from campaign.musicxml import played_by_musescore, read_score
from support import run, run_json
from support.midi import metas
from support.players import RANGES

FIRST, LAST = map(int, os.environ.get("AISWALK_SEEDS", "1000-1023").split("-"))
ROWS = 6

Note = namedtuple("Note", "start end key velocity")
Render = namedtuple("Render", "seed piece folder notes markers")


def tracks_in(path):
    """The notes of each named track, in beats. Each key must go strictly on, off, on, and end off."""
    file = mido.MidiFile(path)
    tracks = {}
    for track in file.tracks[1:]:
        time, held, notes = 0, {}, []
        for message in track:
            time += Fraction(message.time, file.ticks_per_beat)
            if message.type == "note_on":
                assert (message.channel, message.note) not in held
                held[message.channel, message.note] = time, message.velocity
            elif message.type == "note_off":
                start, velocity = held.pop((message.channel, message.note))
                notes.append(Note(start, time, message.note, velocity))
        assert not held, "notes are stuck"
        if notes:
            tracks[track.name] = sorted(notes)
    return tracks


def onsets_before(tracks, beat):
    return {(name, note.start, note.key, note.velocity)
            for name, notes in tracks.items() for note in notes if note.start < beat}


def values_of(piece, voice, key):
    """Everything that a voice's key is set to, at the top or in a section."""
    given = [piece.voices[voice].get(key), *(s.get(f"voice{voice + 1}.{key}") for s in piece.sections)]
    return {value for value in given if value is not None}


@pytest.fixture(scope="module", params=range(FIRST, LAST + 1))
def render(request, tmp_path_factory):
    piece = generator.generate(request.param)
    folder = tmp_path_factory.mktemp("campaign")
    # A cadence changes the last row of a piece that is cut short, so it has a test of its own.
    (folder / "p.ais").write_text(re.sub("^cadence = .*\n", "", piece.text, flags=re.M))
    run("render", "p.ais", "--rows", ROWS, "-o", "a.mid", "-o", "a.musicxml", cwd=folder)
    return Render(request.param, piece, folder, tracks_in(folder / "a.mid"), metas(folder / "a.mid", "marker"))


def test_the_generator_knows_every_key():
    keys = {line["key"] for line in run_json("help", "parameters") if line["group"] != "Actions"}
    set_apart = {"rows", "duration", "name", "active", "channel", "low", "high"}
    assert keys == {*generator.PIECE, *generator.TOP_ONLY, *generator.UNHEARD, *generator.VOICE, *generator.CASTING,
                    *set_apart}


def test_notes_have_length_and_keep_to_their_range(render):
    piece = render.piece
    shifts = [int(point) for block in [{"transpose": 0} | piece.top, *piece.sections] if "transpose" in block
              for point in re.split(" over | every | by ", str(block["transpose"]))[0].split(" to ")]
    for v, voice in enumerate(piece.voices):
        notes = render.notes.get(voice["name"], [])
        assert all(note.start < note.end for note in notes)
        if "player" in voice:
            low, high = RANGES[voice["player"]]
            assert all(low <= note.key <= high for note in notes)
        elif not values_of(piece, v, "texture") & {"carter", "arpeggio"}:  # These keep their spacing.
            low, high = min(116, voice["low"] + min(shifts)), max(11, voice["high"] + max(shifts))
            assert all(low <= note.key <= high for note in notes)


def test_walk_prints_the_rows_that_were_played(render):
    walked = run_json("walk", "p.ais", "--rows", ROWS, cwd=render.folder)
    assert [step["name"] for step in walked] == [marker.text for _, marker in render.markers] != []


def test_every_row_after_the_lead_in_is_in_the_subset(render):
    only = random.Random(render.seed).choice(["link", "symmetric", "parallel", "set 4-Z15"])
    text = re.sub("^(only|chain) = .*\n", "", render.piece.text, flags=re.M).replace("= chain\n", "= tour\n")
    (render.folder / "o.ais").write_text(text)
    walked = run_json("walk", "o.ais", "--only", only, "--rows", 80, cwd=render.folder)
    subset = {row["name"] for row in run_json("catalog", "--space", "all", *f"--{only}".split())}
    given = walked[0]["name"] if render.piece.top.get("start", "random") != "random" else None
    assert {step["name"] for step in walked} - {given} <= subset


def test_a_shorter_piece_is_the_start_of_a_longer_one(render):
    run("render", "p.ais", "--rows", 3, "-o", "b.mid", cwd=render.folder)
    # The shorter piece ends with its third row, and so lacks any wait before the fourth.
    end = render.markers[2 if any("wait" in section for section in render.piece.sections) else 3][0]
    assert onsets_before(tracks_in(render.folder / "b.mid"), end) == onsets_before(render.notes, end)


def test_a_cadence_takes_the_same_rows_to_one_last_chord(render):
    run("render", "p.ais", "--rows", ROWS, "--cadence", "1/1", "-o", "b.mid", cwd=render.folder)
    assert metas(render.folder / "b.mid", "marker") == render.markers
    notes = [note for track in tracks_in(render.folder / "b.mid").values() for note in track]
    end = Fraction(sum(message.time for message in mido.MidiFile(render.folder / "b.mid").tracks[0]), 960)
    chord = [note for note in notes if note.end - note.start == 4 and note.end == end]
    assert all(note.start <= chord[0].start for note in notes if chord)


def test_a_printed_preset_plays_the_same_and_prints_the_same(render):
    printed = run("presets", "p.ais", cwd=render.folder).stdout
    (render.folder / "q.ais").write_text(printed)
    run("render", "q.ais", "--rows", ROWS, "-o", "b.mid", cwd=render.folder)
    assert (render.folder / "b.mid").read_bytes() == (render.folder / "a.mid").read_bytes()
    assert run("presets", "q.ais", cwd=render.folder).stdout == printed


def score_of(render):
    has_marks = any(re.search(":| s$", section["length"]) for section in render.piece.sections)
    return read_score(render.folder / "a.musicxml", has_marks)


def test_the_score_is_well_formed_and_has_the_notes_of_the_midi_file(render):
    parts, faults = score_of(render)
    assert not faults
    voices = render.piece.voices
    hands = [v for v, voice in enumerate(voices) if "hand" in voice]  # Two of them may share a part.
    for group in [hands, *([v] for v in range(len(voices)) if v not in hands)]:
        played = sorted(note for v in group for note in render.notes.get(voices[v]["name"], []))
        written = sorted(note for v in group for note in parts.get(f"P{v + 1}", []))
        # MusicXML has no octave -1.
        assert Counter(n.key for n in written) == Counter(n.key + 12 * (n.key < 12) for n in played)
        if not any(values_of(render.piece, v, "swing") for v in group):
            assert all(abs(ours.start - theirs.start) <= 0.126 for ours, theirs in zip(written, played))


def test_musescore_has_no_complaint_and_sounds_the_same_pitches(render):
    parts = score_of(render)[0].values()
    written = Counter(note.key for notes in parts for note in notes)
    apart = Counter(key for notes in parts for key, _ in {(note.key, note.start) for note in notes})
    heard = Counter(key for key, _ in played_by_musescore(render.folder / "a.musicxml"))
    assert apart <= heard <= written  # It may sound a unison once.


def test_the_sound_is_finite_under_the_ceiling_and_ends_quietly(render):
    rate = random.Random(render.seed).choice([8000, 22050, 44100, 48000, 96000])
    run("render", "p.ais", "--duration", 3, "--bits", "float", "--rate", rate, "-o", "c.mid", "-o", "c.wav",
        cwd=render.folder)
    cut = mido.MidiFile(render.folder / "c.mid")
    end = min(Fraction(sum(message.time for message in cut.tracks[0]) - 1, 960), render.markers[-1][0])
    assert onsets_before(tracks_in(render.folder / "c.mid"), end) == onsets_before(render.notes, end)

    file = (render.folder / "c.wav").read_bytes()
    sound = np.frombuffer(file, "<f4", offset=file.index(b"data") + 8)
    assert np.abs(sound).max() <= 10 ** (-1 / 20) + 1e-6
    assert cut.length - 0.02 <= len(sound) / 2 / rate <= cut.length + 120
    assert np.abs(sound[-64:]).max() <= 1e-3
