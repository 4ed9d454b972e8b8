# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""In place of smbus and smbus2, for a program that works a display's backpack itself.

    from vtlcd import smbus

What it sends to a display's address is shown through the driver. All else is the real module's.
"""

from __future__ import annotations

import contextlib
import errno
import functools
import importlib
import os
import sys
from typing import Any, Callable, Iterable, Sequence, TypeVar, cast

from ._compat import wiring
from ._compat.backpack import Backpack, backpack_of
from ._node import Node, every_display
from .errors import NoDisplayError, NoPermissionError, UnsupportedError, warn_of_difference

__all__ = ["SMBus"]

smbus2 = sys.modules[f"{__name__}.smbus2"] = sys.modules[__name__]

_USUAL_ADDRESSES = 0x27, 0x3f
_LONGEST_BLOCK = 32
_I2C_M_RD = 1
# Nine clocks at 100 kHz
_BYTE_SECONDS = 90e-6

# A chip keeps its state, though a program may open the bus anew for each byte.
_backpacks: dict[str, Backpack] = {}

_Method = TypeVar("_Method", bound=Callable[..., Any])


def _real_module() -> Any:
    """smbus2 does all that smbus does. Under "python3 -m vtlcd" a missing one is this module."""
    for name in "smbus2", "smbus":
        with contextlib.suppress(ImportError):
            if (module := importlib.import_module(name)) is not smbus2:
                return module
    raise ModuleNotFoundError("only a display can be reached without the real smbus: run "
                              "'sudo apt install python3-smbus2'", name="smbus")


def __getattr__(name: str) -> Any:
    """Such as i2c_msg."""
    with contextlib.suppress(ImportError):
        if not name.startswith("__") or name == "__version__":
            return getattr(_real_module(), name)
    raise AttributeError(f"{__name__} has no {name!r} of its own, and smbus2 is not installed")


def _backpack(node: Node) -> Backpack:
    if node.sysfs not in _backpacks:
        try:
            backpack = backpack_of(node)
        except NoPermissionError as error:
            # A program that tries addresses in turn would swallow it.
            warn_of_difference(str(error.strerror))
            raise
        if not backpack:
            raise UnsupportedError(errno.EBUSY, f"that address is {node.path}'s, which is on no "
                                   "PCF8574 or MCP23008 backpack; use vtlcd.Display for it")
        _backpacks.setdefault(node.sysfs, backpack)
    return _backpacks[node.sysfs]


def _block(data: Sequence[int]) -> Sequence[int]:
    if len(data) > _LONGEST_BLOCK:
        raise ValueError(f"a block has at most {_LONGEST_BLOCK} bytes, not {len(data)}")
    return data


def _for_displays(method: _Method) -> _Method:
    """A call for any other address goes to the real object just as it came."""
    @functools.wraps(method)
    def wrapper(self: SMBus, *args: Any, **kwargs: Any) -> Any:
        if self._is_display(args[0] if args else kwargs.get("i2c_addr")):
            return method(self, *args, **kwargs)
        if method.__name__ == "read_i2c_block_data" and len(args) == 2 and not kwargs:
            # smbus has this default, and smbus2 none.
            args += (_LONGEST_BLOCK,)
        return getattr(self._other_chips(), method.__name__)(*args, **kwargs)

    return cast(_Method, wrapper)


class SMBus:
    """A display can be reached even where the bus cannot be opened. That error then waits."""

    _real_class: Any = None
    _real: Any = None
    _failure: Exception | None = None

    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        self._displays: dict[object, Node] = {}
        self._number: int | None = None
        try:
            self._real = (self._real_class or _real_module().SMBus)()
            if force:
                self.force = force
        except ImportError as error:
            self._failure = error
        if bus is not None:
            self.open(bus)

    def open(self, bus: int | str) -> None:
        name = os.path.realpath(bus).rpartition("/i2c-")[2] if isinstance(bus, str) else str(bus)
        self._number = int(name) if name.isdigit() else None
        addresses = {}
        with contextlib.suppress(NoDisplayError):
            addresses = {node: node.i2c_address() for node in every_display()}
        self._displays = {i2c.address: node for node, i2c in addresses.items()
                          if i2c and i2c.bus == self._number}
        try:
            if self._real is not None:
                self._failure = None
                self._real.open(bus)
        except OSError as error:
            self._failure = error
        if self._failure and not self._displays and all(addresses.values()):
            self._other_chips()

    def close(self) -> None:
        self._displays, self._number = {}, None
        if self._real is not None:
            self._real.close()

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    # As smbus does, and smbus2 does not
    __del__ = close

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def __setattr__(self, name: str, value: object) -> None:
        if name in ("pec", "force") and self._real is not None:
            setattr(self._real, name, value)
        else:
            super().__setattr__(name, value)

    def _other_chips(self) -> Any:
        if self._failure:
            raise self._failure.with_traceback(None)
        return self._real

    def _is_display(self, address: object) -> bool:
        """With no bus no other chip can be meant, so a virtual display or one on pins will do."""
        if address in self._displays:
            return True
        if not self._failure or self._number is None or address not in _USUAL_ADDRESSES:
            return False
        self._displays[address] = wiring.on_i2c(None, cast(int, address), self._number)
        return True

    def _transfer(self, address: int, data: Sequence[int], length: int = 0) -> list[int]:
        backpack, answer = _backpack(self._displays[address]), list[int]()

        def transfer() -> None:
            backpack.write(data)
            answer.extend(backpack.read() for _ in range(length))

        backpack.panel.transfer(transfer, (1 + len(data) + length) * _BYTE_SECONDS)
        return answer

    @_for_displays
    def write_quick(self, i2c_addr: int, force: object = None) -> None:
        self._transfer(i2c_addr, [])

    @_for_displays
    def write_byte(self, i2c_addr: int, value: int, force: object = None) -> None:
        self._transfer(i2c_addr, [value])

    @_for_displays
    def write_byte_data(self, i2c_addr: int, register: int, value: int,
                        force: object = None) -> None:
        self._transfer(i2c_addr, [register, value])

    @_for_displays
    def write_word_data(self, i2c_addr: int, register: int, value: int,
                        force: object = None) -> None:
        self._transfer(i2c_addr, [register, value, value >> 8])

    @_for_displays
    def write_block_data(self, i2c_addr: int, register: int, data: Sequence[int],
                         force: object = None) -> None:
        self._transfer(i2c_addr, [register, len(data), *_block(data)])

    @_for_displays
    def write_i2c_block_data(self, i2c_addr: int, register: int, data: Sequence[int],
                             force: object = None) -> None:
        self._transfer(i2c_addr, [register, *_block(data)])

    @_for_displays
    def read_byte(self, i2c_addr: int, force: object = None) -> int:
        return self._transfer(i2c_addr, [], 1)[0]

    @_for_displays
    def read_byte_data(self, i2c_addr: int, register: int, force: object = None) -> int:
        return self._transfer(i2c_addr, [register], 1)[0]

    @_for_displays
    def read_word_data(self, i2c_addr: int, register: int, force: object = None) -> int:
        return int.from_bytes(self._transfer(i2c_addr, [register], 2), "little")

    @_for_displays
    def read_i2c_block_data(self, i2c_addr: int, register: int | Sequence[int],
                            length: int = _LONGEST_BLOCK, force: object = None) -> list[int]:
        """busio gives bytes for the register."""
        return self._transfer(i2c_addr, [register] if isinstance(register, int) else register,
                              length)

    # These two are Adafruit_PureIO's, through which Adafruit's libraries reach the bus.
    @_for_displays
    def write_bytes(self, i2c_addr: int, data: Iterable[int]) -> None:
        self._transfer(i2c_addr, list(data))

    @_for_displays
    def read_bytes(self, i2c_addr: int, length: int) -> bytes:
        return bytes(self._transfer(i2c_addr, [], length))

    def i2c_rdwr(self, *messages: Any) -> None:
        if not any(self._is_display(message.addr) for message in messages):
            self._other_chips().i2c_rdwr(*messages)
            return
        for message in messages:
            if not self._is_display(message.addr):
                self._other_chips().i2c_rdwr(message)
            elif message.flags & _I2C_M_RD:
                for index, byte in enumerate(self._transfer(message.addr, [], message.len)):
                    message.buf[index] = byte
            else:
                self._transfer(message.addr, bytes(message))


def _in_front_of(real: type) -> type:
    return type("SMBus", (SMBus,), {"_real_class": real})
