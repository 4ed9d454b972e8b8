# SPDX-License-Identifier: GPL-2.0-only
"""What setup meets on a fresh image: I2C off, a user in no group, a card that keeps nothing."""

import os

import pytest

from lcdctl.plugged import Plugged
from support import host
from support.systems import (CONFIG, FORGETFUL, PI_OS_64, READ_ONLY_BOOT, SECURE_BOOT, SYSTEMS,
                             WITH_OVERLAY_ON_DISK)

RASPI_CONFIG = (host.TOP / "tests/support/raspi-config").read_text()
DTPARAM = "#!/bin/sh\n[ $1 = i2c_arm=on ] && mkdir -p sys/bus/i2c/devices/i2c-1"
DIETPI_TOOL = f"#!/bin/sh\n[ \"$*\" = 'i2c enable' ] && sed -i '/i2c_arm/s/^#//' {CONFIG}"
VIDEO = os.getegid() or 44


def boot(root, system, **programs):
    machine = Plugged(root)
    system.lay_out(root)
    machine.put("sys/class/i2c-dev/.keep")
    machine.put("etc/modules")
    for path, text in programs.items():
        machine.put(path, text).chmod(0o755)
    return machine


def pi_os(root, system=PI_OS_64):
    return boot(root, system, **{"usr/bin/raspi-config": RASPI_CONFIG, "usr/bin/dtparam": DTPARAM})


def config(machine):
    return (machine.root / CONFIG).read_text()


def is_on(machine):
    return "dtparam=i2c_arm=on" in config(machine).splitlines()


@pytest.mark.parametrize("words, typed", [([], "y\n"), (["--yes", "--enable-i2c"], None)])
def test_i2c_is_switched_on_and_the_search_goes_on(tmp_path, words, typed):
    machine = pi_os(tmp_path)
    said = machine.run("setup", *words, typed=typed, status=3)
    assert "switched off" in said and "I2C is on" in said and "reboot" not in said
    assert is_on(machine) and "no display answers" in machine.errors


@pytest.mark.parametrize("words, typed", [([], "n\n"), (["--yes"], None), ([], None),
                                          (["--yes", "--bus", 1, "--address", "0x27"], None)])
def test_no_boot_file_changes_without_leave(tmp_path, words, typed):
    machine = pi_os(tmp_path)
    said = machine.run("setup", *words, typed=typed, status=3)
    assert config(machine) == PI_OS_64.files[CONFIG] and "dtparam=i2c_arm=on" in said
    assert ("--enable-i2c" in said) == (typed is None)


@pytest.mark.parametrize("has_dtparam", [True, False])
def test_dietpi_has_a_tool_of_its_own(tmp_path, has_dtparam):
    machine = boot(tmp_path, SYSTEMS["dietpi"],
                   **{"boot/dietpi/func/dietpi-set_hardware": DIETPI_TOOL},
                   **{"usr/bin/dtparam": DTPARAM} if has_dtparam else {})
    machine.run("setup", "--enable-i2c", status=3)
    assert is_on(machine)
    assert ("reboot, and run setup again" in machine.errors) == (not has_dtparam)


def test_a_tool_that_fails_in_silence_is_found_out(tmp_path):
    machine = pi_os(tmp_path)
    (tmp_path / CONFIG).parent.chmod(0o555)
    machine.run("setup", "--enable-i2c", status=1)
    (tmp_path / CONFIG).parent.chmod(0o755)
    assert "raspi-config did not switch I2C on" in machine.errors


@pytest.mark.parametrize("name, advice", [
    ("debian", "/etc/default/raspi-firmware-custom"), ("volumio", "/boot/userconfig.txt"),
    ("armbian", "'overlays=' in /boot/armbianEnv.txt"),
    ("dietpi-rock", "'overlays=' in /boot/dietpiEnv.txt"),
    ("pocketbeagle-2", "In /boot/firmware/extlinux/extlinux.conf")])
