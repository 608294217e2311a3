"""Paths, pipes and the replacing of files, as on Windows."""

import subprocess

import pytest

from support import AISWALK, run
from support.midi import notes_in
from windows.wine import PROGRAM, windows_path

PIECE = "title = Ночь 夜\nrows = 2\n"


def midi_of(folder, text=PIECE):
    run("render", "-", "-o", folder / "linux.mid", input=text)
    return (folder / "linux.mid").read_bytes()


@pytest.fixture
def home(wine, request):
    """A folder of the test's own on drive C, and its name there."""
    name = f"My pieces é Ωμέγα 曲 🎵 {request.node.originalname[-12:]}"
    (wine.drive_c / name).mkdir(exist_ok=True)
    (wine.drive_c / name / "Ночь 夜.ais").write_text(PIECE)
    return wine.drive_c / name, f"C:\\{name}"


@pytest.mark.parametrize("spelling", ["{}\\{}", "{}/{}", "{}\\.\\{}", "\\\\?\\{}\\{}"])
def test_a_path_may_be_in_any_script(wine, home, tmp_path, spelling):
    folder, name = home
    (folder / "דג 🎶.mid").unlink(missing_ok=True)
    wine.run("render", spelling.format(name, "Ночь 夜.ais"), "-o", spelling.format(name, "דג 🎶.mid"))
    assert (folder / "דג 🎶.mid").read_bytes() == midi_of(tmp_path)
    assert sorted(path.name for path in folder.iterdir()) == ["Ночь 夜.ais", "דג 🎶.mid"]


def test_a_path_may_be_longer_than_260_characters(wine, tmp_path):
    deep = tmp_path.joinpath(*["a folder with a long name"] * 12)
    deep.mkdir(parents=True)
    wine.run("render", "-", "-o", windows_path(deep / "a.mid"), input=PIECE.encode())
    assert (deep / "a.mid").read_bytes() == midi_of(tmp_path)


def test_a_name_after_a_backslash_is_a_file_and_a_folder_may_have_a_dot(wine, tmp_path):
    (tmp_path / "v1.2").mkdir()
    (tmp_path / "v1.2/berg").write_text(PIECE)
    wine.run("render", "v1.2\\berg", "-o", "v1.2\\a.mid", cwd=tmp_path)
    assert (tmp_path / "v1.2/a.mid").read_bytes() == midi_of(tmp_path)


def test_the_program_expands_a_pattern_since_the_prompt_does_not(wine, tmp_path):
    (tmp_path / "only é.ais").write_text(PIECE)
    wine.run("render", "*.ais", "-o", "a.mid", cwd=tmp_path)
    assert (tmp_path / "a.mid").read_bytes() == midi_of(tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_pipe_brings_a_piece_as_notepad_or_powershell_writes_it(wine, tmp_path, encoding):
    text = "# 上 Ě\n" + PIECE  # In UTF-16, these hold the bytes of a line feed and of Ctrl-Z.
    wine.run("render", "-", "-o", "a.mid", cwd=tmp_path, input=text.replace("\n", "\r\n").encode(encoding))
    assert (tmp_path / "a.mid").read_bytes() == midi_of(tmp_path)


def test_a_reader_that_goes_away_is_no_error(wine):
    script = f'{windows_path(PROGRAM)} network --space all --format json | cmd /c exit'
    assert wine.call("cmd", "/c", script).stderr == b""


@pytest.mark.parametrize("name", ["take 1:30.mid", "why?.mid", "a|b.mid"])
def test_a_name_that_windows_forbids_is_explained(wine, tmp_path, name):
    said = wine.run("render", "berg", "-o", name, cwd=tmp_path, status=1).stderr.decode()
    assert name in said and "leave out" in said and not list(tmp_path.iterdir())


def test_an_output_may_not_be_the_piece_or_another_output_in_other_letters(wine, tmp_path):
    (tmp_path / "a.ais").write_text(PIECE)
    wine.run("render", "a.ais", "-o", "b.mid", "-o", ".\\B.MID", cwd=tmp_path, status=2)
    assert [path.name for path in tmp_path.iterdir()] == ["a.ais"]


def test_a_file_is_replaced_whole(wine, tmp_path):
    (tmp_path / "a.mid").write_bytes(b"old" * 100000)
    wine.run("render", "-", "-o", "a.mid", cwd=tmp_path, input=PIECE.encode())
    assert [path.name for path in tmp_path.iterdir()] == ["a.mid"]
    assert (tmp_path / "a.mid").read_bytes() == midi_of(tmp_path)


@pytest.mark.parametrize("sharing", ["read", "read-write"])
def test_a_file_that_a_daw_has_open_is_kept_and_the_reason_given(wine, bystander, tmp_path, sharing):
    (tmp_path / "a.mid").write_bytes(b"old")
    with wine.start(bystander, "hold", "a.mid", sharing, cwd=tmp_path) as daw:
        daw.expect("holding")
        said = wine.run("render", "berg", "-o", "a.mid", cwd=tmp_path, status=1).stderr
        daw.say("")
        daw.finish()
    assert b"a.mid: another program has it open" in said
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_a_preset_that_is_saved_over_leaves_a_backup(wine, tmp_path):
    (tmp_path / "a.ais").write_bytes(b"# Mine\r\ntempo = 80\r\n")
    wine.run("presets", "berg", "-o", "a.ais", cwd=tmp_path)
    assert (tmp_path / "a-backup.ais").read_bytes() == b"# Mine\r\ntempo = 80\r\n"
    assert (tmp_path / "a.ais").read_bytes() == subprocess.check_output([AISWALK, "presets", "berg"])


def test_stems_and_seeds_are_named_beside_the_output(wine, tmp_path):
    (tmp_path / "out.d").mkdir()
    wine.run("render", "canon", "--to", "0:02", "--stems", "-o", "out.d\\a.wav", cwd=tmp_path)
    wine.run("render", "demo", "--rows", 2, "--seeds", "1-2", "-o", "out.d\\b-%d.mid", cwd=tmp_path)
    (tmp_path / "linux").mkdir()
    run("render", "canon", "--to", "0:02", "--stems", "-o", "linux/a.wav", cwd=tmp_path)
    expected = {"b-1.mid", "b-2.mid", *(path.name for path in (tmp_path / "linux").iterdir())}
    assert len(expected) > 4 and {path.name for path in (tmp_path / "out.d").iterdir()} == expected
    assert notes_in(tmp_path / "out.d/b-1.mid") != notes_in(tmp_path / "out.d/b-2.mid")


@pytest.mark.parametrize("arguments, words", [
    ("play --audio-out none --osc 9000", "no OSC"), ("play --audio-out none --virtual-midi", "loopback"),
    ("play --audio-out none --sync link", "Link"), ("render berg --soundfont system -o a.wav", "%ProgramData%")])
def test_what_this_build_lacks_says_so(wine, tmp_path, arguments, words):
    done = subprocess.run(["wine", PROGRAM, *arguments.split(), "--rows", "1"], env=wine.env, cwd=tmp_path,
                          capture_output=True, stdin=subprocess.DEVNULL, text=True, timeout=60)
    assert done.returncode in (1, 2) and words in done.stderr
