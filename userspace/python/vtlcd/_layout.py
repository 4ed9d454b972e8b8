# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""What goes in which cell: fields, wrapped lines, pages, bars, big digits and glyphs."""

from __future__ import annotations

import math
import string
import textwrap
from typing import Iterable, NamedTuple, Union

from . import _arguments, _sequences, _text
from ._device import Size
from ._sequences import GLYPH_COLUMNS, GLYPH_ROWS, rom_code

# How many halves of the spare cells go before the text
ALIGNMENTS = {"left": 0, "center": 1, "centre": 1, "right": 2}

ELLIPSIS = "…"

# By the number of dot columns lit; the driver's font rounds Unicode's eighths to fifths.
BLOCKS = " ▎▍▋▊█"

LOWEST_DIGITS, HIGHEST_DIGITS = 2, 4

# No font has a cell with two strokes, so the strokes are glyphs, by their slots.
STROKES = {5: bytes([31, 31, 0, 0, 0, 0, 0, 0]), 6: bytes([0, 0, 0, 0, 0, 0, 31, 31]),
           7: bytes([31, 31, 0, 0, 0, 0, 31, 31])}

# The parts that shapes are drawn with, and what each shows
PARTS = "^_=#[]: "
CELLS = str.maketrans(PARTS, "".join(map(rom_code, STROKES)) + "█▐▍· ")
# Each part of an upper and of a lower half, when that is stretched over two rows
STRETCHED = (("^ ^#[]  ", " __#[]: "), ("^ ^#[]: ", " __#[]  "))
SYMBOLS = "0123456789-: "

Picture = Union[str, Iterable[Union[int, str]]]

DOTS = "#*Xx@Oo1█"
BLANKS = ". _-0·"


