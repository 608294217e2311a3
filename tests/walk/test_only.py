"""`only`, a random start and a moving threshold, through `walk`, against igraph and the definitions."""

import itertools
import random

import igraph
import pytest

from support import model, run, run_json
from walk.test_strategies import STRATEGIES, assert_truthful, rows_of, walk


def catalog(*flags):
    return rows_of(run_json("catalog", *flags))


def names_of(steps):
    return [step["name"] for step in steps]


def induced(rows, threshold=360):
    pairs = [(i, k) for i, k in itertools.combinations(range(len(rows)), 2) if model.d2(rows[i], rows[k]) <= threshold]
    return igraph.Graph(len(rows), pairs, edge_attrs={"d2": [model.d2(rows[i], rows[k]) for i, k in pairs]})


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_any_settings_keep_to_the_subset_with_true_links(strategy):
    chance = random.Random(strategy)
    for seed in range(12):
        only = chance.choice(["link", "symmetric", "parallel", "set 0146", "hermits", "community 1"])
        space = chance.choice(["prime", "prime-m", "prime-q", "all"])
        keys = dict(strategy=strategy, threshold=chance.choice([8, 14, 20] if only == "hermits" else [8, 20, 34, 64]),
                    ops="".join(op for op in "IRMQ" if chance.random() < 0.3), swaps=chance.randint(1, 3))
        dead_end = chance.choice(["jump", "jump", "stay"])
        steps = walk(200, **keys | {"ops": keys["ops"] or "none"}, space=space, seed=seed, only=only, dead_end=dead_end)
        rows = rows_of(steps)
        assert set(rows) <= set(catalog("--space", space, "--threshold", keys["threshold"], *f"--{only}".split()))
        assert_truthful(steps, **keys)
        assert dead_end == "stay" or all(a != b for a, b in itertools.pairwise(rows)), (only, space, keys)


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("rows", [["12-5"], ["12-5", "12-900"], ["12-657", "12-654", "I:12-5"]])
def test_the_smallest_lists_are_played_whole(strategy, rows):
    wanted = {run_json("row", name)["name"] for name in rows}
    played = set(names_of(walk(30, strategy=strategy, only=" ".join(rows))))
    assert played == wanted or (strategy in ("path", "hub") and played <= wanted and len(played) == 2)


@pytest.mark.parametrize("strategy", ["community", "random", "constellation"])
def test_link_chords_are_all_reached_with_no_step_longer_than_the_subset_needs(strategy):
    rows = catalog("--link")
    steps = walk(600, strategy=strategy, only="link", space="prime")
    assert set(rows_of(steps)) == set(rows)
    graph = induced(rows)
    assert max(step["d2"] for step in steps) == max(graph.spanning_tree(weights="d2").es["d2"])


def test_a_tour_of_link_chords_is_far_smoother_than_the_catalogue():
    rows = catalog("--link")
    steps = walk(113, strategy="tour", only="link")
    assert sorted(rows_of(steps[:112])) == sorted(rows) and steps[112]["row"] == steps[0]["row"]
    # No tour is shorter than the minimum spanning tree.
    assert sum(step["d2"] for step in steps) <= 1.3 * sum(induced(rows).spanning_tree(weights="d2").es["d2"])


@pytest.mark.parametrize("threshold", [20, 40, 64])
def test_a_path_is_the_smoothest_in_the_induced_graph_or_has_the_least_longest_step(threshold):
    listed = run_json("catalog", "--link")
    rows = rows_of(listed)
    graph, tree = induced(rows, threshold), induced(rows).spanning_tree(weights="d2")
    chance = random.Random(threshold)
    for _ in range(10):
        a, b = chance.sample(range(len(rows)), 2)
        steps = walk(120, only="link", threshold=threshold, start=listed[a]["name"], target=listed[b]["name"])
        leg = [step["d2"] for step in steps[:rows_of(steps).index(rows[b]) + 1]]
        least = graph.distances(a, b, weights="d2")[0][0]
        if least < float("inf"):
            assert sum(leg) == least and max(leg) <= threshold
        else:
            assert max(leg) == max(tree.es[tree.get_shortest_paths(a, b, output="epath")[0]]["d2"])


def test_staying_keeps_to_a_component_of_the_induced_graph():
    listed = run_json("catalog", "--link")
    giant = max(induced(rows_of(listed), 34).connected_components(), key=len)
    steps = walk(2000, only="link", threshold=34, dead_end="stay", start=listed[giant[0]]["name"])
    assert set(names_of(steps)) == {listed[i]["name"] for i in giant}


def test_a_start_outside_leads_in_by_the_nearest_row():
    first, second = walk(2, only="symmetric", start="T5:12-657")
    assert (first["name"], second["pitch"]) == ("12-657", 5)
    assert second["d2"] == min(model.d2(tuple(first["row"]), row) for row in catalog("--symmetric"))


