# SPDX-License-Identifier: GPL-2.0-only
"""Unbind, sleep and shutdown."""

import pytest

from vm import rig

SUPPLIED = rig.gpio(supply=True)
DIMMED = rig.gpio(display=rig.PWMS)
TRIGGER = "/sys/class/leds/lcd::backlight/trigger"
WIRINGS = [rig.gpio(), rig.backpack(), rig.serial("i2c"), rig.serial("spi"), rig.serial("uart")]


def lit(lcd, state):
    return state.light > (lcd.rig.front == rig.MODULE)


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
@pytest.mark.parametrize("choice, text", [("blank", ""), ("keep", "goodbye")])
def test_unbind(guest, wiring, choice, text):
    lcd = guest.attach(wiring)
    lcd["on_shutdown"] = choice
    lcd.write("goodbye")
    guest.detach(lcd)
    assert (lcd.state().text[0], lit(lcd, lcd.state())) == (text, choice == "keep")


@pytest.mark.parametrize("choice, text", [("blank", ""), ("keep", "goodbye")])
@pytest.mark.parametrize("wiring", [WIRINGS[0], WIRINGS[-1]], ids=str)
@pytest.mark.few(1)
def test_shutdown(own_guest, wiring, choice, text):
    guest = own_guest()
    guest.boot([wiring])
    lcd = guest.attach(wiring)
    lcd["on_shutdown"] = choice
    lcd.write("goodbye")

    state = lcd.model.last_words("poweroff -f")
    assert (state.text[0], lit(lcd, state), state.breaches) == (text, choice == "keep", {})


@pytest.mark.parametrize("end", ["rmmod vtlcd", "poweroff -f"])
@pytest.mark.few(1)
def test_a_trigger_that_goes_does_not_darken_kept_text(own_guest, end):
    guest = own_guest()
    guest.boot([WIRINGS[0]])
    lcd = guest.attach(WIRINGS[0])
    lcd["on_shutdown"] = "keep"
    lcd.write("goodbye")
    lcd.machine.write_file(TRIGGER, "heartbeat")
    assert not lcd.after(0.8).light

    if end == "poweroff -f":
        state = lcd.model.last_words(end)
    else:
        lcd.machine.run(end)
        state = lcd.state()
    assert (state.text[0], state.light) == ("goodbye", 1)


@pytest.mark.parametrize("like, choice, while_unloaded", [
    (None, "blank", -1), (None, "keep", -1), ("pwm_like_ti", "blank", -1),
    ("pwm_runs_on", "blank", -1), ("pwm_runs_on", "keep", 200)])
def test_pwms_come_back_with_the_module(guest, like, choice, while_unloaded):
    lcd = guest.attach(DIMMED)
    lcd["on_shutdown"] = choice
    switch = f"> /sys/module/lcdsim/parameters/{like}" if like else ""
    try:
        lcd.machine.run(f"echo 1 {switch}; rmmod vtlcd")
        contrast = lcd.state().contrast_duty
        lcd.machine.run("insmod /lib/vtlcd.ko")
    finally:
        lcd.machine.run(f"echo 0 {switch}")
    assert contrast == while_unloaded
    assert (lcd.state().backlight_duty, lcd.state().contrast_duty) == (1000, 200)


def sleep_and_look(lcd):
    """Suspends the devices and resumes them; returns the display as it was in between."""
    lcd.machine.run("echo 0 > /sys/module/suspend/parameters/pm_test_delay; "
                    "echo devices > /sys/power/pm_test; echo freeze > /sys/power/state")
    return lcd.model.state("asleep")


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
def test_sleep(guest, wiring):
    lcd = guest.attach(wiring)
    before = lcd.show("5€").picture()
    asleep = sleep_and_look(lcd)
    assert not asleep.on and not lit(lcd, asleep)
    awake = lcd.after(1)
    assert awake.picture() == before and lit(lcd, awake)


@pytest.mark.parametrize("refuses", [0, 1], ids=["chip forgets", "chip refuses"])
def test_pwms_stop_in_sleep_and_come_back(guest, refuses):
    lcd = guest.attach(DIMMED)
    lcd["backlight"], lcd["contrast"], lcd["on_shutdown"] = 30, 60, "keep"
    switch = "/sys/module/lcdsim/parameters/pwm_like_stm32"
    lcd.machine.write_file(switch, str(refuses))
    try:
        sleep_and_look(lcd)
    finally:
        lcd.machine.write_file(switch, "0")
    awake = lcd.after(1)
    assert (awake.backlight_duty, awake.contrast_duty) == (300, 400)


def test_the_supply_is_off_in_sleep_and_after_unbind(guest):
    lcd = guest.attach(SUPPLIED)
    before = lcd.show("5€").picture()
    asleep = sleep_and_look(lcd)
    assert (asleep.powered, asleep.high_pins) == (0, 0)
    assert lcd.after(0.2).picture() == before

    lcd.unbind()
    assert not lcd.state().powered
