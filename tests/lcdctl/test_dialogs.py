# SPDX-License-Identifier: GPL-2.0-only
"""number, entry and --browse, and what a menu needs for settings, at a terminal."""

import os

import pytest

from lcdctl.rig import SIZES, Rig, wait_until
from lcdctl.typist import DOWN, ENTER, ESCAPE, LEFT, RIGHT, UP, typing

DIALOGS = ["menu a", "number", "entry", "pages --browse text", "status --browse"]
TUNE = "number --title Tune --min 87.5 --max 108 --step 0.1 --start 98 --unit MHz".split()


def answer(lcd, keys, *words):
    """Keys that are typed at once are counted, and gather no speed."""
    with typing(lcd, *words) as user:
        user.next_screen()
        status, printed = user.end(keys)
    assert not user.errors
    return status, printed.decode(errors="surrogateescape")


@pytest.mark.parametrize("command", DIALOGS)
def test_a_time_out_has_its_own_status_and_a_cancel_has_not(lcd, command):
    lcd.put("text", "text")
    lcd.terminal.write("beneath")
    assert answer(lcd, b"", *command.split(), "--timeout", "0.01") == (1, "")
    assert answer(lcd, b"", *command.split(), "-W", "0.01", "--timeout-status", "20") == (20, "")
    assert answer(lcd, LEFT, *command.split(), "--timeout-status", "20") == (1, "")
    lcd.terminal.wait(290)
    assert lcd.screen() != ["beneath", ""]
    lcd.terminal.wait(10)
    assert lcd.screen() == ["beneath", ""]


@pytest.mark.parametrize("command", DIALOGS)
def test_no_keys_is_an_error(lcd, command):
    lcd.put("text", "text")
    with typing(lcd, *command.split(), script='setsid -w "$@" < /dev/null') as user:
        assert user.end() == (8, b"") and not lcd.played


@pytest.mark.parametrize("words, message", [
    ("number --min 5 --max 5", "--max must be above 5"), ("number --max -1", "must be above 0"),
    ("number --step 0", "--step must be above 0"), ("number --step -1", "--step must be above"),
    ("number --step 101", "only 100 from --min"), ("number --step 1e-10", "over 9 decimals"),
    ("number --max 1e15", "--max has over 15 digits"), ("number --start 1e300", "--start has over"),
    ("number --max 1e12 --step 0.001", "with the 3 after"), ("number --max nan", "must be a numb"),
    ("number --max 10,000", "two ways"), ("number --start half", "--start must be a number"),
    ("number 5", "usage"), ("entry --characters=", "is empty"), ("entry --length 0", "whole"),
    ("entry -C a\033b", "control character"), ("entry --start secret\177", "control character"),
    ("entry --start secret --length 4", "--start has 6 characters"),
    ("menu a --timeout-status 256", "from 0 to 255"), ("menu a --start-index x", "whole number"),
    ("status --timeout 3", "need --browse"), ("pages - --keys x", "need --browse"),
    ("status --row 3", "at most 2"), ("pages - --row 2 --height 2", "at most 1")])
def test_what_makes_no_sense(lcd, words, message):
    errors = lcd.refuses(*words.split(" "), status=2)
    assert message in errors and "secret" not in errors


@pytest.mark.parametrize("cols, rows, screen", [
    (8, 1, [" 98.0MHz"]), (16, 1, ["███     98.0 MHz"]), (8, 2, [" 98.0MHz", "████"]),
    (16, 2, ["Tune    98.0 MHz", "████████▎"]),
    (20, 4, ["Tune", "            98.0 MHz", "██████████▎", ""])])
def test_a_number_on_each_size(tmp_path, cols, rows, screen):
    with typing(Rig(tmp_path, cols, rows), *TUNE) as user:
        assert user.next_screen() == screen
        assert "98.1" in "".join(user.press(UP))
        assert user.end(ENTER) == (0, b"98.1\n")


def test_a_unit_goes_before_a_digit_does_and_a_long_number_slides(tmp_path):
    lcd = Rig(tmp_path, 8, 1)
    for start, shown in ("1234567", " 1234567"), ("12345678912", "12345678"):
        with typing(lcd, "number", "--max", start, "--start", start, "--unit", "Hz") as user:
            assert user.next_screen() == [shown]
            lcd.terminal.wait(1800)
            assert (lcd.screen() == [shown]) == (len(start) < 8)
            user.end(ESCAPE)


