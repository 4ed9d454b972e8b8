# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""In place of Adafruit_CharLCD, the library that came before CircuitPython's.

    from vtlcd import adafruit_charlcd as Adafruit_CharLCD

Pins, `gpio` and `pwm` are ignored. Each class also takes `device`, to name a display.
"""

from __future__ import annotations

import sys
from typing import Sequence

from ._compat import controller as hd44780, wiring
from ._compat.names import *  # noqa: F401, F403
from ._compat.panel import Panel, in_one_write, pace
from ._node import Name

sys.modules[f"{__name__}.Adafruit_CharLCD"] = sys.modules[__name__]
# As importing the original does
wiring.set_numbering(wiring.BCM)

# Those of a 20x4, whatever the size
LCD_ROW_OFFSETS = hd44780.ROW_STARTS
_KEYS = dict(enumerate(("enter", "right", "down", "up", "left")))
SELECT, RIGHT, DOWN, UP, LEFT = _KEYS
# The expanders' pins. They are only for programs to read.
(LCD_PLATE_RED, LCD_PLATE_GREEN, LCD_PLATE_BLUE, LCD_PLATE_D7, LCD_PLATE_D6, LCD_PLATE_D5,
 LCD_PLATE_D4, LCD_PLATE_EN, LCD_PLATE_RW, LCD_PLATE_RS) = range(6, 16)
(LCD_BACKPACK_RS, LCD_BACKPACK_EN, LCD_BACKPACK_D4, LCD_BACKPACK_D5, LCD_BACKPACK_D6,
 LCD_BACKPACK_D7, LCD_BACKPACK_LITE) = range(1, 8)
_USUAL_ADDRESS = 0x20


def _find(device: Name, address: int, bus: int) -> str:
    return wiring.on_i2c(device, address, bus, insist=address != _USUAL_ADDRESS).path


class Adafruit_CharLCD:
    """`invert_polarity` describes the wiring, which vtlcd knows already."""

    def __init__(self, rs: object, en: object, d4: object, d5: object, d6: object, d7: object,
                 cols: int, lines: int, backlight: object = None, invert_polarity: bool = True,
                 enable_pwm: bool = False, gpio: object = None, pwm: object = None,
                 initial_backlight: float = 1.0, *, device: Name = None) -> None:
        self._cols, self._lines = cols, lines
        self._backlight, self._pwm_enabled = backlight, enable_pwm
        self.displaycontrol = hd44780.DISPLAY_ON
        self.displayfunction = hd44780.TWO_LINES
        self.displaymode = hd44780.FORWARDS

        self._panel = Panel.of(wiring.on_pins(device))
        self._set_light(initial_backlight)
        self._panel.start(self.displayfunction, (cols, lines))

    @in_one_write
    def write8(self, value: int, char_mode: bool = False) -> None:
        self._panel.controller.send_in_halves(value, char_mode)

    def _set_control(self, flag: int, on: object) -> None:
        self.displaycontrol = self.displaycontrol | flag if on else self.displaycontrol & ~flag
        self.write8(hd44780.CONTROL | self.displaycontrol)

    def _set_mode(self, flag: int, on: object) -> None:
        self.displaymode = self.displaymode | flag if on else self.displaymode & ~flag
        self.write8(hd44780.ENTRY | self.displaymode)

    def clear(self) -> None:
        pace.before_clear()
        self.write8(hd44780.CLEAR)

    def home(self) -> None:
        self.write8(hd44780.HOME)

    def set_cursor(self, col: int, row: int) -> None:
        """As in the original, the row just below the display is not brought back to the last."""
        start = LCD_ROW_OFFSETS[self._lines - 1 if row > self._lines else row]
        self.write8(hd44780.TEXT_ADDRESS | start + col)

    def enable_display(self, enable: bool) -> None:
        self._set_control(hd44780.DISPLAY_ON, enable)

    def show_cursor(self, show: bool) -> None:
        self._set_control(hd44780.UNDERLINE, show)

    def blink(self, blink: bool) -> None:
        self._set_control(hd44780.BLINK, blink)

    def move_left(self) -> None:
        self.write8(hd44780.SHIFT | hd44780.WHOLE_DISPLAY)

    def move_right(self) -> None:
        self.write8(hd44780.SHIFT | hd44780.WHOLE_DISPLAY | hd44780.RIGHTWARDS)

    def set_left_to_right(self) -> None:
        self._set_mode(hd44780.FORWARDS, True)

    def set_right_to_left(self) -> None:
        self._set_mode(hd44780.FORWARDS, False)

    def autoscroll(self, autoscroll: bool) -> None:
        self._set_mode(hd44780.SHIFT_ON_WRITE, autoscroll)

    @in_one_write
    def message(self, text: str) -> None:
        """It goes on from the cursor, but its second line is always the second row."""
        row, margin = 0, 0 if self.displaymode & hd44780.FORWARDS else self._cols - 1
        for character in text:
            if character == "\n":
                self.set_cursor(margin, row := row + 1)
            else:
                self.write8(ord(character), True)

    @in_one_write
    def create_char(self, location: int, pattern: Sequence[int]) -> None:
        self.write8(hd44780.GLYPH_ADDRESS | location % 8 * 8)
        for row in range(8):
            self.write8(pattern[row], True)

    def set_backlight(self, backlight: float) -> None:
        """From 0 to 1. It does nothing if the object was given no pin for the light."""
        self._set_light(backlight)

    def _set_light(self, share: float) -> None:
        if self._backlight is None:
            return
        if not self._pwm_enabled:
            self._panel.switch_light(bool(share))
        elif 0 <= share <= 1:
            self._panel.dim_light(max(round(100 * share), int(share > 0)))
        else:
            raise ValueError(f"the backlight must be from 0 to 1, not {share!r}")


class Adafruit_RGBCharLCD(Adafruit_CharLCD):
    def __init__(self, rs: object, en: object, d4: object, d5: object, d6: object, d7: object,
                 cols: int, lines: int, red: object, green: object, blue: object,
                 gpio: object = None, invert_polarity: bool = True, enable_pwm: bool = False,
                 pwm: object = None, initial_color: Sequence[float] = (1.0, 1.0, 1.0), *,
                 device: Name = None) -> None:
        super().__init__(rs, en, d4, d5, d6, d7, cols, lines, enable_pwm=enable_pwm, device=device)
        Adafruit_RGBCharLCD.set_color(self, *initial_color)

    def set_color(self, red: float, green: float, blue: float) -> None:
        """Each from 0 to 1. Without PWM all but 0 is fully on."""
        self._panel.set_colour([min(max(share, 0), 1) if self._pwm_enabled else bool(share)
                                for share in (red, green, blue)])

    def set_backlight(self, backlight: float) -> None:
        self.set_color(backlight, backlight, backlight)


class Adafruit_CharLCDPlate(Adafruit_RGBCharLCD):
    def __init__(self, address: int = _USUAL_ADDRESS, busnum: int = wiring.USUAL_BUS,
                 cols: int = 16, lines: int = 2, *, device: Name = None) -> None:
        super().__init__(None, None, None, None, None, None, cols, lines, None, None, None,
                         device=_find(device, address, busnum))

    def is_pressed(self, button: int) -> bool:
        if button not in _KEYS:
            raise ValueError(f"a button is SELECT, RIGHT, DOWN, UP or LEFT, not {button!r}")
        return self._panel.is_down(_KEYS[button])


class Adafruit_CharLCDBackpack(Adafruit_CharLCD):
    """The original has this light the wrong way round, so its programs light it with 0."""

    def __init__(self, address: int = _USUAL_ADDRESS, busnum: int = wiring.USUAL_BUS,
                 cols: int = 16, lines: int = 2, *, device: Name = None) -> None:
        super().__init__(None, None, None, None, None, None, cols, lines, LCD_BACKPACK_LITE,
                         device=_find(device, address, busnum))

    def _set_light(self, share: float) -> None:
        super()._set_light(not share)
