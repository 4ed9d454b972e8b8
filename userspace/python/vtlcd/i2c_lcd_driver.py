# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""In place of the files that are copied from project to project.

    from vtlcd import i2c_lcd_driver as I2C_LCD_driver    # or lcddriver, or drivers

`lcd` is the class of I2C_LCD_driver, RPi_I2C_driver and lcddriver, and `Lcd` that of
the-raspberry-pi-guy's drivers. Both also take `device`, to name a display.
"""

from __future__ import annotations

import errno
import re
import sys
from time import sleep as sleep  # noqa: F401 (programs get it by "import *")
from typing import Iterable, NoReturn

from ._compat import controller as hd44780, wiring
from ._compat.backpack import Backpack
from ._compat.names import *  # noqa: F401, F403
from ._compat.panel import Panel, in_one_write, pace
from ._compat.wiring import TakenByTheDriver
from ._node import Name, Node
from .errors import UnsupportedError

i2c_dev = i2c_lib = sys.modules[f"{__name__}.i2c_dev"] = sys.modules[__name__]

# People edit these in their copy, so until a program sets them any display will do.
ADDRESS = _USUAL_ADDRESS = 0x27
I2CBUS = BUS_NUMBER = wiring.USUAL_BUS

# The backpack's pins, below its four data lines
Rs, Rw, En, LCD_BACKLIGHT = 0x01, 0x02, 0x04, 0x08
LCD_NOBACKLIGHT = 0
# What Lcd.lcd_backlight was given last
SESSION_STATE_BACKLIGHT: int | str = ""

_ROW_STARTS = dict(enumerate(hd44780.ROW_STARTS, 1))
_SWITCH = {1: True, 0: False, "on": True, "off": False}
_PLACEHOLDER = re.compile(r"\{0[xX]([0-9a-fA-F]{2})\}")


def _find(device: Name, address: int | None, bus: int | None, default: int | None = None) -> Node:
    return wiring.on_i2c(device, address or default or ADDRESS, I2CBUS if bus is None else bus,
                         insist=bool(address) or ADDRESS != _USUAL_ADDRESS)


class i2c_device:
    """The usual PCF8574 backpack, whichever way the display is really attached."""

    bus = TakenByTheDriver()

    def __init__(self, addr: int | None, port: int | None = None, *, device: Name = None) -> None:
        node = _find(device, addr, port)
        i2c = node.i2c_address()
        self.addr = i2c.address if i2c else addr or ADDRESS
        self._panel = Panel.of(node)
        self._set_pins = Backpack(self._panel).set_ports

    def _send_half(self, pins: int) -> None:
        self._set_pins(pins | En)
        self._set_pins(pins & ~En)
        self._panel.keep_light(bool(pins & LCD_BACKLIGHT))

    @in_one_write
    def write_cmd(self, cmd: int) -> None:
        self._set_pins(cmd)
        self._panel.switch_light(bool(cmd & LCD_BACKLIGHT))

    def write_cmd_arg(self, cmd: int, data: int) -> None:
        self._write_each([cmd, data])

    def write_block_data(self, cmd: int, data: list[int]) -> None:
        self._write_each([cmd, len(data), *data])

    @in_one_write
    def _write_each(self, values: list[int]) -> None:
        for value in values:
            self.write_cmd(value)

    def read(self, cmd: int | None = None) -> NoReturn:
        raise UnsupportedError(errno.ENOTSUP, "the backpack belongs to the vtlcd driver, and "
                               "cannot be read; vtlcd.Display().read() gives the text")

    read_data = read_block_data = read


class I2CDevice(i2c_device):
    def __init__(self, addr: int | None = None, addr_default: int | None = None,
                 bus: int | None = None, *, device: Name = None) -> None:
        super().__init__(addr, bus, device=_find(device, addr, bus, addr_default).path)


class lcd:
    """Rows count from 1, and a character below 256 is a ROM code.

    As with the originals, any write switches the light on again.
    """

    def __init__(self, addr: int | None = None, port: int | None = None, *,
                 device: Name = None) -> None:
        self.lcd_device = i2c_device(addr, port, device=device)
        self._panel = self.lcd_device._panel
        self._panel.start(hd44780.TWO_LINES)
        self._panel.switch_light(bool(self._light_while_writing()))

    def _light_while_writing(self) -> int:
        return LCD_BACKLIGHT

    @in_one_write
    def lcd_strobe(self, data: int) -> None:
        self.lcd_device._send_half(data | self._light_while_writing())

    @in_one_write
    def lcd_write_four_bits(self, data: int) -> None:
        self.lcd_device._set_pins(data)
        self.lcd_strobe(data)

    @in_one_write
    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """An instruction, or with `mode` 1 a byte of data."""
        if not mode & Rw:
            self._panel.controller.send_in_halves(cmd, bool(mode & Rs))
        self._panel.keep_light(bool(self._light_while_writing()))

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        self.lcd_write(charvalue, mode)

    @in_one_write
    def lcd_display_string(self, string: str, line: int = 1, pos: int = 0) -> None:
        """The rest of the row stays. On any other line than 1 to 4 it goes on from the cursor."""
        if line in _ROW_STARTS:
            self._panel.expect_row(line)
            self.lcd_write(hd44780.TEXT_ADDRESS + _ROW_STARTS[line] + pos)
        for character in string:
            self.lcd_write(ord(character), Rs)

    def lcd_display_string_pos(self, string: str, line: int, pos: int) -> None:
        self.lcd_display_string(string, line, pos)

    def lcd_display_extended_string(self, string: str, line: int) -> None:
        """In it, {0xDF} stands for that ROM code."""
        self.lcd_display_string(_PLACEHOLDER.sub(lambda code: chr(int(code[1], 16)), string), line)

    def lcd_clear(self) -> None:
        pace.before_clear()
        self._clear()

    @in_one_write
    def _clear(self) -> None:
        self.lcd_write(hd44780.CLEAR)
        self.lcd_write(hd44780.HOME)

    @in_one_write
    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Glyphs of eight rows each, from chr(0) on."""
        self.lcd_write(hd44780.GLYPH_ADDRESS)
        for glyph in fontdata:
            for row in glyph:
                self.lcd_write_char(row)

    def lcd_backlight(self, state: int | str) -> None:
        """1 or 0; some copies take "on" and "off". Anything else does nothing."""
        on = _SWITCH.get(state.lower() if isinstance(state, str) else state)
        if on is not None:
            self._switch_light(on)

    def backlight(self, state: int | str) -> None:
        self.lcd_backlight(state)

    def _switch_light(self, on: bool) -> None:
        self.lcd_device.write_cmd(LCD_BACKLIGHT if on else LCD_NOBACKLIGHT)


