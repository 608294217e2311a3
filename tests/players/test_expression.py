"""Dynamics as a MIDI controller."""

import mido

from support import run

HELD = "step = 8/1\ngate = 100\nduration = 8\nexpression = 11\n"


def played(folder, piece, *flags):
    """Each controller and note-on, with its time in seconds."""
    run("render", "-", "-o", folder / "notes.mid", *flags, input=piece)
    time, found = 0, []
    for message in mido.MidiFile(folder / "notes.mid"):
        time += message.time
        found += [(time, message)] * (message.type in ("control_change", "note_on"))
    return found


def values(messages):
    return [(time, message.value) for time, message in messages if message.type == "control_change" and message.control == 11]


def test_a_crescendo_on_a_held_note_passes_through_every_value(tmp_path):
    messages = played(tmp_path, HELD + "velocity = 20 to 120 over 5 s")
    assert messages[0][1].type == "control_change"
    assert [value for _, value in values(messages)] == list(range(20, 121))
    assert all(abs(20 + 20 * time - value) < 1 for time, value in values(messages))


def test_a_fade_reaches_the_file_by_general_midis_law(tmp_path):
    sent = values(played(tmp_path, HELD + "velocity = 127\nvolume = 0 to -60 over 6 s"))
    assert sent[0][1] == 127 and sent[-1][1] == 0
    assert all(abs(127 * 10 ** (-10 * time / 40) - value) < 1.5 for time, value in sent[:-1])


def test_a_fast_curve_does_not_flood_the_port_and_still_arrives(tmp_path):
    sent = values(played(tmp_path, HELD + "tempo = 400\nvelocity = 1 to 127 to 1 to 100 over 4 beats"))
    assert min(after[0] - before[0] for before, after in zip(sent, sent[1:])) > 0.0195
    assert len(sent) > 20 and sent[-1][1] == 100


def test_serial_dynamics_lead_their_notes(tmp_path):
    value = None
    for _, message in played(tmp_path, "rows = 3\nexpression = 11\ndynamics = serial"):
        if message.type == "control_change":
            value = message.value
        else:
            assert message.velocity == value


def test_an_excerpt_opens_with_the_value_in_force(tmp_path):
    assert values(played(tmp_path, HELD + "velocity = 20 to 120 over 5 s", "--from", "0:06")) == [(0, 120)]


def test_none_is_sent_unless_asked_for(tmp_path):
    assert not values(played(tmp_path, HELD.replace("11", "none") + "velocity = 20 to 120"))
