# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own programs on the tty of a 20x4, with the settings that recipes.md gives."""

import pytest

from support import host
from support.controls import RIG as CONTROLS, plugged_in
from support.guest import Guest
from vm import rig
from vm.build import script

WIDE = rig.gpio(rig.Geometry(20, 4))
ENVIRONMENT = "export TERM=vtlcd TERMINFO=/tmp/terminfo LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/bin"


@pytest.fixture(scope="module")
def debian(kernel, tmp_path_factory):
    if kernel.arch != "arm64":
        pytest.skip("the programs are for arm64")
    terminfo = tmp_path_factory.mktemp("terminfo")
    host.run("tic", "-x", "-o", terminfo, "userspace/vtlcd.terminfo")

    guest = Guest(kernel, [kernel.lcdctl()], archives=[script("guest-programs.sh") / "archive"])
    guest.boot([WIDE, CONTROLS])
    guest.machine.run("mkdir -p /tmp/terminfo/v /etc /var/lock /var/run; hostname kitchen; "
                      "echo nobody:x:65534:65534::/:/bin/false > /etc/passwd")
    guest.machine.write_file("/tmp/terminfo/v/vtlcd", (terminfo / "v/vtlcd").read_bytes())
    yield guest
    guest.stop()


@pytest.fixture
def lcd(debian):
    yield debian.attach(WIDE)
    debian.machine.run("kill -KILL -1 || true")
    debian.finish()


def run(lcd, command):
    return lcd.machine.run(f"{ENVIRONMENT}\n{command}")


def wait_for(lcd, wanted):
    """Programs take their time to start, on the debug kernel above all."""
    for _ in range(100):
        state = lcd.after(0.1)
        if wanted(state.text):
            return state
    raise AssertionError(f"the display shows {state.text}")


def test_python_shows_each_line_as_it_is_printed(lcd):
    run(lcd, """python3 -c 'import os, time
print(*os.get_terminal_size(), "21°C")
time.sleep(60)' > /dev/ttyLCD0 &""")
    wait_for(lcd, lambda text: text == ["20 4 21\xdfC", "", "", ""])


def test_grep_shows_a_match_before_the_pipe_ends(lcd):
    run(lcd, "echo error one > /tmp/log; "
             "/usr/bin/tail -f /tmp/log | /usr/bin/grep error > /dev/ttyLCD0 &")
    wait_for(lcd, lambda text: text == ["error one", "", "", ""])
    run(lcd, "echo all is well >> /tmp/log; echo error two >> /tmp/log")
    wait_for(lcd, lambda text: text == ["error one", "error two", "", ""])


def test_stty(lcd):
    assert run(lcd, "/usr/bin/stty -F /dev/ttyLCD0 size") == "4 20\n"
    run(lcd, "(/usr/bin/stty 9600 olcuc <&1; echo loud) > /dev/ttyLCD0")
    run(lcd, "sleep 0.1; echo quiet again > /dev/ttyLCD0")
    assert lcd.state().text == ["LOUD", "quiet again", "", ""]


def test_dialog(lcd):
    run(lcd, "dialog --infobox 'Backup is running, please' 4 20 > /dev/ttyLCD0")
    top, *middle, bottom = lcd.state().picture()
    assert [bytes(row[1:-1]).strip() for row in middle] == [b"Backup is", b"running, please"]

    across, down = bytes([0, 0, 0, 0x1f, 0, 0, 0, 0]), bytes([0x04] * 8)
    assert top[1:-1] == bottom[1:-1] == [across] * 18
    assert [row[col] for row in middle for col in (0, 19)] == [down] * 4
    assert len({top[0], top[19], bottom[0], bottom[19], across, down}) == 6


def test_watch_gives_the_screen_back(lcd):
    lcd.write("before")
    run(lcd, "echo one > /tmp/value; /usr/bin/watch -t -n 0.5 cat /tmp/value > /dev/ttyLCD0 &")
    wait_for(lcd, lambda text: text == ["one", "", "", ""])
    run(lcd, "echo twenty-columns-wide! > /tmp/value")
    wait_for(lcd, lambda text: text == ["twenty-columns-wide!", "", "", ""])
    run(lcd, "killall watch")
    wait_for(lcd, lambda text: text == ["before", "", "", ""])


def test_agetty(lcd):
    run(lcd, r"echo 'Debian \l' > /etc/issue; setsid agetty ttyLCD0 vtlcd &")
    # On a kernel with no sockets, a complaint comes first.
    wait_for(lcd, lambda text: [row for row in text if row][-2:] == ["Debian ttyLCD0",
                                                                     "kitchen login:"])


def test_lcd4linux(lcd):
    lcd.machine.write_file("/tmp/lcd4linux.conf", host.manual("recipes.md", "lcd4linux")[0])
    run(lcd, "chmod 600 /tmp/lcd4linux.conf; date -s '2001-02-03 04:05:06'; "
             "lcd4linux -F -q -f /tmp/lcd4linux.conf &")
    wait_for(lcd, lambda text: text == ["kitchen", "2001-02-03 04:05:12", "", ""])

    # Only the tenth column changes here.
    run(lcd, "date -s '2001-02-04 04:05:13'")
    wait_for(lcd, lambda text: text == ["kitchen", "2001-02-04 04:05:15", "", ""])


def start_lcdproc(lcd, command, more_settings=""):
    if lcd.machine.kernel.name == "debug":
        pytest.skip("it has no network, which would be a fifth of its build")
    lcd.machine.run("ip link set lo up; rm -f /tmp/LCDd.conf")
    lcd.machine.write_file("/tmp/LCDd.conf", host.manual("recipes.md", "LCDproc")[0].replace(
        "[server]\n", "[server]\nDriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/\n") + more_settings)
    run(lcd, f"cp /tmp/LCDd.conf /etc; {command.strip()} &")
    wait_for(lcd, lambda text: "LCDproc Server" in text[0])


def test_lcdproc_s_menu_on_a_knob_and_buttons(debian, lcd):
    settings, command = host.manual("recipes.md", "LCDproc's menu on buttons")
    with plugged_in(debian) as controls:
        lcd["keys"] = "*rotary*|button*"
        start_lcdproc(lcd, command, settings)
        controls.press("escape")
        wait_for(lcd, lambda text: "LCDproc Menu" in text[0] and text[1].startswith(">Options"))
        controls.press("enter")
        wait_for(lcd, lambda text: "Options" in text[0] and text[1].startswith(">Heartbeat"))
        controls.turn(1)
        wait_for(lcd, lambda text: text[2].startswith(">Backlight"))
        controls.press("up")
        wait_for(lcd, lambda text: text[1].startswith(">Heartbeat"))
        controls.press("left")
        wait_for(lcd, lambda text: "LCDproc Menu" in text[0])
        controls.press("escape")
        wait_for(lcd, lambda text: "LCDproc Server" in text[0])


def test_lcdproc(lcd):
    start_lcdproc(lcd, host.manual("recipes.md", "LCDproc")[2])
    run(lcd, """(echo 'hello
screen_add s
screen_set s -priority foreground -heartbeat off
widget_add s t title
widget_set s t Disk
widget_add s b hbar
widget_set s b 1 3 50
widget_add s i icon
widget_set s i 20 4 ARROW_RIGHT'; sleep 60) | nc 127.0.0.1 13666 > /dev/null &""")
    wait_for(lcd, lambda text: text == ["## Disk ############", "", "=" * 10, " " * 19 + ">"])
