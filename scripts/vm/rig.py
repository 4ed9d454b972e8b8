# SPDX-License-Identifier: GPL-2.0-only
"""A rig is a modelled display, its wiring, and the device-tree nodes that describe both."""

from __future__ import annotations

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .machine import Machine
from .model import Model

# A property is a flag, a number, or source text in which &sim is the rig's GPIO and PWM chip.
# None leaves it out.
Properties = Mapping[str, bool | int | str | None]

GPIO_CHIP: Properties = {"compatible": '"lcdsim,gpio"', "gpio-controller": True,
                         "#gpio-cells": 2, "#pwm-cells": 3}
ADDRESSED: Properties = {"#address-cells": 1, "#size-cells": 0}
PWMS: Properties = {"pwms": "<&sim 0 1000000 0>, <&sim 1 50000 1>",
                    "pwm-names": '"backlight", "contrast"', "backlight-gpios": None}

# These follow the enumerations in tests/sim/ and tests/model/.
PINS, BACKPACK, MODULE, NATIVE, PLATE = range(5)
BOARDS = ["pcf8574", "mjkdz", "mcp23008", "mcp23008-rw", "lcm1602", "joyit", "electrofun", "40x4"]
NATIVES = ["aip31068", "st7032", "st7032-5v"]
LED_CHIPS = ["pca9633", "sn3193", "sgm31323", "dfrobot-v2"]
# The light's chip and its address
MODULES = {"grove-rgb": ("pca9633", 0x62), "grove-rgb-v5": ("sgm31323", 0x30),
           **dict.fromkeys(["waveshare-rgb", "dfrobot-rgb", "dfrobot"], ("pca9633", 0x60)),
           **dict.fromkeys(["waveshare", "dfrobot-v1.1"], ("sn3193", 0x6b)),
           "dfrobot-rgb-v2": ("dfrobot-v2", 0x2d)}
CONTROLLER_TYPES = {"samsung,ks0066": 1, "winstar,ws0010": 2}
DM, NEWHAVEN = "displaymodule,dm-lcd2004-408", "newhaven,nhd-0420d3z"

# What can be on an I2C bus, by its name for new_device: front, variant and usual address
BARE = {
    **{f"{board}-backpack": (BACKPACK, index, 0x20 if board == "mcp23008" else 0x27)
       for index, board in enumerate(BOARDS) if board != "mcp23008-rw"},
    "ws0010-backpack": (BACKPACK, 0, 0x27),
    **{name: (NATIVE, index, 0x3e) for index, name in enumerate(NATIVES)},
    **dict.fromkeys(MODULES, (NATIVE, 0, 0x3e)),
    "dm-lcd2004-408": (MODULE, 0, 0x28),
    "nhd-0420d3z": (MODULE, 1, 0x28),
    "rgb-plate": (PLATE, 0, 0x20),
}

# I2C adapters with a limit; the flags are those of <linux/i2c.h>.
I2C, QUICK, BYTE, BYTE_DATA, I2C_BLOCK = 1, 0x10000, 0x60000, 0x180000, 0xc000000
ADAPTERS: dict[str, Properties] = {
    "short writes": {"lcdsim,longest-write": 7},
    "cp2112": {"lcdsim,functionality": I2C | BYTE | BYTE_DATA | I2C_BLOCK,
               "lcdsim,longest-unsaid": 61},
    "very short writes, unsaid": {"lcdsim,longest-unsaid": 4},
    "no Quick": {"lcdsim,functionality": I2C | BYTE | BYTE_DATA | I2C_BLOCK},
    "SMBus blocks": {"lcdsim,functionality": QUICK | BYTE | BYTE_DATA | I2C_BLOCK},
    "SMBus bytes": {"lcdsim,functionality": QUICK | BYTE | BYTE_DATA},
}

# USB adapters, with the habits that a search meets
BRIDGES: dict[str, Properties] = {
    "cp2112": {**ADAPTERS["cp2112"], "lcdsim,name": '"CP2112 SMBus Bridge on hidraw0"',
               "lcdsim,nak-is-time-out": True},
    "ch341": {"lcdsim,name": '"CH341 I2C USB bus 001 device 004"', "lcdsim,nak-is-time-out": True},
    "mcp2221": {"lcdsim,name": '"MCP2221 usb-i2c bridge"', "lcdsim,quick-sends-command": True},
}

# Every rig that was made, so that one boot can serve them all.
CATALOGUE: dict[str, Rig] = {}


def node(name: str, properties: Properties, *children: str) -> str:
    lines = [f"{key};" if value is True else
             f"{key} = <{value}>;" if isinstance(value, int) else f"{key} = {value};"
             for key, value in properties.items() if value is not None and value is not False]
    return "\n".join([f"{name} {{", *lines, *children, "};"])


