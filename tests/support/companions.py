# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own drivers that our overlays name: expander, lights and keys."""

import functools
import lzma
import os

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
    made = []
    for name in FROM_DEBIAN:
        for module in from_debian(kernel, name):
            made.append(kernel.workspace("unpacked") / f"{name}.ko")
            made[-1].write_bytes(module)
    return made + kernel.modules_from_source("companions", FROM_SOURCE)


def copy_in(machine, path, module):
    with machine.opened(path, os.O_WRONLY | os.O_CREAT) as fd:
        machine.write(fd, module)


def copy_from_debian(machine, kernel, name, folder):
    for module in from_debian(kernel, name):
        copy_in(machine, f"{folder}/{name}.ko", module)


def has_built_in(kernel, option):
    return f"CONFIG_{option}=y" in (kernel.home / "build/.config").read_text()


@functools.cache
def input_drivers(kernel):
    """By name. Debian has no rotary_encoder, and the debug kernel no gpio_keys."""
    built_in = has_built_in(kernel, "KEYBOARD_GPIO")
    built = kernel.modules_from_source("input", ["input/misc/rotary_encoder",
                                                 *["input/keyboard/gpio_keys"] * (not built_in)])
    return {**{"evdev": module for module in from_debian(kernel, "evdev")},
            **{file.stem: file.read_bytes() for file in built}}


def load_input_drivers(machine, kernel):
    loaded = machine.run("ls /sys/module").split()
    for name, module in input_drivers(kernel).items():
        if name not in loaded:
            copy_in(machine, f"/tmp/{name}.ko", module)
            machine.run(f"insmod /tmp/{name}.ko")
