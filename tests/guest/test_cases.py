# SPDX-License-Identifier: GPL-2.0-only
"""The screen cases, on every way of attaching a display."""

import re
from dataclasses import replace

import pytest

from support import cases
from vm import rig

CASES = cases.load()
ATTACHMENTS = {
    "gpio": rig.gpio,
    "pcf8574": lambda glass: rig.backpack("pcf8574", glass),
    "mcp23008": lambda glass: rig.backpack("mcp23008", glass, 400_000),
    "serial-i2c": lambda glass: rig.serial("i2c", glass),
    "serial-spi": lambda glass: rig.serial("spi", glass, compatible=rig.NEWHAVEN),
    "serial-uart": lambda glass: rig.serial("uart", glass),
}


def on_serial(case):
    """The module has ROM A00, and gets a space for the codes that are blank in that."""
    return replace(case, expected=[re.sub("<([189].|fe)>", " ", row) for row in case.expected])


def runs():
    for name, attach in ATTACHMENTS.items():
        for case in CASES:
            glass = rig.Glass(case.cols, case.rows)
            serial = name.startswith("serial")
            if (glass.two_controllers and name != "gpio") or (serial and case.rom != "a00"):
                continue
            yield pytest.param(attach(glass), on_serial(case) if serial else case,
                               id=f"{name}: {case.name}")


@pytest.mark.parametrize("wiring, case", runs())
def test_case(guest, wiring, case):
    lcd = guest.attach(wiring)
    lcd["dialect"], lcd["rom"] = case.dialect, case.rom
    lcd.write(*case.writes)
    # Without fsync, as `echo` would leave it
    mismatch = case.mismatch(lcd.after(0.3).rows)
    assert not mismatch, mismatch