def lines(*numbers: int, chip: str = "sim") -> str:
    return ", ".join(f"<&{chip} {number} 0>" for number in numbers)


@dataclass(frozen=True)
class Geometry:
    cols: int = 16
    rows: int = 2
    split: bool = False
    fold: int | None = None

    @property
    def two_controllers(self) -> bool:
        return self.cols * self.rows > 80

    @property
    def properties(self) -> Properties:
        return {"display-width-chars": self.cols, "display-height-chars": self.rows,
                "split-row": self.split, "internal-buffer-width": self.fold}

    def __str__(self) -> str:
        return f"{self.cols}x{self.rows}" + "-split" * self.split + "-fold" * bool(self.fold)


@dataclass(frozen=True)
class Rig:
    title: str
    geometry: Geometry
    nodes: str
    front: int = PINS
    variant: int = 0
    controller: int = 0
    slot: int = 0
    led: int = 0
    name: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", f"rig_{zlib.crc32(self.nodes.encode()):08x}")
        CATALOGUE[self.name] = self

    def __str__(self) -> str:
        return self.title

    def source(self, always_up: bool = False) -> str:
        nodes = self.nodes.replace("SELF", self.name).replace("&sim", f"&{self.name}_sim")
        return nodes if always_up else node(self.name, {"compatible": '"lcdsim,rig"'}, nodes)

    def new_model(self, machine: Machine, instruction_us: int = 38) -> Model:
        """Resets the model to this rig's display, just powered on."""
        model, geometry = Model(machine, self.slot), self.geometry
        model.command("new", geometry.cols, geometry.rows, geometry.fold or 0, geometry.split,
                      geometry.two_controllers, instruction_us, self.controller, self.front,
                      self.variant, self.led)
        return model

    def up(self, machine: Machine) -> None:
        machine.write_file(f"/sys/bus/platform/devices/{self.name}/driver_override", "lcdsim-rig")
        machine.write_file("/sys/bus/platform/drivers/lcdsim-rig/bind", self.name)

    def down(self, machine: Machine) -> None:
        machine.write_file("/sys/bus/platform/drivers/lcdsim-rig/unbind", self.name)


@dataclass(frozen=True)
class BareBus(Rig):
    """An I2C adapter with chips on it that the device tree does not name."""

    kind: str = ""
    address: int = 0

    def bus(self, machine: Machine) -> int:
        adapter = machine.run(f"cd /sys/bus/platform/devices/{self.name}:i2c; echo i2c-*")
        return int(adapter.removeprefix("i2c-"))

    def new_device(self, machine: Machine, name: str | None = None) -> None:
        machine.write_file(f"/sys/bus/i2c/devices/i2c-{self.bus(machine)}/new_device",
                           f"{name or self.kind} {self.address:#x}")

    def replug(self, machine: Machine) -> int:
        """As a USB adapter: the display loses its power, and the bus gets a new number."""
        number, model = self.bus(machine) + 10, Model(machine, self.slot)
        self.down(machine)
        model.command("plug")
        model.command("bus", number)
        self.up(machine)
        return number


def gpio_display(geometry: Geometry, bits: int, polled: bool, compatible: str) -> Properties:
    return {"compatible": f'"{compatible}"', "data-gpios": lines(*range(8 - bits, 8)),
            "rs-gpios": lines(8), "rw-gpios": lines(9), "backlight-gpios": lines(12),
            "enable-gpios": lines(10, 11) if geometry.two_controllers else lines(10),
            "readable-bus": polled, **geometry.properties}


def gpio(geometry: Geometry = Geometry(), bits: int = 4, polled: bool = True, *,
         compatible: str = "hit,hd44780u", display: Properties = {}, chip: Properties = {},
         supply: bool = False, chip_last: bool = False, slot: int = 0) -> Rig:
    if supply:
        display = {**display, "vdd-supply": "<&sim_supply>"}
    nodes = [node("SELF_sim: gpio", {**GPIO_CHIP, "lcdsim,slot": slot, **chip}),
             node("auxdisplay", {**gpio_display(geometry, bits, polled, compatible), **display})]
    if supply:
        nodes.insert(0, node("SELF_sim_supply: supply", {"compatible": '"lcdsim,supply"'}))
    return Rig(f"{geometry}-{bits}bit-{'polled' if polled else 'timed'}-{compatible.split(',')[1]}",
               geometry, "\n".join(nodes[::-1] if chip_last else nodes), slot=slot,
               controller=CONTROLLER_TYPES.get(compatible, 0))


def i2c_adapter(address: int, hz: int | None, adapter: Properties, *children: str) -> str:
    return node("i2c", {"compatible": '"lcdsim,i2c"', **ADDRESSED, "clock-frequency": hz,
                        "lcdsim,address": address, **adapter}, *children)


def i2c(address: int, hz: int | None, adapter: Properties, name: str, device: Properties) -> str:
    return i2c_adapter(address, hz, adapter,
                       node(f"{name}@{address:x}", {"reg": address, **device}))


