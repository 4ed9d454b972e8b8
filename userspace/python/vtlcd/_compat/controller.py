# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""An HD44780 that is never busy, and the screen that it drives."""

from __future__ import annotations

import functools
from typing import NamedTuple

from .._device import Device

# Instructions, each followed by its flags
CLEAR = 0x01
HOME = 0x02
ENTRY, FORWARDS, SHIFT_ON_WRITE = 0x04, 0x02, 0x01
CONTROL, DISPLAY_ON, UNDERLINE, BLINK = 0x08, 0x04, 0x02, 0x01
SHIFT, WHOLE_DISPLAY, RIGHTWARDS = 0x10, 0x08, 0x04
FUNCTION, EIGHT_BITS, TWO_LINES, TALL_FONT = 0x20, 0x10, 0x08, 0x04
GLYPH_ADDRESS = 0x40
TEXT_ADDRESS = 0x80

CELLS = 80
LINE_CELLS = 40
SECOND_LINE = 0x40
# Those of a 20x4
ROW_STARTS = (0, SECOND_LINE, 20, SECOND_LINE + 20)
GLYPH_BYTES = 64
BLANK = 0x20
# With four wires, the other data lines are pulled up.
UNWIRED = 0x0f

# These three are by whether there are two lines.
CELL_AT = {False: {cell: cell for cell in range(CELLS)},
           True: {cell // LINE_CELLS * SECOND_LINE + cell % LINE_CELLS: cell
                  for cell in range(CELLS)}}
# Where the address counter goes from the end of a line
NEXT_LINE = {False: {0x4f: 0x00}, True: {0x27: 0x40, 0x67: 0x00}}
PREVIOUS_LINE = {two: {start: end for end, start in jumps.items()}
                 for two, jumps in NEXT_LINE.items()}


