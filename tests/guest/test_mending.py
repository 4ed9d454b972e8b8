# SPDX-License-Identifier: GPL-2.0-only
"""Faults, mended with no help from user space."""

import errno
import random

import pytest

from support.guest import fails_with
from support.screens import draw_random, frame, random_rows
from vm import rig

GEOMETRY = rig.Geometry(20, 4)
POLLED = [rig.gpio(GEOMETRY), rig.gpio(GEOMETRY, 8)]
READABLE = [*POLLED, rig.backpack(geometry=GEOMETRY, readable=True),
            rig.backpack("mcp23008-rw", GEOMETRY, 400_000, readable=True)]
BLIND = [rig.gpio(GEOMETRY, polled=False), rig.gpio(GEOMETRY, 8, polled=False),
         rig.backpack(geometry=GEOMETRY)]
ON_I2C = [rig.backpack(geometry=GEOMETRY), *READABLE[2:], rig.backpack("mcp23008", GEOMETRY),
          rig.serial("i2c")]
OLED = rig.gpio(polled=False, compatible="winstar,ws0010")
RS = 0x100

# The fault, its value, and whether reading can find it
FAULTS = {
    "stray data pulse": ("stray pulse", RS | 0x55, True),
    "stray instruction pulse": ("stray pulse", 0x9a, True),
    "power cycle": ("power cycle", 0, True),
    "clear": ("instruction", 0x01, True),
    "shift": ("instruction", 0x18, False),
    "display off": ("instruction", 0x08, False),
    "cursor on": ("instruction", 0x0f, False),
    "entry mode": ("instruction", 0x05, False),
    "4-bit, one line": ("instruction", 0x24, False),
    "8-bit, one line": ("instruction", 0x34, False),
    "DDRAM": ("ddram", 45 << 8 | ord("?"), True),
    "CGRAM": ("cgram", 3 << 8 | 0x15, True),
}


def deadline(wiring):
    return 2 if wiring in READABLE else 5.5


def settle(lcd):
    """Lets a check that is under way end, so that the cursor is where it belongs."""
    interval = lcd["check_interval_ms"]
    lcd["check_interval_ms"] = 0
    state = lcd.after(0.5)
    lcd["check_interval_ms"] = interval
    return state


@pytest.mark.parametrize("wiring", READABLE + BLIND, ids=str)
@pytest.mark.parametrize("name", FAULTS)
@pytest.mark.few(24)
def test_a_fault_in_an_idle_display(guest, wiring, name):
    fault, value, visible = FAULTS[name]
    lcd = guest.attach(wiring)
    draw_random(lcd, 1)
    right = lcd.show("\033[HÀÁÂÃÅÇÈÉ").picture()

    lcd.excused = {"busy"}
    lcd.model.inject(fault, value)
    state = lcd.after(deadline(wiring))
    assert state.picture() == right and state.two_lines and not state.cursors
    if visible:
        assert lcd["recoveries"] == str(int(wiring in READABLE))
    draw_random(lcd, 2)


@pytest.mark.parametrize("wiring", READABLE + BLIND, ids=str)
@pytest.mark.parametrize("fault", ["stray pulse", "lost pulse", "power cycle"])
@pytest.mark.few(8)
def test_a_fault_in_the_middle_of_a_frame(guest, wiring, fault):
    lcd = guest.attach(wiring)
    lcd.excused = {"busy"}
    pick = random.Random(1)
    for seed in range(3):
        rows = random_rows(GEOMETRY, seed)
        lcd.model.inject(fault, pick.randrange(0x400), after_pulses=pick.randrange(1, 80))
        assert not lcd.show(frame(rows)).fault_pending
        assert lcd.after(deadline(wiring)).text == rows


def test_a_wrong_address_is_mended_before_fsync_returns(guest):
    lcd = guest.attach(POLLED[0])
    lcd.excused = {"busy"}
    lcd["check_interval_ms"] = 0
    lcd.model.inject("instruction", 0xc0, after_pulses=100)
    draw_random(lcd, 1)
    assert lcd["recoveries"] == "1"


@pytest.mark.parametrize("wiring", [rig.serial(bus) for bus in ("i2c", "spi", "uart")], ids=str)
def test_the_serial_module_is_refreshed_after_losing_power(guest, wiring):
    lcd = guest.attach(wiring)
    before = lcd.show("5€")
    lcd.model.command("plug")
    after = lcd.after(5.5)
    assert (after.picture(), after.light) == (before.picture(), before.light)


@pytest.mark.parametrize("wiring", READABLE + BLIND, ids=str)
def test_checks_of_a_healthy_display_cannot_be_seen(guest, wiring):
    lcd = guest.attach(wiring)
    before = lcd.show("5€\033[LL\033[?25h")
    lcd.machine.sleep(11)
    after = settle(lcd)
    assert after.pulses > before.pulses + 160 and lcd["recoveries"] == "0"
    assert (after.changes, after.light_changes, after.cursors) == (
        before.changes, before.light_changes, before.cursors)


