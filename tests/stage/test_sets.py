"""Set lists and takes, as `play` takes them."""

import subprocess

import pytest

from support import run
from support.live import SILENT, Player, wait_for
from support.midi import notes_in

QUICK = "tempo = 400\nstep = 1/32\n"


@pytest.fixture(autouse=True)
def pieces(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "gig").mkdir()
    for name, start in ("dawn", "12-1"), ("late night", "12-2"), ("01 no #2", "12-3"):
        (tmp_path / f"gig/{name}.ais").write_text(f"# Of {name}\ntitle = {name}\nstart = {start}\n{QUICK}")


def titles(*arguments):
    """Of every piece but the first."""
    with Player(*arguments, *SILENT, "--stopped") as player:
        player.say("next-piece")
        player.expect("piece 2 of")
        count = int(player.messages[-1].split()[4].rstrip(":"))
        for place in range(3, count + 1):
            player.say("next-piece")
            player.expect(f"piece {place} of")
        return [line.split(": ", 2)[2].strip() for line in player.messages if "aiswalk: piece" in line]


def test_a_piece_that_ends_waits_and_the_last_ends_the_program():
    with Player("gig/dawn.ais", "gig/late night.ais", *SILENT, "--rows", 1) as player:
        player.expect("12-1")
        with pytest.raises(subprocess.TimeoutExpired):
            player.wait(1)
        player.say("next-piece")
        player.finish()
    assert player.rows() == ["12-1", "12-2"]


@pytest.mark.parametrize("name, text, encoding", [
    ("a.set", "demo\ndawn.ais\nlate night.ais\n01 no #2.ais\n", "utf-8"),
    ("a.txt", "# Friday\r\n\r\nDemo\r\n  dawn  # slow\r\n\"late night.ais\"\r\n01 no #2", "utf-16"),
    ("a", "1. demo\n2) ./dawn.ais\n- “late night”\n• ..\\gig\\01 no #2.ais", "utf-8-sig"),
    ("a.m3u", "#EXTM3U\ndemo\n{}/gig/dawn.ais\nlate night,\n01 no #2\n", "cp1252")])
def test_a_list_is_read_as_people_write_it(name, text, encoding, tmp_path):
    (tmp_path / "gig" / name).write_bytes(text.format(tmp_path).encode(encoding))
    (tmp_path / "demo").write_text("not the bundled piece")
    assert titles(f"gig/{name}") == ["dawn", "late night", "01 no #2"]


def test_lists_and_pieces_mix(tmp_path):
    (tmp_path / "gig/a.set").write_text("dawn\nlate night\n")
    assert titles("demo", "gig/a.set", "gig/dawn.ais") == ["dawn", "late night", "dawn"]


@pytest.mark.parametrize("text, words", [
    ("demo\n\nadagoi\n", ["a.set: line 3", "adagio"]), ("demo\nlost.ais", ["line 2", "gig/lost.ais"]),
    ("demo\nbad.ais", ["a.set: line 2", "bad.ais", "gate"]), ("# Nothing\n", ["lists no pieces"]),
    ("demo\n" * 200, ["at most"]), ("demo\n" + "# pad\n" * 12000, ["64 kB"])], ids=range(6))
def test_every_piece_is_checked_before_the_first_note(text, words, tmp_path):
    (tmp_path / "gig/bad.ais").write_text("gate = 9000")
    (tmp_path / "gig/a.set").write_text(text)
    done = run("play", "gig/a.set", *SILENT, status=2)
    assert done.stdout == "" and all(word in done.stderr for word in words)


def test_a_preset_is_not_taken_for_a_list(tmp_path):
    (tmp_path / "a.set").write_text(f"start = 12-5\nrows = 1\n{QUICK}")
    assert "12-5" in run("play", "a.set", *SILENT).stdout


def test_save_and_watch_go_by_the_piece_that_is_playing(tmp_path):
    second = tmp_path / "gig/late night.ais"
    with Player("gig/dawn.ais", second, *SILENT, "--watch") as player:
        player.say("piece 2")
        player.expect("piece 2 of")
        second.write_text(second.read_text() + "dwell = 9\n")
        player.expect("applied")
        player.say("previous-piece")
        player.expect("piece 1 of")
        player.say("next-piece")
        player.expect("piece 2 of", 2)
        player.say("save", "quit")
        player.finish()
    saved = (tmp_path / "aiswalk-saved.ais").read_text()
    assert "# Of late night" in saved and "dwell = 9" in saved


def test_the_keys_of_one_piece_reach_neither_the_next_nor_the_rig(tmp_path, config_folder):
    rig = config_folder / "aiswalk/rig.ini"
    rig.parent.mkdir()
    rig.write_text("cc 20 = gate\n")
    (tmp_path / "own.ais").write_text(f"{QUICK}quantize = row\nkeyboard = step\n[midi]\ncc 20 = dwell\n")
    with Player("gig/dawn.ais", "own.ais", "gig/late night.ais", *SILENT, "--pickup", "off") as player:
        player.say("quantize beat", "piece 2 @now")
        player.expect("piece 2 of")
        player.say("piece 1 @now")
        player.expect("piece 1 of")
        player.say("quantize bar", "pickup on")
        wait_for(lambda: "quantize = bar" in rig.read_text())
        player.say("piece 2 @now")
        player.expect("piece 2 of", 2)
        player.say("piece 3 @now")
        player.expect("piece 3 of")
        player.expect("12-2 ")
        player.say("save", "quit")
        player.finish()
    saved = (tmp_path / "aiswalk-saved.ais").read_text()
    assert "quantize = bar" in saved and "keyboard" not in saved and "dwell" not in saved
    assert sorted(rig.read_text().splitlines()) == ["cc 20 = gate", "pickup = on", "quantize = bar"]


@pytest.fixture
def performance(tmp_path):
    with Player("gig/dawn.ais", "gig/late night.ais", *SILENT, "--record", "r") as player:
        player.expect("12-", 3)
        player.say("go-to 12-100", "quantize beat", "next-piece")
        player.expect("piece 2 of")
        player.expect("12-", len(player.lines) + 2)
        player.say("finish")
        player.finish()
    return player.rows()


def test_a_take_of_a_set_plays_again_and_ends(performance, tmp_path, config_folder):
    rig = config_folder / "aiswalk/rig.ini"
    rig.write_text("keyboard = step\nsync = midi\n")
    with Player("r.take", *SILENT) as player:
        player.finish()
    assert player.rows() == performance and "12-2" in performance
    assert rig.read_text() == "keyboard = step\nsync = midi\n"
    run("render", "r.take", "-o", "again.mid")
    assert [note.key for note in notes_in("again.mid")] == [note.key for note in notes_in("r.mid")]

    with Player("r.take", *SILENT, "--from", "row 3") as player:
        player.finish()
    assert player.rows() == performance[2:]

    assert "leave out --record" in run("play", "r.take", "--record", "x", status=2).stderr
    assert "play it alone" in run("play", "demo", "r.take", status=2).stderr


def test_a_take_starts_where_its_recording_did(tmp_path):
    beat = 2882880
    (tmp_path / "a.take").write_text(
        "aiswalk take 1\n| tempo = 400\n| step = 1/16\n| chain = 12-1 12-2 12-3 12-4 12-5\n"
        f"0 load\n0 play\nrecorded from {9 * beat - 100}\n{14 * beat} finish\n")
    assert [line.split()[0] for line in run("play", "a.take", *SILENT).stdout.splitlines()[1:]] == [
        "12-4", "12-5"]
