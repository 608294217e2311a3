"""What the tests under Wine are given."""

import pytest

from window.screen import x_server
from windows.wine import Wine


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
