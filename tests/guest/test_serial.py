# SPDX-License-Identifier: GPL-2.0-only
"""The serial module."""

import pytest

from support.screens import draw_random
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
    after = lcd.after(3)
    assert after.executed > before.executed + 80
    assert (after.changes, after.cursors) == (before.changes, before.cursors)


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

        lcd["check_interval_ms"] = 100
        lcd.machine.sleep(0.11)
        lcd["check_interval_ms"] = 0
        assert lcd.after(0.2).picture() == right
