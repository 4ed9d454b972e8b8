# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Shows on a vtlcd display what a controller in memory would."""

from __future__ import annotations

import functools
import os
import re
import string
import sys
import threading
import time
import weakref
from types import FrameType
from typing import Any, Callable, Sequence, TypeVar, cast

from .. import _sequences as sequences
from .._device import Device
from .._keys import Buttons
from .._node import Colours, Node
from ..errors import DisplayError, UnsupportedError, warn_of_difference
from .controller import (BLINK, DISPLAY_ON, ROW_STARTS, UNDERLINE, Controller, Geometry,
                         cells_behind, reshaped)

PACKAGE = __name__.split(".")[0] + "."
LIGHT = {on: sequences.switch_light(on) for on in (False, True)}
GLYPH_CODES = 16
RUN = re.compile(b"[^\0]+")
IN_EVERY_ROM = string.ascii_letters + string.digits + " "
# A glyph has two codes, and a serial module takes only the lower.
CHARACTERS = [chr(code) if chr(code) in IN_EVERY_ROM else
              sequences.rom_code(code % sequences.GLYPH_SLOTS if code < GLYPH_CODES else code)
              for code in range(256)]

# Objects for one display share its controller, as they would share the chip.
_panels: weakref.WeakValueDictionary[str, Panel] = weakref.WeakValueDictionary()

Method = TypeVar("Method", bound=Callable[..., None])


def _number(data: bytes) -> int:
    return int.from_bytes(data, "big")


def _is_ours(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).startswith(PACKAGE)


def _after_fork() -> None:
    for panel in _panels.values():
        panel.after_fork()


os.register_at_fork(after_in_child=_after_fork)


def in_one_write(method: Method) -> Method:
    """For the methods of an object that has a `_panel`."""
    @functools.wraps(method)
    def wrapper(self: Any, *args: Any, **kwargs: Any) -> None:
        panel, caller = self._panel, sys._getframe().f_back
        if caller and caller is panel.caller or panel.is_changing_for(caller, method.__name__):
            method(self, *args, **kwargs)
        else:
            panel.change(lambda: method(self, *args, **kwargs))

    return cast(Method, wrapper)


class Pace(threading.local):
    """Holds back a loop that never sleeps, as the bus did for the originals.

    Work is counted in calls and in cells, so that a screenful is as much on any processor.
    """

    SHARE = 1 / 30
    FREE_WORK, SCREENFUL = 1000, 100
    # In seconds. A sleep of 1 ms must count, though the two clocks are not read at one instant.
    SLEEP, SLACK, LONGEST_PAUSE = 0.0009, 0.02, 0.25

    _free = FREE_WORK
    _wall = _cpu = _due = 0.0

    def begin(self) -> None:
        wall, cpu = time.monotonic(), time.thread_time()
        if wall - self._wall - (cpu - self._cpu) >= self.SLEEP or wall >= self._due + self.SLACK:
            self._free, self._due = self.FREE_WORK, wall
        self._wall, self._cpu = wall, cpu

    def end(self, cells: int = 0, seconds: float = 0) -> None:
        """`seconds` is what the call would have taken on the bus, where that is known."""
        self._due += seconds or (time.thread_time() - self._cpu) / self.SHARE
        self._free -= 1 + cells
        self._pause_for(0)

    def before_clear(self) -> None:
        """Now the screen is whole. A pause before it is whole again would make it flicker."""
        self.begin()
        self._pause_for(self.SCREENFUL)

    def _pause_for(self, work: int) -> None:
        if self._free < work:
            owed, self._free = self._due - time.monotonic(), work
            if owed > 0:
                time.sleep(min(owed, self.LONGEST_PAUSE))
                self._due = time.monotonic()
        self._wall, self._cpu = time.monotonic(), time.thread_time()


