# SPDX-License-Identifier: GPL-2.0-only
"""glyph, bar, big and marquee, judged by the dots that the terminal renders."""

import pytest

from lcdctl.rig import Rig, wait_until

HEART = [".....", ".#.#.", "#####", "#####", ".###.", "..#.."]
FULL_BLOCK = 0xff
# Segments a to g, as (cell row, cell column, dot row). The sides are whole cells.
SEGMENTS = dict(a=(0, 1, 0), b=(0, 2, 3), c=(1, 2, 3), d=(1, 1, 7), e=(1, 0, 3), f=(0, 0, 3),
                g=(0, 1, 7))


def bitmap(lcd, row, column):
    frame = lcd.terminal.render()
    code = frame.cells[row * lcd.terminal.cols + column]
    return frame.glyphs[code] if code < 8 else {FULL_BLOCK: b"\x1f" * 8, 0x20: bytes(8)}[code]


@pytest.mark.parametrize("words, data", [
    (HEART, ""), ([], "\r\n".join(HEART) + "\r\n" * 5), ([], "\n █ █\nXXXXX\n11111\n_***\n  o"),
])
def test_glyph(either, words, data):
    either.terminal.write("abc")
    either.draw("glyph", 3, "-c", 2, *words, input=data)
    assert either.terminal.render().cells[:3] == b"a\3c"
    assert bitmap(either, 0, 1) == bytes([0, 10, 31, 31, 14, 4, 0, 0])


def test_a_glyph_in_text(either):
    assert either.draw("glyph", 0, "#") == ["", ""]
    either.draw("print", "\uf000")
    assert bitmap(either, 0, 0) == b"\x10" + bytes(7)


@pytest.mark.parametrize("rows, message", [
    (["#", "######"], "row 2 of the picture is 6 dots wide"), (["#"] * 9, "more than 8 rows"),
    (["#é"], "has 'é'"), ([], "empty"),
])
def test_bad_picture(lcd, rows, message):
    assert message in lcd.refuses("glyph", 0, *rows, status=6)


@pytest.mark.parametrize("dots", [0, 1, 2, 3, 4, 5, 43, 80])
def test_bar_has_a_step_for_each_dot(lcd, dots):
    lcd.terminal.write("x" * 16)
    lcd.draw("bar", dots, "--max", 80)
    top = "".join(f"{bitmap(lcd, 0, column)[0]:05b}" for column in range(16))
    assert top == "1" * dots + "0" * (80 - dots)


def test_bar_with_a_label(either):
    assert either.draw("bar", "-r", 2, "-l", "CPU", "50%") == ["", "CPU ██████"]


def dots_lit(lcd):
    return sum(bitmap(lcd, 0, column)[0].bit_count() for column in range(lcd.terminal.cols))


@pytest.mark.parametrize("words, dots", [
    (["42,5"], 43), ([" 42 %"], 42), (["0,125", "--max", "0,5"], 25), (["101"], 100), (["-1"], 0),
    (["1e300"], 100), (["--min", "-60", "--max", "0", "-12"], 80), (["-M", "−10", "-m", "10", "-,2"], 49),
    (["\x1b[31m7\x1b[m"], 7)], ids=str)
def test_bar_values(tmp_path, words, dots):
    lcd = Rig(tmp_path, 20, 4)
    lcd.terminal.write("x" * 20)
    lcd.draw("bar", *words)
    assert dots_lit(lcd) == dots


def test_a_bar_follows_a_pipe_past_a_bad_value(either):
    with either.start("bar", "-l", "Vol", "-m", 12) as process:
        for line, row in ("10\n", "Vol " + "█" * 10), ("oops\n\n 2\r\n", "Vol ██"), ("12\0", "Vol " + "█" * 12):
            process.stdin.write(line.encode())
            wait_until(lambda: either.screen() == [row, ""])
    assert process.returncode == 6


def test_of_values_that_come_together_the_last_is_drawn(lcd):
    lcd.run("bar", "-m", 16, input="".join(f"{n}\n" for n in range(100, 2, -1)))
    assert lcd.frames() == [["███", ""]]


def test_a_bar_waits_for_no_keyboard(lcd):
    assert "usage" in lcd.refuses("bar", typed="5\n", status=2)


@pytest.mark.parametrize("digit, lit", zip("023456789", [
    "abcdef", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"]))
def test_big_digits_have_their_segments(lcd, digit, lit):
    lcd.draw("big", digit)
    assert lit == "".join(name for name, (row, column, dot) in SEGMENTS.items()
                          if bitmap(lcd, row, column)[dot])


def test_big_layout(either):
    def outline(*words):
        return ["".join("-" if "\uf000" <= c <= "\uf007" else c for c in row)
                for row in either.draw("big", *words)]

    assert outline("10:47") == ["-█  █-█·█-█ --█", "-█- █-█·  █   █"]
    assert outline("-1.0°C", "-a", "right") == ["     ---█  █-█", "       -█-.█-█°C"]


def test_big_is_never_cut_off(lcd, tmp_path):
    assert "19 columns" in lcd.refuses("big", 12345, status=6)
    assert "two rows" in lcd.refuses("big", "-r", 2, 1, status=2)
    assert "two rows" in Rig(tmp_path / "16x1", 16, 1).refuses("big", 1, status=7)


def test_marquee(either):
    either.terminal.write("<xxxx>")
    either.run("marquee", "-c", 2, "-w", 4, "-i", 1, "-n", 2, input="ab\ncé\n")
    one_round = ["b cé", " cé ", "cé  ", "é   ", "   a", "  ab", " ab ", "ab c"]
    assert either.frames() == [[f"<{text}>", ""] for text in ["ab c"] + 2 * one_round]


def test_a_marquee_that_fits_stands_still(lcd):
    lcd.run("marquee", "x" * 16)
    assert lcd.frames() == [["x" * 16, ""]]


def test_interrupted_marquees_leave_the_dialect(tmp_path):
    lcd = Rig(tmp_path, dialect="charlcd")
    for _ in range(5):
        processes = [lcd.start("marquee", "-r", row, "-i", 1, "é" * 20) for row in (1, 2)]
        seen = lcd.log.stat().st_size
        wait_until(lambda: lcd.log.stat().st_size > seen + 4000)
        for process in processes:
            process.terminate()
            process.communicate()
        assert lcd.get("dialect") == "charlcd"
    assert "charlcd" not in lcd.log.read_text()
