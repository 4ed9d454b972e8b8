# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""An original's I2C address and pins: which display they mean, and that they are the driver's."""

from __future__ import annotations

import contextlib
import errno
import importlib
from typing import Any, NoReturn

from .._node import Name, Node, every_display, named
from ..errors import NoDisplayError, warn_of_difference

USUAL_BUS = 1
# In RPi.GPIO
BCM = 11


def _first(nodes: list[Node], reason: str) -> Node:
    if len(nodes) > 1:
        warn_of_difference(f"{reason}, so {nodes[0].path} is used; for another display add "
                           f"device='{nodes[1].path}'")
    return nodes[0]


def on_pins(device: Name) -> Node:
    if device is not None:
        return named(device)
    nodes = every_display()
    return _first([node for node in nodes if not node.i2c_address()] or nodes, "pins are ignored")


def on_i2c(device: Name, address: int, bus: int = USUAL_BUS, *, insist: bool = True) -> Node:
    """Without `insist` the address is only a library's default, and any display will do."""
    if device is not None:
        return named(device)

    addresses = {node: node.i2c_address() for node in every_display()}
    there = [node for node, i2c in addresses.items() if i2c and i2c.address == address]
    for node in there:
        if addresses[node] == (bus, address):
            return node

    missing = f"vtlcd knows of no display at {address:#04x} on I2C bus {bus}"
    if not insist or (there and bus == USUAL_BUS):
        return _first(there or list(addresses), missing)

    possible = there or [node for node, i2c in addresses.items() if not i2c]
    if not possible:
        known = ", ".join(f"{node.path} at {i2c.address:#04x}"
                          for node, i2c in addresses.items() if i2c)
        raise NoDisplayError(errno.ENXIO, f"{missing}, only of {known}: use that address, or add "
                             "the display with 'sudo lcdctl setup'")
    # Where there is no sysfs, the one display that was given is the one that is meant.
    if len(addresses) > 1 or possible[0].is_described:
        warn_of_difference(f"{missing}, so {possible[0].path} is used; add device= to choose")
    return possible[0]


def set_numbering(mode: object) -> None:
    """Programs count on this for pins of their own.

    The display does not need it, so whatever is wrong with RPi.GPIO can wait until they use that.
    """
    with contextlib.suppress(Exception):
        importlib.import_module("RPi.GPIO").setmode(mode)


def claimed_on_use(real: Any) -> type:
    """A digitalio.DigitalInOut that leaves the pin alone until then. No stand-in uses its pins."""
    def claim(pin: Any, name: str) -> None:
        if name[0] != "_" and hasattr(real, name) and "_unclaimed" in pin.__dict__:
            args, kwargs = pin.__dict__.pop("_unclaimed")
            real.__init__(pin, *args, **kwargs)

    class DigitalInOut(real):  # type: ignore[misc]
        def __init__(self, *args: object, **kwargs: object) -> None:
            self._unclaimed = args, kwargs

        def __getattribute__(self, name: str) -> Any:
            if name != "deinit":
                claim(self, name)
            return super().__getattribute__(name)

        def __setattr__(self, name: str, value: object) -> None:
            claim(self, name)
            super().__setattr__(name, value)

        def deinit(self) -> None:
            if not self.__dict__.pop("_unclaimed", None):
                super().deinit()

    return DigitalInOut


class TakenByTheDriver:
    """An attribute by which an original hands out its bus or its pins.

    Not a property, so that a subclass may still use the name for something of its own.
    """

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> NoReturn:
        raise AttributeError(f"there is no '{self._name}': the wires belong to the vtlcd driver")
