"""The three formats, frame by frame. The tests named for a mend cover src/plugin/mend_dpf.cmake."""

import itertools
import locale
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

from plugin.hosts import BUNDLES, PATHS, Host
from support import SOURCE, run, run_json
from support.midi import rendered
from support.sound import samples

PIECE = "step = 1/16\ngate = 250\nrows = 60\nregister = scattered\naccents = 100 50 70\n" \
        "[voice 2]\nstep = 1/12\nfollow = own\n[section]\nlength = 9 bars\n[section]\n" \
        "length = 1 bar\nstrategy = swap\n"
ODD = (1, 0, 333, 4096, 7, 0, 1021)
each_format = pytest.mark.parametrize("kind", PATHS)


@pytest.fixture(scope="module")
def piece(tmp_path_factory):
    return rendered(tmp_path_factory.mktemp("piece"), PIECE)


def assert_plays(host, notes, start, end, frames=1.01):
    """The onsets since the last call are the piece's, each within that many frames."""
    heard = sorted(host.onsets, key=lambda onset: (round(onset.beat * 48), onset.channel, onset.key))
    expected = [note for note in notes if start <= note.start < end]
    assert expected and [onset[2:] for onset in heard] == [
        (note.channel, note.key, note.velocity) for note in expected]
    for onset, note in zip(heard, expected):
        assert abs(onset.beat - note.start) * 60 / host.block.tempo * host.rate <= frames
    host.onsets.clear()


@each_format
@pytest.mark.parametrize("meter, tempo", [((4, 4), 120), ((7, 8), 93), ((1, 8), 150), ((3, 2), 200)])
def test_it_plays_the_rendered_notes_in_any_meter_mend(kind, meter, tempo, piece):
    with Host(kind, PIECE, tempo=tempo, meter=meter) as host:
        host.play(139.9, ODD)
        assert_plays(host, piece, 0, 139.9)
        host.move(is_playing=False)
        host.run(64)
        assert not host.held


@each_format
def test_bar_33_is_the_same_after_a_jump_and_through_1000_wraps(kind, piece):
    with Host(kind, PIECE, tempo=240) as host:
        host["Synthesizer"] = 0
        host.play(2)
        for lap in range(1001):
            host.onsets.clear()
            host.move(beat=128)
            host.play(4 if lap == 0 else 1, (4096,) if lap == 0 else (67 + 2 * lap, 3001))
            assert_plays(host, piece, 128, 132 if lap == 0 else 129)
        host.move(beat=7.6)
        host.play(2.3)
        assert_plays(host, piece, 7.6, 9.9)


@each_format
def test_instances_are_independent(kind, piece):
    with Host(kind, PIECE) as host:
        with Host(kind, tempo=77, rate=44100) as other:
            for lap in range(8):
                other["Threshold"], other["Strategy"] = 4 + 8 * lap, lap
                other.play(1)
                host.play(1)
        host.play(1.9)
        assert other.onsets
        assert_plays(host, piece, 0, 9.9)


@each_format
def test_a_tempo_ramp_leaves_no_drift(kind, piece):
    with Host(kind, PIECE, tempo=100) as host:
        while host.block.beat < 99.6:
            host.move(tempo=100 + host.block.beat)
            host.run(480)
        assert_plays(host, piece, 0, host.block.beat, frames=2)


@pytest.mark.parametrize("meter", [(7, 8), (3, 2)])
def test_an_lv2_host_whose_tempo_counts_quarters_is_found_out_mend(meter, piece):
    with Host("lv2", PIECE, meter=meter) as host:
        host.move(counts_quarters=True)
        host.play(0.4)
        host.move()
        host.play(1.5)
        host.onsets.clear()
        host.play(20)
        assert_plays(host, piece, 1.9, 21.9)


@pytest.mark.parametrize("kind", ["vst3", "clap"])
def test_a_count_in_mend(kind, piece):
    with Host(kind, PIECE) as host:
        host.move(beat=-8)
        host.play(9.9, (777,))
        assert_plays(host, piece, 0, 1.9)


@each_format
def test_a_change_of_rate_deactivation_and_bypass_leave_no_note_on_mend(kind, piece):
    with Host(kind, PIECE) as host:
        host.play(3.1)
        host.onsets.clear()
        host.restart(44100)
        host.run(1)
        assert not host.held
        host.play(4.8)
        assert_plays(host, piece, 3.1, 7.9)
        host["Bypass"] = 1
        host.play(1)
        host.play(1, keeps_sound=True)
        assert not host.held and not host.onsets and not any(host.sound)
        host["Bypass"] = 0
        host.play(2)
        assert_plays(host, piece, 9.9, 11.9)


@each_format
def test_its_sound_is_the_apps_at_any_block_size_and_can_be_switched_off(kind, tmp_path):
    run("render", "-", "--bits", 32, "--rows", 2, "-o", tmp_path / "a.wav", input=PIECE)
    for sizes in (4096,), ODD:
        with Host(kind, PIECE) as host:
            host.play(5, sizes, keeps_sound=True)
            assert np.abs(host.sound - samples(tmp_path / "a.wav")[:120000, 0]).max() < 0.01
            assert max(host.sound) > 0.05
            host["Synthesizer"] = 0
            host.play(1)
            host.sound, host.onsets = [], []
            host.play(1, keeps_sound=True)
            assert host.onsets and not any(host.sound)


