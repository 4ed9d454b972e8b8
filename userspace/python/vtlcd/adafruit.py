# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""In place of all four modules of adafruit_character_lcd.

    from vtlcd import adafruit as character_lcd

Pins and buses are ignored, and may be None. Each class also takes `device`, to name a display.
"""

from __future__ import annotations

import sys
from typing import Sequence

from ._compat import controller as hd44780, names, wiring
from ._compat.panel import Panel, in_one_write, pace
from ._compat.wiring import TakenByTheDriver
from ._node import Name

__all__ = ["Character_LCD", "Character_LCD_Mono", "Character_LCD_RGB", "Character_LCD_I2C",
           "Character_LCD_RGB_I2C", "Character_LCD_SPI"]
# The release whose behaviour this has
__version__ = "3.5.7"

character_lcd = character_lcd_i2c = character_lcd_rgb_i2c = character_lcd_spi = (
    sys.modules[__name__])
sys.modules.update({f"{__name__}.character_lcd{kind}": character_lcd
                    for kind in ("", "_i2c", "_rgb_i2c", "_spi")})

USUAL_ADDRESS = 0x20
# Those of a 20x4, whatever the size
_LCD_ROW_OFFSETS = hd44780.ROW_STARTS
globals().update({f"_{name.upper()}": value for name, value in vars(names).items()
                  if name.startswith("LCD_")})


def _at_address(device: Name, address: int | None) -> str:
    return wiring.on_i2c(device, address or USUAL_ADDRESS, insist=bool(address)).path


class Character_LCD:
    LEFT_TO_RIGHT = 0
    RIGHT_TO_LEFT = 1

    def __init__(self, reset_dio: object, enable_dio: object, d4_dio: object, d5_dio: object,
                 d6_dio: object, d7_dio: object, columns: int, lines: int, *,
                 device: Name = None) -> None:
        self.reset, self.enable = reset_dio, enable_dio
        self.dl4, self.dl5, self.dl6, self.dl7 = d4_dio, d5_dio, d6_dio, d7_dio
        self.columns, self.lines = columns, lines
        self.column = self.row = 0
        self.displaycontrol = hd44780.DISPLAY_ON
        self.displayfunction = hd44780.TWO_LINES
        self.displaymode = hd44780.FORWARDS
        self._message = ""
        self._direction = self.LEFT_TO_RIGHT
        self._column_align = self._backlight_on = False

        self._panel = Panel.of(wiring.on_pins(device))
        self._panel.start(self.displayfunction, (columns, lines))

    @in_one_write
    def _write8(self, value: int, char_mode: bool = False) -> None:
        """Private in the original too, but it is how programs send an instruction."""
        self._panel.controller.send_in_halves(value, char_mode)

    def _set_control(self, flag: int, on: object) -> None:
        self.displaycontrol = self.displaycontrol | flag if on else self.displaycontrol & ~flag
        self._write8(hd44780.CONTROL | self.displaycontrol)

    def clear(self) -> None:
        pace.before_clear()
        self._write8(hd44780.CLEAR)

    def home(self) -> None:
        self._write8(hd44780.HOME)

    def move_left(self) -> None:
        """Shifts all rows by a column."""
        self._write8(hd44780.SHIFT | hd44780.WHOLE_DISPLAY)

    def move_right(self) -> None:
        self._write8(hd44780.SHIFT | hd44780.WHOLE_DISPLAY | hd44780.RIGHTWARDS)

    def cursor_position(self, column: int, row: int) -> None:
        """Where the next message starts. A place beyond the display is its edge."""
        column, row = min(column, self.columns - 1), min(row, self.lines - 1)
        self._write8(hd44780.TEXT_ADDRESS | _LCD_ROW_OFFSETS[row] + column)
        self.column, self.row = column, row

    @in_one_write
    def create_char(self, location: int, pattern: Sequence[int]) -> None:
        """Eight rows of dots for chr(location)."""
        self._write8(hd44780.GLYPH_ADDRESS | location % 8 * 8)
        for row in range(8):
            self._write8(pattern[row], True)

    @property
    def message(self) -> str:
        """Setting it writes over what is there. A character below 256 is a ROM code."""
        return self._message

    @message.setter
    def message(self, message: str) -> None:
        self._message = message
        self._write_message(message)

    @in_one_write
    def _write_message(self, message: str) -> None:
        forwards, last, row = self.displaymode & hd44780.FORWARDS, self.columns - 1, self.row
        for index, character in enumerate(message):
            if not index:
                self.cursor_position(self.column if forwards else last - self.column, row)
            if character == "\n":
                row += 1
                margin = 0 if forwards else last
                self.cursor_position(self.column if self._column_align else margin, row)
            else:
                self._write8(ord(character), True)
        self.column = self.row = 0

    @property
    def column_align(self) -> bool:
        """Whether a message's later lines start under its first."""
        return self._column_align

    @column_align.setter
    def column_align(self, enable: bool) -> None:
        if not isinstance(enable, bool):
            raise ValueError(f"column_align must be True or False, not {enable!r}")
        self._column_align = enable

    @property
    def text_direction(self) -> int:
        return self._direction

    @text_direction.setter
    def text_direction(self, direction: int) -> None:
        self._direction = direction
        if direction == self.LEFT_TO_RIGHT:
            self._left_to_right()
        elif direction == self.RIGHT_TO_LEFT:
            self._right_to_left()

    def _left_to_right(self) -> None:
        self.displaymode |= hd44780.FORWARDS
        self._write8(hd44780.ENTRY | self.displaymode)

    def _right_to_left(self) -> None:
        self.displaymode &= ~hd44780.FORWARDS
        self._write8(hd44780.ENTRY | self.displaymode)

    @property
    def cursor(self) -> bool:
        return bool(self.displaycontrol & hd44780.UNDERLINE)

    @cursor.setter
    def cursor(self, show: bool) -> None:
        self._set_control(hd44780.UNDERLINE, show)

    @property
    def blink(self) -> bool:
        return bool(self.displaycontrol & hd44780.BLINK)

    @blink.setter
    def blink(self, blink: bool) -> None:
        self._set_control(hd44780.BLINK, blink)

    @property
    def display(self) -> bool:
        return bool(self.displaycontrol & hd44780.DISPLAY_ON)

    @display.setter
    def display(self, enable: bool) -> None:
        self._set_control(hd44780.DISPLAY_ON, enable)


