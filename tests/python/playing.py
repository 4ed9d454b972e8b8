# SPDX-License-Identifier: GPL-2.0-only
"""Runs a program a line at a time. The guest runs this too, with few of Python's modules."""

import warnings
import zlib


def picture(codes, dots, cursor, underline, blink, tall_font):
    """What a person sees: each cell's ROM code or dots, and where and how a cursor shows."""
    cells = [bytes(row & 0x1f for row in dots[code % 8 * 8:][:8]) if code < 16 else code
             for code in codes]
    shows = cursor is not None and (underline or blink)
    return cells, (cursor, bool(underline), bool(blink)) if shows else None, bool(tall_font)


def outcome(line, names):
    try:
        if line.startswith("seen = "):
            return repr(eval(line.removeprefix("seen = "), names))
        exec(line, names)
    except Exception as error:
        return type(error).__name__


def play(lines, names, look):
    """For each line, what it gave or raised, and what `look` saw after it."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [(outcome(line, names), look()) for line in lines]


def digest(steps):
    return f"{zlib.crc32(repr(steps).encode()):08x}"


class Pwm:
    duty_cycle = 0


def our_names():
    """What the programs' import lines give them, once they have been changed."""
    from vtlcd import adafruit, adafruit_charlcd, i2c_lcd_driver, rplcd
    from vtlcd.rplcd import common

    # Each program is a process of its own.
    i2c_lcd_driver.SESSION_STATE_BACKLIGHT = ""
    return {"I2cLCD": rplcd.CharLCD, "GpioLCD": rplcd.CharLCD, "PigpioLCD": rplcd.CharLCD,
            "cursor": rplcd.cursor, "cleared": rplcd.cleared, "common": common,
            **dict.fromkeys(("I2C_LCD_driver", "lcddriver", "drivers"), i2c_lcd_driver),
            **{name: getattr(adafruit, name) for name in adafruit.__all__},
            "pin": lambda number: object(), "pwm": lambda number: Pwm(), "i2c": object(),
            "spi": object(), "pi": object(), "LCD": adafruit_charlcd}
