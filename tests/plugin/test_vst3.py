"""The mends of src/plugin/mends/vst3.cmake that no other format shares."""

import ctypes as c
from collections import defaultdict

import pytest

from plugin.hosts import ECHO, SAVED, Host
from support import BUILD, run_json

CAN_AUTOMATE, IS_READ_ONLY, IS_HIDDEN, IS_PROGRAM_CHANGE = 1, 1 << 1, 1 << 4, 1 << 15
ARDOURS_LIMIT = 512


def describe():
    """The fields of each bus, parameter, unit and program: some numbers, and then a name."""
    with Host("vst3") as host:
        lines = c.string_at(SAVED, host.call("describe", SAVED)).decode().splitlines()
    found = defaultdict(list)
    for kind, *numbers, name in (line.split("\t") for line in lines):
        found[kind].append((*map(int, numbers), name))
    return found


@pytest.fixture(scope="module")
def described():
    return describe()


def set_in_controller(host, name, value):
    host.call("set_in_controller", name.encode(), c.c_double(value))


def set_by_flush(host, name, value):
    host[name] = value
    host.call("flush")


def test_hidden_controllers_leave_ardour_room_to_automate_every_parameter(described):
    automated = [name for _, flags, _, _, name in described["parameter"] if flags & CAN_AUTOMATE]
    shown = [name for _, flags, _, _, name in described["parameter"] if not flags & (IS_HIDDEN | IS_READ_ONLY)]
    assert automated == ["Current Program", *shown]
    assert "Threshold" in shown and len(automated) < ARDOURS_LIMIT


def test_only_to_ardour_are_the_controllers_read_only_so_that_its_stored_lanes_keep_their_places(described):
    library = c.CDLL(BUILD / "tests/plugin/libvst3_host.so")
    library.host_use_name(b"Ardour")
    try:
        to_ardour = describe()["parameter"]
    finally:
        library.host_use_name(b"")
    assert {fields[1] for fields in described["parameter"][1:2081]} == {IS_HIDDEN}
    assert {fields[1] for fields in to_ardour[1:2081]} == {IS_HIDDEN | IS_READ_ONLY}
    assert all(fields[1] & (CAN_AUTOMATE | IS_READ_ONLY) for fields in to_ardour)
    assert to_ardour[2081:] == described["parameter"][2081:]


def test_a_controller_reads_back_as_it_was_sent():
    with Host("vst3", bundles=ECHO) as host:
        host.library.host_get_stored.restype = c.c_double
        host.run(64, (0, 0xEF, 0, 1), (9, 0xEF, 0, 64))
        assert host.call("get_stored", host.id_of("MIDI Ch. 16 CC 129")) == c.c_float(8192 / 16383).value


def test_restoring_every_parameter_sends_no_controllers():
    with Host("vst3", bundles=ECHO) as host:
        for number in range(1, 2081):
            host.automate(number, 0)
        host.run(64)
        host.run(64, (0, 0xB0, 7, 0))
        assert host.others == [(64, 0xB0, 7, 0)]


def test_the_buses_have_16_channels_and_each_pitch_wheel_14_bits(described):
    assert [n_channels for n_channels, _ in described["bus"]] == [16, 16]
    steps = {number: n_steps for number, _, n_steps, _, _ in described["parameter"]}
    assert [steps[number] for number in range(1, 2081)] == ([127] * 129 + [16383]) * 16


def test_hosts_see_the_groups(described):
    root, *groups = described["unit"]
    assert root[:2] == (0, -1) and {group[1:3] for group in groups} == {(0, -1)}
    names = {number: name for number, _, _, name in described["unit"]}
    group_of = {name: names[unit] for _, _, _, unit, name in described["parameter"]}
    assert set(group_of.values()) == set(names.values()) and len(set(names.values())) == len(groups) + 1
    assert [group_of[name].lower() for name in ("Threshold", "Volume", "Voice 8 Level", "Bypass")] == [
        "walk", "mix", "voice 8", "aiswalk"]


def test_hosts_see_the_programs(described):
    (number, unit), = [(number, unit) for number, flags, _, unit, _ in described["parameter"]
                       if flags & IS_PROGRAM_CHANGE]
    assert described["unit"][0][::2] == (unit, number)
    assert described["program"] == [(number, piece["title"]) for piece in run_json("presets")[:12]]


def test_no_event_has_a_note_id():
    with Host("vst3", bundles=ECHO) as host:
        host.run(64, (0, 0x90, 60, 100), (1, 0xA0, 60, 5), (2, 0x80, 60, 0))
        assert [(out.bytes[0], out.bytes[3]) for out in host.block.out[:3]] == [(0x90, 0), (0xA0, 0), (0x80, 0)]


@pytest.mark.parametrize("change", [set_in_controller, set_by_flush])
def test_changes_while_suspended_are_shown_saved_and_played(change):
    with Host("vst3") as host, Host("vst3") as other:
        host.play(0.9)
        with host.suspended():
            change(host, "Threshold", 30)
            change(host, "Bypass", 1)
            assert (host["Threshold"], host["Bypass"]) == (pytest.approx(30), 1)
            other.restore(host.save())
        for each in host, other:
            each.onsets.clear()
            each.play(2)
            assert "threshold = 30" in each.preset() and not each.onsets


def test_a_block_of_no_frames_brings_its_changes():
    with Host("vst3") as host:
        host.run(64)
        host["Threshold"] = 30
        host.run(0)
        assert "threshold = 30" in host.preset()


def test_while_blocks_run_the_controllers_late_copy_of_automation_changes_nothing():
    with Host("vst3") as host:
        host["Threshold"] = 30
        host.run(64)
        set_in_controller(host, "Threshold", 29)
        host.run(64)
        assert "threshold = 30" in host.preset()


def test_a_program_chosen_while_suspended_is_shown_and_can_be_changed_back():
    with Host("vst3") as host, Host("vst3") as other:
        host["Threshold"] = 31
        host.run(64)
        with host.suspended():
            set_in_controller(host, "Current Program", 3)
            assert host["Threshold"] != pytest.approx(31)
            set_in_controller(host, "Threshold", 31)
        other.restore(host.save())
        assert "threshold = 31" in other.preset() and other["Current Program"] == 3


def test_a_host_with_no_output_lists_hears_sound_and_nothing_is_printed(capfd):
    with Host("vst3") as host:
        host.block.n_frames = 4096
        host.call("run_without_lists", c.byref(host.block))
        assert any(host.block.sound[0])
    assert capfd.readouterr() == ("", "")


def test_it_refuses_what_it_lacks_and_nothing_is_printed(capfd):
    with Host("vst3") as host:
        assert host.call("ask_too_much") == 0
    assert capfd.readouterr() == ("", "")


def test_the_component_can_be_released_first_and_nothing_is_printed(capfd):
    Host("vst3").call("close_component_first")
    assert capfd.readouterr() == ("", "")
