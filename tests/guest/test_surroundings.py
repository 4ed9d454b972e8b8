# SPDX-License-Identifier: GPL-2.0-only
"""Every lcdctl command, outside a login shell."""

import re

import pytest

from support.controls import Job
from support.guest import PLAIN, Guest
from vm import rig

DIMMED = rig.gpio(rig.Geometry(20, 4), display=rig.PWMS)
COLOURED = rig.bare("grove-rgb")
BESIDE = rig.gpio(slot=1)
FULL = "\xff"

# Its words, and patterns for the start of the first row and for what it prints.
# That row was "before".
COMMANDS = [
    ("print hello", "hello", ""), ("print --scroll --for 5 hello", "hello", ""),
    ("print --blink --row 2 x", "before", ""), ("marquee hello", "hello", ""),
    ("print --row 1 \"$(printf 'caf\\351')\"", "caf.$", ""),
    ("bar 100", FULL * 20, ""), ("big --row 2 1", "before", ""),
    ("glyph 0 -r 1 -c 1 xxxxx", "\0efore", ""), ("clear --width 2", "  fore", ""),
    ("clear --pop-ups", "before", ""), ("pages -n 1 -i 1 /note", "noted", ""),
    ("status -n 1 -i 1", "(?!before).", ""), ("show", "before", "(?s).*│before {14}│.*"),
    ("backlight 30", "before", ""), ("backlight", "before", "30\n"),
    ("backlight on --for 0.01", "before", ""), ("backlight last", "before", ""),
    ("contrast 40", "before", ""), ("contrast", "before", "40\n"),
    ("info", "before", "(?s).*columns +20\nrows +4\n.*backlight +30\ncontrast +40\n.*"),
    ("doctor", "A", "(?s).*is set up as 20x4.*"), ("menu one two", ">one", "two\n"),
    ("number --start 5", " +5$", "4\n"), ("entry --length 1", r"\[ ]", "!\n"),
    ("pages --browse /note", "noted", ""), ("status --browse", "(?!before).", ""),
    ("keys", "before", "down\nenter\n")]
# These two are for the machine that the display is on.
NEED_SYSFS = {"press": "press up", "setup": "setup --yes --keys remote"}

# How lcdctl is started, and whether what it prints gets anywhere
SURROUNDINGS = {
    "no sysfs": ("chroot /tmp/box /lcdctl", True),
    "no standard input": ("lcdctl <&-", True), "no standard output": ("lcdctl >&-", False),
    "no standard error": ("lcdctl 2>&-", True), "none of the three": ("lcdctl <&- >&- 2>&-", False),
    "a memory cap": ("ulimit -v 16000; lcdctl", True)}


@pytest.fixture(scope="module")
def shared_guest(kernel, programs):
    """The doctor reads the whole device tree, and that of the other files' guest is huge."""
    guest = Guest(kernel, programs)
    guest.boot([PLAIN, DIMMED, COLOURED, BESIDE])
    yield guest
    guest.stop()


def make_box(lcd, name="lcd"):
    """A root with nothing but the display, as /dev/NAME."""
    lcd.machine.run(f"""rm -rf /tmp/box; mkdir -p /tmp/box/dev; cp /bin/lcdctl /tmp/box
        cp -a {lcd.path} /tmp/box/dev/{name}; echo noted > /note; cp /note /tmp/box""")


def run_to_its_end(lcd, command):
    """Returns its status and all that it said."""
    *said, status = lcd.machine.run(f"({command}) && echo 0 || echo $?").split("\n")[:-1]
    return int(status), "".join(line + "\n" for line in said)


def work_with_keys(lcd, command):
    """The same, and what was shown meanwhile. One that does not end by itself is ended."""
    job = Job(lcd.machine, command, 0.1)
    state = lcd.state()
    lcd["press"] = "down enter"
    lcd.machine.run("sleep 0.05; killall lcdctl 2> /dev/null || :; sleep 0.02")
    return job.status, job.printed, state


def try_each_command(lcd, lcdctl, prints=True):
    lcd["keys"], lcd["check_interval_ms"] = "remote", 0
    for words, row, printed in COMMANDS:
        lcd.show("\033[1/s\fbefore")
        if re.match("menu|number|entry|keys|.*--browse", words):
            status, output, state = work_with_keys(lcd, f"{lcdctl} {words}")
        else:
            status, output = run_to_its_end(lcd, f"exec 2> /dev/null; {lcdctl} {words}")
            state = lcd.show()

        assert re.match(row, state.text[0]) and "UTF" not in "".join(state.text), words
        assert re.fullmatch(printed if prints else "", output), (words, output)
        assert words == "keys" or bool(status) == (bool(printed) and not prints), words
    assert lcd.state().backlight_duty == 300


