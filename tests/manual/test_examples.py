"""The manual's examples run, and its links lead somewhere.

A block's language says what it holds: `ini` a preset, `sh` command lines, `aiswalk` live commands, `set` a
set list, `cfg` a rig and `take` a take. A page's first preset is its mine.ais.
"""

import contextlib
import os
import re
import shlex
import socket
from collections.abc import Iterator
from pathlib import Path

import pytest

from install.prefix import call
from manual.pages import PAGES, README, anchors, blocks, prose
from support import AISWALK, BUILD, SOURCE, run
from support.live import SILENT, Player, Process, free_port, wait_for
from support.midi import notes_in
from window.screen import Window, x_server

# These name the reader's own devices and files, or reach the network, so they are looked up in the help
# and then left out.
DEVICE_FLAG = re.compile(r" (--(?:audio-out|midi-out|midi-in|soundfont|sync)) \S+| (--virtual-midi)")


def pages_with(pattern: str) -> pytest.MarkDecorator:
    pages = [page for page in PAGES if re.search(pattern, page.read_text(), re.M)]
    assert pages
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def command_lines(page: Path, program: str = "aiswalk") -> list[str]:
    # Each recipe is a mine.ais of its own, so tests/presets/test_recipes.py runs their commands.
    text = "" if page.name == "recipes.md" else "".join(blocks(page, "sh"))
    return re.findall(rf"^{program} .*", text, re.M)


def save_examples(page: Path, folder: Path) -> None:
    for language, name in ("ini", "mine.ais"), ("set", "friday.set"):
        for text in blocks(page, language)[:1]:
            (folder / name).write_text(text)


def without_devices(line: str) -> list[str]:
    """The arguments of a line that plays, such that it plays into nothing."""
    usage = run(line.split()[1], "--help").stdout
    assert all("".join(flag) in usage for flag in DEVICE_FLAG.findall(line))
    return [*shlex.split(DEVICE_FLAG.sub("", line), comments=True)[1:], *SILENT]


def complaints(player: Process) -> list[str]:
    """A busy machine may cause dropouts, and the other lines report what was done."""
    expected = "dropouts|recording|recorded|saved|watching|listening"
    return [line for line in player.messages if not re.match(f"aiswalk: ({expected})", line, re.I)]


@contextlib.contextmanager
def playing(*arguments: str, folder: Path) -> Iterator[Player]:
    """Waits for the first row, unless the music starts stopped, and afterwards quits."""
    with Player(*arguments, cwd=folder) as player:
        if "--stopped" not in arguments:
            wait_for(lambda: player.rows() or player.poll() is not None)
        yield player
        with contextlib.suppress(BrokenPipeError):  # A short take has ended by itself.
            player.say("quit")
        player.finish()
    assert complaints(player) == []


def run_line(line: str, folder: Path) -> None:
    command = line.split()[1]
    if command not in ("play", "gui"):
        call("bash", "-o", "pipefail", "-c", line, cwd=folder, PATH=f"{BUILD}:{os.environ['PATH']}")
        return
    # The window takes the options of play, and --scale. A slower test opens it.
    with playing(*without_devices(re.sub(r" --scale \S+", "", line))[1:], folder=folder):
        pass


@pages_with(r"^aiswalk [a-z]")
def test_the_command_lines_run(page: Path, tmp_path: Path) -> None:
    save_examples(page, tmp_path)
    for line in command_lines(page):
        if "--osc" not in line:
            run_line(line, tmp_path)


@pages_with(r"^aiswalk gui")
def test_the_pieces_open_in_a_window(page: Path, tmp_path: Path) -> None:
    save_examples(page, tmp_path)
    with x_server("2000x1300") as display:
        for line in command_lines(page):
            if line.startswith("aiswalk presets"):
                run_line(line, tmp_path)
            elif line.startswith("aiswalk gui"):
                with Process(AISWALK, *without_devices(line), env=os.environ | display, cwd=tmp_path) as app:
                    window = Window(display, "--pid", app.pid)
                    window.point((0, 0, 10, 10))
                    window.keys("ctrl+q")
                    app.finish()
                assert complaints(app) == []


