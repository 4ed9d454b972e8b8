# SPDX-License-Identifier: GPL-2.0-only
"""A scratch Debian root that looks like a Pi: a clone, a stock arm64 kernel, a boot partition."""

import contextlib
import os
import shutil
import subprocess
from pathlib import Path

from support import host

CLONE = "home/vtlcd"
# The bookkeeping of apt, dpkg, DKMS and mount, which changes whatever they install.
NOT_OURS = ("var/cache/", "var/log/", "var/lib/apt/", "var/lib/dkms/mok.",
            "var/lib/dpkg/status-old", "run/mount")
# The mounts end with the namespace, so deleting the root can never reach the host's.
ENTER = """mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"
    mount --bind "$3" "$0/var/cache/ccache"
    exec chroot "$0" sh -ec "cd /$1; $2" """

# Most tests have DKMS build the same module for the same kernel, which need take time only once.
QUICK_BUILDS = {"KCFLAGS": "-g0", "DEBIAN_KERNEL_USE_CCACHE": "ccache",
                "CCACHE_DIR": "/var/cache/ccache",
                "CCACHE_SLOPPINESS": "include_file_ctime,include_file_mtime"}


class Root:
    def __init__(self, path, kernel):
        self.path, self.kernel = path, kernel
        self.clone = path / CLONE
        base = host.run("tests/packaging/base-root.sh").strip()
        host.run("cp", "-a", f"{base}/root", path)
        self.ccache = Path(base, "ccache")
        for folder in self.ccache, path / "var/cache/ccache":
            folder.mkdir(exist_ok=True)
        host.run("git", "clone", f"file://{host.TOP}", self.clone)
        # Nothing here need outlast a crash, and syncing is most of dpkg's time.
        (path / "etc/dpkg/dpkg.cfg.d/scratch").write_text("force-unsafe-io\n")
        (path / "boot/firmware/overlays").mkdir(parents=True)
        (path / "boot/firmware/config.txt").touch()
        (path / "boot/firmware/overlays/stock.dtbo").touch()

        self.stock = Path(host.run("scripts/stock-kernel.sh", self.kernel).strip()) / "root"
        self.release = next(self.stock.glob("lib/modules/*")).name
        self.modules = path / "lib/modules" / self.release
        self.headers = f"linux-headers-{self.release}"

    def sh(self, command, fails=False):
        """Runs a command in the clone, and returns all that it printed."""
        done = subprocess.run(
            ["unshare", "--mount", "sh", "-ec", ENTER, self.path, CLONE, command, self.ccache],
            text=True,
            env={"PATH": "/usr/local/bin:/usr/sbin:/usr/bin", "DEBIAN_FRONTEND": "noninteractive",
                 "HOME": "/root", **QUICK_BUILDS,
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

    def offer_headers(self):
        """Gives apt a package of them that, like a BeagleBone's, runs no hook."""
        package = self.path / "tmp/headers"
        for directory in "DEBIAN", "usr/src", "usr/lib", f"lib/modules/{self.release}":
            (package / directory).mkdir(parents=True)
        host.run("cp", "-a", *self.stock.glob("usr/src/*"), package / "usr/src")
        host.run("cp", "-a", *self.stock.glob("usr/lib/linux-kbuild-*"), package / "usr/lib")
        host.run("sed", "-i", f"s|{self.stock}||", package / "usr/src" / self.headers / "Makefile")
        (package / "lib/modules" / self.release / "build").symlink_to(f"/usr/src/{self.headers}")
        (package / "DEBIAN/control").write_text(
            f"Package: {self.headers}\nVersion: 1\nArchitecture: all\nMaintainer: none\n"
            "Description: headers\n")
        self.sh("""mkdir /srv/archive; cd /srv/archive
            dpkg-deb -Znone --build /tmp/headers .; rm -r /tmp/headers
            dpkg-scanpackages . >Packages
            echo 'deb [trusted=yes] file:/srv/archive ./' >>/etc/apt/sources.list""")

    def add_headers(self):
        self.offer_headers()
        self.sh(f"apt-get -qq update; apt-get -qq install {self.headers}")

    def files(self):
        found = host.run("find", self.path, "-printf", r"%P\n").splitlines()
        return {file for file in found if not file.startswith((CLONE, *NOT_OURS))}


@contextlib.contextmanager
def scratch_root(path, kernel="6.12-arm64"):
    assert os.geteuid() == 0, "making a scratch root takes root"
    host.run("scripts/install-deps.sh", "packaging")
    try:
        yield Root(path, kernel)
    finally:
        shutil.rmtree(path, ignore_errors=True)
