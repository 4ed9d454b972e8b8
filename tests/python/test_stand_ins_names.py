# SPDX-License-Identifier: GPL-2.0-only
"""The stand-ins have what names.txt lists, or the manual says that they have not."""

import importlib
import inspect
import re
import sys
from types import SimpleNamespace

import pytest

from python import originals
from support.host import TOP
from vtlcd import adafruit, i2c_lcd_driver, rplcd
from vtlcd._compat.wiring import TakenByTheDriver
from vtlcd.rplcd import CharLCD, codecs, common

MANUAL = (TOP / "Documentation/python.md").read_text()
# By the original's top module: its name in the manual, and ours
LIBRARIES = {"RPLCD": ("RPLCD", "vtlcd.rplcd"),
             "adafruit_character_lcd": ("Adafruit", "vtlcd.adafruit"),
             "Adafruit_CharLCD": ("the older Adafruit", "vtlcd.adafruit_charlcd"),
             **dict.fromkeys(("I2C_LCD_driver", "lcddriver", "i2c_lib", "drivers"),
                             ("the copied drivers", "vtlcd.i2c_lcd_driver"))}
# Each copy has its owner's.
EDITED = {"ADDRESS", "I2CBUS"}
SIX_PINS = [None] * 6
ARGUMENTS = {
    "RPLCD.i2c:CharLCD": ["PCF8574", 0x27], "RPLCD.pigpio:CharLCD": [object()],
    "Codec": [None], "i2c_device": [0x27], "Character_LCD": [*SIX_PINS, 16, 2],
    "Character_LCD_Mono": [*SIX_PINS, 16, 2], "Character_LCD_RGB": [*SIX_PINS, 16, 2, 1, 2, 3],
    "Character_LCD_I2C": [None, 16, 2], "Character_LCD_RGB_I2C": [None, 16, 2],
    "Character_LCD_SPI": [None, None, 16, 2], "Adafruit_CharLCD": [*SIX_PINS, 16, 2],
    "Adafruit_RGBCharLCD": [*SIX_PINS, 16, 2, 1, 2, 3]}


def ours(owner):
    """Our module for an original's, or an object of our class."""
    module, _, name = owner.partition(":")
    top, dot, rest = module.partition(".")
    module = importlib.import_module(LIBRARIES[top][1] + dot + rest)
    if name == "CustomCharacters":
        made = module.CustomCharacters(module.Lcd())
        made.load_custom_characters_data()
        return made
    return getattr(module, name)(*ARGUMENTS.get(owner, ARGUMENTS.get(name, []))) if name else module


@pytest.mark.parametrize("library", sorted({library for library, _ in LIBRARIES.values()}))
def test_the_manual_lists_just_the_names_that_are_missing(screen, library):
    screen.add_colours()
    missing = set()
    for owner, words in originals.read(originals.NAMES).items():
        if LIBRARIES[re.match(r"\w+", owner)[0]][0] != library:
            continue
        thing = ours(owner)
        for name, _, number in (word.partition("=") for word in words):
            value = inspect.getattr_static(thing, name, TakenByTheDriver())
            if isinstance(value, TakenByTheDriver):
                missing.add(name)
            elif number and name not in EDITED:
                assert value == float(number), f"{name} of {owner}"

    listed = "".join(re.findall(rf"^\| {library} \|([^|]*)", MANUAL, re.M))
    assert missing == set(re.findall(r"`(\w+)`", listed))


@pytest.mark.slow
def test_the_list_is_that_of_the_originals():
    if not all(map(originals.are_present, originals.MODULES)):
        pytest.skip("the originals are not on PYTHONPATH")
    assert originals.read(originals.NAMES) == {
        owner: words for owner, words in originals.every_name() if words}


def test_the_manual_s_import_lines(monkeypatch):
    monkeypatch.setitem(sys.modules, "smbus2", SimpleNamespace(i2c_msg="theirs"))
    lines = re.findall(r"\| `(from vtlcd.*?)` \|$", MANUAL, re.M)
    names = {}
    exec("\n".join(lines), names)
    assert names["i2c"].CharLCD is names["RPLCD"].pigpio.CharLCD is CharLCD
    assert (names["SMBus"], names["i2c_msg"]) == (names["smbus"].SMBus, "theirs")


