"""The lint of the source's shape finds each kind of fault, in a small tree made for it."""

import json
import subprocess

import pytest

from support import SOURCE

SOUND = {"low/a.c": "void a(void) {}", "low/a.h": "", "high/b.h": "",
         "high/b.c": '#include "low/a.h"\nvoid a(void); void b(void) { a(); }',
         "high/c.c": "void b(void); void c(void) { b(); }"}


def lint(folder, files):
    commands = []
    for name, text in files.items():
        path = folder / "src" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        if path.suffix == ".c":
            commands.append({"directory": str(folder), "file": str(path),
                             "command": f"cc -Isrc -o {path.stem}.o -c src/{name}"})
    for command in commands:
        subprocess.run(command["command"].split(), cwd=folder, check=True)
    (folder / "compile_commands.json").write_text(json.dumps(commands))
    (folder / "modules.txt").write_text("low: \nhigh: low\nos: \nlow/generate: \n")
    return subprocess.run([SOURCE / "tests/structure", folder, folder / "src"], capture_output=True, text=True)


def test_a_sound_tree_passes(tmp_path):
    assert lint(tmp_path, SOUND).returncode == 0


@pytest.mark.parametrize("name, text, fault", [
    ("low/a.h", '#include "high/b.h"', "low does not use high"),
    ("low/a.h", "#include <unistd.h>", "through os"),
    ("other/d.h", "", "other is not declared"),
    ("low/a.c", "void c(void); void a(void) { c(); }", "high/b.c calls a, low/a.c calls c, high/c.c calls b")])
def test_a_fault_is_named(name, text, fault, tmp_path):
    done = lint(tmp_path, SOUND | {name: text})
    assert done.returncode == 1 and fault in done.stdout


@pytest.mark.parametrize("call", ['fopen(s, "r")', "rename(s, s)", "remove(s)", "getenv(s)", "tmpfile()",
                                  "fseek(stdin, 0, SEEK_SET)"])
@pytest.mark.parametrize("large_files", ["", "#define _FILE_OFFSET_BITS 64\n"])
def test_only_os_and_generators_call_the_system(call, large_files, tmp_path):
    text = f"{large_files}#include <stdio.h>\n#include <stdlib.h>\nint d(char *s) {{ return !{call}; }}"
    assert lint(tmp_path, SOUND | {"os/posix/d.c": text, "low/generate/e.c": text}).returncode == 0
    done = lint(tmp_path, SOUND | {"low/d.c": text})
    assert done.returncode == 1 and f"low/d.c: calls {call.split('(')[0]}" in done.stdout
