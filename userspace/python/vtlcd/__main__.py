# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Starts Python again on the program, with _site/sitecustomize.py on its path.

So the program's arguments, __main__, tracebacks and exit status are Python's own, and the
stand-ins are also there if it starts a worker or restarts itself.
"""

from __future__ import annotations

import os
import re
import sys

from . import __version__

USAGE = """\
usage: python3 -m vtlcd PROGRAM [ARG...]
       python3 -m vtlcd -m MODULE [ARG...]

Runs a program for a character display on vtlcd, with no line changed. Stand-ins answer for
RPLCD, adafruit_character_lcd, Adafruit_CharLCD, smbus and smbus2."""


def options_of_python() -> list[str]:
    """Those before "-m vtlcd", which may also be spelt as in "-um vtlcd" or "-mvtlcd"."""
    words = getattr(sys, "orig_argv", None)
    if not words:
        # Python 3.9
        with open("/proc/self/cmdline", "rb") as file:
            words = [os.fsdecode(word) for word in file.read().split(b"\0")[:-1]]
    options = words[1:len(words) - len(sys.argv) + 1]
    *options, last = options if options[-1].startswith("-") else options[:-1]
    last = re.sub("m.*", "", last)
    return options if last == "-" else [*options, last]


def switches_among(words: list[str]) -> str:
    """The letters of Python's options that take no value. The program, -m or -c ends those."""
    letters, rest = "", iter(words)
    for word in rest:
        option = re.fullmatch(r"-(?!-?$)([^-cmWX]*)(.?)(.*)", word, re.DOTALL)
        letters += option[1] if option else ""
        if not option or option[2] in ("c", "m"):
            break
        if option[2] and not option[3] or word == "--check-hash-based-pycs":
            next(rest, None)
    return letters


def main(words: list[str]) -> str | int:
    site = os.path.join(os.path.dirname(os.path.abspath(__file__)), "_site")
    if words[:1] in (["-h"], ["--help"], ["--version"]):
        print(f"vtlcd {__version__}" if words[0] == "--version" else USAGE)
        return 0
    if not words:
        print(USAGE, file=sys.stderr)
        return 2

    words = [*options_of_python(), *words]
    if set(switches_among(words)) & set("EIS") or os.pathsep in site:
        return ("vtlcd: the stand-ins come by PYTHONPATH and site, so Python must not have -E, -I "
                "or -S, nor this package a ':' in its path")

    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [site, os.environ.get("PYTHONPATH")]))
    os.execv(sys.executable, [sys.executable, *words])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
