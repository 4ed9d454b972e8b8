# SPDX-License-Identifier: GPL-2.0-only
"""A scratch Debian root that looks like a Pi: a clone, a stock arm64 kernel, a boot partition."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from support import host

CLONE = "home/vtlcd"
# The bookkeeping of apt, dpkg, DKMS and mount, which changes whatever they install.
NOT_OURS = ("var/cache/", "var/log/", "var/lib/apt/", "var/lib/dkms/mok.",
            "var/lib/dpkg/status-old", "run/mount")
# The mounts end with the namespace, so deleting the root can never reach the host's.
ENTER = """mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" &&
    exec chroot "$0" sh -ec "cd /$1; $2" """


class Root:
    kernel = "6.12-arm64"

    def __init__(self, path):
        self.path = path
        self.clone = path / CLONE
        base = host.run("tests/packaging/base-root.sh").strip()
        host.run("cp", "-a", f"{base}/root", path)
        host.run("git", "clone", f"file://{host.TOP}", self.clone)
        (path / "boot/firmware/overlays").mkdir(parents=True)
        (path / "boot/firmware/config.txt").touch()
        (path / "boot/firmware/overlays/stock.dtbo").touch()

        self.stock = Path(host.run("scripts/stock-kernel.sh", self.kernel).strip()) / "root"
        self.release = next(self.stock.glob("lib/modules/*")).name
        self.modules = path / "lib/modules" / self.release

    def sh(self, command, fails=False):
        """Runs a command in the clone, and returns all that it printed."""
        done = subprocess.run(
            ["unshare", "--mount", "sh", "-c", ENTER, self.path, CLONE, command], text=True,
            env={"PATH": "/usr/local/bin:/usr/sbin:/usr/bin", "DEBIAN_FRONTEND": "noninteractive",
                 "HOME": "/root",
                 **{key: value for key, value in os.environ.items() if key.endswith("_proxy")}},
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            timeout=1800)
        logs = self.path.glob("var/lib/dkms/vtlcd/*/build/make.log")
        assert bool(done.returncode) == fails, done.stdout + "".join(map(Path.read_text, logs))
        return done.stdout

    def add_kernel(self):
        """Without its own modules, which would only make depmod slow."""
        (self.modules / "kernel").mkdir(parents=True)
        host.run("cp", "-a", *self.stock.glob("lib/modules/*/modules.*"), self.modules)
        host.run("cp", *self.stock.glob("boot/config-*"), self.path / "boot")
        self.sh(f"depmod {self.release}")

    def add_headers(self):
        headers = f"/usr/src/linux-headers-{self.release}"
        host.run("cp", "-a", *self.stock.glob("usr/src/*"), self.path / "usr/src")
        host.run("cp", "-a", *self.stock.glob("usr/lib/linux-kbuild-*"), self.path / "usr/lib")
        host.run("sed", "-i", f"s|{self.stock}||", f"{self.path}{headers}/Makefile")
        (self.modules / "build").symlink_to(headers)

    def files(self):
        found = host.run("find", self.path, "-printf", r"%P\n").splitlines()
        return {file for file in found if not file.startswith((CLONE, *NOT_OURS))}


@pytest.fixture
def root(tmp_path):
    assert os.geteuid() == 0, "making a scratch root takes root"
    host.run("scripts/install-deps.sh", "packaging")
    root = Root(tmp_path / "root")
    yield root
    shutil.rmtree(root.path)
