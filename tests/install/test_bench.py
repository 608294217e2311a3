"""./run bench fails on a miss."""

import shutil
import subprocess

import pytest

from support import SOURCE


@pytest.mark.parametrize("line, fault", [
    ("report('a job', '2 s', '3 s', True)", None),
    ("report('a job', '4 s', '3 s', False)", "a job: 4 s; target 3 s: MISSED"),
    ("raise SystemExit(1)", "tests/area/bench_a.py: FAILED")])
def test_the_status_and_the_last_line_tell_of_a_miss(tmp_path, line, fault):
    for folder in "bench", "area":
        (tmp_path / folder).mkdir()
    shutil.copy(SOURCE / "tests/bench/all", tmp_path / "bench")
    start = f"import sys; sys.path.insert(0, {str(SOURCE / 'tests')!r}); from support import report\n"
    (tmp_path / "area/bench_a.py").write_text(start + line)
    (tmp_path / "area/bench_b.py").write_text(start + "report('the next', '1 s', '3 s', True)")
    done = subprocess.run([tmp_path / "bench/all", tmp_path], capture_output=True, text=True)
    assert "the next: 1 s" in done.stdout and done.returncode == bool(fault)
    assert done.stdout.splitlines()[-1] == (fault or "the next: 1 s; target 3 s: met")
