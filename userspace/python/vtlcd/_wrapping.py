# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Lines of cells on a screen that is too narrow or too low for them."""

from __future__ import annotations

ELLIPSIS = "…"


def _break(line: str, width: int, height: int, by_words: bool) -> list[str]:
    """The last row has all that is left, and so may be too long."""
    rows: list[str] = []
    while len(line) > width and len(rows) < height - 1:
        end = line.rfind(" ", 0, width + 1) if by_words else width
        row = line[:max(end, 0)].rstrip(" ") or line[:width]
        rows.append(row)
        line = line[len(row):].lstrip(" ")
    return [*rows, line]


def wrap(line: str, width: int, height: int) -> list[str]:
    """Words are broken if that makes all of it fit, and if nothing does, its end is cut off."""
    attempts = [_break(line.rstrip(" "), width, height, by_words) for by_words in (True, False)]
    for rows in attempts:
        if len(rows[-1]) <= width:
            return rows
    *rows, rest = attempts[0]
    return [*rows, rest[:width - 1].rstrip(" ") + ELLIPSIS]


def last_rows(rows: list[str], height: int) -> list[str]:
    """Blank rows push earlier ones away only if text follows them."""
    end = len(rows)
    while end > height and not rows[end - 1]:
        end -= 1
    return rows[:end][-height:]
