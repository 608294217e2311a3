"""MusicXML, opened in MuseScore and compared with the MIDI file."""

from fractions import Fraction
from xml.etree import ElementTree

import pytest

from campaign.musicxml import played_by_musescore
from support import run, run_json
from support.midi import notes_in

TUPLETS = "rows = 4\nmeter = 3/4\npattern = 1/6 1/6 1/6 1/8. 1/16 r1/8 1/12 1/24 1/20 1/5 1/2\n" \
          "[voice 2]\nstep = 1/28\nlow = C2\n[voice 3]\nstep = 1/4.\ntexture = trichords\n"


def written_notes(path):
    """Key, start and length, with ties joined. Every shape must show its true length."""
    shapes = "whole half quarter eighth 16th 32nd 64th 128th 256th".split()
    notes = []
    for part in ElementTree.parse(path).iter("part"):
        unit, time, tied = Fraction(1, int(part.findtext(".//divisions"))), 0, {}
        for item in (item for measure in part for item in measure if item.find("duration") is not None):
            length = int(item.findtext("duration")) * unit
            if item.findtext("type"):
                assert length == Fraction(4, 2 ** shapes.index(item.findtext("type"))) * Fraction(
                    int(item.findtext(".//normal-notes", 1)) * (2 + len(item.findall("dot"))),
                    int(item.findtext(".//actual-notes", 1)) * 2)
            time += -length if item.tag == "backup" else 0 if item.find("chord") is not None else length
            if item.find("pitch") is not None:
                key = ("C.D.EF.G.A.B".index(item.findtext(".//step")) + int(item.findtext(".//alter"))
                       + 12 * int(item.findtext(".//octave")) + 12)
                ties = {tie.get("type") for tie in item.iter("tie")}
                start = tied.pop((item.findtext("voice"), key)) if "stop" in ties else time - length
                if "start" in ties:
                    tied[item.findtext("voice"), key] = start
                else:
                    notes.append((key, start, time - start))
        assert not tied
    return sorted(notes)


@pytest.mark.parametrize("preset", ["demo", "berg", "canon", "carter", "clique", "euclid",
                                    "babbitt", "opening", "-"])
def test_the_score_has_the_notes_of_the_midi_file(preset, tmp_path):
    run("render", preset, "--swing", 50, "--gate", 100, "-o", tmp_path / "a.musicxml", "-o",
        tmp_path / "a.mid", input=TUPLETS)
    midi = sorted((note.key, note.start, note.length) for note in notes_in(tmp_path / "a.mid"))
    for ours, written, theirs in zip(midi, written_notes(tmp_path / "a.musicxml"),
                                     played_by_musescore(tmp_path / "a.musicxml"), strict=True):
        assert ours[:2] == pytest.approx(written[:2], abs=0.002)
        assert ours[:2] == pytest.approx(theirs, abs=0.02)
        assert ours[2] <= written[2] + 0.002  # A key that is struck again cuts the MIDI note.
        assert preset != "-" or ours[2] == pytest.approx(written[2], abs=0.002)


def test_rows_are_named_above_their_first_notes_and_clefs_fit(tmp_path):
    run("render", "-", "-o", tmp_path / "a.musicxml", input=TUPLETS)
    first, second, _ = ElementTree.parse(tmp_path / "a.musicxml").iter("part")
    assert [words.text for words in first.iter("words")] == [
        step["name"] for step in run_json("walk", "--rows", 4)]
    assert (first.findtext(".//sign"), second.findtext(".//sign")) == ("G", "F")
    assert {(pitch.findtext("step"), pitch.findtext("alter")) for pitch in first.iter("pitch")
            }.isdisjoint({("E", "1"), ("B", "1"), ("C", "-1"), ("F", "-1")})
