# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""What waits for the user: one loop, and a menu, a number, a word and pages for it to show.

They look and act as lcdctl's do, whose commands/dialog.c and its users have the reasons.
"""

from __future__ import annotations

import contextlib
import enum
import math
import os
import re
import time
from typing import Any, Callable, Generator, Sequence

from . import _layout, _sequences, _text
from ._device import Device, Size
from ._keys import RESIZE, TYPED, Keys, Names, Press
from ._layout import ELLIPSIS
from ._sequences import move

# The cover stays so long, for the program's next dialog to come over it.
AFTERWARDS_MS = 300
STEP_MS = 300

Outcome = enum.Enum("Outcome", "ACCEPTED CANCELLED TIMED_OUT")
USUAL_OUTCOMES = {"enter": Outcome.ACCEPTED, "right": Outcome.ACCEPTED,
                  "escape": Outcome.CANCELLED, "left": Outcome.CANCELLED}
MOVES = {"up": -1, "down": 1}


def _cells(value: object) -> str:
    joined = _text.as_string(value).replace("\r", " ").replace("\n", " ").replace("\0", " ")
    return _text.lines_of(joined + "\n")[0][:_sequences.LONGEST_ROW].rstrip(" ")


class Dialog:
    typing = False
    # The time.monotonic() at which it wants wake() called
    due = math.inf
    outcome: Outcome | None = None

    def __init__(self, title: object = None) -> None:
        self._title = "" if title is None else _text.as_string(title)

    def draw(self, size: Size) -> str:
        """It leaves the cursor in a cell that must be seen for a press to count."""
        raise NotImplementedError

    def press(self, press: Press) -> Outcome | None:
        return USUAL_OUTCOMES.get(press.key)

    def wake(self) -> None:
        pass

    def _put_title(self, width: int) -> str:
        return _sequences.slide(0, 0, width, STEP_MS, _cells(self._title)) if width else ""

    def _begin_screen(self, size: Size, rows_needed: int) -> tuple[str, int]:
        """Gives the title a row if one is spare. Returns that, and the first free row."""
        if self._title and size.rows > rows_needed:
            return _sequences.CLEAR + self._put_title(size.columns), 1
        return _sequences.CLEAR, 0

    def end(self) -> None:
        pass

    def _take_keys(self, cover: Device, names: Names, timeout: float) -> Keys:
        self._cover, self._timeout = cover, timeout
        return Keys(cover, names, timeout, self._show, self.typing)

    def _show(self) -> None:
        self._cover.write(self.draw(self._cover.size()) + _sequences.COMPLETE)

    def _steps(self) -> Generator[float, Press | None, None]:
        """Yields until when to wait for a press. All presses that have come make one drawing."""
        deadline, changed = time.monotonic() + self._timeout, False
        while True:
            press = yield 0 if changed else min(deadline, self.due)
            if press == RESIZE or (changed and not press):
                self._show()
                changed = False
                continue

            changed = True
            if press:
                deadline, self.outcome = time.monotonic() + self._timeout, self.press(press)
            elif time.monotonic() < deadline:
                self.wake()
            else:
                self.outcome = Outcome.TIMED_OUT

    def run(self, cover: Device, names: Names, timeout: float) -> None:
        """Closes `cover`."""
        with self._take_keys(cover, names, timeout) as keys:
            # Nobody should choose from what they cannot see. Later faults mend themselves.
            cover.sync()
            until = next(steps := self._steps())
            while not self.outcome:
                until = steps.send(keys._next(until))
        self.end()

    async def run_in_loop(self, cover: Device, names: Names, timeout: float) -> None:
        import asyncio

        with self._take_keys(cover, names, timeout) as keys:
            # To wait for a display that answers would hold up the other tasks.
            if cover.node.setting("state") == "absent":
                cover.sync()
            until = next(steps := self._steps())
            try:
                while not self.outcome:
                    if (press := keys._next(0)) or time.monotonic() >= until:
                        until = steps.send(press)
                    else:
                        await keys._pads.wait_in_loop(until)
            except asyncio.CancelledError:
                cover.say_last(_sequences.REMOVE_COVER)
                self.end()
                raise
        self.end()


def _label_and_value(item: object) -> tuple[str, str]:
    label, _, value = _text.as_string(item).partition("\t")
    return label, value


class Menu(Dialog):
    LEAST_LABEL = 2
    # By whether there is more above, and below
    MORE_SIGNS = {(False, False): " ", (True, False): "↑", (False, True): "↓", (True, True): "↕"}

    def __init__(self, items: Sequence[object], title: object, wraps: bool) -> None:
        super().__init__(title)
        self._items, self._wraps = items, wraps
        self.current = self._top = 0

    def start_at(self, start: object) -> None:
        """At that item, or else at one with its label, as the value may have changed."""
        if start in self._items:
            self.current = self._items.index(start)
        elif isinstance(start, (str, bytes)) and (label := _label_and_value(start)[0]):
            self.current = next((index for index, item in enumerate(self._items)
                                 if _label_and_value(item)[0] == label), 0)

    def _put_item(self, index: int, row: int, width: int) -> str:
        label, value = _label_and_value(self._items[index])
        label, value, edge = _cells(label), _cells("\t" + value).lstrip(" "), ""
        if value and min(len(label), self.LEAST_LABEL) + 1 + len(value) > width:
            label = (f"{label} {value}" if label else value)[:_sequences.LONGEST_ROW]
        elif value:
            edge, width = move(row, 1 + width - len(value)) + value, width - 1 - len(value)

        if index != self.current and len(label) > width:
            label = label[:width - 1].rstrip(" ") + ELLIPSIS
        return edge + (_sequences.slide(row, 1, width, STEP_MS, label) if width else "")

    def draw(self, size: Size) -> str:
        drawing, first_row = self._begin_screen(size, 1)
        count, rows = len(self._items), size.rows - first_row
        self._top = min(max(self._top, self.current - rows + 1), self.current)
        self._top = max(min(self._top, count - rows), 0)

        for row, index in enumerate(range(self._top, min(self._top + rows, count))):
            more = not row and index > 0, row == rows - 1 and index + 1 < count
            drawing += (move(first_row + row, 0) + " >"[index == self.current] +
                        move(first_row + row, size.columns - 1) + self.MORE_SIGNS[more] +
                        self._put_item(index, first_row + row,
                                       max(size.columns - 1 - (count > rows), 1)))
        return drawing + move(first_row + self.current - self._top, 0)

    def press(self, press: Press) -> Outcome | None:
        wanted = self.current + MOVES.get(press.key, 0)
        if self._wraps or 0 <= wanted < len(self._items):
            self.current = wanted % len(self._items)
        return super().press(press)


def _steps_in_gear(gear: int) -> int:
    return int((1, 2, 5)[gear % 3] * 10 ** (gear // 3))


class Number(Dialog):
    """Values are counted as whole numbers of their last decimal place."""

    MOST_DECIMALS, TOO_MANY_DIGITS, ROUNDING = 9, 1e15, 1e-15
    QUICKEST, QUICK, PAUSE = 0.005, 0.11, 0.4
    SLOW_STROKES, GROWING_STROKES, CROSSING_STROKES = 10, 30, 25

    def __init__(self, title: object, limits: dict[str, float], start: float | None, unit: object,
                 live: Callable[[float], object] | None) -> None:
        """`limits` has the step, the minimum and the maximum."""
        super().__init__(title)
        step, minimum, maximum = limits.values()
        if maximum <= minimum:
            raise ValueError(f"maximum must be above {minimum:g}, which is the minimum")
        if step <= 0:
            raise ValueError(f"step must be above 0, not {step:g}")

        self._decimals = 0
        for name, amount in limits.items():
            while abs(self._as_number(self._in_places(name, amount)) - amount) > (
                    abs(amount) * self.ROUNDING):
                self._decimals += 1
                if self._decimals > self.MOST_DECIMALS:
                    raise ValueError(f"{name} has over {self.MOST_DECIMALS} decimals")
        self._step, self._min, self._max = (self._in_places(*limit) for limit in limits.items())
        if self._step > self._max - self._min:
            raise ValueError(f"step is {step:g}, but there is only {maximum - minimum:g} from "
                             "the minimum to the maximum")

        first = self._min if start is None else self._in_places("start", start)
        self._first, self._value = self._as_number(first), min(max(first, self._min), self._max)
        self._unit, self._live = _cells(unit), live
        self._stroke, self._kind, self._streak = 0.0, (0, False), 0

    def _in_places(self, name: str, amount: float) -> int:
        scaled = amount * 10 ** self._decimals
        if abs(scaled) >= self.TOO_MANY_DIGITS:
            raise ValueError(f"{name} has over 15 digits, "
                             f"with the {self._decimals} after the point")
        return int(scaled + math.copysign(0.5, scaled))

    def _as_number(self, places: int) -> float:
        return float(places / 10 ** self._decimals) if self._decimals else places

    @property
    def value(self) -> float:
        return self._as_number(self._value)

    def _stride_for(self, direction: int, repeated: bool) -> int:
        gap = time.monotonic() - self._stroke
        if (direction, repeated) != self._kind or gap > self.PAUSE:
            self._streak = 0
        self._kind, self._stroke = (direction, repeated), self._stroke + gap
        if not repeated and not self.QUICKEST <= gap <= self.QUICK:
            return self._step

        self._streak = min(self._streak + 1, self.SLOW_STROKES + self.GROWING_STROKES)
        grown, top = max(self._streak - self.SLOW_STROKES, 0), 0
        while self.CROSSING_STROKES * _steps_in_gear(top) < (self._max - self._min) // self._step:
            top += 1
        return self._step * _steps_in_gear(math.ceil(top * grown / self.GROWING_STROKES))

    def press(self, press: Press) -> Outcome | None:
        if press.key in MOVES:
            direction = 1 if (press.key == "up") != (press.how == "turn") else -1
            stride, before = self._stride_for(direction, press.how == "repeat"), self._value
            strides = (before - self._min - (direction < 0)) // stride + (direction > 0)
            self._value = min(max(self._min + strides * stride, self._min), self._max)
            if self._live and self._value != before:
                self._live(self.value)
        return super().press(press)

    def end(self) -> None:
        if self._live and self.outcome is not Outcome.ACCEPTED:
            self._live(self._first)

    def draw(self, size: Size) -> str:
        drawing, row = self._begin_screen(size, 2)
        value, *limits = (f"{self._as_number(places):.{self._decimals}f}"
                          for places in (self._value, self._min, self._max))
        digits = max(map(len, limits))
        spaced = " " * bool(re.match("[a-zA-Z]", self._unit)) + self._unit
        unit = next(unit for unit in (spaced, self._unit, "")
                    if not unit or digits + len(unit) <= size.columns)
        width = min(digits + len(unit), size.columns)
        beside, value = max(size.columns - width - 1, 0), (value + unit).rjust(width)

        drawing += self._put_title(beside if size.rows == 2 else 0)
        drawing += (_sequences.slide(row, 0, width, STEP_MS, value) if len(value) > width else
                    move(row, size.columns - width) + value)
        return (drawing + move(row + (size.rows > 1), 0) +
                _layout.bar_cells(self._value, self._min, self._max,
                                  size.columns if size.rows > 1 else beside) +
                move(row, size.columns - 1))


def _letters(name: str, word: str) -> list[str]:
    """Each with the accents that follow it."""
    if re.search("[\0-\x1f\x7f]", word):
        raise ValueError(f"{name} has a control character, such as a tab or a line's end")
    return re.findall(f".{_text.ZERO_WIDTH.pattern}*", word)


def _spelt_out(match: re.Match[str]) -> str:
    return "".join(map(chr, range(ord(match[0][0]), ord(match[0][2]) + 1)))


class Entry(Dialog):
    """It may be a password, so no message quotes it."""

    typing = True
    COLUMNS_FOR_DELETE = 12
    RANGE = re.compile("[0-9]-[0-9]|[a-z]-[a-z]|[A-Z]-[A-Z]")

    def __init__(self, title: object, start: str, characters: str | None,
                 length: int | None) -> None:
        super().__init__(title)
        self._takes_any, self._length = characters is None, length
        self._set = list(map(chr, range(ord(" "), ord("~") + 1))) if characters is None else (
            _letters("characters", self.RANGE.sub(
                lambda match: _spelt_out(match) if match[0][0] < match[0][2] else match[0],
                characters)))
        if not self._set:
            raise ValueError("characters is empty; give some, such as 'a-z0-9'")
        self.letters = _letters("start", start)
        if length and len(self.letters) > length:
            raise ValueError(f"start has {len(self.letters)} characters, and length is {length}")

        self._delete, self._done = len(self._set), len(self._set) + 1
        self._offer_last_letter()

    @property
    def _is_full(self) -> bool:
        return len(self.letters) == self._length

    def _offer_last_letter(self) -> None:
        self._offer = self._done if self._is_full else next(
            (place for place, letter in enumerate(self._set) if [letter] == self.letters[-1:]), 0)

    def _spell(self, letter: str) -> Outcome | None:
        self.letters.append(letter)
        return Outcome.ACCEPTED if self._is_full else None

    def _type(self, typed: str) -> Outcome | None:
        self._offer = self._done
        if typed == "\b":
            del self.letters[-1:]
            return None
        for letter in typed, typed.swapcase() if typed.isascii() else typed:
            if not self._is_full and (self._takes_any or letter in self._set):
                return self._spell(letter)
        return None

    def press(self, press: Press) -> Outcome | None:
        if press.how == TYPED:
            return self._type(press.key)
        if press.key in MOVES:
            first = self._delete if self._is_full else 0
            places = self._done + 1 - first
            self._offer = first + (self._offer - first + MOVES[press.key]) % places
        elif press.key == "left" and (self.letters or press.how == "repeat"):
            del self.letters[-1:]
            self._offer_last_letter()
        elif super().press(press) is Outcome.CANCELLED or self._offer == self._done:
            return super().press(press)
        elif self._offer == self._delete:
            del self.letters[-1:]
        elif press.how != "repeat":
            return self._spell(self._set[self._offer])
        return None

    def draw(self, size: Size) -> str:
        drawing, row = self._begin_screen(size, 1)
        wheel = [*self._set, "del" if size.columns < self.COLUMNS_FOR_DELETE else "delete", "done"]
        cells = _cells(f"{''.join(self.letters[-size.columns:])}[{wheel[self._offer]}]")
        if len(cells) > size.columns:
            cells = ELLIPSIS + cells[len(cells) - size.columns + 1:]
        return drawing + move(row, 0) + cells + move(row, max(len(cells) - 2, 0))


def _text_of(source: Any) -> str:
    """As it is now. A file that is being replaced, or is not there yet, has none."""
    if isinstance(source, os.PathLike):
        with contextlib.suppress(FileNotFoundError), open(source, "rb") as file:
            return _text.as_string(file.read(Pager.MOST_BYTES))
        return ""
    return _text.as_string(source() if callable(source) else source)


class Pager(Dialog):
    MOST_BYTES = 1 << 20
    FRESH, READING = 0.8, 30

    def __init__(self, sources: Sequence[object], row: int, height: int | None,
                 interval: float) -> None:
        super().__init__()
        self._sources, self._row, self._height, self._interval = sources, row, height, interval
        self._texts = list(map(_text_of, sources))
        self._size, self._number = Size(0, 0), 0
        self._pages: list[list[str]] = [[]]
        self._stay(interval)

    def _stay(self, seconds: float) -> None:
        self._turn = time.monotonic() + seconds
        self.due = time.monotonic() + min(seconds, self.FRESH)

    def _lay_out(self) -> None:
        self._pages = [page for text in self._texts
                       for page in _layout.pages(text, *self._size)] or [[]]
        self._number = min(self._number, len(self._pages) - 1)

    def wake(self) -> None:
        """A file is empty for a moment when it is written anew, so only a turn believes that."""
        turns = time.monotonic() >= self._turn
        texts = [_text_of(source) or ("" if turns else old)
                 for source, old in zip(self._sources, self._texts)]
        if texts != self._texts:
            self._texts = texts
            self._lay_out()
        self._number = (self._number + turns) % len(self._pages)
        self._stay(self._interval if turns else self._turn - time.monotonic())

    def press(self, press: Press) -> Outcome | None:
        if press.key in MOVES:
            self._number = (self._number + MOVES[press.key]) % len(self._pages)
            self._stay(max(self._interval, self.READING))
        return super().press(press)

    def draw(self, size: Size) -> str:
        below = max(size.rows - self._row, 0)
        fitted = Size(size.columns, max(min(self._height or below, below), 1))
        if fitted != self._size:
            self._size = fitted
            self._lay_out()
        rows = (self._pages[self._number] + [""] * fitted.rows)[:min(fitted.rows, below)]
        return "".join(move(self._row + index, 0) + cells.ljust(size.columns)
                       for index, cells in enumerate(rows)) + move(self._row, 0)