class Field:
    """The part of the screen that one call draws in.

    It is given rows and columns from 1, and keeps them from 0.
    """

    def __init__(self, size: Size, row: int | None = None, column: int | None = None,
                 width: int | None = None, height: int | None = None,
                 align: str | None = None) -> None:
        def checked(name: str, value: int | None, default: int, most: int) -> int:
            return default if value is None else _arguments.whole(
                name, value, 1, most, f" on this {size.columns}x{size.rows} display")

        self.row = checked("row", row, 1, size.rows) - 1
        self.column = checked("column", column, 1, size.columns) - 1
        right, below = size.columns - self.column, size.rows - self.row
        self.width = checked("width", width, right, right)
        self.height = checked("height", height, below, below)

        alignment = "left" if align is None else str(align).strip().lower()
        if alignment not in ALIGNMENTS:
            raise ValueError(f"align must be 'left', 'center' or 'right', not {align!r}")
        self._halves_before = ALIGNMENTS[alignment]
        self._ends_with_text = column is not None and width is None and align is None

    def aligned(self, cells: str) -> str:
        """Text that is too long is left as it is."""
        return " " * ((self.width - len(cells)) * self._halves_before // 2) + cells

    def filled(self, rows: list[str]) -> str:
        """The sequences that draw them. What does not fit is cut off."""
        least = 0 if self._ends_with_text else self.width
        return "".join(_sequences.move(self.row + index, self.column) +
                       self.aligned(cells)[:self.width].ljust(least)
                       for index, cells in enumerate(rows))


def _break(line: str, width: int, height: int, by_words: bool) -> list[str]:
    """The last row has all that is left, and so may be too long."""
    rows: list[str] = []
    start = 0
    while len(line) - start > width and len(rows) < height - 1:
        end = line.rfind(" ", start, start + width + 1) if by_words else start + width
        rows.append(line[start:max(end, 0)].rstrip(" ") or line[start:start + width])
        start += len(rows[-1])
        while line.startswith(" ", start):
            start += 1
    return [*rows, line[start:]]


def wrap(line: str, width: int, height: int) -> list[str]:
    """Words are broken if that makes all of it fit, and if nothing does, its end is cut off."""
    attempts = [_break(line.rstrip(" "), width, height, by_words) for by_words in (True, False)]
    for rows in attempts:
        if len(rows[-1]) <= width:
            return rows
    *rows, rest = attempts[0]
    return [*rows, rest[:width - 1].rstrip(" ") + ELLIPSIS]


def pages(text: str, width: int, height: int) -> list[list[str]]:
    """A form feed starts one, and none starts with a blank row."""
    found: list[list[str]] = []
    for part in text.split("\f"):
        found.append([])
        for line in (line.rstrip(" ") for line in _text.lines_of(part)):
            for row in _break(line, width, len(line), by_words=True):
                if len(found[-1]) == height:
                    found.append([])
                if row.strip(" ") or (found[-1] and not line):
                    found[-1].append(row)
    return [page for page in found if page]


def last_rows(rows: list[str], height: int) -> list[str]:
    """Blank rows push earlier ones away only if text follows them."""
    end = len(rows)
    while end > height and not rows[end - 1]:
        end -= 1
    return rows[:end][-height:]


def bar_cells(value: float, minimum: float, maximum: float, width: int) -> str:
    """A value as a row of blocks, exact to one dot."""
    if maximum <= minimum:
        raise ValueError(f"maximum must be above {minimum:g}, which is the minimum")
    if not math.isfinite(maximum - minimum):
        raise ValueError("minimum and maximum are too far apart")

    share = (max(minimum, min(value, maximum)) - minimum) / (maximum - minimum)
    full, rest = divmod(int(share * width * GLYPH_COLUMNS + 0.5), GLYPH_COLUMNS)
    return (BLOCKS[-1] * full + BLOCKS[rest]).ljust(width)[:width]


class Face(NamedTuple):
    between_digits: str
    upper: str
    lower: str


# The first that fits is used.
FACES = (Face(" ", "#^#|^# |==#|==#|#_#|#==|#==|^^#|#=#|#=#|__|:| ",
                   "#_#|_#_|#__|__#|  #|__#|#_#|  #|#_#|__#|  |:| "),
         Face("", "[^]|  ]| =]| =]|[_]|[= |[= | ^]|[=]|[=]|_|:| ",
                  "[_]|  ]|[_ | _]|  ]| _]|[_]|  ]|[_]| _]| |:| "))


def _big_row(text: str, face: Face, row: int, height: int) -> str:
    """Of three rows, the lower half gets two. What has no shape stands in the last row."""
    upper_rows = height // 2
    is_lower = row >= upper_rows
    shapes = dict(zip(SYMBOLS, (face.lower if is_lower else face.upper).split("|")))
    rows_of_half = height - upper_rows if is_lower else upper_rows
    parts = STRETCHED[is_lower][row - is_lower * upper_rows] if rows_of_half > 1 else PARTS
    in_this_row = str.maketrans(PARTS, parts)

    cells = ""
    for previous, character in zip(" " + text, text):
        if previous in string.digits and character in string.digits:
            cells += face.between_digits
        if character in shapes:
            cells += shapes[character].translate(in_this_row).translate(CELLS)
        else:
            cells += character if row == height - 1 else " "
    return cells


def big_rows(text: str, width: int, height: int) -> list[str]:
    """Seven-segment digits, three cells wide and two to four high: those of lcdctl big."""
    for face in FACES:
        enlarged = [_big_row(text, face, row, height) for row in range(height)]
        if len(enlarged[0]) <= width:
            return enlarged
    # A number that is cut off is another number.
    raise ValueError(f"{text!r} takes {len(enlarged[0])} columns, and there are {width}")


def _picture_lines(picture: str) -> list[str]:
    """One line has a word for each row. Several may be indented, as in triple quotes."""
    lines = [line.rstrip() for line in _text.lines_of("\n".join(picture.splitlines()))]
    marked = [line for line in lines if line]
    if len(marked) == 1 and len(marked[0].split()) > 1:
        return marked[0].split()
    if lines[0] and max(map(len, lines)) <= GLYPH_COLUMNS:
        return lines
    return textwrap.dedent("\n".join(lines).removeprefix("\n")).split("\n")


def _dots(row: int | str, number: int) -> int:
    if not isinstance(row, str):
        return _arguments.whole(f"row {number} of the glyph", row, 0, 2 ** GLYPH_COLUMNS - 1)

    row = row.rstrip()
    for character in row:
        if character not in DOTS + BLANKS:
            raise ValueError(f"row {number} of the glyph has {character!r}; draw with # and .")
    if len(row) > GLYPH_COLUMNS:
        raise ValueError(f"row {number} of the glyph is {len(row)} dots wide, and there is room "
                         f"for {GLYPH_COLUMNS}")
    return sum(1 << GLYPH_COLUMNS - 1 - index for index, dot in enumerate(row) if dot in DOTS)


def glyph_rows(picture: Picture) -> bytes:
    """A glyph's rows of dots, from numbers or from a picture."""
    rows = list(_picture_lines(picture) if isinstance(picture, str) and picture else picture)
    while len(rows) > 1 and not str(rows[-1]).strip():
        rows.pop()
    if not 1 <= len(rows) <= GLYPH_ROWS:
        raise ValueError(f"a glyph has 1 to {GLYPH_ROWS} rows, not {len(rows)}")
    dots = bytes(_dots(row, number) for number, row in enumerate(rows, 1))
    return dots.ljust(GLYPH_ROWS, b"\0")
