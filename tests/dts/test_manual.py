# SPDX-License-Identifier: GPL-2.0-only
"""The manual describes the overlays that there are, and its examples work."""

import re

import pytest

from dts import firmware, schema, tree
from support.controls import CODES
from support.host import TOP, run

PAGES = {page.stem: page.read_text() for page in [TOP / "README.md",
                                                  *sorted(TOP.glob("Documentation/*.md"))]}
PI_OVERLAYS = sorted(file.stem for file in TOP.glob("dts/rpi/*.dtso"))


def blocks(text, language=""):
    return [body for tag, body in re.findall(r"^```(\w*)\n(.*?)^```", text, re.M | re.S)
            if tag == language]


# Raspberry Pi OS's own: the parameters that name pins, those that must be given, and the rest
KEY_OVERLAYS = {"gpio-key": ({"gpio"}, {"keycode"}, {"active_low", "gpio_pull", "label"}),
                "rotary-encoder": ({"pin_a", "pin_b"}, {"relative_axis"}, {"steps-per-period"})}
KEY_LINE = re.compile(rf"^dtoverlay=({'|'.join(KEY_OVERLAYS)}),?(.*)\n", re.M)
BLOCKS = [block for text in PAGES.values() for block in blocks(text)]


def configs_in(texts):
    return [config for block in texts
            if re.search(r"^dt(overlay|param)=", config := KEY_LINE.sub("", block), re.M)]


CONFIGS = configs_in(BLOCKS)


def listed(section):
    """The parameters in the table of a section, and of the shared ones that it links to."""
    heading = section.replace("-", "[- ]")
    text = re.search(rf"^### {heading}\n(.*?)(^#|\Z)", PAGES["overlays"], re.M | re.S | re.I)[1]
    names = re.findall(r"`([\w-]+)`", "".join(re.findall(r"^\|[^|]*", text, re.M)))
    return names + [name for link in re.findall(r"\]\(#(.*?)\)", text) for name in listed(link)]


def test_overlays_are_listed():
    assert sorted(re.findall(r"^\| \[`(.*?)`\]", PAGES["overlays"], re.M)) == PI_OVERLAYS
    for name in set(tree.overlays()) - set(PI_OVERLAYS):
        assert f"`{name}`" in PAGES["wiring"]


def test_bindings_are_listed():
    assert sorted(re.findall(r"^\| \[(.*?)\]", PAGES["device-tree"], re.M)) == \
        sorted(file.name for file in tree.BINDINGS.glob("*/*.yaml"))


@pytest.mark.parametrize("name", PI_OVERLAYS)
def test_parameters_are_listed(name):
    assert sorted(listed(name)) == sorted(tree.parameters(tree.overlays()[name]))


@pytest.mark.parametrize("overlay, parameter", [("vtlcd-backpack", "board"),
                                                ("vtlcd-aip31068", "module")])
def test_a_parameter_s_words_are_listed(overlay, parameter):
    _, lookup = tree.parameters(tree.overlays()[overlay])[parameter][0]
    for word in re.findall(r"([\w.-]+)=", lookup):
        assert f"`{word}`" in PAGES["overlays"] and f"\n| `{word}`" in PAGES["i2c"]


@pytest.mark.parametrize("board", ["pi4", "pi5"])
def test_config_lines_give_a_valid_display(board):
    """All the examples are validated as one tree, since dt-validate is slow to start."""
    displays = firmware.Node("")
    for number, config in enumerate(CONFIGS):
        assert max(map(len, config.splitlines())) <= firmware.LINE_LIMIT
        root = firmware.boot(firmware.Node.read(tree.pi_os(board)), config)
        display, = (node for node in root.walk() if re.match(r"auxdisplay|lcd(@|$)", node.name))

        # The chips that it names stay behind, so it gets stand-ins.
        copy = firmware.Node(f"config-{number}", displays)
        copy.merge(display)
        for name in copy.properties:
            if name.endswith("-gpios") or name == "pwms":
                size, phandle = (16, 2) if name == "pwms" else (12, 1)
                for at in range(0, len(copy.properties[name]), size):
                    copy.patch(name, at, phandle)

    covered, complaints = schema.validate(tree.compile_source(f"examples-{board}", f"""/dts-v1/;
        {displays.source()}
        / {{ gpio {{ #gpio-cells = <2>; phandle = <1>; }};
             pwm {{ #pwm-cells = <3>; phandle = <2>; }}; }};"""))
    assert (len(covered), complaints) == (len(CONFIGS), "")
    assert len(CONFIGS) > 20


@pytest.mark.parametrize("block", filter(KEY_LINE.search, BLOCKS), ids=lambda block: block[10:50])
def test_keys_have_a_code_and_pins_of_their_own(block):
    """Only the HAT, which has its display on I2C, may take the pins of the 4-bit wiring."""
    pins = [2, 3]
    if "active_low=0" not in block:
        root = firmware.boot(firmware.Node.read(tree.pi_os("pi4")), "dtoverlay=vtlcd")
        display = root.find("/auxdisplay")
        pins += [pin for name in display.properties if name.endswith("-gpios")
                 for pin in display.numbers(name)[1::3]]

    for name, words in KEY_LINE.findall(block):
        given = dict(word.split("=") for word in words.split(","))
        for_pins, needed, others = KEY_OVERLAYS[name]
        assert for_pins | needed <= given.keys() <= for_pins | needed | others
        assert name != "gpio-key" or int(given["keycode"]) in CODES.values()
        pins += [int(given[parameter]) for parameter in for_pins]
    assert len(set(pins)) == len(pins)


def test_own_node():
    overlay = tree.compile_source("own-node", blocks(PAGES["device-tree"], "dts")[0])
    merged = tree.apply(overlay, tree.raspberry_pis("6.12-arm64")[0])
    assert schema.validate(merged) == (["/auxdisplay-2"], "")


def test_trying_an_overlay_tells_a_tree_without_labels(tmp_path):
    (tmp_path / "my-lcd.dtbo").write_bytes(tree.overlays()["vtlcd-bone"].read_bytes())
    (tmp_path / "fdt").write_bytes(tree.beaglebone().read_bytes())
    trial = re.sub("/sys/firmware|/tmp", ".", blocks(PAGES["wiring"], "sh")[0].strip())

    assert run("sh", "-c", f"{trial} 2>&1", cwd=tmp_path) == ""
    run("fdtput", "-r", tmp_path / "fdt", "/__symbols__")
    assert run("sh", "-c", f"{trial} 2>&1 && exit 1; :", cwd=tmp_path) != ""
