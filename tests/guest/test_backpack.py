# SPDX-License-Identifier: GPL-2.0-only
"""I2C backpacks, with our driver and in Raspberry Pi OS's own arrangement."""

import pytest

from support.screens import draw_random
from vm import rig

GLASS = rig.Glass(20, 4)
SMBUS_BYTE, SMBUS_BYTE_DATA, SMBUS_I2C_BLOCK = 0x60000, 0x180000, 0xc000000
ADAPTERS = {
    "short writes": {"lcdsim,longest-write": 7},
    "SMBus blocks": {"lcdsim,functionality": SMBUS_BYTE | SMBUS_BYTE_DATA | SMBUS_I2C_BLOCK},
    "SMBus bytes": {"lcdsim,functionality": SMBUS_BYTE | SMBUS_BYTE_DATA},
}


def exercise(lcd):
    draw_random(lcd, 1)
    before = lcd.show("\033[H€")
    after = lcd.after(5.5)
    assert after.executed > before.executed and any(after.glyph(0, 0))
    assert (after.changes, after.light_changes) == (before.changes, before.light_changes)
    assert (lcd["state"], lcd["recoveries"], after.light) == ("timed", "0", 1)

    lcd["backlight"] = 0
    draw_random(lcd, 2)
    assert lcd.state().light == 0


@pytest.mark.parametrize("wiring", [
    rig.backpack(board, GLASS, hz, readable=readable)
    for board in rig.BOARDS for hz in (100_000, 400_000, 1_000_000, None)
    for readable in ([False] if board == "mcp23008" else [False, True])], ids=str)
def test_boards_at_the_slowest_oscillator(guest, wiring):
    exercise(guest.attach(wiring, 120))


@pytest.mark.parametrize("wiring", [
    *(pytest.param(rig.backpack(board, GLASS, 400_000, readable=True, adapter=adapter),
                   id=f"{board}, {title}")
      for title, adapter in ADAPTERS.items() for board in ("pcf8574", "mcp23008-rw")),
    pytest.param(rig.backpack(adapter={"lcdsim,functionality": SMBUS_BYTE}), id="single bytes")])
def test_limited_adapters(guest, wiring):
    exercise(guest.attach(wiring, 120))


def transfers_for_a_frame(lcd):
    lcd["check_interval_ms"] = 0
    before = lcd.show("\f").transfers
    draw_random(lcd, 3)
    return lcd.state().transfers - before


@pytest.mark.parametrize("wiring", [rig.backpack(board, GLASS, hz) for hz in (100_000, 400_000)
                                    for board in ("pcf8574", "mcp23008")], ids=str)
def test_a_frame_is_one_transfer(guest, wiring):
    assert transfers_for_a_frame(guest.attach(wiring)) == 1


STOCK = rig.stock_expander(GLASS)


def test_the_stock_arrangement(guest, kernel):
    guest.ready(STOCK).run("grep -q pcf857x /proc/modules || insmod /lib/gpio-pcf857x.ko")
    lcd = guest.attach(STOCK, 120)
    lcd["dialect"] = "vt100"
    exercise(lcd)
    # Two for each nibble and two for RS, once gpio-pcf857x can set several lines at a time
    if kernel.version != "6.1":
        assert transfers_for_a_frame(lcd) <= 81 * 4 + 2
