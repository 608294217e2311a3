"""What the tests under Wine are given."""

import subprocess
from pathlib import Path

import pytest

from window.screen import x_server
from windows.wine import COMPILER, Wine


@pytest.fixture(scope="session")
def display():
    with x_server("2600x1700") as environment:
        yield {"DISPLAY": environment["DISPLAY"]}


@pytest.fixture(scope="session")
def wine(tmp_path_factory, display):
    """Its sound card is an ALSA device that discards what it is given, or keeps it in $AISWALK_HEARD."""
    folder = tmp_path_factory.mktemp("wine")
    (folder / "alsa.conf").write_text(
        'pcm.default { type file; slave.pcm { type null }; format raw\n'
        '  file { @func getenv; vars [ AISWALK_HEARD ]; default "/dev/null" } }\n')
    with Wine(folder / "prefix", ALSA_CONFIG_PATH=str(folder / "alsa.conf"), HOME=str(folder),
              PULSE_SERVER=f"unix:{folder}/no-pulse", **display) as running:
        yield running


@pytest.fixture(scope="session")
def bystander(tmp_path_factory):
    program = tmp_path_factory.mktemp("bystander") / "bystander.exe"
    subprocess.run([COMPILER, "-municode", Path(__file__).with_name("bystander.c"), "-o", program], check=True)
    return program
