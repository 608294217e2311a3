"""Typed rows, the catalogue's filters, neighbours and paths."""

import random

import igraph
import pytest

from support import model, run, run_json

BERG = (5, 4, 0, 9, 7, 2, 8, 1, 3, 6, 10, 11)
TYPED = model.reference("typed-rows.tsv", delimiter="\t", quoting=3)


@pytest.mark.parametrize("line", TYPED, ids=lambda line: line["typed"])
def test_rows_as_musicians_type_them(line):
    typed, reading = line["typed"], line["reading"]
    if reading.startswith("error"):
        assert len(run("row", typed, status=2).stderr) > 20
    elif reading.startswith("a row"):
        assert not run_json("row", typed)["all_interval"]
        refusal = run("walk", "--start", typed, status=2).stderr
        assert "interval 1" in refusal and "12-" in refusal
    else:
        row = list(model.numbers(reading.split("(")[0]))
        assert run_json("row", typed)["row"] == run_json("row", *typed.split(" "))["row"] == row
        first = run_json("walk", "--start", typed, "--rows", 1)[0]
        assert [(pitch + first["pitch"]) % 12 for pitch in first["row"]] == row


def test_any_row_in_any_notation():
    names = ["C C# D D# E F F# G G# A A# B", "c d♭ d e♭ e f g♭ g a♭ a b♭ b",
             "c cis d es e f fis g as a b h", "do do# ré mib mi fa fa# sol lab la sib si",
             "0 1 2 3 4 5 6 7 8 9 T E", "0 1 2 3 4 5 6 7 8 9 10 11", "0 1 2 3 4 5 6 7 8 9 A B"]
    chance = random.Random(1)
    for _ in range(150):
        row, words = chance.sample(range(12), 12), chance.choice(names).split()
        joint = chance.choice([" ", ", ", ",", "\u00a0", " – ", "\t", "-", "; "])
        typed = chance.choice(["{}", "[{}]", "<{}>", "({})", " {} "]).format(
            joint.join(words[pitch] for pitch in row))
        assert run_json("row", chance.choice([typed, typed.upper().replace("IB", "Ib")
                                              .replace("AB", "Ab")]))["row"] == row, typed


@pytest.mark.parametrize("known, name", [
    ("berg", "I:12-107S"), ("slonimsky", "I:12-334S"), ("nono", "12-334S"), ("mallalieu", "12-73S"),
    ("stockhausen", "MQ:12-450S"), ("carter-night-fantasies", "Q:12-44S"),
    ("carter-quartet-3", "I:12-287")])
def test_well_known_rows(known, name):
    letters, _, label = name.rpartition(":")
    assert tuple(run_json("row", known)["normal"]) == model.form(model.primes()[label], letters)


def test_a_rows_forms_matrix_and_combinatoriality():
    report = run_json("row", "carter-quartet-3")
    row = report["row"]
    assert all(tuple(other) == model.form(row, letters)
               for letters, other in report["constellation"].items())
    assert report["matrix"] == [[(pitch - first) % 12 for pitch in row] for first in row]
    row = run_json("row", *BERG)["normal"]
    assert run_json("row", *row)["combinatorial"]["I"] == [
        n for n in range(12) if {(n - pitch) % 12 for pitch in row[:6]} == set(row[6:])]


def has_run(items, run_of):
    return any(items[i:i + len(run_of)] == run_of for i in range(12))


def has_set(row, wanted, signs):
    images = [{(sign * pitch + n) % 12 for pitch in wanted} for n in range(12) for sign in signs]
    return any(set(row[i:i + len(wanted)]) in images for i in range(12))


@pytest.mark.parametrize("flags, passes", [
    (["--symmetric"], lambda row: model.form(row, "R") == row),
    (["--parallel"], lambda row: all(
        a + b == 12 for a, b in zip(model.intervals(row), model.intervals(row)[6:]))),
    (["--link"], lambda row: has_set(row, [0, 1, 2, 4, 7, 8], [1])),
    (["--link-tni"], lambda row: has_set(row, [0, 1, 2, 4, 7, 8], [1, -1])),
    (["--opening", "F E C"], lambda row: row[:3] == (0, 11, 7)),
    (["--pitches", "3 4 11"], lambda row: has_run(row, (3, 4, 11))),
    (["--intervals", "1 2 3"], lambda row: has_run(model.intervals(row)[:11], (1, 2, 3))),
    (["--set", "0146"], lambda row: has_set(row, [0, 1, 4, 6], [1, -1]))])
def test_the_catalogues_filters(flags, passes):
    found = [tuple(row["row"]) for row in run_json("catalog", "--space", "all", *flags)]
    assert found and found == list(filter(passes, model.all_rows()))


