"""A song's transport, over the small hosts in this folder."""

import contextlib
import ctypes as c
import re
from collections import namedtuple

from support import BUILD

BUNDLES = BUILD / "plugins"
GROWN = BUILD / "tests/plugin/grown/plugins"
ECHO = BUILD / "tests/plugin/echo/plugins"


def paths_in(bundles):
    return {"lv2": f"{bundles}/aiswalk.lv2/", "clap": f"{bundles}/aiswalk.clap",
            "vst3": str(next(bundles.glob("aiswalk.vst3/Contents/*/aiswalk.so")))}


PATHS = paths_in(BUNDLES)

Onset = namedtuple("Onset", "frame beat channel key velocity")
SAVED = c.create_string_buffer(8 << 20)  # Room for state of 4 MB, even as Turtle.


class Message(c.Structure):
    _fields_ = [("frame", c.c_uint32), ("bytes", c.c_uint8 * 4)]


class Block(c.Structure):
    _fields_ = [("beat", c.c_double), ("tempo", c.c_double), ("numerator", c.c_int32),
                ("denominator", c.c_int32), ("n_frames", c.c_uint32), ("is_playing", c.c_bool),
                ("has_moved", c.c_bool), ("counts_quarters", c.c_bool), ("n_in", c.c_uint32),
                ("n_out", c.c_uint32),
                ("incoming", Message * 256), ("out", Message * 4096), ("sound", c.c_float * 8192 * 2)]


class Host:
    """Checks as it plays that each key goes strictly on, off, on.

    `others` has (frame, status, data1, data2) of each channel message from the plugin that is not a
    note. Its frames count from the host's first block, as those of `onsets` do."""

    def __init__(self, kind, preset=None, rate=48000, tempo=120, meter=(4, 4), bundles=BUNDLES):
        self.kind, self.rate = kind, rate
        self.library, path = self.find(bundles)
        self.library.host_open.restype = c.c_void_p
        self.library.host_get.restype = c.c_double
        self.handle = c.c_void_p(self.library.host_open(path.encode(), c.c_double(rate)))
        self.block = Block(0, tempo, *meter, is_playing=True, has_moved=True)
        self.frame, self.onsets, self.held, self.sound = 0, [], set(), []
        self.controllers, self.others = [], []
        if preset:
            self.load(preset)

    def find(self, bundles):
        """The host's library, and the plugin's path."""
        return c.CDLL(BUILD / f"tests/plugin/lib{self.kind}_host.so"), paths_in(bundles)[self.kind]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.library.host_close(self.handle)

    def move(self, **transport):
        for key, value in (transport | {"has_moved": True}).items():
            setattr(self.block, key, value)

    def run(self, n_frames, *messages, keeps_sound=False):
        block = self.block
        block.n_frames, block.n_in, block.n_out = n_frames, len(messages), 0
        for i, (frame, *data) in enumerate(messages):
            block.incoming[i] = Message(frame, tuple(data))
        self.library.host_run(self.handle, c.byref(block))
        per_frame = block.tempo / 60 / self.rate * block.is_playing
        for message in block.out[:block.n_out]:
            kind, key = message.bytes[0] & 0xF0, (message.bytes[0] & 15, message.bytes[1])
            assert message.frame < n_frames
            if kind == 0x90:
                assert key not in self.held
                self.held.add(key)
                self.onsets.append(Onset(self.frame + message.frame,
                                         block.beat + message.frame * per_frame, *key, message.bytes[2]))
            elif kind == 0x80:
                self.held.remove(key)
            elif kind < 0xF0:
                status, data1, data2, _ = message.bytes
                self.others.append((self.frame + message.frame, status, data1, 0 if kind in (0xC0, 0xD0) else data2))
                if kind == 0xB0:
                    self.controllers.append((data1, data2))
        if keeps_sound:
            self.sound += block.sound[0][:n_frames]
        self.frame += n_frames
        block.beat += n_frames * per_frame
        block.has_moved = False

    def play(self, beats, sizes=(512,), **options):
        """Plays that far, with the last block cut short, as a host does at the end of a loop."""
        left = round(beats * 60 / self.block.tempo * self.rate)
        while left:
            for size in sizes:
                self.run(min(size, left), **options)
                left -= min(size, left)

    def restart(self, rate):
        self.rate = rate
        self.library.host_restart(self.handle, c.c_double(rate))
        self.move()

    def call(self, name, *arguments):
        """A function of host.h that only some formats have."""
        return getattr(self.library, f"host_{name}")(self.handle, *arguments)

    @contextlib.contextmanager
    def suspended(self):
        self.call("suspend")
        try:
            yield
        finally:
            self.call("resume", c.c_double(self.rate))

    def __setitem__(self, name, value):
        self.library.host_set(self.handle, name.encode(), c.c_double(value))

    def __getitem__(self, name):
        return self.library.host_get(self.handle, name.encode())

    def id_of(self, name):
        return self.library.host_id(self.handle, name.encode())

    def automate(self, number, stored):
        self.library.host_automate(self.handle, number, c.c_double(stored))

    def save(self):
        return c.string_at(SAVED, self.library.host_save(self.handle, SAVED))

    def restore(self, state):
        self.library.host_restore(self.handle, state, c.c_size_t(len(state)))

    def restore_in_steps(self, state, step):
        """Whether a VST3 or CLAP took the state for good."""
        self.library.host_restore_in_steps.restype = c.c_bool
        return self.call("restore_in_steps", state, c.c_size_t(len(state)), c.c_size_t(step))

    def preset(self):
        return re.search(rb'preset(?:\0|>?\s+""").*?(format = 1.*?)(?:\0|""")', self.save(), re.S)[1].decode()

    def load(self, preset):
        """Restores state that holds only this text."""
        self.restore(f'<urn:test:state> a <http://lv2plug.in/ns/ext/presets#Preset> ; '
                     f'<http://lv2plug.in/ns/lv2core#appliesTo> <urn:aiswalk:instrument> ; '
                     f'<http://lv2plug.in/ns/ext/state#state> [ <urn:distrho:preset> """{preset}\n""" ] .'
                     .encode() if self.kind == "lv2" else
                     b"__dpf_state_begin__\0preset\0%b\0__dpf_state_end__\0\xfe" % preset.encode())
