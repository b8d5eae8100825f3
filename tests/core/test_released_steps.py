"""Documents refer to steps by number, so each step keeps its stage, its line and its arcs."""

import hashlib
import json
import pickle

import pytest

import tis_gui as tis

import support

DIGESTS = json.loads(support.data("released-steps.json").read_text("utf-8"))


def outline(step):
    return [step.number, str(step.stage), step.line, list(step.vertices), list(step.arcs or ())]


def digest(steps):
    """The stored digests are this function's, run on release cff6c23."""
    text = json.dumps([outline(step) for step in steps])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


@pytest.mark.parametrize("z", DIGESTS)
def test_the_steps_are_those_of_the_release(z):
    assert digest(tis.algorithm_steps(json.loads(z))) == DIGESTS[z]


@pytest.fixture(scope="module")
def stored():
    return pickle.loads(support.data("version-2-results.pickle").read_bytes())


def test_pickled_steps_keep_their_arcs_and_words(stored):
    assert len(stored["steps"]) == 8
    for z, steps in stored["steps"].items():
        again = pickle.loads(pickle.dumps(steps))
        for old, copied, new in zip(steps, again, tis.algorithm_steps(z), strict=True):
            assert outline(old) == outline(new)
            assert outline(copied) == outline(new)
            assert old.words == new.words
            assert old.result == new.result


def test_other_pickled_results_keep_loading(stored):
    built = tis.realize({4, 2, -2})
    assert stored["verdicts"][(4, -6)] == tis.decide({4, -6})
    assert stored["facts"] == tis.facts(built)
    assert len(stored["ranking"].upsets) == len(tis.fewest_upsets(built).upsets)
    assert stored["orders"].exceptions == (9,)


def test_pickled_public_functions_and_classes_keep_loading(stored):
    assert "realize" in stored["names"]
    for name, thing in stored["names"].items():
        assert thing == getattr(tis, name)
