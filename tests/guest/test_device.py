# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcd's calls."""

import errno
import os
import select
import struct
import termios

from support.guest import fails_with, in_time
from vm import rig

WIDE = rig.gpio(rig.Geometry(20, 4))
NARROW = rig.gpio(rig.Geometry(8, 1))
SECOND = rig.gpio(rig.Geometry(20, 4), 8, slot=1)
VTLCD_IOC_VT100 = 0x4c60


def test_echo(lcd):
    lcd.machine.run("echo hello > /dev/lcd")
    assert lcd.after(0.05).text == ["hello", ""]


def test_it_has_the_in_tree_minor(lcd):
    assert lcd["dev"] == "10:156"


def test_greeting_stays_for_a_reader_and_goes_at_the_first_writer(lcd):
    lcd.machine.read_file(lcd.path)
    assert lcd.after(0.05).text == ["vtlcd 16x2", ""]
    lcd.machine.close(lcd.machine.open(lcd.path))
    assert lcd.after(0.05).text == ["", ""]


def test_greeting_fits_a_narrow_panel(guest):
    assert guest.attach(NARROW).state().text == ["vtlcd"]


def test_only_changed_cells_are_sent(lcd):
    lcd["check_interval_ms"] = 0
    before = lcd.show("12:00:00\nup 3 days").executed
    assert lcd.show("\f12:00:01\nup 3 days").executed - before == 2


def test_o_sync_waits_for_the_display(lcd):
    with lcd.machine.opened(lcd.path, os.O_WRONLY | os.O_SYNC) as fd:
        lcd.machine.write(fd, "now")
        assert lcd.state().text[0] == "now"


def test_read_gives_what_was_typed(lcd):
    lcd.write("21°C 5€\nx")
    assert lcd.machine.read_file(lcd.path).decode() == f"{'21°C 5€':16}\n{'x':16}\n"


def test_a_reader_keeps_its_snapshot(lcd):
    lcd.write("old\nold")
    with lcd.machine.opened(lcd.path, os.O_RDONLY) as fd:
        start = lcd.machine.read(fd, 2)
        lcd.write("\fnew\nnew")
        assert start + lcd.machine.read(fd) == b"old             \n" * 2
        assert lcd.machine.read(fd) == b""


def test_window_size(guest):
    machine = guest.attach(WIDE).machine
    with machine.opened("/dev/lcd", os.O_RDONLY) as fd:
        assert struct.unpack("4H", machine.ioctl(fd, termios.TIOCGWINSZ, 8)) == (4, 20, 0, 0)
        with fails_with(errno.ENOTTY):
            machine.ioctl(fd, termios.TCGETS, 64)


def test_epoll_finds_it_ready_and_learns_of_the_unbind(kernel, own_guest):
    guest = own_guest(kernel.program("tests/guest/programs/waiter.c"))
    guest.boot([WIDE])
    lcd = guest.attach(WIDE)
    lcd.machine.run("waiter > /tmp/events & sleep 1")
    assert lcd.machine.read_file("/tmp/events") == b"%d\n" % (select.EPOLLIN | select.EPOLLOUT)
    lcd.unbind()
    lcd.machine.sleep(0.1)
    assert int(lcd.machine.read_file("/tmp/events").split()[1]) == select.EPOLLHUP | select.EPOLLERR


def test_one_file_can_speak_vt100_beside_charlcd(lcd):
    lcd["dialect"] = "charlcd"
    with lcd.machine.opened(lcd.path) as fd:
        lcd.machine.ioctl(fd, VTLCD_IOC_VT100, 0)
        lcd.machine.write(fd, "\033[2H°")
        assert lcd.show("\033[H°").text == ["\xc2\xb0", "\xdf"]


def test_each_file_has_its_own_parser(lcd):
    machine = lcd.machine
    with machine.opened(lcd.path) as first, machine.opened(lcd.path) as second:
        machine.write(first, "\033[2;")
        machine.write(second, b"5H\xc2")
        machine.write(first, "3Hx")
        machine.write(second, b"\xb0")
    assert lcd.show().text == ["5H", "  x\xdf"]


def test_closing_on_half_a_character_shows_it_as_windows_1252(lcd):
    assert lcd.show(b"b\xe4").text[0] == "b\xe1"


