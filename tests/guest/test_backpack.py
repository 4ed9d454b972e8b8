# SPDX-License-Identifier: GPL-2.0-only
"""I2C backpacks, with our driver and in Raspberry Pi OS's own arrangement."""

import re

import pytest

from support.screens import draw_random
from vm import rig

GEOMETRY = rig.Geometry(20, 4)
BIG = rig.Geometry(40, 4)
WRITE_BYTE = 0x40000
ORDINARY = rig.backpack()
CP2112 = rig.BRIDGES["cp2112"]
BEHIND_CP2112 = [rig.backpack(adapter=CP2112), rig.backpack("mcp23008", adapter=CP2112),
                 rig.native("aip31068", adapter=CP2112), rig.serial("i2c", adapter=CP2112)]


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
    *(rig.backpack(board, GEOMETRY, hz, readable=readable)
      for board in ("pcf8574", "mjkdz", "mcp23008", "mcp23008-rw")
      for hz in (100_000, 400_000, 1_000_000, None)
      for readable in ([False] if board == "mcp23008" else [False, True])),
    rig.backpack("lcm1602", GEOMETRY, readable=True),
    rig.backpack("electrofun", GEOMETRY, readable=True),
    rig.backpack("40x4", BIG), rig.backpack("40x4", BIG, 1_000_000)], ids=str)
@pytest.mark.few(8)
def test_boards_at_the_slowest_oscillator(guest, wiring):
    exercise(guest.attach(wiring, 120))


@pytest.mark.parametrize("wiring", [
    *(pytest.param(rig.backpack(board, GEOMETRY, 400_000, readable=True, adapter=adapter),
                   id=f"{board}, {title}")
      for title, adapter in rig.ADAPTERS.items() for board in ("pcf8574", "mcp23008-rw")),
    pytest.param(rig.backpack(adapter={"lcdsim,functionality": rig.BYTE}), id="single bytes")])
@pytest.mark.few(4)
def test_limited_adapters(guest, wiring):
    exercise(guest.attach(wiring, 120))


def by_pins(board, geometry=GEOMETRY, **pins):
    """The board, described as a common one whose pins were moved."""
    properties = {f"vtlcd,{name.replace('_', '-')}": value for name, value in pins.items()}
    return rig.backpack(board, geometry,
                        display={"compatible": '"vtlcd,pcf8574-backpack"', **properties})


@pytest.mark.parametrize("wiring", [
    by_pins("mjkdz", data_pins="<0 1 2 3>", enable_pin=4, rw_pin=5, rs_pin=6, backlight_pin=7,
            backlight_active_low=True),
    by_pins("lcm1602", backlight_active_low=True),
    by_pins("40x4", BIG, enable_pin="<2 1>")], ids=str)
def test_pins_by_property(guest, wiring):
    exercise(guest.attach(wiring, 120))


@pytest.mark.parametrize("wiring", [
    pytest.param(rig.backpack("joyit", GEOMETRY, readable=True), id="by name"),
    pytest.param(by_pins("joyit", data_pins="<0 1 2 3>", rs_pin=4, rw_pin=5, enable_pin=7),
                 id="by pins"),
    pytest.param(by_pins("joyit", data_pins="<0 1 2 3>", rs_pin=4, enable_pin=7),
                 id="R/W not named")])
def test_a_board_without_a_light(guest, wiring):
    lcd = guest.attach(wiring)
    draw_random(lcd, 1)
    lcd.machine.run("test ! -e /sys/class/leds/lcd::backlight")


@pytest.mark.parametrize("wiring, message", [
    (by_pins("joyit", data_pins="<0 1 2 3>", enable_pin=7),
     "data-pins is 0, which another signal has: vtlcd,rs-pin, by default"),
    (by_pins("pcf8574", rw_pin=3, backlight_pin=3),
     "backlight-pin is 3, which another signal has: vtlcd,rw-pin$"),
    (by_pins("40x4", BIG, enable_pin="<2 2>"), "enable-pin is 2, which another signal has"),
    (by_pins("40x4", BIG, enable_pin="<2 1 3>"), "enable-pin must list 1 or 2"),
    (by_pins("pcf8574", controller='"ws10"'), 'controller is "ws10"; it may be .*"ws0010"'),
    (rig.backpack("mcp23008", adapter={"lcdsim,functionality": rig.BYTE}),
     "adapter cannot do SMBus byte-data"),
    (rig.backpack(readable=True, adapter={"lcdsim,functionality": WRITE_BYTE}),
     "adapter cannot read")], ids=lambda value: str(value)[:24])
