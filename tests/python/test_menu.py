# SPDX-License-Identifier: GPL-2.0-only
"""Display's dialogs and keys on a terminal. The guest has the input devices."""

import os
import pathlib
import random
import select
import termios

import pytest

from lcdctl.rig import Rig
from lcdctl.test_menu import TYPED
from lcdctl.typist import DOWN, ENTER, ESCAPE, LEFT, UP, typing
from python.test_like_lcdctl import WORDS
from vtlcd import Display, NoKeysError


@pytest.fixture
def keyboard():
    """Standard input is its terminal, which must be left as it was."""
    ours, terminal = os.openpty()
    before, modes = os.dup(0), termios.tcgetattr(terminal)
    os.dup2(terminal, 0)
    yield ours
    os.dup2(before, 0)
    assert termios.tcgetattr(terminal) == modes
    for fd in ours, terminal, before:
        os.close(fd)


def answer_each_drawing(screen, keyboard, keys):
    """Returns a list that fills with the screens."""
    screens, keys, write = [], iter(keys), screen.write

    def write_and_answer(fd, data):
        written = write(fd, data)
        if data.endswith(b"\033[?2026l"):
            screens.append(screen.lines())
            os.write(keyboard, next(keys))
        return written

    screen.write = write_and_answer
    return screens


# The widest values that keep the right edge, and the narrowest that do not
TIGHT = 3, 4, 11, 12, 15, 16


def some_words(chance):
    return "".join(chance.choices(WORDS, k=chance.randrange(6)))


# Each gives lcdctl's words, the same as a call, the keys, and how lcdctl would print the result.
def a_menu(chance):
    title, *items = (some_words(chance) + chance.choice([
                         "", f"\t{chance.choice(WORDS)}", *("\t" + "v" * n for n in TIGHT)])
                     for _ in range(chance.randint(2, 8)))
    start, wrap, index = chance.choice(items), chance.randrange(2), chance.randrange(2)
    return (["menu", "--title", title, "--start", start, *["--wrap"] * wrap, *["--index"] * index,
             "--", *items],
            lambda lcd: lcd.menu(items, title=title, start=start, wrap=wrap, index=index),
            chance.choices([UP, DOWN, DOWN], k=8), str)


def a_number(chance):
    step = chance.choice([1, 5, 0.1, 0.25, 1000])
    least = chance.choice([0, -3, 87, -10 ** 9])
    most = least + step * chance.choice([1, 3, 200, 10 ** 6])
    start, title = chance.uniform(least - 1, most + 1), some_words(chance)
    unit = chance.choice(["", "%", "°C", "MHz", " of them all"])
    decimals = len(str(step).partition(".")[2])
    return (["number", "--title", title, "--unit", unit, *map(str, [
                "--min", least, "--max", most, "--step", step, "--start", start])],
            lambda lcd: lcd.number(title=title, unit=unit, minimum=least, maximum=most, step=step,
                                   start=start),
            chance.choices([UP, DOWN], k=8), lambda value: f"{value:.{decimals}f}")


def a_word(chance):
    title = some_words(chance)
    start = chance.choice(["", "Grüße", "e\u0301" * 9, "x" * 100]) + "a" * 9
    characters = chance.choice([None, "a-c", "0-2Xé-"])
    keys = chance.choices([UP, DOWN, DOWN, LEFT, b"x", b"\x7f", "é".encode(), b" "], k=8)
    return (["entry", "--title", title, "--start", start,
             *["--characters", characters] * bool(characters)],
            lambda lcd: lcd.entry(title=title, start=start, characters=characters),
            [*keys, b"1", DOWN, DOWN, ENTER, UP, b"\b"], str)


def some_pages(chance):
    text = "x" + "".join(chance.choices([*WORDS, "\n", "\n\n", "\f", " " * 30], k=40))
    height = chance.choice([None, 1])
    return (["pages", "--browse", "--interval", "60000", "text", *["--height", "1"] * bool(height)],
            lambda lcd: lcd.browse(text, interval=60, height=height),
            chance.choices([UP, DOWN, DOWN], k=8), None, text)


@pytest.mark.parametrize("cols, rows", [(8, 1), (16, 2), (20, 4)])
@pytest.mark.parametrize("dialog", [a_menu, a_number, a_word, some_pages])
def test_it_looks_like_lcdctl_s(system, tmp_path, keyboard, dialog, cols, rows):
    chance = random.Random(cols)
    for number in range(8):
        words, call, keys, as_printed, *text = dialog(chance)
        rig = Rig(tmp_path / str(number), cols, rows)
        rig.put("text", "".join(text))
        with typing(rig, *words) as user:
            expected = [user.next_screen(), *map(user.press, keys)]
            status, printed = user.end(ENTER)

        screen = system.add(f"{cols}x{rows}", name=f"lcd{number + 1}")
        screens = answer_each_drawing(screen, keyboard, [*keys, ENTER])
        with Display(number + 1) as lcd:
            result = call(lcd)
        assert screens == expected, words
        assert (status, printed.decode()) == (0, f"{as_printed(result)}\n" if as_printed else "")