@pages_with("^```ini")
def test_the_presets_play_without_a_warning(page: Path) -> None:
    for preset in blocks(page, "ini"):
        assert run("walk", "-", "--rows", 2, input=preset).stderr == ""


@pages_with(r"`[a-z][\w.-]* = [^`]+`")
def test_the_settings_in_the_text_can_be_typed(page: Path) -> None:
    for setting in set(re.findall(r"`([a-z][\w.-]* = [^`]+)`", prose(page))):
        is_of_section = re.match("length|wait|strategy = keep", setting)
        heading = "[section A]\nlength = 1 bar" if is_of_section else "rows = 4"
        run("walk", "-", "--rows", 1, input=f"{heading}\n{setting}  # intended\n")


@pages_with("^```aiswalk")
def test_the_live_commands_are_taken(page: Path, tmp_path: Path) -> None:
    with playing("tide", "--quantize", "now", "--from", "row 9", *SILENT, folder=tmp_path) as player:
        player.say(*"".join(blocks(page, "aiswalk")).splitlines())


def test_each_osc_message_has_its_effect(tmp_path: Path) -> None:
    page = SOURCE / "docs/osc.md"
    [line] = command_lines(page)
    messages = command_lines(page, "oscsend")
    port = str(free_port())
    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.bind(("127.0.0.1", 0))
        line = re.sub("9001|57120", str(listener.getsockname()[1]), line).replace("9000", port)
        with playing(*without_devices(line)[1:], "--record", "osc", folder=tmp_path):
            for message in messages:
                call(*shlex.split(message.replace("9000", port)))
            wait_for(lambda: "over 8 bars" in (tmp_path / "osc.take").read_text())
    changes = re.findall(r"^\d+ (\S+) ", (tmp_path / "osc.take").read_text(), re.M)
    assert changes == ["threshold", "voice2.level", "voice2.mute", "voice3.mute", "voice4.mute", "tempo"]


def test_the_rig_is_read(config_folder: Path, tmp_path: Path) -> None:
    [rig] = blocks(SOURCE / "docs/stage.md", "cfg")
    (config_folder / "aiswalk").mkdir()
    (config_folder / "aiswalk/rig.ini").write_text(re.sub(r"(?m)^midi-(in|out) .*\n", "", rig))
    with playing(*SILENT, "--record", "rigged", folder=tmp_path):
        pass
    assert "quantize = bar" in (tmp_path / "rigged.take").read_text()


def test_the_take_renders(tmp_path: Path) -> None:
    [take] = blocks(SOURCE / "docs/recording.md", "take")
    (tmp_path / "a.take").write_text(take)
    run("render", "a.take", "-o", "a.mid", cwd=tmp_path)
    assert len(notes_in(tmp_path / "a.mid")) == 6  # Three beats of eighths.


def test_the_three_rows_are_those_of_the_walk() -> None:
    [listing] = blocks(SOURCE / "docs/ideas.md", "text")
    printed = [line.split() for line in run("walk", "--rows", 3).stdout.splitlines()[1:]]
    assert [line.split() for line in listing.splitlines()] == [[words[0], *words[13:25]] for words in printed]


def test_the_bundled_canon_is_cut_short_as_stated(tmp_path: Path) -> None:
    run("render", "canon", "-o", tmp_path / "canon.mid")
    channels = [note.channel for note in notes_in(tmp_path / "canon.mid")]
    stated = " ".join((SOURCE / "docs/voices.md").read_text().split())
    assert f"plays {channels.count(2)} of the {channels.count(0)} notes" in stated


def test_every_action_that_ignores_quantize_is_listed() -> None:
    actions = (SOURCE / "src/piece/actions.def").read_text().split("\nAIS_ACTION")
    immediate = {re.findall(r'key = "(.*?)"', action)[0] for action in actions if "AIS_IS_IMMEDIATE" in action}
    rows = "".join(re.findall(r"^.*\| at once \|$", (SOURCE / "docs/live.md").read_text(), re.M))
    assert set(re.findall("`(.*?)`", rows)) - {"sync", "quantize"} == immediate


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page: Path) -> None:
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page)):
        target = page.parent / name if name else page
        assert target.exists() and (not anchor or anchor in anchors(target)), f"{name}#{anchor}"
    assert page == README or f"docs/{page.name}" in README.read_text()
