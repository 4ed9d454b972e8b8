# SPDX-License-Identifier: GPL-2.0-only
"""Style, and what the compilers think. Every guest build has W=1 as errors."""

import os
import subprocess
import sys

import pytest

from support import host
from vm.build import TOP, Kernel, script

QUIET = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}


def test_style():
    assert host.run("scripts/lint.sh") == ""


@pytest.mark.parametrize("file, include, allowed", [
    ("panel/x.c", '"bus/bus.h"', True), ("attach/x.c", '"core/display.h"', True),
    ("bus/x.c", '"core/display.h"', False), ("bus/x.h", '"../panel/frame.h"', False),
    ("glyph/x.c", "<term/term.h>", False), ("x.c", '"attach/attach.h"', False)])
def test_an_include_may_not_point_upwards(tmp_path, file, include, allowed):
    host.run("cp", "-a", "drivers", tmp_path)
    source = tmp_path / "drivers/vtlcd" / file
    source.write_text(f"#include {include}\n")
    result = subprocess.run([sys.executable, TOP / "scripts/layers.py", source],
                            capture_output=True, text=True)
    assert (result.returncode, f"{file}:1:" in result.stderr) == (not allowed, not allowed)


def test_sparse():
    assert Kernel().driver("C=2", "CF=-Wsparse-error").exists()


def plain_make(directory, *options):
    """Builds as a user would, with the top-level Makefile; returns the module's aliases."""
    host.run("cp", "-a", "Makefile", "Kbuild", "drivers", directory)
    host.run("make", f"-j{os.cpu_count()}", "-C", directory, "W=1", "KCFLAGS=-Werror -g0",
             *options, env=QUIET)
    return host.run("strings", directory / "vtlcd.ko")


@pytest.mark.slow
def test_builds_for_amd64(tmp_path):
    """test_pc.py builds for 6.12, and boots it."""
    strings = plain_make(tmp_path, f"KDIR={Kernel('6.1-amd64').home}/build")
    assert "alias=of:N*T*Chit,hd44780u" in strings and "alias=spi:nhd-0420d3z" in strings
    assert "depends=\n" in strings


@pytest.mark.slow
def test_builds_with_no_subsystem_but_gpio(tmp_path):
    kernel = script("prepared-kernel.sh", "6.12", "allnoconfig")
    strings = plain_make(tmp_path, f"KDIR={kernel}", "ARCH=arm64",
                         "CROSS_COMPILE=aarch64-linux-gnu-", "KBUILD_MODPOST_WARN=1")
    assert "alias=of:N*T*Chit,hd44780u" in strings
    assert "i2c_smbus_write_byte" not in strings
