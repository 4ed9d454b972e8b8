# SPDX-License-Identifier: GPL-2.0-only
"""What a screen case cannot show: events, the cursor, display modes and the other calls."""

import pytest

from term.terminal import DIALECTS, LINES_NATIVE, LINES_ONE, LINES_TWO, NEVER, Terminal


def sequences(text):
    """Each word is a control sequence without its CSI; _ is a space."""
    return "".join("\x1b[" + word.replace("_", " ") for word in text.split())


@pytest.mark.parametrize("dialect", DIALECTS)
def test_the_state_at_start(dialect):
    term = Terminal(4, 2, dialect)
    frame = term.render()
    assert frame == (b" " * 8, [bytes(8)] * 8, 0, 0, 0, 0, LINES_NATIVE, False, True, False, False,
                     NEVER)
    term.write(sequences("LG1ff; LC LB Ld LF Ln LL Ly1; ?2026h") + "text")
    term.events()
    term.call("reset")
    assert (term.render(), term.events()) == (frame, set())


@pytest.mark.parametrize("dialect, data, events", [
    ("vt100", "\a", {"bell"}), ("vt100", "\x1b]0;title\a", set()), ("charlcd", "\a", set()),
    ("vt100", "\x1bc", set()), ("vt100", "\a\x1bc", {"bell"}), ("vt100", "\x1b[LI", {"reinit"}),
    ("charlcd", sequences("L+ LI"), {"reinit", "light off"}),
    ("charlcd", sequences("LI L+"), {"reinit", "light on"}),
    ("vt100", sequences("L+ L* L-"), {"flash", "light off"}),
    ("vt100", sequences("L- 30/p"), {"brightness", "light on"}),
    ("charlcd", sequences("30/p 0/p 1/q"), {"brightness", "light off", "contrast"}),
    ("vt100", sequences("/p ?30/p 1;2/q 30/z 30p /q"), set()),
    ("charlcd", sequences("?2026h"), set())])
def test_events_are_taken_once(dialect, data, events):
    term = Terminal(dialect=dialect)
    term.write(data)
    assert (term.events(), term.events()) == (events, set())


@pytest.mark.parametrize("words, underline, blink", [
    ("?25h", 1, 0), ("?25h ?25l", 0, 0), ("?12h", 0, 0), ("?12;25h", 1, 1), ("?25h ?12h", 1, 1),
    ("?12;25h ?12l", 1, 0), ("1_q", 0, 0), ("1_q ?25h", 0, 1), ("?25h 2_q", 0, 1),
    ("?25h 3_q", 1, 1), ("?25h 1_q 4_q", 1, 0), ("?25h 5_q", 1, 1), ("?25h 1_q _q", 1, 0),
    ("?25h 7_q", 1, 0), ("LC", 1, 0), ("LB", 0, 1), ("LC LB Lc", 0, 1), ("LC LB Lb", 1, 0),
    ("LC LB ?25l", 0, 0), ("?25h LI", 0, 0)])
def test_cursor_styles(words, underline, blink):
    frame = Terminal().show(sequences(words))
    assert (frame.underline, frame.blink) == (underline, blink)


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("words, member, value", [
    ("Ld", "on", 0), ("Ld LD", "on", 1), ("LF", "tall_font", 1), ("LF Lf", "tall_font", 0),
    ("Ln", "lines", LINES_ONE), ("LN", "lines", LINES_TWO), ("Ln LI", "lines", LINES_NATIVE),
    ("LF LI", "tall_font", 0), ("LL LL", "shift", 2), ("LR", "shift", 79), ("LR LL", "shift", 0),
    ("Lx5y1;", "col", 5), ("Lx5y1;", "row", 1), ("Lx99y3;", "col", 15), ("Lx99y3;", "row", 1)])
def test_codes_reach_the_frame(dialect, words, member, value):
    assert getattr(Terminal(dialect=dialect).show(sequences(words)), member) == value


def test_reinitialising_in_charlcd_shows_the_cursor_and_keeps_glyphs():
    frame = Terminal(dialect="charlcd").show(sequences("LG21f; LI"))
    assert (frame.underline, frame.blink, frame.glyphs[2][0]) == (True, True, 0x1f)


@pytest.mark.parametrize("end", [lambda term: term.write("\x1b[?2026l"),
                                 lambda term: term.call("release")])
def test_a_synchronised_update_shows_nothing_until_it_ends(end):
    term = Terminal(4, 1)
    term.write("old\x1b[?2026h")
    assert term.events() == {"hold"}
    before = term.render()
    assert before.cells == b"old "
    assert term.show(sequences("2J LC LG0ff; ?2026h")) == before
    assert (term.events(), term.lines(), term.is_blank()) == (set(), ["old"], False)
    end(term)
    assert term.is_blank() and term.render().underline
    term.write("\x1b[?2026h")
    assert term.events() == {"hold"}


@pytest.mark.parametrize("data, blank", [("", True), (" \xa0\uf020", True), ("a\f", True),
                                         ("\x1b[2;16H.", False), ("é", False), ("\uf000", False)])
def test_is_blank(data, blank):
    term = Terminal()
    term.write(data)
    assert term.is_blank() == blank


def test_streams_share_the_cursor_but_not_their_unfinished_input():
    term = Terminal()
    for stream, data in (0, b"\x1b[2"), (1, b"a\xc3"), (0, b"Cb"), (1, b"\xa9"):
        term.write(data, stream)
    assert term.lines() == ["a  bé", ""]


def test_changing_dialect_keeps_text_and_position():
    term = Terminal(8, 2)
    term.write("é\nab\x1b[Lx")
    term.set_dialect("charlcd")
    term.write("3;cdefghij")
    term.set_dialect("vt100")
    term.write("\x1b[Dk")
    assert term.lines() == ["é", "ab cdekg"]


def test_half_a_character_survives_a_change_of_dialect():
    term = Terminal(3, 1)
    term.write(b"\xe2\x82")
    term.set_dialect("charlcd")
    assert term.show("a").cells == b"\xe2\x82a"


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_single_cell(dialect):
    assert Terminal(1, 1, dialect).show("ab\t\bc\n").cells == b"c"


@pytest.mark.parametrize("start, filler, end", [("\x1b]0;", "x", "\a"), ("\x1b[", "9", "m"),
                                                ("\x1b[", "1;", "m"), ("\x1b", " ", "F")])
def test_a_sequence_of_any_length_is_swallowed(start, filler, end):
    term = Terminal()
    term.write("a" + start + filler * 100_000 + end + "b")
    assert term.lines() == ["ab", ""]
