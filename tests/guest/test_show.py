# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl show. The model says what is drawn, and libvterm what the live view looks like."""

import contextlib
import ctypes
import os
import random
import struct

import pytest

from guest.dialogue import Dialogue
from support.keys import read_all, reading
from term.test_libvterm import Position, Reference
from vm import rig
from vm.rig import Geometry

DRAWN = struct.Struct("<8I160I")
IOC_DRAWN = 0x80004c64 | DRAWN.size << 16
TCGETS = 0x5401
PANELS = [rig.gpio(geometry) for geometry in (
    Geometry(16, 2), Geometry(20, 4), Geometry(16, 4), Geometry(40, 4), Geometry(16, 1, split=True),
    Geometry(8, 1))]
BLACK, WHITE, RED, DARK_RED = 16, 231, 196, 52


def rows_in(printed):
    return [row[1:-1] for row in printed.splitlines() if row.startswith("│")]


def test_drawn_has_look_alikes_and_question_marks_where_the_display_has(guest):
    lcd = guest.attach(PANELS[1])
    rows = ["Съешь же ещё этих", "мягких булок, שלום", "21°C ß ｱア\\ é", "\033[LG01f;\uf000"]
    state = lcd.show("\f" + "\n".join(rows))
    drawn = rows_in(lcd.machine.run("lcdctl show --drawn"))
    assert drawn[1].endswith(", ????  ") and drawn[2].startswith("21°C ß ｱｱ") and drawn[3][0] == "▒"
    assert rows_in(lcd.machine.run("lcdctl show"))[1].rstrip() == rows[1]

    glyphs, homoglyphs = {}, str.maketrans("Сехоуь", "Cexoyь")
    for row, cells in enumerate(state.picture()):
        for shown, cell in zip(drawn[row], cells, strict=True):
            if isinstance(cell, bytes):
                assert glyphs.setdefault(cell, shown) == shown
            else:
                assert cell > 0x7f or shown.translate(homoglyphs) == chr(cell), drawn
    assert len(set(glyphs.values())) == 8 and set(glyphs.values()) <= set("▒".join(rows))


@pytest.mark.parametrize("wiring", PANELS, ids=str)
def test_drawn_follows_the_shift_the_line_mode_and_the_cursor(guest, wiring):
    lcd, pick, geometry = guest.attach(wiring), random.Random(str(wiring)), wiring.geometry
    lcd["dialect"] = "charlcd"
    lcd.write("".join(f"\033[Lx0y{row};" + "".join(pick.choices("abcdefghijk", k=geometry.cols))
                      for row in range(geometry.rows)))
    with lcd.machine.opened(lcd.path, os.O_RDONLY) as fd:
        for _ in range(25):
            codes = pick.choices([*"CcBbDDDdNNn", "L", "R" * 3, "L" * 17], k=3)
            state = lcd.show("".join(f"\033[L{code}" for code in "".join(codes)) +
                             f"\033[Lx{pick.randrange(geometry.cols)}"
                             f"y{pick.randrange(geometry.rows)};")
            cols, rows, cursor, cursor_cell, _, _, _, _, *cells = DRAWN.unpack(
                lcd.machine.ioctl(fd, IOC_DRAWN, DRAWN.size))
            assert bytes(cells[:cols * rows]) == b"".join(state.rows)
            assert [divmod(cursor_cell, cols)] * bool(cursor) == state.cursors
            assert not cursor or cursor == state.underline + 2 * state.blink


class Window(Reference):
    """A terminal in which a command runs."""

    def __init__(self, machine, command):
        super().__init__(60, 12)
        self.machine, self.dialogue = machine, Dialogue(machine, f"echo above; {command}")

    def modes(self):
        return self.machine.ioctl(self.dialogue.pty, TCGETS, 36)

    def wait(self, seconds=0.25):
        self.machine.sleep(seconds)
        with contextlib.suppress(OSError):
            self.write(b"".join(read_all(self.machine, self.dialogue.pty)).decode())
        return self

    def cell(self, row, col):
        """Its character, its underline, blink and reverse, and its paper's index or None."""
        raw = ctypes.create_string_buffer(64)
        self.lib.vterm_screen_get_cell(self.screen, Position(row, col), raw)
        char, attributes, kind, paper = struct.unpack_from("<I24xI4xBB", raw)
        return chr(char or 32), attributes & 0x36, paper if kind & 1 else None

    def lines(self):
        return "\n".join("".join(self.cell(row, col)[0] for col in range(self.cols)).rstrip()
                         for row in range(self.rows)).rstrip().split("\n")