class Character_LCD_Mono(Character_LCD):
    """`backlight_inverted` describes the wiring, which vtlcd knows already."""

    def __init__(self, reset_dio: object, enable_dio: object, d4_dio: object, d5_dio: object,
                 d6_dio: object, d7_dio: object, columns: int, lines: int,
                 backlight_pin: object = None, backlight_inverted: bool = False, *,
                 device: Name = None) -> None:
        self.backlight_pin, self.backlight_inverted = backlight_pin, backlight_inverted
        super().__init__(reset_dio, enable_dio, d4_dio, d5_dio, d6_dio, d7_dio, columns, lines,
                         device=device)
        # The original lights it, and then takes it for off.
        if backlight_pin is not None:
            self._panel.switch_light(True)

    @property
    def backlight(self) -> bool:
        return self._backlight_on

    @backlight.setter
    def backlight(self, enable: bool) -> None:
        self._backlight_on = enable
        self._panel.switch_light(bool(enable))


class Character_LCD_I2C(Character_LCD_Mono):
    """As with the original, the first write puts the light out unless `backlight` was set."""

    mcp = TakenByTheDriver()

    def __init__(self, i2c: object, columns: int, lines: int, address: int | None = None,
                 backlight_inverted: bool = False, *, device: Name = None) -> None:
        super().__init__(None, None, None, None, None, None, columns, lines, None,
                         backlight_inverted, device=_at_address(device, address))
        self._panel.switch_light(True)

    @in_one_write
    def _write8(self, value: int, char_mode: bool = False) -> None:
        self._panel.keep_light(bool(self._backlight_on))
        self._panel.controller.send_in_halves(value, char_mode)


class Character_LCD_SPI(Character_LCD_Mono):
    def __init__(self, spi: object, latch: object, columns: int, lines: int,
                 backlight_inverted: bool = False, *, device: Name = None) -> None:
        super().__init__(None, None, None, None, None, None, columns, lines, None,
                         backlight_inverted, device=device)
        self._panel.switch_light(True)


class Character_LCD_RGB(Character_LCD):
    def __init__(self, reset_dio: object, enable_dio: object, d4_dio: object, d5_dio: object,
                 d6_dio: object, d7_dio: object, columns: int, lines: int, red: object,
                 green: object, blue: object, read_write: object = None, *,
                 device: Name = None) -> None:
        self.rgb_led, self.read_write = [red, green, blue], read_write
        self._color: Sequence[float] = [0, 0, 0]
        super().__init__(reset_dio, enable_dio, d4_dio, d5_dio, d6_dio, d7_dio, columns, lines,
                         device=device)

    @property
    def color(self) -> Sequence[float]:
        """Red, green and blue from 0 to 100. It can also be set to 0xRRGGBB."""
        return self._color

    @color.setter
    def color(self, color: Sequence[float] | int) -> None:
        if isinstance(color, int):
            if not 0 <= color <= 0xffffff:
                raise ValueError(f"a colour as one number is 0 to 0xffffff, not {color:#x}")
            color = [level / 2.55 for level in color.to_bytes(3, "big")]
        self._color = color
        self._panel.set_colour([self._share(color[index], pin)
                                for index, pin in enumerate(self.rgb_led)])

    @staticmethod
    def _share(level: float, pin: object) -> float:
        """On a pin without PWM the original takes 1 for off, and all above for fully on."""
        if hasattr(pin, "duty_cycle"):
            return min(max(level / 100, 0), 1)
        return float(level > 1)


class Character_LCD_RGB_I2C(Character_LCD_RGB):
    def __init__(self, i2c: object, columns: int, lines: int, address: int | None = None, *,
                 device: Name = None) -> None:
        super().__init__(None, None, None, None, None, None, columns, lines, None, None, None,
                         device=_at_address(device, address))

    @property
    def left_button(self) -> bool:
        return self._panel.is_down("left")

    @property
    def right_button(self) -> bool:
        return self._panel.is_down("right")

    @property
    def up_button(self) -> bool:
        return self._panel.is_down("up")

    @property
    def down_button(self) -> bool:
        return self._panel.is_down("down")

    @property
    def select_button(self) -> bool:
        return self._panel.is_down("enter")
