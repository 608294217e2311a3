"""What each kind of curve plays, as a MIDI file shows it."""

from fractions import Fraction

import mido
import pytest

from support import run, run_json
from support.midi import metas, rendered


def velocities(folder, preset, *flags):
    return [note.velocity for note in rendered(folder, preset, *flags)]


def tempos(folder):
    return [(beat, 6e7 / message.tempo) for beat, message in metas(folder / "notes.mid", "set_tempo")]


def test_a_curve_runs_across_its_section_and_then_stays(tmp_path):
    played = velocities(tmp_path, "step = 1/4\n[section]\nlength = 2 bars\nvelocity = 20 to 100\n"
                                  "[section]\nlength = 1 bar")
    assert played == [20, 30, 40, 50, 60, 70, 80, 90, 100, 100, 100, 100]


def test_points_are_evenly_spaced_and_a_curve_can_start_from_the_present_value(tmp_path):
    played = velocities(tmp_path, "step = 1/4\n[section]\nlength = 1 bar\nvelocity = 20 to 100 to 60\n"
                                  "[section]\nlength = 2 bars\nvelocity = to 20 over 4 beats")
    assert played == [20, 60, 100, 80, 60, 50, 40, 30, 20, 20, 20, 20]


@pytest.mark.parametrize("length", ["rows = 2", "duration = 6", "[section]\nlength = 1 row\n[section]\nlength = 3 s",
                                    "[section]\nlength = 6 beats\n[section]\nlength = 6 beats"])
def test_at_the_top_a_curve_runs_across_the_piece(length, tmp_path):
    played = velocities(tmp_path, f"velocity = 2 to 98\n{length}")
    assert len(played) == 24 and all(abs(velocity - 2 - 4 * n) <= 1 for n, velocity in enumerate(played))


@pytest.mark.parametrize("length", ["2 beats", "1 s", "0:01"])
def test_every_goes_round(length, tmp_path):
    assert velocities(tmp_path, f"rows = 1\nvelocity = 20 to 100 every {length}") == [20, 40, 60, 80] * 3


def test_by_place_makes_an_arch_over_each_row(tmp_path):
    played = velocities(tmp_path, "rows = 2\nrhythm = intervals\nvelocity = p to f to p by place")
    assert played[:12] == played[12:] and played[0] == played[11] == min(played)
    assert played[:6] == sorted(set(played[:6])) and abs(played[5] - played[6]) <= 1


def test_the_network_shapes_a_piece(tmp_path):
    piece = "rows = 60\nthreshold = 24\ndwell = 3\n"
    walk = run_json("walk", "-", input=piece)
    by_distance = velocities(tmp_path, piece + "velocity = 1 to 25 by distance")[::12]
    assert by_distance == [1 + min(step["d2"], 24) for step in walk]

    degrees = {row["name"]: row["degree"] for row in run_json("network", "--threshold", 24)["rows"]}
    most = max(degrees.values())
    by_degree = velocities(tmp_path, piece + f"velocity = 1 to {most + 1} by degree")[::12]
    assert by_degree == [1 + degrees[step["name"]] for step in walk]

    keys = [note.key % 12 for note in rendered(tmp_path, piece + "shift = 0 to 11 by community")[::12]]
    pairs = set(zip((step["community"] for step in walk), keys))
    assert len(pairs) == len(dict(pairs)) >= 6
    largest = [key for community, key in pairs if community < 8]
    assert len(largest) == len(set(largest))


def test_chance_has_its_own_stream_and_reaches_every_value(tmp_path):
    plain = rendered(tmp_path, "rows = 20\nregister = scattered")
    drawn = rendered(tmp_path, "rows = 20\nregister = scattered\nvelocity = 60 to 64 by chance")
    assert [note._replace(velocity=90) for note in drawn] == plain
    assert {note.velocity for note in drawn} == {60, 61, 62, 63, 64}


def test_a_moving_step_keeps_to_multiples_of_the_shorter_value(tmp_path):
    starts = [note.start for note in rendered(tmp_path, "[section]\nlength = 16 bars\nstep = 1/4 to 1/16")]
    gaps = [4 * (b - a) for a, b in zip(starts, starts[1:])]
    assert gaps == sorted(gaps, reverse=True) and set(gaps) == {4, 3, 2, 1}


