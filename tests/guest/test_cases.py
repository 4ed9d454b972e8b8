# SPDX-License-Identifier: GPL-2.0-only
"""The screen cases. The terminal is the same on every bus, so GPIO lines get all of them, and the
other ways of attaching a display take turns.
"""

import itertools
import re
from dataclasses import replace

import pytest

from support import cases
from vm import rig

CASES = cases.load()
ATTACHMENTS = {
    "gpio": rig.gpio,
    "pcf8574": lambda geometry: rig.backpack("40x4" if geometry.two_controllers else "pcf8574",
                                             geometry),
    "mcp23008": lambda geometry: rig.backpack("mcp23008", geometry, 400_000),
    "aip31068": lambda geometry: rig.native("aip31068", geometry),
    "st7032": lambda geometry: rig.native("st7032", geometry, 400_000),
    "serial-i2c": lambda geometry: rig.serial("i2c", geometry),
    "serial-spi": lambda geometry: rig.serial("spi", geometry, compatible=rig.NEWHAVEN),
    "serial-uart": lambda geometry: rig.serial("uart", geometry),
}
TWO_CONTROLLERS = ("gpio", "pcf8574")


def on_serial(case):
    """The module has ROM A00, and gets a space for the codes that are blank in that."""
    return replace(case, expected=[re.sub("<([189].|fe)>", " ", row) for row in case.expected])


def runs():
    turns = itertools.cycle(name for name in ATTACHMENTS if name != "gpio")
    for case in CASES:
        geometry = rig.Geometry(case.cols, case.rows)
        names = TWO_CONTROLLERS if geometry.two_controllers else ["gpio", next(
            name for name in turns if case.rom == "a00" or not name.startswith("serial"))]
        # Only the serial module cannot be sent every code.
        if case.name.startswith("codes") and case.rom == "a00" and not geometry.two_controllers:
            names = dict.fromkeys([*names, "serial-uart"])
        for name in names:
            yield pytest.param(ATTACHMENTS[name](geometry),
                               on_serial(case) if name.startswith("serial") else case,
                               id=f"{name}: {case.name}")


@pytest.mark.parametrize("wiring, case", runs())
@pytest.mark.few(100)
def test_case(guest, wiring, case):
    lcd = guest.attach(wiring)
    lcd["dialect"], lcd["rom"] = case.dialect, case.rom
    lcd.write(*case.writes)
    # Without fsync, as `echo` would leave it
    mismatch = case.mismatch(lcd.after(0.3).rows)
    assert not mismatch, mismatch