def test_rplcds_getters_and_setters(screen):
    lcd = CharLCD(pi=None, pin_backlight=1, pin_contrast=2)
    for name, value in {"cursor_pos": (1, 2), "cursor_mode": "blink", "backlight_enabled": False,
                        "contrast": 0.2, "text_align_mode": "right", "write_shift_mode": "display",
                        "display_enabled": False}.items():
        getattr(lcd, f"_set_{name}")(value)
        assert getattr(lcd, f"_get_{name}")() == getattr(lcd, name) == value
    lcd._set_display_enabled(True)
    assert (screen.picture()[1], screen.light, screen.contrast) == ((22, False, True), 0, 20)
    assert lcd._cursor_mode == common.CursorMode.blink


def test_rplcds_bytes_are_sent_at_once(screen):
    lcd = CharLCD()
    lcd._send_instruction(common.LCD_SETDDRAMADDR | 0x41)
    lcd._send_data(ord("a"))
    assert screen.lines()[1] == " a"
    lcd._send(ord("b"), common.RS_DATA)
    assert screen.lines()[1] == " ab"


def test_a_program_adds_to_rplcds_table_or_brings_its_own(screen, monkeypatch):
    lcd = CharLCD(charmap="A00")
    monkeypatch.setitem(codecs.hd44780_a00.encoding_table, "é", ord("e"))
    lcd.write_string("café ")
    lcd.codec = codecs.Codec(SimpleNamespace(
        encoding_table={"a": ord("A")}, replacement_char=ord("?"), combined_chars_lookahead=2,
        combined_chars={"a": [("bc", ord("3")), ("b", ord("2"))]}))
    lcd.write_string("abcabxa")
    assert screen.lines()[0] == "cafe 32?A"


def test_rplcds_sliding_window():
    assert list(common.sliding_window("ab", 2)) == [("a", "b", " "), ("b", " ", " ")]
    assert list(common.sliding_window("", 1)) == []


def test_a_program_corrects_adafruit_s_rows(system, monkeypatch):
    screen = system.add("16x4")
    monkeypatch.setattr(adafruit.character_lcd, "_LCD_ROW_OFFSETS", (0, 0x40, 0x10, 0x50))
    adafruit.Character_LCD(*SIX_PINS, 16, 4).message = "\n\nthird"
    assert screen.lines()[2] == "third"


def test_a_program_sets_the_light_that_drivers_remembers(screen, monkeypatch):
    monkeypatch.setattr(i2c_lcd_driver.i2c_dev, "SESSION_STATE_BACKLIGHT", 0)
    i2c_lcd_driver.i2c_dev.Lcd().lcd_display_string("dark", 1)
    assert (screen.lines()[0], screen.light) == ("dark", 0)


class Gpio:
    """RPi.GPIO's rules for its numbering mode."""

    BOARD, BCM, OUT = 10, 11, 0

    def __init__(self):
        self.mode, self.outputs = None, []

    def setmode(self, mode):
        if mode not in (self.BOARD, self.BCM) or self.mode not in (None, mode):
            raise ValueError("an invalid mode, or a different one has been set")
        self.mode = mode

    def setup(self, pin, direction):
        if self.mode is None:
            raise RuntimeError("no numbering mode has been set")
        self.outputs.append((self.mode, pin))


@pytest.fixture
def gpio(monkeypatch):
    made = Gpio()
    monkeypatch.setitem(sys.modules, "RPi", SimpleNamespace(GPIO=made))
    monkeypatch.setitem(sys.modules, "RPi.GPIO", made)
    return made


@pytest.mark.parametrize("mode", [Gpio.BOARD, Gpio.BCM])
def test_the_numbering_mode_serves_the_program_s_own_pins(screen, gpio, mode):
    rplcd.CharLCD(numbering_mode=mode, pin_rs=15, pin_e=16, pins_data=[21, 22, 23, 24])
    gpio.setup(7, gpio.OUT)
    assert gpio.outputs == [(mode, 7)]


def test_the_display_does_not_depend_on_rpi_gpio(screen, gpio, monkeypatch):
    CharLCD("PCF8574", 0x27)
    assert gpio.mode is None
    gpio.setmode(gpio.BCM)
    CharLCD(gpio.BOARD).write_string("another mode")
    assert (screen.lines()[0], gpio.mode) == ("another mode", gpio.BCM)

    monkeypatch.setitem(sys.modules, "RPi.GPIO", None)
    CharLCD(gpio.BCM).write_string("not installed")
    assert screen.lines()[0] == "not installed"
