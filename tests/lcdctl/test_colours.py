# SPDX-License-Identifier: GPL-2.0-only
"""backlight --color."""

import pytest

from lcdctl.rig import Rig


@pytest.fixture
def lcd(tmp_path):
    return Rig(tmp_path, backlight=7, backlight_color="1 2 3")


@pytest.mark.parametrize("typed, colour", [
    ("red", "255 0 0"), (" Orange\r\n", "255 80 0"), ("#ff5000", "255 80 0"), ("#F50", "255 85 0"),
    ("00ff0A", "0 255 10"), ("0x000080", "0 0 128"), ("#123", "17 34 51"), ("255,80,0", "255 80 0"),
    ("9 08  7", "9 8 7"), ("255, 80, 0", "255 80 0")])
def test_colours_as_people_type_them(lcd, typed, colour):
    lcd.run("backlight", "--color", typed)
    assert (lcd.get("backlight_color"), lcd.get("backlight")) == (colour, "7")


@pytest.mark.parametrize("typed", ["", "#", "reddish", "#ff50", "#gg0000", "255", "256,0,0", "1,2",
                                   "1,2,3,4", "-1,0,0"])
def test_what_is_no_colour(lcd, typed):
    assert "--color must be white, red" in lcd.refuses("backlight", f"--color={typed}", status=2)
    assert lcd.get("backlight_color") == "1 2 3"


def test_with_a_level_or_a_time(lcd):
    lcd.refuses("backlight", "101", "--color", "red", status=2)
    lcd.run("backlight", "--color", "blue", "--for", 2)
    assert (lcd.get("backlight_for"), lcd.get("backlight_color")) == ("last 2000 0 0 255", "1 2 3")
    lcd.run("backlight", "on", "--color", "red")
    assert (lcd.get("backlight"), lcd.get("backlight_color")) == ("100", "255 0 0")


def test_a_display_without_colours(tmp_path):
    lcd = Rig(tmp_path, backlight=7)
    assert "no colours" in lcd.refuses("backlight", "on", "--color", "red", status=7)
    assert lcd.get("backlight") == "7"
