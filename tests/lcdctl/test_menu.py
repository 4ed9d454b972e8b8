# SPDX-License-Identifier: GPL-2.0-only
"""A menu's layout and its items, and the terminal's keys. The guest has the input devices."""

import os
import select
import signal

import pytest

from lcdctl.rig import SIZES, Rig, wait_until
from lcdctl.typist import DOWN, ENTER, ESCAPE, LEFT, RIGHT, UP, typing


def test_a_20x4(tmp_path):
    items = "Jazz", "Radio Paradise Main Mix", "News", "Classical"
    with typing(Rig(tmp_path, 20, 4), "menu", "--title", "Station", *items) as user:
        assert user.next_screen() == [
            "Station", ">Jazz", " Radio Paradise Ma…", " News              ↓"]
        assert user.press(DOWN) == [
            "Station", " Jazz", ">Radio Paradise Mai", " News              ↓"]
        user.press(DOWN)
        assert user.press(DOWN) == ["Station", " Radio Paradise Ma…↑", " News", ">Classical"]
        assert user.press(UP) == ["Station", " Radio Paradise Ma…↑", ">News", " Classical"]
        assert user.end(ENTER) == (0, b"News\n")


@pytest.mark.parametrize("cols, rows", SIZES)
@pytest.mark.parametrize("title", ["", "Title"])
def test_every_size_shows_where_there_is_more(tmp_path, cols, rows, title):
    lcd = Rig(tmp_path, cols, rows, "charlcd")
    lcd.terminal.write("#" * cols)
    with typing(lcd, "menu", "--title", title, *"012345") as user:
        screens = [user.next_screen(), *map(user.press, [DOWN] * 6 + [UP] * 6)]
        assert user.end(LEFT) == (1, b"")

    for screen, current in zip(screens, "0123455432100"):
        if title and rows > 1:
            assert screen.pop(0) == title
        shown = "".join(row[1] for row in screen)
        signs = [row[cols - 1:] for row in screen]
        assert shown in "012345" and [row[1] for row in screen if row[0] == ">"] == [current]
        assert (signs[0] in ("↑", "↕")) == ("0" not in shown)
        assert (signs[-1] in ("↓", "↕")) == ("5" not in shown)
        assert not any(signs[1:-1])


def test_a_list_that_fits_has_the_last_column_too(lcd):
    with typing(lcd, "menu", "--start", "b", "123456789012345", "b") as user:
        assert user.next_screen() == [" 123456789012345", ">b"]
        assert user.end(RIGHT) == (0, b"b\n")


def test_a_long_title_slides(lcd):
    with typing(lcd, "menu", "--title", "Really switch the radio off?", "No") as user:
        user.next_screen()
        lcd.terminal.wait(1800)
        assert user.press(DOWN) == ["lly switch the r", ">No"]
        user.end(ESCAPE)


@pytest.mark.parametrize("item, shown", [
    (b"\033[2J\033[/s\f", ">^[[2J^[[/s^L"), (b"\033[01;34mblue\033[0m", ">blue"),
    (b"two\nlines", ">two lines"), (b"  50% %s\\n ", ">  50% %s\\n"), (b"caf\xe9", ">café"),
    ("e\u0301\t€".encode(), ">é             €"), (b"", ">"), (b"--title", ">--title"),
    (b"x" * 120_000, ">" + "x" * 15), (b"\t" * 20_000, ">"), (b"\xff\xfe\x01", ">")],
    ids=lambda value: repr(value)[:20])
def test_an_argument_stays_text_and_comes_back_byte_for_byte(lcd, item, shown):
    with typing(lcd, "menu", "--", item) as user:
        assert user.next_screen() == [shown, ""]
        assert user.end(ENTER) == (0, item + b"\n")