@pytest.mark.parametrize("words, keys, printed", [
    ("--step 0.1", UP * 3, "0.3"), ("--step 0.30000000000000004", UP * 3, "0.9"),
    ("--step 0,25 --min -1 --max 1", UP * 4, "0.00"), ("--min −5 --step ５", UP * 3, "10"),
    ("--min -0.5", UP, "0.5"), ("--start 42% --max 1_000", DOWN, "41"), ("--start=", b"", "0"),
    ("--step 5 --start 73", b"", "73"), ("--step 5 --start 73", UP, "75"),
    ("--step 5 --start 73", DOWN, "70"), ("--max 10 --step 3", UP * 5, "10"),
    ("--max 10 --step 3 --start 10", DOWN, "9"), ("--min 5 --start 0", DOWN, "5"),
    ("--start 7.5", b"", "8"), ("--min -1 --step 0.1 --start -0.01", b"", "0.0"),
    ("--max 10000", UP * 300, "300"), ("--max 1 --step 1e-9", UP, "0.000000001"),
    ("--min -999999999999999 --max 999999999999999", UP, "-999999999999998")], ids=str)
def test_a_number_is_exact(lcd, words, keys, printed):
    assert answer(lcd, keys + RIGHT, "number", *words.split()) == (0, printed + "\n")


@pytest.mark.parametrize("keys, result", [
    (UP + UP + UP + ENTER, (0, "10 15 15")), (UP + ESCAPE, (1, "10 0")), (DOWN + LEFT, (1, "0"))])
def test_live_prints_each_change_and_takes_them_back(lcd, keys, result):
    status, printed = answer(lcd, keys, *"number --live -M 5 -m 15 -G 5 --start 0".split())
    assert (status, " ".join(printed.split())) == result


def test_live_does_not_wait_for_the_end(lcd):
    with typing(lcd, "number", "--live", "--timeout", "100") as user:
        user.next_screen()
        user.press(UP)
        assert user.process.stdout.readline() == b"1\n"
        user.process.stdout.close()
        user.type(UP)
        assert user.process.wait(60) and user.has_line_mode


@pytest.mark.parametrize("cols, rows, screens", [
    (8, 1, ["Kitc[c]", "Kitcd[d]", "…d[done]", "…cd[del]", "…tc[del]"]),
    (16, 2, ["Kitc[c]", "Kitcd[d]", "Kitcd[done]", "Kitcd[delete]", "Kitc[delete]"]),
    (20, 4, ["Kitc[c]", "Kitcd[d]", "Kitcd[done]", "Kitcd[delete]", "Kitc[delete]"])])
def test_spelling_on_each_size(tmp_path, cols, rows, screens):
    with typing(Rig(tmp_path, cols, rows), "entry", "-T", "Name", "-P", "Kitc", "-C", "cd") as user:
        seen = [user.next_screen()]
        user.press(DOWN)
        seen.append(user.press(ENTER))
        user.press(UP)
        seen += map(user.press, [UP, UP, RIGHT])
        assert user.end(DOWN + ENTER) == (0, b"Kitc\n")
    assert seen == [(["Name", row, "", ""] if rows > 1 else [row])[:rows] for row in screens]


@pytest.mark.parametrize("words, keys, printed", [
    ([], ENTER + UP + ENTER, " "), ([], UP + ENTER, ""),
    ([], UP * 3 + ENTER + DOWN * 2 + ENTER, "~"),
    (["-C", "0-9", "-N", "3"], DOWN + ENTER + ENTER + DOWN + RIGHT, "112"),
    (["-C", "0-9", "-N", "2"], DOWN * 5 + ENTER + LEFT + ENTER + ENTER, "00"),
    (["-C", "0-9", "-N", "2", "-P", "47"], ENTER, "47"),
    (["-C", "0-9", "-N", "2", "-P", "47"], b"5" + DOWN + ENTER + DOWN + DOWN + ENTER, "40"),
    (["-C", "+-9", "-N", "1"], DOWN + ENTER, "-"), (["-C", "z-a", "-N", "1"], DOWN + ENTER, "-"),
    (["-C", "äe\u0301ß", "-N", "2"], DOWN + ENTER + DOWN + ENTER, "e\u0301ß"),
    (["-P", b"caf\xe9s"], b"\x7f\r", "caf\udce9"), (["-P", "e\u0301"], b"\b\b\bx\r", "x"),
    ([], "pa$$ wört €\r".encode(), "pa$$ wört €"), ([], b"a\t\xe9\xffb\033[3~\033[[Ac\n", "abc"),
    (["-C", "A-F0-9"], b"c0-ffee\r", "C0FFEE"), (["-N", "4"], b"1234", "1234"),
    ([], b"x" * 3000 + b"\r", "x" * 3000)], ids=lambda value: repr(value)[:24])
def test_a_word(lcd, words, keys, printed):
    assert answer(lcd, keys, "entry", *words) == (0, printed + "\n")