def test_neighbors_by_distance_and_by_swaps():
    hub = model.primes()["12-657"]
    others = [row for row in model.space("prime") if row != hub]
    near = run_json("neighbors", "12-657")
    assert [row["d2"] for row in near] == sorted(
        model.d2(hub, row) for row in others if model.d2(hub, row) <= 20)
    assert all(row["swaps"] == model.swaps(hub, row["row"]) for row in near)
    assert {tuple(row["row"]) for row in run_json("neighbors", "12-657", "--swaps", 3)} == {
        row for row in others if model.swaps(hub, row) <= 3}


def test_paths_are_the_best_that_igraph_finds():
    links, names, chance = model.links("prime", 24), list(model.primes()), random.Random(2)
    graph = igraph.Graph(918, links)
    weights = [int(model.distances("prime")[a, b]) for a, b in links]
    giant = max(graph.connected_components(), key=len)
    for a, b in (chance.sample(giant, 2) for _ in range(20)):
        path = run_json("path", names[a], names[b], "--threshold", 24)
        assert sum(step["d2"] for step in path) == graph.distances(a, b, weights)[0][0]
        assert len(run_json("path", names[a], names[b], "--threshold", 24, "--fewest")) == (
            graph.distances(a, b)[0][0] + 1)
        for before, step in zip(path, path[1:]):
            row = before["row"]
            for x, y in step["exchanges"]:
                row = [y if pitch == x else x if pitch == y else pitch for pitch in row]
            assert row == step["row"]


def test_where_there_is_no_path_it_names_the_least_threshold():
    least = next(t for t in range(20, 36, 2) if igraph.Graph(
        918, model.links("prime", t)).distances(657, 32)[0][0] < 918)
    assert str(least) in run("path", "12-657", "12-32", status=1).stderr


@pytest.mark.parametrize("style", ["text", "json", "csv"])
@pytest.mark.parametrize("command", ["path berg nono", "neighbors 12-657", "catalog --parallel",
                                     "network --hermits", "network --cliques --min-size 6",
                                     "walk --rows 9"])
def test_any_list_plays_as_a_chain(command, style, tmp_path):
    rows = [line["row"] for line in run_json(*command.split())]
    printed = run(*command.split(), "--format", style).stdout
    (tmp_path / "list").write_text(printed)
    for source, piped in ("-", printed), (tmp_path / "list", ""):
        walk = run_json("walk", "--chain", source, "--rows", len(rows), input=piped)
        assert [step["row"] for step in walk] == rows


@pytest.mark.parametrize("row", [tuple(range(12)), (0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11)])
def test_a_row_that_is_not_all_interval_gets_the_nearest_that_are(row):
    nearest = run_json("row", *row)["nearest"]
    assert [model.d2(row, other["row"]) for other in nearest] == [other["d2"] for other in nearest] == (
        sorted(model.d2(row, other) for other in model.all_rows())[:5])
    assert "missing" in run("row", *row).stdout


def test_where_the_link_hexachords_lie():
    for row in [line["row"] for line in run_json("catalog", "--link-tni")][::8]:
        report = run_json("row", *row)
        for key, sign in ("link_positions", 1), ("link_inverted_positions", -1):
            assert report[key] == [i + 1 for i in range(7)
                                   if has_set(row[i:i + 6], [0, 1, 2, 4, 7, 8], [sign])]


def test_the_catalogue_of_hermits_and_of_a_community():
    rows = run_json("network", "--threshold", 24)["rows"]
    for flags, key, value in (["--hermits"], "degree", 0), (["--community", 3], "community", 3):
        found = [row["name"] for row in run_json("catalog", "--threshold", 24, *flags)]
        assert found and found == [row["name"] for row in rows if row[key] == value]


def test_paths_by_swaps_and_by_operations():
    path = [step["row"] for step in run_json("path", "berg", "nono", "--by", "swaps")]
    assert {model.swaps(a, b) for a, b in zip(path, path[1:])} <= {1, 2}
    assert [path[0], path[-1]] == [run_json("row", name)["normal"] for name in ("berg", "nono")]
    path = run_json("path", "12-5", "IRM:12-5", "--by", "ops", "--fewest")
    assert len(path) > 2 and tuple(path[-1]["row"]) == model.form(model.primes()["12-5"], "IRM")
    assert all(tuple(b["row"]) == model.form(a["row"], b["op"]) for a, b in zip(path, path[1:]))


def test_match_says_when_it_has_nothing_to_match():
    assert "--match has no effect" in run("catalog", "--symmetric", "--match", "exact").stderr
    assert run("catalog", "--set", "0146", "--match", "inverted").stderr == ""
