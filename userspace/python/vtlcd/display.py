# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""vtlcd's own class: what lcdctl draws, from Python."""

from __future__ import annotations

import abc
import collections
import contextlib
import copy
import errno
import math
import os
from typing import Any, Callable, Iterable, Iterator, Mapping, MutableMapping, Sequence

from . import _arguments, _device, _dialogs, _layout, _sequences, _text
from ._arguments import Amount
from ._device import Device, Size
from ._keys import Keys, Names
from ._layout import Field
from ._node import Colours, Name, first_or_named
from ._sequences import FULL_COLOUR
from .errors import UnsupportedError

SHORTEST_INTERVAL, LONGEST_INTERVAL = 0.02, 60


def _seconds(timeout: Amount | None) -> float:
    return math.inf if timeout is None else _arguments.milliseconds("timeout", timeout) / 1e3


def _result(dialog: _dialogs.Dialog, value: Callable[[], object], on_timeout: Any) -> Any:
    if dialog.outcome is not _dialogs.Outcome.TIMED_OUT:
        return value() if dialog.outcome is _dialogs.Outcome.ACCEPTED else None
    if issubclass(on_timeout if isinstance(on_timeout, type) else type(on_timeout), BaseException):
        raise on_timeout
    return on_timeout


class Dialogs(abc.ABC):
    """The calls that wait for the user. How they wait is for `_ask` to say."""

    _device: Device

    def menu(self, items: Iterable[Any], *, title: object = None, start: object = None,
             start_index: Amount | None = None, index: bool = False, wrap: bool = False,
             timeout: Amount | None = None, on_timeout: Any = None, keys: Names = None) -> Any:
        """Shows a list over the screen, and waits. Returns the chosen item itself.

        With `index` it returns the item's number, from 1. Escape or Left gives None.
        After `timeout` seconds without a press it gives `on_timeout`, or raises that if it is
        an exception. `keys` is as for keys().
        """
        if isinstance(items, (str, bytes)):
            raise TypeError(f"items must be a list, like [{items!r}], not one string")
        listed = list(items)
        if not listed:
            raise ValueError("no items: a menu needs at least one")

        menu = _dialogs.Menu(listed, title, wrap)
        menu.start_at(start)
        number = _arguments.whole("start_index", start_index or 0, 0, 2 ** 31 - 1)
        if 0 < number <= len(listed):
            menu.current = number - 1
        return self._ask(menu, lambda: menu.current + 1 if index else listed[menu.current],
                         timeout, on_timeout, keys)

    def number(self, *, title: object = None, minimum: Amount = 0, maximum: Amount = 100,
               step: Amount = 1, start: Amount | None = None, unit: object = "",
               live: Callable[[float], object] | None = None, timeout: Amount | None = None,
               on_timeout: Any = None, keys: Names = None) -> Any:
        """Has a number turned up or down, and returns it: an int if the range has no decimals.

        `live` is called with each new value, and with the first again unless one is accepted.
        It ends as menu() does.
        """
        limits = {name: _arguments.amount(name, value) for name, value in
                  (("step", step), ("minimum", minimum), ("maximum", maximum))}
        first = None if start is None else _arguments.amount("start", start)
        number = _dialogs.Number(title, limits, first, unit, live)
        return self._ask(number, lambda: number.value, timeout, on_timeout, keys)

    def entry(self, *, title: object = None, start: object = None, characters: str | None = None,
              length: Amount | None = None, timeout: Amount | None = None, on_timeout: Any = None,
              keys: Names = None) -> Any:
        """Has a word spelt, from `characters` such as "a-z0-9", and returns it.

        With `length` it ends at so many. Otherwise it ends as menu() does.
        """
        entry = _dialogs.Entry(
            title, "" if start is None else _text.as_string(start),
            None if characters is None else _text.as_string(characters),
            None if length is None else _arguments.whole("length", length, 1, 1_000_000))
        return self._ask(entry, lambda: "".join(entry.letters), timeout, on_timeout, keys)

    def browse(self, pages: object, *, row: int | None = None, height: int | None = None,
               interval: Amount = 4, timeout: Amount | None = None, on_timeout: Any = None,
               keys: Names = None) -> Any:
        """Shows a page every `interval` seconds, or for each press. Enter or Right gives True.

        `pages` is a text, a file's Path, a function that returns a text, or a list of those.
        Files and functions are followed. It ends as menu() does.
        """
        is_one = isinstance(pages, (str, bytes, bytearray))
        sources = list(pages) if isinstance(pages, Iterable) and not is_one else [pages]
        if not sources:
            raise ValueError("no pages: the list is empty")
        # A mistyped name should not look like a blank page.
        if len(sources) == 1 and isinstance(sources[0], os.PathLike):
            os.stat(sources[0])

        field = Field(self._device.size(), row, None, None, height)
        pager = _dialogs.Pager(sources, field.row, None if height is None else field.height,
                               _arguments.milliseconds("interval", interval) / 1e3)
        return self._ask(pager, lambda: True, timeout, on_timeout, keys)

    @abc.abstractmethod
    def _ask(self, dialog: _dialogs.Dialog, value: Callable[[], object], timeout: Amount | None,
             on_timeout: Any, keys: Names) -> Any:
        """`value` gives what has been accepted."""

    def _cover_for_dialog(self) -> Device:
        self._require_timers()
        return self._device.cover(_dialogs.AFTERWARDS_MS, follows=False)

    def _require_timers(self) -> None:
        self._device.require(_device.WITH_COVERS, "slide, blink or show things for a while")


