# SPDX-License-Identifier: GPL-2.0-only
"""A rig is a modelled display, its wiring, and the device-tree nodes that describe both."""

from __future__ import annotations

import zlib
from collections.abc import Mapping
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

PINS, BACKPACK, MODULE = range(3)
BOARDS = ["pcf8574", "mjkdz", "mcp23008", "mcp23008-rw"]
CONTROLLER_TYPES = {"samsung,ks0066": 1, "winstar,ws0010": 2}
DM, NEWHAVEN = "displaymodule,dm-lcd2004-408", "newhaven,nhd-0420d3z"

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
class Glass:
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
    glass: Glass
    nodes: str
    front: int = PINS
    variant: int = 0
    controller: int = 0
    slot: int = 0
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
        model, glass = Model(machine, self.slot), self.glass
        model.command("new", glass.cols, glass.rows, glass.fold or 0, glass.split,
                      glass.two_controllers, instruction_us, self.controller, self.front,
                      self.variant)
        return model

    def up(self, machine: Machine) -> None:
        machine.write_file(f"/sys/bus/platform/devices/{self.name}/driver_override", "lcdsim-rig")
        machine.write_file("/sys/bus/platform/drivers/lcdsim-rig/bind", self.name)

    def down(self, machine: Machine) -> None:
        machine.write_file("/sys/bus/platform/drivers/lcdsim-rig/unbind", self.name)


def gpio_display(glass: Glass, bits: int, polled: bool, compatible: str) -> Properties:
    return {"compatible": f'"{compatible}"', "data-gpios": lines(*range(8 - bits, 8)),
            "rs-gpios": lines(8), "rw-gpios": lines(9), "backlight-gpios": lines(12),
            "enable-gpios": lines(10, 11) if glass.two_controllers else lines(10),
            "readable-bus": polled, **glass.properties}


def gpio(glass: Glass = Glass(), bits: int = 4, polled: bool = True, *,
         compatible: str = "hit,hd44780u", display: Properties = {}, chip: Properties = {},
         supply: bool = False, chip_last: bool = False, slot: int = 0) -> Rig:
    if supply:
        display = {**display, "vdd-supply": "<&sim_supply>"}
    nodes = [node("SELF_sim: gpio", {**GPIO_CHIP, "lcdsim,slot": slot, **chip}),
             node("auxdisplay", {**gpio_display(glass, bits, polled, compatible), **display})]
    if supply:
        nodes.insert(0, node("SELF_sim_supply: supply", {"compatible": '"lcdsim,supply"'}))
    return Rig(f"{glass}-{bits}bit-{'polled' if polled else 'timed'}-{compatible.split(',')[1]}",
               glass, "\n".join(nodes[::-1] if chip_last else nodes), slot=slot,
               controller=CONTROLLER_TYPES.get(compatible, 0))


def i2c(address: int, hz: int | None, adapter: Properties, name: str, device: Properties) -> str:
    return node("i2c", {"compatible": '"lcdsim,i2c"', **ADDRESSED, "clock-frequency": hz,
                        "lcdsim,address": address, **adapter},
                node(f"{name}@{address:x}", {"reg": address, **device}))


def backpack(board: str = "pcf8574", glass: Glass = Glass(), hz: int | None = 100_000, *,
             readable: bool = False, display: Properties = {}, adapter: Properties = {}) -> Rig:
    wirings: dict[str, Properties] = {
        "mjkdz": {"vtlcd,data-pins": "<0 1 2 3>", "vtlcd,enable-pin": 4, "vtlcd,rw-pin": 5,
                  "vtlcd,rs-pin": 6, "vtlcd,backlight-pin": 7, "vtlcd,backlight-active-low": True},
        "mcp23008-rw": {"vtlcd,rw-pin": 0},
    }
    chip, address = ("mcp23008", 0x20) if board.startswith("mcp") else ("pcf8574", 0x27)
    device: Properties = {"compatible": f'"vtlcd,{chip}-backpack"', **glass.properties,
                          "readable-bus": readable, **wirings.get(board, {}), **display}
    return Rig(f"{glass}-{board}-{hz}" + "-readable" * readable, glass,
               i2c(address, hz, adapter, "display", device), BACKPACK, BOARDS.index(board))


def stock_expander(glass: Glass = Glass()) -> Rig:
    """Raspberry Pi OS's hd44780-i2c-lcd: gpio-pcf857x under a hit,hd44780 node."""
    expander: Properties = {**GPIO_CHIP, "compatible": '"nxp,pcf8574"', "#pwm-cells": None}
    display: Properties = {"compatible": '"hit,hd44780"', "data-gpios": lines(4, 5, 6, 7),
                           "rs-gpios": lines(0), "rw-gpios": lines(1), "enable-gpios": lines(2),
                           "backlight-gpios": lines(3), **glass.properties}
    return Rig(f"{glass}-stock-expander", glass,
               i2c(0x27, 100_000, {}, "SELF_sim: gpio", expander) + node("auxdisplay", display),
               BACKPACK)


def serial(bus: str, glass: Glass = Glass(20, 4), speed: int | None = None, *,
           compatible: str = DM, display: Properties = {}) -> Rig:
    device: Properties = {"compatible": f'"{compatible}"',
                          **(glass.properties if glass != Glass(20, 4) else {}), **display}
    if bus == "i2c":
        nodes = i2c(0x28, speed or 50_000, {}, "display", device)
    elif bus == "spi":
        nodes = node("spi", {"compatible": '"lcdsim,spi"', **ADDRESSED},
                     node("display@0", {"reg": 0, "spi-max-frequency": speed or 500_000, **device}))
    else:
        nodes = node("uart", {"compatible": '"lcdsim,uart"', "lcdsim,baud": speed or 9600},
                     node("display", {"current-speed": speed, **device}))
    return Rig(f"{glass}-{compatible.split(',')[0]}-{bus}-{speed or 'default'}", glass, nodes,
               MODULE, compatible == NEWHAVEN)
