# SPDX-License-Identifier: GPL-2.0-only
"""The AiP31068 and the ST7032, which have I2C of their own."""

import pytest

from support.screens import draw_random
from vm import rig

AIP31068, ST7032, ST7032_5V = map(rig.native, rig.NATIVES)
READABLE = rig.native("aip31068", display={"readable-bus": True})
ALL = [AIP31068, ST7032, ST7032_5V]


@pytest.mark.parametrize("wiring", [rig.native(chip, hz=hz) for chip in rig.NATIVES[:2]
                                    for hz in (10_000, 100_000, 400_000, 1_000_000, None)], ids=str)
def test_every_clock_at_half_the_oscillator(guest, wiring):
    lcd = guest.attach(wiring, 80)
    draw_random(lcd, 1)
    before = lcd.show("\033[H€")
    after = lcd.after(6)
    assert after.executed > before.executed + 32 and any(after.glyph(0, 0))
    assert (after.changes, after.chip_reads, lcd["recoveries"]) == (before.changes, 0, "0")


def test_at_100_khz_a_row_is_an_address_and_one_transfer(guest):
    lcd = guest.attach(AIP31068)
    before = lcd.show("\f").transfers
    assert lcd.show("0123456789abcdef").transfers - before == 2


@pytest.mark.parametrize("wiring, at_first", [(ST7032, ("50", 32)), (ST7032_5V, ("14", 9))],
                         ids=["3.3 V", "5 V"])
def test_contrast(guest, wiring, at_first):
    lcd = guest.attach(wiring)
    assert (lcd["contrast"], lcd.state().contrast, lcd.state().early_pictures) == (*at_first, 0)
    for level, contrast in (0, 0), (1, 1), (24, 15), (25, 16), (75, 47), (100, 63):
        lcd["contrast"] = level
        # A glyph is loaded with codes that the contrast has in the other table.
        state = lcd.show("\f" + "ÀÁÂÃÅÇ"[level % 6])
        assert state.contrast == contrast and any(state.glyph(0, 0))


def test_an_aip31068_has_no_levels(guest):
    lcd = guest.attach(AIP31068)
    lcd.machine.run(f"cd {lcd.sysfs}; test ! -e contrast -a ! -e backlight")


def test_an_st7032_is_not_trusted_with_the_upper_half_of_a00(guest):
    lcd = guest.attach(ST7032)
    assert lcd["rom"] == "ascii" and any(lcd.show("°").glyph(0, 0))


def test_an_st7032_gets_double_height_only_with_one_line(guest):
    lcd = guest.attach(ST7032)
    assert not lcd.show("\033[LF").tall_font
    assert lcd.show("\033[Ln").tall_font


@pytest.mark.parametrize("wiring", ALL, ids=str)
@pytest.mark.parametrize("fault, value", [
    ("plug", 0), ("ddram", 45 << 8 | ord("?")), ("cgram", 3 << 8 | 0x15),
    *(("instruction", code) for code in (0x01, 0x18, 0x08, 0x0f, 0x05, 0x34))])
def test_a_fault_in_an_idle_display(guest, wiring, fault, value):
    lcd = guest.attach(wiring)
    draw_random(lcd, 1)
    right = lcd.show("\033[HÀÁÂÃÅÇÈÉ")

    lcd.excused = {"busy"}
    lcd.model.command(fault) if fault == "plug" else lcd.model.inject(fault, value)
    state = lcd.after(5.5)
    assert (state.picture(), state.contrast, state.cursors) == (right.picture(), right.contrast, [])
    draw_random(lcd, 2)


@pytest.mark.parametrize("wiring", ALL, ids=str)
def test_a_transfer_that_fails_half_way(guest, wiring):
    lcd = guest.attach(wiring)
    for nth in range(1, 12):
        lcd.model.command("fail_byte", nth)
        draw_random(lcd, nth)
    assert lcd["recoveries"] == "11"


def test_an_st7032_that_is_left_in_its_second_table(guest):
    lcd = guest.attach(ST7032)
    right = lcd.show("€").picture()
    for nth in range(1, 8):
        lcd.model.command("fail_byte", nth)
        lcd["contrast"] = 100 * (nth % 2)
        state = lcd.after(0.1)
        assert (state.picture(), state.contrast) == (right, 63 * (nth % 2))


@pytest.mark.parametrize("wiring", ALL, ids=str)
def test_a_display_that_is_plugged_in_later(guest, wiring):
    lcd = guest.attach(wiring, before=[("unplug",)])
    lcd.excused = {"busy"}
    lcd.write("kept 5€")
    lcd.machine.sleep(5)
    assert lcd["state"] == "absent"
    guest.expect_warning("no display answers")

    lcd.model.command("plug")
    state = lcd.after(2)
    assert state.text[0][:6] == "kept 5" and any(state.glyph(0, 6)) and not state.early_pictures


def test_it_cannot_be_made_readable(guest):
    lcd = guest.attach(READABLE)
    assert "cannot be read" in guest.warnings()[0] and not lcd.state().transfers