pace = Pace()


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
        self._device, self._buttons = Device(node), Buttons(node.path)
        self._lock = threading.RLock()
        # Of the change that is under way, and of the latest caller that was part of it
        self._frame: FrameType | None = None
        self.caller: FrameType | None = None
        self._sends = 0
        self._levels: dict[str, str] = {}
        self._unsent = ""
        self._lay_out(None, ROW_STARTS[2])

    def _lay_out(self, size: tuple[int, int] | None, third_row: int) -> None:
        self._size, self._third_row = size, third_row
        self._first_geometry = Geometry.of(self._device)
        self._measure()
        self._opening = self._device.openings
        self._shown = self._look()
        self._tall_font: bool | None = None

    def _measure(self) -> None:
        """The view is the part of the screen that is drawn on."""
        geometry = Geometry.of(self._device)
        self._view = (geometry if geometry == self._first_geometry or geometry.split else
                      geometry.cropped(self._size, self._third_row))
        self._geometry, self._lacks_light = geometry, self._device.node.lacks("backlight")

    def after_fork(self) -> None:
        """The parent finishes a call that was under way, whose thread may not be here."""
        self._lock = threading.RLock()
        self.controller.forget_changes()
        self._shown, self._unsent = self._look(), ""

    def is_changing_for(self, caller: FrameType | None, name: str) -> bool:
        """Whether a call is a part of the change that is under way, and can be sent with it.

        Being nested in it is not enough: a signal's handler is too, and may never return. So
        only our own code may lie between the two, or a subclass that overrides the method `name`.
        """
        frame = caller
        while frame and self._frame:
            if frame is self.caller or frame is self._frame:
                self.caller = caller
                return True
            if frame.f_code.co_name != name and not _is_ours(frame):
                break
            frame = frame.f_back
        return False

    def change(self, action: Callable[[], None]) -> None:
        """All that `action` does reaches the display in one write.

        A context manager would not do: Ctrl-C can strike as its __exit__ begins, and leave the
        lock taken and the text unsent.
        """
        pace.begin()
        with self._lock:
            try:
                self._frame, self.caller = sys._getframe(), None
                action()
            finally:
                self._frame = self.caller = None
                cells = self.controller.written_cells.count(1)
                self._send()
        pace.end(cells)

    def transfer(self, action: Callable[[], None], seconds: float) -> None:
        """A change by way of a backpack's pins. Most only prepare the next, and send nothing."""
        pace.begin()
        with self._lock:
            try:
                action()
            finally:
                # Such a program writes the blanks that it wants. Held back, they would be late.
                if 1 in self.controller.written_cells:
                    self._unsent += sequences.COMPLETE
                if self.controller.changed:
                    self._send()
        pace.end(seconds=seconds)

    def is_down(self, key: str) -> bool:
        pace.begin()
        down = self._buttons.down()
        pace.end()
        return key in down

    def start(self, function: int, size: tuple[int, int] | None = None,
              third_row: int = ROW_STARTS[2]) -> None:
        """`size` is what the program takes the columns and rows for."""
        def start() -> None:
            self._lay_out(size, third_row)
            self.controller.start(function)

        self.change(start)
        if size:
            self._expect_size(*size)
        if self.controller.tall_font and not self._geometry.has_one_line:
            warn_of_difference(f"{self._device.node.path} has two lines, so the 5x10 font is "
                               "not used")

    def expect_row(self, row: int) -> None:
        """For a library that is told no size. Rows count from 1."""
        if row > self._geometry.rows:
            self._follow_display()
        self._expect_size(1, row)

    def _expect_size(self, columns: int, rows: int) -> None:
        geometry = self._geometry
        if not geometry.holds(columns, rows):
            warn_of_difference(
                f"the program is for a larger display than {self._device.node.path}, which is set "
                f"up as {geometry.columns}x{geometry.rows}; if that is wrong, run "
                "'sudo lcdctl setup'")
        elif rows > 2 and geometry.has_second_controller:
            warn_of_difference("this library cannot reach the lower two rows of a display with "
                               "two controllers; vtlcd.Display can")

    def switch_light(self, on: bool) -> None:
        """On is the level that the light had last."""
        self._set_level("backlight", LIGHT[on])
        if self._lacks_light and not on:
            warn_of_difference(f"{self._device.node.path} has no backlight that vtlcd can switch")

    def keep_light(self, on: bool) -> None:
        """For a library that sets the light with each byte. Others may switch it meanwhile."""
        if self._levels.get("backlight") != LIGHT[on]:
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
            self._set_level("backlight", LIGHT[any(shares)])
            warn_of_difference(f"the light is only switched on or off: {error.strerror}")
        except DisplayError as error:
            warn_of_difference(f"the colour stays as it is: {error.strerror}")

    @property
    def _panel(self) -> Panel:
        return self

    @in_one_write
    def _set_level(self, name: str, sequence: str) -> None:
        self._levels[name] = sequence
        self._unsent += sequence

    def _follow_display(self) -> None:
        size = self._device.size()
        if self._opening != self._device.openings:
            # It was detached, and has come back blank.
            self._measure()
            self.controller.cleared = True
            self._repeat_settings()
            self._opening = self._device.openings
        elif size != (self._geometry.columns, self._geometry.rows):
            self._measure()

    def _repeat_settings(self) -> None:
        self.controller.controlled, self._tall_font = True, None
        self.controller.written_glyphs.update(self.controller.defined_glyphs)
        self._unsent = "".join(self._levels.values())

    def _send(self) -> None:
        while True:
            self._follow_display()
            self._sends = sends = self._sends + 1
            self._send_changes()
            if (sends, self._opening) == (self._sends, self._device.openings):
                return
            # A signal's handler may have drawn meanwhile, and what was just sent is older.
            self._repeat_settings()

    def _look(self) -> tuple[Geometry, bytes, bytes]:
        """The view, the cell behind each of its places, and the code in that."""
        view, controller = self._view, self.controller
        cells = cells_behind(view, controller.two_lines, controller.shift)
        return view, cells, cells.translate(controller.text.ljust(256))

    def _send_changes(self) -> None:
        controller, (old_view, _, old_codes) = self.controller, self._shown
        view, cells, codes = shown = self._look()
        before = b" " * len(codes) if controller.cleared else reshaped(old_view, old_codes, view)
        written = cells.translate(controller.written_cells.ljust(256, b"\0"))
        # As long numbers, since a loop over the places would take most of a short call's time
        due = _number(codes) ^ _number(before) | _number(written)
        text = self._text(view.columns, codes, due.to_bytes(len(codes), "big"))
        tall_font = controller.tall_font and self._geometry.has_one_line

        self._device.write("".join([
            sequences.CLEAR if controller.cleared else "",
            sequences.switch("f", tall_font) if tall_font != self._tall_font else "",
            self._glyphs(text), text, self._cursor(view.columns, cells), self._unsent]))

        self._shown, self._tall_font, self._unsent = shown, tall_font, ""
        controller.forget_changes()

    @staticmethod
    def _text(width: int, codes: bytes, is_due: bytes) -> str:
        characters = codes.decode("latin-1").translate(CHARACTERS)
        text = "".join(sequences.move(row, run.start() - start) + characters[run.start():run.end()]
                       for row, start in enumerate(range(0, len(codes), width))
                       for run in RUN.finditer(is_due, start, start + width))
        return text and sequences.aside(text)

    def _glyphs(self, text: str) -> str:
        """Those in the text go again, as another program may have taken their slots."""
        controller, rows = self.controller, sequences.GLYPH_ROWS
        return "".join(sequences.define_glyph(slot, controller.dots[slot * rows:][:rows])
                       for slot in sorted(controller.defined_glyphs)
                       if slot in controller.written_glyphs or CHARACTERS[slot] in text)

    def _cursor(self, width: int, cells: bytes) -> str:
        """A hidden cursor is left to the other programs."""
        controller = self.controller
        style = controller.control & (UNDERLINE | BLINK)
        power = (sequences.switch("d", bool(controller.control & DISPLAY_ON))
                 if controller.controlled else "")
        if not style and not controller.controlled:
            return ""

        cell, move = controller.addressed_cell(), ""
        if style and cell is not None and cell in cells:
            move = sequences.PLAIN + sequences.move(*divmod(cells.index(cell), width))
        else:
            style = 0
        return (power + move + sequences.switch("c", bool(style & UNDERLINE)) +
                sequences.switch("b", bool(style & BLINK)))