def bare(kind: str, geometry: Geometry = Geometry(), address: int | None = None,
         hz: int | None = 100_000, *, sensors: Sequence[int] = (0x48,), adapter: Properties = {},
         slot: int = 0) -> BareBus:
    """`kind` is one of BARE. There may be up to four sensors."""
    front, variant, usual = BARE[kind]
    address = address or usual
    led, led_address = MODULES.get(kind, (LED_CHIPS[0], None))
    adapter = {"lcdsim,sensors": f"<{' '.join(map(str, sensors))}>" if sensors else None,
               "lcdsim,slot": slot, "lcdsim,led": led_address, **adapter}
    return BareBus(f"{geometry}-{kind}-at-{address:#x}", geometry,
                   i2c_adapter(address, hz, adapter),
                   front, variant, CONTROLLER_TYPES["winstar,ws0010"] * ("ws0010" in kind), slot,
                   LED_CHIPS.index(led), kind=kind, address=address)


def backpack(board: str = "pcf8574", geometry: Geometry = Geometry(), hz: int | None = 100_000, *,
             readable: bool = False, oled: bool = False, channel_hz: int | None = None,
             display: Properties = {}, adapter: Properties = {}) -> Rig:
    """With `channel_hz` it is behind a multiplexer, whose channel claims that clock."""
    address = 0x20 if board.startswith("mcp") else 0x27
    device: Properties = {"compatible": f'"vtlcd,{board.removesuffix("-rw")}-backpack"',
                          **geometry.properties, "readable-bus": readable,
                          "vtlcd,rw-pin": 0 if board == "mcp23008-rw" else None,
                          "vtlcd,controller": '"ws0010"' if oled else None, **display}
    child = node(f"display@{address:x}", {"reg": address, **device})
    if channel_hz:
        child = node("i2c-bus", {}) + node("channel", {**ADDRESSED, "clock-frequency": channel_hz},
                                           child)
    return Rig(f"{geometry}-{board}-{hz}" + "-readable" * readable + "-oled" * oled, geometry,
               i2c_adapter(address, hz, adapter, child), BACKPACK, BOARDS.index(board),
               CONTROLLER_TYPES["winstar,ws0010"] * oled)


def native(chip: str, geometry: Geometry = Geometry(), hz: int | None = 100_000, *,
           display: Properties = {}, adapter: Properties = {}) -> Rig:
    """A controller with I2C of its own: one of NATIVES."""
    compatible = "vtlcd,aip31068" if chip == "aip31068" else "sitronix,st7032"
    device: Properties = {"compatible": f'"{compatible}"', **geometry.properties,
                          "sitronix,no-booster": chip == "st7032-5v", **display}
    return Rig(f"{geometry}-{chip}-{hz}", geometry, i2c(0x3e, hz, adapter, "display", device),
               NATIVE, NATIVES.index(chip))


def stock_expander(geometry: Geometry = Geometry(), adapter: Properties = {}) -> Rig:
    """Raspberry Pi OS's hd44780-i2c-lcd: gpio-pcf857x under a hit,hd44780 node."""
    expander: Properties = {**GPIO_CHIP, "compatible": '"nxp,pcf8574"', "#pwm-cells": None}
    display: Properties = {"compatible": '"hit,hd44780"', "data-gpios": lines(4, 5, 6, 7),
                           "rs-gpios": lines(0), "rw-gpios": lines(1), "enable-gpios": lines(2),
                           "backlight-gpios": lines(3), **geometry.properties}
    return Rig(f"{geometry}-stock-expander", geometry,
               i2c(0x27, 100_000, adapter, "SELF_sim: gpio", expander) +
               node("auxdisplay", display), BACKPACK)


def serial(bus: str, geometry: Geometry = Geometry(20, 4), speed: int | None = None, *,
           compatible: str = DM, display: Properties = {}, adapter: Properties = {}) -> Rig:
    device: Properties = {"compatible": f'"{compatible}"',
                          **(geometry.properties if geometry != Geometry(20, 4) else {}), **display}
    if bus == "i2c":
        nodes = i2c(0x28, speed or 50_000, adapter, "display", device)
    elif bus == "spi":
        nodes = node("spi", {"compatible": '"lcdsim,spi"', **ADDRESSED, **adapter},
                     node("display@0", {"reg": 0, "spi-max-frequency": speed or 500_000, **device}))
    else:
        nodes = node("uart", {"compatible": '"lcdsim,uart"', "lcdsim,baud": speed or 9600,
                              **adapter},
                     node("display", {"current-speed": speed, **device}))
    return Rig(f"{geometry}-{compatible.split(',')[0]}-{bus}-{speed or 'default'}", geometry, nodes,
               MODULE, compatible == NEWHAVEN)