def test_cat_and_append(lcd):
    lcd.machine.run("echo one > /tmp/one; cat /tmp/one > /dev/lcd; echo two >> /dev/lcd")
    assert lcd.show().text == ["one", "two"]


def test_utf_16_is_refused_without_flooding_the_log(guest, lcd):
    lcd.write("kept")
    for _ in range(50):
        with fails_with(errno.EILSEQ):
            lcd.write("lost".encode("utf-16"))
    warnings = guest.warnings()
    assert 1 <= len(warnings) <= 10 and "UTF-16" in warnings[0]
    assert lcd.show().text == ["kept", ""]


def test_a_synchronised_update_shows_at_its_end_or_after_a_second(lcd):
    lcd.write("old\033[?2026h\fnew")
    assert lcd.after(0.9).text[0] == "old"
    assert lcd.after(0.2).text[0] == "new"

    lcd.write("\033[?2026h\fnewer")
    assert lcd.after(0.1).text[0] == "new"
    lcd.write("\033[?2026l")
    assert lcd.after(0.03).text[0] == "newer"
    assert lcd.show("\033[?2026h\fsynced").text[0] == "synced"


def test_two_displays(guest):
    guest.ready(SECOND)
    first, second = guest.attach(), guest.attach(SECOND, name="lcd1")
    first.write("first")
    second.write("second")
    second["backlight"] = 0
    assert (first.show().text[0], first.state().light) == ("first", 1)
    assert (second.show().text[0], second.state().light) == ("second", 0)
    assert second.machine.read_file("/sys/class/leds/lcd1::backlight/brightness") == b"0\n"


def test_a_glyph_keeps_its_dots_while_others_come_and_go(lcd):
    euro = lcd.show("€").glyph(0, 0)
    for letters in "ĄĆĘŁŃŚŹŻ", "БГДЖЗИЙЛ", "ÀÁÂÃÅÇÈÉ":
        state = lcd.show(f"\033[2H{letters}")
        assert state.glyph(0, 0) == euro
        glyphs = {cell for cell in state.picture()[1] if isinstance(cell, bytes)}
        assert len(glyphs - {euro}) == 7
    assert max(lcd.show("\033[H ").rows[1][:8]) < 16


def test_each_layer_s_synchronised_update_has_its_own_second(lcd):
    machine = lcd.machine
    lcd.write("old\033[?2026h\rnew")
    with machine.opened(lcd.path) as clock:
        machine.write(clock, "\033[/r")
        rows = []
        for tick in range(6):
            machine.write(clock, f"\033[?2026h\033[2H{tick}\033[?2026l")
            rows.append(lcd.after(0.24).text)
    assert rows == [["old" if tick < 4 else "new", str(tick)] for tick in range(6)]


def test_fsync_ends_only_its_own_layer_s_synchronised_update(lcd):
    machine = lcd.machine
    with machine.opened(lcd.path) as cover:
        machine.write(cover, "\033[/r\033[2Hwhole\033[?2026h\rhalf ")
        assert lcd.show("\033[?2026hscreen").text == ["screen", "whole"]

        lcd.write("\033[?2026h\fhalf")
        machine.fsync(cover)
        assert lcd.state().text == ["screen", "half"]
        machine.run("lcdctl print --for 1 --column 9 alert")
        assert lcd.state().text == ["screen  alert", "half"]


def test_a_complete_cover_does_not_end_the_wait_of_the_screen_s_blanks(lcd):
    lcd.show("text")
    with lcd.machine.opened(lcd.path) as cover:
        with in_time(lcd.machine):
            lcd.write("\f")
            lcd.machine.write(cover, "\033[/r\033[2Hclock\033[?2026l")
            early = lcd.after(0.004)
        assert [early.text, lcd.after(0.02).text] == [["text", "clock"], ["", "clock"]]


def test_the_device_tells_its_version_and_its_levels(lcd):
    lcd["backlight"], lcd["keys"] = 30, "remote"
    with lcd.machine.opened(lcd.path, os.O_RDONLY) as fd:
        answer = struct.unpack("<7I", lcd.machine.ioctl(fd, 0x801c4c61, 28))
    assert answer == (103, 0x11, 30, 80, 255, 255, 255)
