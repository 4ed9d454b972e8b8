# SPDX-License-Identifier: GPL-2.0-only
"""Both ways of installing, from a clone of the last commit into a scratch root."""

import re

import pytest

from dts import firmware, tree
from dts.guest import overlay
from dts.test_manual import blocks, configs_in
from support import host
from support.guest import Guest, smoke_test
from support.root import scratch_root
from support.screens import draw_random
from vm import rig
from vm.build import Kernel

pytestmark = pytest.mark.slow

PI_OVERLAYS = {f"{source.stem}.dtbo" for source in host.TOP.glob("dts/rpi/*.dtso")}
BONE_OVERLAYS = {f"{source.stem}.dtbo" for source in host.TOP.glob("dts/beaglebone/*.dtso")}
INSTALL_PACKAGE = "apt-get -y --no-install-recommends install ./build/deb/vtlcd_*.deb"
# test_package has the tools as users get them. Elsewhere optimising them only takes time.
QUICK_DEB = "DEB_BUILD_OPTIONS='noopt nostrip' make deb"
QUICK_INSTALL = "CFLAGS=-O0 make install"
# From 1.1 on, tests/lcdctl/samples has a file of rules as each stored it.
RELEASES = {"1.0": "da338aa", "1.1": "efd0b2e", "1.2": "11dc3c3"}
STORED_OVERLAY = "vtlcd-backpack,display_width=20,display_height=4,readable_bus"
SETUP_RULE = "/etc/udev/rules.d/61-vtlcd-setup.rules"
ALIASES = ("of:NauxdisplayT(null)Chit,hd44780", "of:NauxdisplayT(null)Chit,hd44780u",
           "of:NlcdT(null)Cvtlcd,pcf8574-backpack", "of:NlcdT(null)Cnewhaven,nhd-0420d3z",
           "spi:nhd-0420d3z")


@pytest.fixture
def root(tmp_path):
    with scratch_root(tmp_path / "root") as made:
        yield made


def names(directory):
    return {file.name for file in directory.iterdir()}


def check_installation(root):
    assert names(root.path / "boot/firmware/overlays") == PI_OVERLAYS | {"stock.dtbo"}
    assert names(root.path / "lib/firmware") == BONE_OVERLAYS
    version = re.fullmatch(r"vtlcd/(\S+), .*: installed\n", root.sh("dkms status"))[1]
    assert [source.name for source in root.path.glob("usr/src/vtlcd*")] == [f"vtlcd-{version}"]
    assert root.sh("lcdctl --version") == f"lcdctl {version}\n"
    assert f"vtlcd ({version})" in (root.clone / "debian/changelog").read_text()
    assert root.sh("tput -T vtlcd cup 1 4") == "\x1b[2;5H"
    unit, = root.path.glob("usr/**/lib/systemd/system/lcd-status.service")
    assert f"ExecStart={root.sh('command -v lcdctl').strip()} status\n" in unit.read_text()
    assert not list(root.path.glob("etc/systemd/system/*/lcd-status.service"))
    for alias in ALIASES:
        assert root.sh(f"modprobe -S {root.release} -R '{alias}'") == "vtlcd\n"
    check_udev_rule(root)
    check_python(root, version)
    smoke_test(root.modules / "updates/dkms/vtlcd.ko", kernel=root.kernel)


def check_python(root, version):
    """It was compiled as it was installed, and what root compiles later must go with it too."""
    package = root.path / "usr/lib/python3/dist-packages/vtlcd"
    assert list(package.glob("rplcd/__pycache__/lcd.*.pyc")) and (package / "py.typed").exists()
    assert root.sh("python3 -Oc 'import vtlcd.rplcd, vtlcd.adafruit, vtlcd.i2c_lcd_driver; "
                   "print(vtlcd.__version__)'") == f"{version}\n"
    assert root.sh("python3 -m vtlcd -c 'import RPLCD; print(RPLCD.__name__)'") == "vtlcd.rplcd\n"


def add_python(root):
    """With the caches of its own library, which would look like files that we had left."""
    root.sh("apt-get -qq install --no-install-recommends python3-minimal; "
            "python3 -m compileall -qq -o 0 -o 1 /usr/lib/python3.* || true")


def check_udev_rule(root):
    modes = root.sh("tests/packaging/udev-rule.sh").splitlines()
    assert modes == ["lcd video 660", "backlight video 664", "columns root 444", "uevent root 644",
                     *["brightness video 664"] * 3, "ttyLCD0 video 660",
                     "lcd1 root 600"]


