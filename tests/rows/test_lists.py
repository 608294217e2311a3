"""Lists of rows as people and programs write them."""

import json
from pathlib import Path

import mido
import pytest
from support import run, run_json

LISTS = Path(__file__).parent / "lists"
THREE = ["12-657", "12-654", "12-656"]
A, B, C = "0 3 4 11 5 2 10 8 7 9 1 6", "0 3 4 10 5 1 11 8 7 9 2 6", "0 3 4 11 5 1 10 8 7 9 2 6"
JA, JB, JC = ([int(note) for note in row.split()] for row in (A, B, C))
CA, CB, CC = (row.replace(" ", ",") for row in (A, B, C))
TABLE = f"name,row,link\n12-657,{A},edge\n{{}}\n12-656,{C},edge\n"


def names(walk):
    return [f"T{step['pitch']}:{step['name']}" if step["pitch"] else step["name"] for step in walk]


def read(text, count):
    """Twice round the chain, so that a row too many or too few shows."""
    walk = run_json("walk", "--chain", "-", "--rows", 2 * count, input=text)
    assert names(walk[:count]) == names(walk[count:]), text
    return walk[:count]


def refusal(text):
    return run("walk", "--chain", "-", input=text, status=2).stderr


@pytest.mark.parametrize("file, rows", [
    *((file, THREE) for file in ("date-cell.csv", "name-only.json", "semicolons.csv",
                                 "one-column.csv", "header-12-cells.csv", "numbered.txt",
                                 "title-line.txt")),
    ("labelled.csv", THREE[:2]), ("titled.csv", ["I:12-107S", "12-334S"]),
    ("column-order.csv", ["I:12-107S", "IR:12-9", "I:12-368SL", "I:12-9", "I:12-107S"]),
    ("edited-transposition.csv", [f"T5:{name}" for name in THREE])])
def test_files_that_read(file, rows):
    assert names(run_json("walk", "--chain", LISTS / file, "--rows", 2 * len(rows))) == 2 * rows


@pytest.mark.parametrize("file, words", [
    ("edited-name.csv", "line 3: the name and the notes disagree"),
    ("eleven-notes.csv", "line 3: not a twelve-tone row: 11 notes"),
    ("name-typo.csv", "line 3: 'bergg' is not a row"), ("rtf.txt", "save it as plain text")])
def test_files_that_are_refused(file, words):
    assert words in run("walk", "--chain", LISTS / file, status=2).stderr


def test_a_preset_in_rich_text_is_refused():
    assert "save it as plain text" in run("walk", LISTS / "rtf.txt", status=2).stderr


@pytest.mark.parametrize("text", [
    f"12-657;{A}\n12-654;{B}\n12-656;{C}\n",
    f"12-657 | {A}\n12-654 | {B}\n12-656 | {C}\n",
    "Rows\n12-657 12-654\n12-656\n",
    "Part one:\n- 12-657\n- 12-654\n\nPart two:\n- 12-656\n",
    "1. 12-657 the opening\n2. 12-654 slower\n3. 12-656 the end\n",
    "1 12-657\n2 12-654\n3 12-656\n",
    "Composer;Row\nBerg;12-657\nNono;12-654\nDoe;12-656\n",
    "name,nearest\n12-657,12-1\n12-654,12-2\n12-656,12-3\n",
    f"Berg,{A}\nNono,{B}\nDoe,{C}\n",
    f"Study #1,{CA}\nStudy #2,{CB}\nStudy #3,{CC}\n",
    f"Study #1 {A}\nA longer title 3 {B}\nEnd {C}\n",
    f"Theme: {A}\nAnswer: {B}\nCoda: {C}\n",
    f"A,B,C,D,E,F,G,H,I,J,K,L\n{CA}\n{CB}\n{CC}\n",
    f",0,1,2,3,4,5,6,7,8,9,10,11\n5,{CA}\n6,{CB}\n7,{CC}\n",
    f"bars,title,row\n12-16,x,{A}\n12-20,y,{B}\n12-24,z,{C}\n",
    f'sep=;\nnote;row\n"two\nlines";{A}\n"a ""b""";{B}\n"open;{C}\n',
    f"name,row\n12-657,{A}\n12-654,\nname,row\n,{C}\n",
    f"12-657,{A},edge\n12-654\n12-656    {C}\n",
    f"# My rows\n\n| # | Row |\n|--:|:--|\n| 1 | `{A}` |\n| 2 | **{B}** |\n| 3 | {C} |\n",
    f"n,name,row\n#REF!,12-657,{A}\n2,#N/A,{B}\n3,12-656,{C}\n",
    "".join(f"{i}," + ",".join(f"{n}.0" for n in row) + "\n" for i, row in enumerate((JA, JB, JC))),
    "".join(",".join(map(str, row[::-1])) + "\n"
            for row in ([f"n{i}" for i in range(1, 13)], JA, JB, JC)),
    f"My rows\n\n```json\n{json.dumps([JA, {'name': '12-654'}, JC])}\n```\n",
    json.dumps([[float(note) for note in row] for row in (JA, JB, JC)]),
    f"[[{A}]\n [{B}]\n [{C}]]",
    json.dumps({"title": "x", "series": [JA, JB, JC]}),
    json.dumps({"name": "My piece", "data": {"chain": THREE}}, indent=2),
    json.dumps({"a": JA, "b": JB, "c": "12-656"}),
    json.dumps({str(i): {"Composer": "Berg", "P0": row} for i, row in enumerate((JA, JB, JC))}),
    json.dumps([["12-657", JA], ["12-654", JB], ["12-656", JC]]),
    json.dumps([{"row": "C E♭ E B F D B♭ A♭ G A C♯ F♯"}, "12-654", JC]),
    "\n".join(json.dumps({"row": row}) for row in (JA, JB, JC)),
    str([{"label": name} for name in THREE])])
