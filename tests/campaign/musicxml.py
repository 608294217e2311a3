"""The notes and measures of a MusicXML file."""

import xml.etree.ElementTree as ET
from fractions import Fraction


def read_score(path, has_marks=False):
    """Returns {part name: [(beat, key)]} without tied continuations, and the bad measures.

    A mark in clock time cuts its bar short, so with `has_marks` any measure may be short.
    """
    root = ET.parse(path).getroot()
    names = {p.get("id"): p.findtext("part-name") for p in root.iter("score-part")}
    parts, faults, lengths = {}, [], set()
    for part in root.findall("part"):
        begin, found, bars = Fraction(0), [], []
        for measure, following in zip(part, list(part)[1:] + [None]):
            at = onset = furthest = 0
            for e in measure:
                if e.tag == "attributes":
                    if e.findtext("divisions"):
                        divisions = int(e.findtext("divisions"))
                    if e.find("time") is not None:
                        bar = Fraction(4 * int(e.findtext("time/beats")), int(e.findtext("time/beat-type")))
                elif e.tag in ("backup", "forward"):
                    at += int(e.findtext("duration")) * (1 if e.tag == "forward" else -1)
                elif e.tag == "note":
                    if e.find("chord") is None:
                        onset, at = at, at + int(e.findtext("duration"))
                    pitch = e.find("pitch")
                    if pitch is not None and e.find("tie[@type='stop']") is None:
                        octave = int(pitch.findtext("octave"))
                        key = "C D EF G A B".index(pitch.findtext("step")) + int(pitch.findtext("alter", "0"))
                        found.append((begin + Fraction(onset, divisions), key + 12 * octave + 12))
                furthest = max(furthest, at)
            length = Fraction(furthest, divisions)
            meter_changes = following is None or following.find("attributes/time") is not None
            if length != bar and not (length < bar and (meter_changes or has_marks)):  # A new meter cuts a bar short, even the last.
                faults.append(f"{part.get('id')} bar {measure.get('number')}: {length} of {bar}")
            begin += length
            bars.append(length)
        lengths.add(tuple(bars))
        parts[names[part.get("id")]] = found
    return parts, faults + ["parts differ in their bars"] * (len(lengths) > 1)