@pytest.mark.parametrize("text, options, printed", [
    ("Tea\nCafé \n".encode(), [], "Café ".encode()), (b"Tea\nCaf\xe9", [], b"Caf\xe9"),
    ("\r\n \r\nTea\r\n\r\nCafé\r\n\x1a".encode(), [], "Café".encode()),
    ("\ufeffTea\rCafé\r".encode(), [], "Café".encode()),
    ("Tea\nCafé\n\0".encode(), [], "Café".encode()),
    ("Tea\0\nCafé\0\0".encode(), [], "Café".encode()),
    ("Tea\0Café\n\0".encode(), [], "Café\n".encode()),
    ("Tea\r\nCafé\r\n".encode("utf-16"), [], "Café".encode()),
    ("Tea\nCafé\n".encode("utf-16"), ["--encoding", "UTF-16"], "Café".encode()),
    ("Tea\nCafé\n".encode("cp850"), ["--encoding", "CP850"], b"Caf\x82")],
    ids=["UTF-8", "Latin-1", "DOS", "marked", "C string", "padded", "print0", "UTF-16", "named",
         "CP850"])
def test_items_from_standard_input(lcd, text, options, printed):
    lcd.put("items", text)
    with typing(lcd, "menu", "--start", "Tea", *options, script='"$@" < items') as user:
        assert user.next_screen() == [">Tea", " Café"]
        assert user.end(DOWN + DOWN + ENTER) == (0, printed + b"\n")


@pytest.mark.parametrize("items, options, screen", [
    ([b"1", b"2", b"3"], [], [" 2             ↑", ">3"]), ([b"a", b"b"], [], [" a", ">b"]),
    ([b".", b"./a", b"./b\n"], [], [" ./a           ↑", ">./b"]),
    ([b"tea", b"caf\xe9"], [], [" tea", ">café"]), ([b"\xe9", b"\xe8"], [], [" é", ">è"]),
    ([b"caf\xe9", b"x"], [], [" café", ">x"]), ([b"a\1", b"b"], [], [" a^A", ">b"]),
    ([b"tea", b"caf\x82\nnoir"], ["-e", "CP850"], [" tea", ">café noir"]),
    ([b"ab", b" ", b"c"], ["-e", "CP1258"], [" ab", ">c"]),
    ([b"a", "é".encode() * 120_000], [], [" a", ">" + "é" * 15]),
    ([b"a", b"x" * 120_000], ["-e", "UTF-8"], [" a", ">" + "x" * 15])], ids=range(11))
def test_items_between_nuls_come_back_byte_for_byte(lcd, items, options, screen):
    lcd.put("items", b"".join(item + b"\0" for item in items))
    with typing(lcd, "menu", *options, script='cat items | "$@"') as user:
        wait_until(lambda: any(row.startswith(">") for row in lcd.screen()))
        user.type(DOWN * len(items))
        wait_until(lambda: lcd.screen() == screen)
        assert user.end(ENTER) == (0, items[-1] + b"\n")


@pytest.mark.parametrize("encoding", ["utf-16le", "utf-16be", "utf-32le"])
@pytest.mark.parametrize("text", ["Tea\nCafé\n", "Чай\nКофе\n"])
def test_unicode_with_no_mark_is_not_taken_for_items(lcd, encoding, text):
    assert "--encoding" in lcd.refuses("menu", input=text.encode(encoding), status=6)


@pytest.mark.parametrize("end, encoding", [("\n", "utf-8"), ("\0", "utf-8"), ("\r\n", "utf-16")])
def test_a_line_that_would_show_nothing_is_no_item(lcd, end, encoding):
    items = ["\033[0m", "\u200b", "\033[1m\u200bTea", "\033[01;31m\033[K \033[m\033[K", "\ufeff",
             "\xa0\u3000", " é", "\033[0m"]
    lcd.put("items", "".join(item + end for item in items).encode(encoding))
    with typing(lcd, "menu", "-f", "items") as user:
        assert user.next_screen() == [">Tea", "  é"]
        assert user.end(ENTER) == (0, items[2].encode() + b"\n")


@pytest.mark.parametrize("script", ['"$@" $(seq 10000)', 'seq 10000 > items; "$@" --file items'])
def test_10000_items(lcd, script):
    with typing(lcd, "menu", "--start", "9999", script=script) as user:
        assert user.next_screen() == [" 9998          ↑", ">9999          ↓"]
        assert user.end(DOWN + DOWN + ENTER) == (0, b"10000\n")


