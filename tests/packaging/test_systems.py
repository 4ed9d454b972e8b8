# SPDX-License-Identifier: GPL-2.0-only
"""The installer's helpers on a mock-up of each system."""

import shutil

import pytest

from support import host
from support.installer import Mock
from support.systems import (BOOKWORM_32, CONFIG, FIRMWARE, PI_3, PI_5, PI_OS_64, SYSTEMS,
                             TRIXIE_32, UBUNTU)


@pytest.mark.parametrize("name, meta", [
    ("pi-os-rt", "linux-headers-rpi-v8-rt"), ("dietpi", "linux-headers-rpi-v8"),
    ("ubuntu-25.10", "linux-headers-raspi"), ("debian", "linux-headers-arm64"),
    ("beaglebone-5.10", None), ("beaglebone-6.12", "bbb.io-headers-6.12-bone"),
])
def test_missing_headers_are_fetched(tmp_path, name, meta):
    system = SYSTEMS[name]
    mock = Mock(tmp_path, system)
    assert "run: sudo /usr/lib/vtlcd/build-modules\n" in mock.run("build-modules", "--no-fetch",
                                                                  fails=True)
    assert mock.list("fetched") == []
    mock.run("build-modules")
    assert set(mock.list("fetched")) == {f"linux-headers-{system.running}", meta} - {None}
    assert mock.list("built") == [system.running]


@pytest.mark.parametrize("name", ["pi-os-64", "pi-os-32-pi-3", "beaglebone-6.18"])
def test_headers_that_are_there_need_no_network(tmp_path, name):
    mock = Mock(tmp_path, SYSTEMS[name])
    (tmp_path / "tools/apt-get").write_text("#!/bin/sh\necho called >&2\n")
    assert mock.run("build-modules") == mock.run("build-modules") == ""
    assert mock.list("built") == [SYSTEMS[name].running]


def test_headers_installed_by_hand_get_their_meta_package(tmp_path):
    system = SYSTEMS["beaglebone-6.12"]
    mock = Mock(tmp_path, system.but(installed=(f"linux-headers-{system.running}",)))
    mock.run("build-modules")
    assert mock.list("fetched") == ["bbb.io-headers-6.12-bone"]


def test_a_meta_package_that_apt_refuses_does_not_hold_up_the_headers(tmp_path):
    system = SYSTEMS["debian"]
    mock = Mock(tmp_path, system)
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken/linux-headers-arm64").touch()
    assert "could not install linux-headers-arm64" in mock.run("build-modules")
    assert mock.list("built") == [system.running]


def test_debian_11_on_a_pi_has_one_package_for_all_kernels(tmp_path):
    kernels = dict.fromkeys(["6.1.21+", "6.1.21-v7+", "6.1.21-v7l+", "6.1.21-v8+"],
                            "raspberrypi-kernel")
    mock = Mock(tmp_path, BOOKWORM_32.but(running="6.1.21-v7+", kernels=kernels, installed=(),
                                          offered={"raspberrypi-kernel-headers": "6.1.21-v7+"}))
    mock.run("build-modules")
    assert mock.list("built") == ["6.1.21-v7+"]


def test_only_kernels_that_this_pi_may_boot_count(tmp_path):
    kernels = {f"{version}+rpt-rpi-{flavour}": "none" for flavour in ("v8", "v8-rt", "2712")
               for version in ("6.6.51", "6.12.9", "6.12.47")}
    mock = Mock(tmp_path, PI_OS_64.but(
        running="6.12.9+rpt-rpi-v8", kernels=kernels, installed=(),
        offered={f"linux-headers-{kernel}": kernel for kernel in kernels}))
    mock.run("build-modules")
    assert set(mock.list("built")) == {"6.12.9+rpt-rpi-v8", "6.12.47+rpt-rpi-v8"}


@pytest.mark.parametrize("offline", [False, True])
def test_headers_that_cannot_be_had(tmp_path, offline):
    system = SYSTEMS["debian"]
    mock = Mock(tmp_path, system if offline else system.but(offered={}))
    if offline:
        (tmp_path / "offline").touch()
    assert "apt could not get them" in mock.run("build-modules", fails=True)


@pytest.mark.parametrize("name, advice", [
    ("volumio", "came from no package"), ("debian", "sudo apt install linux-image-arm64)"),
    ("armbian", "sudo apt install linux-image-current-rockchip64)")])
def test_nobody_is_told_to_upgrade_everything(tmp_path, name, advice):
    said = Mock(tmp_path, SYSTEMS[name].but(offered={})).run("build-modules", fails=True)
    assert advice in said and "upgrade" not in said


