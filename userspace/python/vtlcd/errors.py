# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""What goes wrong with a display. Each message says what to do."""

from __future__ import annotations

import sys
import warnings


class DisplayError(OSError):
    """The base of the others; also a display that does not answer."""


class NoDisplayError(DisplayError, FileNotFoundError):
    """There is no such display, or it has gone."""


class NoPermissionError(DisplayError, PermissionError):
    """The display is there, but this user may not use it."""


class NoKeysError(DisplayError):
    """There are no keys to read, another program has them, or they have been unplugged."""


class UnsupportedError(DisplayError):
    """This display, or the module that is loaded, cannot do that."""


class DifferenceWarning(UserWarning):
    """A stand-in goes on, but not as its original would."""


def warn_of_difference(message: str) -> None:
    """Points at the line of the user's program, however deep the call."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").split(".")[0] == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, DifferenceWarning, level)
