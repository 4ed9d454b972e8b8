# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl's lists of displays against the driver's, and displays added through new_device."""

import re

from lcdctl.rig import Machine
from support import host

TREE = "sys/firmware/devicetree/base"
CATALOG = "".join(file.read_text() for file in host.TOP.glob("drivers/vtlcd/catalog/*.h"))


def test_knows_every_compatible_of_the_driver(tmp_path):
    machine = Machine(tmp_path)
    names = set(re.findall(r'^VTLCD_ROW.* COMPATIBLE\("(.*?)"', CATALOG, re.M))
    for name in names:
        machine.put(f"{TREE}/{name}/compatible", name + "\0")
    assert names == set(re.findall(r"^(\S+): ", machine.run("doctor", status=3), re.M)) != set()


def test_an_added_display_whose_module_is_missing(tmp_path):
    machine = Machine(tmp_path)
    machine.put("sys/bus/i2c/devices/i2c-1/name", "adapter\n")
    machine.put("sys/bus/i2c/devices/1-0027/name", "mjkdz-backpack\n")
    machine.put("sys/bus/i2c/devices/1-0048/name", "lm75\n")
    report = machine.run("doctor", status=3)
    assert re.findall(r"^(\S+): (.*)", report, re.M) == [
        ("1-0027", "the module vtlcd is not loaded.")]
