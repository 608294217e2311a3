"""The unit tests of what differs from system to system, built for Windows with Debian's cmocka."""

import subprocess

import pytest

from support import SOURCE
from windows.wine import COMPILER, WINDOWS


@pytest.fixture(scope="module")
def cmocka(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cmocka") / "source"
    subprocess.run([SOURCE / "src/package/windows/get-source", "cmocka", WINDOWS / "libraries/downloads", folder],
                   check=True)
    return folder


@pytest.mark.parametrize("test", ["files/test_os.c", "modules/test_file_name.c"])
def test_it_passes(wine, cmocka, tmp_path, test):
    subprocess.run([COMPILER, "-w", "-DHAVE_SIGNAL_H", "-DHAVE_INTTYPES_H", "-DHAVE_MALLOC_H", f"-I{cmocka}/include",
                    f"-I{SOURCE}/src", f"-I{SOURCE}/tests", SOURCE / "tests" / test, cmocka / "src/cmocka.c",
                    WINDOWS / "aiswalk/src/os/libaiswalk_os.a", WINDOWS / "aiswalk/src/libaiswalk_base.a",
                    "-lws2_32", "-static", "-o", tmp_path / "test.exe"], check=True)
    done = wine.call(tmp_path / "test.exe", cwd=tmp_path)
    assert b"[  PASSED  ]" in done.stdout + done.stderr
