"""The sounding notes of a MusicXML file, its faults, and what MuseScore makes of it."""

import os
import subprocess
import xml.etree.ElementTree as ET
from collections import defaultdict, namedtuple
from fractions import Fraction

import mido

SHAPES = "whole half quarter eighth 16th 32nd 64th 128th".split()

Note = namedtuple("Note", "start end key")
Value = namedtuple("Value", "start length element")


def shape_of(name):
    return Fraction(4, 2 ** SHAPES.index(name))


def ratio_of(note):
    return Fraction(int(note.findtext(".//normal-notes", "1")), int(note.findtext(".//actual-notes", "1")))


def written_key(note):
    return ("C D EF G A B".index(note.findtext("pitch/step")) + int(note.findtext("pitch/alter", "0"))
            + 12 * int(note.findtext("pitch/octave")) + 12)


def tuplet_faults(values):
    """Each tuplet is opened, keeps one ratio, and is closed when it is full."""
    left, ratio = 0, 1
    for _, length, note in values:
        if note.find(".//tuplet[@type='start']") is not None:
            if left:
                yield "a tuplet opens inside another"
            left = int(note.findtext(".//normal-notes")) * shape_of(note.findtext(".//normal-type"))
            ratio = ratio_of(note)
        if ratio_of(note) != (ratio if left else 1):
            yield "a ratio is not that of its tuplet"
        if (left == length) != (note.find(".//tuplet[@type='stop']") is not None):
            yield "a tuplet does not close where it is full"
        left -= length if left else 0
    if left:
        yield "a tuplet is left open"


def beam_faults(values):
    """A beamed note has a beam or hook for each flag, and each beam begins and ends."""
    unended = set()
    for note in (value.element for value in values if value.element.find("rest") is None):
        beams = {int(beam.get("number")): beam.text for beam in note.iter("beam")}
        if beams and sorted(beams) != list(range(1, SHAPES.index(note.findtext("type")) - 1)):
            yield "beams and flags disagree"
        if unended != {level for level, kind in beams.items() if kind in ("continue", "end")}:
            yield "a beam is broken"
        unended = {level for level, kind in beams.items() if kind in ("begin", "continue")}
    if unended:
        yield "a beam has no end"


def layer_faults(values, length):
    """`values` are the notes and rests of one layer of one bar."""
    for _, duration, note in values:
        if note.find("rest[@measure]") is None and duration != shape_of(note.findtext("type")) * ratio_of(
                note) * (2 - Fraction(1, 2 ** len(note.findall("dot")))):
            yield f"{note.findtext('type')} is the type of a note of {duration}"
    heads = [value for value in values if value.element.find("chord") is None]
    if heads[0].start != 0 or sum(value.length for value in heads) != length:
        yield "a layer does not fill its bar"
    yield from tuplet_faults(heads)
    yield from beam_faults(heads)


def layers_of(measure, divisions):
    layers, at, onset = defaultdict(list), 0, 0
    for e in measure:
        length = Fraction(int(e.findtext("duration", "0")), divisions)
        if e.tag in ("backup", "forward"):
            at += length if e.tag == "forward" else -length
        elif e.tag == "note":
            if e.find("chord") is None:
                onset, at = at, at + length
            layers[e.findtext("voice")].append(Value(onset, length, e))
    return layers


def sounding_notes(part, layers, faults):
    """Joins the tied notes of each layer, whose times count from the top, and transposes them."""
    shift = int(part.findtext(".//chromatic", "0")) + 12 * int(part.findtext(".//octave-change", "0"))
    for values in layers.values():
        tied = {}
        for start, length, note in (value for value in values if value.element.find("pitch") is not None):
            key = written_key(note) + shift
            first, end = tied.pop(key, (start, None))
            if end != (start if note.find("tie[@type='stop']") is not None else None):
                faults.append(f"{part.get('id')}: a tie to beat {start} has one end")
            if note.find("tie[@type='start']") is not None:
                tied[key] = first, start + length
            else:
                yield Note(first, start + length, key)
        faults += [f"{part.get('id')}: a tie is left open"] * len(tied)


def read_score(path, has_marks=False):
    """Returns {part id: [Note]} in beats and sounding keys, and a list of faults.

    A mark in clock time cuts its bar short, so with `has_marks` any measure may be short.
    """
    parts, faults, lengths = {}, [], set()
    for part in ET.parse(path).findall("part"):
        divisions, bars, begin, whole = int(part.findtext(".//divisions")), [], 0, defaultdict(list)
        for measure, following in zip(part, list(part)[1:] + [None]):
            if measure.find("attributes/time") is not None:
                bar = Fraction(4 * int(measure.findtext(".//beats")), int(measure.findtext(".//beat-type")))
            layers = layers_of(measure, divisions)
            length = max(values[-1].start + values[-1].length for values in layers.values())
            found = [fault for values in layers.values() for fault in layer_faults(values, length)]
            # A new meter cuts a bar short, even the last.
            may_be_short = (has_marks or measure.get("implicit") or following is None
                            or following.find("attributes/time") is not None)
            if length > bar or (length < bar and not may_be_short):
                found.append(f"{length} of {bar}")
            faults += [f"{part.get('id')} bar {measure.get('number')}: {fault}" for fault in found]
            for voice, values in layers.items():
                whole[voice] += [value._replace(start=begin + value.start) for value in values]
            begin += length
            bars.append(length)
        lengths.add(tuple(bars))
        parts[part.get("id")] = sorted(sounding_notes(part, whole, faults))
    return parts, faults + ["parts differ in their bars"] * (len(lengths) > 1)


def played_by_musescore(path):
    """Sorted pairs of key and beat. MuseScore must have no complaint."""
    done = subprocess.run(["mscore3", "-o", path.with_suffix(".ms.mid"), path], check=True,
                          capture_output=True, text=True, timeout=300, env=os.environ | {
                              "QT_QPA_PLATFORM": "offscreen", "HOME": str(path.parent)})
    assert not any(word in done.stderr for word in ("rror", "corrupt", "ncomplete", "too long")), done.stderr
    file, notes = mido.MidiFile(path.with_suffix(".ms.mid")), []
    for track in file.tracks:
        tick = 0
        for message in track:
            tick += message.time
            if message.type == "note_on" and message.velocity:
                notes.append((message.note, tick / file.ticks_per_beat))
    return sorted(notes)
