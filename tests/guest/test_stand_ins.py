# SPDX-License-Identifier: GPL-2.0-only
"""When Python's stand-ins wait, by the clock that counts instructions; and a real new size."""

import textwrap
from pathlib import Path

import pytest

from bench import python_loops
from dts.guest import overlay
from support.companions import load_input_drivers
from support.python_guest import PACKAGE, command, with_python
from vm import rig

BACKPACK = rig.backpack(geometry=rig.Geometry(20, 4))
PLATE = overlay("vtlcd-rgb-plate", "rgb-plate")
PROLOGUE = """
import time
from vtlcd import adafruit, i2c_lcd_driver, rplcd

def pause(seconds):
    with open("/dev/lcd") as display:
        pauses.append(tuple(display.read().split()))
    sleep(seconds)

pauses, sleep, time.sleep = [], time.sleep, pause
"""


@pytest.fixture(scope="module")
def python_guest(kernel, tmp_path_factory):
    if kernel.arch != "arm64":
        pytest.skip("the guest's Python is for arm64")
    guest = with_python(kernel, tmp_path_factory.mktemp("stand-ins"),
                        [PACKAGE, Path(python_loops.__file__)])
    guest.boot([BACKPACK, PLATE])
    yield guest
    guest.stop()


@pytest.fixture
def attach(python_guest):
    yield python_guest.attach
    python_guest.finish()


def pauses(lcd, source):
    """The words on the screen at each time that the package sleeps."""
    return eval(lcd.machine.run(command(f"{PROLOGUE}{textwrap.dedent(source)}\nprint(pauses)")))


@pytest.mark.parametrize("loop", python_loops.LOOPS)
@pytest.mark.few(1)
def test_a_loop_with_no_sleep_takes_a_few_percent(attach, kernel, loop):
    lcd = attach(PLATE)
    load_input_drivers(lcd.machine, kernel)
    share, _ = python_loops.run(lcd.machine, loop, 5)
    assert 0.02 < share < (0.15 if kernel.name == "debug" else 0.08)


@pytest.mark.parametrize("between", [
    "sleep(0.001)", "until = time.monotonic() + 0.1 * (number % 4 == 0)\n"
                    "            while time.monotonic() < until: pass"], ids=["sleeps", "computes"])
@pytest.mark.few(1)
def test_a_program_that_rests_from_drawing_loses_no_time(attach, between):
    assert not pauses(attach(BACKPACK), f"""
        lcd = i2c_lcd_driver.lcd()
        for number in range(80):
            lcd.lcd_display_string(f"{{number:20}}", number % 4 + 1)
            {between}""")


def test_nor_does_a_screenful_that_comes_a_cell_at_a_time(attach):
    lcd = attach(BACKPACK)
    assert not pauses(lcd, """
        lcd = rplcd.CharLCD()
        for slot in range(8):
            lcd.create_char(slot, [slot] * 8)
        lcd.clear()
        for cell in range(80):
            lcd.cursor_pos = divmod(cell, 20)
            lcd.write_string("x")""")
    assert lcd.after(0.1).text == ["x" * 20] * 4


@pytest.mark.parametrize("start, round_", [
    ("rplcd.CharLCD()", "lcd.clear(); lcd.write_string('one'); lcd.lf(); lcd.write_string('two')"),
    ("i2c_lcd_driver.lcd()", "lcd.lcd_clear(); lcd.lcd_display_string('one', 1); "
                             "lcd.lcd_display_string('two', 2)"),
    ("adafruit.Character_LCD_I2C(None, 20, 4, 0x27)", "lcd.clear(); lcd.message = 'one two'")],
    ids=["rplcd", "copied", "adafruit"])
@pytest.mark.few(1)
def test_a_loop_that_clears_waits_only_on_a_whole_screen(attach, start, round_):
    assert set(pauses(attach(BACKPACK), f"lcd = {start}\nfor _ in range(150): {round_}")) == {
        ("one", "two")}


def test_the_display_shrinks_under_a_stand_in(attach):
    lcd = attach(BACKPACK)
    lcd.machine.run(command(textwrap.dedent(f"""
        from vtlcd.rplcd import CharLCD
        lcd = CharLCD()
        for path, text in ("{lcd.path}", "other"), ("{lcd.sysfs}/size", "20x2"):
            with open(path, "w") as file:
                file.write(text)
        lcd.cursor_pos = 1, 0
        lcd.write_string("b" * 20 + "c" * 20 + "d" * 20)""")))
    assert lcd.after(0.5).text[:2] == ["other", "b" * 20]
