# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""A backpack in memory: an expander, whose pins work a panel's controller and its light."""

from __future__ import annotations

from typing import Mapping, Sequence

from .._node import Node
from .controller import UNWIRED
from .panel import Panel

# What is on P0 to P7, as in drivers/vtlcd/catalog/parts.h. A signal with a ~ is on when low.
COMMON = "RS RW E BL D4 D5 D6 D7"
BOARDS = {"pcf8574": COMMON, "ws0010": COMMON,
          "lcm1602": "RS RW E ~BL D4 D5 D6 D7", "mjkdz": "D4 D5 D6 D7 E RW RS ~BL",
          "joyit": "D4 D5 D6 D7 RS RW - E", "electrofun": "D4 D5 D6 D7 RS RW E ~BL",
          "40x4": "RS E2 E BL D4 D5 D6 D7", "mcp23008": "- RS E D4 D5 D6 D7 BL"}
DATA = "D4", "D5", "D6", "D7"
# By their words in the device tree's properties
SIGNALS = {"data": DATA, "rs": ("RS",), "rw": ("RW",), "enable": ("E", "E2"), "backlight": ("BL",)}
GPIO_ACTIVE_LOW = 1

# An MCP23008's registers, and the bit that keeps its pointer where it is
IODIR, IOCON, GPIO, OLAT, REGISTERS = 0, 5, 9, 10, 11
SEQOP = 0x20


def _pins_of_board(node: Node, board: str) -> dict[int, str]:
    """With the device tree's changes. A board's polarity goes with its pin."""
    low = ("~" in board and not node.cells("vtlcd,backlight-pin") or
           node.cells("vtlcd,backlight-active-low") is not None)
    pins = dict(enumerate(board.replace("~", "").split()))
    for word, signals in SIGNALS.items():
        if moved := node.cells(f"vtlcd,{word}-pin{'s' * (signals is DATA)}"):
            pins = {pin: signal for pin, signal in pins.items() if signal not in signals}
            pins.update(zip(moved, signals))
    return {pin: "~BL" if low and signal == "BL" else signal for pin, signal in pins.items()}


def _pins_as_gpios(node: Node) -> dict[int, str]:
    """Where the expander has Linux's own driver, as with Raspberry Pi OS's overlay."""
    pins = {}
    for word, signals in SIGNALS.items():
        cells = node.cells(f"{word}-gpios") or []
        for signal, chip, pin, flags in zip(signals, cells[::3], cells[1::3], cells[2::3]):
            if chip == node.first_cell_of("enable-gpios"):
                pins[pin] = "~" * (flags & GPIO_ACTIVE_LOW) + signal
    return pins


class Backpack:
    """A PCF8574: each byte is its port. The caller sees to it that the panel sends the changes."""

    def __init__(self, panel: Panel, pins: Mapping[int, str] | None = None) -> None:
        pins = pins or dict(enumerate(COMMON.split()))
        masks = {signal.lstrip("~"): 1 << pin for pin, signal in pins.items()}
        self._rs, self._rw, self._enable, self._second_enable, self._light, *self._data = (
            masks.get(signal, 0) for signal in ("RS", "RW", "E", "E2", "BL", *DATA))
        self._inverted = sum(1 << pin for pin, signal in pins.items() if signal[0] == "~")
        # DB7 to DB0 for each state of the pins
        self._lines = [sum(0x10 << bit for bit, mask in enumerate(self._data) if levels & mask) |
                       UNWIRED for levels in range(256)]
        self.panel, self._levels = panel, self._light

    def set_ports(self, *ports: int) -> None:
        controller, enables = self.panel.controller, self._enable | self._second_enable
        for port in ports:
            before = self._levels
            self._levels = levels = port & 0xff ^ self._inverted
            if not (fallen := before & ~levels & enables):
                continue
            if fallen & self._enable and before & self._rw:
                controller.end_read(before & self._rs != 0)
            elif fallen & self._enable:
                controller.pulse(self._lines[before], before & self._rs != 0)
            if fallen & self._second_enable:
                self.panel.expect_row(3)

    def write(self, data: Sequence[int]) -> None:
        self.set_ports(*data)
        if data and self._light:
            self.panel.keep_light(bool(self._levels & self._light))

    def read(self) -> int:
        """The controller can pull a high pin down."""
        levels = self._levels
        if levels & self._rw and levels & self._enable:
            lines = self.panel.controller.present(bool(levels & self._rs))
            levels &= ~sum(mask for bit, mask in enumerate(self._data) if not lines & 0x10 << bit)
        return levels ^ self._inverted


class Mcp23008(Backpack):
    """A write names a register first. Its pins start as the driver has them: as outputs."""

    def __init__(self, panel: Panel, pins: Mapping[int, str]) -> None:
        super().__init__(panel, pins)
        self._registers, self._pointer = bytearray(REGISTERS), 0
        self._registers[OLAT] = super().read()

    def _next_register(self) -> int:
        register = self._pointer
        self._pointer = (register + (not self._registers[IOCON] & SEQOP)) % REGISTERS
        return register

    def write(self, data: Sequence[int]) -> None:
        for index, byte in enumerate(data):
            if not index:
                self._pointer = byte % REGISTERS
                continue
            register = self._next_register()
            self._registers[OLAT if register == GPIO else register] = byte & 0xff
            inputs = self._registers[IODIR] & ~(self._enable | self._light)
            super().write([self._registers[OLAT] & ~self._registers[IODIR] | inputs])

    def read(self) -> int:
        register = self._next_register()
        return super().read() if register == GPIO else self._registers[register]


def backpack_of(node: Node) -> Backpack | None:
    """A display that is on no I2C bus is taken for the common one."""
    if not node.i2c_address():
        return Backpack(Panel.of(node))
    chip = node.chip_name().removesuffix("-backpack").removesuffix("a")
    if chip not in BOARDS:
        return None
    pins = _pins_as_gpios(node) or _pins_of_board(node, BOARDS[chip])
    kind: type[Backpack] = Mcp23008 if chip == "mcp23008" else Backpack
    return kind(Panel.of(node), pins)