def test_shapes(text):
    assert names(read(text, 3)) == THREE


@pytest.mark.parametrize("text, words", [
    (TABLE.format(f"12-654,{B[:-2]},edge"), "line 3: not a twelve-tone row: 11 notes"),
    (TABLE.format(f"12-654,{B[:-2]}"), "line 3: not a twelve-tone row: 11 notes"),
    (TABLE.format("x,see below,edge"), "line 3: 'see below' is not a row"),
    (TABLE.format("Dec-54,,edge"), "line 3: 'Dec-54' is not a row"),
    (TABLE.format(f"12-999,{B},edge"), "line 3: there is no 12-999"),
    (TABLE.format("x,0 1 2 3 4 5 6 7 8 9 10 11,"), "line 3: 0 1 2 3 4 5 6 7 8 9 10 11 is not all-"),
    (f"name,row,pitch\nT5:12-657,{A},3\n", "line 2: the row is said to start both on F and on Eb"),
    (f"12-657 {A} C Eb E Bb F C# B Ab G A D F#\n", "line 1: the note names and the numbers dis"),
    (f"12-657 {A} F Ab A E Bb G Eb C# C D F#\n", "line 1: not a twelve-tone row: 11 notes"),
    (f"{A}\n{B} 4\n{C}\n", "line 2: not a twelve-tone row: 13 notes"),
    (f"{A}\n4 {B}\n{C}\n", "line 2: not a twelve-tone row: 13 notes"),
    (f"{A[:-2]}\n{B}\n", "line 1: not a twelve-tone row: 11 notes"),
    (f"0 1 2 3 4 5 6 7 8 9 10 11\n{B}\nberg\n", "line 1: 0 1 2 3 4 5 6 7 8 9 10 11 is not all-"),
    ("\n\nbergg\n12-657\n", "line 3: 'bergg'"), ("12-657\nwebern\n12-654\n", "line 2: 'webern'"),
    ("name\nwebern\n12-654\n", "line 2: 'webern'"),
    (f"{A}\nwebern\n{B}\n", "line 2: 'webern'"),
    ("12-657, 12-654\n12-656, 12-6S4\n", "line 2"), ("berg, nonno\nnono, bergg\n", "line 1"),
    ("berg webern", "'webern'"), (f"webern | {A}", "'webern'"),
    ('[\n{"name": "12-657"},\n{"link": "edge"}\n]', "line 3: it is not clear"),
    (json.dumps([{"name": "12-100", "row": JB}]), "the name and the notes disagree"),
    (json.dumps({"a": {"P0": JA}, "b": {"P0": JB[1:]}}), "row 2: not a twelve-tone row"),
    (json.dumps({"list": [JA, JB[1:]]}), "row 2: not a twelve-tone row"),
    ("12-657\n#N/A\n12-654\n", "line 2: a cell holds a spreadsheet's error"),
    (f"t,1,2,3,4,5,6,7,8,9,10,11,12\nx,0,1,2,3,4,5,6,7,8,9,10,11\ny,{CA}\n", "line 2: 0 1 2"),
    ("[" * 17 + '"berg", "nono"', "16 deep"), ("12-657\n" * 8193, "at most 8192"),
    ("? ?\n" * 65537, "65536 lines"), (f"12-657,{A}" + ",x" * 255, "256 cells"),
    ("name,row,link\n", "no rows"), ("# nothing\n", "no rows"), ("[]", "no rows"),
    ('{"rows": []}', "no rows")], ids=lambda value: value[:40])