CALLS = {"menu": lambda lcd, **more: lcd.menu(["a"], **more), "number": Display.number,
         "entry": Display.entry, "browse": lambda lcd, **more: lcd.browse("a", **more)}


@pytest.mark.parametrize("name", CALLS)
def test_a_time_out_can_be_told_from_a_cancel(screen, keyboard, name):
    lcd = Display()
    answer_each_drawing(screen, keyboard, [b"", b"", b"", LEFT])
    assert CALLS[name](lcd, timeout=0.01) is None
    assert CALLS[name](lcd, timeout=0.01, on_timeout="home") == "home"
    with pytest.raises(TimeoutError):
        CALLS[name](lcd, timeout=0.01, on_timeout=TimeoutError)
    assert CALLS[name](lcd, on_timeout=TimeoutError) is None


def test_a_number_is_exact_and_live(screen, keyboard):
    lcd, values = Display(), []
    answer_each_drawing(screen, keyboard, [UP * 3 + ENTER, UP + ENTER, UP + DOWN * 2 + LEFT])
    assert repr(lcd.number(step="0,1")) == "0.3" and repr(lcd.number(step=5.0)) == "5"
    assert lcd.number(start=7, live=values.append) is None and values == [8, 7, 6, 7]


@pytest.mark.parametrize("name, arguments, message", [
    ("number", {"minimum": 5, "maximum": 5}, "maximum must be above 5"),
    ("number", {"step": 0}, "step must be above 0"), ("number", {"step": 1 / 3}, "9 decimals"),
    ("number", {"step": 101}, "only 100 from"), ("number", {"maximum": 1e15}, "15 digits"),
    ("number", {"start": "half"}, "start must be a number"),
    ("entry", {"characters": ""}, "is empty"), ("entry", {"start": "a\nb"}, "control character"),
    ("entry", {"start": "secret", "length": 4}, "^start has 6 characters, and length is 4$"),
    ("browse", {"row": 5}, "row must be from 1 to 4")])
def test_what_makes_no_sense(screen, keyboard, name, arguments, message):
    with pytest.raises(ValueError, match=message):
        CALLS[name](Display(), **arguments)


def test_pages_follow_a_file_and_a_function(screen, keyboard, tmp_path):
    file, looks = tmp_path / "file", iter(range(100))
    with pytest.raises(FileNotFoundError):
        Display().browse(file)

    def keys():
        file.write_text("new")
        yield from [b"", b"", LEFT]

    file.write_text("old")
    screens = answer_each_drawing(screen, keyboard, keys())
    assert Display().browse([file, lambda: next(looks)], interval=0.01) is None
    assert [rows[0] for rows in screens] == ["old", "1", "new"]


def test_a_cover_can_stay_for_the_next(screen):
    lcd = Display()
    lcd.print("beneath")
    with lcd.cover(seconds=0.3) as top:
        top.print("top")
    screen.terminal.wait(290)
    assert screen.lines()[0] == "top"
    screen.terminal.wait(10)
    assert screen.lines()[0] == "beneath"


def test_the_item_itself_comes_back_and_the_screen_too(screen, keyboard):
    items = [0, pathlib.Path("a b"), b"caf\xe9"]
    lcd = Display()
    lcd.print("beneath")
    screens = answer_each_drawing(screen, keyboard, [DOWN + ENTER, ESCAPE, b""])
    assert lcd.menu(iter(items)) is items[1]
    assert screens == [[">0", " a b", " café", ""]]
    assert lcd.menu(items) is None
    assert lcd.menu(items, timeout=0.01) is None
    screen.terminal.wait(300)
    assert screen.lines() == ["beneath", "", "", ""]


@pytest.mark.parametrize("typed, words", TYPED)
def test_keys(screen, keyboard, typed, words):
    os.write(keyboard, ENTER)
    # A pty hands it on a moment later, and only then has it been typed ahead.
    assert select.select([0], [], [], 30)[0]
    with Display().keys() as keys:
        os.write(keyboard, typed)
        assert [next(keys) for _ in words.split()] == words.split()
        assert keys.poll() is None


def test_a_loop_over_keys_ends_by_its_time_out_or_a_break(screen, keyboard):
    assert list(Display().keys(timeout=0.01)) == []
    keys = Display().keys()
    assert not termios.tcgetattr(0)[3] & termios.ICANON
    del keys
    assert termios.tcgetattr(0)[3] & termios.ICANON


@pytest.mark.parametrize("arguments, error, message", [
    ({"items": []}, ValueError, "no items"), ({"items": "Jazz"}, TypeError, "not one string"),
    ({"items": [1], "timeout": -1}, ValueError, "timeout must be"),
    ({"items": [1], "keys": ["/dev/tty", "knob"]}, NoKeysError, "no input device is called 'knob'"),
    ({"items": [1], "keys": pathlib.Path("/dev/null")}, NoKeysError, "is not an input device")])
def test_an_error_shows_nothing(screen, keyboard, arguments, error, message):
    with pytest.raises(error, match=message):
        Display().menu(**arguments)
    assert screen.lines() == [""] * 4
