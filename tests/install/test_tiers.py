"""What ./run and .ci/run choose, and how a build goes on when a part of it cannot."""

import json
import os
import shutil
import subprocess

import pytest

from install.prefix import call
from support import BUILD, SOURCE

HEAVY = ("ardour", "clang", "csound", "ffmpeg", "gcc-mingw", "jackd", "llvm", "musescore", "qemu", "xvfb")

# In place of the real project, which takes a minute to build: a program, and parts that fail.
PROJECT = """
cmake_minimum_required(VERSION 3.20)
project(small NONE)
foreach(part PLUGIN TESTS WERROR)
  option(AISWALK_${part} "" OFF)
endforeach()
if(AISWALK_PLUGIN OR AISWALK_TESTS)
  message(FATAL_ERROR "This part does not work here")
endif()
add_custom_target(aiswalk ALL COMMAND ln -sf /bin/echo aiswalk.link COMMAND mv aiswalk.link aiswalk)
"""


def attempt(*command, **variables):
    return subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL,
                          env=os.environ | variables)


def stages(*words):
    return call(SOURCE / "tests/check", "--list", *words).split()


def write_script(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


def test_stages_are_chosen_by_name_and_a_wrong_name_is_refused():
    assert stages() == ["quick"]
    assert stages("lint", "tests", "quick") == ["lint", "quick", "full"]
    assert set(stages("all")) == {"quick", "full", "lint", "types", "address", "threads", "fuzz",
                                  "mingw", "macos", "arm"}
    for words in ["lnt"], ["all", "--except", "lnt"]:
        done = attempt(SOURCE / "run", "test", *words)
        assert done.returncode == 2 and "'lnt'" in done.stderr and "lint" in done.stderr
    assert attempt(SOURCE / "run", "test", "--except", "quick").returncode == 2


def test_ci_runs_every_stage_once_and_fails_with_any(tmp_path):
    shutil.copytree(SOURCE / ".ci", tmp_path / ".ci")
    write_script(tmp_path / "run", 'shift; "$CHECK" --list "$@"; [ "$1" = all ]')
    done = attempt(tmp_path / ".ci/run", CHECK=str(SOURCE / "tests/check"))
    assert (done.returncode, done.stdout.split()) == (1, stages("all"))


def test_the_quick_tier_has_light_packages_and_names_what_it_left_out(tmp_path):
    lists = list((SOURCE / "tests").rglob("packages.txt"))
    assert lists and [(path, name) for path in lists for name in path.read_text().splitlines()
                      if name.startswith(HEAVY)] == []

    (tmp_path / "missing.txt").write_text("A part is missing.\n")
    (tmp_path / "CTestTestfile.cmake").write_text(
        "add_test(light true)\nadd_test(heavy false)\nset_tests_properties(heavy PROPERTIES LABELS full)")
    ran, left_out = call(SOURCE / "tests/check", tmp_path).split("Left out", 1)
    assert "light" in ran and "heavy" not in ran and "A part is missing." in ran
    assert all(word in left_out for word in ("heavy", "./run test all", *stages("all")[1:], "./run test windows"))


def test_every_file_of_system_tests_is_run():
    (folder := BUILD / "tests/install/listing").mkdir(exist_ok=True)  # CTest writes its log there.
    (folder / "CTestTestfile.cmake").write_text(f'subdirs("{BUILD}/tests")')
    tests = json.loads(call("ctest", "--test-dir", folder, "--show-only=json-v1"))["tests"]
    words = {word for test in tests for word in test.get("command", [])}
    # The stages of other systems run those of their folders.
    unregistered = [path for path in SOURCE.glob("tests/*/test_*.py")
                    if str(path) not in words and path.parent.name not in ("cross", "windows")]
    # Only a build with a sanitizer has these.
    unregistered = [path for path in unregistered if path.parent.name != "sanitized"
                    or path.stem.removeprefix("test_") not in path.with_name("CMakeLists.txt").read_text()]
    if not (BUILD / "plugins").exists():
        unregistered = [path for path in unregistered
                        if "AISWALK_PLUGIN" not in path.with_name("CMakeLists.txt").read_text()]
    assert unregistered == []


@pytest.mark.parametrize("command", ["install", "test"])
@pytest.mark.parametrize("was_built", [False, True])
def test_a_failed_install_or_test_leaves_the_program_working(command, was_built, tmp_path):
    shutil.copy(SOURCE / "run", tmp_path)
    (tmp_path / "CMakeLists.txt").write_text(PROJECT)
    write_script(tmp_path / "tests/check", "echo quick")
    for tool in "apt-get", "sudo":
        write_script(tmp_path / "tools" / tool, "true")
    variables = {"PATH": f"{tmp_path}/tools:{os.environ['PATH']}", "HOME": str(tmp_path)}
    if was_built:
        call(tmp_path / "run", "hello", **variables)
    done = attempt(tmp_path / "run", command, **variables)
    assert done.returncode == 1 and "does not work here" in done.stderr
    os.utime(tmp_path / "CMakeLists.txt")  # As a pull would.
    assert call(tmp_path / "run", "hello", **variables) == "hello\n"


def test_the_windows_build_and_its_tests_get_their_packages(tmp_path):
    shutil.copy(SOURCE / "run", tmp_path)
    (tmp_path / "src/package").mkdir(parents=True)
    write_script(tmp_path / "src/package/windows/make", 'echo "made $1"')
    write_script(tmp_path / "tests/check", "echo windows")
    (tmp_path / "tests/windows").mkdir()
    (tmp_path / "src/package/windows/packages.txt").write_text("# Tools\nfor-making # Why\n")
    (tmp_path / "tests/windows/packages-windows.txt").write_text("for-testing\n")
    for tool, text in ("apt-get", 'echo "apt-get $*"'), ("sudo", '"$@"'), ("cmake", "true"):
        write_script(tmp_path / "tools" / tool, text)
    path = f"{tmp_path}/tools:{os.environ['PATH']}"
    done = attempt(tmp_path / "run", "windows", PATH=path)
    assert done.stdout == f"made {tmp_path}/build/windows\n" and "Installing for-making\n" in done.stderr
    done = attempt(tmp_path / "run", "test", "windows", PATH=path)
    assert done.returncode == 0 and "for-making" in done.stderr and "for-testing" in done.stderr


def test_without_dpf_the_rest_is_configured_and_it_says_so(tmp_path):
    done = attempt("cmake", "-S", SOURCE, "-B", tmp_path, "-G", "Ninja", f"-DAISWALK_DPF_DIR={tmp_path}")
    assert done.returncode == 0 and "DPF is missing" in done.stderr
    assert "dpf-source" in (tmp_path / "missing.txt").read_text()
    targets = call("ninja", "-C", tmp_path, "-t", "targets", "all")
    assert "\naiswalk:" in targets and "aiswalk_clap" not in targets


def test_a_lint_that_began_beside_the_full_tests_still_fails_its_stage(tmp_path):
    (tmp_path / "tests").mkdir()
    shutil.copy(SOURCE / "tests/check", tmp_path / "tests")
    write_script(tmp_path / "tests/lint", "echo a finding; exit 1")
    (tmp_path / "plugins").mkdir()
    for name in "missing.txt", "plugins/aiswalk.clap":
        (tmp_path / name).touch()
    (tmp_path / "CTestTestfile.cmake").write_text("add_test(a true)\nset_tests_properties(a PROPERTIES LABELS full)")
    done = attempt(tmp_path / "tests/check", tmp_path, "full", "lint")
    assert done.returncode == 1 and done.stdout.split("== lint")[1].split()[:2] == ["a", "finding"]
    assert "full     passed" in done.stdout and "lint     FAILED" in done.stdout
