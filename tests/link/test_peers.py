"""Real Link peers. They multicast, so in_namespace.py runs where there is nothing but loopback."""

import subprocess
import sys
from pathlib import Path

from support import BUILD


def test_peers_in_a_network_namespace(capfd):
    assert (BUILD / "tests/link/link_peer").exists(), "install ableton-link-dev, and configure again"
    with capfd.disabled():  # It prints what it measures.
        subprocess.run(["unshare", "--map-root-user", "--net", sys.executable, "-B", "-m", "pytest", "-qs",
                        Path(__file__).with_name("in_namespace.py")], check=True)
