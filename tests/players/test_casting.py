"""A player sets a voice's other keys, unless they are given."""

import mido
import pytest

from support import run
from support.midi import notes_in, rendered


def programs(folder):
    return [message.program + 1 for track in mido.MidiFile(folder / "notes.mid").tracks for message in track
            if message.type == "program_change"]


def test_a_player_names_the_track_and_sets_range_program_and_sound(tmp_path):
    spelt_out = "rows = 8\nregister = scattered\nlow = D2\nhigh = G4\nprogram = 71\ninstrument = reed\n"
    for name, piece in ("cast", "rows = 8\nregister = scattered\nplayer = bassoon"), ("spelt", spelt_out):
        run("render", "-", "-o", tmp_path / f"{name}.wav", input=piece)
        rendered(tmp_path, piece)
        assert programs(tmp_path) == [71]
        assert mido.MidiFile(tmp_path / "notes.mid").tracks[1].name == ("Bassoon" if name == "cast" else "Voice 1")
    assert (tmp_path / "cast.wav").read_bytes() == (tmp_path / "spelt.wav").read_bytes()


@pytest.mark.parametrize("piece", ["low = C4\nprogram = 0\nplayer = cello", "player = cello\nlow = C4\nprogram = 0"])
def test_keys_beside_it_win_in_any_order_and_when_saved(piece, tmp_path):
    saved = run("presets", "-", input="rows = 2\n" + piece).stdout
    assert "high" not in saved and "instrument" not in saved
    for text in "rows = 2\n" + piece, saved:
        assert min(note.key for note in rendered(tmp_path, text)) == 60
        assert programs(tmp_path) == []


def test_a_voice_can_leave_the_player_that_the_others_have(tmp_path):
    notes = rendered(tmp_path, "rows = 1\nplayer = tuba\n[voice 2]\nplayer = none")
    assert [min(note.key for note in notes if note.channel == channel) for channel in (0, 1)] == [31, 60]


def test_a_player_can_be_changed_live(tmp_path):
    run("play", "--rows", 6, "--tempo", 400, "--step", "1/32", "--audio-out", "none", "--record", tmp_path / "live",
        input="player tuba\n")
    notes = notes_in(tmp_path / "live.mid")
    assert max(note.key for note in notes[-12:]) < 48
    run("render", tmp_path / "live.take", "-o", tmp_path / "again.mid")
    assert notes_in(tmp_path / "again.mid") == notes


def test_pizzicato_changes_a_string_program_and_back(tmp_path):
    rendered(tmp_path, "player = viola\n" + "".join(f"[section]\nlength = 1 row\narticulation = {word}\n"
                                                    for word in ("plain", "pizzicato", "arco")))
    assert programs(tmp_path) == [42, 46, 42]


@pytest.mark.parametrize("typed, name", [("Cor Anglais", "english-horn"), ("Clarinet in B♭", "clarinet"),
                                         ("Alto Saxophone", "alto-sax"), ("double bass", "double-bass"), ("Violins", "violin")])
def test_players_are_read_as_typed(typed, name):
    assert f"player = {name}\n" in run("presets", "--player", typed).stdout


def test_a_slip_gets_the_nearest_name():
    assert "did you mean viola" in run("presets", "--player", "vioal", status=2).stderr.lower().replace("'", "")


@pytest.mark.parametrize("piece, words", [("player = flute\nhand = left", "player = piano"),
                                          ("player = violin\nlow = C3", "from G3 to E7")])
def test_what_a_player_cannot_do_is_questioned(piece, words):
    assert words in run("presets", "-", input=piece).stderr
