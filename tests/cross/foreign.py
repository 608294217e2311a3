"""Configures the project for another system, with its libraries' headers but not their code.

The headers are copies of this machine's, in a folder of their own, so that none of its C library's
can be reached. The project's own CMake lists choose the files and their flags.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
SUFFIXES = {".c", ".cpp", ".m", ".mm"}

# By pkg-config's names: patterns of files in the library's includedir.
HEADERS = {"alsa": ["alsa"], "cairo": ["cairo/*.h"], "liblo": ["lo"], "sdl2": ["SDL2/*.h"],
           "portaudio-2.0": ["portaudio.h", "portmidi.h", "porttime.h"], "sndfile": ["sndfile.h"]}


def call(*command, **variables):
    """Returns a command's output. If it fails, that is shown, and so ends the stage."""
    done = subprocess.run(list(map(str, command)), env=os.environ | variables, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode:
        sys.exit(f"{done.stdout}{shlex.join(done.args)} failed")
    return done.stdout.strip()


def write_script(path, *command):
    """A program that runs the command, followed by its own arguments."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'#!/bin/sh\nexec {shlex.join(map(str, command))} "$@"\n')
    path.chmod(0o755)
    return path


def borrow_headers(folder):
    """Fills a folder with the headers, and with a pkg-config file for each library."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for name, patterns in HEADERS.items():
        origin = Path(call("pkg-config", "--variable=includedir", name))
        for path in (path for pattern in patterns for path in origin.glob(pattern)):
            (shutil.copytree if path.is_dir() else shutil.copy2)(path, folder / path.name)
        version = call("pkg-config", "--modversion", name)
        (folder / f"{name}.pc").write_text(
            f"Name: {name}\nDescription: Headers alone\nVersion: {version}\nCflags: -I${{pcfiledir}}\n")
    shutil.copy2(HERE / "SDL_config.h", folder)


def configure(folder, system, processor, **options):
    headers = folder / "headers"
    borrow_headers(headers)
    options = {"CMAKE_SYSTEM_NAME": system, "CMAKE_SYSTEM_PROCESSOR": processor, "CMAKE_BUILD_TYPE": "None",
               "CMAKE_TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY", "AISWALK_WERROR": "ON",
               "PKG_CONFIG_EXECUTABLE": shutil.which("pkg-config"), "PORTMIDI_INCLUDE_DIR": headers,
               "PORTMIDI_LIBRARY:STRING": "m", **options}
    call("cmake", "-S", SOURCE, "-B", folder, "-G", "Ninja", *(f"-D{key}={value}" for key, value in options.items()),
         PKG_CONFIG_LIBDIR=str(headers), PKG_CONFIG_PATH="")


def build(folder, *targets):
    call("cmake", "--build", folder, "--parallel", os.cpu_count(), "--target", *targets)


def commands_in(folder):
    """The words that compile each file under src, by its path from there."""
    entries = json.loads((folder / "compile_commands.json").read_text())
    return {str(Path(entry["file"]).relative_to(SOURCE / "src")): shlex.split(entry["command"])
            for entry in entries if Path(entry["file"]).is_relative_to(SOURCE / "src")}


def compile_one(folder, words, *flags):
    """Compiles a file, throws the result away, and returns the finished process."""
    at = words.index("-o")
    output = folder / "scratch" / words[at + 1]
    output.parent.mkdir(parents=True, exist_ok=True)
    done = subprocess.run([*words[:at], *words[at + 2:], *flags, "-o", output], cwd=folder,
                          capture_output=True, text=True)
    output.unlink(missing_ok=True)
    return done


def compile_all(folder, commands):
    """Compiles the files, unoptimised, and returns the complaints."""
    def complaint(name):
        if not {"-Wconversion", "-Werror"} <= set(commands[name]):
            return f"{name} is built without the project's warnings\n"
        done = compile_one(folder, commands[name], "-O0")
        return done.stderr or f"{name} does not compile\n" if done.returncode else ""

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return "".join(pool.map(complaint, sorted(commands)))


def account_for(compiled, reasons):
    """Prints why each file under src is left out. Complains of any with no reason.
    `reasons` is by a regular expression for the start of a path."""
    names = {str(path.relative_to(SOURCE / "src")) for path in (SOURCE / "src").rglob("*") if path.suffix in SUFFIXES}
    left_out = names - set(compiled)
    for pattern, reason in reasons.items():
        excused = {name for name in left_out if re.match(pattern, name)}
        print(f"{len(excused):3} left out, {pattern}: {reason}")
        left_out -= excused
    return "".join(f"{name} is left out, and no reason is given\n" for name in sorted(left_out))
