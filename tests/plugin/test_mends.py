"""A mend of DPF applies, is known to be unnecessary, or stops the configuration."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from support import BUILD, SOURCE

DPF = Path(re.search("^AISWALK_DPF_DIR:.*?=(.*)", (BUILD / "CMakeCache.txt").read_text(), re.M)[1])
SCRIPT = SOURCE / "src/plugin/mend_dpf.cmake"
COUNT_IN = "--fTimePosition.bbt.bar;"


@pytest.fixture
def dpf(tmp_path):
    """A copy to doctor."""
    for folder in "cmake", "distrho", "dgl/src/pugl-upstream/src":
        shutil.copytree(DPF / folder, tmp_path / "doctored" / folder)
    (tmp_path / "doctored/utils").mkdir()
    return tmp_path / "doctored"


def doctor(dpf, name, old, new):
    path = dpf / f"distrho/src/DistrhoPlugin{name}.cpp"
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))
    return path


def mend(dpf, script=SCRIPT, system="UNIX"):
    """The exit status, and the message on one line."""
    done = subprocess.run(["cmake", f"-DAISWALK_DPF_DIR={dpf}", f"-D{system}=1", "-P", script],
                          cwd=dpf.parent, capture_output=True, text=True)
    return done.returncode, " ".join(done.stderr.split())


@pytest.mark.parametrize("system", ["UNIX", "WIN32", "APPLE"])
def test_every_mend_fits_the_dpf_of_this_build(dpf, system):
    assert mend(dpf, system=system) == (0, "")
    assert ("ChoosePixelFormat" in (dpf.parent / "dpf/dgl/src/pugl-upstream/src/win.c").read_text()) == (system != "WIN32")
    assert COUNT_IN not in (dpf.parent / "dpf/distrho/src/DistrhoPluginVST3.cpp").read_text()


@pytest.mark.parametrize("name, old, new, counts", [
    ("VST3", COUNT_IN, "fTimePosition.bbt.bar -= 1;", "Expected 1, found 0"),
    ("VST3", COUNT_IN, COUNT_IN * 2, "Expected 1, found 2"),
    ("VST3", "rindex <= kVst3InternalParameterMidiCC_end", "true", "Expected 3, found 2"),
    ("CLAP", "fvalue = std::atof(value.buffer());", "fvalue = 0;", "Expected 1, found 0"),
    ("LV2export", "LV2_PROGRAMS__UIInterface,", "", "Expected 1, found 0")])
def test_another_text_stops_it_and_it_says_where_and_what_to_do(dpf, name, old, new, counts):
    path = doctor(dpf, name, old, new)
    status, message = mend(dpf)
    assert status != 0
    for part in (str(path), f"mends/{name.lower().removesuffix('export')}.cmake", old, counts,
                 "1.6 or 1.7", "-DAISWALK_PLUGIN=OFF"):
        assert part in message


@pytest.mark.parametrize("text, options, result", [
    ("a; wrong[0;", 'UNLESS "sound; ["', "a; right;"),
    ("a; sound; [", 'UNLESS "sound; ["', "a; sound; ["),
    ("wrong[0; sound; [", 'UNLESS "sound; ["', "wrong[0; sound; ["),
    ("a; sound;", 'UNLESS "sound; ["', None),
    ("wrong[0; wrong[0;", "TIMES 2", "right; right;"),
    ("wrong[0;", '"stray"', None)])
def test_the_forms_of_a_mend(dpf, text, options, result):
    script = dpf.parent / "one.cmake"
    script.write_text(f'include("{SCRIPT}")\nset(text "{text}")\nmend("wrong[0;" "right;" {options})\n'
                      'message("${text}")\n')
    status, message = mend(dpf, script)
    assert (message if status == 0 else None) == result
