# SPDX-License-Identifier: GPL-2.0-only
"""Where print and clear put things."""

import shlex

import pytest

from lcdctl.rig import Rig, wait_until
from support import host

FULL = "\x1b[Lx0y0;" + "a" * 16 + "\x1b[Lx0y1;" + "b" * 16


@pytest.mark.parametrize("command, rows", [
    ("print Hello, world", ["Hello, world", ""]),
    ("print ''", ["", ""]),
    ("print", ["", ""]),
    ("print -5 °C", ["-5 °C", ""]),
    ("print -- --row", ["--row", ""]),
    ("print The quick brown fox jumps", ["The quick brown", "fox jumps"]),
    ("print 0123456789abcdef 0123456789abcdef", ["0123456789abcdef"] * 2),
    ("print 0123456789abcdefXY", ["0123456789abcdef", "XY"]),
    ("print 'A Very Long Artist Name - A Very Long Song Title'",
     ["A Very Long", "Artist Name - A…"]),
    ("print 0123456789abcdef0123456789abcdefX", ["0123456789abcdef", "0123456789abcde…"]),
    ("print 0123456789abcdef 0123456789abcd XY", ["0123456789abcdef", "0123456789abcd…"]),
    ("print Splitting something saves it", ["Splitting someth", "ing saves it"]),
    ("print 'old\nA Very Long Artist Name - A Very Long Song Title\n'",
     ["A Very Long", "Artist Name - A…"]),
    ("print 'one\ntwo\nthree\n\n\n'", ["two", "three"]),
    ("print 'one\ntwo\n\nfour'", ["", "four"]),
    ("print 'a\tb'", ["a       b", ""]),
    ("print -a center 'Grüße\n€'", ["     Grüße", "       €"]),
    ("print -r 2 x", ["a" * 16, "x"]),
    ("-r 2 print ''", ["a" * 16, ""]),
    ("print x --row 1 --align right", [" " * 15 + "x", "b" * 16]),
    ("print -r 1 0123456789abcdefXY", ["0123456789abcdef", "b" * 16]),
    ("print -r 2 0123456789abcdefXY", ["a" * 16, "0123456789abcdef"]),
    ("print -r 2 -c 3 XY", ["a" * 16, "bbXY" + "b" * 12]),
    ("print -c 3 -w 4 -a right XY", ["aa  XY" + "a" * 10, "b" * 16]),
    ("print -c 15 'XYZ\nW'", ["a" * 14 + "XY", "b" * 14 + "Wb"]),
    ("print -H 1 'one\ntwo'", ["two", "b" * 16]),
    ("print -r 1 -a right e\u0301\u200bガ", [" " * 13 + "éカ゛", "b" * 16]),
    ("clear", ["", ""]),
    ("clear -r 1", ["", "b" * 16]),
    ("clear -c 3", ["aa", "bb"]),
    ("clear -r 2 -c 2 -w 14", ["a" * 16, "b" + " " * 14 + "b"]),
])
def test_layout(either, command, rows):
    either.terminal.write(FULL)
    assert either.draw(*shlex.split(command)) == rows


@pytest.mark.parametrize("cols, rows, shown", [(1, 1, ["…"]), (8, 1, ["A Very…"]),
                                               (2, 2, ["A", "V…"])])
def test_a_long_line_on_the_smallest_displays(tmp_path, cols, rows, shown):
    assert Rig(tmp_path, cols, rows).draw("print", "A Very Long Name") == shown


@pytest.mark.parametrize("text", ["👨\u200d👩\u200d👧", "1\ufe0f\u20e3", "👍🏽", "🇩🇪🇫🇷", "🇩 🇪", "🇩🇪🇫",
                                  "☀\ufe0f", "a\u200d👩", "e\u0323\u0302", "👩\u200dx👩"])
def test_cells_are_counted_as_the_driver_counts_them(lcd, text):
    lcd.terminal.write(f"<{text}>")
    direct = lcd.screen()[0]
    assert lcd.draw("print", "-a", "right", f"<{text}>")[0] == direct.rjust(16)


