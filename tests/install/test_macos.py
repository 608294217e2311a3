"""The scripts as they behave on macOS, with stand-ins for Homebrew, CMake and the program.

AISWALK_BASH names another shell to run them with, such as the bash 3.2 of macOS.
"""

import fcntl
import os
import shutil
import subprocess

import pytest

from support import SOURCE

BASH = os.environ.get("AISWALK_BASH", shutil.which("bash"))
TOOLS_OF_MACOS = "cat cp dirname getconf grep mkdir mv perl rm".split()
STAND_INS = {
    "tools/brew": """case $1 in
        --prefix) echo "$HOME/brew" ;;
        install) shift; for name; do mkdir -p "$HOME/brew/opt/$name"; done; exit "${BREW_STATUS:-0}" ;;
        *) exit 9 ;; esac""",
    "tools/cmake": 'exit "${CMAKE_STATUS:-0}"',
    "build/aiswalk": '[ "$1" = devices ] && echo audio-out || echo "aiswalk $*"',
}


@pytest.fixture
def mac(tmp_path):
    """A checkout that is also the home folder, with only tools that macOS has."""
    folder = tmp_path / "my mac"
    for name, text in STAND_INS.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"#!/bin/sh\n{text}\n")
        (folder / name).chmod(0o755)
    for name in TOOLS_OF_MACOS:
        (folder / "tools" / name).symlink_to(shutil.which(name))
    (folder / "tools/bash").symlink_to(BASH)
    (folder / "src/package").mkdir(parents=True)
    for name in "run", "src/package/install-for-user":
        shutil.copy(SOURCE / name, folder / name)
    (folder / "build/missing.txt").touch()
    return folder


def run(mac, *arguments, timeout=60, **variables):
    return subprocess.run([mac / "run", *arguments], capture_output=True, text=True, timeout=timeout,
                          env={"PATH": f"{mac}/tools", "HOME": str(mac), "OSTYPE": "darwin24", **variables})


def test_homebrew_installs_what_is_missing_once(mac):
    (mac / "brew/opt/cairo").mkdir(parents=True)
    done = run(mac, "row", "a b")
    assert (done.returncode, done.stdout) == (0, "aiswalk row a b\n")
    assert done.stderr == "Installing cmake ninja pkgconf libsndfile portaudio portmidi liblo sdl2\n"
    assert run(mac, "row").stderr == ""


def test_a_failure_says_what_to_install(mac):
    done = run(mac, BREW_STATUS="1")
    assert done.returncode == 1 and "\n  brew install cmake ninja" in done.stderr
    (mac / "tools/brew").unlink()
    done = run(mac, CMAKE_STATUS="1")
    assert done.returncode == 1 and "xcode-select --install\n  brew install cmake ninja" in done.stderr
    assert "Debian" not in done.stderr


def test_the_window_needs_no_display_but_does_not_open_over_ssh(mac):
    assert run(mac).stdout == "aiswalk gui toccata\n"
    assert run(mac, SSH_CONNECTION="elsewhere").stdout == "aiswalk play toccata\n"


def test_a_build_waits_for_another(mac):
    with open(mac / "build/run.lock", "w") as lock, pytest.raises(subprocess.TimeoutExpired):
        fcntl.flock(lock, fcntl.LOCK_EX)
        run(mac, "row", timeout=1)
    assert run(mac, "row").stdout == "aiswalk row\n"


def test_the_plugins_go_where_hosts_look(mac):
    for kind in "lv2", "vst3", "clap":
        (mac / f"build/plugins/aiswalk.{kind}/Contents").mkdir(parents=True)
    for _ in range(2):
        done = run(mac, "install")
    assert done.returncode == 0 and ".zprofile" in done.stdout
    for kind in "lv2", "vst3", "clap":
        bundle = mac / f"Library/Audio/Plug-Ins/{kind.upper()}/aiswalk.{kind}"
        assert str(bundle) in done.stdout and [path.name for path in bundle.iterdir()] == ["Contents"]


@pytest.mark.parametrize("command", ["test", "bench", "windows"])
def test_what_needs_linux_says_so(mac, command):
    done = run(mac, command)
    assert (done.returncode, done.stderr) == (1, f"./run {command} needs Linux.\n")
