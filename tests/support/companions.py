# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own drivers that our overlays name: expander, lights and keys."""

import lzma
import os

from vm.build import output, script

# Debian does not build these.
FROM_SOURCE = ["pinctrl/pinctrl-mcp23s08", "pinctrl/pinctrl-mcp23s08_i2c", "leds/leds-pca963x",
               "leds/leds-is31fl319x", "leds/rgb/leds-ktd202x"]
# Those of these that it has as modules; the others are built in.
FROM_DEBIAN = ["regmap-i2c", "led-class-multicolor", "ledtrig-default-on", "leds-gpio", "evdev",
               "gpio_keys_polled"]


def from_debian(kernel, name):
    """Yields that module, unpacked, unless the kernel has it built in."""
    for file in kernel.home.glob(f"root/lib/modules/*/kernel/drivers/**/{name}.ko*"):
        data = file.read_bytes()
        yield lzma.decompress(data) if file.suffix == ".xz" else data


def modules(kernel):
    """For one of Debian's 6.12 kernels, in the order of loading."""
    directory = kernel.workspace("companions")
    made = []
    for name in FROM_DEBIAN:
        for module in from_debian(kernel, name):
            made.append(kernel.workspace("unpacked") / f"{name}.ko")
            made[-1].write_bytes(module)

    drivers = script("kernel-source.sh", kernel.version) / "drivers"
    names = [name.split("/")[-1] for name in FROM_SOURCE]
    output("cp", "-au", *(source for name in FROM_SOURCE
                          for source in drivers.glob(f"{name}.[ch]")), directory)
    (directory / "Kbuild").write_text(f"obj-m := {' '.join(f'{name}.o' for name in names)}\n")
    kernel.kbuild(directory)
    return made + [directory / f"{name}.ko" for name in names]


def copy_from_debian(machine, kernel, name, folder):
    for module in from_debian(kernel, name):
        with machine.opened(f"{folder}/{name}.ko", os.O_WRONLY | os.O_CREAT) as fd:
            machine.write(fd, module)