def test_a_chain_skips_the_other_rows():
    assert names_of(walk(4, chain="12-1 12-2 12-3 12-4", only="12-4 12-2")) == ["12-2", "12-4"] * 2


def test_an_opening_is_heard_at_its_pitch_and_widens_the_space():
    for step in walk(20, only="opening F E C A"):
        assert [(pitch + step["pitch"]) % 12 for pitch in step["row"][:4]] == [5, 4, 0, 9]


@pytest.mark.parametrize("lift", ["none", "all"])
def test_a_section_sets_and_lifts_it(tmp_path, lift):
    (tmp_path / "p.ais").write_text("[section]\nlength = 9 rows\n[section]\nlength = 20 rows\nonly = link\n"
                                    f"[section]\nlength = 20 rows\nonly = {lift}\n")
    link = set(catalog("--link"))
    inside = [row in link for row in rows_of(run_json("walk", tmp_path / "p.ais"))]
    assert all(inside[9:29]) and not all(inside[:9]) and not all(inside[29:])


@pytest.mark.parametrize("only", [
    "link and symmetric", "opening F E C A", "pitches 0 1 4 inverted", "intervals 1 3 5", "set 4-Z15", "set 3-11B",
    "set 3-11A exact", "hexachord 6-32", "combinatorial I RI", "combinatorial all", "combinatorial", "community 3",
    "community 12-657 and constellations", "hermits", "link-tni", "T5:12-657 12-5", "pitches 10", "set 10 11"])
def test_it_is_saved_as_typed(tmp_path, only):
    (tmp_path / "p.ais").write_text(f"start = random\nonly = {only}  # why\n")
    printed = run("presets", tmp_path / "p.ais").stdout
    assert f"only = {only}\n" in printed and "start = random\n" in printed


@pytest.mark.parametrize("flags, complaint", [
    (["--only", "opening C C# D"], "no all-interval row matches"),
    (["--only", "opening F E C A", "--space", "prime"], "leaves no row of the space prime"),
    (["--only", "hermits", "--threshold", "64"], "at threshold 64"),
    (["--only", "12-1", "--chain", "12-2 12-3"], "no row of the chain"),
    (["--only", "symetric"], "nearest is symmetric"), (["--only", "link symmetric"], "join filters with and"),
    (["--only", "link and"], "not a filter"), (["--only", "set 4-30"], "Forte name"),
    (["--only", "hexachord 0 1 2"], "give six"), (["--only", " and ".join(["link"] * 17)], "at most 16"),
    (["--target", "random"], "target")])
def test_mistakes_are_refused(flags, complaint):
    assert complaint in run("walk", *flags, status=2).stderr


def test_a_random_start_follows_the_seed_within_the_subset():
    starts = [walk(1, start="random", only="link", seed=seed)[0] for seed in range(40)]
    assert set(rows_of(starts)) <= set(catalog("--link")) and len(set(rows_of(starts))) > 25
    assert len({step["pitch"] for step in starts}) >= 10
    assert walk(1, start="random", only="link", seed=7) == [starts[7]]
    assert tuple(walk(1, start="random", space="prime-q")[0]["row"]) in model.space("prime-q")


def test_a_curve_on_the_threshold_keeps_a_route_whose_links_remain():
    keys = dict(start="12-657", target="12-5")
    planned = names_of(walk(40, threshold=24, **keys))
    assert names_of(walk(40, threshold="24 to 24 to 64 over 6 rows", **keys)) == planned
    assert names_of(walk(40, threshold=64, **keys)) != planned


def test_a_curve_that_takes_a_link_away_makes_a_new_route():
    steps = walk(60, threshold="64 to 64 to 34 over 2 rows", start="12-657", target="12-5")
    assert all(step["link"] == "edge" for step in steps[1:])


@pytest.mark.parametrize("strategy", ["community", "hub"])
def test_a_curve_that_leaves_the_network_as_it_is_leaves_the_walk_as_it_is(strategy):
    assert walk(threshold="20 to 21 by chance", strategy=strategy) == walk(threshold=20, strategy=strategy)


def test_the_flag_takes_a_file_or_a_pipe(tmp_path):
    listed = run("catalog", "--link", "--format", "csv").stdout
    (tmp_path / "link.csv").write_text(listed)
    wanted = run("walk", "--rows", 30, "--start", "12-59", "--only", "link").stdout
    assert run("walk", "--rows", 30, "--start", "12-59", "--only", tmp_path / "link.csv").stdout == wanted
    assert run("walk", "--rows", 30, "--start", "12-59", "--only", "-", input=listed).stdout == wanted
