# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m vtlcd beside python3 alone. The guest has the programs that use a display."""

import subprocess
import sys
import textwrap

import pytest

from support.python_guest import PACKAGE

SURROUNDINGS = """
    import atexit, sys, traceback
    print(sys.argv, sys.path, sys.flags, sys.warnoptions, sys.stdout.write_through, input())
    print({name: type(value) for name, value in globals().items()}, __name__, __package__)
    print(globals().get("__file__"), getattr(sys.modules.get("sitecustomize"), "WHOSE"))
    print([name for name in sys.modules if "vtlcd" in name])
    traceback.print_stack()
    atexit.register(lambda: print(sys.modules["__main__"].__dict__ is globals()))
    1 / 0"""


@pytest.fixture
def run(tmp_path):
    """The modules in "installed" are found before any that this machine has."""
    def run(*words, files={}):
        for name, text in {"installed/sitecustomize.py": "WHOSE = 'theirs'", **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(textwrap.dedent(text))
        done = subprocess.run(
            [sys.executable, *words], cwd=tmp_path, input="typed\n", text=True, capture_output=True,
            env={"PYTHONPATH": f"{tmp_path}/installed:{PACKAGE.parent}", "LANG": "C.UTF-8"})
        return done.returncode, done.stdout, done.stderr

    return run


def printed(run, source, files={}):
    status, output, errors = run("-m", "vtlcd", "p.py", files={"p.py": source, **files})
    assert (status, errors) == (0, "")
    return output.split()


@pytest.mark.parametrize("options, ours", [
    ([], ["-m", "vtlcd"]), (["-u", "-Wignore", "-X", "utf8"], ["-mvtlcd"]), (["-O"], [])])
@pytest.mark.parametrize("program", [["a b/p.py"], ["-m", "package.part"], ["a b"], ["link.py"]])
def test_a_program_cannot_tell(run, tmp_path, options, ours, program):
    (tmp_path / "link.py").symlink_to("a b/p.py")
    words = [*program, "-m", "vtlcd", "--help", "", "ü \udcff"]
    theirs = run(*options, *words, files=dict.fromkeys(
        ("a b/p.py", "a b/__main__.py", "package/part.py"), SURROUNDINGS))
    assert theirs[0] == 1 and "ZeroDivisionError" in theirs[2] and "theirs" in theirs[1]
    assert run(*([*options, *ours] if ours else ["-Om", "vtlcd"]), *words) == theirs


@pytest.mark.parametrize("source, status", [
    ("raise SystemExit(7)", 7), ("raise SystemExit('words')", 1), ("raise KeyboardInterrupt", -2),
    ("print 'Python 2'", 1), (None, 2)])
def test_it_ends_alike(run, source, status):
    theirs = run("p.py", files={"p.py": source} if source else {})
    assert theirs[0] == status and run("-m", "vtlcd", "p.py") == theirs


def test_the_stand_ins_answer_though_the_originals_are_installed(run):
    assert printed(run, """
        import RPLCD.gpio, adafruit_character_lcd.character_lcd_rgb_i2c as character_lcd
        from RPLCD.i2c import CharLCD
        from RPLCD.codecs.hd44780_a00 import encoding_table
        from Adafruit_CharLCD import Adafruit_CharLCD
        from Adafruit_CharLCD.Adafruit_CharLCD import Adafruit_CharLCDPlate
        for kind in (CharLCD, RPLCD.gpio.CharLCD, character_lcd.Character_LCD_RGB_I2C,
                     Adafruit_CharLCD, Adafruit_CharLCDPlate):
            print(kind.__module__)""", dict.fromkeys(
        ("installed/RPLCD/__init__.py", "installed/adafruit_character_lcd/__init__.py",
         "Adafruit_CharLCD.py"), "raise SystemExit('the original')")) == [
        *["vtlcd.rplcd.lcd"] * 2, "vtlcd.adafruit", *["vtlcd.adafruit_charlcd"] * 2]


def test_a_kit_s_class_of_the_same_name_runs_as_it_is(run):
    assert printed(run, "import Adafruit_CharLCD",
                   {"Adafruit_CharLCD.py": "print('pins_db')"}) == ["pins_db"]


def test_each_bus_module_keeps_its_own_class_and_its_other_names(run):
    real = "OTHER = 1\nclass SMBus:\n def read_byte(self, address): return __name__\n close = int"
    assert printed(run, """
        import smbus, smbus2, Adafruit_PureIO.smbus, vtlcd.smbus
        for module in smbus, smbus2, Adafruit_PureIO.smbus:
            bus = module.SMBus()
            print(isinstance(bus, vtlcd.smbus.SMBus), bus.read_byte(0x48), module.OTHER)""", {
        "installed/smbus.py": real, "installed/smbus2/smbus2.py": real,
        "installed/smbus2/__init__.py": "from .smbus2 import *",
        "installed/Adafruit_PureIO/smbus.py": real}) == (
        "True smbus 1 True smbus2.smbus2 1 True Adafruit_PureIO.smbus 1").split()


def test_smbus_need_not_be_installed(run):
    assert printed(run, """
        import sys
        sys.path[:] = [folder for folder in sys.path if "-packages" not in folder]
        import smbus
        from smbus2.smbus2 import SMBus
        try:
            SMBus().read_byte(0x48)
        except ImportError as error:
            print(smbus.SMBus is SMBus, hasattr(smbus, "i2c_msg"), error)""")[:4] == [
        "True", "False", "only", "a"]


def test_workers_and_a_restart_have_them_too(run):
    assert printed(run, """
        import multiprocessing, os, sys
        def work():
            import RPLCD
            print(RPLCD.__name__, flush=True)
        if __name__ == "__main__" and not sys.argv[1:]:
            worker = multiprocessing.get_context("spawn").Process(target=work)
            worker.start(), worker.join()
            os.execv(sys.executable, [sys.executable, *sys.argv, "again"])
        elif __name__ == "__main__":
            work()""") == ["vtlcd.rplcd"] * 2


# As Blinka's: making one turns the pin into an input.
DIGITALIO = """
    class DigitalInOut:
        _pin = None
        def __init__(self, pin):
            self._pin, self.direction = pin, "in"
        direction = property(lambda self: self._way, lambda self, way: self._turn(way))
        def _turn(self, way):
            self._way = way
            print(f"{self._pin}:{way}")
        def deinit(self):
            print(f"{self._pin}:free")"""


def test_a_pin_is_claimed_only_once_the_program_uses_it(run):
    assert printed(run, """
        from digitalio import DigitalInOut
        display, led, button = DigitalInOut(26), DigitalInOut(pin=4), DigitalInOut(5)
        print(hasattr(display, "duty_cycle"), isinstance(display, DigitalInOut))
        led.direction = "out"
        print(button.direction, led.direction)
        display.deinit(), led.deinit()""", {"installed/digitalio.py": DIGITALIO}) == (
        "False True 4:in 4:out 5:in in out 4:free").split()


@pytest.mark.parametrize("words, status, said", [
    (["-m", "vtlcd"], 2, "usage"), (["-m", "vtlcd", "--help"], 0, "usage"),
    (["-m", "vtlcd", "--version"], 0, "vtlcd 1."), (["-Sm", "vtlcd", "p.py"], 1, "-S")])
def test_its_own_words(run, words, status, said):
    result = run(*words)
    assert result[0] == status and said in result[1 + bool(status)]


@pytest.mark.parametrize("words, is_refused", [
    ("-I p.py", True), ("-sE p.py", True), ("-u -X utf8 -Sm p", True), ("-uW ignore -E p.py", True),
    ("--check-hash-based-pycs never -I p.py", True), ("-u p.py -I", False), ("-um p -E", False),
    ("-mp -S", False), ("-Wignore::ImportWarning p.py", False), ("-- -I.py", False)])
def test_python_s_options_may_come_after_it(run, words, is_refused):
    status, output, errors = run("-m", "vtlcd", *words.split(), files=dict.fromkeys(
        ("p.py", "-I.py"), "import RPLCD; print(RPLCD.__name__)"))
    assert (status, output, "must not have -E" in errors) == (
        (1, "", True) if is_refused else (0, "vtlcd.rplcd\n", False))
