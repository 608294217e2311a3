"""A Wine prefix of the tests' own, and the Windows build in it."""

import ctypes
import os
import subprocess
from pathlib import Path

from support import BUILD
from support.live import Process

COMPILER = "x86_64-w64-mingw32-gcc-posix"
WINDOWS = BUILD / "windows"
PROGRAM = WINDOWS / "aiswalk/aiswalk.exe"
WINDOW_PROGRAM = WINDOWS / "aiswalk/aiswalk-window.exe"


def windows_path(path):
    """Wine shows this machine's root as drive Z."""
    return "Z:" + str(Path(path).resolve()).replace("/", "\\")


def fix_addresses():
    """Linux puts the heap of Debian's Wine anywhere in a gigabyte, and now and then on the page at
    0x7ffe0000 that Wine must have. Programs started after this have theirs below that."""
    addr_no_randomize = 0x0040000
    ctypes.CDLL(None).personality(addr_no_randomize)


class Wine:
    """As a context, it keeps its server running, and ends that with all its programs."""

    def __init__(self, prefix, **environment):
        self.prefix = Path(prefix)
        self.drive_c = self.prefix / "drive_c"
        # Without the overrides it would offer to download Mono and Gecko, and add menus to this desktop.
        self.env = {key: value for key, value in os.environ.items() if key != "DISPLAY"} | {
            "WINEPREFIX": str(prefix), "WINEDEBUG": "-all,err+virtual,err+seh,err+module", "LC_ALL": "C.UTF-8",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=", **environment}

    def __enter__(self):
        fix_addresses()
        self.prefix.mkdir(parents=True, exist_ok=True)
        quiet = {"env": self.env, "stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL,
                 "stderr": subprocess.DEVNULL}
        subprocess.run(["wineserver", "-p"], check=True, **quiet)
        subprocess.run(["wine", "cmd", "/c", "exit"], check=True, **quiet)
        return self

    def __exit__(self, *_):
        subprocess.run(["wineserver", "-k"], env=self.env)
        subprocess.run(["wineserver", "-w"], env=self.env)

    def call(self, program, *args, status=0, timeout=120, env=None, **options):
        """Runs a Windows program, and checks its exit status. Its input and output are bytes."""
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run(["wine", program, *map(str, args)], capture_output=True, timeout=timeout,
                              env=self.env | (env or {}), **options)
        assert done.returncode == status, f"exit {done.returncode}: {done.stdout[-2000:]} {done.stderr}"
        return done

    def run(self, *args, **options):
        return self.call(PROGRAM, *args, **options)

    def start(self, program, *args, env=None, **options):
        return Process("wine", program, *args, env=self.env | (env or {}), **options)
