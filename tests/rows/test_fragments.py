"""Parts of rows, as filters take them."""

import pytest

from support import run


@pytest.mark.parametrize("typed, meant", [
    ("set 60 62 64 65 67 69", "set 0 2 4 5 7 9"), ("hexachord 60 62 64 65 67 69", "hexachord 0 2 4 5 7 9"),
    ("opening 65 64 60 69 67 62", "opening 5 4 0 9 7 2"), ("set 100 101 104 106", "set 4 5 8 10"),
    ("set 3 11 10 10 10 10", "set 3 11 10 10 10 10"), ("opening 54 09 72 81 36 te", "opening 5 4 0 9 7 2 8 1 3 6 10 11")])
def test_a_few_long_numbers_are_not_a_row_run_together(typed, meant):
    assert f"only = {meant}\n" in run("presets", "--only", typed).stdout
