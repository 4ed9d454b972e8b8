# SPDX-License-Identifier: GPL-2.0-only
"""The usual recipe of Buildroot, Yocto, OpenWrt and Arch, on a machine that has apt."""

import os

import pytest

from support import host
from vm.build import Kernel

PYTHON_PACKAGE = host.TOP / "userspace/python/vtlcd"
CROSS = ["ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-"]
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}


def make(*words, **options):
    return host.run("make", *words, env=ENVIRONMENT, **options)


def files(root):
    return {str(file.relative_to(root)) for file in root.rglob("*") if not file.is_dir()}


def test_install_lays_out_the_product_alone_for_the_target(tmp_path):
    make("install", f"DESTDIR={tmp_path}", "PREFIX=/usr", "CFLAGS=-O0", *CROSS)
    assert files(tmp_path) == {
        "usr/bin/lcdctl", "usr/share/man/man1/lcdctl.1", "usr/share/terminfo/v/vtlcd",
        "usr/share/bash-completion/completions/lcdctl", "usr/lib/udev/rules.d/60-vtlcd.rules",
        "usr/lib/systemd/system/lcd-status.service",
        *(f"usr/lib/python3/dist-packages/vtlcd/{name}" for name in files(PYTHON_PACKAGE)
          if "__pycache__" not in name),
        *(f"usr/lib/vtlcd/overlays/{file.stem}.dtbo" for file in host.TOP.glob("dts/rpi/*.dtso")),
        *(f"usr/lib/firmware/{file.stem}.dtbo" for file in host.TOP.glob("dts/beaglebone/*.dtso"))}
    assert "AArch64" in host.run("readelf", "-h", tmp_path / "usr/bin/lcdctl")


@pytest.mark.slow
def test_lcdctl_builds_with_musl(tmp_path):
    """As on OpenWrt. Debian's musl comes without the kernel's headers."""
    triplet = host.run("gcc", "-dumpmachine").strip()
    (tmp_path / "include").mkdir()
    for folder in "linux", "asm-generic", f"{triplet}/asm":
        (tmp_path / "include" / folder.split("/")[-1]).symlink_to(f"/usr/include/{folder}")
    make("install", f"DESTDIR={tmp_path}", "PREFIX=/usr", "CC=musl-gcc", "LDFLAGS=-static",
         f"CFLAGS=-Werror -isystem {tmp_path}/include", "PYTHONDIR=/usr/lib/python3.13")
    assert (tmp_path / "usr/lib/python3.13/vtlcd/py.typed").exists()
    assert "--row" in host.run(tmp_path / "usr/bin/lcdctl", "-r", "2", "print", "--help")


@pytest.mark.slow
def test_modules_install(tmp_path):
    source, root, kernel = tmp_path / "source", tmp_path / "root", Kernel()
    source.mkdir()
    host.run("cp", "-a", "Makefile", "Kbuild", "drivers", source)
    recipe = [f"KDIR={kernel.home}/build", "KCFLAGS=-g0", *CROSS]
    make(f"-j{os.cpu_count()}", "modules", *recipe, cwd=source)
    make("modules_install", f"INSTALL_MOD_PATH={root}", *recipe, cwd=source)

    module, = root.glob("lib/modules/*-arm64/*/vtlcd.ko*")
    assert "aarch64" in host.run("/sbin/modinfo", "-F", "vermagic", module)
