# SPDX-License-Identifier: GPL-2.0-only
"""The modelled display, drawn in text."""

from .model import State

# ROM A00 where it is not ASCII. Its three kanji would take two columns each.
ROM = {0x5c: "¥", 0x7e: "→", 0x7f: "←", **{0xa1 + n: chr(0xff61 + n) for n in range(62)},
       **dict(enumerate("°αäβεμσρg√⁻jˣ¢£ñöpqθ∞ΩüΣπxy???÷ █", 0xdf))}
SLOT_MARKS = "⁰¹²³⁴⁵⁶⁷"

LIT, DARK, LINE, REVERSE, PLAIN = "\033[30;102m", "\033[30;42m", "\033[4m", "\033[7m", "\033[m"

# The bit of each dot in a Braille character, by row and column
BRAILLE = [(0, 3), (1, 4), (2, 5), (6, 7)]


def character(code: int) -> str:
    if code < 16:
        return SLOT_MARKS[code % 8]
    return ROM.get(code, chr(code) if 0x20 <= code < 0x7e else " ")


def dots(rows: bytes) -> str:
    """Four rows of a glyph as three characters."""
    return "".join(chr(0x2800 + sum((row << 1 >> (5 - left - x) & 1) << BRAILLE[y][x]
                                    for y, row in enumerate(rows) for x in range(2)))
                   for left in (0, 2, 4))


def draw(state: State, colour: bool) -> list[str]:
    """A frame round the glass. A custom glyph is a small digit, drawn in full at the side."""
    glass = (LIT if state.backlight_duty > 0 else DARK) * colour
    cursor = (REVERSE if state.blink else LINE) * colour
    glyphs = {code % 8: state.glyph(row, col) for row, codes in enumerate(state.rows)
              for col, code in enumerate(codes) if code < 16}

    edge = "─" * state.cols
    lines = [f"┌{edge}┐"]
    for row, codes in enumerate(state.rows):
        cells = (cursor + character(code) + (PLAIN + glass) * colour
                 if (row, col) in state.cursors else character(code)
                 for col, code in enumerate(codes))
        lines.append(f"│{glass}{''.join(cells)}{PLAIN * colour}│")
    lines.append(f"└{edge}┘")

    for slot, rows in sorted(glyphs.items()):
        for line, text in enumerate([f"{SLOT_MARKS[slot]}  ", dots(rows[:4]), dots(rows[4:])]):
            lines[line] += " " + text
    return [*lines, f" backlight {state.backlight_duty // 10}, "
                    f"contrast {100 - state.contrast_duty // 10}"]
