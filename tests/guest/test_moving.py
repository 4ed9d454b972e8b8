# SPDX-License-Identifier: GPL-2.0-only
"""Everything else that the driver does, while things slide, blink and cover."""

import errno
import os

import pytest

from guest.test_power import sleep_and_look
from support.guest import PLAIN, fails_with
from vm import rig

BACKPACK = rig.backpack()
DIMMED = rig.gpio(display=rig.PWMS)
LARGE = rig.backpack(geometry=rig.Geometry(20, 4))
WIRINGS = [PLAIN, BACKPACK, rig.gpio(polled=False, compatible="hit,hd44780"), rig.serial("uart"),
           rig.native("st7032"), rig.gpio(rig.Geometry(40, 4))]
TITLE = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJ"
SLIDE = f"\033[2/t{TITLE}\n"
TRACING = "/sys/kernel/tracing"


def offsets(lcd, seconds):
    """Where the title stands, in turn. It fails if the row shows anything else."""
    return [f"{TITLE}   {TITLE}".index(row)
            for row in lcd.shown_in_turn(seconds, lambda state: state.text[1])]


def assert_slides(lcd):
    first, *later = offsets(lcd, 2)
    assert later and later == list(range(first + 1, first + 1 + len(later)))


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
def test_on_every_kind_of_display(guest, wiring):
    lcd = guest.attach(wiring)
    lcd.show("top" + SLIDE + "\033[1/rpop")
    assert lcd.state().text[0] == "pop"
    assert_slides(lcd)
    assert lcd.state().text[0] == "top"


def test_through_the_tty(lcd):
    with lcd.machine.opened("/dev/ttyLCD0", os.O_WRONLY | os.O_NOCTTY) as fd:
        lcd.machine.write(fd, SLIDE + "top\033[/rheld")
        assert lcd.after(0.1).text == ["held", TITLE[:16]]
    assert lcd.after(0.1).text[0] == "top"
    assert_slides(lcd)


def test_a_held_cover_goes_when_its_program_is_killed(lcd):
    lcd.machine.run(r"sh -c 'printf \\033[/r\\fmenu; exec sleep 999' > /dev/lcd & "
                    "echo $! > /tmp/holder; sleep 1")
    lcd.write("newest")
    assert lcd.after(60).text == ["menu", ""]
    lcd.machine.run("kill -9 $(cat /tmp/holder)")
    assert lcd.after(0.1).text == ["newest", ""]


def test_a_still_screen_wakes_nobody(guest, lcd):
    def draws(text):
        lcd.show(text)
        return int(lcd.machine.run(f"""cd {TRACING}; sleep 0.1; echo > trace
            echo 1 > events/workqueue/workqueue_execute_start/enable; sleep 10
            echo 0 > events/workqueue/workqueue_execute_start/enable
            grep -c 'draw_work' trace || :"""))

    if guest.kernel.name == "debug":
        pytest.skip("this kernel is built without tracing")
    assert draws(SLIDE) in (29, 30, 31)
    assert draws("\033[5mblinking\033[m\033[11/r\fcovered") == 0
    assert draws("\033[1/s\f") == 0


@pytest.mark.parametrize("wiring, within", [(PLAIN, 2), (BACKPACK, 5.5)], ids=str)
@pytest.mark.parametrize("fault", [("power cycle", 0), ("stray pulse", 0x155)], ids=str)
def test_a_garbled_display_is_mended(guest, wiring, within, fault):
    lcd = guest.attach(wiring)
    lcd.show("5€" + SLIDE + "\033[60/r\033[1;9Hpop")
    right = lcd.after(1.35).picture()[0]
    lcd.model.inject(*fault)
    lcd.machine.sleep(within)
    lcd.model.command("forgive")
    assert lcd.shown_in_turn(0.3, lambda state: state.picture()[0]) == [right]
    assert_slides(lcd)
    guest.warnings()


def test_a_missing_display_is_told_of_once_and_slides_when_it_is_back(guest):
    lcd = guest.attach(BACKPACK)
    lcd.excused = {"busy"}
    lcd.show(SLIDE)
    lcd.model.command("unplug")
    lcd.machine.sleep(6)
    guest.expect_warning("no display answers")
    lcd.model.command("plug")
    lcd.machine.sleep(2)
    assert_slides(lcd)


