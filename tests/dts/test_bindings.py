# SPDX-License-Identifier: GPL-2.0-only
"""The bindings accept the overlays and what the driver accepts, and refuse the rest."""

import functools
import re

import pytest

from dts import schema, tree
from support.host import TOP, run


def lines(count):
    return ", ".join(f"<&gpio {line} 0>" for line in range(count))


def size(width, height):
    return {"display-width-chars": f"<{width}>", "display-height-chars": f"<{height}>"}


# A property is its value as source, True if it has none, or None to leave it out.
GPIO = {"compatible": '"hit,hd44780u"', "data-gpios": lines(4), "enable-gpios": lines(1),
        "rs-gpios": lines(1), **size(16, 2)}
DUAL = GPIO | {"enable-gpios": lines(2)}
PCF = {"compatible": '"vtlcd,pcf8574-backpack"', "reg": "<0x27>", **size(16, 2)}
MCP = PCF | {"compatible": '"vtlcd,mcp23008-backpack"'}
PCF_DUAL = PCF | size(40, 4) | {"vtlcd,enable-pin": "<2 1>"}
BOARD_40X4 = PCF | size(40, 4) | {"compatible": '"vtlcd,40x4-backpack"'}
ST7032 = PCF | {"compatible": '"sitronix,st7032"', "reg": "<0x3e>"}
AIP = ST7032 | {"compatible": '"vtlcd,aip31068"'}
UART = {"compatible": '"newhaven,nhd-0420d3z"'}
I2C = UART | {"reg": "<0x28>"}
PWM = {"pwms": "<&pwm 0 50000 1>", "pwm-names": '"contrast"'}

GOOD = {
    "in-tree": GPIO | {"compatible": '"hit,hd44780"', "rw-gpios": lines(1),
                       "backlight-gpios": lines(1), "internal-buffer-width": "<40>"},
    "oled": GPIO | {"compatible": '"winstar,ws0010"'},
    "eight-bit": GPIO | {"data-gpios": lines(8)},
    "80x1": GPIO | size(80, 1),
    "40x2": GPIO | size(40, 2),
    "20x4": GPIO | size(20, 4),
    "40x4": DUAL | size(40, 4),
    "split": GPIO | size(16, 1) | {"split-row": True},
    "polled": GPIO | {"rw-gpios": lines(1), "readable-bus": True},
    "slowest": GPIO | {"instruction-time-us": "<10000>", "clear-time-us": "<100000>"},
    "levels": GPIO | PWM | {"default-backlight": "<0>", "default-contrast": "<100>"},
    "greeting": GPIO | {"vtlcd,greeting": '"Radio\\nstarting"'},
    "module": AIP | {"vtlcd,module": '"grove-rgb-v5"', "vtlcd,led-prefix": '"lcd"'},
    "supply": GPIO | {"vdd-supply": "<&vdd>", "character-rom": '"a02"'},
    "pcf-read": PCF | PWM | {"readable-bus": True},
    "mcp-read": MCP | {"readable-bus": True, "vtlcd,rw-pin": "<0>"},
    "pcf-oled": PCF | size(20, 4) | {"vtlcd,controller": '"ws0010"'},
    "pcf-enable": PCF | {"vtlcd,enable-pin": "<4>"},
    "pcf-dual": PCF_DUAL,
    "board-40x4": BOARD_40X4,
    "st7032-5v": ST7032 | {"sitronix,no-booster": True, "character-rom": '"ascii"'},
    "aip-slow": AIP | size(20, 4) | {"instruction-time-us": "<200>"},
    "serial-40x2": I2C | size(40, 2),
    "serial-fast": UART | {"current-speed": "<115200>"},
}

