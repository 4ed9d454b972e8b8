# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""The arguments of RPLCD's three classes, and what each does with the light."""

from __future__ import annotations

from typing import Any, Mapping, NamedTuple, Sequence

from .._compat import wiring
from .._compat.panel import Panel
from .._node import Name, Node
from ..errors import warn_of_difference

EXPANDERS = ("PCF8574", "MCP23008", "MCP23017")
ONLY_PIGPIO = {"pi", "pin_e2", "backlight_pwm", "pin_contrast", "contrast_mode", "contrast_pwm",
               "contrast"}


class Layout(NamedTuple):
    cols: int
    rows: int
    dotsize: int
    charmap: str
    auto_linebreaks: bool


class Wiring:
    layout: Layout
    light: float
    eight_wires = False
    _contrast: float | None = None
    # The arguments that the original keeps as attributes
    attributes: Mapping[str, object] = {}

    def find(self, device: Name) -> Node:
        return wiring.on_pins(device)

    def start(self, panel: Panel) -> None:
        self.set_light(panel, self.light)

    def get_light(self) -> float:
        return self.light

    def set_light(self, panel: Panel, value: float) -> None:
        raise NotImplementedError

    def get_contrast(self) -> float:
        if self._contrast is None:
            raise AttributeError("only the class of RPLCD.pigpio has a contrast")
        return self._contrast

    def set_contrast(self, panel: Panel, value: float) -> None:
        """In the other two originals this sets an attribute that nothing reads."""
        self._contrast = value
        warn_of_difference("only the class of RPLCD.pigpio has a contrast")


class I2c(Wiring):
    def __init__(self, i2c_expander: str, address: int,
                 expander_params: Mapping[str, str] | None = None, port: int = 1, cols: int = 20,
                 rows: int = 4, dotsize: int = 8, charmap: str = "A02",
                 auto_linebreaks: bool = True, backlight_enabled: bool = True) -> None:
        if i2c_expander not in EXPANDERS:
            raise NotImplementedError(f"i2c_expander must be one of {', '.join(EXPANDERS)}, "
                                      f"not {i2c_expander!r}")
        if i2c_expander == "MCP23017" and (expander_params is None or
                                           expander_params["gpio_bank"] not in ("A", "B")):
            raise ValueError("an MCP23017 needs expander_params={'gpio_bank': 'A'}, or 'B'")
        if not isinstance(address, int):
            raise TypeError(f"address must be a number such as 0x27, not {address!r}")

        self.layout = Layout(cols, rows, dotsize, charmap, auto_linebreaks)
        self.light = bool(backlight_enabled)
        self._first_light = backlight_enabled
        self._is_mcp = i2c_expander != "PCF8574"
        self._address, self._port = address, port
        self.attributes = {"_address": address, "_port": port, "_i2c_expander": i2c_expander}

    def find(self, device: Name) -> Node:
        return wiring.on_i2c(device, self._address, self._port)

    def start(self, panel: Panel) -> None:
        self.set_light(panel, self._first_light)

    def set_light(self, panel: Panel, value: float) -> None:
        # On an MCP the original takes only True for on, and always reports its first value.
        if not self._is_mcp:
            self.light = bool(value)
        panel.switch_light(value is True if self._is_mcp else bool(value))


class Gpio(Wiring):
    def __init__(self, numbering_mode: int | None = None, pin_rs: int | None = None,
                 pin_rw: int | None = None, pin_e: int | None = None,
                 pins_data: Sequence[int] | None = None, pin_backlight: int | None = None,
                 backlight_mode: str = "active_low", backlight_enabled: float = True,
                 cols: int = 20, rows: int = 4, dotsize: int = 8, charmap: str = "A02",
                 auto_linebreaks: bool = True, compat_mode: bool = False) -> None:
        self.layout = Layout(cols, rows, dotsize, charmap, auto_linebreaks)
        self.light = backlight_enabled
        self.eight_wires = len(pins_data or ()) == 8
        self.attributes = {"numbering_mode": numbering_mode, "backlight_mode": backlight_mode,
                           "compat_mode": compat_mode}
        self._has_light = pin_backlight is not None
        if numbering_mode is not None:
            wiring.set_numbering(numbering_mode)

    def start(self, panel: Panel) -> None:
        if self._has_light:
            super().start(panel)

    def get_light(self) -> float:
        if not self._has_light:
            raise ValueError("backlight_enabled needs the argument pin_backlight; any number does")
        return self.light

    def set_light(self, panel: Panel, value: float) -> None:
        self.get_light()
        if not isinstance(value, bool):
            raise ValueError(f"backlight_enabled must be True or False, not {value!r}")
        self.light = value
        panel.switch_light(value)


class Pigpio(Gpio):
    def __init__(self, pi: object, pin_rs: int | None = None, pin_rw: int | None = None,
                 pin_e: int | None = None, pin_e2: int | None = None,
                 pins_data: Sequence[int] | None = None, pin_backlight: int | None = None,
                 backlight_mode: str = "active_low", backlight_pwm: int = False,
                 backlight_enabled: float = True, pin_contrast: int | None = None,
                 contrast_mode: str = "active_high", contrast_pwm: int | None = None,
                 contrast: float = 0.5, cols: int = 20, rows: int = 4, dotsize: int = 8,
                 charmap: str = "A02", auto_linebreaks: bool = True) -> None:
        super().__init__(None, pin_rs, pin_rw, pin_e, pins_data, pin_backlight, backlight_mode,
                         backlight_enabled, cols, rows, dotsize, charmap, auto_linebreaks)
        self.attributes = {"pi": pi, "backlight_mode": backlight_mode,
                           "backlight_pwm": backlight_pwm, "contrast_mode": contrast_mode,
                           "contrast_pwm": contrast_pwm}
        self._dims = bool(backlight_pwm)
        self._contrast = None if pin_contrast is None else contrast

    def start(self, panel: Panel) -> None:
        super().start(panel)
        if self._contrast is not None:
            self.set_contrast(panel, self._contrast)

    def set_light(self, panel: Panel, value: float) -> None:
        if not self._dims:
            return super().set_light(panel, value)

        self.get_light()
        self.light = _share("backlight_enabled", value)
        # The value is what the eye sees, so the duty cycle grows as its power.
        duty = round(256 ** value - 1)
        panel.dim_light(max(_per_cent(duty), int(duty > 0)))

    def get_contrast(self) -> float:
        if self._contrast is None:
            raise ValueError("contrast needs the argument pin_contrast; any number does")
        return self._contrast

    def set_contrast(self, panel: Panel, value: float) -> None:
        self.get_contrast()
        self._contrast = _share("contrast", value)
        panel.set_contrast(_per_cent(round(255 * value)))


def _share(name: str, value: float) -> float:
    if not 0 <= value <= 1:
        raise ValueError(f"{name} must be from 0 to 1, not {value!r}")
    return value


def _per_cent(duty: int) -> int:
    return round(duty * 100 / 255)


def from_arguments(args: tuple[Any, ...], kwargs: dict[str, Any]) -> Wiring:
    """The three classes start with an expander's name, a numbering mode and a pigpio.pi."""
    first = args[0] if args else None
    if isinstance(first, str) or kwargs.keys() & {"i2c_expander", "address"}:
        return I2c(*args, **kwargs)
    if not isinstance(first, (int, type(None))) or kwargs.keys() & ONLY_PIGPIO:
        return Pigpio(*args, **kwargs)
    return Gpio(*args, **kwargs)
