# SPDX-License-Identifier: GPL-2.0-only
"""How many screens of Debian's translated messages are readable on ROM A00. -s prints the share."""

import functools
import gettext
import random
import re
import textwrap
import unicodedata
from pathlib import Path

import pytest

from support import host
from term.terminal import Terminal

PACKAGES = ("bash", "coreutils", "findutils", "grep", "sed", "tar")
SCREENS = 500
# Which Latin shape resembles which letter, in either case. Model-labelled.
RESEMBLES = dict("вb кk мm нh тt з3 ьb б6 гr иu пn ч4 шw дg йu щw ъb яr ж* уy "
                 "νv κk ιi υu χx τt ηn ωw γy ζz ςc".split())
# Those that characters.md rates poor
POOR = "дйщъяжζς"


@functools.cache
def locale_folder():
    """Container images leave translations out when they install, so unpack them there."""
    if all(Path(f"/usr/share/locale/ru/LC_MESSAGES/{name}.mo").exists() for name in PACKAGES):
        return Path("/usr/share/locale")
    arch = host.run("dpkg", "--print-architecture").strip()
    return Path(host.run("scripts/foreign-root.sh", arch, *PACKAGES).strip(), "usr/share/locale")


@functools.cache
def messages(language):
    """Those that are mostly Greek or Cyrillic, without their format directives."""
    found = set()
    for name in PACKAGES:
        catalog = gettext.translation(name, locale_folder(), [language], fallback=True)
        for text in getattr(catalog, "_catalog", {}).values():
            text = " ".join(re.sub(r"%[-#$*.\d]*l*\w", "", text).split())
            if len(re.findall("[\u0370-\u04ff]", text)) > 0.7 * len(text):
                found.add(unicodedata.normalize("NFC", text))
    assert len(found) > 300, f"too few translations for {language}"
    return sorted(found)


def screens(language, cols, rows):
    pick = random.Random(f"{language} {cols}x{rows}")
    for _ in range(SCREENS):
        text = ""
        while len(text) < cols * rows:
            text += pick.choice(messages(language)) + " "
        yield [line.ljust(cols) for line in textwrap.wrap(text[:2 * cols * rows], cols)[:rows]]


def look(frame, cell):
    code = frame.cells[cell]
    return frame.glyphs[code] if code < 8 else chr(code)


@functools.cache
def fitting_looks(letter, without=""):
    """Its shape with slots to spare, the ROM's other case, or the like."""
    own = look(Terminal(1, 1).show(letter), 0)
    looks = set() if own == "?" else {own}
    other_case = look(Terminal(1, 1).show(letter.swapcase()), 0)
    if isinstance(other_case, str) and not other_case.isascii():
        looks.add(other_case)
    base = unicodedata.normalize("NFD", letter)[0]
    if letter.lower() in without:
        return looks
    if letter.lower() in RESEMBLES:
        looks |= {RESEMBLES[letter.lower()], RESEMBLES[letter.lower()].upper()}
    elif base != letter:
        looks |= fitting_looks(base, without)
    return looks


@pytest.mark.parametrize("cols, rows", [(16, 2), (20, 4)])
@pytest.mark.parametrize("language", ["ru", "uk", "bg", "sr", "el"])
def test_nearly_every_screen_is_readable(language, cols, rows):
    """Each screen follows the one before, whose glyphs are still in the slots."""
    texts = ["".join(lines) for lines in screens(language, cols, rows)]
    term = Terminal(cols, rows)
    frames = [term.show("\f" + text) for text in texts]

    def count(without):
        return sum(all(look(frame, cell) in fitting_looks(c, without)
                       for cell, c in enumerate(text) if c.isalpha())
                   for text, frame in zip(texts, frames))

    readable = count("")
    print(f"{language} {cols}x{rows}: {readable / SCREENS:.1%},",
          f"with no poor look-alike {count(POOR) / SCREENS:.1%}")
    assert readable >= 0.95 * SCREENS
