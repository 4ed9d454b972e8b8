# SPDX-License-Identifier: GPL-2.0-only
"""The stand-ins on the driver's terminal, against their originals on the modelled display."""

import inspect
import re
import sys
from unittest import mock

import pytest

from python import originals, programs
from python.playing import digest, our_names, play
from python.rig import System
from vtlcd import adafruit, adafruit_charlcd, i2c_lcd_driver, rplcd
from vtlcd.rplcd import _wiring, codecs, common

ADDRESSES = {"pcf8574": "1-0027", "mcp23008": "1-0020", "mcp23017": "1-0020", "plate": "1-0020"}
QUICK = 334


def our_steps(program, root):
    with System(root) as system:
        has_colours, has_contrast = "colours" in program.light, program.light == "dimmed"
        screen = system.add(program.size, i2c=ADDRESSES.get(program.board))
        if has_colours:
            screen.add_colours()

        def look():
            if has_colours:
                return screen.picture(), [round(screen.light * part / 255)
                                          for part in screen.colour]
            return screen.picture(), [screen.light] + [screen.contrast] * has_contrast

        names = our_names()
        try:
            with originals.without_sleep():
                return play(program.lines, names, look)
        finally:
            names.clear()


def needs(library):
    if not originals.are_present(library):
        pytest.skip("the original is not on PYTHONPATH, so only its record is compared with")


@pytest.mark.parametrize("seeds", [
    range(QUICK), pytest.param(range(QUICK, programs.COUNT), marks=pytest.mark.slow)], ids=str)
@pytest.mark.parametrize("library", programs.LIBRARIES)
def test_programs_show_what_was_recorded(library, seeds, tmp_path):
    for seed in seeds:
        program = programs.LIBRARIES[library](seed)
        assert digest(our_steps(program, tmp_path / "root")) == originals.record()[library][seed], (
            f"program {seed} differs; with the original on PYTHONPATH, "
            f"test_programs_show_what_the_original_shows says where\n{program}")


@pytest.mark.slow
@pytest.mark.parametrize("library", programs.LIBRARIES)
def test_programs_show_what_the_original_shows(library, tmp_path):
    needs(library)
    for seed in range(programs.COUNT):
        program = programs.LIBRARIES[library](seed)
        theirs, ours = originals.steps(library, program), our_steps(program, tmp_path / "root")
        assert theirs[0][0] is None, f"program {seed} did not start\n{program}"
        for line, their_step, our_step in zip(program.lines, theirs, ours):
            assert our_step == their_step, f"program {seed} differs at {line}\n{program}"
        assert digest(theirs) == originals.record()[library][seed], "the record is out of date"


@pytest.mark.slow
@pytest.mark.parametrize("name", programs.OLDER_KITS)
def test_the_kits_show_on_the_original_what_the_guest_expects(name):
    needs("adafruit_charlcd")
    program, rows, wanted = programs.OLDER_KITS[name]
    original, _ = originals.imported("adafruit_charlcd")
    with mock.patch.dict(sys.modules, Adafruit_CharLCD=original):
        (failure, ((cells, *_), levels)), = originals.steps(
            "adafruit_charlcd", program._replace(lines=[(programs.KITS / name).read_text()]))
    width = len(cells) // len(rows)
    assert (failure, bytes(cells).decode(), levels) == (
        None, "".join(row.ljust(width) for row in rows), wanted)


def test_every_character_has_rplcds_code():
    assert originals.charmap_digests(codecs) == originals.record()["charmaps"]


def assert_stands_in(ours, owner):
    """Ours may take more, and may have a default where the original has none."""
    for name, wanted in originals.signatures(owner).items():
        assert name in dir(ours)
        if wanted is not None and name != "__init__":
            assert list(inspect.signature(getattr(ours, name)).parameters)[:len(wanted)] == wanted


def constants(words):
    return {word for word in words if re.match(r"LCD_|RS_|(En|Rw|Rs)=", word)}


def our_constants(module):
    return constants(f"{name}={value}" for name, value in vars(module).items())


def their_constants(module):
    return constants(originals.read(originals.NAMES).get(module, []))


def classes_in(modules):
    return [owner for owner in originals.read(originals.SIGNATURES)
            if owner.partition(":")[0] in modules]


def test_all_of_rplcd_is_there():
    for backend, wiring in (("i2c", _wiring.I2c), ("gpio", _wiring.Gpio),
                            ("pigpio", _wiring.Pigpio)):
        owner = f"RPLCD.{backend}:CharLCD"
        assert_stands_in(rplcd.CharLCD, owner)
        assert originals.parameters(wiring) == originals.signatures(owner)["__init__"]
    assert our_constants(common) == their_constants("RPLCD.common")


@pytest.mark.parametrize("module, count", [(adafruit, 6), (adafruit_charlcd, 4)])
def test_all_of_adafruits_libraries_is_there(module, count):
    owners = classes_in(originals.MODULES[module.__name__.removeprefix("vtlcd.")])
    assert len(owners) == count
    for owner in owners:
        ours = getattr(module, owner.partition(":")[2])
        assert_stands_in(ours, owner)
        assert originals.parameters(ours) == [*originals.signatures(owner)["__init__"],
                                              "device=None"]


def test_all_of_the_copied_drivers_is_there():
    for module in originals.MODULES["copied"]:
        assert their_constants(module) <= our_constants(i2c_lcd_driver)
    for owner in classes_in(originals.MODULES["copied"]):
        assert_stands_in(getattr(i2c_lcd_driver, owner.partition(":")[2]), owner)


@pytest.mark.slow
def test_the_signatures_are_those_of_the_originals():
    for library in originals.MODULES:
        needs(library)
    assert originals.read(originals.SIGNATURES) == originals.every_signature()
