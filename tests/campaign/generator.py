"""Seeded random presets over every key. A new key gets a line here, or a test fails.

    python3 tests/campaign/generator.py SEED    prints one
"""

import random
import sys
from collections import namedtuple

Piece = namedtuple("Piece", "text top voices sections")

FORMS = "P I R IR M IM RM IRM Q IQ RQ IRQ MQ IMQ RMQ IRMQ cycle random complement"
STEPS = "1/128t 1/128 1/64 1/32t 1/20 1/16 1/16 1/16. 1/8 1/8 1/8t 1/8. 1/7 1/4 1/4t 1/2 1/1"
NOT_FOR_LEADER = ("follow", "lag", "lag-rows", "active")
FILTERS = ("link", "symmetric", "parallel", "link-tni and symmetric", "combinatorial I", "combinatorial all",
           "set 4-Z15", "hexachord 6-Z17", "intervals 1 2", "constellations", "community 0")
NOT_BY_PLACE = "threshold swaps dwell seed repeat loop transpose shift rest lag lag-rows program".split()
CURVED = NOT_BY_PLACE + """tempo volume reverb reverb-time damping a4 step pulses steps rotate swing gate probability
    velocity contrast level pan send attack decay release brightness character vibrato""".split()
STRATEGIES = "community swap random nearest hub path tour constellation hermit chain"


def span(low, high):
    return lambda r: r.choice([low, high]) if r.random() < 0.3 else r.randint(low, high)


def one_of(words):
    return lambda r: r.choice(words.split())


def row(r):
    return f"T{r.randrange(12)}:12-{r.randrange(918)}"


def pattern(r):
    n = r.choice([1, 2, 3, 5, 63])
    kind = r.randrange(3)
    if kind == 0:
        return "x" + "".join(r.choice("xx._") for _ in range(n)).replace("._", ".x")
    items = STEPS.split()[:-2] if kind == 1 else "1 1 2 3 5".split()
    return " ".join([r.choice(items)] + [r.choice(["", "", "r"]) + r.choice(items) for _ in range(n)])


def only(r):
    """A subset with rows in every space."""
    if r.random() < 0.2:
        return "none"
    return r.choice(FILTERS)


def length(r):
    return r.choice(["1 rows", "2 rows", "1 bars", "2 bars", "3 beats", "7 beats", "0:02", "0.7 s", "3.25 s"])


def curve(r, key, make, is_top):
    """Across the piece it would change with the piece's length, so at the top it has an ending."""
    endings = [f"over {length(r)}", f"every {length(r)}", "by distance", "by degree", "by community", "by chance"]
    if key not in NOT_BY_PLACE:
        endings.append("by place")
    if not is_top:
        endings += ["", ""]
    points = " to ".join(str(make(r)) for _ in range(r.choice([2, 2, 3, 16])))
    return f"{points} {r.choice(endings)}".strip()


PIECE = {
    "space": one_of("prime prime-m prime-q all auto auto all auto all"), "threshold": span(2, 64),
    "strategy": one_of(STRATEGIES), "ops": one_of("none all I R M Q I,R M,Q"), "swaps": span(1, 3),
    "dwell": one_of("1 2 3 8 1000"), "dead-end": one_of("jump stay"), "seed": span(0, 2**31 - 1),
    "target": row, "chain": lambda r: " ".join(row(r) for _ in range(r.randint(1, 9))),
    "tempo": one_of("10 40 92.5 120 133.333 200 333 400 400"),
    "meter": one_of("4/4 3/4 7/8 5/16 1/32 32/1 1/1 13/32 6/8"), "transpose": span(-36, 36),
    "repeat": one_of("1 1 2 3 64"), "hold": one_of("off off off on"), "lock": one_of("off off on"),
    "loop": one_of("1 2 4 64"), "synth": one_of("on on on on off"), "volume": span(-60, 12),
    "reverb": span(0, 100), "reverb-time": one_of("0.2 1 2.4 20"), "damping": span(0, 100),
    "a4": span(380, 500), "only": only,
}
TOP_ONLY = {
    "quantize": one_of("now beat bar row"), "send-clock": one_of("on off"),
    "start": lambda r: r.choice([row(r), "random"]), "ending": one_of("stop repeat continue"), "free-run": one_of("on off"),
    "midi-in-channel": span(0, 16), "default-map": one_of("on off"), "pickup": one_of("on off"),
    "keyboard": one_of("transpose off step"), "sync": one_of("internal internal midi"),
    "cadence": one_of("0 1/128t 1/4 1/1"),
    "title": one_of("Étude <b>&amp; =1+1 夜"), "about": one_of("one two"),
    "composer": one_of("Lutyens <i>&amp;"), "labels": one_of("on off"),
}
# These change no note, and are drawn last so that adding one leaves each seed its piece.
UNHEARD = {"midi-thru": one_of("on off"), "clock-while-stopped": one_of("on off"), "keep-tempo": one_of("on off"), "loop-rows": row}
VOICE = {
    "mute": one_of("off off off on"), "program": span(0, 128), "follow": one_of("shared sync copy own"),
    "lag": one_of("0 0.5 1 1.5 4 7 128"), "lag-rows": one_of("0 1 2 3 32"), "form": one_of(FORMS),
    "transposition": one_of("fixed cycle random chained"), "shift": span(-11, 11),
    "texture": one_of("melody dyads trichords tetrachords hexachords carter arpeggio changes sustain"),
    "register": one_of("octave nearest upward wedge scattered"),
    "rhythm": one_of("even pattern euclid intervals pitches time-points"), "step": one_of(STEPS),
    "pattern": pattern, "pulses": span(1, 64), "steps": span(1, 64), "rotate": span(0, 63),
    "swing": span(50, 75), "gate": span(1, 800), "probability": one_of("0 30 70 100 100"),
    "rest": one_of("0 1/128t 1/8 1/4 1/1"), "dynamics": one_of("fixed accents serial degree distance"),
    "velocity": span(1, 127), "contrast": span(0, 100),
    "accents": lambda r: " ".join(r.choices("1 127 ppp fff 64".split(), k=r.choice([1, 3, 64]))),
    "instrument": one_of("sine epiano bell mallet pluck pad reed organ fm"), "level": span(-60, 12),
    "pan": span(-100, 100), "notes": lambda r: r.choice(["all", "odd", "1-3 7 12", "4-6", "none"]),
    "articulation": one_of("plain legato staccato tenuto accent pizzicato"),
    **{k: span(0, 100) for k in "send attack decay release brightness character vibrato".split()},
}
CASTING = {
    "player": one_of("piccolo clarinet bass-clarinet baritone-sax horn glockenspiel marimba piano piano piano harp "
                     "guitar tenor violin viola cello double-bass"),
    "hand": one_of("left right"), "expression": one_of("1 11 119"),
}


