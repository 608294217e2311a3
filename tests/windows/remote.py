"""The hosts of tests/plugin, built for Windows and driven under Wine as they are on Linux."""

import ctypes as c
import re
import struct
import subprocess
import threading

from plugin.hosts import Host
from support import SOURCE
from windows.wine import WINDOWS, windows_path

HOSTS = WINDOWS / "hosts"
PLUGINS = WINDOWS / "aiswalk/plugins"
BINARIES = {"vst3": "aiswalk.vst3/Contents/x86_64-win/aiswalk.vst3", "clap": "aiswalk.clap"}
STACK_BYTES = 1 << 18  # A quarter of what a host's threads usually have.


def build_hosts():
    HOSTS.mkdir(exist_ok=True)
    dpf = re.search("^AISWALK_DPF_DIR:.*?=(.*)", (WINDOWS / "aiswalk/CMakeCache.txt").read_text(), re.M)[1]
    tests = SOURCE / "tests"
    newest = max(path.stat().st_mtime for path in [*tests.glob("plugin/*.[ch]*"), *tests.glob("windows/remote.*")])
    for name, compiler, *inputs in [
            ("remote.exe", "gcc", "windows/remote.c", f"-Wl,--stack,{STACK_BYTES}"),
            ("clap_host.dll", "g++", "plugin/clap_host.cpp", "-shared"),
            ("vst3_host.dll", "g++", "plugin/vst3_host.cpp", "plugin/vst3_window.cpp", "-shared")]:
        if not (HOSTS / name).exists() or (HOSTS / name).stat().st_mtime < newest:
            subprocess.run([f"x86_64-w64-mingw32-{compiler}-posix", "-static", "-I.", "-isystem",
                            f"{dpf}/distrho/src", *inputs, "-o", HOSTS / name], cwd=tests, check=True)


class Remote:
    """A Windows process, remote.exe, whose libraries are called as those of ctypes are."""

    def __init__(self, wine):
        build_hosts()
        self.wine = wine
        self.process = subprocess.Popen(["wine", HOSTS / "remote.exe"], env=wine.env, stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE)
        self.watchdog = threading.Timer(300, self.process.kill)
        self.watchdog.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()
        self.watchdog.cancel()
        assert self.process.returncode == 0

    def library(self, name=""):
        """With no name, the functions of remote.c."""
        return Library(self, name)

    def read(self, size):
        data = self.process.stdout.read(size)
        assert len(data) == size, "remote.exe has ended"
        return data

    def call(self, library, function, restype, arguments):
        request = struct.pack("260s60sII", library.encode(), function.encode(), restype is c.c_double,
                              function == "host_run")
        buffers = [buffer_of(argument) for argument in (*arguments, 0, 0, 0, 0)[:4]]
        contents = [b"" if buffer is None else bytes(buffer).rstrip(b"\0") for buffer in buffers]
        for argument, buffer, content in zip((*arguments, 0, 0, 0, 0), buffers, contents):
            number = getattr(argument, "value", argument) if buffer is None else 0
            request += struct.pack("dII" if isinstance(number, float) else "qII", number or 0,
                                   0 if buffer is None else c.sizeof(buffer), len(content))
        self.process.stdin.write(request + b"".join(contents))
        self.process.stdin.flush()
        result = restype.from_buffer_copy(self.read(8)).value
        for buffer in buffers:
            content = self.read(*struct.unpack("I", self.read(4)))
            if buffer is not None:
                c.memmove(c.addressof(buffer), content.ljust(c.sizeof(buffer), b"\0"), c.sizeof(buffer))
        return result


def buffer_of(argument):
    """The memory that an argument points to, or None for a number. A str is passed as UTF-16."""
    if isinstance(argument, str):
        argument = (argument + "\0").encode("utf-16-le")
    if isinstance(argument, bytes):
        return c.create_string_buffer(argument)
    argument = getattr(argument, "_obj", argument)
    return argument if isinstance(argument, (c.Array, c.Structure)) else None


class Library:
    def __init__(self, remote, name):
        self.remote, self.name = remote, name

    def __getattr__(self, name):
        def function(*arguments):
            return self.remote.call(self.name, name, function.restype, arguments)

        function.restype = c.c_int
        setattr(self, name, function)
        return function


class WindowsHost(Host):
    def __init__(self, remote, kind, preset=None, bundles=PLUGINS):
        self.remote = remote
        super().__init__(kind, preset, bundles=bundles)

    def find(self, bundles):
        self.path = windows_path(bundles / BINARIES[self.kind])
        return self.remote.library(windows_path(HOSTS / f"{self.kind}_host.dll")), self.path
