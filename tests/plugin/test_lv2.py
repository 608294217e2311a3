"""LV2 gives a position as bar and beat. These cover how the plugin finds its place from that."""

import ctypes as c
from collections import namedtuple

import pytest

from plugin.hosts import Host
from plugin.test_hosts import PIECE, assert_plays, piece  # noqa: F401 (piece is a fixture)

Part = namedtuple("Part", "bar beat seconds meter tempo")


class Song(Host):
    """A host with a map of meters and tempos, given as (bars, meter, tempo) for each part."""

    def __init__(self, *parts, gives_frame=True):
        super().__init__("lv2", PIECE)
        self.gives_frame = gives_frame
        self.edit(*parts)

    def edit(self, *parts):
        self.parts, bar, beat, seconds = [], 0, 0, 0
        for n_bars, meter, tempo in parts:
            self.parts.append(Part(bar, beat, seconds, meter, tempo))
            beats = n_bars * 4 * meter[0] / meter[1]
            bar, beat, seconds = bar + n_bars, beat + beats, seconds + beats * 60 / tempo

    def locate(self, beat):
        part = max(part for part in self.parts if part.beat <= beat + 1e-6)
        self.library.lv2_host_begin_meter(self.handle, c.c_double(part.bar), c.c_double(part.beat))
        if self.gives_frame:
            seconds = part.seconds + (beat - part.beat) * 60 / part.tempo
            self.library.lv2_host_give_frame(self.handle, c.c_int64(round(seconds * self.rate)))
        self.move(beat=beat, tempo=part.tempo, numerator=part.meter[0], denominator=part.meter[1])

    def check(self, notes, start, end, late=0):
        """Jumps and plays, and tells the plugin of each change that many beats late."""
        stops = [start, *(part.beat + late for part in self.parts if start < part.beat < end), end]
        self.onsets.clear()
        for here, there in zip(stops, stops[1:]):
            self.locate(here)
            self.play(there - here, (1000,))
        assert_plays(self, notes, start, end)


MIXED = (2, (4, 4), 120), (3, (7, 8), 120), (1, (5, 16), 120), (2, (3, 2), 120), (99, (4, 4), 120)


@pytest.mark.parametrize("meter, beat", [((4, 4), -8), ((4, 4), -1), ((7, 8), -5)])
def test_a_count_in_is_silent_and_bar_1_begins_the_piece_mend(meter, beat, piece):
    with Host("lv2", PIECE, meter=meter) as host:
        for _ in range(2):
            host.move(beat=beat)
            host.play(5.9 - beat, (777,))
            assert_plays(host, piece, 0, 5.9)


@pytest.mark.parametrize("late", [0, 0.0625])
@pytest.mark.parametrize("gives_frame", [True, False])
def test_changes_of_meter_are_played_through_and_remembered_mend(gives_frame, late, piece):
    with Song(*MIXED, gives_frame=gives_frame) as song:
        song.check(piece, 0, 39.9, late)
        for start in 12, 50, 1, 21, 18.5, 7:
            song.check(piece, start, start + 2.9, late)


def test_played_changes_are_remembered_whatever_the_tempo_does(piece):
    with Song((2, (4, 4), 120), (2, (6, 8), 90), (1, (6, 8), 150), (99, (4, 4), 200)) as song:
        song.check(piece, 0, 19.9)
        for start in 9, 40, 15:
            song.check(piece, start, start + 2.9)


@pytest.mark.parametrize("parts", [
    MIXED[:4],
    [(3, (4, 4), 120), (99, (7, 8), 120)],
    [(3, (4, 4), 120), (99, (5, 8), 100)],
    [(3, (4, 4), 120), (2, (4, 4), 60), (99, (4, 4), 120)],
    [(3, (7, 8), 120), (99, (7, 8), 240)]], ids=["many", "one", "with tempo", "slower", "faster"])
def test_a_jump_over_changes_that_were_never_played_mend(parts, piece):
    with Song(*parts) as song:
        for start in 0, 41, 27, 13:
            song.check(piece, start, start + 0.9)


def test_playing_through_corrects_what_a_jump_could_not_know(piece):
    with Song(*MIXED) as song:
        song.locate(40)
        song.play(1)
        song.check(piece, 0, 35.9)
        song.check(piece, 40, 42.9)


def test_the_songs_meters_can_be_edited(piece):
    with Song(*MIXED) as song:
        song.check(piece, 0, 35.9)
        song.edit((99, (4, 4), 120))
        song.check(piece, 40, 42.9)
        song.edit((99, (3, 4), 120))
        song.check(piece, 20, 22.9)
        song.edit((1, (3, 4), 120), (99, (7, 8), 120))
        song.check(piece, 0, 9.9)
        song.check(piece, 30, 32.9)


def test_more_changes_than_are_remembered(piece):
    with Song(*[(1, (1, 16), 120), (1, (1, 32), 120)] * 300, (99, (4, 4), 120)) as song:
        song.check(piece, 0, 119.9)


def test_a_position_rounded_to_ticks_brings_no_note_into_a_loop(piece):
    with Song((99, (4, 4), 240)) as song:
        for size in range(1020, 1030):
            for frame in range(48000, 96000, size):
                song.locate(frame / 12000)
                song.move(beat=round(frame / 12000 * 1920) / 1920)
                song.run(min(size, 96000 - frame))
            assert_plays(song, piece, 4, 8, frames=4.2)  # The test's own reckoning is rounded too.
