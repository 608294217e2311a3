"""Each format, played on an audio thread while the main thread edits it."""

import json
import os
import subprocess

import pytest

from plugin.hosts import PATHS
from sanitized.reports import PROGRAMS, sanitized
from window.screen import x_server

TURNS = 20


@pytest.mark.parametrize("kind", PATHS)
def test_state_parameters_and_programs_change_while_it_plays(kind, tmp_path):
    with x_server() as display, sanitized(tmp_path) as options:
        done = subprocess.run([PROGRAMS / f"{kind}_threads", PATHS[kind], str(TURNS)], timeout=120,
                              env=os.environ | display | options, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
    counts = json.loads(done.stdout[done.stdout.rindex("{"):])  # DPF prints there too.
    assert counts["saved"] == TURNS and counts["notes"] > 0
