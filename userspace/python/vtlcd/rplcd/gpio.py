# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""In place of RPLCD.gpio."""

from .lcd import CharLCD

__all__ = ["CharLCD"]