@pytest.mark.parametrize("wiring", [PLAIN, BACKPACK], ids=str)
def test_sleep(guest, wiring):
    lcd = guest.attach(wiring)
    lcd.show("top" + SLIDE + "\033[0/p\033[100;5/p\033[5/rpop")
    asleep = sleep_and_look(lcd)
    assert not asleep.on and not asleep.light
    awake = lcd.after(0.5)
    assert (awake.text[0], awake.light) == ("pop", 1)
    assert_slides(lcd)
    later = lcd.after(3)
    assert (later.text[0], later.light) == ("top", 0)


def test_a_change_of_size_and_rom(lcd):
    lcd.show(SLIDE + "\033[60/r°")
    lcd["size"], lcd["rom"] = "8x2", "a02"
    assert lcd.after(0.1).text == ["\xb0", TITLE[:8]]
    assert_slides(lcd)


def test_the_alternate_screen(lcd):
    lcd.show(SLIDE + "\033[?1049hcurses")
    assert lcd.shown_in_turn(2) == [["curses", ""]]
    lcd.show("\033[?1049l")
    assert_slides(lcd)


def test_what_is_kept_at_the_unbind_is_what_would_last(guest, lcd):
    lcd["on_shutdown"] = "keep"
    lcd.show("\033[5mtop" + SLIDE + "\033[0;60/p\033[60/rpop")
    lcd.machine.sleep(1.7)
    guest.detach(lcd)
    assert (lcd.after(1).text, lcd.state().light) == (["top", TITLE[:16]], 1)


def test_letters_get_their_dots_as_they_slide_in(lcd):
    letters = "ĄĆĘŁŃŚŹŻÀÂÇÈÉÊËÎ"
    dots = [lcd.show("\f" + letter).glyph(0, 0) for letter in letters]
    lcd.show(f"\f\033[1;1;8/t{letters}\n")
    assert lcd.shown_in_turn(3.5, lambda state: state.picture()[0][:8]) == \
        [dots[start:start + 8] for start in range(9)]


def test_the_fastest_motion_leaves_the_bus_to_others(guest):
    lcd = guest.attach(LARGE)
    lcd["check_interval_ms"] = 0
    before = lcd.show("".join(f"\033[{row};;;1/t{TITLE}\n" for row in range(1, 5)))
    start_ns = lcd.machine.now_ns
    after = lcd.after(3)
    assert 0.2 < (after.bus_busy_ns - before.bus_busy_ns) / (lcd.machine.now_ns - start_ns) < 0.51


def duties(lcd, seconds):
    return lcd.shown_in_turn(seconds, lambda state: state.backlight_duty)


@pytest.mark.parametrize("sysfs", ["rw", "ro"], ids=["on the host", "in a container"])
def test_the_light_goes_back_to_the_level_last_set(guest, sysfs):
    lcd = guest.attach(DIMMED)
    lcd.machine.run(f"mount -o remount,{sysfs} /sys")
    try:
        lcd.machine.run("lcdctl backlight 10; lcdctl backlight 70 --for 2; lcdctl backlight 30")
        assert duties(lcd, 2.5)[-2:] == [700, 300]
        lcd.machine.run("lcdctl backlight off; lcdctl backlight last --for 1")
        assert duties(lcd, 1.5)[-2:] == [300, 0]
    finally:
        lcd.machine.run("mount -o remount,rw /sys")


def test_the_bell_and_the_flash_lie_over_a_timed_level(guest):
    lcd = guest.attach(DIMMED)
    lcd.show("\033[40/p\033[0;6/p\033[L*")
    assert duties(lcd, 4.7) == [400, 0]
    lcd.show("\a")
    assert duties(lcd, 2) == [400, 0, 400]


@pytest.mark.parametrize("value", ["", "50", "101 5", "50 -1", "50 86400001", "50 1.5", "on 5",
                                   "50 5 5"])
def test_a_bad_timed_level_changes_nothing(lcd, value):
    with fails_with(errno.EINVAL):
        lcd["backlight_for"] = value
    lcd["backlight_for"] = " 0%  500 \r"
    assert (lcd.state().light, lcd.after(0.6).light) == (0, 1)


def test_a_timed_level_can_be_read_and_ended(lcd):
    lcd["backlight"], lcd["backlight"], lcd["backlight_for"] = 30, 0, "LAST 86400000"
    assert lcd.after(1).light
    level, ms = map(int, lcd["backlight_for"].split())
    assert (level, lcd["backlight"]) == (30, "0") and 86_398_000 < ms <= 86_399_010
    lcd["backlight_for"] = "0 0"
    assert (lcd.state().light, lcd["backlight_for"]) == (0, "0 0")
