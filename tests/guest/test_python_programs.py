# SPDX-License-Identifier: GPL-2.0-only
"""Programs with no line changed: under python3 -m vtlcd, and with no driver on Debian's smbus."""

import shlex
import textwrap
from pathlib import Path

import pytest

from bench import python_bytes
from guest.test_plate import DECLARED as PLATE, press
from python import programs
from support.companions import copy_from_debian, load_input_drivers
from support.controls import Job
from support.python_guest import PACKAGE, SMBUS, WHOLE_LIBRARY, with_python
from vm import rig

WIDE, BUS_1 = rig.Geometry(20, 4), {"lcdsim,bus": 1}
AT = {address: rig.bare("pcf8574-backpack", WIDE, address, adapter=BUS_1)
      for address in (0x27, 0x3f)}
ON_PINS = rig.gpio(WIDE)
KITS = f"/usr/lib/python3/dist-packages/{programs.KITS.name}"


def moved(board="pcf8574", **pins):
    return rig.backpack(board, adapter=BUS_1, display={
        "compatible": '"vtlcd,pcf8574-backpack"',
        **{f"vtlcd,{name.replace('_', '-')}": value for name, value in pins.items()}})


# As the manual has them: RS, E, DB4 and the light, and whether that is on when low
COMMON, MJKDZ = (0, 2, 4, 3, False), (6, 4, 0, 7, True)
WIRINGS = {
    **{name: (rig.backpack(name, adapter=BUS_1), pins) for name, pins in {
        "pcf8574": COMMON, "lcm1602": (0, 2, 4, 3, True), "mjkdz": MJKDZ,
        "joyit": (4, 7, 0, None, False), "electrofun": (4, 6, 0, 7, True),
        "mcp23008": (1, 2, 3, 7, False)}.items()},
    "40x4": (rig.backpack("40x4", rig.Geometry(40, 4), adapter=BUS_1), COMMON),
    "pins moved": (moved("mjkdz", data_pins="<0 1 2 3>", rs_pin=6, rw_pin=5, enable_pin=4,
                         backlight_pin=7, backlight_active_low=True), MJKDZ),
    "light reversed": (moved("lcm1602", backlight_active_low=True), (0, 2, 4, 3, True)),
    "stock overlay": (rig.stock_expander(adapter=BUS_1), COMMON)}


@pytest.fixture(scope="module")
def debian(kernel, tmp_path_factory):
    if kernel.arch != "arm64":
        pytest.skip("the guest's Python is for arm64")
    guest = with_python(kernel, tmp_path_factory.mktemp("programs"),
                        [PACKAGE, programs.KITS, Path(python_bytes.__file__)],
                        kernel.in_tree_modules(), WHOLE_LIBRARY + SMBUS)
    guest.boot({*AT.values(), ON_PINS, PLATE, *(wiring for wiring, _ in WIRINGS.values())})
    yield guest
    guest.stop()


@pytest.fixture
def guest(debian, kernel):
    machine = debian.ready()
    if "pcf857x" not in machine.run("cat /proc/modules"):
        copy_from_debian(machine, kernel, "i2c-dev", "/lib")
        machine.run("test -e /sys/class/i2c-dev || insmod /lib/i2c-dev.ko; "
                    "insmod /lib/gpio-pcf857x.ko")
    yield debian
    debian.finish()


def with_driver(guest, address=0x27):
    lcd = guest.attach(AT[address])
    AT[address].new_device(lcd.machine)
    lcd["size"] = "20x4"
    return lcd


def run(lcd, words):
    printed = lcd.machine.run(f"cd /; /usr/bin/python3 -W error {words}")
    state = lcd.after(0.2)
    return printed, state.picture(), state.cursors, state.underline, state.blink, state.light


def program(source):
    return f"-m vtlcd -c {shlex.quote(textwrap.dedent(source))}"


def on_stand_ins(lcd, source):
    return run(lcd, program(source))[0]


@pytest.mark.parametrize("name, address, row, text", [
    ("pasted.py", 0x27, 3, "the fourth row"), ("probing.py", 0x3f, 1, "   probes"),
    ("weather.py", 0x27, 1, "1919 [25, 25]"), ("own_copy.py", 0x27, 1, "       my own")])
def test_it_shows_what_it_does_with_no_driver(guest, name, address, row, text):
    guest.machine.run("rmmod vtlcd")
    lcd = guest.attach(AT[address])
    lcd.machine.sleep(0.1)
    # As the tutorials do, they start by changing all pins at once.
    lcd.excused = {"setup", "hold"}
    alone, sensor = run(lcd, f"{KITS}/{name}"), lcd.state()
    guest.machine.run("insmod /lib/vtlcd.ko")
    guest.finish()

    lcd = with_driver(guest, address)
    assert run(lcd, f"-m vtlcd {KITS}/{name}") == alone
    state = lcd.state()
    assert state.text[row] == text
    assert (state.sensor_reads, state.sensor_writes) == (sensor.sensor_reads, sensor.sensor_writes)