def test_a_mistake_is_named(guest, wiring, message):
    machine = guest.attach(wiring).machine
    ours = [line for line in guest.warnings() if "failed with error" not in line]
    assert len(ours) == 1 and re.search(message, ours[0]), ours
    machine.run("test ! -e /dev/lcd")


def test_a_40x4_has_glyphs_in_both_halves_and_one_cursor(guest):
    state = guest.attach(rig.backpack("40x4", BIG)).show("€\033[4;39H€\033[?25h")
    assert state.glyph(0, 0) == state.glyph(3, 38) and any(state.glyph(0, 0))
    assert state.cursors == [(3, 39)]


@pytest.mark.parametrize("wiring", [
    rig.backpack(geometry=GEOMETRY, oled=True),
    rig.backpack("mcp23008", GEOMETRY, 400_000, oled=True),
    rig.backpack(geometry=GEOMETRY, readable=True, oled=True)], ids=str)
def test_an_oled_has_every_row_in_its_place(guest, wiring):
    """Its address counter does not jump from the end of row 3 to the start of row 2."""
    lcd = guest.attach(wiring)
    rows = draw_random(lcd, 1)
    assert lcd.after(6).text == rows


@pytest.mark.parametrize("wiring", [rig.backpack(geometry=GEOMETRY, hz=hz, channel_hz=100_000)
                                    for hz in (400_000, None)], ids=str)
def test_a_multiplexers_channel_is_not_believed_about_the_clock(guest, wiring):
    exercise(guest.attach(wiring, 120))


def transfers_for_a_frame(lcd):
    lcd["check_interval_ms"] = 0
    before = lcd.show("\f").transfers
    draw_random(lcd, 3)
    return lcd.state().transfers - before


# A frame is 326 values at 100 kHz and 650 at 400, of which 5 ms hold 54 and 221.
@pytest.mark.parametrize("wiring, transfers", [
    (rig.backpack(board, GEOMETRY, hz), transfers) for hz, transfers in ((100_000, 7), (400_000, 3))
    for board in ("pcf8574", "mcp23008")], ids=str)
def test_a_frame_takes_no_more_transfers_than_it_must(guest, wiring, transfers):
    assert transfers_for_a_frame(guest.attach(wiring)) == transfers


STOCK = rig.stock_expander(GEOMETRY)


def test_the_stock_arrangement(guest, kernel):
    guest.ready(STOCK).run("grep -q pcf857x /proc/modules || insmod /lib/gpio-pcf857x.ko")
    lcd = guest.attach(STOCK, 120)
    lcd["dialect"] = "vt100"
    exercise(lcd)
    # Two for each nibble and two for RS, once gpio-pcf857x can set several lines at a time
    if kernel.version not in ("5.10", "6.1"):
        assert transfers_for_a_frame(lcd) <= 81 * 4 + 2


@pytest.mark.parametrize("command", ["lcdctl print new", "lcdctl backlight 0"])
def test_a_fatal_signal_ends_the_wait_for_a_jammed_bus(guest, command):
    lcd = guest.attach(ORDINARY)
    lcd.model.command("hold_sda", 1)
    lcd.machine.run(f"{command} & sleep 0.1; kill $!; sleep 0.1; if pidof lcdctl; then exit 1; fi")
    lcd.model.command("hold_sda", 0)
    lcd.machine.sleep(5)
    guest.warnings()


@pytest.mark.parametrize("wiring", BEHIND_CP2112, ids=str)
def test_a_display_that_a_cp2112_misses_is_found_within_a_second(guest, wiring):
    lcd = guest.attach(wiring, before=[("unplug",)])
    lcd.excused = {"busy"}
    lcd.write("late")
    lcd.machine.sleep(30)
    guest.expect_warning("no display answers")
    lcd.model.command("plug")
    assert lcd.after(2).text[0] == "late"
