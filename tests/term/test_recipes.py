# SPDX-License-Identifier: GPL-2.0-only
"""The first shell blocks of Documentation/recipes.md, with their output sent to term/."""

import re

import pytest

from support import host
from term.terminal import Terminal

# From there on they need keys, which the guests have.
MANUAL = (host.TOP / "Documentation/recipes.md").read_text().split("\n## An alert")[0]
RECIPES = dict(re.findall(r"^## ([^\n]*)\n.*?^```sh\n(.*?)^```", MANUAL, re.M | re.S))
SCREENS = {
    "A clock": ["2001-02-03", "04:05:06"],
    "A fixed title over a scrolling log": ["Backup done", "unmounting"],
    "A bar": ["Disk 42%", "██████▌"],
    "A custom glyph": ["\uf000 Battery 50%", ""],
}
STAND_INS = """
cat() { echo 16; }
sleep() { exit; }
date() { command date -d '2001-02-03 04:05:06' "$@"; }
"""


@pytest.mark.parametrize("shell", ["bash", "dash"])
@pytest.mark.parametrize("heading", sorted(RECIPES | SCREENS))
def test_recipe(shell, heading):
    script = STAND_INS + RECIPES[heading].replace("> /dev/lcd", "")
    term = Terminal()
    term.write("left\x1b[2;2r\x1b(0over")
    term.write(host.run(shell, "-c", script, text=False))
    assert term.lines() == SCREENS[heading]