def test_the_older_adafruit_library_on_pins(guest):
    lcd, (_, rows, [light]) = guest.attach(ON_PINS), programs.OLDER_KITS["on_pins.py"]
    run(lcd, f"-m vtlcd {KITS}/on_pins.py")
    assert (lcd.state().text, 100 * lcd.state().light) == (rows, light)


def test_the_older_adafruit_library_on_the_plate(guest, kernel):
    lcd, (_, rows, colours) = guest.attach(PLATE), programs.OLDER_KITS["on_plate.py"]
    load_input_drivers(lcd.machine, kernel)
    run(lcd, f"-m vtlcd {KITS}/on_plate.py")
    state = lcd.state()
    assert state.text == rows
    assert [100 * part // 255 for part in (state.red, state.green, state.blue)] == colours

    for buttons, row in (1 | 4, " 1 0 1 0 0"), (2 | 4 | 16, " 0 1 1 0 1"):
        press(lcd, buttons)
        run(lcd, f"-m vtlcd {KITS}/on_plate.py")
        assert lcd.state().text[1] == row


@pytest.mark.parametrize("name", WIRINGS)
@pytest.mark.few(3)
def test_bytes_go_by_the_display_s_own_pins(guest, name):
    wiring, pins = WIRINGS[name]
    lcd = guest.attach(wiring)
    assert on_stand_ins(lcd, f"""
        import smbus, vtlcd
        bus, (rs, e, db4, light, low) = smbus.SMBus(1), {pins}
        is_mcp = {name == "mcp23008"}

        def put(port, lit=True):
            port |= (lit != low) << light if light else 0
            bus.write_i2c_block_data(0x20, 9, [port]) if is_mcp else bus.write_byte(0x27, port)

        if is_mcp:
            bus.write_byte_data(0x20, 0, 0)
        for index, byte in enumerate(b"\\x33\\x32\\x28\\x0c\\x01\\xc1pin map"):
            for half in byte >> 4, byte & 15:
                put(half << db4 | (index > 5) << rs | 1 << e)
                put(half << db4 | (index > 5) << rs)
        if light:
            print(vtlcd.Display().backlight)
            put(0, False)""").split() == ["100"] * bool(pins[3])
    assert (lcd.state().text[:2], lcd.state().light) == (["", " pin map"], not pins[3])


def test_the_table_has_every_backpack():
    assert {*WIRINGS} >= {name.removesuffix("-rw") for name in rig.BOARDS}


def test_a_service_with_no_right_to_the_bus_shares_the_screen_and_survives_a_new_binding(guest):
    lcd = with_driver(guest)
    words = program(f"""
        import os, sys, time
        sys.path.append("{KITS}")
        import smbus, vtlcd.smbus
        os.seteuid(1000)
        import pasted
        pasted.lcd_init()
        pasted.lcd_string("before", 0x80)
        print(flush=True)
        time.sleep(2)
        os.seteuid(0)
        pasted.lcd_string("after", 0xc0)
        pasted.bus.read_byte(0x48)""")
    lcd.machine.run("chmod 755 /; chmod 666 /dev/lcd")
    job = Job(lcd.machine, f"setsid /usr/bin/python3 {words}")
    while not job.printed and job.status is None:
        lcd.machine.sleep(0.2)
    lcd.write("\033[4Hanother's")
    assert lcd.after(0.1).text == ["before", "", "", "another's"], job.errors

    lcd.unbind()()
    lcd["size"] = "20x4"
    assert lcd.after(2.5).text == ["before", "after", "", ""]
    assert job.end()[0] == 1 and "PermissionError" in job.errors.splitlines()[-1]


def test_a_virtual_display_takes_the_bytes_where_there_is_no_bus(guest):
    said = guest.machine.run(f"""echo 20x4 > /sys/module/vtlcd/parameters/virtual
        /usr/bin/python3 -m vtlcd {KITS}/pasted.py 2>&1; cat /dev/lcd
        echo none > /sys/module/vtlcd/parameters/virtual""")
    assert "so /dev/lcd is used" in said and "A pasted tutorial   \n21" in said


@pytest.mark.parametrize("style", ["bytes", "blocks"])
@pytest.mark.few(1)
def test_a_loop_with_no_sleep_rests_as_the_bus_made_it(guest, kernel, style):
    lcd = with_driver(guest)
    share = float(run(lcd, f"-m vtlcd -m python_bytes {style} loop")[0])
    assert 0.02 < share < (0.8 if kernel.name == "debug" else 0.5)
