# SPDX-License-Identifier: GPL-2.0-only
import warnings

import pytest

from python import originals
from python.rig import System
from term.terminal import Terminal
from vtlcd import DifferenceWarning


@pytest.fixture(scope="module", autouse=True)
def end_the_terminal():
    """A display that is never closed keeps its process until Python complains of that."""
    yield
    if Terminal.process and Terminal.process.poll() is None:
        Terminal.process.communicate()


@pytest.fixture(scope="session", autouse=True)
def end_the_model():
    yield
    if originals.board.cache_info().currsize:
        originals.board().model.communicate()


@pytest.fixture
def system(tmp_path):
    """A warning that the test does not expect fails it."""
    with System(tmp_path / "root") as made, warnings.catch_warnings():
        warnings.simplefilter("error", DifferenceWarning)
        yield made


@pytest.fixture
def screen(system):
    return system.add(i2c="1-0027")
