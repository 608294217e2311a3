"""What stored automation, programs and controller positions mean to a build of the plugins.

To record the pins of a release: python3 -m pins.automation PLUGINS_FOLDER, from tests.
"""

import re
import sys
from collections import defaultdict
from pathlib import Path

from pins.digests import RELEASED, digest
from plugin.hosts import PATHS, Host

N_SHARES = 42
SWEPT = """space strategy start target ops dead-end meter threshold dwell follow form transposition
    texture register rhythm step lag dynamics instrument""".split()
RANGED = ["strategy swap to chain", "form random to I", "instrument fm to sine"]
N_PROGRAMS = 12


def values_in(preset):
    """Each line's value by its block and key, such as `voice2.form`, with no comment or optional unit."""
    values, block = {}, ""
    for line in preset.splitlines():
        if line.startswith("["):
            block = re.sub(r"\W", "", line) + "."
        elif " = " in line:
            key, value = line.split(" = ", 1)
            values[block + key] = value.split("  #")[0].removesuffix(" beats")
    return values


def digests_of(presets):
    """For each key, a pin of the values that it took."""
    taken = defaultdict(list)
    for place, preset in enumerate(presets):
        for key, value in values_in(preset).items():
            taken[key].append((place, value))
    return {key: digest(len({value for _, value in values}), values) for key, values in taken.items()}


def released_ports():
    """Each port's CLAP and VST3 ids, range, kind and name."""
    return [line.split(" ", 5) for line in (RELEASED / "port-ids.txt").read_text().splitlines()]


def automated(kind, bundles, step):
    """The preset once every lane that holds a value stands at a share of its released range. Each
    lane goes through every share as `step` counts up, but out of step with the others."""
    with Host(kind, bundles=bundles) as host:
        host.move(is_playing=False)
        for clap_id, vst3_id, least, most, role, name in released_ports():
            share = (step + int(clap_id)) % N_SHARES / (N_SHARES - 1)
            plain = float(least) + share * (float(most) - float(least))
            if role != "value":
                continue
            if kind == "lv2":
                host[name] = plain
            elif kind == "clap":
                host.automate(int(clap_id), plain)
            else:
                host.automate(int(vst3_id), share)
        host.run(64)
        return host.preset()


def swept(bundles, pickup):
    """The presets as mapped controllers go up and come down."""
    targets = [re.sub("^(follow|lag)", r"voice2.\1", key) for key in SWEPT]
    targets += [re.sub("^(form|instrument)", r"voice3.\1", target) for target in RANGED[1:]]
    for mappings in targets, RANGED[:1]:
        piece = f"pickup = {pickup}\ndefault-map = off\n[midi]\n" + "".join(
            f"cc {12 + number} = {target}\n" for number, target in enumerate(mappings))
        with Host("clap", piece, bundles=bundles) as host:
            host.move(is_playing=False)
            for control in [*range(40, 128), *range(127, -1, -1)]:
                for number in range(len(mappings)):
                    host.run(1, (0, 0xB0, 12 + number, control))
                yield host.preset().split("[midi]")[0]


def programs(bundles):
    """The title of the piece that each stored program loads. CLAP has no programs."""
    with Host("vst3", bundles=bundles) as host:
        for number in range(N_PROGRAMS):
            host.automate(host.id_of("Current Program"), number / (N_PROGRAMS - 1))
            host.run(64)
            yield f"vst3:program{number}", values_in(host.preset())["title"]
    for number in range(N_PROGRAMS):
        with Host("lv2", bundles=bundles) as host:
            host.restore(b"urn:aiswalk:instrument#preset%03d" % (number + 1))
            host.run(64)
            yield f"lv2:program{number}", values_in(host.preset())["title"]


def meanings(bundles):
    runs = {kind: [automated(kind, bundles, step) for step in range(N_SHARES)] for kind in PATHS}
    runs |= {f"pickup-{pickup}": swept(bundles, pickup) for pickup in ("on", "off")}
    pins = {f"{name}:{key}": pin for name, presets in runs.items() for key, pin in digests_of(presets).items()}
    return pins | dict(programs(bundles))


def record(bundles):
    ports = re.findall(r'(Input|Output)Port, lv2:ControlPort ;.*?lv2:name "([^"]+)" ;.*?lv2:minimum (\S+) ;'
                       r'\s+lv2:maximum (\S+) ;(.*?)\n    \]', (bundles / "aiswalk.lv2/aiswalk.ttl").read_text(), re.S)
    with Host("clap", bundles=bundles) as clap, Host("vst3", bundles=bundles) as vst3, \
            open(RELEASED / "port-ids.txt", "w") as file:
        for direction, name, least, most, rest in ports:
            name = "Bypass" if name == "Enabled" else name
            role = "value" if direction == "Input" and name != "Bypass" and "#trigger" not in rest else "other"
            print(clap.id_of(name), vst3.id_of(name), least, most, role, name, file=file)
    (RELEASED / "automation-pins.txt").write_text("".join(f"{name} {pin}\n" for name, pin in meanings(bundles).items()))


if __name__ == "__main__":
    record(Path(sys.argv[1]))