class Lcd(lcd):
    """Here a light that was switched off stays off, as in the original for all objects at once."""

    def __init__(self, addr: int | None = None, *, device: Name = None) -> None:
        super().__init__(addr, device=device)
        self.addr, self.lcd = addr, self.lcd_device

    def _light_while_writing(self) -> int:
        return LCD_NOBACKLIGHT if SESSION_STATE_BACKLIGHT == 0 else LCD_BACKLIGHT

    def _switch_light(self, on: bool) -> None:
        global SESSION_STATE_BACKLIGHT
        SESSION_STATE_BACKLIGHT = int(on)
        super()._switch_light(on)


class CustomCharacters:
    """Set char_1_data to char_8_data to eight rows such as "01010", and then load them."""

    def __init__(self, lcd: lcd) -> None:
        self.lcd, self._panel = lcd, lcd._panel
        frames = [["11111", *["10001"] * 6, "11111"] for _ in range(8)]
        (self.char_1_data, self.char_2_data, self.char_3_data, self.char_4_data,
         self.char_5_data, self.char_6_data, self.char_7_data, self.char_8_data) = frames

    @in_one_write
    def load_custom_characters_data(self) -> None:
        self.chars_list = [getattr(self, f"char_{number}_data") for number in range(1, 9)]
        for slot, rows in enumerate(self.chars_list):
            self.lcd.lcd_write(hd44780.GLYPH_ADDRESS | slot * 8)
            for row in range(8):
                self.lcd.lcd_write(int(f"0{rows[row]}", 2), Rs)
