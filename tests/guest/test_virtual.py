# SPDX-License-Identifier: GPL-2.0-only
"""The display with no hardware, alone and beside a real one."""

import errno
import os

import pytest

from guest.setting_up import RULES
from support import host
from support.controls import Job
from support.guest import PLAIN, Lcd, fails_with
from support.python_guest import command, with_python
from vm import rig

PARAMETER = "/sys/module/vtlcd/parameters/virtual"
ON_A_UART = rig.serial("uart")
DIMMED = rig.gpio(display=rig.PWMS)


@pytest.fixture
def machine(guest):
    machine = guest.ready()
    yield machine
    machine.run(f"[ -e {PARAMETER} ] || insmod /lib/vtlcd.ko; echo none > {PARAMETER}")


@pytest.fixture
def virtual(machine):
    machine.write_file(PARAMETER, "20x4")
    return Lcd(machine, None, PLAIN.new_model(machine))


def displays(machine):
    """Each name in /dev, with its driver."""
    return dict(line.split() for line in machine.run("""cd /sys/class/misc
        for name in $(ls | grep lcd); do
            echo $name $(basename $(readlink $name/device/driver))
        done""").splitlines())


def test_it_is_a_display_like_any_other(guest, machine):
    real = guest.attach(DIMMED)
    settings = set(machine.run(f"ls {real.sysfs}/").split())
    guest.detach(real)

    machine.run("rmmod vtlcd; insmod /lib/vtlcd.ko virtual=20x4")
    lcd = Lcd(machine, None, real.model)
    assert set(machine.run(f"ls {lcd.sysfs}/").split()) == settings | {"backlight_color"}
    assert machine.run("cat /dev/lcd").split("\n") == ["vtlcd 20x4".ljust(20), *[" " * 20] * 3, ""]
    assert machine.run("printf '\\fby the\\n' > /dev/lcd; echo tty > /dev/ttyLCD0; cat /dev/lcd"
                       ).split() == ["by", "the", "tty"]
    lcd.sync()
    assert (lcd["keys"], lcd["state"]) == ("remote", "timed")
    for name, value in {"backlight": "30", "contrast": "55", "backlight_color": "255 80 0",
                        "size": "16x2", "dialect": "charlcd", "on_shutdown": "keep"}.items():
        lcd[name] = value
        assert lcd[name] == value
    assert machine.run("cat /sys/class/leds/lcd::backlight/brightness") == "30\n"


@pytest.mark.parametrize("rom, shown", [("a00", "ｱ"), ("a02", "±"), ("cyrillic", "Я")])
def test_it_has_each_rom(virtual, rom, shown):
    virtual["rom"] = rom
    virtual.write("\f\uf0b1")
    assert virtual.machine.run("lcdctl show --drawn").split("\n")[1][1] == shown


def test_a_menu_is_worked_by_presses(virtual):
    job = Job(virtual.machine, "lcdctl menu one two three", 0.1)
    assert ">two" in virtual.machine.run("lcdctl press down; sleep 0.05; cat /dev/lcd")
    virtual.machine.run("lcdctl press enter; sleep 0.05")
    assert (job.status, job.printed) == (0, "two\n")


def test_left_alone_it_is_not_checked_and_it_outlasts_sleep(virtual):
    assert virtual["check_interval_ms"] == "0"
    virtual.write("\fawake")
    virtual.machine.run("""echo 0 > /sys/module/suspend/parameters/pm_test_delay
        echo devices > /sys/power/pm_test; echo freeze > /sys/power/state""")
    virtual.sync()
    assert virtual.machine.run("cat /dev/lcd").split() == ["awake"]


def test_sizes_as_people_type_them(machine):
    for typed, size in {"16x2": "16x2", "20X4\n": "20x4", " 20 x 4 ": "20x4", "40x4": "40x4",
                        "24x4": "24x4", "80x1": "80x1", "1x1": "1x1", "20x3": "20x3",
                        "16x1-split": "16x1-split"}.items():
        machine.write_file(PARAMETER, typed)
        assert machine.run(f"cat /sys/class/misc/lcd/size {PARAMETER}").split() == [size] * 2


