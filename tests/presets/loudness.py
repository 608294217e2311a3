"""A piece's loudness by EBU R128, as ffmpeg measures it."""

import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from support import run


class Loudness(NamedTuple):
    integrated_lufs: float
    range_lu: float
    peak_dbfs: float


def measure(folder: Path, *arguments: str) -> Loudness:
    """Renders what the arguments name into the folder, and measures it."""
    run("render", *arguments, "-o", folder / "piece.wav")
    report = subprocess.run(["ffmpeg", "-nostats", "-i", folder / "piece.wav", "-af",
                             "ebur128=peak=sample", "-f", "null", "-"],
                            capture_output=True, text=True, check=True).stderr.split("Summary")[1]
    return Loudness(*map(float, re.findall(r"\b(?:I|LRA|Peak):\s+(\S+)", report)))
