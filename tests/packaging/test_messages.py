# SPDX-License-Identifier: GPL-2.0-only
"""What the installer says before it begins, and when it has done."""

import os
import subprocess

import pytest

from support import host
from support.installer import Mock
from support.systems import (FORGETFUL, PI_OS_64, READ_ONLY_BOOT, SECURE_BOOT,
                             WITH_OVERLAY_ON_DISK)


def install(root, files):
    """As root, but with no package or DKMS: it gets no further than the checks."""
    Mock(root, PI_OS_64.but(files))
    (root / "tools/id").write_text("#!/bin/sh\necho 0\n")
    (root / "tools/apt-get").write_text("#!/bin/sh\necho first change >&2; exit 1\n")
    done = subprocess.run(["sh", host.TOP / "install.sh"], text=True, capture_output=True, env={
        "PATH": f"{root}/tools:{os.defpath}", "VTLCD_ROOT": str(root), "HOME": str(root),
        "DPKG_ADMINDIR": f"{root}/dpkg"})
    assert done.returncode
    return done.stderr


@pytest.mark.parametrize("files, cause", [
    (READ_ONLY_BOOT, "/boot/firmware is mounted read-only"),
    ({"proc/mounts": "rootfs / rootfs rw 0 0\n/dev/root / ext4 ro 0 0\n"}, ": / is mounted"),
    *((files, "overlay in memory") for files in FORGETFUL)])
def test_an_obstacle_stops_it_before_any_change(tmp_path, files, cause):
    said = install(tmp_path, files)
    assert cause in said and "first change" not in said


def test_an_overlay_on_a_disk_is_no_obstacle(tmp_path):
    said = install(tmp_path, WITH_OVERLAY_ON_DISK | {"sys/kernel/security/lockdown": "[none] x\n"})
    assert "first change" in said and "Secure Boot" not in said


@pytest.mark.parametrize("files", SECURE_BOOT)
def test_secure_boot_is_named_first_and_explained_last(tmp_path, files):
    said = install(tmp_path / "first", files)
    assert said.index("Secure Boot") < said.index("first change")

    mock = Mock(tmp_path, PI_OS_64.but(files))
    said = mock.run("next-steps")
    assert "mokutil --import /var/lib/dkms/mok.pub" in said and "ready to load" not in said
    (tmp_path / "tools/mokutil").write_text('#!/bin/sh\necho "$2 is already enrolled"; exit 1\n')
    (tmp_path / "tools/mokutil").chmod(0o755)
    assert "ready to load" in mock.run("next-steps")


def test_next_steps(tmp_path):
    mock = Mock(tmp_path, PI_OS_64)
    assert "sudo lcdctl setup" in mock.run("next-steps")
    (tmp_path / "sys/module/vtlcd").mkdir(parents=True)
    assert "until you reboot" in mock.run("next-steps")


@pytest.mark.parametrize("groups, words, typed, advice", [
    ("pat sudo", ["--ask"], "\n Yes \n", "from the next login"),
    ("pat sudo", ["--ask"], "n\n", "usermod -aG video pat"),
    ("pat video-x", [], "y\n", "usermod -aG video pat"), ("pat video", ["--ask"], "y\n", None)])
def test_a_user_who_is_not_in_video(tmp_path, groups, words, typed, advice):
    mock = Mock(tmp_path, PI_OS_64.but({"groups/pat": groups}))
    said = mock.run("next-steps", *words, typed=typed, SUDO_USER="pat")
    assert advice in said if advice else "video" not in said
    assert (tmp_path / "usermod").exists() == (advice == "from the next login")
