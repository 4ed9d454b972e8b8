# SPDX-License-Identifier: GPL-2.0-only
"""Adafruit's RGB plate with no other driver: its expander and its buttons."""

import pytest

from dts.guest import overlay
from support import keys
from support.screens import draw_random
from vm import rig

BARE = rig.bare("rgb-plate")
DECLARED = overlay("vtlcd-rgb-plate", "rgb-plate")
READABLE = overlay("vtlcd-rgb-plate,readable_bus", "rgb-plate")
BACKPACK = rig.bare("mcp23008-backpack")


@pytest.fixture(params=[BARE, DECLARED, READABLE], ids=["new_device", "overlay", "readable"])
def lcd(guest, request):
    lcd = guest.attach(request.param)
    if request.param is BARE:
        BARE.new_device(lcd.machine)
    return lcd


def press(lcd, buttons, seconds=0.1):
    lcd.model.command("press", buttons)
    lcd.machine.sleep(seconds)


def test_a_clone_s_light(lcd):
    assert [lcd.show(f"\033[{level}/p").light for level in (0, 1)] == [0, 1]


def test_the_buttons_are_keys_while_it_draws(lcd, kernel):
    with keys.opened(lcd, kernel) as events:
        keys.press_each_while_drawing(lcd, 0.05)
        assert events() == [(code, value) for code in keys.BY_BUTTON for value in (1, 0)]
    assert lcd["recoveries"] == "0"


def test_a_bouncing_contact_is_one_press(lcd, kernel):
    with keys.opened(lcd, kernel) as events:
        for pause in range(20):
            for final in 1, 0:
                for bounce in range(6):
                    press(lcd, final ^ bounce % 2, 0.002)
                press(lcd, final, 0.06 + pause / 1000)
            press(lcd, 2, 0.008)
            press(lcd, 0, 0.03)
            assert events() == [(keys.ENTER, 1), (keys.ENTER, 0)]


def test_they_are_polled_only_while_they_are_open(lcd, kernel):
    def transfers():
        before = lcd.after(0.5).transfers
        return lcd.after(1).transfers - before

    lcd["check_interval_ms"] = 0
    assert transfers() == 0
    with keys.opened(lcd, kernel):
        press(lcd, 1)
        assert 40 <= transfers() <= 70
    assert transfers() == 0

    press(lcd, 0)
    with keys.opened(lcd, kernel) as events:
        press(lcd, 1)
        assert events() == [(keys.ENTER, 1)]


@pytest.mark.parametrize("writes", [False, True], ids=["idle", "written to"])
def test_a_loss_of_power_presses_nothing_and_drives_no_button(lcd, kernel, writes):
    lcd.excused = {"busy"}
    rows = draw_random(lcd, 1)
    with keys.opened(lcd, kernel) as events:
        lcd.model.command("plug")
        if writes:
            lcd.machine.sleep(0.1)
            rows = draw_random(lcd, 2)
        state = lcd.after(2 if lcd.rig is READABLE else 5.5)
        assert (state.text, state.red, state.light, events()) == (rows, 255, 1, [])
        press(lcd, 8)
        assert events() == [(keys.UP, 1)]


@pytest.mark.parametrize("fault, cure", [
    (["unplug"], ["plug"]), (["hold_sda", 1], ["hold_sda", 0])], ids=["unplugged", "jammed"])
def test_polling_spares_a_bus_that_fails(guest, kernel, fault, cure):
    lcd = guest.attach(DECLARED, before=[("noisy", 1)])
    lcd.excused = {"busy"}
    with keys.opened(lcd, kernel) as events:
        press(lcd, 1)
        lcd.model.command(*fault)
        lcd.machine.sleep(20)
        assert events() == [(keys.ENTER, 1), (keys.ENTER, 0)]
        assert len(guest.warnings()) < (10 if "hold_sda" in fault else 80)

        lcd.model.command(*cure)
        press(lcd, 0, 20)
        press(lcd, 16)
        assert events() == [(keys.LEFT, 1)]
    guest.warnings()


def layout(lcd, bus):
    """IOCON is at 5 with the ports apart, and at 0x0b as the chip starts."""
    return lcd.machine.run(f"i2cget -f -y {bus} 0x20 5; i2cget -f -y {bus} 0x20 0x0b").split()


def test_the_expander_is_left_as_other_libraries_expect_it(plug):
    lcd = plug(BARE)
    bus = BARE.bus(lcd.machine)
    BARE.new_device(lcd.machine)
    lcd.machine.run("test -e /sys/class/i2c-dev || modprobe i2c-dev")
    assert layout(lcd, bus)[0] == "0xa0"
    lcd.machine.run(f"echo 0x20 > /sys/bus/i2c/devices/i2c-{bus}/delete_device")
    assert layout(lcd, bus) == ["0x00", "0x00"]
    lcd.machine.run("rmmod i2c-dev 2> /dev/null || :")


def test_a_backpack_is_not_taken_for_it(guest):
    lcd = guest.attach(BACKPACK)
    BACKPACK.new_device(lcd.machine, "rgb-plate")
    guest.expect_warning("no display answers")
    assert (lcd.after(3).pulses, lcd["state"]) == (0, "absent")


def test_the_display_goes_and_comes_with_its_expander(guest):
    lcd = guest.attach(DECLARED)
    assert lcd.binding()[1].endswith("auxdisplay")
    driver = "/sys/bus/i2c/drivers/vtlcd-plate-expander"
    lcd.machine.run(f"""cd {driver}; client=$(echo *-0020)
        echo $client > unbind; test ! -e /dev/lcd; echo $client > bind; sleep 1""")
    draw_random(lcd, 1)
