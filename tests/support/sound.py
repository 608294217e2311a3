"""Sound files, as SoX reads them. FFmpeg, which only the full tests have, knows more formats."""

import json
import subprocess

import numpy as np


def output_of(*command):
    return subprocess.run(command, capture_output=True, check=True, stdin=subprocess.DEVNULL).stdout


def samples(path):
    return np.frombuffer(output_of("sox", path, "-t", "f32", "-"), np.float32).reshape(-1, 2)


def samples_by_ffmpeg(path):
    return np.frombuffer(output_of("ffmpeg", "-i", path, "-f", "f32le", "-"), np.float32).reshape(-1, 2)


def probe(path):
    """What FFmpeg says of the file and its stream."""
    report = json.loads(output_of("ffprobe", "-of", "json", "-show_streams", "-show_format", path))
    return report["format"] | report["streams"][0]


def key_of(sound, rate):
    """The MIDI key, with its fraction, of the strongest partial."""
    size = 32 * len(sound)
    peak = np.abs(np.fft.rfft(sound * np.hanning(len(sound)), size)).argmax()
    return 69 + 12 * np.log2(peak * rate / size / 440)


def onsets(sound, rate, floor=1e-5):
    """The frames at which sound follows at least 20 ms of silence."""
    loud = np.flatnonzero(np.abs(sound) > floor)
    return loud[np.diff(loud, prepend=-rate) > rate // 50]
