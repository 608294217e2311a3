#!/usr/bin/python3 -B
"""Makes the manual's pictures again, with the program in $AISWALK_BUILD, or else in build.

    tests/manual/pictures.py [window] [curve] [score] [map]    with no names, all of them
"""

import contextlib
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from PIL import Image, ImageOps

from manual.pages import blocks
from support import AISWALK, SOURCE, run
from support.live import SILENT, Process
from window.screen import Window, x_server
from window.test_compose import Composer

DEMO_SECONDS = 45  # By then the walk has reached the section of swaps.
CURVE_PANE = (0, 563, 943, 763)


@contextlib.contextmanager
def window_on(*arguments: str, folder: Path) -> Iterator[Window]:
    (folder / "aiswalk").mkdir()
    (folder / "aiswalk/hint-dismissed").touch()
    with x_server() as display, Process(AISWALK, "gui", *arguments, *SILENT, "--latency", 200, cwd=folder,
                                        env=os.environ | display | {"XDG_CONFIG_HOME": str(folder)}) as app:
        yield Window(display, "--pid", app.pid)


def draw_window(folder: Path) -> Image.Image:
    with window_on("demo", folder=folder) as window:
        window.tool("mousemove", 1399, 899)
        time.sleep(DEMO_SECONDS)
        return window.picture()


def draw_curve(folder: Path) -> Image.Image:
    (folder / "mine.ais").write_text(blocks(SOURCE / "docs/curves.md", "ini")[0])
    with window_on("mine.ais", "--stopped", "--from", "bar 4", folder=folder) as window:
        hand = Composer(window, folder / "guide")
        for name in "Voices", "Accent", "curve velocity":
            hand.click(name)
        hand.guide.communicate()
        time.sleep(1)
        return window.picture().crop(CURVE_PANE)


def draw_score(folder: Path) -> Image.Image:
    run("render", "ensemble", "-o", folder / "score.musicxml")
    subprocess.run(["mscore3", "-r", "120", "-o", "score.png", "score.musicxml"], cwd=folder, check=True,
                   capture_output=True, env=os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(folder)})
    ink = Image.open(min(folder.glob("score-*.png"))).convert("RGBA")
    page = Image.alpha_composite(Image.new("RGBA", ink.size, "white"), ink).convert("L")
    return ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), 30, "white")


def draw_map(folder: Path) -> Image.Image:
    run("map", "--rows", 40, "-o", folder / "map.png")
    picture = Image.open(folder / "map.png")
    picture.thumbnail((1000, 1000), Image.LANCZOS)
    return picture


PICTURES = {"window": draw_window, "curve": draw_curve, "score": draw_score, "map": draw_map}


def main(names: list[str]) -> None:
    if not set(names) <= set(PICTURES):
        sys.exit(__doc__)
    for name in names or PICTURES:
        with tempfile.TemporaryDirectory() as folder:
            picture = PICTURES[name](Path(folder)).convert("RGB")
        # A palette keeps the file small. The octree keeps rare hues, and median cut keeps smooth lines.
        method = Image.FASTOCTREE if name in ("window", "map") else Image.MEDIANCUT
        picture.quantize(16 if name == "score" else 256, method).save(SOURCE / f"docs/{name}.png", optimize=True)


if __name__ == "__main__":
    main(sys.argv[1:])