def check_new_headers_bring_the_module(root):
    module = root.modules / "updates/dkms/vtlcd.ko"
    root.sh(f"dkms uninstall $(dkms status | cut -d , -f 1) -k {root.release}")
    assert not module.exists()
    root.sh(f"apt-get -y install --reinstall {root.headers}")
    assert module.exists()


def check_a_failed_build_fails_nothing_else(root):
    """A kernel whose headers have changed under the module, in a package that runs the hooks."""
    said = root.sh(f"""release=9.0.0; headers=usr/src/linux-headers-$release
        mkdir -p /tmp/new/DEBIAN; cd /tmp/new
        mkdir -p lib/modules/$release/kernel $headers/include $headers/scripts/mod
        ln -s /$headers lib/modules/$release/build
        touch $headers/scripts/mod/modpost $headers/.config
        echo '$(shell echo tried >>/tmp/tries)$(error no such function)' >$headers/Makefile
        printf '%s\\n' 'Package: new-kernel' 'Version: 1' 'Architecture: all' \
            'Maintainer: none' 'Description: a kernel' >DEBIAN/control
        printf '#!/bin/sh\\nrun-parts --exit-on-error --arg=%s /etc/kernel/postinst.d\\n' $release \
            >DEBIAN/postinst; chmod +x DEBIAN/postinst
        dpkg-deb --build . /tmp/new.deb; apt-get -y install /tmp/new.deb
        cp /tmp/tries /tmp/first; apt-get -y install --reinstall {root.headers}
        cmp /tmp/tries /tmp/first; dpkg --audit; lcdctl doctor || :
        cat /var/lib/vtlcd/$release/make.log
        apt-get -y purge new-kernel; rm -r /tmp/new* /tmp/tries /tmp/first""")
    assert said.count("does not build for kernel 9.0.0") == 1
    assert "did not build for kernel 9.0.0" in said and "no such function" in said


def test_package(root):
    root.sh("scripts/install-deps.sh deb")
    root.sh("make deb")
    assert root.sh("git status --porcelain") == ""
    changes, = root.clone.glob("build/deb/*.changes")
    assert host.run("lintian", "--display-info", "--pedantic", "--fail-on=error,warning,info",
                    changes) == ""
    assert "dkms" in root.sh("dpkg-deb --field build/deb/vtlcd_*.deb Depends")

    root.sh("scripts/install-deps.sh install")
    add_python(root)
    root.add_kernel()
    root.add_headers()
    before = root.files()

    assert "mounted read-only" in root.sh(
        f"mount --bind /boot /boot; mount -o remount,bind,ro /boot; {INSTALL_PACKAGE}", fails=True)
    assert root.files() == before

    assert "sudo lcdctl setup" in root.sh(INSTALL_PACKAGE)
    check_installation(root)
    check_new_headers_bring_the_module(root)
    check_a_failed_build_fails_nothing_else(root)
    assert "installed as a package" in root.sh("make install", fails=True)

    # The worst kernel upgrade: no module yet, and the overlays all replaced.
    root.sh(f"dkms uninstall vtlcd/$(dpkg-query -Wf '${{Version}}' vtlcd) -k {root.release}")
    root.sh("rm /boot/firmware/overlays/vtlcd*")
    assert not (root.modules / "updates/dkms/vtlcd.ko").exists()
    root.sh(f"run-parts --exit-on-error --arg={root.release} /etc/kernel/postinst.d")
    check_installation(root)

    root.sh(f"touch {SETUP_RULE}; apt-get -y purge vtlcd")
    assert root.files() == before
    assert "vtlcd" not in (root.modules / "modules.alias").read_text()

    root.sh(f"apt-get -y purge {root.headers}; mv /srv/archive /srv/away")
    root.sh(QUICK_INSTALL, fails=True)
    assert "make uninstall" in root.sh(INSTALL_PACKAGE, fails=True)
    root.sh("make uninstall")
    advice = re.search("run: sudo (.*)", root.sh(INSTALL_PACKAGE))[1]

    root.sh(f"{INSTALL_PACKAGE} --reinstall")
    assert (root.path / "boot/firmware/overlays/vtlcd.dtbo").exists()
    assert "added" in root.sh("dkms status vtlcd")

    root.sh(f"mv /srv/away /srv/archive; {advice}")
    assert "installed" in root.sh("dkms status vtlcd")


def stored_with(release):
    """By path: what setup wrote, and what the release's manual had its users write."""
    rules = host.TOP / f"tests/lcdctl/samples/{release}.rules"
    return {"/boot/firmware/config.txt": f"[all]\ndtoverlay={STORED_OVERLAY}\n",
            "/etc/modprobe.d/vtlcd.conf": "blacklist hd44780\n",
            **({} if release == "1.0" else {SETUP_RULE: rules.read_text()})}