@pytest.mark.parametrize("typed", ["none", "None\n", "\n"])
def test_it_is_taken_away_while_it_is_open(virtual, typed):
    machine = virtual.machine
    with machine.opened("/dev/lcd", os.O_RDWR) as fd:
        machine.write_file(PARAMETER, typed)
        with fails_with(errno.ENODEV):
            machine.write(fd, "late")
    assert (displays(machine), machine.read_file(PARAMETER)) == ({}, b"none\n")


def test_a_size_that_makes_no_sense_changes_nothing_and_floods_no_log(guest, virtual):
    for typed in ("0x0", "20x0", "0x4", "20", "x4", "20x", "4x20", "20x5", "41x2", "81x1", "21x3",
                  "41x4", "-20x4", "20x4x", "4294967316x4", "15x1-split", "yes", "9" * 4000):
        with fails_with(errno.EINVAL):
            virtual.machine.write_file(PARAMETER, typed)
    assert virtual["size"] == "20x4"
    warnings = guest.warnings()
    assert len(warnings) == 10 and all("COLUMNSxROWS" in warning for warning in warnings)


def test_loading_with_such_a_size_fails_with_the_reason(guest, machine):
    assert "nvalid" in machine.run("rmmod vtlcd; insmod /lib/vtlcd.ko virtual=20x5 || :")
    assert "such as 20x4: at most" in guest.warnings()[0]
    assert not displays(machine)


@pytest.mark.parametrize("wiring, driver", [(PLAIN, "vtlcd"), (ON_A_UART, "vtlcd-serial")],
                         ids=["gpio", "uart"])
def test_a_real_display_that_is_there_gets_dev_lcd(guest, machine, wiring, driver):
    real = guest.attach(wiring)
    machine.write_file(PARAMETER, "8x2")
    assert displays(machine) == {"lcd": driver, "lcd1": "vtlcd-virtual"}

    machine.run("rmmod vtlcd; insmod /lib/vtlcd.ko virtual=8x2; echo other > /dev/lcd1")
    assert displays(machine) == {"lcd": driver, "lcd1": "vtlcd-virtual"}
    assert real.show("\freal").text[0] == "real"
    assert machine.run("cat /dev/lcd1").split() == ["other"]


def test_one_that_comes_later_is_the_next(guest, virtual):
    real = guest.attach(name="lcd1")
    assert real.show("\freal").text[0] == "real"
    assert (displays(virtual.machine)["lcd"], real["keys"]) == ("vtlcd-virtual", "none")


def test_setup_stores_its_settings(virtual):
    run = virtual.machine.run
    assert "vtlcd-virtual" in run(f"lcdctl setup --key-light 5 </dev/null >&2; cat {RULES}")
    assert virtual["key_light_ms"] == "5000"
    run(f"rm {RULES}")


@pytest.mark.slow
def test_the_manual_s_test_passes_and_can_fail(kernel, tmp_path):
    """The guest has no pytest, of which that test uses nothing."""
    test, program = host.manual("virtual.md", "Testing your program")
    guest = with_python(kernel, tmp_path, files=[kernel.lcdctl()])
    try:
        guest.boot([])
        machine = guest.machine
        machine.write_file(PARAMETER, "20x4")
        script = "cd /tmp; PATH=/bin:/usr/bin " + command(test + "test_choosing_a_station()")
        machine.write_file("/tmp/radio.py", program)
        machine.run(script)
        machine.run("lcdctl clear --reset; sed -i s/Playing/Staying/ /tmp/radio.py")
        assert "is not on the screen:\nStaying News" in machine.run(f"{script} || :")
    finally:
        guest.stop()