def pick(r, table, chance, is_top=True):
    return {key: curve(r, key, make, is_top) if key in CURVED and r.random() < 0.15 else make(r)
            for key, make in table.items() if r.random() < chance}


def generate(seed):
    r = random.Random(seed)
    top = {**pick(r, PIECE, 0.4), **pick(r, TOP_ONLY, 0.25)}
    top.setdefault("strategy", "community")
    if "start" in top or r.random() < 0.8:
        top["target"], top["chain"] = row(r), PIECE["chain"](r)
    voices = []
    for v in range(r.choice([1, 2, 3, 4, 8])):
        voice = pick(r, VOICE, 0.3)
        if v == 0:
            voice = {k: x for k, x in voice.items() if k not in NOT_FOR_LEADER}
        voice["low"] = r.choice([0, 116, r.randint(24, 80), r.randint(24, 80)])
        voice["high"] = min(127, voice["low"] + r.choice([11, 12, 24, 40, 127]))
        voice.update(pick(r, CASTING, 0.3))
        if "player" in voice:
            del voice["low"], voice["high"]
        if voice.get("player") not in ("marimba", "piano", "harp"):
            voice.pop("hand", None)
        if r.random() < 0.1:
            voice["channel"] = r.randint(1, 16)
        voices.append({"name": f"V{v + 1}", **voice})
    sections = []
    for _ in range(r.choice([0, 0, 1, 3, 6])):
        section = {"length": length(r)}
        if r.random() < 0.3:
            section["wait"] = r.choice(["beat", "bar"])
        section.update(pick(r, PIECE, 0.12, is_top=False))
        for v in range(len(voices)):
            changes = pick(r, {**VOICE, "active": one_of("on off")}, 0.05, is_top=False)
            section.update({f"voice{v + 1}.{k}": x for k, x in changes.items() if v or k not in NOT_FOR_LEADER})
        sections.append(section)
    for block in [top] + sections:
        if block.get("strategy") in ("chain", "path"):
            top.setdefault("chain", PIECE["chain"](r))
            top.setdefault("target", row(r))
    if any(b.get("space", "all").startswith("prime") for b in [top] + sections):
        for block in [top] + sections:  # A named space refuses rows from outside it.
            for key in ("start", "target", "chain", "ops"):
                if block.get(key) != "random":
                    block.pop(key, None)
            if block.get("strategy") in ("chain", "path"):
                block["strategy"] = "hub"
    if any(b.get("strategy") == "chain" for b in [top] + sections):
        for block in [top] + sections:  # A subset must leave the chain a row.
            block.pop("only", None)
    if "chain" not in top and r.random() < 0.1:
        top["only"] = " ".join(row(r) for _ in range(r.choice([1, 2, 5, 70])))
        for block in [top] + sections:
            block["space"] = "all"
    for block, key in [(voices[0], "form")] + [(section, "voice1.form") for section in sections]:
        if block.get(key) == "complement":  # Of voice 1, so not for it.
            block[key] = "I"
    for block in sections:  # A chain given alone would bring its strategy with it.
        if "chain" in block:
            block.setdefault("strategy", "keep")
    for voice in voices:
        voice.setdefault("pattern", pattern(r))
        voice.setdefault("accents", "f p")
        voice.setdefault("rhythm", "even")
        voice.setdefault("dynamics", "fixed")
    top.update(pick(r, UNHEARD, 0.25))
    if any(block.get("lock") == "on" for block in [top] + sections):  # They would stand in for the walk.
        top.pop("loop-rows", None)
    blocks = [("", top)] + [(f"[voice {v + 1}]\n", x) for v, x in enumerate(voices)]
    blocks += [(f"[section S{i}]\n", x) for i, x in enumerate(sections)]
    text = "\n".join(head + "".join(f"{k} = {x}\n" for k, x in keys.items()) for head, keys in blocks)
    return Piece(text, top, voices, sections)


if __name__ == "__main__":
    print(generate(int(sys.argv[1])).text, end="")
