"""What the manual says that each player can play."""

import re

from support import SOURCE


def key(name):
    letter, sign, octave = re.fullmatch(r"(\w)([b#]?)(\d)", name).groups()
    return "C.D.EF.G.A.B".index(letter) + {"b": -1, "#": 1, "": 0}[sign] + 12 * int(octave) + 12


RANGES = {name: (key(low), key(high)) for name, low, high in
          re.findall(r"^\| `([\w-]+)` \| (\w\S*\d) to (\S+) \|", (SOURCE / "docs/players.md").read_text(), re.M)}
