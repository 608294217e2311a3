"""A running `aiswalk play`, and a private JACK server for it."""

import contextlib
import os
import shutil
import socket
import subprocess
import tempfile
import threading
import time

from support import AISWALK, BUILD, CONFIG, SOURCE

SILENT = ("--audio-out", "none")


def wait_for(condition, seconds=20):
    limit = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < limit, "gave up waiting"
        time.sleep(0.01)
    return result


def free_port():
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def run_in_guest(command, folder):
    """On real ALSA devices, in that folder, which is given a copy of the program."""
    shutil.copy(AISWALK, folder)
    subprocess.run([SOURCE / "tests/live/sound-guest", command], cwd=folder, check=True,
                   env=os.environ | {"SOUND_GUEST_CACHE": BUILD / "guest"})


class Process(subprocess.Popen):
    """Gathers its output as it comes, and is killed if it outlives its `with`."""

    def __init__(self, *command, **options):
        env = options.get("env") or os.environ
        if env.get("XDG_CONFIG_HOME") == CONFIG.name:  # In a guest or a benchmark, each starts afresh.
            options["env"] = {**env, "XDG_CONFIG_HOME": tempfile.mkdtemp(dir=CONFIG.name)}
        super().__init__(list(map(str, command)), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                         stderr=subprocess.PIPE, encoding="utf-8", errors="replace", **options)
        self.lines, self.messages = [], []
        self.readers = [threading.Thread(target=kept.extend, args=[stream], daemon=True)
                        for kept, stream in ((self.lines, self.stdout), (self.messages, self.stderr))]
        for reader in self.readers:
            reader.start()

    def __exit__(self, *_):
        self.kill()
        self.wait()

    def say(self, *commands):
        print(*commands, sep="\n", file=self.stdin, flush=True)

    def expect(self, words, count=1):
        wait_for(lambda: sum(words in line for line in self.lines + self.messages) >= count)

    def finish(self, status=0):
        assert self.wait(30) == status, self.messages
        for reader in self.readers:
            reader.join()


class Player(Process):
    def __init__(self, *arguments, **options):
        super().__init__(AISWALK, "play", *arguments, **options)

    def rows(self):
        return [line.split()[0] for line in self.lines[1:]]


class Jack:
    """The server's name is always the same, since JACK has room to remember only eight."""

    def __init__(self):
        self.name = "aiswalk-test"
        self.server = None

    @property
    def env(self):
        return os.environ | {"JACK_DEFAULT_SERVER": self.name, "JACK_NO_START_SERVER": "1"}

    def start(self, rate=48000, period=1024):
        self.server = subprocess.Popen(["jackd", "-n", self.name, "-r", "-d", "dummy", "-r", str(rate),
                                        "-p", str(period)], stdout=subprocess.DEVNULL,
                                       stderr=subprocess.DEVNULL)
        wait_for(lambda: "system:playback_1" in self.ports())

    def ports(self, *options):
        return subprocess.run(["jack_lsp", *options], env=self.env, capture_output=True,
                              text=True).stdout.split()

    def stop(self, kill=False):
        (self.server.kill if kill else self.server.terminate)()
        self.server.wait(20)


@contextlib.contextmanager
def jack_server(**options):
    jack = Jack()
    jack.start(**options)
    try:
        yield jack
    finally:
        jack.stop()
