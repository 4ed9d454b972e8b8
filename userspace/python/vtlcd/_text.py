# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""From what a program prints to cells, counted as the driver counts them.

All text passes through here, which is why none of it can act as an escape sequence.
"""

from __future__ import annotations

import codecs
import re
import unicodedata

TAB_STOP = 8
JOINER = "\u200d"
FLAG = "\U0001f3f3"
VOICING_MARKS = {"\u3099": "\u309b", "\u309a": "\u309c"}

# grep erases the rest of the row after each colour, and tput sgr0 also ends line drawing.
COLOUR = re.compile(r"(\033\(B)?\033\[[0-9;:]*m(\033\[0?K|\033\(B|\017)?")
LINE_END = re.compile(r"\0+(?:\r\n?|\n)?|\r\n?|\n")
UNDECODED = re.compile("[\ud800-\udfff]")
# These three are as in drivers/vtlcd/unicode/compose.c.
ZERO_WIDTH = re.compile("[\x80-\x9f\u0300-\u036f\u0483-\u0489\u1ab0-\u1aff\u1dc0-\u1dff"
                        "\u200b-\u200f\u202a-\u202e\u2060-\u206f\u20d0-\u20ff\ufe00-\ufe0f"
                        "\ufe20-\ufe2f\ufeff\U0001f3fb-\U0001f3ff\U000e0000-\U000e01ef]")
PICTURE = re.compile("[\u2190-\u2bff\U0001f000-\U0001faff]")
HALF_FLAG = re.compile("[\U0001f1e6-\U0001f1ff]")


def _as_windows_1252(surrogate: re.Match[str]) -> str:
    """Python keeps a byte that is not UTF-8, as in a file's name, at U+DC00 plus the byte."""
    byte = ord(surrogate[0]) - 0xdc00
    return bytes([byte]).decode("cp1252", "ignore") if 0x80 <= byte <= 0xff else "?"


def as_string(value: object) -> str:
    if isinstance(value, (bytes, bytearray)):
        marked = value.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        value = (value.decode("utf-16", "replace") if marked else
                 value.decode("utf-8", "surrogateescape"))
    return UNDECODED.sub(_as_windows_1252, str(value))


def _accented(letter: str, mark: str) -> str:
    joined = unicodedata.normalize("NFC", letter + mark)
    return joined if len(joined) == 1 and unicodedata.combining(mark) else letter


def _shown(character: str, column: int) -> str:
    if character == "\t":
        return " " * (TAB_STOP - column % TAB_STOP)
    if character < " " or character == "\x7f":
        return "^" + chr(ord(character) ^ 0x40)
    if "\u3040" <= character <= "\u30ff":
        return "".join(VOICING_MARKS.get(part, part)
                       for part in unicodedata.normalize("NFD", character))
    return character


def _cells(line: str) -> str:
    if line.isascii() and line.isprintable():
        return line

    cells: list[str] = []
    joining = False
    for character in line:
        last = cells[-1] if cells else ""
        if ZERO_WIDTH.match(character):
            joining = joining or (character == JOINER and bool(PICTURE.match(last)))
            if cells:
                cells[-1] = _accented(last, character)
            continue

        if HALF_FLAG.match(character) and HALF_FLAG.match(last):
            cells[-1] = FLAG
        elif HALF_FLAG.match(character) or not (joining and PICTURE.match(character)):
            cells += _shown(character, len(cells))
        joining = False
    return "".join(cells)


def lines_of(value: object) -> list[str]:
    """At least one line, of one character to a cell. A last newline starts no other."""
    text = COLOUR.sub("", as_string(value))
    lines = LINE_END.split(text[:-1] if text.endswith(("\n\x1a", "\r\x1a")) else text)
    if len(lines) > 1 and not lines[-1]:
        lines.pop()
    return [_cells(line) for line in lines]
