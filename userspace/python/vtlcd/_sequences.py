# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""The escape sequences of Documentation/terminal.md. Rows and columns count from 0 here."""

from __future__ import annotations

from typing import Iterable

CSI = "\033["
CLEAR = "\f"
BELL = "\a"
# Undoes the modes that would misplace or change text: origin, line drawing, insert, ROM codes.
PLAIN = f"{CSI}?6l\033(B\017{CSI}4l\033%G"
# Spares the blanks their wait for further text.
COMPLETE = f"{CSI}?2026l"
LEAVE_COVER = f"{CSI}/s"
END_COVERS = f"{CSI}1/s"
REMOVE_COVER = f"{CSI}2/s"
GIVE_KEYS_BACK = f"{CSI}/v"
# One more than the driver lets slide, so that it knows to end the line with an ellipsis
LONGEST_ROW = 501
LAST_LEVEL = 101
FULL_COLOUR = 255

FIRST_ROM_CODE = 0xf000
GLYPH_SLOTS = 8
GLYPH_ROWS = 8
GLYPH_COLUMNS = 5


def rom_code(code: int) -> str:
    return chr(FIRST_ROM_CODE + code)


def move(row: int, column: int) -> str:
    return f"{CSI}{row + 1};{column + 1}H"


def aside(drawing: str) -> str:
    """So that it neither depends on nor disturbs another writer's cursor."""
    return f"\0337{PLAIN}{drawing}\0338"


def replace(drawing: str) -> str:
    """Leaves the cursor where echo would have. Only in mode 20 does that not scroll."""
    return f"{PLAIN}{CLEAR}{drawing}{CSI}20h\n"


def define_glyph(slot: int, rows: Iterable[int]) -> str:
    return f"{CSI}LG{slot}{bytes(rows).hex()};"


def switch(letter: str, on: bool) -> str:
    """A CSI L code whose capital switches something on."""
    return f"{CSI}L{letter.upper() if on else letter}"


def switch_light(on: bool) -> str:
    return f"{CSI}L{'+' if on else '-'}"


def backlight(level: int) -> str:
    return f"{CSI}{level}/p"


def contrast(level: int) -> str:
    return f"{CSI}{level}/q"


def colour(parts: Iterable[int]) -> str:
    return f"{CSI}{';'.join(map(str, parts))}/u"


def backlight_for(level: int, ms: int) -> str:
    return f"{CSI}{level};{ms // 1000};{ms % 1000}/p"


def begin_cover(ms: int) -> str:
    return f"{CSI}{ms // 1000};{ms % 1000}/r"


def take_keys(aimed: bool) -> str:
    return f"{CSI}{1 + aimed}/v"


def blinking(drawing: str) -> str:
    return f"{CSI}5m{drawing}{CSI}25m"


def slide(row: int, column: int, width: int, ms: int, cells: str) -> str:
    return f"{CSI}{row + 1};{column + 1};{width};{ms}/t{cells}\n"