def test_the_table_has_every_command(lcd):
    commands = re.findall(r"^  (\w+) ", lcd.machine.run("lcdctl --help").split("Options")[0], re.M)
    assert {words.split()[0] for words, *_ in COMMANDS} | NEED_SYSFS.keys() == set(commands)


@pytest.mark.parametrize("name", SURROUNDINGS)
@pytest.mark.few(2)
def test_each_command(guest, name):
    lcd = guest.attach(DIMMED)
    make_box(lcd)
    try_each_command(lcd, *SURROUNDINGS[name])


@pytest.mark.parametrize("lcdctl", ["lcdctl", "chroot /tmp/box /lcdctl"], ids=["sysfs", "none"])
@pytest.mark.few(1)
def test_each_command_where_there_is_only_lcd1(guest, lcdctl):
    other, lcd = guest.attach(BESIDE), guest.attach(DIMMED, name="lcd1")
    make_box(lcd, "lcd1")
    other.unbind()
    try_each_command(lcd, lcdctl)


def test_what_needs_sysfs_says_so(lcd):
    make_box(lcd)
    for words, status, message in [(NEED_SYSFS["press"], 7, "press needs /sys"),
                                   (NEED_SYSFS["setup"], 3, "setup needs the module"),
                                   ("contrast 5", 7, "no contrast"),
                                   ("backlight --color red", 7, "no colours")]:
        result, said = run_to_its_end(lcd, f"chroot /tmp/box /lcdctl {words}")
        assert result == status and message in said
    assert lcd.state().text[0] == "vtlcd 16x2"


def test_colours_without_sysfs(guest):
    lcd = guest.attach(COLOURED)
    COLOURED.new_device(lcd.machine)
    make_box(lcd)
    lcd.machine.run("chroot /tmp/box /lcdctl backlight --color 255,80,0")
    assert "255 80 0" in lcd.machine.run("chroot /tmp/box /lcdctl info")
    assert (lcd.after(0.1).red, lcd.state().green, lcd.state().blue) == (255, 80, 0)


def test_without_sysfs_no_other_device_is_taken_for_a_display(lcd):
    make_box(lcd)
    lcd.machine.run("cd /tmp/box/dev; mknod watchdog c 10 130; mknod null c 1 3; mknod old c 10 99")
    for name in "watchdog", "null", "old":
        status, said = run_to_its_end(lcd, f"chroot /tmp/box /lcdctl -d {name} print x")
        assert status == 3 and "is not a vtlcd display" in said


@pytest.mark.parametrize("words, rows", [
    ("bar --row 4", ["one", "two"]), ("bar --row 2 --column 18", ["one", "two"]),
    ("bar --row 2 --column 15", ["one", "two".ljust(14) + FULL * 2]),
    ("print --row 3", ["one", "two"]), ("print --row 2 --height 1", ["one", "100"]),
    ("print --row 2 --height 1 --align right", ["one", ""]),
    ("print --row 4 --scroll", ["one", "two"]), ("print --row 4 --for 5", ["one", "two"]),
    ("marquee --row 3", ["one", "two"]), ("big --row 3", ["one", "two"])])
def test_what_is_off_a_display_that_has_shrunk_is_not_drawn(guest, words, rows):
    lcd = guest.attach(DIMMED)
    job = Job(lcd.machine, f"(echo 50; sleep 1; echo 100) | lcdctl {words}")
    lcd["size"] = "16x2"
    lcd.write("\fone\ntwo")
    assert (lcd.after(0.8).text[:2], job.status) == (rows, 0)


def test_taking_a_pop_up_back(lcd):
    lcd.machine.run("lcdctl print beneath; lcdctl print --for 100 alert; lcdctl clear --pop-ups")
    assert lcd.state().text == ["beneath", ""]


@pytest.mark.parametrize("command", [
    "lcdctl backlight last", "chroot /tmp/box /lcdctl backlight 30",
    "chroot /tmp/box /lcdctl contrast 30", r"printf '\033[30/p\033[60/q\033[L+' > /dev/lcd",
    r"(printf '\033[3'; printf '0/p') > /dev/lcd", "timeout 1 lcdctl keys || test $? = 143"])
def test_the_greeting_stays_until_something_is_drawn(guest, command):
    lcd = guest.attach(DIMMED)
    make_box(lcd)
    lcd["keys"] = "remote"
    lcd.machine.run(command)
    assert lcd.after(0.1).text[0] == "vtlcd 20x4"
    assert lcd.show("\033[30/px").text[0] == "x"