def test_where_no_tool_will_do_the_right_file_is_named(tmp_path, name, advice):
    machine = pi_os(tmp_path, SYSTEMS[name])
    assert advice in machine.run("setup", "--enable-i2c", status=3)
    assert (tmp_path / "etc/modules").read_text() == ""


def test_a_read_only_boot_partition_is_named_first(tmp_path):
    machine = pi_os(tmp_path, PI_OS_64.but(READ_ONLY_BOOT))
    machine.run("setup", "--enable-i2c", status=3)
    assert "remount,rw /boot/firmware'" in machine.errors
    assert (tmp_path / "etc/modules").read_text() == ""


@pytest.mark.parametrize("files", FORGETFUL)
def test_a_root_that_forgets_is_named_first(tmp_path, files):
    machine = pi_os(tmp_path, PI_OS_64.but(files))
    display = machine.on_spi()
    assert "overlay in memory" in machine.run("setup", "-d", "lcd", typed="n\n", status=1)
    assert not machine.rules.exists()
    assert "overlay in memory" in machine.setup(display) and machine.rules.exists()


def test_an_overlay_on_a_disk_is_no_trouble(tmp_path):
    machine = pi_os(tmp_path, PI_OS_64.but(WITH_OVERLAY_ON_DISK))
    assert "in memory" not in machine.setup(machine.on_spi())


@pytest.mark.parametrize("files", SECURE_BOOT)
def test_secure_boot_is_named(tmp_path, files):
    machine = pi_os(tmp_path, PI_OS_64.but(files))
    (tmp_path / "sys/module/vtlcd/refcnt").unlink()
    (tmp_path / "sys/module/vtlcd").rmdir()
    machine.put(f"lib/modules/{PI_OS_64.running}/modules.dep", "updates/dkms/vtlcd.ko:\n")
    assert "sudo mokutil --import /var/lib/dkms/mok.pub" in machine.run("setup", status=3)
    assert config(machine) == PI_OS_64.files[CONFIG]


def sudo(root, monkeypatch, members, login_groups):
    """A display that belongs to video, and this process as the shell of the user 'pat'."""
    machine = boot(root, SYSTEMS["ubuntu-26.04"],
                   **{"usr/sbin/usermod": '#!/bin/sh\necho "$@" >usermod'})
    machine.on_spi()
    os.chown(root / "dev/lcd", -1, VIDEO)
    machine.put("etc/group", f"video:x:{VIDEO}:{members}\n")
    machine.put(f"proc/{os.getpid()}/status", "Name:\tsudo\nPPid:\t7\nUid:\t4321\t0\t0\t0\n"
                                              f"Groups:\t0 {VIDEO} \n")
    machine.put("proc/7/status", "Name:\tbash\nPPid:\t1\nUid:\t4321\t4321\t4321\t4321\n"
                                 f"Groups:\t{login_groups} \nNStgid:\t{VIDEO}\n")
    monkeypatch.setenv("SUDO_USER", "pat")
    monkeypatch.setenv("SUDO_UID", "4321")
    return machine


@pytest.mark.parametrize("members, login_groups, typed, adds, advice", [
    ("", "4 27", "y\ny\n", True, "next login"),
    ("", "4 27", "y\nn\n", False, "usermod -aG video pat"),
    ("", "4 27", None, False, "usermod -aG video pat"), ("pat", "4", None, False, "next login"),
    ("pat", f"4 {VIDEO}", None, False, None)],
    ids=["yes", "no", "not asked", "joined since the login", "in it"])
def test_a_user_outside_video(tmp_path, monkeypatch, members, login_groups, typed, adds, advice):
    machine = sudo(tmp_path, monkeypatch, members, login_groups)
    said = machine.run("setup", "-d", "lcd", "--size", "20x4", "--rom", "a00",
                       *["--yes"] * (not typed), typed=typed)
    assert advice in said if advice else "video" not in said
    assert [file.read_text() for file in tmp_path.glob("usermod")] == ["-aG video -- pat\n"] * adds
    if os.geteuid() == 0:
        assert ((tmp_path / "dev/lcd").stat().st_uid == 4321) == (advice == "next login")
