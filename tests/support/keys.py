# SPDX-License-Identifier: GPL-2.0-only
"""The plate's buttons, as a program reads them."""

import contextlib
import os
import struct

from support.companions import load_input_drivers
from support.screens import draw_random

EV_KEY = 1
ENTER, RIGHT, DOWN, UP, LEFT = BY_BUTTON = 28, 106, 108, 103, 105


def path_of(machine, name):
    return "/dev/input/" + machine.run(
        f"basename $(dirname $(grep -l '{name}' /sys/class/input/input*/name))/event*").strip()


@contextlib.contextmanager
def opened(lcd, kernel):
    """Gives a function that takes the presses and releases so far."""
    machine = lcd.machine
    load_input_drivers(machine, kernel)
    event = struct.Struct("<16xHHi" if kernel.arch == "arm64" else "<8xHHi")

    def events():
        with contextlib.suppress(BlockingIOError):
            return [(code, value) for kind, code, value in event.iter_unpack(machine.read(fd))
                    if kind == EV_KEY]
        return []

    with machine.opened(path_of(machine, "lcd-keys"), os.O_RDONLY | os.O_NONBLOCK) as fd:
        yield events


def press_each_while_drawing(lcd, seconds):
    for button in range(5):
        for pressed in 1 << button, 0:
            lcd.model.command("press", pressed)
            draw_random(lcd, button)
            lcd.machine.sleep(seconds)
