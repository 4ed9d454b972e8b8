# SPDX-License-Identifier: GPL-2.0-only
"""Compiling, merging and reading device trees."""

import functools
import os
import struct
from pathlib import Path

import libfdt

from support.host import TOP, run

OUT = TOP / "build/tests/dts"
BINDINGS = TOP / "Documentation/devicetree/bindings"


def cells(*numbers):
    return struct.pack(f">{len(numbers)}I", *numbers)


def strings(*words):
    return "".join(word + "\0" for word in words).encode()


def read(file):
    """Returns a blob as {node path: {property: bytes}}."""
    fdt = libfdt.Fdt(file.read_bytes())
    nodes = {}

    def walk(offset, path):
        properties = nodes[path or "/"] = {}
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            value = fdt.get_property_by_offset(at)
            properties[value.name] = bytes(value)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            walk(at, f"{path}/{fdt.get_name(at)}")
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)

    walk(0, "")
    return nodes


@functools.cache
def fetched(script, argument):
    return Path(run(TOP / "scripts" / script, argument).strip())


def compile_source(name, text):
    """Compiles source that may include the kernel's headers, keeping its labels."""
    kernel = fetched("kernel-source.sh", "6.12")
    blob = OUT / f"{name}.dtb"
    OUT.mkdir(parents=True, exist_ok=True)
    text = run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
               "-I", kernel / "include", "-I", kernel / "arch/arm/boot/dts", input=text)
    run("dtc", "-q", "-@", "-i", kernel / "arch/arm/boot/dts/ti/omap", "-o", blob, input=text)
    return blob


@functools.cache
def beaglebone(board="am335x-boneblack"):
    """Debian's own blob has no labels for an overlay to use."""
    return compile_source(board, f'#include "ti/omap/{board}.dts"\n')


def raspberry_pis(kernel):
    """The boards of a stock kernel, less the Pi 5, whose mainline tree has no header pins."""
    boards = sorted((fetched("stock-kernel.sh", kernel) / "dtbs").rglob("bcm2*-rpi-*.dtb"))
    return [board for board in boards if not board.name.startswith("bcm2712")]


@functools.cache
def pi_os(board):
    """A stand-in for one of Raspberry Pi OS's trees, which Debian does not have."""
    blob = OUT / f"{board}.dtb"
    OUT.mkdir(parents=True, exist_ok=True)
    run("dtc", "-q", "-@", "-o", blob, TOP / f"tests/dts/pi-os/{board}.dts")
    return blob


@functools.cache
def overlays():
    """Returns {name: built overlay}."""
    OUT.mkdir(parents=True, exist_ok=True)
    # The guest's tests use them too, from other processes.
    run("flock", OUT, "make", "-C", "dts", f"O={OUT}")
    return {source.stem: OUT / source.parent.name / f"{source.stem}.dtbo"
            for source in TOP.glob("dts/*/*.dtso")}


@functools.cache
def overlay(name):
    """One of ours, or of samples/, which has those of earlier releases that have changed."""
    if name in overlays():
        return overlays()[name]
    blob = OUT / f"{name}.{os.getpid()}.dtbo"
    run("dtc", "-q", "-@", "-i", "dts/rpi", "-o", blob, f"tests/dts/samples/{name}.dtso")
    return blob.replace(OUT / f"{name}.dtbo")


def apply(overlay, board):
    """Returns the file of the merged tree."""
    merged = OUT / f"{board.stem}+{overlay.stem}.dtb"
    if overlay.stem == "vtlcd-serial-spi":
        # Raspberry Pi OS calls this bus spi0, and mainline spi.
        merged.write_bytes(board.read_bytes())
        bus = run("fdtget", board, "/__symbols__", "spi").strip()
        run("fdtput", "-t", "s", merged, "/__symbols__", "spi0", bus)
        board = merged
    run("fdtoverlay", "-i", board, "-o", merged, overlay)
    return merged


def parameters(overlay):
    """Returns a Raspberry Pi overlay's {parameter: [(phandle, target)]}."""
    found = {}
    for name, data in read(overlay).get("/__overrides__", {}).items():
        found[name] = []
        while data:
            target, _, rest = data[4:].partition(b"\0")
            found[name].append((data[:4], target.decode()))
            data = rest
    return found