class Controller:
    """It starts as the driver has the real one, and notes changes until `forget_changes`."""

    def __init__(self) -> None:
        self.text = bytearray([BLANK] * CELLS)
        self.dots = bytearray(GLYPH_BYTES)
        self.defined_glyphs: set[int] = set()
        self.address = 0
        self.in_glyphs = False
        self.shift = 0
        self.entry = FORWARDS
        self.control = DISPLAY_ON
        self.two_lines = True
        self.tall_font = False
        self._eight_bits = self._has_shown_half = False
        self._first_half: int | None = None
        self._start_up: list[int] | None = []
        self.forget_changes()

    def forget_changes(self) -> None:
        self.changed = self.cleared = self.controlled = False
        self.written_cells = bytearray(CELLS)
        self.written_glyphs: set[int] = set()

    def start(self, function: int) -> None:
        """As each of the originals leaves it: on, blank and writing forwards."""
        self._first_half = self._start_up = None
        for instruction in FUNCTION | function, CONTROL | DISPLAY_ON, CLEAR, ENTRY | FORWARDS:
            self._obey(instruction)

    def pulse(self, lines: int, is_data: bool) -> None:
        """E has fallen, with `lines` on DB7 to DB0."""
        lines &= 0xff
        self._has_shown_half = False
        if self._start_up is not None and self._starts_up(self._start_up, lines >> 4, is_data):
            return
        if not self._eight_bits:
            if self._first_half is None:
                self._first_half = lines & 0xf0
                return
            lines, self._first_half = self._first_half | lines >> 4, None
        (self._store if is_data else self._obey)(lines)

    def _starts_up(self, passed: list[int], nibble: int, is_data: bool) -> bool:
        """Whether a program's first nibbles are still those that get a new chip in step.

        Tutorials send any number of 3s and 0s, and then a 2. Some send none, and count on an
        earlier program: then an odd nibble was half of a byte, as is the 2 of a first 0x28.
        """
        if not is_data and nibble in (0, 2, 3) and 2 not in passed:
            passed.append(nibble)
            return True
        if passed + [nibble] == [2, 8] or len(passed) % 2 and 2 not in passed:
            self._first_half = passed[-1] << 4
        self._start_up = None
        return False

    def present(self, is_data: bool) -> int:
        """What it has on DB7 to DB4 while E is high for a read."""
        cell = self.addressed_cell()
        value = (self.address if not is_data else self.dots[self.address] if self.in_glyphs else
                 BLANK if cell is None else self.text[cell])
        return value << 4 * self._has_shown_half & 0xf0

    def end_read(self, is_data: bool) -> None:
        """Its halves are counted apart, so that a probe with all pins high upsets no write."""
        if is_data and (self._has_shown_half or self._eight_bits):
            self._step(bool(self.entry & FORWARDS))
        self._has_shown_half = not self._has_shown_half and not self._eight_bits

    def send_in_halves(self, value: int, is_data: bool) -> None:
        """In one step if that is the same, so that a signal cannot come between the halves."""
        if self._eight_bits or self._first_half is not None:
            self.pulse(value | UNWIRED, is_data)
            self.pulse(value << 4 | UNWIRED, is_data)
        elif is_data:
            self._store(value & 0xff)
        else:
            self._obey(value & 0xff)

    def addressed_cell(self) -> int | None:
        return None if self.in_glyphs else CELL_AT[self.two_lines].get(self.address)

    def touch(self) -> None:
        """Counts the cell under the cursor as written."""
        cell = self.addressed_cell()
        if cell is not None:
            self.written_cells[cell] = 1

    def _store(self, value: int) -> None:
        forwards = bool(self.entry & FORWARDS)
        if self.in_glyphs:
            self.dots[self.address] = value & 0x1f
            self.written_glyphs.add(self.address // 8)
            self.defined_glyphs.add(self.address // 8)
        else:
            cell = CELL_AT[self.two_lines].get(self.address)
            if cell is not None:
                self.text[cell] = value
                self.written_cells[cell] = 1
            if self.entry & SHIFT_ON_WRITE:
                self._shift_display(leftwards=forwards)
        self._step(forwards)

    def _step(self, forwards: bool) -> None:
        self.changed, beside = True, self.address + (1 if forwards else -1)
        if self.in_glyphs:
            self.address = beside % GLYPH_BYTES
        else:
            jumps = (NEXT_LINE if forwards else PREVIOUS_LINE)[self.two_lines]
            self.address = jumps.get(self.address, beside % TEXT_ADDRESS)

    def _shift_display(self, leftwards: bool) -> None:
        self.shift = (self.shift + (1 if leftwards else -1)) % CELLS

    def _home(self) -> None:
        self.address, self.in_glyphs, self.shift = 0, False, 0

    def _obey(self, instruction: int) -> None:
        """The highest bit that is set names the instruction."""
        kind = 1 << instruction.bit_length() >> 1
        self.changed, flags = True, instruction - kind

        if kind in (TEXT_ADDRESS, GLYPH_ADDRESS):
            self.address, self.in_glyphs = flags, kind == GLYPH_ADDRESS
        elif kind == FUNCTION:
            self._eight_bits = bool(flags & EIGHT_BITS)
            self.two_lines = bool(flags & TWO_LINES)
            self.tall_font = bool(flags & TALL_FONT) and not self.two_lines
        elif kind == SHIFT and flags & WHOLE_DISPLAY:
            self._shift_display(leftwards=not flags & RIGHTWARDS)
        elif kind == SHIFT:
            self._step(forwards=bool(flags & RIGHTWARDS))
        elif kind == CONTROL:
            self.control, self.controlled = flags, True
        elif kind == ENTRY:
            self.entry = flags
        elif kind == HOME:
            self._home()
        elif kind == CLEAR:
            self._home()
            self.text[:] = [BLANK] * CELLS
            self.entry |= FORWARDS
            self.cleared = True
            self.written_cells = bytearray(CELLS)


class Geometry(NamedTuple):
    """Which of a controller's cells each place on a display shows."""

    columns: int
    rows: int
    # One row, whose right half is the controller's second line
    split: bool
    # Where in its line the third row starts
    fold: int

    @classmethod
    def of(cls, device: Device) -> Geometry:
        columns, rows = device.size()
        fold = device.node.first_cell_of("internal-buffer-width") or columns
        return cls(columns, rows, (device.node.setting("size") or "").endswith("-split"),
                   fold if columns <= fold <= LINE_CELLS - columns else columns)

    @property
    def has_second_controller(self) -> bool:
        return self.columns * self.rows > CELLS

    @property
    def has_one_line(self) -> bool:
        return self.rows == 1 and not self.split

    def holds(self, columns: int, rows: int) -> bool:
        if self.split and rows == 2:
            return columns <= self.columns // 2
        return columns <= self.columns and rows <= self.rows

    def cropped(self, size: tuple[int, int] | None, fold: int) -> Geometry:
        """For a program that has laid its rows out already, so that none spills into another."""
        columns, rows = size or self[:2]
        return Geometry(min(columns, self.columns), min(rows, self.rows), False, fold)

    def line_and_offset(self, row: int, column: int) -> tuple[int, int]:
        if self.split:
            return divmod(column, self.columns // 2)
        return row % 2, column + row // 2 * self.fold


def reshaped(old: Geometry, codes: bytes, new: Geometry) -> bytes:
    """As the driver changes the size: what still fits stays where it is."""
    if old == new:
        return codes
    return b"".join(codes[row * old.columns:][:min(old.columns, new.columns)]
                    .ljust(new.columns, b" ") for row in range(new.rows))


@functools.lru_cache(maxsize=2 * CELLS)
def cells_behind(geometry: Geometry, two_lines: bool, shift: int) -> bytes:
    """For each place, row by row. A place that stays dark has CELLS, which is no cell."""
    lines, length = (2, LINE_CELLS) if two_lines else (1, CELLS)
    cells = bytearray()
    for row in range(geometry.rows):
        for column in range(geometry.columns):
            line, offset = geometry.line_and_offset(row, column)
            lit = (line < lines and offset < length and
                   (row < 2 or not geometry.has_second_controller))
            cells.append(line * length + (offset + shift) % length if lit else CELLS)
    return bytes(cells)