def test_checks_go_on_while_a_program_writes_all_the_time(guest):
    lcd = guest.attach(POLLED[0])
    lcd.show("title")
    lcd.model.inject("ddram", ord("?"))
    for tick in range(190):
        lcd.write(f"\033[2H{tick}")
        lcd.machine.sleep(0.01)
    assert lcd.state().text[0] == "title"


def test_no_checks_at_interval_0(lcd):
    lcd["check_interval_ms"] = 0
    assert lcd.after(0.1).pulses == lcd.after(20).pulses


def test_an_oled_is_not_refreshed_blind(guest):
    assert guest.attach(OLED)["check_interval_ms"] == "0"


def test_reinitialising_by_escape_mends_at_once(guest):
    lcd = guest.attach(BLIND[0])
    lcd.model.inject("stray pulse", 0x00)
    assert lcd.show("\033[LIfresh").text[0] == "fresh"


@pytest.mark.parametrize("wiring", POLLED, ids=str)
@pytest.mark.parametrize("at_probe", [True, False])
@pytest.mark.parametrize("spoil, advice", [
    (("stuck", 0x80, 0), "busy flag is stuck.* DB7"),
    (("stuck", 0, 0x80), "busy flag is stuck.* DB7"),
    (("ground_rw", 1), "R/W is not tied to ground")])
def test_polling_that_fails_falls_back_and_returns(guest, wiring, at_probe, spoil, advice):
    lcd = guest.attach(wiring, before=[spoil] if at_probe else [])
    if not at_probe:
        lcd.excused = {"busy", "setup"}
        lcd.model.command(*spoil)
    draw_random(lcd, 1)
    lcd.machine.sleep(4)
    draw_random(lcd, 2)
    assert lcd["state"] == "timed"
    guest.expect_warning(advice)

    lcd.model.command(spoil[0], 0, 0)
    lcd.machine.sleep(2)
    assert lcd["state"] == "polled"
    draw_random(lcd, 3)


@pytest.mark.parametrize("wiring", POLLED + ON_I2C, ids=str)
@pytest.mark.parametrize("at_probe", [True, False])
def test_a_missing_display_keeps_its_text_until_it_is_plugged_in(guest, wiring, at_probe):
    lcd = guest.attach(wiring, before=[("bias", 0xff, 0)] + [("unplug",)] * at_probe)
    lcd.excused = {"busy", "dropped"}
    lcd.model.command("unplug")
    lcd.write("kept 5€")
    for _ in range(3):
        with fails_with(errno.EIO):
            lcd.sync()
        lcd.machine.sleep(3)
    assert lcd["state"] == "absent"
    guest.expect_warning("no display answers")

    lcd.model.command("plug")
    state = lcd.after(2)
    assert state.text[0][:6] == "kept 5" and any(state.glyph(0, 6)) and state.light
    assert lcd["state"] != "absent"
    draw_random(lcd, 1)


@pytest.mark.parametrize("at_probe", [True, False])
def test_a_write_only_display_that_was_just_missed_is_found_within_2_s(guest, at_probe):
    lcd = guest.attach(ON_I2C[0], before=[("unplug",)] * at_probe)
    lcd.excused = {"busy"}
    lcd.model.command("unplug")
    lcd.write("kept")
    lcd.machine.sleep(0.1)
    guest.expect_warning("no display answers")
    lcd.model.command("plug")
    assert lcd.after(2).text[0] == "kept"


def test_pins_that_must_pull_up_make_the_log_name_both_causes(guest):
    lcd = guest.attach(POLLED[0], before=[("bias", 0xff, 1), ("unplug",)])
    guest.expect_warning("plugged in and that R/W")
    lcd.model.command("plug")
    lcd.excused = {"busy"}
    assert lcd.after(2).text[0] == "vtlcd 20x4"


@pytest.mark.parametrize("wiring", ON_I2C, ids=str)
def test_a_transfer_that_fails_half_way_is_retried(guest, wiring):
    lcd = guest.attach(wiring)
    lcd.excused = {"busy", "hold", "setup", "undefined"}
    for nth in 1, 2, 3, 4, 5, 6, 7, 8, 9, 50:
        lcd.model.command("fail_byte", nth)
        draw_random(lcd, nth)
    assert lcd["recoveries"] == "10"


@pytest.mark.parametrize("wiring", ON_I2C[:-1], ids=str)
def test_a_backpack_that_lost_power_between_two_transfers(guest, wiring):
    lcd = guest.attach(wiring)
    # Until the next check, the driver cannot know that every pin has gone high.
    lcd.excused = {"busy", "hold", "setup", "contention"}
    lcd.model.command("plug")
    lcd.machine.sleep(0.1)
    rows = random_rows(GEOMETRY, 1)
    lcd.write(frame(rows))
    state = lcd.after(deadline(wiring))
    assert state.text == rows and state.light


def test_a_loose_plug_does_not_flood_the_log(guest):
    lcd = guest.attach(ON_I2C[0])
    lcd.excused = {"busy"}
    for _ in range(30):
        lcd.model.command("unplug")
        lcd.write("x")
        lcd.machine.sleep(1.5)
        lcd.model.command("plug")
        lcd.machine.sleep(1.5)
    assert len([text for _, text in lcd.machine.log() if "answers" in text]) == 10