def test_the_largest_display_is_one_write(tmp_path):
    lcd = Rig(tmp_path, 40, 4)
    lcd.run("print", "😀" * 160)
    assert lcd.frames() == [["😀" * 40] * 4]


@pytest.mark.parametrize("text, shown", [
    ("a\x1b[2Jb", "a^[[2Jb"), ("\x1b[L-\a", "^[[L-^G"), ("a\f\b\x7f", "a^L^H^?"),
    ("a\x9b2J", "a2J"), ("\x1b[01;31merror\x1b[m 7", "error 7"), ("\x1b[38:5:196ma", "a"),
    ("a\x1b[K\x1b(B\x0f", "a^[[K^[(B^O"), ("\x1b[?4m\x1b[31", "^[[?4m^[[31"),
    ("\x1b[\x1b[m2J", "^[[2J"),
])
@pytest.mark.parametrize("command", [["print"], ["marquee"], ["bar", "0", "--label"]])
def test_text_stays_text(lcd, command, text, shown):
    assert lcd.draw(*command, text) == [shown, ""]
    assert not lcd.terminal.events()


@pytest.mark.parametrize("script", [
    "echo error 7 | grep --color=always error", "mkdir 'error 7'; ls -dN --color=always e*",
    *(f"export TERM={term}; tput bold; tput setaf 1; printf error; tput op; echo ' 7'; tput sgr0"
      for term in ("xterm-256color", "linux", "screen", "rxvt-unicode", "ansi"))])
def test_the_colours_of_real_programs_are_dropped(lcd, script):
    lcd.terminal.write("\nbelow")
    output = host.run("sh", "-c", script, cwd=lcd.root)
    assert "\x1b" in output
    assert lcd.draw("print", "-r", 1, "-w", 8, "-a", "right", input=output) == [" error 7", "below"]


def test_echo_goes_on_below_the_text(either):
    either.draw("print", "one")
    either.terminal.write("two")
    assert either.screen() == ["one", "two"]


def test_a_field_leaves_the_cursor(either):
    either.terminal.write("\nab")
    either.draw("print", "-r", 1, "title")
    either.terminal.write("cd")
    assert either.screen() == ["title", "abcd"]


@pytest.mark.parametrize("modes", ["\x1b[2;4r\x1b[?6h", "\x1b(0", "\x1b)0\x0e", "\x1b[4h",
                                   "\x1b%@", "\x1b[?7l", "\x1b[20l"])
def test_modes_left_by_others_do_no_harm(tmp_path, modes):
    lcd = Rig(tmp_path, 20, 4)
    lcd.terminal.write("1234" + modes)
    assert lcd.draw("print", "-c", 1, "qé") == ["qé34", "", "", ""]
    lcd.terminal.write(modes)
    assert lcd.draw("print", "q\né\nr\ns") == ["q", "é", "r", "s"]


def test_a_title_over_a_scrolling_log(tmp_path):
    lcd = Rig(tmp_path, 20, 4)
    lcd.terminal.write("\x1b[2;4r\x1b[?6h1\n2\n3\n")
    assert lcd.draw("print", "-r", 1, "title") == ["title", "1", "2", "3"]
    lcd.terminal.write("4\n")
    assert lcd.screen() == ["title", "2", "3", "4"]


def test_lines_from_a_pipe_show_as_they_come(either):
    with either.start("print", "-r", 2, "-c", 3) as process:
        for line in ("longer", "ok"):
            process.stdin.write(f"{line}\n".encode())
            wait_until(lambda: either.screen() == ["", "  " + line])
    assert process.returncode == 0


def test_reset_frees_the_glyphs(either):
    either.draw("glyph", 0, "#")
    assert either.terminal.render().used == 1
    assert either.draw("clear", "--reset") == ["", ""]
    assert either.terminal.render().used == 0