class AsyncDialogs(Dialogs):
    def __init__(self, device: Device) -> None:
        self._device = device

    async def _ask(self, dialog: _dialogs.Dialog, value: Callable[[], object],
                   timeout: Amount | None, on_timeout: Any, keys: Names) -> Any:
        seconds = _seconds(timeout)
        await dialog.run_in_loop(self._cover_for_dialog(), keys, seconds)
        return _result(dialog, value, on_timeout)


class Display(Dialogs):
    """An open display. `device` is a path, a name in /dev or a number; the default is the first.

    Rows and columns count from 1. Each call is one change to the screen, and returns at once.
    With `seconds` it is a pop-up: it lies over the screen for so long, and then goes.
    What has been drawn stays when the display is closed.
    """

    def __init__(self, device: Name = None) -> None:
        self._device = self._beneath = Device(first_or_named(device))
        self._glyphs: MutableMapping[int, bytes] = {}

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Display({self.path!r})"

    def close(self) -> None:
        self._device.close()

    @property
    def path(self) -> str:
        return self._device.node.path

    @property
    def size(self) -> Size:
        """(columns, rows), as it is now."""
        return self._device.size()

    @property
    def columns(self) -> int:
        return self.size.columns

    @property
    def rows(self) -> int:
        return self.size.rows

    def print(self, text: object = "", *, row: int | None = None, column: int | None = None,
              width: int | None = None, height: int | None = None, align: str | None = None,
              blink: bool = False, seconds: Amount | None = None) -> None:
        """Replaces the screen, wrapping between words; or with a place, only that field.

        A field reaches to the right edge, but with `column` alone it ends with the text.
        Colours in the text are dropped, and other escape sequences are shown, not obeyed.
        """
        field = Field(self.size, row, column, width, height, align)
        lines = _text.lines_of(text)
        whole = all(place is None for place in (row, column, width, height))
        if whole:
            lines = [part for line in lines
                     for part in _layout.wrap(line, field.width, field.height)]
        rows = _layout.last_rows(lines, field.height)
        self._draw(field.filled(rows), blink=blink, seconds=seconds, replace=whole)

    def slide(self, text: object, *, row: int = 1, column: int | None = None,
              width: int | None = None, align: str | None = None, interval: Amount = 0.3,
              blink: bool = False, seconds: Amount | None = None) -> None:
        """Each line gets a row, and if it is too long slides by a cell every `interval` seconds.

        That goes on, also after the program has ended, until something else is drawn there.
        """
        field = Field(self.size, row, column, width, None, align)
        ms = _arguments.milliseconds("interval", interval, SHORTEST_INTERVAL, LONGEST_INTERVAL)
        self._require_timers()
        trimmed = [line.rstrip(" ") for line in _text.lines_of(text)]
        lines = [field.aligned(line[:_sequences.LONGEST_ROW])
                 for line in _layout.last_rows(trimmed, field.height)]
        self._draw("".join(_sequences.slide(field.row + index, field.column, field.width, ms, line)
                           for index, line in enumerate(lines)), blink=blink, seconds=seconds)

    def bar(self, value: Amount, *, row: int = 1, column: int | None = None,
            width: int | None = None, label: object = None, minimum: Amount = 0,
            maximum: Amount = 100, seconds: Amount | None = None) -> None:
        """A value beyond `minimum` or `maximum` gives an empty or a full bar."""
        field = Field(self.size, row, column, width)
        start = "" if label is None else " ".join(_text.lines_of(label)) + " "
        if len(start) >= field.width:
            raise ValueError(f"the label takes all {field.width} cells")
        blocks = _layout.bar_cells(_arguments.amount("the value", value),
                                   _arguments.amount("minimum", minimum),
                                   _arguments.amount("maximum", maximum), field.width - len(start))
        self._draw(field.filled([start + blocks]), seconds=seconds)

    def big(self, text: object, *, row: int = 1, column: int | None = None,
            width: int | None = None, height: int = 2, align: str | None = None,
            blink: bool = False, seconds: Amount | None = None) -> None:
        """Digits, colons and minus signs, two to four rows high. It uses glyphs 5 to 7."""
        height = _arguments.whole("height", height, _layout.LOWEST_DIGITS, _layout.HIGHEST_DIGITS)
        field = Field(self.size, row, column, width, None, align)
        if field.height < height:
            raise ValueError(f"the digits are {height} rows high, and from row {field.row + 1} "
                             f"this display has {field.height}")
        rows = _layout.big_rows(" ".join(_text.lines_of(text)), field.width, height)
        self._draw(field.filled(rows), blink=blink, seconds=seconds, glyphs=_layout.STROKES)

    def glyph(self, slot: int, picture: _layout.Picture) -> str:
        """Defines glyph 0 to 7, and returns the character that shows it.

        The picture is up to eight rows, each a number or five of # and . as in ".#.#.".
        """
        slot = _arguments.whole("slot", slot, 0, _sequences.GLYPH_SLOTS - 1)
        self._glyphs[slot] = _layout.glyph_rows(picture)
        self._device.write(_sequences.define_glyph(slot, self._glyphs[slot]))
        return _sequences.rom_code(slot)

    def clear(self) -> None:
        self._device.write(_sequences.CLEAR)

    def dismiss(self) -> None:
        """Ends all pop-ups now."""
        self._require_timers()
        self._beneath.write(_sequences.END_COVERS)

    @contextlib.contextmanager
    def cover(self, seconds: Amount | None = None) -> Iterator[Display]:
        """Gives a display that lies over this one until the block ends, or the program does.

        It is see-through wherever nothing has been drawn on it. With `seconds` it stays so much
        longer, for the next one to follow without a flash.
        """
        ms = 0 if seconds is None else _arguments.milliseconds("seconds", seconds, 0)
        self._require_timers()
        cover = copy.copy(self)
        cover._device = self._device.cover(ms)
        cover._glyphs = collections.ChainMap({}, self._glyphs)
        with cover:
            yield cover

    @property
    def aio(self) -> AsyncDialogs:
        """menu(), number(), entry() and browse() to await. Cancelling one takes it off."""
        return AsyncDialogs(self._device)

    def _ask(self, dialog: _dialogs.Dialog, value: Callable[[], object], timeout: Amount | None,
             on_timeout: Any, keys: Names) -> Any:
        seconds = _seconds(timeout)
        dialog.run(self._cover_for_dialog(), keys, seconds)
        return _result(dialog, value, on_timeout)

    def keys(self, keys: Names = None, *, timeout: Amount | None = None,
             all: bool = False) -> Keys:
        """The presses from now on, until `timeout` seconds pass without one.

        `keys` is an input device's path or name, which may have a *, or a list of those.
        Without it they are the display's keys, or else the terminal's. With `all` each of
        the driver's lines is a Press, for every key and its release too.
        """
        return Keys(self._beneath, keys, _seconds(timeout), takes_all=all)

    def read(self) -> list[str]:
        """The rows that can be seen, each at full width."""
        return self._device.read().split("\n")[:-1]

    def sync(self) -> None:
        """Waits until the display shows it all. Raises DisplayError if that does not answer."""
        self._device.sync()

    @property
    def backlight(self) -> int:
        """0 to 100. It can also be set to True or False."""
        return self._numbers("backlight")[0]

    @backlight.setter
    def backlight(self, level: int) -> None:
        self._require("backlight")
        self._device.write(_sequences.backlight(_arguments.level("backlight", level)))

    def light(self, seconds: Amount, level: Amount | None = None) -> None:
        """Lights the display for a while: at `level`, or else at its last level above 0."""
        ms = _arguments.milliseconds("seconds", seconds)
        number = _sequences.LAST_LEVEL if level is None else _arguments.level("level", level)
        self._require("backlight")
        self._require_timers()
        self._device.write(_sequences.backlight_for(number, ms))

    def bell(self) -> None:
        """Flashes the backlight."""
        self._require("backlight")
        self._device.write(_sequences.BELL)

    @property
    def contrast(self) -> int:
        """0 to 100."""
        return self._numbers("contrast")[0]

    @contrast.setter
    def contrast(self, level: int) -> None:
        self._require("contrast")
        self._device.write(_sequences.contrast(_arguments.level("contrast", level)))

    @property
    def color(self) -> Sequence[int]:
        """Red, green and blue, 0 to 255, on a display that has them."""
        if self._lacks("backlight_color"):
            return tuple(round(share * FULL_COLOUR) for share in Colours(self._device.node).get())
        return self._numbers("backlight_color")

    @color.setter
    def color(self, color: Sequence[int]) -> None:
        if isinstance(color, str) or not hasattr(color, "__len__") or len(color) != 3:
            raise ValueError(f"color must be red, green and blue, like (255, 80, 0), not {color!r}")
        parts = [_arguments.within("a colour", part, 0, FULL_COLOUR) for part in color]
        if self._lacks("backlight_color"):
            Colours(self._device.node).set([part / FULL_COLOUR for part in parts])
        else:
            self._device.write(_sequences.colour(map(round, parts)))

    def _lacks(self, setting: str) -> bool:
        return setting not in self._device.info().levels

    def _require(self, setting: str) -> None:
        if self._lacks(setting):
            raise UnsupportedError(errno.ENOTSUP,
                                   f"{self.path} has no {setting} that vtlcd can set")

    def _numbers(self, setting: str) -> tuple[int, ...]:
        self._require(setting)
        numbers = self._device.info().levels[setting]
        if not numbers:
            raise UnsupportedError(errno.ENOTSUP, f"the {setting} of {self.path} cannot be read "
                                   f"without /sys, as {_device.RELOAD}")
        return numbers

    def _draw(self, drawing: str, *, seconds: Amount | None, blink: bool = False,
              replace: bool = False, glyphs: Mapping[int, bytes] | None = None) -> None:
        if blink or seconds is not None:
            self._require_timers()
        # A cover has glyphs of its own, and another program may have taken the screen's.
        shown = "".join(_sequences.define_glyph(slot, rows)
                        for slot, rows in {**self._glyphs, **(glyphs or {})}.items()
                        if _sequences.rom_code(slot) in drawing)
        drawing = shown + (_sequences.blinking(drawing) if blink else drawing)
        change = _sequences.replace(drawing) if replace else _sequences.aside(drawing)

        if seconds is None:
            self._device.write(change)
        else:
            # Not through a cover's own file, which would leave that cover to begin this one.
            self._beneath.write(_sequences.begin_cover(_arguments.milliseconds("seconds", seconds))
                                + change + _sequences.LEAVE_COVER)