@each_format
def test_keys_transpose_and_step_and_it_runs_free_while_the_host_is_stopped(kind):
    with Host(kind) as host:
        host.move(is_playing=False)
        host.play(1)
        assert not host.onsets
        host["Keyboard"] = 1
        host.run(512, (100, 0x90, 30, 127))
        host.run(512, (5, 0x80, 30, 0))
        assert [(o.frame, o.key, o.velocity) for o in host.onsets] == [(24100, 60, 127)] and not host.held
        host["Keyboard"] = 0
        host["Free run"] = 1
        host.run(512, (0, 0x90, 72, 1))
        host.play(1)
        assert [onset.key for onset in host.onsets[-2:]] in ([75, 76], [76, 83])


@each_format
def test_parameters_actions_and_outputs_mend(kind):
    names = [row["name"] for row in run_json("catalog", "--space", "all")]
    walk = run_json("walk", "--threshold", 30, "--strategy", "hub", "--rows", 3)
    with Host(kind) as host:
        host["Threshold"], host["Strategy"], host["Voice 8 Level"] = 30, 4, -4.5
        host.play(12.2)
        assert (names[round(host["Row"])], round(host["Community"])) == (walk[2]["name"], walk[2]["community"])
        assert host["Row"] > 0 and host["Threshold"] == pytest.approx(30)
        host["Apply I"] = 1
        host.play(1)
        assert names[round(host["Row"])] == run_json("row", "I:" + walk[2]["name"])["name"]
        assert "level = -4.5" in host.preset()


EXACT = "format = 1\ntitle = Étude\nseed = 2000000001\nstart = T5:I:12-107S\ntempo = 92.5\n" \
        "step = 1/36\nlevel = -3.5\n"


@each_format
def test_state_is_the_preset_text_and_survives_partial_writes_mend(kind):
    with Host(kind, EXACT) as host, Host(kind) as other:
        assert host.preset() == run("presets", "-", input=EXACT).stdout
        other.play(1)
        other.restore(host.save())
        other.play(1)
        assert other.preset() == host.preset()


@each_format
def test_what_a_controller_changed_outlives_the_hosts_stale_port_mend(kind):
    with Host(kind) as host, Host(kind) as other:
        host.move(is_playing=False)
        host["Transpose"] = 3
        host.run(64)
        host.run(64, (0, 0x90, 67, 1))
        other.restore(host.save())
        other.run(64)
        assert "transpose = 7" in other.preset()
        host["Transpose"] = 3  # Only an LV2 host is not told of the 7, and so sees no change.
        host.run(64)
        assert f"transpose = {7 if kind == 'lv2' else 3}" in host.preset()
        other["Transpose"] = 2
        other.run(64)
        assert "transpose = 2" in other.preset()


@each_format
def test_restoring_while_playing_and_damaged_state_mend(kind, piece):
    with Host(kind, "texture = sustain") as host:
        host.play(5.9)
        damaged = host.save().replace(b"texture = sustain", b"texture = \x7fbroken")
        host.onsets.clear()
        host.load(PIECE)
        host.play(2)
        host.restore(damaged)
        host.play(2)
        host.load("")
        host.play(2)
        assert_plays(host, piece, 5.9, 11.9)


@each_format
def test_a_decimal_comma_locale_changes_nothing_mend(kind, tmp_path, monkeypatch):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"], check=True)
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    try:
        for saving, loading in itertools.permutations(["de_DE.UTF-8", "C"]):
            locale.setlocale(locale.LC_NUMERIC, saving)
            with Host(kind, EXACT) as host, Host(kind) as other:
                state = host.save()
                locale.setlocale(locale.LC_NUMERIC, loading)
                other.restore(state)
                other.run(64)
                assert other.preset() == run("presets", "-", input=EXACT).stdout
    finally:
        locale.setlocale(locale.LC_NUMERIC, "C")


def test_the_bundled_presets_appear_in_an_lv2_host():
    about = subprocess.run(["lv2info", "urn:aiswalk:instrument"], capture_output=True, text=True,
                           check=True, env=os.environ | {"LV2_PATH": str(BUNDLES)}).stdout
    for number, piece in enumerate(run_json("presets"), 1):
        assert piece["title"] in about
        with Host("lv2") as host:
            host.restore(b"urn:aiswalk:instrument#preset%03d" % number)
            host.run(64)
            assert host.preset() == run("presets", SOURCE / f"presets/{piece['name']}.ais").stdout


def test_lv2_validate_passes_and_the_ports_never_change():
    files = sorted(BUNDLES.glob("aiswalk.lv2/*.ttl"))
    done = subprocess.run(["lv2_validate", *files], capture_output=True, text=True)
    assert done.returncode == 0 and "Found 0 errors" in done.stdout + done.stderr
    ports = re.findall(r'lv2:index (\d+) ;\s+lv2:name "[^"]+" ;\s+lv2:symbol "(\w+)" ;.*?'
                       r'lv2:minimum (\S+) ;\s+lv2:maximum (\S+) ;',
                       (BUNDLES / "aiswalk.lv2/aiswalk.ttl").read_text().split("lv2_events_out")[1], re.S)
    released = (Path(__file__).parent / "ports.txt").read_text().splitlines()
    assert len(released) >= 226 and [" ".join(port) for port in ports][:len(released)] == released


@pytest.mark.parametrize("path, entries", [
    (BUNDLES / "aiswalk.lv2/aiswalk.so", "lv2_descriptor lv2_generate_ttl lv2ui_descriptor"),
    (PATHS["vst3"], "GetPluginFactory ModuleEntry ModuleExit"), (PATHS["clap"], "clap_entry")])
def test_it_exports_only_its_entry_points_and_links_no_driver(path, entries):
    def call(*command):
        return subprocess.run([*command, path], capture_output=True, text=True, check=True).stdout
    assert call("nm", "-D", "--defined-only", "-j").split() == entries.split()
    assert not re.search("portaudio|portmidi|sndfile|SDL|liblo", call("ldd"))
