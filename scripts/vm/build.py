# SPDX-License-Identifier: GPL-2.0-only
"""Cross-building the modules and programs for a guest, under build/guest/."""

import functools
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
DEFAULT_KERNEL = "6.12-arm64"

# Debian's name: the kernel's ARCH, and the compiler's prefix
ARCHITECTURES = {
    "arm64": ("arm64", "aarch64-linux-gnu-"),
    "armhf": ("arm", "arm-linux-gnueabihf-"),
    "amd64": ("x86", "x86_64-linux-gnu-"),
}


def output(*command: str | Path) -> str:
    """Runs a command, letting its complaints through, and returns what it printed."""
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True,
                          env=environment).stdout


def script(name: str, *arguments: str) -> Path:
    """Runs one of the scripts that print a directory."""
    return Path(output(TOP / "scripts" / name, *arguments).strip())


def build_directory(*names: str) -> Path:
    directory = TOP.joinpath("build/guest", *names)
    directory.mkdir(parents=True, exist_ok=True)
    return directory


@dataclass(frozen=True)
class Kernel:
    """A kernel to build for and boot: "debug", or a stock one such as "6.12-armhf".

    "newest-arm64" is the latest that Debian's backports had when it was first fetched.
    """

    name: str = DEFAULT_KERNEL

    @property
    def version(self) -> str:
        if self.name.startswith("newest"):
            release = (self.home / "build").resolve().name.removeprefix("linux-headers-")
            return ".".join(release.split(".")[:2])
        return "6.12" if self.name == "debug" else self.name.split("-")[0]

    @property
    def arch(self) -> str:
        return "arm64" if self.name == "debug" else self.name.split("-")[1]

    @functools.cached_property
    def home(self) -> Path:
        if self.name == "debug":
            return script("debug-kernel.sh")
        return script("stock-kernel.sh", self.name)

    def workspace(self, name: str) -> Path:
        return build_directory(self.name, name)

    def kbuild(self, directory: Path, *options: str) -> None:
        arch, prefix = ARCHITECTURES[self.arch]
        output("flock", directory, "make", "-s", f"-j{os.cpu_count()}", "-C", self.home / "build",
               f"M={directory}", f"ARCH={arch}", f"CROSS_COMPILE={prefix}",
               "CONFIG_DEBUG_INFO_BTF_MODULES=", "CONFIG_PAHOLE_VERSION=0", *options, "modules")

    def _strict_module(self, name: str, sources: list[Path], *options: str) -> Path:
        # Before 6.13 Kbuild can only build beside the source, so it gets a copy.
        directory = self.workspace(name)
        output("flock", directory, "cp", "-au", *sources, directory)
        # A file that the tree has lost would still be built, or included.
        for source in sources:
            for copy in list((directory / source.name).rglob("*.[ch]")):
                if not (source.parent / copy.relative_to(directory)).exists():
                    copy.unlink(missing_ok=True)
        self.kbuild(directory, "W=1", "KCFLAGS=-Werror -g0", *options)
        return directory / f"{name}.ko"

    @functools.cache
    def driver(self, *options: str) -> Path:
        return self._strict_module("vtlcd", [TOP / "Kbuild", TOP / "drivers"], *options)

    @functools.cache
    def simulator(self) -> Path:
        tests = TOP / "tests"
        return self._strict_module("lcdsim", [tests / "sim/Kbuild", tests / "sim", tests / "model"])

    @property
    def in_tree_driver(self) -> list[str]:
        """The modules of the kernel's own display driver, in the order of loading."""
        return ["charlcd", *["hd44780_common"] * (self.version != "5.10"), "hd44780"]

    def modules_from_source(self, workspace: str, names: list[str]) -> list[Path]:
        """Drivers that Debian does not build, each by its path in drivers/."""
        drivers = script("kernel-source.sh", self.version) / "drivers"
        directory = self.workspace(workspace)
        sources = [source for name in names for source in drivers.glob(f"{name}.[ch]")]
        objects = [directory / f"{Path(name).name}.o" for name in names]
        output("flock", directory, "cp", "-au", *sources, directory)
        kbuild, text = directory / "Kbuild", f"obj-m := {' '.join(o.name for o in objects)}\n"
        # Another test process may be building with it.
        if not kbuild.exists() or kbuild.read_text() != text:
            kbuild.write_text(text)
        self.kbuild(directory)
        return [o.with_suffix(".ko") for o in objects]

    @functools.cache
    def in_tree_modules(self) -> list[Path]:
        """The kernel's own display and expander drivers."""
        return self.modules_from_source("in-tree", [
            *(f"auxdisplay/{name}" for name in self.in_tree_driver), "gpio/gpio-pcf857x"])

    @property
    def compiler(self) -> str:
        return ARCHITECTURES[self.arch][1] + "gcc"

    @functools.cache
    def program(self, source: str, *options: str) -> Path:
        program = self.workspace("programs") / Path(source).stem
        # Another test process may be using the program.
        new = program.with_suffix(f".{os.getpid()}")
        output(self.compiler, "-O2", "-Wall", "-Werror", "-static", "-s", "-o", new, TOP / source,
               *options)
        return new.replace(program)

    @functools.cache
    def lcdctl(self) -> Path:
        """All kernels of an architecture share it."""
        directory = build_directory(f"userspace-{self.arch}")
        output("flock", directory, "make", "-s", "-C", TOP / "userspace", f"O={directory}",
               f"CC={self.compiler}", "LDFLAGS=-static", "lcdctl")
        return directory / "lcdctl"

    def busybox(self) -> Path:
        return script("foreign-root.sh", self.arch, "busybox-static") / "bin/busybox"
