# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""The presses of all keypads, in the order in which they were made."""

from __future__ import annotations

import contextlib
import math
import os
import select
import threading
import time
import weakref
from typing import Iterable

from .keypad import Keypad


def _give_back(pads: list[Keypad]) -> None:
    """Closing an input device takes some 50 ms, so all are closed at once."""
    closers = [threading.Thread(target=os.close, args=[pad.fd]) for pad in pads if pad.give_back()]
    pads.clear()
    # A program that is ending can start no thread, and need close nothing.
    with contextlib.suppress(RuntimeError):
        for closer in closers:
            closer.start()
        for closer in closers:
            closer.join()


class Keys:
    """Iterating gives "up", "down", "left", "right", "enter" or "escape" for each press.

    It has the keys for itself until it is closed or dropped, or its time-out ends the loop.
    """

    def __init__(self, keypads: Iterable[Keypad], timeout: float = math.inf) -> None:
        self._timeout = timeout
        self._pads: list[Keypad] = []
        self._closer = weakref.finalize(self, _give_back, self._pads)
        try:
            for pad in keypads:
                self._pads.append(pad.take())
            for pad in self._pads:
                pad.drain()
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Keys:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __iter__(self) -> Keys:
        return self

    def __next__(self) -> str:
        until = time.monotonic() + self._timeout
        while self._pads:
            if key := self.poll():
                return key
            if time.monotonic() >= until:
                break
            self._wait(min(until, *(pad.due for pad in self._pads)))
        self.close()
        raise StopIteration

    def close(self) -> None:
        self._closer()

    def poll(self) -> str | None:
        """The next press if there is one, without waiting."""
        for pad in self._pads:
            pad.look()
        queues = [pad.presses for pad in self._pads if pad.presses]
        return min(queues, key=lambda presses: presses[0].at).popleft().key if queues else None

    def _wait(self, until: float) -> None:
        files = select.poll()
        for pad in self._pads:
            files.register(pad.fd, select.POLLIN)
        files.poll(None if until == math.inf else max(until - time.monotonic(), 0) * 1000)
