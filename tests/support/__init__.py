"""Finds and runs the built program for the system tests and benchmarks."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("AISWALK_BUILD", SOURCE / "build")).resolve()
AISWALK = BUILD / "aiswalk"

# Keeps benchmarks and shared fixtures from the user's rig. conftest.py gives each test its own.
CONFIG = tempfile.TemporaryDirectory(prefix="aiswalk-config-")
os.environ["XDG_CONFIG_HOME"] = CONFIG.name


def run(*args, status=0, timeout=120, **options):
    """Runs aiswalk, checks its exit status, and returns the finished process."""
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run([AISWALK, *map(str, args)], capture_output=True, encoding="utf-8",
                          timeout=timeout, **options)
    assert done.returncode == status, f"exit {done.returncode}: {done.stderr}"
    return done


def run_json(*args, **options):
    return json.loads(run(*args, "--format", "json", **options).stdout)


def report(job, measured, target, is_met):
    """Prints one line of a benchmark."""
    print(f"{job}: {measured}; target {target}: {'met' if is_met else 'MISSED'}", flush=True)
