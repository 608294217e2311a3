"""Pure Data as a control surface. Its OSC is its own, and not liblo's."""

from live.test_osc import complaints, finish, playing
from support.live import Process, free_port

# It plays a fader and a pattern, prints all that it hears, and like a slider sends the fader back.
PATCH = """#N canvas 0 0 400 400 12;
#X obj 0 0 loadbang;
#X msg 0 0 connect 127.0.0.1 {port};
#X obj 0 0 netsend -u -b;
#X obj 0 0 netreceive -u -b {feedback} 127.0.0.1;
#X obj 0 0 oscparse;
#X obj 0 0 print heard;
#X obj 0 0 delay 100;
#X msg 0 0 set aiswalk fader threshold \\, 0.5 \\, set aiswalk voice[23] mute \\, 1 \\, set aiswalk refresh \\, bang;
#X obj 0 0 oscformat;
#X obj 0 0 list trim;
#X obj 0 0 route aiswalk;
#X obj 0 0 route fader;
#X obj 0 0 route tempo;
#X obj 0 0 oscformat aiswalk fader tempo;
""" + "".join(f"#X connect {source} 0 {sink} 0;\n" for source, sink in [
    (0, 1), (1, 2), (3, 4), (4, 5), (0, 6), (6, 7), (7, 8), (8, 2), (4, 9), (9, 10), (10, 11), (11, 12), (12, 13),
    (13, 2)])


def test_pure_data_plays_and_stays_in_step(tmp_path):
    port, feedback = free_port(), free_port()
    (tmp_path / "surface.pd").write_text(PATCH.format(port=port, feedback=feedback))
    with playing(tmp_path, port, "--osc-feedback", feedback) as player, Process(
            "pd", "-nogui", "-noprefs", "-nosound", "-nomidi", "-nrt", "-stderr", tmp_path / "surface.pd") as pd:
        for words in "aiswalk threshold 33", "aiswalk voice3 mute 1", "aiswalk fader tempo 0.28":
            pd.expect(words)
        player.say("tempo 400 over 1 s")
        pd.expect("aiswalk tempo 400")
        assert finish(player, port, tmp_path) == ["threshold 33", "voice2.mute on", "voice3.mute on", "tempo 400 over 1 s"]
        assert complaints(player) == []