@pytest.mark.parametrize("script, status, message", [
    ('"$@"', 2, "no items: give them as arguments"),
    ('"$@" < /dev/null', 6, "no items: standard input has none"),
    ('echo " " | "$@"', 6, "no items"), ('yes | "$@"', 6, "over 16 megabytes"),
    ('"$@" -f nowhere', 6, "nowhere: No such file"), ('"$@" -f dev', 6, "Is a directory"),
    ('printf "a\\0b\\0\\n\\0" | "$@"', 6, "try --encoding UTF-16LE"),
    ('"$@" --timeout soon a', 2, "--timeout must be"), ('"$@" -d 7 a', 3, "does not exist"),
    ('setsid -w "$@" a < /dev/null', 8, "there is no terminal"),
    ('timeout 60 "$@" a; exit $?', 8, "in the background"),
    ('"$@" -I ./items a', 8, "./items is not an input device"),
    ('rm sys/dev/char/*/backlight_for; "$@" a', 7, "older vtlcd"),
    ('echo absent | tee sys/dev/char/*/state >&2; "$@" a', 5, "does not answer")])
def test_an_error_is_neither_a_choice_nor_a_cancelling(lcd, script, status, message):
    lcd.put("items")
    with typing(lcd, "menu", script=script) as user:
        assert user.end() == (status, b"") and message in user.errors
        assert user.has_line_mode


def test_nor_is_a_choice_that_cannot_be_printed(lcd):
    with typing(lcd, "menu", "a", script='"$@" > /dev/full') as user:
        user.next_screen()
        assert user.end(ENTER) == (9, b"") and "cannot write" in user.errors


def test_the_time_out_also_ends_a_wait_for_items(lcd):
    os.mkfifo(lcd.root / "pipe")
    with typing(lcd, "menu", "-T", "Albums", "-W", "0.1", script='"$@" 0<> pipe') as user:
        assert (user.next_screen(), user.end()) == (["Albums", " …"], (1, b""))


def test_the_buttons_lack_their_module(lcd):
    lcd.put(f"{lcd.sysfs}/device/input/input3/name", "lcd-keys\n")
    assert "sudo modprobe evdev" in lcd.refuses("menu", "a", status=8)


def test_what_was_typed_before_is_not_taken(lcd):
    with typing(lcd, "menu", "a", "b", typed_ahead=DOWN + ENTER) as user:
        assert user.next_screen() == [">a", " b"]
        assert user.end(ENTER) == (0, b"a\n")


TYPED = [(b"\033[A\033OB\033[1;5C\033[D", "up down right left"),
         (b"\r\n\r\r\n\n", "enter enter enter enter"), (b"\033", "escape"),
         (b"\033\033[B", "escape down"), (b"A[A\033[3~\033[[A\033OP\033x\xff\033OD", "left")]


def test_keys(lcd):
    with typing(lcd, "keys") as user:
        # Until it has started, presses are passed over.
        wait_until(lambda: user.type(UP) or select.select([user.process.stdout], [], [], 0)[0])
        user.type(RIGHT)
        while user.process.stdout.readline() != b"right\n":
            pass
        for typed, words in TYPED:
            user.type(typed)
            assert [user.process.stdout.readline().decode().strip()
                    for _ in words.split()] == words.split()
        user.process.stdout.close()
        assert user.process.wait(60) == 0 and user.has_line_mode
    assert not lcd.frames()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_the_terminal_as_it_was(lcd, number):
    with typing(lcd, "menu", "a", script='exec env --default-signal "$@"') as user:
        user.next_screen()
        assert not user.has_line_mode
        user.process.send_signal(number)
        assert user.end() == (-number, b"") and user.has_line_mode


def test_a_terminal_that_hangs_up(lcd):
    with typing(lcd, "menu", "a", script='trap "" HUP; exec "$@"') as user:
        user.next_screen()
        os.close(user.keyboard)
        assert user.process.wait(60) == 8
        assert b"the terminal has gone" in user.process.stderr.read()
