"""What every system test is given."""

import pytest


@pytest.fixture(autouse=True)
def config_folder(tmp_path_factory, monkeypatch):
    """A configuration folder of the test's own, so that no rig reaches it or outlives it."""
    folder = tmp_path_factory.mktemp("config")
    monkeypatch.setenv("XDG_CONFIG_HOME", str(folder))
    return folder
