# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random programs for each original, as lines of Python. Mistakes are among them.

Any change here changes the programs, and the record must then be renewed.
"""

import random
from pathlib import Path
from typing import NamedTuple

COUNT = 1000
SIZES = ["20x4"] * 4 + ["16x2"] * 4 + ["16x4", "40x2", "20x2", "8x2", "8x1", "16x1", "16x1-split"]
WORDS = ["Hello", "world", "21.5", "x", "xx", " ", "  ", "Temp: ", "0123456789", "a\\b~c", "{|}",
         "\x00", "\x01\x07", "\x08", "\t", "\x1b[2J", "\x0c", "\x7f", "\xdf", "°C", "äöüß", "µΩπ",
         "→←", "ｱｲｳ", "Жук", "x\u0304", "⁻¹", "€", "—", "█", "😀", "{0xFF}", "{0x01}", "{0xg}"]
ENDS = ["\n", "\r", "\r\n", "\n\r"]

# The pins of a board without an expander, which originals.py wires up
RS, RW, E, LIGHT, CONTRAST, RED = 20, 21, 22, 23, 24, 25
DB0 = 10


class Program(NamedTuple):
    # pcf8574, mcp23008, mcp23017, 74hc595, plate or pins
    board: str
    size: str
    # How the light is wired: high, low, always, dimmed light, dimmed (and so is the contrast),
    # colours or dimmed colours
    light: str
    lines: list

    def __str__(self):
        return "\n".join([f"# {self.size} on {self.board}, light {self.light}", *self.lines])


# Whole programs, in the styles that people write. Those for Adafruit's older library have what
# they show with it: the rows, and the light or its colours.
KITS = Path(__file__).with_name("kits")
OLDER_KITS = {
    "on_pins.py": (Program("pins", "20x4", "high", []),
                   ["The older", "library", "", "  on pins"], [0]),
    "on_plate.py": (Program("plate", "16x2", "colours", []),
                    [" On the plate", " 0 0 0 0 0"], [100, 0, 100])}


class Writer(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.size = self.choice(SIZES)
        believed = self.choice(SIZES) if self.chance(0.1) else self.size
        self.cols, self.rows = map(int, believed.replace("16x1-split", "8x2").split("x"))

    def chance(self, share):
        return self.random() < share

    def of(self, *choices):
        return self.choice(choices)

    def text(self):
        def part():
            return self.of(*[self.choice(WORDS)] * 5, *[self.choice(ENDS)] * 2,
                           self.choice("abx") * self.of(self.cols, self.cols - 1, 41))
        return repr("".join(part() for _ in range(self.of(0, 1, 1, 2, 3, 5, 9))))

    def row(self):
        return self.randrange(self.rows) if self.chance(0.9) else self.of(-1, self.rows, 4)

    def column(self):
        return self.randrange(self.cols) if self.chance(0.9) else self.of(-1, self.cols, 39)

    def dots(self):
        return [self.randrange(self.of(32, 32, 256)) for _ in range(self.of(*[8] * 12, 7, 9))]

    def slot(self):
        return self.of(0, 0, 1, 1, 7, self.randrange(-1, 10))

    def instruction(self):
        """Of each kind alike. Function Set is rare, as it often darkens the rest."""
        kind = self.of(0x01, 0x02, 0x04, 0x08, 0x08, 0x10, 0x10, 0x40, 0x80, 0x80)
        kind = 0x20 if self.chance(0.04) else kind
        return hex(kind + self.randrange(kind))

    def truth(self):
        return self.of(True, True, False, False, 0, 1)

    def program(self, board, light, start, step):
        lines = [start if self.chance(0.02) else step() for _ in range(self.randrange(4, 28))]
        return Program(board, self.size, light, [start, *lines])


def rplcd(seed):
    w = Writer(seed)
    kind = w.of("PCF8574", "PCF8574", "PCF8574", "MCP23008", "MCP23017", "gpio", "gpio", "pigpio")
    # Beyond the display, the original's addresses spill over into an MCP's pin for the light.
    breaks = kind.startswith("MCP") or w.chance(0.7)
    options = f"cols={w.cols}, rows={w.rows}" + "".join([
        f", charmap={w.of('A00', 'A02', 'ST0B')!r}" * w.chance(0.7),
        ", auto_linebreaks=False" * (not breaks), ", dotsize=10" * w.chance(0.15),
        ", backlight_enabled=False" * w.chance(0.2)])

    board, light = kind.lower(), "high"
    if kind == "PCF8574":
        start = w.of(f"I2cLCD('PCF8574', 0x27, {options})",
                     f"I2cLCD(i2c_expander='PCF8574', address=0x27, port=1, {options})")
    elif kind.startswith("MCP"):
        start = f"I2cLCD({kind!r}, 0x20, {{'gpio_bank': {w.of('A', 'B')!r}}}, 1, {options})"
    else:
        board, light = "pins", w.of("high", "low", "always", *["dimmed"] * 2 * (kind == "pigpio"))
        data = list(range(DB0 + w.of(4, 4, 0), DB0 + 8))
        options += f", pin_rs={RS}, pin_rw={w.of(RW, None)}, pin_e={E}, pins_data={data}"
        options += f", pin_backlight={LIGHT}" * (light != "always")
        options += ", backlight_mode='active_high'" * (light != "low")
        options += f", backlight_pwm=True, pin_contrast={CONTRAST}" * (light == "dimmed")
        start = (f"PigpioLCD(pi, {options})" if kind == "pigpio" else
                 f"GpioLCD({w.of('', 'numbering_mode=')}11, {options})")

    def level():
        return w.of(w.truth(), w.truth(), round(w.random(), 2), 2)

    def step():
        return w.of(
            *[lambda: f"lcd.write_string({w.text()})"] * 12,
            *[lambda: f"lcd.cursor_pos = {(w.row(), w.column())}"] * 4,
            *[lambda: f"lcd.{w.of('clear', 'home', 'home', 'cr', 'lf', 'crlf')}()"] * 3,
            *[lambda: f"lcd.create_char({w.slot()}, {tuple(w.dots())})"] * 2,
            lambda: f"lcd.write({w.of(w.randrange(256), w.randrange(16), 32)})",
            lambda: f"lcd.command({w.instruction()})",
            lambda: f"lcd.shift_display({w.randrange(-5, 6) * w.of(1, 1, 9)})",
            lambda: f"lcd.text_align_mode = {w.of('left', 'right', 'right', 'centre')!r}",
            lambda: f"lcd.write_shift_mode = {w.of('cursor', 'display', 'display', 1)!r}",
            *[lambda: f"lcd.cursor_mode = {w.of('hide', 'line', 'blink', 'blink', None)!r}"] * 2,
            lambda: f"lcd.display_enabled = {w.of(True, True, w.truth())}",
            lambda: f"lcd.backlight_enabled = {level()}",
            lambda: f"lcd.contrast = {level()}" if kind == "pigpio" else "seen = lcd.lcd",
            lambda: f"lcd.auto_linebreaks = {kind.startswith('MCP') or w.chance(0.5)}",
            *[lambda: "seen = lcd." + w.of(
                "cursor_pos", "cursor_pos", "cursor_mode", "text_align_mode", "write_shift_mode",
                "display_enabled", "backlight_enabled", "auto_linebreaks", "recent_auto_linebreak",
                "contrast", "data_bus_mode", f"codec.encode({w.text()})")] * 3,
            lambda: w.of(
                f"with cursor(lcd, {w.row()}, {w.column()}): lcd.write_string({w.text()})",
                f"with cleared(lcd): lcd.write_string({w.text()})",
                "lcd.command(common.LCD_CURSORSHIFT | common.LCD_MOVERIGHT)",
                f"lcd.cursor_pos = {w.of(3, (1,), [0, 1], (0, 1, 2), (0, 1.0), 'ab')!r}",
                f"lcd.write_string({w.of(21, b'bytes', ['a', 'b'], None)!r})"))()

    program = w.program(board, light, f"lcd = {start}", step)
    program.lines.append(f"lcd.close({w.of('', 'clear=True')})")
    return program


def adafruit(seed):
    w = Writer(seed)
    kind = w.of("", "_Mono", "_Mono", "_RGB", "_I2C", "_I2C", "_RGB_I2C", "_SPI")
    size, inverted = f"{w.cols}, {w.rows}", w.chance(0.2)
    pins = ", ".join(f"pin({number})" for number in (RS, E, *range(DB0 + 4, DB0 + 8)))
    mono, inversion = "low" if inverted else "high", ", backlight_inverted=True" * inverted
    colour_pin, address = w.of("pin", "pwm"), w.of("", ", 0x20", ", address=0x20")
    colour_pins = ", ".join(f"{colour_pin}({RED + index})" for index in range(3))
    board, light, arguments = {
        "": ("pins", "always", f"{pins}, {size}"),
        "_Mono": ("pins", mono, f"{pins}, {size}, pin({LIGHT}){inversion}"),
        "_RGB": ("pins", "dimmed colours" if colour_pin == "pwm" else "colours",
                 f"{pins}, {size}, {colour_pins}{w.of('', f', pin({RW})')}"),
        "_I2C": ("mcp23008", mono, f"i2c, {size}{address}{inversion}"),
        "_RGB_I2C": ("plate", "colours", f"i2c, {size}{address}"),
        "_SPI": ("74hc595", mono, f"spi, pin(0), {size}{inversion}")}[kind]
    setting = "color" if "colours" in light else "backlight"

    def light_value():
        if setting == "backlight":
            return w.truth()
        return w.of(*[[w.of(0, 0, 1, 2, 50, 100, 120) for _ in range(3)]] * 4,
                    w.randrange(1 << 24), 0xff0000, 0x000200, 1 << 24, -1)

    def step():
        return w.of(
            *[lambda: f"lcd.message = {w.text()}"] * 10,
            lambda: f"lcd.message += {w.text()}",
            *[lambda: f"lcd.cursor_position({w.column()}, {w.row()})"] * 4,
            *[lambda: f"lcd.{w.of('clear', 'home', 'move_left', 'move_right')}()"] * 4,
            *[lambda: f"lcd.create_char({w.slot()}, {w.dots()})"] * 2,
            *[lambda: f"lcd.{w.of('cursor', 'blink', 'column_align')} = {w.truth()}"] * 4,
            lambda: f"lcd.display = {w.of(True, True, w.truth())}",
            *[lambda: "lcd.text_direction = " + w.of("lcd.LEFT_TO_RIGHT", "lcd.RIGHT_TO_LEFT",
                                                     "lcd.RIGHT_TO_LEFT", "2")] * 2,
            *[lambda: f"lcd.{setting} = {light_value()}"] * 3,
            lambda: w.of(f"lcd._write8({w.instruction()})", "lcd._write8(65, True)",
                         f"lcd.row, lcd.column = {w.row()}, {w.column()}", "lcd.message = 21"),
            *[lambda: "seen = lcd." + w.of(
                "message", "cursor", "blink", "display", "column_align", "text_direction", "row",
                "column", "columns", "lines", "displaycontrol", "displaymode", "displayfunction",
                setting)] * 3)()

    return w.program(board, light, f"lcd = Character_LCD{kind}({arguments})", step)


def adafruit_charlcd(seed):
    w = Writer(seed)
    kind = w.of("CharLCD", "CharLCD", "RGBCharLCD", "CharLCDPlate", "CharLCDBackpack")
    pins = f"{RS}, {E}, {DB0 + 4}, {DB0 + 5}, {DB0 + 6}, {DB0 + 7}, {w.cols}, {w.rows}"
    size, dimmed = w.of("", "0x20, ", "0x20, 1, ") + f"cols={w.cols}, lines={w.rows}", w.chance(0.4)

    def level():
        return w.of(w.truth(), w.truth(), 1.0, round(w.random(), 2), w.of(2, -1))

    # On a pin, 8 bits of colour are too few to give each hundredth back.
    def colour():
        return tuple(w.of(0, 0, 1, True, 0.2, 0.6, 1.5, -1) for _ in range(3))

    wired = w.of("high", "low", "always", "dimmed light")
    lamp = (f", {LIGHT}, {wired == 'low'}, {wired == 'dimmed light'}" * (wired != "always") +
            f", initial_backlight={w.of(0, 0.5, 1)}" * w.chance(0.3))
    board, light, arguments = {
        "CharLCD": ("pins", wired, pins + lamp),
        "RGBCharLCD": ("pins", "dimmed colours" if dimmed else "colours",
                       f"{pins}, {RED}, {RED + 1}, {RED + 2}, enable_pwm={dimmed}" +
                       f", initial_color={colour()}" * w.chance(0.3)),
        "CharLCDPlate": ("plate", "colours", size),
        "CharLCDBackpack": ("mcp23008", "high", size)}[kind]
    has_colours = "colours" in light

    def step():
        return w.of(
            *[lambda: f"lcd.message({w.text()})"] * 10,
            *[lambda: f"lcd.set_cursor({w.column()}, {w.row()})"] * 4,
            *[lambda: "lcd." + w.of("clear", "home", "move_left", "move_right",
                                    "set_left_to_right", "set_right_to_left") + "()"] * 5,
            *[lambda: f"lcd.create_char({w.slot()}, {w.dots()})"] * 2,
            *[lambda: f"lcd.{w.of('show_cursor', 'blink', 'autoscroll')}({w.truth()})"] * 4,
            lambda: f"lcd.enable_display({w.of(True, True, w.truth())})",
            *[lambda: f"lcd.set_backlight({colour()[0] if has_colours else level()})"] * 2,
            *[lambda: f"lcd.set_color{colour()}"] * (1 + has_colours),
            lambda: w.of(f"lcd.write8({w.instruction()})", "lcd.write8(65, True)",
                         "lcd.message(21)", "lcd.message(b'bytes')", "lcd.is_pressed(5)",
                         "lcd.write8(LCD.LCD_SETDDRAMADDR | LCD.LCD_ROW_OFFSETS[1])"),
            lambda: "seen = lcd." + w.of("displaycontrol", "displaymode", "displayfunction",
                                         "_cols", "_lines"))()

    return w.program(board, light, f"lcd = LCD.Adafruit_{kind}({arguments})", step)


def copied(seed):
    w = Writer(seed)
    module = w.of("I2C_LCD_driver", "I2C_LCD_driver", "lcddriver", "drivers", "drivers")
    backpack = "lcd.lcd" if module == "drivers" else "lcd.lcd_device"

    def line():
        # On another line I2C_LCD_driver stumbles over a variable that it has not set.
        return w.randrange(1, 5) if module == "I2C_LCD_driver" else w.row() + 1

    def picture():
        return [format(row & 0x1f, "05b") for row in w.dots()]

    own = {
        "I2C_LCD_driver": [
            *[lambda: f"lcd.lcd_display_string({w.text()}, {line()}, {w.column()})"] * 3,
            lambda: f"lcd.lcd_display_string({w.text()})",
            lambda: f"lcd.lcd_write_char({w.of(w.randrange(256), w.randrange(8))})",
            lambda: f"lcd.lcd_load_custom_chars({[w.dots() for _ in range(w.of(1, 2, 8, 9))]})",
            *[lambda: f"lcd.backlight({w.of(w.truth(), 0, 2)})"] * 2,
            lambda: "lcd.lcd_write(I2C_LCD_driver.LCD_DISPLAYCONTROL | "
                    "I2C_LCD_driver.LCD_DISPLAYON | I2C_LCD_driver.LCD_BLINKON)"],
        "lcddriver": [lambda: f"lcd.lcd_backlight({w.of(w.truth(), 0, 2)})"] * 2,
        "drivers": [
            *[lambda: f"lcd.lcd_display_extended_string({w.text()}, {line()})"] * 3,
            *[lambda: f"lcd.lcd_backlight({w.of(w.truth(), 0, 2)})"] * 2,
            lambda: f"own = drivers.CustomCharacters(lcd); own.char_{w.of(1, 2, 8)}_data = "
                    f"{picture()}; own.load_custom_characters_data()"]}[module]

    def step():
        return w.of(
            *own, *[lambda: f"lcd.lcd_display_string({w.text()}, {line()})"] * 8,
            lambda: "lcd.lcd_clear()",
            *[lambda: f"lcd.lcd_write({w.instruction()})"] * 2,
            lambda: w.of(f"lcd.lcd_write({w.randrange(256)}, 1)", "lcd.lcd_display_string(21, 1)",
                         f"{backpack}.write_cmd({w.of(0, 8)})",
                         "lcd.lcd_write_four_bits(0x41); lcd.lcd_write_four_bits(0x21)",
                         "lcd.lcd_strobe(0x41); lcd.lcd_strobe(0x31)",
                         f"{backpack}.write_cmd_arg(0x4d, 0x49); "
                         f"{backpack}.write_block_data(0x49, [0x1d, 0x19])"))()

    start = f"drivers.Lcd({w.of('', '0x27')})" if module == "drivers" else f"{module}.lcd()"
    return w.program("pcf8574", "high", f"lcd = {start}", step)


LIBRARIES = {"rplcd": rplcd, "adafruit": adafruit, "adafruit_charlcd": adafruit_charlcd,
             "copied": copied}
