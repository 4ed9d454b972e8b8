# SPDX-License-Identifier: GPL-2.0-only
"""The driver's lines of keys, with nothing but open, write and read; and who else gets a key."""

import errno
import os
import re

import pytest

from guest.test_keys import EVIOCGRAB
from guest.test_plate import DECLARED as PLATE, press
from support import host, keys
from support.controls import DESK, DESK_CODES, KEYBOARD, NAMED, REMOTE, RIG, Job, as_user, needs
from support.guest import fails_with
from support.keys import console, path_of, reading
from vm import rig

DIMMED = rig.gpio(display=rig.PWMS)
BESIDE = rig.gpio(slot=1)
AIMED = "\033[/r\fmenu\033[H\033[2/v"


def test_a_line_names_the_key_the_stroke_and_the_device(lcd, controls):
    lcd["keys"] = f"{NAMED}|usb keyboard|remot*|multimedia desk"
    with reading(lcd) as reader:
        controls.press("down", seconds=0.65)
        controls.turn(1)
        controls.turn(-1)
        assert reader.lines() == [
            "down press button@b", "down repeat button@b", "down repeat button@b",
            "down release button@b", f"down turn {RIG.name}:rotary@0",
            f"up turn {RIG.name}:rotary@0"]

        controls.press("a", KEYBOARD)
        controls.press("enter escape", REMOTE)
        controls.press("playpause 7 f1", DESK)
        assert reader.strokes() == [
            f"{key} {how}" for key in "key30 enter escape playpause 7 f1".split()
            for how in ("press", "release")]


@pytest.mark.parametrize("dialect", ["vt100", "charlcd"])
def test_taking_and_giving_back(lcd, dialect):
    lcd["dialect"], lcd["keys"] = dialect, "remote"
    with reading(lcd) as first, reading(lcd, "\033[1") as second:
        lcd["press"] = "1"
        second.write("/v")
        lcd["press"] = "2"
        first.write("\033[1/v")
        lcd["press"] = "3"
        assert first.strokes()[::2] == ["1 press", "3 press"]
        assert second.strokes()[::2] == ["2 press"]

        lcd["press"] = "4"
        first.write("\033[/v\033[9/v\fscreen")
        lcd["press"] = "5"
        assert (lcd.machine.read(first.fd).split(), second.strokes()[0]) == ([b"screen"], "5 press")
        first.write("\033[1/v")
        assert not first.lines()


@pytest.mark.parametrize("path, flags", [("/dev/lcd", os.O_WRONLY), ("/dev/ttyLCD0", os.O_RDWR)])
def test_a_file_that_cannot_read_them_takes_no_keys(lcd, path, flags):
    lcd["keys"] = "remote"
    with reading(lcd) as reader, lcd.machine.opened(path, flags | os.O_NOCTTY) as fd:
        lcd.machine.write(fd, "\033[1/v")
        lcd["press"] = "up"
        assert reader.lines() == ["up press remote", "up release remote"]


def test_the_manual_s_program(lcd, controls):
    lcd["keys"] = NAMED
    job = Job(lcd.machine, host.manual("menus.md", "From any language")[0])
    controls.turn(3)
    controls.press("up")
    assert lcd.state().text[0] == "Count: 2"
    controls.press("enter")
    assert (job.end(), job.errors) == ((0, ""), "")


def test_repeats_and_the_release_go_where_the_press_went_or_nowhere(lcd, controls):
    lcd["keys"] = NAMED
    with reading(lcd) as first:
        with controls.holding("down"):
            with reading(lcd) as second:
                lcd.machine.sleep(1)
                assert not second.lines()
            lcd.machine.sleep(1)
        assert first.strokes() == ["down press", "down release"]

        with reading(lcd), controls.holding("up"):
            first.write("\033[1/v")
            lcd.machine.sleep(1)
        assert not first.lines()


def test_a_held_key_does_not_take_an_alert_away(lcd, controls):
    lcd["keys"] = NAMED
    with reading(lcd, AIMED) as menu:
        with controls.holding("down"):
            lcd.write("\033[10/r\fAlert")
            lcd.machine.sleep(1)
        assert (menu.strokes(), lcd.state().text[0]) == (["down press", "down release"], "Alert")


