"""The judge of the other tests here can fail."""

import os
import subprocess

import pytest

from sanitized.reports import PROGRAMS, is_excused, sanitized

RACE = """WARNING: ThreadSanitizer: data race (pid=1)
  Write of size 8 at 0x10 by thread T1:
    #0 memcpy <null> (libtsan.so.2+0x1)
    #1 {}
    #2 start src/io/audio.c:1 (aiswalk+0x1)

  Previous read of size 8 at 0x10 by main thread:
    #0 {}

"""
THEIRS = "DISTRHO::PluginCLAP::stateLoad <null> (aiswalk.clap+0x1)"
OURS = "play src/io/audio.c:2 (aiswalk+0x2)"


def test_a_planted_race_or_bad_write_fails(tmp_path):
    with pytest.raises(AssertionError, match="(?s)(data race|heap-buffer-overflow).*planted_faults.c"):
        with sanitized(tmp_path) as options:
            subprocess.run(PROGRAMS / "planted_faults", env=os.environ | options)


def test_a_race_is_excused_only_if_both_sides_are_another_library():
    assert is_excused(RACE.format(THEIRS, THEIRS))
    assert not is_excused(RACE.format(THEIRS, OURS))
    assert not is_excused(RACE.format(OURS, THEIRS))
    assert not is_excused(RACE.format(THEIRS, THEIRS).replace("data race", "heap-use-after-free"))
