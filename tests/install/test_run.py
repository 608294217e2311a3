"""./run, on the build under test."""

import os
import re
import shutil
import signal
import subprocess

import pytest

from install.prefix import call, check_render
from support import AISWALK, BUILD, SOURCE, run
from support.live import Process, wait_for
from window.screen import Window, x_server


@pytest.fixture
def checkout(tmp_path):
    """The script in a folder of its own, whose build is the one under test and is never remade."""
    folder = tmp_path / "my checkout"
    (folder / "build").mkdir(parents=True)
    (folder / "tools").mkdir()
    (folder / "run").write_bytes((SOURCE / "run").read_bytes())
    (folder / "tools/cmake").write_text("#!/bin/sh\n")
    for name in "run", "tools/cmake":
        (folder / name).chmod(0o755)
    (tmp_path / "alsa.conf").write_text("pcm.absent { type hw card 31 }")
    (folder / "build/aiswalk").symlink_to(AISWALK)
    return folder


def environment(checkout, **more):
    """With no display and no sound card."""
    return {"PATH": f"{checkout}/tools:{os.environ['PATH']}", "HOME": str(checkout),
            "ALSA_CONFIG_PATH": str(checkout.parent / "alsa.conf"), "JACK_DEFAULT_SERVER": "absent",
            "JACK_NO_START_SERVER": "1", **more}


def test_it_passes_arguments_pipes_and_the_exit_status_on(checkout):
    def script(*arguments, text=""):
        return subprocess.run([checkout / "run", *arguments], input=text, capture_output=True, text=True,
                              env=environment(checkout))
    assert script("walk", "-", text="rows = 3").stdout == run("walk", "--rows", 3).stdout
    assert script("walk", "--threshold", "a b").returncode == 2


def test_where_there_is_no_apt_a_failed_build_names_the_packages(checkout):
    (checkout / "tools/cmake").write_text("#!/bin/sh\nexit 1\n")
    for name in "bash dirname mkdir grep rm cat".split():
        (checkout / "tools" / name).symlink_to(shutil.which(name))
    done = subprocess.run([checkout / "run"], capture_output=True, text=True,
                          env=environment(checkout, PATH=f"{checkout}/tools"))
    assert done.returncode == 1 and "portaudio19-dev" in done.stderr
    manual = (SOURCE / "docs/install.md").read_text()
    systems = re.findall(r"^  (\w+): +(.*(?:\n {4}.*)*)", done.stderr, re.M)
    assert [name for name, _ in systems] == ["Fedora", "Arch", "Homebrew"] and "untried" in done.stderr
    for name, packages in systems:
        assert f"| {name} | `{' '.join(packages.split())}` |" in manual


def test_with_no_device_it_renders_a_piece_and_with_a_display_opens_the_window(checkout):
    with x_server() as display, Process(checkout / "run", env=environment(checkout, **display),
                                        start_new_session=True) as script:
        try:
            script.expect(f"the toccata is in {checkout}/aiswalk-demo.wav")
            assert Window(display, "--name", "^aiswalk$").picture().size == (1280, 800)
        finally:
            os.killpg(script.pid, signal.SIGTERM)
        wait_for(lambda: script.poll() is not None)
    assert (checkout / "aiswalk-demo.wav").stat().st_size > 10 ** 7


def test_installing_for_a_user_says_where_and_can_be_repeated(tmp_path):
    for _ in range(2):
        said = call(SOURCE / "src/package/install-for-user", BUILD, HOME=str(tmp_path))
    for path in ".local/bin/aiswalk", ".lv2/aiswalk.lv2", ".vst3/aiswalk.vst3", ".clap/aiswalk.clap":
        assert str(tmp_path / path) in said and (tmp_path / path).exists()
    assert "urn:aiswalk:instrument" in call("lv2ls", HOME=str(tmp_path))
    check_render(tmp_path / ".local", tmp_path)