# Each with a word that the complaint must have.
BAD = {
    "three-lines": (GPIO | {"data-gpios": lines(3)}, "data-gpios"),
    "five-lines": (GPIO | {"data-gpios": lines(5)}, "data-gpios"),
    "three-enables": (GPIO | size(40, 4) | {"enable-gpios": lines(3)}, "enable-gpios"),
    "no-rs": (GPIO | {"rs-gpios": None}, "rs-gpios"),
    "no-width": (GPIO | {"display-width-chars": None}, "display-width-chars"),
    "0x2": (GPIO | size(0, 2), "display-width-chars"),
    "81x1": (GPIO | size(81, 1), "display-width-chars"),
    "41x2": (GPIO | size(41, 2), "display-width-chars"),
    "21x3": (GPIO | size(21, 3), "display-width-chars"),
    "16x5": (GPIO | size(16, 5), "display-height-chars"),
    "dual-41x4": (DUAL | size(41, 4), "display-width-chars"),
    "dual-40x2": (DUAL | size(40, 2), "display-height-chars"),
    "split-odd": (GPIO | size(15, 1) | {"split-row": True}, "display-width-chars"),
    "split-two-rows": (GPIO | {"split-row": True}, "display-height-chars"),
    "read-without-rw": (GPIO | {"readable-bus": True}, "rw-gpios"),
    "rom": (GPIO | {"character-rom": '"a01"'}, "character-rom"),
    "buffer": (GPIO | {"internal-buffer-width": "<65>"}, "internal-buffer-width"),
    "no-wait": (GPIO | {"instruction-time-us": "<0>"}, "instruction-time-us"),
    "long-wait": (GPIO | {"instruction-time-us": "<10001>"}, "instruction-time-us"),
    "long-clear": (GPIO | {"clear-time-us": "<100001>"}, "clear-time-us"),
    "lit-st7032": (ST7032 | {"vtlcd,module": '"waveshare"'}, "vtlcd,module"),
    "bright": (GPIO | {"default-backlight": "<101>"}, "default-backlight"),
    "dark": (I2C | {"default-contrast": "<101>"}, "default-contrast"),
    "pwm-unnamed": (GPIO | PWM | {"pwm-names": None}, "pwm-names"),
    "pwm-misnamed": (GPIO | PWM | {"pwm-names": '"light"'}, "pwm-names"),
    "misspelt": (GPIO | {"split-rows": True}, "split-rows"),
    "pcf-no-height": (PCF | {"display-height-chars": None}, "display-height-chars"),
    "pcf-40x4": (PCF | size(40, 4), "display-width-chars"),
    "pcf-bit": (PCF | {"vtlcd,rs-pin": "<8>"}, "vtlcd,rs-pin"),
    "pcf-data-bit": (PCF | {"vtlcd,data-pins": "<4 5 6 8>"}, "vtlcd,data-pins"),
    "pcf-three-bits": (PCF | {"vtlcd,data-pins": "<4 5 6>"}, "vtlcd,data-pins"),
    "pcf-gpio": (PCF | {"rs-gpios": lines(1)}, "rs-gpios"),
    "mcp-read-without-rw": (MCP | {"readable-bus": True}, "vtlcd,rw-pin"),
    "pcf-controller": (PCF | {"vtlcd,controller": '"st7032"'}, "vtlcd,controller"),
    "pcf-one-enable": (PCF_DUAL | {"vtlcd,enable-pin": "<2>"}, "display-width-chars"),
    "pcf-three-enables": (PCF_DUAL | {"vtlcd,enable-pin": "<2 1 3>"}, "vtlcd,enable-pin"),
    "pcf-dual-40x2": (PCF_DUAL | size(40, 2), "display-height-chars"),
    "board-40x4-read": (BOARD_40X4 | {"readable-bus": True}, "vtlcd,rw-pin"),
    "st7032-read": (ST7032 | {"readable-bus": True}, "readable-bus"),
    "st7032-no-size": (ST7032 | {"display-width-chars": None}, "display-width-chars"),
    "aip-booster": (AIP | {"sitronix,no-booster": True}, "False schema"),
    "serial-baud": (UART | {"current-speed": "<38400>"}, "current-speed"),
    "serial-baud-on-i2c": (I2C | {"current-speed": "<9600>"}, "False schema"),
    "serial-40x4": (I2C | {"display-width-chars": "<40>"}, "display-width-chars"),
    "serial-read": (I2C | {"readable-bus": True}, "readable-bus"),
}


@functools.cache
def findings():
    """Validates all the cases as one tree, since dt-validate is slow to start."""
    source = """/dts-v1/; / {
        gpio: gpio { gpio-controller; #gpio-cells = <2>; };
        pwm: pwm { #pwm-cells = <3>; };
        vdd: regulator { };
    """
    for name, node in (GOOD | {name: node for name, (node, _) in BAD.items()}).items():
        source += f"case-{name} {{\n"
        source += "".join(f"{key};\n" if value is True else f"{key} = {value};\n"
                          for key, value in node.items() if value)
        source += "};\n"
    return schema.validate(tree.compile_source("cases", source + "};"))


def complaints(name):
    covered, text = findings()
    assert f"/case-{name}" in covered
    return "".join(re.findall(rf"^\S+: case-{name}: (.*\n(?:\t.*\n)*)", text, re.M))


def test_bindings_follow_the_meta_schema():
    assert schema.output("dt-doc-validate", "-u", tree.BINDINGS, tree.BINDINGS) == ""


@pytest.mark.parametrize("binding", sorted(tree.BINDINGS.glob("*/*,*.yaml")),
                         ids=lambda file: file.stem)
def test_examples(binding):
    source = run("dt-extract-example", binding)
    covered, text = schema.validate(tree.compile_source(binding.stem, source))
    assert text == ""
    assert len(covered) == binding.read_text().count("compatible = ") > 0


@pytest.mark.parametrize("source", sorted(TOP.glob("dts/*/*.dtso")), ids=lambda file: file.stem)
def test_applied_overlay(source):
    board = tree.raspberry_pis("6.12-arm64")[0] if source.parent.name == "rpi" \
        else tree.beaglebone()
    covered, text = schema.validate(tree.apply(tree.overlays()[source.stem], board))
    assert (len(covered), text) == (1, "")


@pytest.mark.parametrize("name", GOOD)
def test_accepted(name):
    assert complaints(name) == ""


@pytest.mark.parametrize("name", BAD)
def test_refused(name):
    assert BAD[name][1] in complaints(name)
