"""The bundled pieces that have a shape: each shows what it says, and together they show enough."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import mido
import pytest

from presets.loudness import measure
from support import SOURCE, run, run_json
from support.midi import Note, metas, notes_in

SHAPED = "adagio chase chorale hocket mirror terrain tide toccata".split()
ENDLESS = "tide"

Midi = Callable[[str], Path]


def length_of(name: str) -> list[str]:
    return ["--duration", "2:30"] if name == ENDLESS else []


@pytest.fixture(scope="module")
def midi(tmp_path_factory: pytest.TempPathFactory) -> Midi:
    """Renders a piece once, when it is first asked for."""
    folder = tmp_path_factory.mktemp("pieces")

    @cache
    def render(name: str) -> Path:
        run("render", name, *length_of(name), "-o", folder / f"{name}.mid")
        return folder / f"{name}.mid"
    return render


def timed(path: Path) -> list[tuple[float, mido.Message]]:
    """Every message, with its time in seconds."""
    time, messages = 0.0, []
    for message in mido.MidiFile(path):
        time += message.time
        messages.append((time, message))
    return messages


def longest_rest(path: Path) -> float:
    """The most seconds between two notes in which no voice holds one."""
    n_held, released_at, longest = 0, 0.0, 0.0
    for time, message in timed(path):
        if message.type == "note_on" and message.velocity:
            if n_held == 0:
                longest = max(longest, time - released_at)
            n_held += 1
        elif message.type in ("note_on", "note_off"):
            n_held -= 1
            released_at = time
    return longest


def has_moving_tempo(path: Path) -> bool:
    tempos = {message.tempo for _, message in metas(path, "set_tempo")}
    return len(tempos) >= 8 and max(tempos) >= 1.2 * min(tempos)


def first_notes(path: Path) -> set[int]:
    """The pitch classes with which voice 1 begins a row."""
    starts = {beat for beat, _ in metas(path, "marker")}
    lowest = {note.start: note.key for note in reversed(notes_in(path)) if note.channel == 0}
    return {key % 12 for start, key in lowest.items() if start in starts}


@pytest.mark.parametrize("name", SHAPED)
def test_each_is_a_commented_page_that_lasts_minutes_and_changes_key(name: str, midi: Midi) -> None:
    lines = (SOURCE / f"presets/{name}.ais").read_text().splitlines()
    assert len(lines) < 80 and sum("# " in line for line in lines) >= 4
    assert 60 <= mido.MidiFile(midi(name)).length <= 180
    assert len(first_notes(midi(name))) >= 2


def test_five_have_a_moving_tempo_and_five_a_general_rest(midi: Midi) -> None:
    assert sum(has_moving_tempo(midi(name)) for name in SHAPED) >= 5
    assert sum(longest_rest(midi(name)) >= 1.5 for name in SHAPED) >= 5
    assert not has_moving_tempo(midi("demo")) and longest_rest(midi("demo")) < 1.5


def test_five_have_a_loudness_range_of_10_lu(tmp_path: Path) -> None:
    ranges = {name: measure(tmp_path, name, *length_of(name)).range_lu for name in [*SHAPED, "demo"]}
    assert ranges.pop("demo") < 10 and sum(lu >= 10 for lu in ranges.values()) >= 5, ranges


def test_the_adagio_is_loudest_and_highest_at_one_place(midi: Midi) -> None:
    notes = notes_in(midi("adagio"))
    loudest, highest = max(note.velocity for note in notes), max(note.key for note in notes)
    peaks = [note.start / notes[-1].start for note in notes if note.velocity == loudest or note.key == highest]
    assert 0.6 < min(peaks) and max(peaks) < 0.85


def test_the_chase_hits_its_marks(midi: Midi) -> None:
    onsets = [time for time, message in timed(midi("chase")) if message.type == "note_on" and message.velocity]
    for mark in 24, 56, 64, 70:
        assert min(abs(time - mark) for time in onsets) < 0.001
    assert mido.MidiFile(midi("chase")).length == pytest.approx(90, abs=0.001)


def test_the_chorale_plays_only_link_chords() -> None:
    played = {row["name"] for row in run_json("walk", "chorale")}
    assert len(played) >= 16 and played <= {row["name"] for row in run_json("catalog", "--link")}


def test_the_hocket_shares_out_whole_rows(midi: Midi) -> None:
    notes = notes_in(midi("hocket"))
    for first in range(0, len(notes), 12):
        row = notes[first:first + 12]
        assert len({note.key % 12 for note in row}) == 12 and len({note.channel for note in row}) == 4


def test_every_half_row_of_the_mirror_is_an_aggregate(midi: Midi) -> None:
    def hexachords(notes: list[Note]) -> list[set[int]]:
        return [{note.key % 12 for note in notes[first:first + 6]} for first in range(0, len(notes), 6)]
    notes = notes_in(midi("mirror"))
    upper, lower = (hexachords([note for note in notes if note.channel == channel]) for channel in (0, 1))
    assert all(len(one | other) == 12 for one, other in zip(upper, lower, strict=True))


def test_the_terrain_has_no_sections_and_reads_every_curve_from_the_network() -> None:
    lines = run("presets", "terrain", "--a4", 441).stdout.splitlines()
    curves = [line for line in lines if " to " in line and not line.startswith(("title", "about"))]
    assert {curve.split(" by ")[-1] for curve in curves} == {"degree", "distance", "community"}
    assert not any(line.startswith("[section") for line in lines)


def test_the_tide_sets_no_end_and_is_still_moving_after_ten_minutes(tmp_path: Path) -> None:
    lines = run("presets", ENDLESS, "--a4", 441).stdout.splitlines()
    assert not any(line.startswith(("[section", "rows", "duration")) for line in lines)
    run("render", ENDLESS, "--duration", "10:00", "-o", tmp_path / "long.mid")
    notes = notes_in(tmp_path / "long.mid")
    late = [note for note in notes if note.start > notes[-1].start - 24 * 4]
    assert mido.MidiFile(tmp_path / "long.mid").length == pytest.approx(600, abs=0.01)
    assert len({note.channel for note in late}) == 4 and len({note.velocity for note in late}) > 40


def test_the_tide_morphs_into_a_storm_and_ebbs(tmp_path: Path) -> None:
    bar = 4 * 2882880
    preset = "".join(f"| {line}\n" for line in run("presets", ENDLESS).stdout.splitlines())
    (tmp_path / "stage.take").write_text(
        f"aiswalk take 1\n{preset}0 load\n0 play\n{2 * bar} scene 3 over 8 bars\n"
        f"{12 * bar} scene 4 over 8 bars\n{24 * bar} finish\n")
    run("render", tmp_path / "stage.take", "-o", tmp_path / "stage.mid")
    keys = [note for note in notes_in(tmp_path / "stage.mid") if note.channel == 0]
    calm, rising, storm, ebb = ([note.velocity for note in keys if first <= note.start / 4 < first + 2]
                                for first in (0, 5, 10, 21))
    assert len(ebb) < len(calm) < len(rising) < len(storm) == 32
    assert max(ebb) < min(calm) and max(calm) < min(rising) and max(rising) < min(storm)


def test_the_toccatas_tune_and_bass_are_notes_of_its_marimba(midi: Midi) -> None:
    notes = notes_in(midi("toccata"))
    marimba = {(note.start, note.key % 12) for note in notes if note.channel == 0}
    drawn = {(note.start, note.key % 12) for note in notes if note.channel != 0}
    assert len(drawn) > 100 and drawn < marimba
