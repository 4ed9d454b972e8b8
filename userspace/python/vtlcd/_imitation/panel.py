# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Shows on a vtlcd display what a controller in memory would."""

from __future__ import annotations

import functools
import re
import string
import threading
import weakref
from typing import Any, Callable, Sequence, TypeVar, cast

from .. import _sequences as sequences
from .._colours import Colours
from .._device import Device
from .._node import Node
from ..errors import DisplayError, UnsupportedError, warn_of_difference
from .controller import BLANK, BLINK, DISPLAY_ON, UNDERLINE, Controller
from .glass import Glass, cells_behind

GLYPH_CODES = 16
RUN = re.compile(b"\1+")
IN_EVERY_ROM = string.ascii_letters + string.digits + " "
# A glyph has two codes, and a serial module takes only the lower.
CHARACTERS = [chr(code) if chr(code) in IN_EVERY_ROM else
              sequences.rom_code(code % sequences.GLYPH_SLOTS if code < GLYPH_CODES else code)
              for code in range(256)]

# Objects for one display share its controller, as they would share the chip.
_panels: weakref.WeakValueDictionary[str, Panel] = weakref.WeakValueDictionary()

Method = TypeVar("Method", bound=Callable[..., None])


def in_one_write(method: Method) -> Method:
    """For the methods of an object that has a `_panel`."""
    @functools.wraps(method)
    def wrapper(self: Any, *args: Any, **kwargs: Any) -> None:
        if self._panel.changing_thread == threading.get_ident():
            method(self, *args, **kwargs)
        else:
            self._panel.change(lambda: method(self, *args, **kwargs))

    return cast(Method, wrapper)