def test_armbian_gets_the_headers_of_its_own_kernel(tmp_path):
    mock = Mock(tmp_path, SYSTEMS["armbian"])
    mock.run("build-modules")
    assert mock.list("built") == [SYSTEMS["armbian"].running]


def test_an_old_kernel_gets_one_line(tmp_path):
    mock = Mock(tmp_path, SYSTEMS["beaglebone-4.19"])
    assert mock.run("build-modules", fails=True) == (
        "vtlcd: kernel 4.19.94-ti-r74 is too old: the module needs Linux 5.10 or later.\n")
    assert mock.list("fetched") == []


def test_dkms_skips_the_same_kernels():
    assert host.run("bash", "-c", """. ./dkms.conf
        printf '%s\\n' 4.19.94-ti 5.4.106 5.9.1 5.10.168-ti 5.15.0 6.1.0 7.3.0 10.0.1 |
        grep -E "$BUILD_EXCLUSIVE_KERNEL" | cut -d . -f 1,2""").split() == [
            "5.10", "5.15", "6.1", "7.3", "10.0"]


@pytest.mark.parametrize("system, boots", [
    (BOOKWORM_32, True),
    (TRIXIE_32.but(board=PI_3), True),
    (TRIXIE_32, False),
    (BOOKWORM_32.but(board=PI_5), False),
    (BOOKWORM_32.but({f"{FIRMWARE}/kernel7l.img": None}), False),
    (TRIXIE_32.but({f"{FIRMWARE}/kernel7l.img": "left by an upgrade"}), False),
    (BOOKWORM_32.but({CONFIG: "kernel=kernel8.img\n"}), False),
    (BOOKWORM_32.but({CONFIG: "include more.txt\n"}), False),
])
def test_arm_64bit_is_advised_only_where_the_pi_then_boots(tmp_path, system, boots):
    mock = Mock(tmp_path, system.but(running=list(system.kernels)[-1]))
    said = mock.run("build-modules", fails=True)
    assert ("arm_64bit" in said, "Put the 64-bit system" in said) == (boots, not boots)
    assert mock.list("fetched") == []


def test_the_arm_64bit_advice_ends_with_a_module(tmp_path):
    mock = Mock(tmp_path, BOOKWORM_32)
    assert f"arm_64bit=0 at the end of /{CONFIG}" in mock.run("build-modules", fails=True)
    (tmp_path / "proc/sys/kernel/osrelease").write_text("6.1.0-rpi8-rpi-v7l\n")
    mock.run("build-modules")
    assert mock.list("built") == ["6.1.0-rpi8-rpi-v7l"]


SHARED, CURRENT, NEW = (f"{FIRMWARE}/{prefix}overlays" for prefix in ("", "current/", "new/"))
KEPT = "etc/flash-kernel/dtbs/overlays"


@pytest.mark.parametrize("system, folders", [
    (PI_OS_64, {SHARED}), (SYSTEMS["dietpi"], {SHARED}), (SYSTEMS["debian"], {SHARED}),
    (SYSTEMS["ubuntu-24.04"], {SHARED, KEPT}), (UBUNTU, {CURRENT, KEPT}),
    (SYSTEMS["ubuntu-26.04"], {CURRENT, KEPT}),
    (UBUNTU.but({f"{NEW}/README": ""}), {CURRENT, NEW, KEPT}),
    (UBUNTU.but({f"{CURRENT}/README": None}), {SHARED, KEPT}),
    (PI_OS_64.but({CONFIG: "overlay_prefix=mine/\r\n"}), {f"{FIRMWARE}/mine"}),
    (PI_OS_64.but({CONFIG: None}), {"boot/overlays"}),
    (SYSTEMS["beaglebone-5.10"].but({"etc/flash-kernel/db": ""}), set()),
])
def test_overlays_go_where_the_firmware_looks(tmp_path, system, folders):
    mock = Mock(tmp_path, system)
    before = {file for file in tmp_path.rglob("*") if file.is_file()}
    mock.run("boot-overlays", "install")
    assert mock.overlay_folders() == folders
    mock.run("boot-overlays", "remove")
    assert {file for file in tmp_path.rglob("*") if file.is_file()} == before


def test_overlays_leave_ubuntus_previous_folder_too(tmp_path):
    mock = Mock(tmp_path, UBUNTU)
    mock.run("boot-overlays", "install")
    shutil.copytree(tmp_path / FIRMWARE / "current", tmp_path / FIRMWARE / "old")
    mock.run("boot-overlays", "remove")
    assert mock.overlay_folders() == set()
