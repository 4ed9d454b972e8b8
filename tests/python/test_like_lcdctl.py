# SPDX-License-Identifier: GPL-2.0-only
"""Display lays text, bars and digits out as lcdctl does."""

import random

import pytest

from lcdctl.rig import Rig
from python.playing import picture
from vtlcd import Display

WORDS = ["a", "to", "Radio", "temperature", "Donaudampfschifffahrt", " ", " ", " ", "  ", "\n",
         "\n\n", "\r\n", "\t", "é", "e\u0301", "ガ", "👩\u200d👧", "🇩🇪", "❄\ufe0f",
         "\033[1m", "\033[A"]


def call(chance, cols, rows):
    """A command, its word and its options."""
    command = chance.choice(["print", "print", "print", "bar", "big"])
    options = chance.choice([{}, {}, {"row": chance.randint(1, rows - 1)}, {"column": 2},
                             {"column": 3, "width": cols - 3}])
    if command == "bar":
        return command, str(chance.uniform(-5, 105)), {**options, **chance.choice([
            {}, {"label": "Vol"}])}

    options.update(chance.choice([{}, {}, {"align": "center"}, {"align": "right"}]))
    if command == "big":
        options["height"] = chance.randint(2, rows + 1 - options.get("row", 1))
        return command, "".join(chance.choices("0123456789-: °", k=chance.randint(1, 4))), options
    return command, "x" + "".join(chance.choices(WORDS, k=chance.randrange(20))), options


def dots(terminal):
    frame = terminal.render()
    return picture(frame.cells, b"".join(frame.glyphs), None, False, False, False)


@pytest.mark.parametrize("cols, rows", [(16, 2), (20, 4)])
def test_the_same_call_shows_the_same(system, tmp_path, cols, rows):
    chance = random.Random(cols)
    calls = [call(chance, cols, rows) for _ in range(120)]

    tool, expected = Rig(tmp_path / "lcdctl", cols, rows), []
    for command, word, options in calls:
        words = [f"--{name}={value}" for name, value in options.items()]
        # From a pipe it would also draw each line as it comes.
        expected.append((tool.draw(command, *words, "--file", tool.put("text", word)),
                         dots(tool.terminal)))

    screen, lcd = system.add(f"{cols}x{rows}"), Display()
    for (command, word, options), shown in zip(calls, expected):
        getattr(lcd, command)(word, **options)
        assert (screen.lines(), dots(screen.terminal)) == shown, (command, word, options)