class Panel:
    """Sends only the cells that the program wrote or shifted, so other programs keep theirs."""

    @classmethod
    def of(cls, node: Node) -> Panel:
        panel = _panels.get(node.sysfs)
        if panel is None:
            panel = _panels[node.sysfs] = cls(node)
        return panel

    def __init__(self, node: Node) -> None:
        self.controller = Controller()
        self._device = Device(node)
        self._lock = threading.RLock()
        self.changing_thread: int | None = None
        self._levels: dict[str, str] = {}
        self._unsent_levels = ""
        self._measure()

    def _measure(self) -> None:
        self._glass = Glass.of(self._device)
        self._opening = self._device.openings
        self._shown = bytes([BLANK]) * (self._glass.columns * self._glass.rows)
        self._tall_font: bool | None = None
        self._lacks_light = self._device.node.lacks("backlight")

    def change(self, action: Callable[[], None]) -> None:
        """All that `action` does, however deeply nested, reaches the display in one write.

        A context manager would not do: Ctrl-C can strike as its __exit__ begins, and the
        program's last clear() would then never be sent.
        """
        with self._lock:
            if self.changing_thread:
                return action()
            try:
                self.changing_thread = threading.get_ident()
                action()
            finally:
                self.changing_thread = None
                self._send()

    def start(self, function: int, size: tuple[int, int] | None = None) -> None:
        """`size` is what the program takes the columns and rows for."""
        with self._lock:
            self._measure()
            self.change(lambda: self.controller.start(function))

        if size:
            self._expect_size(*size)
        if self.controller.tall_font and not self._glass.has_one_line:
            warn_of_difference(f"{self._device.node.path} has two lines, so the 5x10 font is "
                               "not used")

    def expect_row(self, row: int) -> None:
        """For a library that is told no size. Rows count from 1."""
        self._expect_size(1, row)

    def _expect_size(self, columns: int, rows: int) -> None:
        glass = self._glass
        if not glass.holds(columns, rows):
            warn_of_difference(
                f"the program is for a larger display than {self._device.node.path}, which is set "
                f"up as {glass.columns}x{glass.rows}; if that is wrong, run 'sudo lcdctl setup'")
        elif rows > 2 and glass.has_second_controller:
            warn_of_difference("this library cannot reach the lower two rows of a display with "
                               "two controllers; vtlcd.Display can")

    def switch_light(self, on: bool) -> None:
        """On is the level that the light had last."""
        self._set_level("backlight", sequences.switch_light(on))
        if self._lacks_light and not on:
            warn_of_difference(f"{self._device.node.path} has no backlight that vtlcd can switch")

    def keep_light(self, on: bool) -> None:
        """For a library that sets the light with each byte. Others may switch it meanwhile."""
        if self._levels.get("backlight") != sequences.switch_light(on):
            self.switch_light(on)

    def dim_light(self, level: int) -> None:
        if level:
            self._set_level("backlight", sequences.backlight(level))
        else:
            self.switch_light(False)

    def set_contrast(self, level: int) -> None:
        self._set_level("contrast", sequences.contrast(level))
        if self._device.node.lacks("contrast"):
            warn_of_difference(f"{self._device.node.path} has no contrast that vtlcd can set")

    def set_colour(self, shares: Sequence[float]) -> None:
        """Black is the light going off, so that others can switch it on again."""
        if self._device.node.lacks("backlight_color"):
            self._set_leds(shares)
            return
        if any(shares):
            self._set_level("backlight_color", sequences.colour(
                max(round(share * sequences.FULL_COLOUR), int(share > 0)) for share in shares))
        self.switch_light(any(shares))

    def _set_leds(self, shares: Sequence[float]) -> None:
        try:
            Colours(self._device.node).set(shares)
        except UnsupportedError as error:
            self._set_level("backlight", sequences.switch_light(any(shares)))
            warn_of_difference(f"the light is only switched on or off: {error.strerror}")
        except DisplayError as error:
            warn_of_difference(f"the colour stays as it is: {error.strerror}")

    def _set_level(self, name: str, sequence: str) -> None:
        def note() -> None:
            self._levels[name] = sequence
            self._unsent_levels += sequence

        self.change(note)

    def _send(self) -> None:
        self._send_changes()
        if self._opening != self._device.openings:
            # The display was detached, and has come back blank.
            self._measure()
            self.controller.cleared = self.controller.controlled = True
            self._unsent_levels = "".join(self._levels.values())
            self._send_changes()

    def _send_changes(self) -> None:
        controller = self.controller
        cells = cells_behind(self._glass, controller.two_lines, controller.shift)
        codes = bytes([BLANK if cell is None else controller.text[cell] for cell in cells])
        before = bytes([BLANK]) * len(codes) if controller.cleared else self._shown
        text = self._text(codes, bytes([cell in controller.written_cells or code != old
                                        for cell, code, old in zip(cells, codes, before)]))
        tall_font = controller.tall_font and self._glass.has_one_line

        self._device.write("".join([
            sequences.CLEAR if controller.cleared else "",
            sequences.switch("f", tall_font) if tall_font != self._tall_font else "",
            self._glyphs(text), text, self._cursor(cells), self._unsent_levels]))

        self._shown, self._tall_font, self._unsent_levels = codes, tall_font, ""
        controller.forget_changes()

    def _text(self, codes: bytes, is_due: bytes) -> str:
        width, characters = self._glass.columns, codes.decode("latin-1").translate(CHARACTERS)
        text = "".join(sequences.move(row, run.start() - start) + characters[run.start():run.end()]
                       for row, start in enumerate(range(0, len(codes), width))
                       for run in RUN.finditer(is_due, start, start + width))
        return text and sequences.aside(text)

    def _glyphs(self, text: str) -> str:
        """Those in the text go again, as another program may have taken their slots."""
        controller, rows = self.controller, sequences.GLYPH_ROWS
        return "".join(sequences.define_glyph(slot, controller.dots[slot * rows:][:rows])
                       for slot in controller.defined_glyphs
                       if slot in controller.written_glyphs or CHARACTERS[slot] in text)

    def _cursor(self, cells: list[int | None]) -> str:
        """A hidden cursor is left to the other programs."""
        controller = self.controller
        style = controller.control & (UNDERLINE | BLINK)
        power = (sequences.switch("d", bool(controller.control & DISPLAY_ON))
                 if controller.controlled else "")
        if not style and not controller.controlled:
            return ""

        cell, move = controller.addressed_cell(), ""
        if style and cell is not None and cell in cells:
            move = sequences.PLAIN + sequences.move(*divmod(cells.index(cell), self._glass.columns))
        else:
            style = 0
        return (power + move + sequences.switch("c", bool(style & UNDERLINE)) +
                sequences.switch("b", bool(style & BLINK)))