def check_its_config_lines_are_taken(commit):
    manual = host.run("git", "grep", "-h", "", commit, "--", "README.md", "Documentation/*.md")
    configs = configs_in(blocks(manual))
    assert any(STORED_OVERLAY in config for config in configs)
    for config in configs:
        firmware.boot(firmware.Node.read(tree.pi_os("pi4")), config)


def check_the_new_module_takes_it(root, rules):
    """The overlay's display, and then the first of the rules, with this playing udev."""
    declared = overlay(STORED_OVERLAY, "pcf8574-backpack", rig.Geometry(20, 4))
    settings = dict(re.findall(r'ATTR{(\w+)}="(.*?)"', "".join(rules.splitlines()[2:4])))
    size = rig.Geometry(*map(int, settings.get("size", "20x4").split("x")))
    bare = rig.bare("pcf8574-backpack", size)
    guest = Guest(Kernel(root.kernel), driver=root.modules / "updates/dkms/vtlcd.ko")
    try:
        guest.boot([declared, bare])
        draw_random(guest.attach(declared), 1)
        guest.finish()
        if rules:
            lcd = guest.attach(bare)
            lcd.machine.write_file(f"/sys/bus/i2c/devices/i2c-{bare.bus(lcd.machine)}/new_device",
                                   settings.pop("new_device"))
            for name, value in settings.items():
                lcd[name] = value
            draw_random(lcd, 2)
            assert {name: lcd[name] for name in settings} == settings
            guest.finish()
    finally:
        guest.stop()


def test_an_upgrade_from_each_release_keeps_what_it_stored(root):
    root.sh(f"scripts/install-deps.sh deb install; {QUICK_DEB}; mv build/deb /srv/new")
    for release, commit in RELEASES.items():
        root.sh(f"git checkout -q {commit}; {QUICK_DEB}; mv build/deb /srv/{release}; "
                "git checkout -q -")
    add_python(root)
    root.add_kernel()
    root.add_headers()
    before = root.files()

    install = "apt-get -y --no-install-recommends --reinstall install /srv/{}/vtlcd_*.deb".format
    for release, commit in RELEASES.items():
        root.sh(install(release))
        assert root.sh("lcdctl --version") == f"lcdctl {release}.0\n"
        stored = stored_with(release)
        for path, text in stored.items():
            (root.path / path[1:]).write_text(text)

        root.sh(install("new"))
        check_installation(root)
        assert {path: root.sh(f"cat {path}") for path in stored} == stored
        assert "key_light_ms" in root.sh(f"grep -ao key_light_ms /lib/modules/{root.release}"
                                         "/updates/dkms/vtlcd.ko"), "the old module is still there"
        check_its_config_lines_are_taken(commit)
        check_the_new_module_takes_it(root, stored.get(SETUP_RULE, ""))

        root.sh("apt-get -y purge vtlcd; rm /etc/modprobe.d/vtlcd.conf")
        assert root.files() == before


def test_make_install(root):
    root.sh("scripts/install-deps.sh install")
    add_python(root)
    root.add_kernel()
    before = root.files()

    assert "apt could not get them" in root.sh(QUICK_INSTALL, fails=True)
    root.sh("make uninstall")
    assert root.files() == before

    # Where 1.0 left a BeagleBone: installed, but for the module.
    root.offer_headers()
    before = root.files()
    root.sh(f"git checkout -q {RELEASES['1.0']}")
    root.sh(QUICK_INSTALL, fails=True)
    root.sh(f"git checkout -q -; touch {SETUP_RULE}")
    assert "sudo lcdctl setup" in root.sh(QUICK_INSTALL)
    check_installation(root)
    assert root.sh(f"git status --porcelain --ignored; test -e {SETUP_RULE}") == ""
    check_new_headers_bring_the_module(root)
    check_a_failed_build_fails_nothing_else(root)

    root.sh(f"make uninstall; apt-get -y purge {root.headers}")
    assert root.files() == before
    assert "nothing was installed" in root.sh("make uninstall", fails=True)


def test_a_full_boot_partition_keeps_the_old_overlay(root):
    said = root.sh("""cp -r userspace/setup /opt; mkdir /opt/setup/overlays
        head -c 20000 /dev/zero >/opt/setup/overlays/a.dtbo
        cd /boot/firmware; mount -t tmpfs -o size=8k tmpfs overlays; echo old >overlays/a.dtbo
        /opt/setup/boot-overlays install && exit 1; cat overlays/*""")
    assert said.endswith("full or read-only?\nold\n")
