# SPDX-License-Identifier: GPL-2.0-only
"""A guest that boots Debian, with systemd and udev, from a disk that outlasts a reboot."""

import contextlib
import lzma
import shutil

from support import host
from support.companions import input_drivers
from support.guest import Lcd
from vm.build import Kernel, script
from vm.machine import COUNTED_LIVE, GuestError, Machine

HOST_NAME = "kitchen"
# As boot.sh loads them
DISK_MODULES = ("crc16", "crc32c_generic", "mbcache", "jbd2", "ext4", "virtio_blk")

SUDO = '#!/bin/sh\nexec "$@"'
FILES = {
    "etc/hostname": HOST_NAME,
    "etc/hosts": "127.0.0.1 localhost",
    "etc/machine-id": "0123456789abcdef" * 2,
    # udev's package would add the group as it is configured.
    "etc/sysusers.d/people.conf": "g input -\nu member 1000\nm member video\nu stranger 1001",
    "usr/local/bin/sudo": SUDO,
    # The agent runs each script with "busybox sh -ec".
    "usr/bin/busybox": '#!/bin/sh\n[ "$1" = -ec ] || exit 0\n'
                       'PATH=/usr/local/bin:/usr/sbin:/usr/bin exec /bin/sh "$@"',
    # udev waits until the test has plugged its hardware in. At shutdown the agent must go
    # first, or it would answer and then hold the machine still.
    "etc/systemd/system/agent.service": """[Unit]
        DefaultDependencies=no
        Before=systemd-udevd.service systemd-udev-trigger.service shutdown.target
        Conflicts=shutdown.target
        [Service]
        ExecStart=/usr/local/bin/agent
        ExecStartPost=/bin/sh -c 'until [ -e /run/plugged ]; do sleep 0.1; done'
        KillMode=mixed""",
}
# These only cost time.
MASKED = ("ldconfig.service", "systemd-hwdb-update.service", "systemd-firstboot.service",
          "systemd-journal-catalog-update.service", "getty.target", "timers.target")


class Board:
    """It has the in-tree driver, as a Raspberry Pi does.

    Any of `wirings` can be plugged in, `extras` go in /root, and the archives in `unpacked`
    and the `files` in /. `nodes` are in its device tree from the start.
    """

    def __init__(self, directory, wirings, extras=(), files={}, unpacked=(), model="QEMU",
                 nodes=""):
        self.kernel = Kernel()
        self.tree = f'model = "{model}";\n{nodes}' + "".join(wiring.source() for wiring in wirings)
        self.disk = directory / "disk"
        self.machine = None
        stock, = self.kernel.home.glob("root/lib/modules/*")
        self.release = stock.name

        def stock_module(name):
            module = directory / f"{name}.ko"
            module.write_bytes(lzma.decompress(next(stock.rglob(f"{name}.ko.xz")).read_bytes()))
            return module

        self.early_files = [host.TOP / "tests/system/boot.sh", self.kernel.simulator(),
                            *map(stock_module, DISK_MODULES)]

        root = directory / "root"
        host.run("cp", "-a", script("../tests/system/debian-root.sh") / "root", root)
        for extra in extras:
            host.run("cp", "-a", extra, root / "root")
        modules = root / "lib/modules" / self.release
        (modules / "kernel").mkdir(parents=True)
        host.run("cp", *stock.glob("modules.*"), modules)
        host.run("cp", stock_module("i2c-dev"), *self.kernel.in_tree_modules(), modules / "kernel")
        for name, module in input_drivers(self.kernel).items():
            (modules / f"kernel/{name}.ko").write_bytes(module)
        for archive in unpacked:
            host.run("tar", "xf", archive, "--keep-directory-symlink", "-C", root)
        host.run("/sbin/depmod", "-b", root, self.release)

        for path, text in (FILES | files).items():
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            (root / path).write_text(text + "\n")
            (root / path).chmod(0o755 if text.startswith("#!") else 0o644)
        units = root / "etc/systemd/system"
        (units / "sysinit.target.wants").mkdir(exist_ok=True)
        (units / "sysinit.target.wants/agent.service").symlink_to("../agent.service")
        for unit in MASKED:
            (units / unit).symlink_to("/dev/null")

        host.run("/sbin/mke2fs", "-q", "-t", "ext4", "-d", root, self.disk, "600M")
        shutil.rmtree(root)

    def boot(self, wiring=None, before=()):
        """Starts with this hardware, and returns its display once systemd has done."""
        self.stop()
        # The disk answers in real time, so idle time cannot be skipped.
        self.machine = Machine(
            self.kernel, self.tree, self.early_files,
            icount=COUNTED_LIVE, command_line="rdinit=/bin/boot.sh",
            devices=["-drive", f"file={self.disk},format=raw,if=virtio,cache=unsafe"])
        lcd = wiring and self.plug(wiring, before)
        self.run("touch /run/plugged; systemctl is-system-running --wait || "
                 "{ systemctl --failed; journalctl -b -p warning; false; }")
        return lcd

    def power(self, wiring, before=()):
        """Powers a display on, and gives the model the commands `before`."""
        lcd = Lcd(self.machine, wiring, wiring.new_model(self.machine))
        for command in before:
            lcd.model.command(*command)
        # The in-tree driver allows a display too little time from power-on.
        self.machine.sleep(0.05)
        return lcd

    def plug(self, wiring, before=()):
        """Also adds its devices."""
        lcd = self.power(wiring, before)
        wiring.up(self.machine)
        return lcd

    def run(self, commands):
        """Returns what the commands print, when udev has dealt with what they did."""
        return self.machine.run(f"{commands}\nudevadm settle")

    def run_as(self, user, command):
        return self.run(f"setpriv --reuid {user} --regid {user} --init-groups sh -c '{command}'")

    def run_to_the_end(self, commands):
        """For commands of which the last shuts the system down."""
        with contextlib.suppress(GuestError):
            self.machine.run(f"{commands}\nsleep infinity")
        assert "reboot: " in self.machine.console, self.machine.console

    def stop(self):
        if self.machine:
            self.machine.stop()
        self.machine = None
