# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Checks what a program passes, which is often a word from a file, a form or another program."""

from __future__ import annotations

import math
import re
from typing import Any, Union

from ._text import as_string

Amount = Union[float, str, bytes]

FULL = 100
LONGEST_SECONDS = 86400
LEVEL_WORDS = {"on": FULL, "off": 0}
# 1,000 is a thousand to some and one to others.
AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def _word(value: str | bytes) -> str:
    return as_string(value).strip("\ufeff\0").strip()


def amount(name: str, value: Amount) -> float:
    number: Any = value
    if isinstance(value, (str, bytes)):
        number = _word(value).removesuffix("%").strip().replace("\N{MINUS SIGN}", "-")
        if AMBIGUOUS.fullmatch(number):
            raise ValueError(f"{name} is {value!r}, which can be read in two ways: leave the "
                             "comma out for thousands, or write a point for decimals")
        number = number.replace(",", ".")

    complaint = f"{name} must be a number, like 42 or 3.5, not {value!r}"
    try:
        result = float(number)
    except TypeError:
        raise TypeError(complaint) from None
    except (ValueError, OverflowError):
        raise ValueError(complaint) from None
    if not math.isfinite(result):
        raise ValueError(complaint)
    return result


def within(name: str, value: Amount, least: float, most: float, unit: str = "") -> float:
    number = amount(name, value)
    if not least <= number <= most:
        raise ValueError(f"{name} must be from {least:g} to {most:g}{unit}, not {value!r}")
    return number


def whole(name: str, value: Amount, least: int, most: int, unit: str = "") -> int:
    number = within(name, value, least, most, unit)
    if number % 1:
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    return int(number)


def level(name: str, value: Amount) -> int:
    if isinstance(value, bool):
        return FULL * value
    if isinstance(value, (str, bytes)) and _word(value).lower() in LEVEL_WORDS:
        return LEVEL_WORDS[_word(value).lower()]
    return int(within(name, value, 0, FULL) + 0.5)


def milliseconds(name: str, seconds: Amount, least: float = 0.001,
                 most: float = LONGEST_SECONDS) -> int:
    return round(within(name, seconds, least, most, " seconds") * 1000)
