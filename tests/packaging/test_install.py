# SPDX-License-Identifier: GPL-2.0-only
"""Both ways of installing, from a clone of the last commit into a scratch root."""

import re

import pytest

from support import host
from support.guest import smoke_test

pytestmark = pytest.mark.slow

PI_OVERLAYS = {f"{source.stem}.dtbo" for source in host.TOP.glob("dts/rpi/*.dtso")}
BONE_OVERLAYS = {f"{source.stem}.dtbo" for source in host.TOP.glob("dts/beaglebone/*.dtso")}
INSTALL_PACKAGE = "apt-get -y --no-install-recommends install ./build/deb/vtlcd_*.deb"
ALIASES = ("of:NauxdisplayT(null)Chit,hd44780", "of:NauxdisplayT(null)Chit,hd44780u",
           "of:NlcdT(null)Cvtlcd,pcf8574-backpack", "of:NlcdT(null)Cnewhaven,nhd-0420d3z",
           "spi:nhd-0420d3z")


def names(directory):
    return {file.name for file in directory.iterdir()}


def check_installation(root):
    assert names(root.path / "boot/firmware/overlays") == PI_OVERLAYS | {"stock.dtbo"}
    assert names(root.path / "lib/firmware") == BONE_OVERLAYS
    version = re.search(r"vtlcd/(\S+), .*: installed", root.sh("dkms status"))[1]
    assert root.sh("lcdctl --version") == f"lcdctl {version}\n"
    assert f"vtlcd ({version})" in (root.clone / "debian/changelog").read_text()
    assert root.sh("tput -T vtlcd cup 1 4") == "\x1b[2;5H"
    for alias in ALIASES:
        assert root.sh(f"modprobe -S {root.release} -R '{alias}'") == "vtlcd\n"
    check_udev_rule(root)
    smoke_test(root.modules / "updates/dkms/vtlcd.ko", kernel=root.kernel)


def check_udev_rule(root):
    modes = root.sh("tests/packaging/udev-rule.sh").splitlines()
    assert modes == ["lcd video 660", "backlight video 664", "columns root 444", "uevent root 644",
                     "brightness video 664", "lcd1 root 600"]


def test_package(root):
    root.sh("make deb")
    assert root.sh("git status --porcelain") == ""
    changes, = root.clone.glob("build/deb/*.changes")
    assert host.run("lintian", "--display-info", "--pedantic", "--fail-on=error,warning,info",
                    changes) == ""
    assert "dkms" in root.sh("dpkg-deb --field build/deb/vtlcd_*.deb Depends")

    root.sh("scripts/install-deps.sh install")
    root.add_kernel()
    root.add_headers()
    before = root.files()

    root.sh(INSTALL_PACKAGE)
    check_installation(root)
    assert "installed as a package" in root.sh("make install", fails=True)

    # The worst kernel upgrade: no module yet, and the overlays all replaced.
    root.sh(f"dkms unbuild vtlcd/$(dpkg-query -Wf '${{Version}}' vtlcd) -k {root.release}")
    root.sh("rm /boot/firmware/overlays/vtlcd*")
    assert not (root.modules / "updates/dkms/vtlcd.ko").exists()
    root.sh(f"run-parts --exit-on-error --arg={root.release} /etc/kernel/postinst.d")
    check_installation(root)

    root.sh("apt-get -y purge vtlcd")
    assert root.files() == before
    assert "vtlcd" not in (root.modules / "modules.alias").read_text()

    (root.modules / "build").unlink()
    root.sh("make install", fails=True)
    assert "make uninstall" in root.sh(INSTALL_PACKAGE, fails=True)
    root.sh("make uninstall")
    assert f"apt install linux-headers-{root.release}" in root.sh(INSTALL_PACKAGE)

    root.sh(f"{INSTALL_PACKAGE} --reinstall")
    assert (root.path / "boot/firmware/overlays/vtlcd.dtbo").exists()
    assert "added" in root.sh("dkms status vtlcd")


def test_make_install(root):
    root.sh("scripts/install-deps.sh install")
    root.add_kernel()
    before = root.files()

    assert f"apt install linux-headers-{root.release}" in root.sh("make install", fails=True)
    root.sh("make uninstall")
    assert root.files() == before

    root.sh("make install", fails=True)
    installed = root.files()
    root.add_headers()
    before |= root.files() - installed
    root.sh("make install")
    check_installation(root)
    assert root.sh("git status --porcelain --ignored") == ""

    root.sh("make uninstall")
    assert root.files() == before
    assert "nothing was installed" in root.sh("make uninstall", fails=True)


def test_headers_are_named_for_the_kernels_that_a_pi_may_boot(root):
    def advice(running, bits):
        for tool, answer in ("uname", running), ("getconf", bits):
            root.sh(f"echo 'echo {answer}' >/usr/local/bin/{tool}; chmod +x /usr/local/bin/{tool}")
        return root.sh("userspace/setup/build-modules 1", fails=True)

    for version in "6.6.51", "6.12.9", "6.12.47":
        root.sh(f"mkdir -p /lib/modules/{version}+rpt-rpi-v8/kernel"
                f" /lib/modules/{version}+rpt-rpi-2712/kernel")

    said = advice("6.12.9+rpt-rpi-2712", 64)
    assert re.findall(r"for kernel (\S+),", said) == ["6.12.47+rpt-rpi-2712", "6.12.9+rpt-rpi-2712"]
    assert "apt install linux-headers-rpi-2712\n" in said
    said = advice("6.12.47+rpt-rpi-v8", 32)
    assert "arm_64bit=0" in said and "apt install" not in said


def test_boot_partitions(root):
    root.sh("mkdir /opt/overlays; cp userspace/setup/boot-overlays /opt;"
            "head -c 20000 /dev/zero >/opt/overlays/a.dtbo")

    # A full one keeps the old overlay.
    said = root.sh("cd /boot/firmware; mount -t tmpfs -o size=8k tmpfs overlays;"
                   "echo old >overlays/a.dtbo; ! /opt/boot-overlays install; cat overlays/*")
    assert said.endswith("full or read-only?\nold\n")

    # Before Debian 12 it was /boot; a BeagleBone has none.
    root.sh("mv /boot/firmware/config.txt /boot; /opt/boot-overlays install")
    assert names(root.path / "boot/overlays") == {"a.dtbo"}
    root.sh("/opt/boot-overlays remove; rm /boot/config.txt; /opt/boot-overlays install")
    assert not list(root.path.glob("boot/**/a.dtbo"))
