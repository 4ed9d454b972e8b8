# SPDX-License-Identifier: GPL-2.0-only
import pytest

from lcdctl.rig import Rig


@pytest.fixture
def lcd(tmp_path):
    return Rig(tmp_path)


@pytest.fixture(params=["vt100", "charlcd"])
def either(tmp_path, request):
    """A 16x2 in each dialect."""
    return Rig(tmp_path, dialect=request.param)