def test_refusals(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize("text, words", [
    (TABLE.format("Coda"), "line 3 of the list, 'Coda', is not a row"),
    ("webern\n12-657\n", "line 1 of the list, 'webern', is not a row"),
    (f"P,I\n{A},{B}\n", "more than one row"), ('["12-657", "12-654",', "stops before its end")])
def test_what_is_passed_over_is_said(text, words):
    assert words in run("walk", "--chain", "-", input=text).stderr


def test_typed_chains_may_repeat_a_row():
    assert names(read("12-657 12-657\n12-654 12-654\n", 4)) == sorted(2 * THREE[:2], reverse=True)


def test_the_report_on_a_row_starts_with_that_row():
    walk = run_json("walk", "--chain", "-", "--rows", 1, input=run("row", "T5:berg").stdout)
    assert names(walk) == ["T5:I:12-107S"]


def test_an_empty_chain_in_a_preset_is_valid():
    assert len(run_json("walk", "-", "--rows", 2, input="chain =\n\n")) == 2


@pytest.mark.parametrize("note", ["G# / Ab", "G#/Ab", "G♯ (A♭)", "G sharp / A flat"])
def test_two_spellings_are_one_note(note):
    row = run_json("row", f"F E C A G D {note} C#/Db Eb Gb Bb B")["row"]
    assert row == run_json("row", "T5:berg")["row"] == run_json(
        "row", "F/E/C/A/G/D/Ab/Db/Eb/Gb/Bb/B")["row"]


def keys(folder, *flags, **options):
    run("render", *flags, "-o", folder / "a.mid", **options)
    return [m.note for m in mido.MidiFile(folder / "a.mid") if m.type == "note_on" and m.velocity]


@pytest.mark.parametrize("style", ["text", "csv", "json"])
@pytest.mark.parametrize("command", ["walk", "play --audio-out none --tempo 400 --step 1/64"])
@pytest.mark.parametrize("piece", ["--start T5:berg --rows 6",
                                   "--chain T3:12-657,12-654,T11:nono,T6:I:12-5 --rows 4"])
def test_a_printed_walk_plays_the_same_notes(piece, command, style, tmp_path):
    flags = piece.split()
    printed = run(*command.split(), *flags, "--format", style).stdout
    played = keys(tmp_path, *flags)
    assert len(played) == 12 * int(flags[-1])
    assert keys(tmp_path, "--chain", "-", *flags[-2:], input=printed) == played


def test_a_walk_keeps_its_pitch_without_its_header():
    lines = run("walk", "--start", "T5:berg", "--rows", 3, "--format", "csv").stdout.split("\n", 1)
    assert [step["pitch"] for step in read(lines[1], 3)] == [5, 5, 5]


@pytest.mark.parametrize("style", ["text", "csv", "json"])
@pytest.mark.parametrize("command", ["path berg nono", "path 12-657 I:12-5 --by ops --by swaps",
                                     "catalog", "neighbors berg", "network --communities"])
def test_printed_lists_come_back_without_a_word(command, style):
    rows = [line["row"] for line in run_json(*command.split())]
    printed = run(*command.split(), "--format", style).stdout
    assert [(step["row"], step["pitch"]) for step in read(printed, len(rows))] == [
        (row, 0) for row in rows]
    assert run("walk", "--chain", "-", input=printed).stderr == ""


@pytest.mark.parametrize("chain, words", [
    (f"name,row\n12-657,{A}\n12-654,{B[:-2]}", "4: chain: not a twelve-tone row: 11 notes"),
    (f"\nname,row\n# A comment\n12-657,{A}\n\n12-654,{B[:-2]}", "7: chain: not a twelve-tone row"),
    ("12-657\n12-654 12-99999\n12-656", "3: chain: row 2: "),
    ("12-657\nbergg\n12-656", "3: chain: 'bergg' is not a row")])
def test_a_preset_names_its_own_line_at_which_a_pasted_list_is_wrong(tmp_path, chain, words):
    preset = tmp_path / "pasted.ais"
    preset.write_text(f"tempo = 90\nchain = {chain}\n")
    assert f"pasted.ais:{words}" in run("walk", preset, status=2).stderr
