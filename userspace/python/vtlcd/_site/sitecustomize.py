# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Has the stand-ins answer to their originals' names, in a Python that finds this at its start.

That may be any that the program starts, so nothing of vtlcd is imported until it is wanted.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

FOLDER = os.path.dirname(__file__)
STAND_INS = {"RPLCD": "vtlcd.rplcd", "adafruit_character_lcd": "vtlcd.adafruit",
             "Adafruit_CharLCD": "vtlcd.adafruit_charlcd"}
# Only for one that is not installed
LAST_RESORTS = {"smbus": "vtlcd.smbus", "smbus2": "vtlcd.smbus"}
# These are imported as they are. Then one class is put behind another, which a function makes.
BUS = "SMBus", "vtlcd.smbus", "_in_front_of"
WRAPPED = {"smbus": BUS, "smbus2.smbus2": BUS, "Adafruit_PureIO.smbus": BUS,
           "digitalio": ("DigitalInOut", "vtlcd._compat.wiring", "claimed_on_use")}


class Loader:
    """Without a `real` one it loads a stand-in, and all its modules."""

    def __init__(self, name: str, real: ModuleSpec | None = None) -> None:
        self._name, self._real = name, real

    def create_module(self, spec: ModuleSpec) -> ModuleType | None:
        from importlib.util import module_from_spec

        return module_from_spec(self._real) if self._real else None

    def exec_module(self, module: ModuleType) -> None:
        name = self._name
        if self._real and self._real.loader:
            self._real.loader.exec_module(module)
            kind, ours, wrap = WRAPPED[name]
            if isinstance(getattr(module, kind, None), type):
                setattr(module, kind, getattr(import_module(ours), wrap)(getattr(module, kind)))
        else:
            ours = import_module({**STAND_INS, **LAST_RESORTS}[name]).__name__
            sys.modules.update({name + known.removeprefix(ours): sys.modules[known]
                                for known in list(sys.modules)
                                if f"{known}.".startswith(f"{ours}.")})


def is_namesake(spec: ModuleSpec) -> bool:
    """Kits have a still older class under Adafruit's name. It can work a backpack by smbus."""
    if spec.name != "Adafruit_CharLCD" or not os.path.isfile(spec.origin or ""):
        return False
    with open(spec.origin or "", "rb") as source:
        return b"pins_db" in source.read()


class Finder:
    def find_spec(self, name: str, path: Sequence[str] | None = None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        if name == "vtlcd":
            return PathFinder.find_spec(name, [os.path.dirname(os.path.dirname(FOLDER))])
        if name not in {*STAND_INS, *LAST_RESORTS, *WRAPPED}:
            return None

        later = sys.meta_path[sys.meta_path.index(self) + 1:]
        specs = (finder.find_spec(name, path) for finder in later if hasattr(finder, "find_spec"))
        real = next((spec for spec in specs if spec and spec.loader), None)
        if name in STAND_INS and not (real and is_namesake(real)) or (
                name in LAST_RESORTS and not real):
            return ModuleSpec(name, Loader(name))  # type: ignore[arg-type]
        if not real or name not in WRAPPED:
            return None
        spec = ModuleSpec(name, Loader(name, real))  # type: ignore[arg-type]
        spec.origin, spec.submodule_search_locations = real.origin, real.submodule_search_locations
        return spec


def start() -> None:
    """Leaves the module path as it would have been, and runs the sitecustomize that this hides."""
    sys.path[:] = [folder for folder in sys.path if folder != FOLDER]
    sys.meta_path.insert(0, Finder())
    this = sys.modules.pop(__name__)
    try:
        import_module(__name__)
    except ModuleNotFoundError as error:
        if error.name != __name__:
            raise
    finally:
        sys.modules.setdefault(__name__, this)


start()
