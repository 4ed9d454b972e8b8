# SPDX-License-Identifier: GPL-2.0-only
"""What lies over the screen, and over the backlight's level, for a while."""

import pytest

from term.terminal import DIALECTS, NEVER, Terminal

MOST = 16
HOLD = "\x1b[/r"
BLOCK, BAR, DOT = "1f" * 8, "1f" + "00" * 7, "04" + "00" * 7


def cover(text, time="3"):
    return f"\x1b[{time}/r{text}\x1b[/s"


def memory(terminal):
    return int(terminal.call("memory"))


@pytest.mark.parametrize("dialect", DIALECTS)
def test_others_write_on_beneath(dialect):
    terminal = Terminal(dialect=dialect)
    terminal.write("title\nold" + cover("\x1b[2;2H°C"))
    terminal.write("er", stream=1)
    assert terminal.lines() == ["title", "o°Cer"]
    assert terminal.render().next_change == 3000

    terminal.wait(2999)
    assert terminal.lines() == ["title", "o°Cer"]
    terminal.wait(1)
    assert (terminal.lines(), terminal.render().next_change) == (["title", "older"], NEVER)


@pytest.mark.parametrize("time, ms", [("0;250", 250), ("2;500", 2500), ("86400", 86_400_000),
                                      (";99999", 99_999), ("1234567", 99_999_000)])
def test_the_time(time, ms):
    assert Terminal().show(cover("x", time)).next_change == ms


@pytest.mark.parametrize("text, rows", [("\fa", ["a", ""]), ("a b", ["a b---", "------"]),
                                        ("\x1b[2;3H\x1b[K", ["------", "--"]),
                                        ("a\nb\n", ["a-----", "b-----"])])
def test_it_hides_what_is_written_or_erased_on_it(text, rows):
    terminal = Terminal(6, 2)
    terminal.write("-" * 12 + cover(text))
    assert terminal.lines() == rows


def test_modes_and_cursor_are_its_own():
    terminal = Terminal()
    terminal.write("\x1b[4h\x1b(0\x1b[5mq\x1b7" + cover("\x1b[2Hq\x1b7\x1b[?6h\x1b[2;2r\x1b[Ld"))
    terminal.write("\x1b[H\x1b8q")
    assert (terminal.lines(), terminal.render().on) == (["──", "q"], True)
    terminal.wait(500)
    assert terminal.shown() == ["", "q"]


@pytest.mark.parametrize("write", ["\f", "\x1bc", "\x1b[LI", "\x1b[?1049h", "\x1b[9S", "\x1b[/s"])
def test_nothing_beneath_removes_it(write):
    terminal = Terminal()
    terminal.write(cover("over"))
    terminal.write(write, stream=1)
    assert terminal.lines() == ["over", ""]


def test_all_timed_covers_can_be_removed():
    terminal = Terminal()
    terminal.write(HOLD + "held", stream=1)
    terminal.write(cover("\x1b[2Hone") + cover("\x1b[2;9Htwo", "99") + "\x1b[1/s")
    assert terminal.lines() == ["held", ""]


def test_a_writer_can_remove_just_its_own():
    terminal = Terminal()
    terminal.write("beneath" + cover("\x1b[2Hother"))
    terminal.write("\x1b[9/r\fown\x1b[2/s\x1b[2/s", stream=1)
    assert terminal.lines() == ["beneath", "other"]


def test_a_later_one_lies_over_an_earlier_and_each_gets_its_time():
    terminal = Terminal()
    terminal.write(cover("1111111", "9") + cover("22222", "2") + cover("333", "5"))
    seen = {}
    while terminal.render().next_change != NEVER:
        seen[terminal.now] = terminal.lines()[0]
        terminal.wait(terminal.render().next_change - terminal.now)
    assert (seen, terminal.now) == ({0: "3332211", 2000: "3331111", 5000: "1111111"}, 9000)


@pytest.mark.parametrize("time, after", [("", ""), (";200", "menu")])
def test_it_is_held_until_its_file_is_closed(time, after):
    terminal = Terminal()
    terminal.write(f"\x1b[{time}/rme")
    terminal.wait(10**8)
    assert terminal.show("nu").next_change == NEVER
    terminal.close()
    assert terminal.lines()[0] == after
    terminal.wait(200)
    assert terminal.lines()[0] == ""


def test_a_knob_takes_no_more_memory_than_one_cover():
    terminal = Terminal()
    terminal.write(cover("\x1b[2HDoor", "4") + cover("Vol"))
    before = memory(terminal)
    for level in range(100):
        terminal.wait(10)
        terminal.write(cover(f"{level:3}"))
    assert memory(terminal) == before
    assert terminal.lines() == [" 99", "Door"]


