# SPDX-License-Identifier: GPL-2.0-only
"""What checks and retries may cost: the cursor, an OLED's flicker, and lines in the log."""

import errno

import pytest

from support.guest import fails_with
from support.screens import draw_random
from vm import rig

GEOMETRY = rig.Geometry(20, 4)
WS0010 = "winstar,ws0010"
READABLE = [rig.gpio(GEOMETRY), rig.gpio(rig.Geometry(40, 4)),
            rig.backpack(geometry=GEOMETRY, readable=True),
            rig.backpack("mcp23008-rw", GEOMETRY, readable=True),
            rig.gpio(GEOMETRY, compatible=WS0010),
            rig.backpack(geometry=GEOMETRY, readable=True, oled=True)]
BLIND = [rig.gpio(GEOMETRY, polled=False), rig.backpack(geometry=GEOMETRY), rig.serial("i2c"),
         rig.serial("uart")]
OLEDS = [rig.gpio(GEOMETRY, polled=polled, compatible=WS0010) for polled in (True, False)]
SLOW_LINES = rig.gpio(GEOMETRY, chip={"lcdsim,sleeps": True})
ON_I2C = [rig.backpack(geometry=GEOMETRY), READABLE[2], rig.serial("i2c")]


def with_cursor(guest, wiring):
    lcd = guest.attach(wiring)
    draw_random(lcd, 1)
    return lcd, lcd.show("\033[HÀÁ\033[2;3H\033[?25h").picture()


def pass_time(guest, seconds):
    """The pause after a step is in proportion to it, and the debug kernel's steps are slow."""
    return seconds * (3 if guest.kernel.name == "debug" else 1)


@pytest.mark.parametrize("wiring", READABLE + BLIND, ids=str)
@pytest.mark.parametrize("interval", [None, 100])
@pytest.mark.few(5)
def test_the_cursor_is_away_for_10_ms_at_most_and_2_percent(guest, wiring, interval):
    lcd, _ = with_cursor(guest, wiring)
    if interval:
        lcd["check_interval_ms"] = interval
    lcd.model.command("watch_cursor", 1, 2)
    state = lcd.after(30)
    assert 0 < state.cursor_longest_away_ns <= 10e6 and state.cursor_away_ns <= 0.02 * 30e9


@pytest.mark.parametrize("wiring, cell_s", [(READABLE[0], 3), (READABLE[2], 20)], ids=str)
def test_faults_are_mended_while_the_cursor_shows(guest, wiring, cell_s):
    lcd, right = with_cursor(guest, wiring)
    lcd.excused = {"busy"}
    cell_s = pass_time(guest, cell_s)
    for fault, value, seconds in (("ddram", 79 << 8 | ord("?"), cell_s),
                                  ("cgram", 3 << 8 | 0x15, cell_s), ("instruction", 0x18, 2),
                                  ("instruction", 0x24, 2), ("stray pulse", 0x155, 2)):
        lcd.model.inject(fault, value)
        assert lcd.after(seconds).picture() == right, fault


@pytest.mark.parametrize("wiring, seconds", list(zip(BLIND, [8, 12, 15, 45])), ids=str)
def test_a_write_only_display_is_drawn_again_while_the_cursor_shows(guest, wiring, seconds):
    lcd, right = with_cursor(guest, wiring)
    lcd.excused = {"busy", "dropped", "hold", "setup", "contention"}
    lcd.model.command("plug")
    assert lcd.after(pass_time(guest, seconds)).picture() == right


@pytest.mark.parametrize("wiring", OLEDS, ids=str)
def test_the_slowest_oled(guest, wiring):
    lcd = guest.attach(wiring, instruction_us=600)
    rows = draw_random(lcd, 1)
    resets = lcd.state().resets
    assert (lcd.after(12).text, lcd.state().resets, lcd["recoveries"]) == (rows, resets, "0")


@pytest.mark.parametrize("spoil", [("stuck", 0x80, 0), ("ground_rw", 1)])
def test_an_oled_that_cannot_be_read_is_got_in_step_only_if_asked(guest, spoil):
    lcd = guest.attach(OLEDS[0], before=[spoil])
    guest.expect_warning("using timed waits")
    resets = lcd.state().resets
    rows = draw_random(lcd, 1)
    assert (lcd.after(12).text, lcd.state().resets) == (rows, resets)

    lcd["check_interval_ms"] = 1000
    assert lcd.after(2.5).resets > resets


def test_a_quick_home_is_not_taken_for_a_stuck_flag(guest):
    lcd = guest.attach(SLOW_LINES, before=[("quick_home",)])
    rows = draw_random(lcd, 1)
    lcd.model.inject("instruction", 0x01)
    assert (lcd.after(4).text, lcd["state"], lcd["recoveries"]) == (rows, "polled", "1")


@pytest.mark.abuse
@pytest.mark.parametrize("wiring", ON_I2C, ids=str)
@pytest.mark.parametrize("text", [pytest.param("", id="idle"), pytest.param(
    r"\033[LI\a$n", id="written to", marks=pytest.mark.slow)])
@pytest.mark.few(1)
def test_a_jammed_bus_gets_30_lines_in_ten_minutes_at_most(guest, wiring, text):
    lcd = guest.attach(wiring)
    lcd.excused = {"busy", "undefined"}
    lcd.model.command("hold_sda", 1)
    if text:
        lcd.machine.run(f'for n in $(seq 200); do printf "{text}" > /dev/lcd; sleep 3; done')
    else:
        lcd.machine.sleep(600)
    with fails_with(errno.EIO):
        lcd.sync()
    assert 5 < len(guest.warnings()) <= 30

    lcd.write("\fback")
    lcd.model.command("hold_sda", 0)
    assert lcd.after(67).text[0] == "back"
