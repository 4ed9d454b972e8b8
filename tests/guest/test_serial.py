# SPDX-License-Identifier: GPL-2.0-only
"""The serial module."""

import re

import pytest

from support.screens import draw_random, frame, random_rows
from vm import rig

DM, NEWHAVEN = rig.serial("spi"), rig.serial("spi", compatible=rig.NEWHAVEN)
TOO_FAST = rig.serial("i2c", speed=100_000, compatible=rig.NEWHAVEN)


@pytest.mark.parametrize("wiring", [
    *(rig.serial("i2c", speed=hz) for hz in (10_000, 50_000, 100_000, 400_000)),
    *(rig.serial("spi", speed=hz) for hz in (20_000, 100_000, 10_000_000)),
    *(rig.serial("uart", speed=baud) for baud in (1200, None, 19200, 57600, 115200))], ids=str)
def test_pacing_at_every_speed(guest, wiring):
    lcd = guest.attach(wiring)
    lcd.machine.sleep(1)
    assert (lcd["columns"], lcd["rows"], lcd["state"]) == ("20", "4", "timed")
    draw_random(lcd, 1)
    before = lcd.show("\033[H€\033[?25h\033[L-\033[L+")
    assert before.cursors == [(0, 1)] and any(before.glyph(0, 0))

    lcd["check_interval_ms"] = 100
    lcd.machine.sleep(0.2)
    lcd["check_interval_ms"] = 0
    after = lcd.after(1)
    assert after.executed > before.executed and after.cursors == before.cursors

    # Without a cursor to spare, a check goes through all of RAM at once.
    lcd.show("\033[?25l")
    lcd["check_interval_ms"] = 1000
    after = lcd.after(3)
    assert after.executed > before.executed + 100 and after.changes == before.changes


def test_a_bus_too_fast_for_the_module_is_named(guest):
    guest.attach(TOO_FAST)
    guest.expect_warning("clock-frequency to 50000")


@pytest.mark.parametrize("wiring, top", [(DM, 16), (NEWHAVEN, 8)], ids=str)
def test_levels_are_scaled(guest, wiring, top):
    lcd = guest.attach(wiring)
    assert (lcd.state().light, lcd.state().contrast) == (top, 41)
    for level, light, contrast in (0, 1, 1), (1, 2, 2), (50, top // 2 + 1, 26), (100, top, 50):
        lcd["backlight"], lcd["contrast"] = level, level
        assert (lcd.state().light, lcd.state().contrast) == (light, contrast)


def test_cursor_blink_and_display_off(guest):
    lcd = guest.attach(DM)
    state = lcd.show("ab\033[LC\033[LB")
    assert (state.underline, state.blink, state.cursors) == (1, 1, [(0, 2)])
    assert not lcd.show("\033[Ld").on
    assert lcd.show("\033[LD\033[Lc\033[Lb").cursors == []


def test_no_byte_of_text_is_a_command(guest):
    lcd = guest.attach(DM)
    lcd["dialect"] = "charlcd"
    for code in set(range(256)) - set(b"\b\t\n\f\r\033"):
        assert lcd.show(bytes([ord("\r"), code]) + b"a1").rows[0][1:3] == b"a1"
        lcd.show(b"\r   ")


def test_thorn_is_drawn_as_its_rom_code_is_the_prefix(guest):
    lcd = guest.attach(DM)
    lcd["rom"] = "a02"
    assert any(lcd.show("þ").glyph(0, 0))


@pytest.mark.parametrize("wiring", [DM, NEWHAVEN], ids=str)
@pytest.mark.parametrize("text", [
    "\033[4;14Ha", "\033[4;15Hb", "\033[4;15H\033[?25h", "\033[?25h\033[Hab", "\033[H€ab",
    "\033[L-\033[Hba"])
@pytest.mark.few(2)
def test_no_lost_byte_rewrites_the_stored_settings(guest, wiring, text):
    lcd = guest.attach(wiring)
    lcd.excused = {"undefined", "dropped"}
    right = lcd.show("\033c" + text).picture()
    for nth in range(1, 24):
        lcd["check_interval_ms"] = 0
        lcd.show("\033c\033[L+Ą")
        lcd.model.command("lose_byte", nth)
        lcd.show("\033c" + text)
        lcd.model.command("lose_byte", 0)

        # A cursor would slow the check down.
        lcd.show("\033[?25l")
        lcd["check_interval_ms"] = 100
        assert lcd.after(0.25).picture() == right

        # Let the check end, or the next round's first would only be the rest of it.
        assert any(lcd.state().executed == lcd.after(0.02).executed for _ in range(10))


PI_5 = rig.serial("spi", adapter={"lcdsim,late-polarity": True})


@pytest.mark.parametrize("wiring, shared", [(PI_5, False), (DM, True)])
def test_spi_alone_on_a_pi_5_or_shared_elsewhere(guest, wiring, shared):
    lcd = guest.attach(wiring)
    # On a Pi 5 the very first byte is spoilt, which is one of the spaces that start the module.
    lcd.excused = set() if shared else {"undefined"}
    lcd.model.command("spi_neighbour", shared)
    draw_random(lcd, 1)


def test_on_a_pi_5_a_neighbour_in_mode_0_spoils_the_text_until_it_is_quiet(guest):
    """A limit, which Documentation/serial.md states."""
    lcd = guest.attach(PI_5)
    lcd.excused = {"undefined"}
    rows = random_rows(PI_5.geometry, 1)
    lcd.model.command("spi_neighbour", 1)
    assert lcd.show(frame(rows)).text != rows
    lcd.model.command("spi_neighbour", 0)
    assert lcd.after(5.5).text == rows


MINI_UART = {"compatible": '"lcdsim,uart", "brcm,bcm2835-aux-uart"', "lcdsim,slowest": 476}
SLOWEST = rig.serial("uart", speed=300)
MINI_AT_1200 = rig.serial("uart", speed=1200, adapter=MINI_UART)
MINI_AT_300 = rig.serial("uart", speed=300, adapter=MINI_UART)


def our_warnings(guest):
    """Debian's own driver for the mini UART tries the node first, and finds no registers."""
    return [line for line in guest.warnings() if not re.search("aux-uart|failed with error", line)]


@pytest.mark.parametrize("wiring", [SLOWEST, MINI_AT_1200], ids=str)
def test_the_slowest_rate_that_a_uart_can_do(guest, wiring):
    lcd = guest.attach(wiring)
    lcd.machine.sleep(4)
    assert not our_warnings(guest)
    draw_random(lcd, 1)


def test_300_baud_on_the_mini_uart_is_refused(guest):
    lcd = guest.attach(MINI_AT_300)
    assert lcd.after(4).transfers == 0
    [warning] = our_warnings(guest)
    assert "mini UART cannot do 300 baud" in warning