@pytest.mark.parametrize("first_words, hiding, showing", [
    (AIMED, "\033[Ld", "\033[LD"), ("\033[2/v", "\033[/rx", "\033[/s")], ids=["off", "no cover"])
def test_other_ways_to_be_out_of_sight(lcd, first_words, hiding, showing):
    lcd["keys"] = "remote"
    with reading(lcd, first_words) as menu, lcd.machine.opened(lcd.path) as fd:
        for words, key in (hiding, "up"), (showing, "down"):
            lcd.machine.write(fd, words)
            lcd["press"] = key
        assert menu.strokes() == ["down press", "down release"]


def test_named_keys_reach_nobody_else_also_when_plugged_in_later(lcd, controls):
    needs(lcd.machine.kernel, "VT")
    with console(lcd.machine) as typed, keys.opened(lcd, lcd.machine.kernel, "button@a") as events:
        plug_in = controls.unplug("keyboard")
        lcd["keys"] = "button*|USB*"
        plug_in()
        controls.press("up enter")
        controls.press("a enter", KEYBOARD, 1)
        assert (typed(), events()) == (b"", [])

        with reading(lcd) as reader:
            with controls.holding("up", KEYBOARD):
                plug_in = controls.unplug("keyboard")
            plug_in()
            controls.press("down", KEYBOARD)
            assert reader.strokes()[-2:] == ["down press", "down release"]

        lcd["keys"] = "none"
        controls.press("up")
        assert (typed(), events()) == (b"\033[A", [(keys.UP, 1), (keys.UP, 0)])


def test_others_get_the_release_of_each_press_that_they_got_and_of_no_other(lcd, controls):
    with keys.opened(lcd, lcd.machine.kernel, "USB Keyboard") as events, reading(lcd) as reader:
        with controls.holding("enter", KEYBOARD):
            lcd["keys"] = "usb*"
            lcd.machine.sleep(1)
        assert (events(), reader.lines()) == ([(keys.ENTER, 1), (keys.ENTER, 0)], [])

        with controls.holding("enter", KEYBOARD):
            lcd["keys"] = ""
            lcd.machine.sleep(1)
        assert not events()


def test_the_system_s_keys_pass(lcd, controls):
    machine = lcd.machine
    lcd["keys"] = "*"
    with keys.opened(lcd, machine.kernel, "Desk") as events, reading(lcd) as reader:
        controls.press("power sleep h", DESK)
        assert events() == [(DESK_CODES[key], down) for key in ("power", "sleep")
                            for down in (1, 0)]
        assert reader.strokes() == ["key35 press", "key35 release"]

        with controls.holding("alt", DESK):
            controls.press("sysrq h", DESK)
        assert any("HELP" in text for _, text in machine.log())
        controls.press("h", DESK)
        assert reader.strokes() == ["key35 press", "key35 release"]


def test_a_program_that_grabs_a_device_gets_it(lcd, controls):
    machine = lcd.machine
    lcd["keys"] = NAMED
    with reading(lcd) as reader, machine.opened(path_of(machine, "button@a"),
                                                os.O_RDONLY | os.O_NONBLOCK) as fd:
        with controls.holding("up"):
            machine.ioctl(fd, EVIOCGRAB, 4)
        controls.press("up")
        machine.sleep(1)
        assert keys.read_all(machine, fd) and reader.strokes() == ["up press"]


def test_only_a_readable_input_device_that_is_still_there_can_be_handed_over(lcd, controls):
    machine = lcd.machine
    keyboard = path_of(machine, "USB Keyboard")
    with reading(lcd) as reader:
        for path, flags, error in [
                (keyboard, os.O_WRONLY, errno.EBADF), (keyboard, os.O_PATH, errno.EBADF),
                (lcd.path, os.O_RDONLY, errno.EBADF), ("/bin", os.O_RDONLY, errno.EBADF),
                (path_of(machine, "button@4"), os.O_RDONLY, errno.ENOTSUP)]:
            with machine.opened(path, flags) as fd, fails_with(error):
                reader.hand_over(fd, 1)

        with machine.opened(keyboard, os.O_RDONLY) as fd:
            with fails_with(errno.EINVAL):
                reader.hand_over(fd, 2)
            controls.unplug("keyboard")()
            assert path_of(machine, "USB Keyboard") == keyboard
            with fails_with(errno.ENXIO):
                reader.hand_over(fd)
        controls.press("up", KEYBOARD)
        assert not reader.lines()