@pytest.fixture
def window(guest):
    made = []

    def open_window(command):
        made.append(Window(guest.machine, command))
        return made[-1].wait()

    yield open_window
    for each in made:
        guest.machine.close(each.dialogue.pty)
    guest.machine.run("killall -9 lcdctl 2>/dev/null || :; "
                      "echo none > /sys/module/vtlcd/parameters/virtual")


@pytest.fixture
def virtual(guest):
    guest.ready().write_file("/sys/module/vtlcd/parameters/virtual", "8x2")
    return guest.machine


def test_the_live_view_has_the_light_its_colour_and_the_cursor(virtual, window):
    virtual.run("printf '\\fé1\\nab\\b\\033[LC' > /dev/lcd")
    view = window("lcdctl show --live")
    assert view.lines() == ["above", "┌────────┐", "│é1      │", "│ab      │", "└────────┘",
                            " backlight 100, colour #ffffff"]
    assert [view.cell(3, col) for col in range(4)] == [
        ("│", 0, None), ("a", 0, WHITE), ("b", 0x02, WHITE), (" ", 0, WHITE)]

    for command, paper in (("backlight --color red", RED), ("backlight 3", DARK_RED),
                           ("backlight off", BLACK), ("backlight 100 --for 0.5", RED)):
        virtual.run(f"lcdctl {command}")
        assert view.wait().cell(2, 1) == ("é", 0, paper), command
    assert view.wait(0.5).lines()[5] == " backlight 0, colour #ff0000"

    virtual.run("printf '\\033[Lc\\033[LB' > /dev/lcd; echo 4x1 > /sys/class/misc/lcd/size; "
                "printf '\\fx\\033[LB' > /dev/lcd")
    assert view.wait().lines()[:4] == ["above", "┌────┐", "│x   │", "└────┘"]
    assert len(view.lines()) == 5 and view.cell(2, 2)[1] == 0x30


def test_no_color_leaves_the_words(lcd, window):
    view = window("NO_COLOR=1 lcdctl show --live")
    assert view.cell(2, 1) == ("v", 0, None) and view.lines()[5] == " backlight 100"


def test_the_terminal_s_keys_are_those_of_a_real_display_that_allows_it(lcd, window):
    refused = window("lcdctl show --live --press; sleep 9")
    assert "setup --keys 'remote'" in "".join(refused.lines())

    lcd["keys"] = "remote"
    view = window("lcdctl show --live --press")
    with reading(lcd) as reader:
        view.dialogue.type("\033[A\033[Bq\033OC\033[D\r\033")
        view.wait()
        assert reader.lines() == [f"{key} {how} remote" for key in (
            "up", "down", "right", "left", "enter", "escape") for how in ("press", "release")]


ENDINGS = {"Ctrl-C": "\3", "TERM": "killall lcdctl", "HUP": "killall -HUP lcdctl",
           "unplugged": "echo none > /sys/module/vtlcd/parameters/virtual"}


@pytest.mark.parametrize("ending", ENDINGS)
def test_the_terminal_is_left_as_it_was_found(virtual, window, ending):
    view = window('read go; lcdctl show --live --press; printf "\\n%070d" 7; sleep 9')
    found = view.modes()
    view.dialogue.type("\n")
    assert view.wait().modes() != found

    if ending != "unplugged" and ending != "HUP":
        # As if the rest of a picture had been discarded
        view.write("\033[?7l\033[48;5;1m")
    (view.dialogue.type if ending.startswith("Ctrl") else virtual.run)(ENDINGS[ending])
    assert view.wait().modes() == found
    assert view.lines()[-2:] == ["0" * 60, "0" * 9 + "7"]
    assert view.cell(len(view.lines()) - 1, 0) == ("0", 0, None)


def test_after_a_stop_it_goes_on_under_what_the_shell_wrote(virtual, window):
    view = window("lcdctl show --live --press")
    virtual.run("killall -STOP lcdctl")
    view.write("prompt\r\n")
    virtual.run("killall -CONT lcdctl; printf '\\fagain' > /dev/lcd")
    assert view.wait().lines()[-7:-4] == ["prompt", "┌────────┐", "│again   │"]
