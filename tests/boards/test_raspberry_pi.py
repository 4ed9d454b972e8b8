# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlay on QEMU's Raspberry Pi 3, with the real pinctrl-bcm2835."""

import re

from support import host
from vm.build import Kernel
from vm.machine import Machine

TRACING = "/sys/kernel/debug/tracing"
EVENT = r"(\d+)\.(\d+): gpio_value: (\d+) set (\d)"
# The overlay's default GPIOs, and the model's bits for DB4 to DB7, RS and E
WIRES = {6: 4, 13: 5, 19: 6, 26: 7, 20: 8, 21: 10}


def test_the_traced_pins_spell_the_text(tmp_path):
    kernel = Kernel()
    host.run("make", "-C", "dts", f"O={tmp_path}")
    host.run("fdtoverlay", "-i", kernel.home / "dtbs/broadcom/bcm2837-rpi-3-b.dtb",
             "-o", tmp_path / "pi.dtb", tmp_path / "rpi/vtlcd.dtbo")

    machine = Machine(kernel, "", [kernel.driver()], pi_tree=tmp_path / "pi.dtb")
    try:
        machine.run(f"""echo 1 > {TRACING}/events/gpio/gpio_value/enable
            insmod /lib/vtlcd.ko
            printf 'hello\\nRaspberry Pi' > /dev/lcd; sync /dev/lcd""")
        base = int(re.search(r"GPIOs (\d+)-.*pinctrl-bcm2835",
                             machine.run("cat /sys/kernel/debug/gpio"))[1])
        trace = machine.read_file(f"{TRACING}/trace").decode()
        assert not [text for _, text in machine.log() if "auxdisplay" in text]
    finally:
        machine.stop()

    pins, changes = 0, []
    for seconds, micro, line, level in re.findall(EVENT, trace):
        if int(line) - base in WIRES:
            bit = WIRES[int(line) - base]
            pins = pins & ~(1 << bit) | int(level) << bit
            changes.append(f"{seconds}{micro}000 {pins}\n")

    replay = host.build("replay", "tests/boards/replay.c", "tests/model/*.c")
    assert host.run(replay, input="".join(changes)).splitlines() == [
        "hello           ", "Raspberry Pi    ", "0"]
