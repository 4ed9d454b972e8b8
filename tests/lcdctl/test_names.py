# SPDX-License-Identifier: GPL-2.0-only
"""setup --name, and the other things that a rule has held since 1.1."""

import os

import pytest

from lcdctl.plugged import RULES, Plugged, cp2112, pi_4
from support import host

# What version 1.2 wrote. Never change it: a later format gets a sample of its own.
SAMPLE = host.TOP / "tests/lcdctl/samples/1.2.rules"
NAMES = ["kitchen", "Küche_2", "door"]


@pytest.fixture
def machine(tmp_path):
    return Plugged(tmp_path)


def plug_all(machine, later=0):
    """The sample's displays. With `later` they come in the other order, under other numbers."""
    def on_pins():
        display = machine.on_pins()
        machine.put(f"{display[1]}/readable", "1\n").chmod(0o444)
        return display

    machine.reboot()
    order = -1 if later else 1
    return [plug() for plug in [
        lambda: machine.on_i2c(machine.bus(pi_4(1 + later)), readable=0),
        lambda: machine.on_i2c(machine.bus(cp2112(7 + later, 1 + later)), 0x3e, "grove-rgb-v5",
                               backlight_color="255 80 0"),
        on_pins][::order]][::order]


def links(machine):
    return {file.name: os.readlink(file) for file in (machine.root / "dev").iterdir()
            if file.is_symlink()}


def test_what_is_written(machine):
    for display, name in zip(plug_all(machine), NAMES):
        machine.setup(display, "--name", name)
    assert machine.rules.read_text() == SAMPLE.read_text()
    assert links(machine) == {
        "lcd-kitchen": "lcd", "ttyLCD-kitchen": "ttyLCD0", "lcd-Küche_2": "lcd1",
        "ttyLCD-Küche_2": "ttyLCD1", "lcd-door": "lcd2", "ttyLCD-door": "ttyLCD2"}
    assert "dev/lcd-door\n" in machine.run("info", "-d", "door")


def test_the_rules_of_1_2_are_read(machine):
    machine.put(RULES, SAMPLE.read_text())
    displays = plug_all(machine, later=30)
    for display in displays:
        machine.setup(display)
    assert machine.rules.read_text() == SAMPLE.read_text()
    assert [links(machine)[f"lcd-{name}"] for name in NAMES] == ["lcd2", "lcd1", "lcd"]

    assert machine.run("setup", "--undo", status=2).count("  the display") == 3
    for done, name in enumerate(NAMES, 1):
        machine.run("setup", "--undo", "-d", name)
        assert len(links(machine)) == 2 * (len(NAMES) - done)
    assert not machine.rules.exists()


def test_a_name_can_be_changed_and_taken_away(machine):
    display = machine.on_pins()
    for name in "old", " new\r\n":
        machine.setup(display, "--name", name)
    assert (set(links(machine)), len(machine.lines())) == ({"lcd-new", "ttyLCD-new"}, 3)
    machine.setup(display, "--name", "")
    assert (links(machine), len(machine.lines())) == ({}, 1)


def test_two_displays_cannot_share_a_name(machine):
    first, second, _ = plug_all(machine)
    machine.setup(first, "--name", "hall")
    kept = machine.lines()
    machine.setup(second, "--name", "hall", "--size", "8x2", status=2)
    assert "another display is called hall" in machine.errors
    assert (machine.lines(), machine.read(second[1], "size")) == (kept, "16x2")


@pytest.mark.parametrize("name", ["a b", 'a", RUN+="x', "../x", "a%k", "$x", "a\nb", "a*", "-x",
                                  "x" * 33, "1", "lcd", "lcd2", "ttyLCD0", "a\u00a0b", "\udcff"])
def test_a_name_that_would_mean_something_is_refused(machine, name):
    machine.setup(machine.on_pins(), f"--name={name}", status=2)
    assert "--name" in machine.errors and not machine.rules.exists()


def test_a_user_s_own_rule_for_the_tty_stays(machine):
    own = 'SUBSYSTEM=="tty", DEVPATH=="/devices/platform/auxdisplay/tty/ttyLCD*", SYMLINK+="mine"\n'
    machine.put(RULES, own)
    display = machine.on_pins()
    machine.setup(display, "--name", "hall")
    machine.setup(display, "--undo")
    assert machine.rules.read_text() == own
