"""The catalogue's filters for set classes and combinatoriality, against the definitions."""

import itertools

import pytest

from support import model, run, run_json

ALL = frozenset(range(12))


def catalog(*flags):
    return {tuple(line["row"]) for line in run_json("catalog", "--space", "all", *flags)}


def set_class(notes, signs=(1, -1)):
    return {frozenset((sign * note + n) % 12 for note in notes) for n in range(12) for sign in signs}


def completing_forms(row):
    forms = {"P": row, "I": [-note for note in row]}
    forms |= {"R": row[::-1], "RI": forms["I"][::-1]}
    return {name for name, form in forms.items() for n in range(name == "R", 12)
            if {*row[:6], *((note + n) % 12 for note in form[:6])} == ALL}


@pytest.mark.parametrize("forms", ["P", "I", "R", "RI", "I,RI", "all", "any"])
def test_combinatorial(forms):
    needed = {"all": {"P", "I", "RI"}, "any": set()}.get(forms, set(forms.split(",")))
    wanted = {row for row in model.space("all") if (found := completing_forms(row)) and needed <= found}
    assert catalog("--combinatorial", forms) == wanted
    assert bool(wanted) == (forms != "R")


@pytest.mark.parametrize("name, notes, signs", [
    ("6-32", [0, 2, 4, 5, 7, 9], (1, -1)), ("6-Z17", [0, 1, 2, 4, 7, 8], (1, -1)), ("6-20", [0, 1, 4, 5, 8, 9], (1, -1)),
    ("6-17b", [0, 1, 4, 6, 7, 8], (1,)), ("C D E F G A", [0, 2, 4, 5, 7, 9], (1,))])
def test_first_hexachord(name, notes, signs):
    sets = set_class(notes, signs)
    assert catalog("--hexachord", name) == {row for row in model.space("all") if frozenset(row[:6]) in sets}


@pytest.mark.parametrize("name, notes, signs", [
    ("4-Z15", [0, 1, 4, 6], (1, -1)), ("4-z29", [0, 1, 3, 7], (1, -1)), ("3-11A", [0, 3, 7], (1,)),
    ("3-11B", [0, 4, 7], (1,)), ("7-35", [0, 2, 4, 5, 7, 9, 11], (1,)), ("5-35", [0, 2, 4, 7, 9], (1,))])
def test_forte_names(name, notes, signs):
    sets = set_class(notes, signs)
    assert catalog("--set", name) == {row for row in model.space("all")
                                      if any(frozenset(row[i:i + len(notes)]) in sets for i in range(12))}


def test_the_fifty_hexachords_divide_the_rows_between_them():
    groups = [catalog("--hexachord", f"6-{number}") for number in range(1, 51)]
    assert len(list(itertools.chain(*groups))) == len(set().union(*groups)) == 3856


@pytest.mark.parametrize("flag, value", [("--set", "3-13"), ("--set", "4-Z1"), ("--set", "1-1"), ("--set", "3-11C"),
                                         ("--hexachord", "4-Z15"), ("--combinatorial", "M")])
def test_mistakes_are_refused(flag, value):
    assert value in run("catalog", flag, value, status=2).stderr
