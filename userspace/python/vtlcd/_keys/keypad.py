# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""One source of presses."""

from __future__ import annotations

import abc
import collections
import math
import os
from typing import NamedTuple

# By device. Only one file can have its presses, so a menu inside a loop over keys shares that.
_claimed: dict[int, Keypad] = {}


class Press(NamedTuple):
    at: float
    key: str


class Keypad(abc.ABC):
    """Times are those of time.monotonic()."""

    def __init__(self, fd: int, identity: int) -> None:
        self.fd, self.identity = fd, identity
        self.presses: collections.deque[Press] = collections.deque()
        # What is under way, a held key or part of a sequence, and when to look at it again
        self.pending, self.due = 0, math.inf
        self._users = 0

    @abc.abstractmethod
    def look(self) -> None:
        """Adds what has come to `presses`. Never waits."""

    @abc.abstractmethod
    def _claim(self) -> None:
        """Keeps the presses from everyone else."""

    @abc.abstractmethod
    def _release(self) -> None:
        """Is called however the program ends, so it must not fail."""

    def expect(self, pending: int = 0, due: float = math.inf) -> None:
        self.pending, self.due = pending, due if pending else math.inf

    def drain(self) -> None:
        self.look()
        self.presses.clear()
        self.expect()

    def take(self) -> Keypad:
        """Returns the one to use, and to give back: this, or an earlier one for the device."""
        pad = _claimed.get(self.identity, self)
        try:
            if pad is self:
                self._claim()
                _claimed[self.identity] = self
        finally:
            if _claimed.get(self.identity) is not self:
                os.close(self.fd)
        pad._users += 1
        return pad

    def give_back(self) -> bool:
        """Returns whether that was the last user, who must close the file."""
        self.expect()
        self._users -= 1
        if not self._users:
            del _claimed[self.identity]
            self._release()
        return not self._users
