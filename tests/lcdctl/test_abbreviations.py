# SPDX-License-Identifier: GPL-2.0-only
"""An abbreviation that a release has accepted keeps its meaning, whatever options are added."""

import re

import pytest

from lcdctl.rig import Machine

COMMON = "device help version"
# Each command's options in 1.3, in the order in which they take an abbreviation. That has kept
# 1.2's meanings. A release adds its new ones here.
RELEASED = {
    "backlight": "for color",
    "bar": "row column width label max min file encoding for",
    "big": "row column width height align file encoding for",
    "clear": "row column width height reset pop-ups",
    "contrast": "",
    "doctor": "",
    "entry": "title start characters length timeout timeout-status keys",
    "glyph": "row column file encoding",
    "info": "",
    "keys": "keys all",
    "marquee": "row column width align file encoding interval count",
    "menu": "title timeout timeout-status start start-index index wrap keys file encoding",
    "number": "title min max step start unit live timeout timeout-status keys",
    "pages": "help encoding interval count row height browse timeout timeout-status keys",
    "press": "",
    "print": "row column width height align file encoding scroll interval blink for",
    "setup": "bus address type size rom backlight contrast color name keys key-light enable-i2c "
             "yes undo",
    "show": "device live interval drawn press",
    "status": "help interval count row height browse timeout timeout-status keys",
}
# 1.0 and 1.1 had one list for all commands, and took an abbreviation that fitted only one.
IN_1_0 = f"{COMMON} row column width height align file encoding label max count interval live reset"
IN_1_1 = f"{IN_1_0} bus address type size rom backlight contrast yes undo"
# These never went by that list.
NEW_IN_1_3 = "entry", "number", "press"


def meaning(word, options):
    return word if word in options else next(name for name in options if name.startswith(word))


def abbreviations(options):
    return {name[:end] for name in options for end in range(1, len(name) + 1)}


def options_now(tmp_path, command):
    """In the help's order, but a newer --height or --drawn leaves --h or --d as it was."""
    machine = Machine(tmp_path)
    text = machine.run(command, "--help")
    if command in ("pages", "status"):
        assert machine.run(command, "--h") == machine.run(command, "--he") == text
        text = "  -h, --help\n" + text
    if command == "show":
        machine.run(command, "--d", "elsewhere", status=3)
        assert "/dev/elsewhere" in machine.errors
        text = "  -d, --device\n" + text
    return re.findall(r"^  -\w, --([\w-]+)", text, re.M)


@pytest.mark.parametrize("command", RELEASED)
def test_no_new_option_takes_an_abbreviation(tmp_path, command):
    then, now = f"{RELEASED[command]} {COMMON}".split(), options_now(tmp_path, command)
    promised = [(word, meaning(word, then)) for word in abbreviations(then)]
    for older in () if command in NEW_IN_1_3 else (IN_1_0.split(), IN_1_1.split()):
        for word in abbreviations(older):
            name, *others = (name for name in older if name.startswith(word))
            if name in then and not others:
                promised.append((word, name))

    assert [(word, name) for word, name in promised if meaning(word, now) != name] == []


@pytest.mark.parametrize("command, word", [
    ("bar", "m"), ("number", "m"), ("print", "h"), ("big", "he"), ("marquee", "co"),
    ("setup", "b"), ("setup", "co"), ("setup", "col"), ("setup", "key-"), ("backlight", "c")])
def test_an_abbreviation_means_the_first_in_the_help_that_it_fits(lcd, command, word):
    name = meaning(word, options_now(lcd.root, command))
    assert f"--{name} must be" in lcd.refuses(command, f"--{word}", "nonsense", status=2)
