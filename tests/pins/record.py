"""Pins a release: stores presets, takes and plugin state with its build, and adds their pins.

    cd tests && AISWALK_BUILD=/a/build/of/the/release python3 -m pins.record RELEASE_NUMBER

Nothing that is already in released/ is changed.
"""

import random
import shutil
import sys
import tempfile
import time
from pathlib import Path

from campaign import generator
from pins.digests import RELEASED, pin_of_preset, pin_of_render, pin_of_state
from plugin.hosts import PATHS, Host
from support import SOURCE
from support.live import SILENT, Player

PIECES = "demo berg canon euclid swaps opening".split()
TRIGGERS = ("next-row next-community apply-i apply-r apply-m apply-q reseed tap panic play play rewind "
            "play-stop").split()
PORTS = {"Threshold": (2, 64), "Strategy": (0, 8), "Operations": (0, 15), "Dwell": (1, 9), "Seed": (0, 999999),
         "Transpose": (-12, 12), "Voice 1 Form": (0, 17), "Voice 1 Texture": (0, 8), "Voice 1 Step": (4, 12),
         "Voice 2 Active": (1, 1), "Voice 2 Follow": (0, 3), "Voice 2 Register": (0, 4),
         "Voice 2 Transposition": (0, 3), "Voice 2 Dynamics": (2, 4), "Voice 1 Instrument": (0, 8)}


def append(name, text):
    with open(RELEASED / name, "a") as file:
        file.write(text)


def random_command(r):
    kind = r.random()
    if kind < 0.25:
        key = r.choice([key for key in generator.PIECE if key not in ("tempo", "hold", "repeat")])
        line = f"{key} {generator.PIECE[key](r)}"
    elif kind < 0.6:
        key = r.choice([key for key in generator.VOICE if key not in ("lag", "lag-rows")])
        line = f"voice{r.randint(2 if key == 'follow' else 1, 3)}.{key} {generator.VOICE[key](r)}"
    elif kind < 0.8:
        line = r.choice(TRIGGERS)
    else:
        line = r.choice([f"go-to {generator.row(r)}", f"travel {generator.row(r)}", f"apply T {r.randint(1, 11)}",
                         f"scene {r.randint(1, 3)}", f"store-scene {r.randint(1, 3)}", f"locate {r.randrange(99)}",
                         f"tempo {r.randint(240, 400)}", f"chain-add {generator.row(r)}", "threshold += 4",
                         "strategy += 1", "voice3.active on", "voice2.active on"])
    return line + r.choice(["", "", "", " @beat", " @bar", " @row"])


def record_take(folder, seed):
    """Random commands in real time. In every other take the watched preset is saved twice."""
    r = random.Random(seed)
    text = (SOURCE / f"presets/{PIECES[seed // 2 % len(PIECES)]}.ais").read_text()
    (folder / "piece.ais").write_text(text)
    with Player("piece.ais", *SILENT, "--tempo", 400, "--rows", 10000, "--watch", "--record", f"take{seed}",
                cwd=folder) as player:
        for n in range(150):
            time.sleep(r.random() / 10)
            player.say(random_command(r))
            if seed % 2 and n % 50 == 49:
                (folder / "piece.ais").write_text(f"{text}\n[scene 2]\nthreshold = {r.randint(8, 40)}\n")
        player.say("stop", "quit")
        player.finish()
    return folder / f"take{seed}.take"


def save_state(kind, seed):
    """A piece that the host's automation, a controller and a keyboard have changed."""
    r = random.Random(seed)
    text = generator.generate(seed).text if seed % 2 else (SOURCE / f"presets/{r.choice(PIECES)}.ais").read_text()
    with Host(kind, text) as host:
        host.run(64)
        for name in r.sample(sorted(PORTS), 8):
            host[name] = r.randint(*PORTS[name])
        host["Keyboard"] = host["Quantize"] = 0
        host.run(64)
        host.run(64, (0, 0x90, r.randint(55, 67), 90), (9, 0xB0, 64, 0))
        return host.save()


def main(release):
    first = 200 * (release - 1)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for seed in range(first, first + 200):
            text = generator.generate(seed).text
            append("presets.txt", f"#= {seed}\n{text}")
            append("preset-pins.txt", f"{seed} {pin_of_preset(folder, text)}\n")
        for seed in range(first, first + 12):
            take = Path(shutil.copy(record_take(folder, seed), RELEASED))
            append("take-pins.txt", f"{take.name} {pin_of_render(folder, take)}\n")
    for seed in range(first, first + 6):
        for kind in PATHS:
            name, state = f"state{seed}.{kind}", save_state(kind, seed)
            (RELEASED / name).write_bytes(state)
            with Host(kind) as host:
                append("state-pins.txt", f"{name} {pin_of_state(host, state)}\n")


if __name__ == "__main__":
    main(int(sys.argv[1]))