def test_a_word_is_not_echoed_and_a_cancel_prints_none(lcd):
    with typing(lcd, "entry") as user:
        user.next_screen()
        assert user.end(b"secret" + ESCAPE) == (1, b"") and not user.errors
        os.set_blocking(user.keyboard, False)
        with pytest.raises(BlockingIOError):
            os.read(user.keyboard, 100)


@pytest.mark.parametrize("cols, rows, screen", [
    (8, 1, [">Li 80%↓"]), (16, 2, [">Light      80%", " Loudspeake… on↓"]),
    (20, 4, [">Light           80%", " Loudspeaker dow… on", " Name a-very-long-n…", " Back"])])
def test_values_stand_at_the_right_edge(tmp_path, cols, rows, screen):
    items = "Light\t80%", "Loudspeaker downstairs\t\ton", "Name\ta-very-long-name-indeed", "Back\t"
    with typing(Rig(tmp_path, cols, rows), "menu", *items) as user:
        assert user.next_screen() == screen
        assert user.end(DOWN + ENTER) == (0, items[1].encode() + b"\n")


def test_it_is_the_label_that_slides(lcd):
    with typing(lcd, "menu", "Loudspeaker downstairs\ton") as user:
        user.next_screen()
        lcd.terminal.wait(1800)
        assert lcd.screen() == [">dspeaker dow on", ""]
        user.end(ESCAPE)


@pytest.mark.parametrize("words, keys, printed", [
    (["--index"], DOWN, "2"), (["--start-index", "3"], b"", "c\t2"), (["-J", "9"], b"", "a"),
    (["-J", ""], b"", "a"), (["--wrap", "-x"], UP, "4"), (["--wrap", "-x", "-J", "4"], DOWN, "1"),
    (["--start", "c\t1", "-x"], b"", "3"), (["--start", "c", "-x"], b"", "3"),
    (["--start", "c\t3", "-x"], b"", "4")], ids=str)
def test_numbers_wrapping_and_labels(lcd, words, keys, printed):
    items = "a", "b", "c\t2", "c\t3"
    assert answer(lcd, keys + ENTER, "menu", *words, *items) == (0, printed + "\n")


@pytest.mark.parametrize("cols, rows", [(8, 1), (16, 2), (20, 4)])
def test_keys_turn_pages_both_ways_through_all_files(tmp_path, cols, rows):
    lcd = Rig(tmp_path, cols, rows)
    lcd.terminal.write("#" * (cols * rows - 1))
    for name, text in {"1": "a\fb", "2": "", "3": "c\fd"}.items():
        lcd.put(f"folder/{name}", text)
    with typing(lcd, "pages", "--browse", "-i", "60000", "folder", "-",
                script='echo e | "$@"') as user:
        screens = [user.next_screen()]
        for key, page in zip([DOWN] * 5 + [UP] * 6, "bcdeaedcbae"):
            user.type(key)
            wait_until(lambda: lcd.screen()[0] == page)
            screens.append(lcd.screen())
        assert user.end(ENTER) == (0, b"")
    assert screens == [[page] + [""] * (rows - 1) for page in "abcdeaedcbae"]


def test_the_rounds_end_as_a_time_out_does(lcd):
    with typing(lcd, "pages", "-B", "-i", "1", "-n", "2", "-X", "7", script='seq 3 | "$@"') as user:
        assert user.end() == (7, b"")


def test_a_slow_pipe_does_not_keep_the_screen_or_the_keys_waiting(lcd):
    os.mkfifo(lcd.root / "pipe")
    lcd.terminal.write("beneath")
    with typing(lcd, "pages", "--browse", "-i", "60000", script='"$@" 0<> pipe') as user:
        assert user.next_screen() == ["", ""]
        (lcd.root / "pipe").write_text("late\n")
        wait_until(lambda: lcd.screen() == ["late", ""])
        assert user.end(ESCAPE) == (1, b"")


@pytest.mark.parametrize("cols, rows", [size for size in SIZES if size[1] == 4])
@pytest.mark.parametrize("browse", [[], ["--browse"]], ids=str)
def test_pages_keep_to_their_rows(tmp_path, cols, rows, browse):
    lcd = Rig(tmp_path, cols, rows)
    lcd.terminal.write("top\nold\nold\nlast")
    lcd.put("text", "1\n2\n3")
    with typing(lcd, "pages", "text", "-r", "2", "-H", "2", "-i", "50", "-n", "1", *browse) as user:
        user.process.wait(60)
        assert lcd.frames() == [["top", "1", "2", "last"], ["top", "3", "", "last"]]
        user.end()
    lcd.terminal.wait(300)
    lcd.terminal.write("!")
    assert lcd.screen() == ["top", *(["old", "old"] if browse else ["3", ""]), "last!"]
