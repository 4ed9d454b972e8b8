# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Which of a display's own buttons are down now. Other programs still get their presses."""

from __future__ import annotations

import contextlib
import errno
import os
import weakref
from typing import Callable

from .._node import named
from ..errors import UnsupportedError
from .evdev import keys_down, open_device
from .find import own_buttons


class Buttons:
    """The driver polls them only while they are open, so that waits for the first question."""

    def __init__(self, display: str) -> None:
        self._display = display
        self._fd: int | None = None
        self._close: Callable[[], object]

    def down(self) -> set[str]:
        if self._fd is not None:
            with contextlib.suppress(OSError):
                return keys_down(self._fd)
            # A display that was detached and is back has a new device.
            self._fd = None
            self._close()

        path = own_buttons(named(self._display))
        if not path:
            raise UnsupportedError(errno.ENOTSUP, f"{self._display} has no buttons that vtlcd can "
                                   "find: set it up as 'rgb-plate'")
        self._fd = open_device(path)
        self._close = weakref.finalize(self, os.close, self._fd)
        return keys_down(self._fd)