def test_only_root_names_keys_whatever_the_file_s_mode(lcd):
    lcd.machine.run(f"chmod 666 {lcd.sysfs}/keys")
    job = Job(lcd.machine, as_user(f"echo '*' > {lcd.sysfs}/keys"))
    assert job.end()[0] and "not permitted" in job.errors and lcd["keys"] == "none"


def test_names_and_presses_as_people_type_them(lcd):
    for typed, stored in [(" Rotary* | button*|\r", "Rotary*|button*"), ("", "none"),
                          ("a b\nREMOTE", "a b|remote"), ("None", "none"), ("r*|*", "r*|*")]:
        lcd["keys"] = typed
        assert lcd["keys"] == stored
    with fails_with(errno.EINVAL):
        lcd["keys"] = "remote|" + "x" * 300
    with reading(lcd) as reader:
        with fails_with(errno.EPERM):
            lcd["press"] = "up"
        lcd["keys"] = "remote"
        for bad in "up dwon", "key", "key0", "key768", "key116", "key3x", "key" + "9" * 20:
            with fails_with(errno.EINVAL):
                lcd["press"] = bad
        lcd["press"] = " Down,KEY28\tF12 volumeup\r"
        assert reader.strokes()[::2] == ["down press", "enter press", "f12 press", "volumeup press"]


def test_the_light_needs_no_reader_and_has_its_last_level(guest, controls):
    lcd = guest.attach(DIMMED)
    for name, value in ("backlight", 30), ("backlight", 0), ("keys", NAMED):
        lcd[name] = value
    controls.turn(1)
    assert lcd.state().backlight_duty == 0

    lcd["key_light_ms"] = 2000
    controls.turn(1)
    assert [lcd.after(seconds).backlight_duty for seconds in (0, 1.7, 0.3)] == [300, 300, 0]
    with reading(lcd) as reader:
        lcd["backlight_for"] = "80 500"
        controls.press("up")
        assert [lcd.after(seconds).backlight_duty for seconds in (0, 1, 1.2)] == [800, 300, 0]
        controls.press("up")
        assert (len(reader.lines()), lcd["backlight"]) == (4, "0")


def test_two_displays_share_a_device_and_keep_their_remotes_apart(guest, controls):
    first, second = guest.attach(), guest.attach(BESIDE, name="lcd1")
    first["keys"] = second["keys"] = "button*|remote"
    with reading(first) as earlier, reading(second) as later:
        controls.press("up")
        first["press"] = "left"
        second.unbind()
        controls.press("down")
        assert earlier.strokes()[::2] == ["left press", "down press"]
        with fails_with(errno.ENODEV):
            later.lines()


def test_the_plate_is_polled_only_for_a_reader_or_the_light(guest):
    def is_polled():
        before = lcd.after(0.5).transfers
        return lcd.after(1).transfers > before

    lcd = guest.attach(PLATE)
    lcd["check_interval_ms"], lcd["keys"] = 0, "*"
    assert not is_polled()
    with reading(lcd):
        assert is_polled()
    assert not is_polled()

    lcd["backlight"], lcd["key_light_ms"] = 0, 500
    press(lcd, 1)
    assert lcd.state().light
    press(lcd, 0)
    lcd["key_light_ms"] = 0
    assert not is_polled()


def test_a_flood_fills_neither_memory_nor_the_log(lcd, controls):
    def kilobytes():
        return int(re.search(r"SUnreclaim:\s*(\d+)", machine.run("cat /proc/meminfo"))[1])

    machine, event = lcd.machine, keys.event_format(lcd.machine.kernel)
    lcd["keys"] = NAMED
    flood = (event.pack(keys.EV_REL, 0, -2 ** 31) + event.pack(0, 0, 0)) * 1000
    with reading(lcd) as reader, machine.opened(path_of(machine, "rotary")) as knob:
        controls.turn(1)
        machine.log()
        before = kilobytes()
        for _ in range(20):
            machine.write(knob, flood)
        machine.sleep(1)
        assert kilobytes() - before < 200 and not machine.log()

        oldest, *others = reader.strokes()
        assert oldest == "down turn" and set(others) == {"up turn"} and 300 < len(others) < 999
        controls.press("enter")
        assert reader.strokes() == ["enter press", "enter release"]
