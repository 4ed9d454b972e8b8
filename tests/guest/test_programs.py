# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl, the examples, the recipes and an ncurses program, on the real device."""

import os

import pytest

from support import host
from term.test_recipes import RECIPES, SCREENS
from vm import rig
from vm.build import script

WIDE = rig.gpio(rig.Geometry(20, 4), display=rig.PWMS)
CHARLCD = rig.gpio(polled=False, compatible="hit,hd44780")
BROKEN = rig.gpio(display={"character-rom": '"a01"'})


def install(machine, file, path):
    machine.run(f"mkdir -p $(dirname {path}); rm -f {path}")
    with machine.opened(path, os.O_WRONLY | os.O_CREAT) as fd:
        data = file.read_bytes()
        for start in range(0, len(data), 1 << 19):
            machine.write(fd, data[start:start + (1 << 19)])


def assert_shows(lcd, lines):
    """ASCII must be itself on the display; anything else must not be blank."""
    state = lcd.show()
    assert [row.rstrip() for row in lcd.machine.read_file(lcd.path).decode().splitlines()] == lines
    for row, line in enumerate(lines):
        for col, wanted in enumerate(line.ljust(state.cols)):
            code = state.rows[row][col]
            assert code == ord(wanted) if wanted.isascii() else (
                code > 0x7f or any(state.glyph(row, col)))


@pytest.mark.parametrize("heading", RECIPES)
def test_recipe(lcd, heading):
    lcd.machine.run("date -s '2001-02-03 04:05:06'; sleep() { exit; }\n" + RECIPES[heading])
    assert_shows(lcd, SCREENS[heading])


def test_ncurses(guest, kernel, tmp_path):
    root = script("foreign-root.sh", kernel.arch, "libncurses-dev")
    program = kernel.program("tests/term/curses_demo.c", f"-I{root}/usr/include",
                             f"-L{root}/usr/lib/{kernel.compiler.removesuffix('-gcc')}",
                             "-lncurses", "-ltinfo")
    host.run("tic", "-x", "-o", tmp_path, "userspace/vtlcd.terminfo")

    lcd = guest.attach(WIDE)
    install(lcd.machine, program, "/tmp/curses_demo")
    install(lcd.machine, tmp_path / "v/vtlcd", "/tmp/terminfo/v/vtlcd")
    lcd.machine.run("TERMINFO=/tmp/terminfo TERM=vtlcd LINES=4 COLUMNS=20 /tmp/curses_demo "
                    "> /dev/lcd")
    assert_shows(lcd, ["vtlcd 21°C     ready", "line 5 of the log", "line 6 of the log",
                       "├─────────────────┤!"])


def test_examples(lcd, kernel):
    machine = lcd.machine
    install(machine, kernel.program("examples/hello.c"), "/tmp/hello")
    install(machine, host.TOP / "examples/hello.sh", "/tmp/hello.sh")

    machine.run("/tmp/hello.sh")
    assert_shows(lcd, ["Hello, world", "from the shell"])
    machine.run("/tmp/hello")
    assert lcd.show().text[0] == "Hello, world" and "from C" in lcd.state().text[1]


@pytest.mark.parametrize("wiring", [WIDE, CHARLCD], ids=str)
def test_lcdctl_draws_in_either_dialect(guest, wiring):
    lcd = guest.attach(wiring)
    dialect, run = lcd["dialect"], lcd.machine.run

    lcd.machine.run("rm -f /tmp/text")
    lcd.machine.write_file("/tmp/text", "21°C\r\n\033[2Jx".encode("utf-16"))
    run("lcdctl print < /tmp/text")
    assert lcd.state().text[:2] == ["21\xdfC", "^[[2Jx"]
    assert "21°C" in run("lcdctl show")

    run("lcdctl clear; lcdctl bar 100")
    assert b"\xff" * wiring.geometry.cols in lcd.state().rows
    assert lcd["dialect"] == dialect


def test_lcdctl_levels(guest):
    lcd = guest.attach(WIDE)
    lcd.machine.run("lcdctl backlight 40; lcdctl contrast 70")
    assert (lcd.state().backlight_duty, lcd.state().contrast_duty) == (400, 300)
    assert "polled" in lcd.machine.run("lcdctl info")


def doctor(machine):
    return machine.run("lcdctl doctor 2>&1 || echo status $?")


def test_doctor(own_guest):
    guest = own_guest()
    guest.boot([], always_up=rig.gpio(compatible="hit,hd44780").source(always_up=True))
    machine = guest.machine
    machine.run("rmmod vtlcd")
    model = rig.gpio().new_model(machine)
    assert "vtlcd is not loaded" in doctor(machine)

    for name in guest.kernel.in_tree_driver:
        machine.run(f"insmod /lib/{name}.ko")
    assert "hd44780" in doctor(machine) and "status" in doctor(machine)

    model.command("unplug")
    machine.run("rmmod hd44780; insmod /lib/vtlcd.ko")
    assert "status 5" in doctor(machine)

    model.command("plug")
    machine.sleep(2)
    assert "status" not in doctor(machine) and model.state().text[0].endswith(">")


def test_doctor_quotes_a_failed_probe(own_guest):
    guest = own_guest()
    guest.boot([], always_up=BROKEN.source(always_up=True))
    assert "character-rom" in doctor(guest.machine)