def test_memory_is_bounded_and_comes_back():
    terminal = Terminal(40, 4)
    before = memory(terminal)
    for number in range(300):
        lines = "".join(f"\x1b[{row}/t{number:500}\n" for row in range(1, 5))
        terminal.write(cover(lines, 9000 - number) + lines)
        assert memory(terminal) - before < 128 * 1024

    terminal.write("\f")
    for _ in range(2):
        terminal.wait(10**7)
        terminal.render()
    assert memory(terminal) == before


def test_of_too_many_the_one_that_ends_first_goes():
    terminal = Terminal(20, 1)
    for number in range(MOST + 1):
        terminal.write(cover(f"\x1b[{number + 1}Gx", 5 if number == 7 else 9))
    assert terminal.lines() == ["xxxxxxx xxxxxxxxx"]


def test_of_too_many_held_ones_the_lowest_goes_unseen():
    terminal = Terminal(20, 1)
    before = memory(terminal)
    for number in range(MOST + 1):
        terminal.write(f"\x1b[9/r\x1b[{number + 1}Gx", stream=number)
    terminal.resize(18, 1)
    terminal.write("\x1b[/t" + "long " * 9 + "\n")
    terminal.close()
    assert terminal.lines() == [" " + "x" * MOST]
    assert memory(Terminal()) == before


def test_a_line_slides_in_it_and_carries_on_in_the_next():
    terminal = Terminal(4, 1)
    terminal.write(cover("\x1b[/t0123456789\n"))
    terminal.wait(1500)
    terminal.write(cover("\x1b[/t0123456789\n"))
    assert terminal.lines() == ["2345"]


def test_a_larger_display_shows_through_where_it_has_grown():
    terminal = Terminal(4, 1)
    terminal.write(cover("\fab"))
    terminal.resize(6, 2)
    terminal.write("-" * 12)
    assert terminal.lines() == ["ab  --", "------"]


def dots(frame, *cells):
    return [frame.glyphs[frame.cells[cell]].hex() for cell in cells]


def test_each_layer_shows_its_own_glyphs():
    terminal = Terminal()
    terminal.write(f"\x1b[LG5{BLOCK};\x1b[LG6{DOT};\uf005")
    frame = terminal.show(cover(f"\x1b[LG5{BAR};\x1b[2G\uf005\uf006\uf00d"))
    assert dots(frame, 0, 1, 2, 3) == [BLOCK, BAR, DOT, BAR]
    terminal.wait(3000)
    assert dots(terminal.render(), 0) == [BLOCK]


def test_the_cover_s_glyphs_come_first():
    terminal = Terminal()
    for slot in range(8):
        terminal.write(f"\x1b[LG{slot}{slot + 1:02x};{chr(0xf000 + slot)}")
    frame = terminal.show(cover(f"\x1b[LG7{BAR};\x1b[2H\uf007"))
    assert dots(frame, 16, 0) == [BAR, "01" + "00" * 7]
    assert frame.cells[7:8] == b"?"


def test_hidden_letters_give_up_their_slots():
    terminal = Terminal()
    terminal.show("ĄĆĘŁŃŚŹŻ")
    assert sorted(terminal.show(cover("ÀÂÇÈÉÊËÎ")).cells[:8]) == list(range(8))


@pytest.mark.parametrize("text, cursor", [("x", (0, 2)), ("xyz", None), ("\n\x1b[?25h", (1, 0))])
def test_the_cursor_that_shows(text, cursor):
    frame = Terminal().show("ab\x1b[?25h" + cover(text))
    assert ((frame.row, frame.col) if frame.underline else None) == cursor


def test_a_display_shift_waits_for_it():
    terminal = Terminal()
    assert terminal.show("\x1b[LL" + cover("x")).shift == 0
    terminal.wait(3000)
    assert terminal.render().shift == 1


def test_the_bell_and_the_light_work_from_inside_it():
    terminal = Terminal()
    terminal.write(cover("\a\x1b[L*\x1b[0/p"))
    assert terminal.events() == {"bell", "flash", "light off"}


def test_a_synchronised_update_works_inside_it():
    terminal = Terminal()
    terminal.write(HOLD + "old\x1b[?2026h\rnew")
    assert (terminal.lines()[0], terminal.events()) == ("old", {"hold"})
    terminal.call("release")
    assert terminal.lines()[0] == "new"


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("numbers, light", [("40;30", "40 30000"), ("0;1;500", "0 1500"),
                                            ("101;2", "101 2000"), ("9999;", "101 0")])
def test_a_level_for_a_while(dialect, numbers, light):
    terminal = Terminal(dialect=dialect)
    terminal.write(f"\x1b[{numbers}/p")
    assert (terminal.events(), terminal.call("timed_light")) == ({"timed light"}, light)
