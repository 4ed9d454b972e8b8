# SPDX-License-Identifier: GPL-2.0-only
import warnings

import pytest

from python.rig import System


@pytest.fixture
def system(tmp_path):
    """A warning that the test does not expect fails it."""
    with System(tmp_path / "root") as made, warnings.catch_warnings():
        warnings.simplefilter("error")
        yield made


@pytest.fixture
def screen(system):
    return system.add(i2c="1-0027")
