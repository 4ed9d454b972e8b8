# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""In place of RPLCD.contextmanagers. Neither undoes anything at its end."""

import contextlib
import warnings
from typing import Iterator

from .lcd import CharLCD


@contextlib.contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    warnings.warn("set cursor_pos in place of 'with cursor()'", DeprecationWarning, 3)
    lcd.cursor_pos = row, col
    yield


@contextlib.contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    warnings.warn("call clear() in place of 'with cleared()'", DeprecationWarning, 3)
    lcd.clear()
    yield