def test_a_moving_transposition_leaves_each_row_whole(tmp_path):
    keys = [note.key for note in rendered(tmp_path, "rows = 12\ntranspose = 0 to 11")]
    assert [sorted(keys[12 * n:12 * n + 12]) for n in range(12)] == [list(range(60 + n, 72 + n)) for n in range(12)]


def test_a_tempo_curve_begins_and_ends_on_its_points_and_keeps_the_duration(tmp_path):
    rendered(tmp_path, "[section]\nlength = 16 bars\ntempo = 52 to 132\n[section]\nlength = 1 bar")
    marks = tempos(tmp_path)
    assert [beat for beat, _ in marks] == [Fraction(n, 4) for n in range(257)]
    assert marks[0][1] == pytest.approx(52, abs=1e-3) and marks[-1][1] == pytest.approx(132, abs=1e-3)
    rendered(tmp_path, "duration = 10:00\ntempo = 52 to 183.7 to 71")
    assert mido.MidiFile(tmp_path / "notes.mid").length == pytest.approx(600, abs=0.001)


def test_repeated_sections_start_their_curves_again(tmp_path):
    played = velocities(tmp_path, "step = 1/4\nending = repeat\nrows = 1\nvelocity = 20\n"
                                  "[section]\nlength = 1 bar\nvelocity = to 100")
    assert played == [20, 40, 60, 80] * 3


def test_a_flag_is_a_curve_too_and_saving_changes_only_its_line(tmp_path):
    text = "# Mine\nrows = 1\nvelocity = 20\ngate = From 50% TO 90% over 1 Bar  # opens out\n"
    (tmp_path / "a.ais").write_text(text)
    run("presets", "a.ais", "--velocity", "to 68", "-o", "b.ais", cwd=tmp_path)
    assert (tmp_path / "b.ais").read_text() == text.replace("20\n", "20 to 68\n")
    assert velocities(tmp_path, text, "--velocity", "to 68")[::3] == [20, 32, 44, 56]


def test_a_take_holds_live_curves(tmp_path):
    take = "aiswalk take 1\n|step = 1/4\n|velocity = 20\n0 load\n0 play\n0 velocity 100 over 1 bar\n17297280 finish\n"
    assert velocities(tmp_path, take) == [20, 40, 60, 80, 100, 100]


@pytest.mark.parametrize("line, words", [
    ("tempo = 52 to 900 over 2 bars", "10 to 400"), ("tempo = 52 to over 2 bars", "lacks a value"),
    ("tempo = 52 to 60 over 2", "8 bars"), ("tempo = 52 to 60 over 0 bars", "8 bars"),
    ("tempo = 52 to 60 by mood", "place, distance"), ("tempo = 52 every 2 bars", "two values"),
    ("tempo = 52 over 2 bars to 60", "after its ending"), ("threshold = 2 to 60 by place", "whole row"),
    ("strategy = swap to hub", "cannot follow a curve"), ("rows = 2 to 6", "cannot follow a curve"),
    ("gate = " + " to ".join(["5"] * 17), "16 points"), ("gate = 5" + " " * 1100 + "to 6", "1024 bytes"),
    ("[scene 1]\ngate = 5 to 6", "over 8 bars"), ("[voice 1]\nlag = 0 to 2 by chance", "voice 1 leads")])
def test_a_bad_curve_is_refused_with_its_line(line, words):
    error = run("walk", "-", input=f"rows = 1\n{line}", status=2).stderr
    assert words in error and f":{2 + line.count(chr(10))}:" in error


def test_a_curve_across_a_piece_with_no_length_is_refused():
    assert "has no length" in run("walk", "--tempo", "52 to 60", status=2).stderr


@pytest.mark.parametrize("piece, words", [("accents = f p\nvelocity = pp to ff over 2 bars", "a curve on level"),
                                          ("low = C4 to C7 over 2 bars\nhigh = C5", "below low (C7)")])
def test_a_curve_that_cannot_do_what_was_meant_is_questioned(piece, words):
    assert words in run("presets", "-", input=piece).stderr


def test_a_range_is_judged_by_where_its_curve_arrives():
    assert not run("presets", "-", input="[section]\nlength = 1 bar\nhigh = G4 to C7\n[section]\nlength = 1 bar\nlow = C6").stderr


@pytest.mark.parametrize("typed", ["60-120", "60 -> 120"])
def test_another_way_to_write_a_curve_is_shown_ours(typed):
    assert "A to B" in run("presets", "--tempo", typed, status=2).stderr
