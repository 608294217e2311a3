"""The build that docs/link.md describes. The program is read, and never run."""

import os

from install.prefix import call
from support import SOURCE


def test_the_option_puts_link_into_the_program(tmp_path):
    call("cmake", "-S", SOURCE, "-B", tmp_path, "-G", "Ninja", "-DCMAKE_BUILD_TYPE=None", "-DAISWALK_LINK=ON",
         "-DAISWALK_WERROR=ON", "-DAISWALK_WINDOW=OFF", "-DAISWALK_PLUGIN=OFF")
    call("cmake", "--build", tmp_path, "--target", "aiswalk", "--parallel", str(os.cpu_count()))
    program = (tmp_path / "aiswalk").read_bytes()
    assert b"224.76.78.75" in program and b"built without Ableton Link" not in program
