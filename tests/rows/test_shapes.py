"""Random rows in random tables, written by Python's csv and json: none is dropped or changed."""

import csv
import functools
import io
import json
import random

import pytest
from support import run, run_json

NOTES = "C C# D Eb E F F# G Ab A Bb B".split()
BOTH = "C C#/Db D D#/Eb E F F#/Gb G G#/Ab A A#/Bb B".split()
TEXTS = ["Doe, A.", "Berg", "Nono", 'The "second" one', "Étude; slow", "Op. 12", "1950", "12.5",
         "Study #2", "a | b", "", "7", "日本", "in E", "12-tone", "it's", "two\nlines"]
HEADS = ["Titel", "œuvre", "Año", "作品", "Komponist", "remarks"]
TITLES = ["Rows for movement 1", "Reihen, zweiter Satz", "12-tone rows of 1950", "音列 一覧"]


@functools.cache
def catalog():
    return run_json("catalog", "--space", "all")


def spell(rng, style, notes):
    return [[str(n), "0123456789te"[n], NOTES[n], BOTH[n], str(n + 12 * rng.randint(4, 6))][style]
            for n in notes]


def make_table(rng, rows, damaged):
    """A header, and a line of cells for each row. Row number `damaged` has a wrong note."""
    style, is_wide = rng.randrange(5), rng.random() < 0.4
    joint, brackets = rng.choice([" ", ", ", "-"][:2 + (style < 2)]), rng.choice(["{}", "[{}]"])
    kinds = rng.choice([["notes"], ["notes"], ["notes", "name"], ["name"]])
    kinds = kinds + ["index"] * rng.randrange(2) + ["text"] * rng.randrange(3)
    rng.shuffle(kinds)
    heads = {"notes": [rng.choice(["n", "", "Ton "]) + "{}"] * 12 if is_wide else [rng.choice(
        ["row", "Reihe", "série"])], "name": [rng.choice(["name", "Nom", "名前"])], "index": [""]}
    header = [head.format(i + 1) for kind in kinds
              for i, head in enumerate(heads.get(kind, [rng.choice(HEADS)]))]
    lines = []
    for number, (name, notes) in enumerate(rows):
        words = spell(rng, style, notes)
        if number == damaged:
            words[rng.randrange(1, 11)] = rng.choice([words[0], "?", ""])
            name = name if "notes" in kinds else name.replace("12-", "12-9999")
        cells = {"notes": words if is_wide else [brackets.format(joint.join(words))],
                 "name": [name], "index": [str(number)]}
        lines.append([cell for kind in kinds for cell in cells.get(kind, [rng.choice(TEXTS)])])
    return header, lines


def write(rng, header, lines):
    """The text, and the line on which each row starts."""
    form = rng.choice([",", ";", "\t", "|", "markdown", "list"])
    if form == "list" and len(header) > 1:
        form = ","
    marker, quoting = rng.choice(["{}. ", "{}) ", "- ", "• "]), rng.choice([0, 1])

    def line(cells, number=0):
        if form == "markdown":
            return "| " + " | ".join(
                cell.replace("|", "\\|").replace("\n", " ") for cell in cells) + " |\n"
        if form == "list":
            return marker.format(number) + cells[0] + "\n"
        out = io.StringIO()
        csv.writer(out, delimiter=form, quoting=quoting, lineterminator="\n").writerow(cells)
        return out.getvalue()

    text = rng.choice(["", rng.choice(TITLES) + "\n", rng.choice(TITLES) + "\n\n"])
    if form == "markdown":
        text += line(header) + line(["---"] * len(header))
    elif form != "list" and rng.random() < 0.6:
        text += line(header)
    starts = []
    for number, cells in enumerate(lines, 1):
        starts.append(text.count("\n") + 1)
        text += line(cells, number)
    return text, starts


def random_rows(rng):
    rows = []
    for entry in rng.sample(catalog(), rng.randint(4, 14)):
        pitch = rng.choice([0, rng.randrange(12)])
        rows.append((f"T{pitch}:" * (pitch > 0) + entry["name"],
                     [(note + pitch) % 12 for note in entry["row"]]))
    return rows


def save(rng, text, folder):
    path = folder / "rows.txt"
    path.write_bytes(text.replace("\n", rng.choice(["\n", "\r\n", "\r"])).encode(
        rng.choice(["utf-8", "utf-8-sig", "utf-16"])))
    return path


def check(path, rows, text):
    done = run("walk", "--chain", path, "--rows", 2 * len(rows), "--format", "json")
    heard = [[(note + step["pitch"]) % 12 for note in step["row"]]
             for step in json.loads(done.stdout)]
    assert heard == 2 * [notes for _, notes in rows], text


@pytest.mark.parametrize("seed", range(200))
def test_every_row_of_a_table_is_read(seed, tmp_path):
    rng = random.Random(seed)
    rows = random_rows(rng)
    text, _ = write(rng, *make_table(rng, rows, None))
    print(text)
    check(save(rng, text, tmp_path), rows, text)


@pytest.mark.parametrize("seed", range(1000, 1200))
def test_a_damaged_row_is_refused_with_its_line(seed, tmp_path):
    rng = random.Random(seed)
    rows = random_rows(rng)
    damaged = rng.randrange(len(rows))
    text, starts = write(rng, *make_table(rng, rows, damaged))
    print(text)
    said = run("walk", "--chain", save(rng, text, tmp_path), status=2).stderr
    assert f"line {starts[damaged]}: " in said


@pytest.mark.parametrize("seed", range(50))
def test_every_row_of_json_is_read(seed, tmp_path):
    rng = random.Random(seed)
    rows = random_rows(rng)
    key = rng.choice(["row", "P0", "Reihe"])
    items = [rng.choice([name, notes, spell(rng, 2, notes), {"name": name},
                         {"title": rng.choice(TEXTS), key: notes}, {key: notes, "name": name}])
             for name, notes in rows]
    text = json.dumps(rng.choice([items, {"title": "x", rng.choice(["rows", "Liste"]): items}]),
                      indent=rng.choice([None, 2]), ensure_ascii=rng.random() < 0.5)
    print(text)
    check(save(rng, text, tmp_path), rows, text)
