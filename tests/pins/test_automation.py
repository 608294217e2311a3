"""What a host or a controller stored means what it did in the release, also once lists have grown."""

import pytest

from pins.automation import meanings, released_ports
from pins.digests import pins_in
from plugin.hosts import BUNDLES, GROWN, Host

each_build = pytest.mark.parametrize("bundles", [BUNDLES, GROWN], ids=["present", "grown"])


@each_build
def test_the_ids_of_clap_and_vst3_parameters(bundles):
    ports = released_ports()
    assert len(ports) >= 226
    with Host("clap", bundles=bundles) as clap, Host("vst3", bundles=bundles) as vst3:
        for clap_id, vst3_id, *_, name in ports:
            assert (clap.id_of(name), vst3.id_of(name)) == (int(clap_id), int(vst3_id)), name


@each_build
def test_lanes_sweeps_and_programs(bundles):
    assert meanings(bundles) == pins_in("automation-pins.txt")
