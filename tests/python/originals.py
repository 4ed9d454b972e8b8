# SPDX-License-Identifier: GPL-2.0-only
"""The real libraries on the modelled display, and the record of what they showed.

    python3 -m python.originals

renews the record, and the lists of their names and signatures. requirements.txt says what that
needs on PYTHONPATH.
"""

import ast
import functools
import importlib
import importlib.util
import inspect
import itertools
import re
import sys
import textwrap
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from python import hardware, programs
from python.playing import digest, play

RECORD = Path(__file__).with_name("record.txt")
NAMES = RECORD.with_name("names.txt")
SIGNATURES = RECORD.with_name("signatures.txt")
MODULES = {
    "rplcd": ["RPLCD", "RPLCD.i2c", "RPLCD.gpio", "RPLCD.pigpio", "RPLCD.common", "RPLCD.codecs"],
    "adafruit": [f"adafruit_character_lcd.character_lcd{kind}"
                 for kind in ("", "_i2c", "_rgb_i2c", "_spi")],
    "adafruit_charlcd": ["Adafruit_CharLCD", "Adafruit_CharLCD.Adafruit_CharLCD"],
    "copied": ["I2C_LCD_driver", "lcddriver", "drivers", "drivers.i2c_dev"]}
# Every character in the planes that the character maps draw from
CHARACTERS = "".join(map(chr, range(0x20000)))
HEADING = """\
# What the releases in requirements.txt showed on the modelled display: for each program of
# programs.py in turn, the CRC-32 of every line's outcome and screen. "charmaps" has RPLCD's codes
# for all characters. originals.py says how to renew this.
"""
NAMES_HEADING = """\
# The names that each module and class of the releases in requirements.txt defines, with the
# values of the numbers. originals.py says how to renew this.
"""
SIGNATURES_HEADING = """\
# The public names of each class of the releases in requirements.txt, inherited ones included, with
# the parameters of methods and the defaults of __init__. originals.py says how to renew this.
"""


def are_present(library):
    """A folder such as this project's drivers/ is found too, but has no origin."""
    specs = [importlib.util.find_spec(name.split(".")[0]) for name in MODULES[library]]
    return all(spec and spec.origin for spec in specs)


@functools.cache
def board():
    return hardware.Board()


@functools.cache
def imported(library):
    with mock.patch.dict(sys.modules, hardware.modules(board())), without_sleep():
        modules = [importlib.import_module(name) for name in MODULES[library]]
    if library == "copied":
        # It would run i2cdetect on this machine's own bus.
        modules[-1].exists = lambda path: False
    if library == "adafruit_charlcd":
        # It waits by looking at the clock.
        modules[-1].time = SimpleNamespace(time=itertools.count().__next__)
    return modules


def without_sleep():
    return mock.patch("time.sleep", lambda seconds: None)


def names(library):
    modules = imported(library)
    if library == "rplcd":
        top, i2c, gpio, pigpio, common, _ = modules
        return {"I2cLCD": i2c.CharLCD, "GpioLCD": gpio.CharLCD, "PigpioLCD": pigpio.CharLCD,
                "cursor": top.cursor, "cleared": top.cleared, "common": common,
                "pi": hardware.Pigpio(board())}
    if library == "adafruit":
        return {**{name: value for module in modules for name, value in vars(module).items()},
                "pin": functools.partial(hardware.Pin, board()), "i2c": hardware.Bus(board()),
                "pwm": functools.partial(hardware.Pwm, board()), "spi": hardware.Bus(board())}
    if library == "adafruit_charlcd":
        return {"LCD": modules[0]}
    # Each program is a process of its own.
    modules[-1].SESSION_STATE_BACKLIGHT = ""
    return dict(zip(MODULES[library], modules))


def steps(library, program):
    given = names(library)
    board().power_on(program)
    with without_sleep(), mock.patch.dict(sys.modules, hardware.modules(board())):
        return play(program.lines, given, board().look)


def charmap_digests(codecs):
    return [digest(codec().encode(CHARACTERS))
            for codec in (codecs.A00Codec, codecs.A02Codec, codecs.ST0BCodec)]


@functools.cache
def record():
    return read(RECORD)


def defined_in(thing):
    """What a module has not just imported, or what a class and its objects have of their own."""
    tree = ast.parse(inspect.getsource(thing))
    nodes = list(ast.walk(tree))
    if inspect.isclass(thing):
        names = {name for name in vars(thing) if not name.startswith("__")} | {
            node.attr for node in nodes if isinstance(node, ast.Attribute) and
            isinstance(node.ctx, ast.Store) and ast.unparse(node.value) == "self"}
    else:
        names = {getattr(node, "name", None) or node.id for node in nodes
                 if isinstance(node, (ast.ClassDef, ast.FunctionDef)) and node in tree.body or
                 isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)} & {*vars(thing)}
    return sorted(f"{name}={value}" if type(value := vars(thing).get(name)) in (int, float)
                  else name for name in names)


def every_name():
    """By module or class. Only these packages' own modules are looked at."""
    tops = {name.split(".")[0] for names in MODULES.values() for name in names} | {"i2c_lib"}
    with mock.patch.dict(sys.modules, hardware.modules(board())):
        for names in MODULES.values():
            for name in names:
                importlib.import_module(name)
        for name, module in sorted(sys.modules.items()):
            if name.split(".")[0] in tops and Path(module.__file__).stat().st_size:
                yield name, defined_in(module)
                for word, member in vars(module).items():
                    if (inspect.isclass(member) and member.__module__ == name and
                            not issubclass(member, tuple)):
                        yield f"{name}:{word}", defined_in(member)


def parameters(function):
    """Each by its name, with its default if it has one. One that is an object counts as None."""
    return [name if parameter.default is parameter.empty else
            f"{name}=" + re.sub("^<.*", "None", repr(parameter.default)).replace(" ", "")
            for name, parameter in inspect.signature(function).parameters.items()]


def signatures_of(kind):
    yield f"__init__({','.join(parameters(kind))})"
    for name, member in inspect.getmembers(kind):
        if not name.startswith("_"):
            yield (f"{name}({','.join(inspect.signature(member).parameters)})"
                   if inspect.isfunction(member) else name)


def every_signature():
    return {f"{module.__name__}:{name}": list(signatures_of(kind))
            for library in MODULES for module in imported(library)
            for name, kind in inspect.getmembers(module, inspect.isclass)
            if kind.__module__ == module.__name__ and not issubclass(kind, (tuple, Exception))}


def signatures(owner):
    """For each recorded name of a class, its parameters, or None if it is no method."""
    words = (word.removesuffix(")").partition("(") for word in read(SIGNATURES)[owner])
    return {name: re.findall(r"(?:\(.*?\)|[^,])+", listed) if called else None
            for name, called, listed in words}


def read(file):
    parts = [part.split() for part in file.read_text().split("\n\n")[1:]]
    return {name: words for name, *words in parts}


def write(file, heading, parts):
    fill = textwrap.TextWrapper(89, break_long_words=False).fill
    file.write_text(heading + "".join(f"\n{name}\n{fill(' '.join(words))}\n"
                                      for name, words in parts.items() if words))


def renew():
    parts = {"charmaps": charmap_digests(imported("rplcd")[-1])}
    for library, make in programs.LIBRARIES.items():
        parts[library] = [digest(steps(library, make(seed))) for seed in range(programs.COUNT)]
    write(RECORD, HEADING, parts)
    write(NAMES, NAMES_HEADING, dict(every_name()))
    write(SIGNATURES, SIGNATURES_HEADING, every_signature())


if __name__ == "__main__":
    renew()
