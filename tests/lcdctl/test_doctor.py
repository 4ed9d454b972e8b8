# SPDX-License-Identifier: GPL-2.0-only
"""doctor, on a made-up sysfs for each thing that can be wrong."""

import os

import pytest

from lcdctl.rig import Machine, Rig
from support.systems import AI, BONE, CONFIG, READ_ONLY_BOOT, SYSTEMS, TREE, UBUNTU

DEVICE = "sys/bus/platform/devices/auxdisplay"
RELEASE = "6.12.47+rpt-rpi-2712"


@pytest.fixture
def board(tmp_path):
    """The overlay is applied, and no driver is bound."""
    machine = Machine(tmp_path)
    machine.put("proc/sys/kernel/osrelease", RELEASE + "\n")
    machine.put(f"{TREE}/auxdisplay/compatible", "other,thing\0hit,hd44780\0")
    machine.link(f"{DEVICE}/of_node", f"{TREE}/auxdisplay")
    return machine


def without_display(root, system):
    system.lay_out(root)
    report = Machine(root).run("doctor", status=3)
    assert "sudo lcdctl setup" in report
    return report


@pytest.mark.parametrize("name, file, folder", [
    ("pi-os-64", f"/{CONFIG}", "overlays"), ("trixie-32-pi-4", f"/{CONFIG}", "overlays"),
    ("dietpi", f"/{CONFIG}", "overlays"), ("ubuntu-24.04", f"/{CONFIG}", "overlays"),
    ("ubuntu-25.10", f"/{CONFIG}", "current/overlays"),
    ("ubuntu-26.04", f"/{CONFIG}", "current/overlays"),
    ("debian", "/etc/default/raspi-firmware-custom", "overlays"),
])
def test_no_overlay_on_a_pi(tmp_path, name, file, folder):
    report = without_display(tmp_path, SYSTEMS[name])
    assert f"end of {file}," in report and "[all]\n      dtoverlay=vtlcd\n" in report
    assert ("update-initramfs" in report) == (name == "debian")
    assert f"not find /boot/firmware/{folder}/vtlcd.dtbo" in report
    Machine(tmp_path).put(f"boot/firmware/{folder}/vtlcd.dtbo")
    assert "not find" not in without_display(tmp_path, SYSTEMS[name])


def test_an_overlay_where_ubuntu_does_not_look(tmp_path):
    system = UBUNTU.but({"boot/firmware/overlays/vtlcd.dtbo": "",
                         "boot/firmware/new/overlays/README": "",
                         "boot/firmware/new/overlays/vtlcd.dtbo": ""})
    assert "not find /boot/firmware/current/" in without_display(tmp_path, system)


@pytest.mark.parametrize("settings, advice", [
    (BONE.files["boot/uEnv.txt"], "reboot:\n      uboot_overlay_addr4=/lib/firmware/vtlcd-bone"),
    ("#enable_uboot_overlays=1\nuboot_overlay_addr4=cape.dtbo\n",
     "enable_uboot_overlays=1\n      uboot_overlay_addr5="),
    ("".join(f"uboot_overlay_addr{slot}=cape.dtbo\n" for slot in range(8)), "Free one"),
])
def test_no_overlay_on_a_beaglebone(tmp_path, settings, advice):
    assert advice in without_display(tmp_path, BONE.but({"boot/uEnv.txt": settings}))


@pytest.mark.parametrize("system", [BONE.but(board=AI), BONE.but({"boot/uEnv.txt": None})])
def test_no_overlay_of_ours_fits(tmp_path, system):
    report = without_display(tmp_path, system)
    assert "Add a node" in report and "dtbo" not in report


@pytest.mark.parametrize("model, use", [
    ("TI AM335x BeagleBone Green Wireless", "Wi-Fi"), ("TI AM335x BeagleBone Blue", "battery"),
    ("TI AM335x PocketBeagle", "headers"), ("SanCloud BeagleBone Enhanced Extended WiFi", "Wi-Fi")])
def test_a_board_that_uses_the_overlays_pins_itself(tmp_path, model, use):
    system = BONE.but(board=(model, "ti,am335x-bone"))
    report = without_display(tmp_path, system)
    assert "Do not use vtlcd-bone" in report and use in report and "uboot_overlay" not in report

    system.but({"boot/uEnv.txt": "uboot_overlay_addr5=/lib/firmware/vtlcd-bone.dtbo\n"}
               ).lay_out(tmp_path)
    assert "Remove the line uboot_overlay_addr5" in Rig(tmp_path).run("doctor")


@pytest.mark.parametrize("system, advice", [
    (SYSTEMS["armbian"], "sudo armbian-add-overlay"),
    (SYSTEMS["armbian-extlinux"], "In /boot/extlinux/extlinux.conf"),
    (SYSTEMS["dietpi-rock"], "'user_overlays=' in /boot/dietpiEnv.txt"),
    (SYSTEMS["pocketbeagle-2"], "In /boot/firmware/extlinux/extlinux.conf"),
    (SYSTEMS["armbian"].but({"boot/extlinux/extlinux.conf": "## use the command: u-boot-update"}),
     "U_BOOT_FDT_OVERLAYS"),
    (SYSTEMS["volumio"], "end of /boot/userconfig.txt"),
    (SYSTEMS["pi-os-64"].but(READ_ONLY_BOOT), "remount,rw /boot/firmware'")])
def test_where_other_systems_name_an_overlay(tmp_path, system, advice):
    assert advice in without_display(tmp_path, system)


def test_a_build_that_failed_is_named_while_the_display_still_works(lcd):
    for kernel in "7.9.0", "7.8.0-removed":
        lcd.put(f"var/lib/vtlcd/{kernel}/make.log")
    lcd.put("lib/modules/7.9.0/kernel/a.ko")
    report = lcd.run("doctor")
    assert "/var/lib/vtlcd/7.9.0/make.log says why" in report and "7.8.0" not in report


def test_cape_universal(board):
    board.put("sys/module/vtlcd/refcnt")
    BONE.lay_out(board.root)
    assert "cape" not in board.run("doctor", status=3)
    board.put("boot/uEnv.txt", "enable_uboot_cape_universal=1\n")
    assert "# before enable_uboot_cape_universal" in board.run("doctor", status=3)


@pytest.mark.parametrize("status, finding", [("okay", "bus is not running"),
                                             ("disabled", "it is disabled")])
def test_no_device(tmp_path, status, finding):
    machine = Machine(tmp_path)
    machine.put(f"{TREE}/soc/i2c/lcd@27/compatible", "vtlcd,pcf8574-backpack\0")
    machine.put(f"{TREE}/soc/i2c/lcd@27/status", status + "\0")
    assert finding in machine.run("doctor", status=3)


@pytest.mark.parametrize("name", SYSTEMS)
def test_module_not_built(board, name):
    """test_systems.py follows that command on each system."""
    SYSTEMS[name].lay_out(board.root)
    board.put("usr/lib/vtlcd/build-modules")
    report = board.run("doctor", status=3)
    assert "arm_64bit" not in report
    assert ("Linux 5.10 or later" if name == "beaglebone-4.19" else
            "'sudo /usr/lib/vtlcd/build-modules'") in report


def test_module_not_loaded(board):
    report = board.run("doctor", status=3)
    assert "not loaded" in report and "sudo sh install.sh" in report
    board.put("usr/local/lib/vtlcd/build-modules")
    assert "'sudo /usr/local/lib/vtlcd/build-modules'" in board.run("doctor", status=3)
    board.put(f"lib/modules/{RELEASE}/modules.dep", "kernel/a.ko:\nupdates/dkms/vtlcd.ko.xz:\n")
    assert "modprobe vtlcd" in board.run("doctor", status=3)


def test_in_tree_driver(board):
    board.link(f"{DEVICE}/driver", "sys/bus/platform/drivers/hd44780")
    board.put("dev/lcd").chmod(0o1600)
    report = board.run("doctor", status=3)
    assert "in-tree driver hd44780 holds" in report and "blacklist hd44780" in report


@pytest.mark.parametrize("file, content, detail", [
    (f"{DEVICE}/waiting_for_supplier", "1\n", ""),
    ("sys/kernel/debug/devices_deferred", "sound\tno codec\nauxdisplay\tvtlcd: pwms\n",
     "says: vtlcd: pwms\n"),
    ("sys/kernel/debug/devices_deferred", "auxdisplay\t\n", ""),
])
def test_probe_deferred(board, file, content, detail):
    board.put("sys/module/vtlcd/refcnt")
    board.put(file, content)
    report = board.run("doctor", status=3)
    assert "deferred" in report and detail in report


def test_probe_failed(board):
    board.put("sys/module/vtlcd/refcnt")
    board.put(f"{DEVICE}/waiting_for_supplier", "0\n")
    assert "sudo dmesg" in board.run("doctor", status=3)
    board.put("dev/kmsg", "3,7,1,-;vtlcd auxdisplay: data-gpios must have 4 or 8\n SUBSYSTEM=x\n"
              "3,8,2,-;vtlcd auxdisplay: probe with driver vtlcd failed with error -22\n"
              "6,9,3,-;vtlcd other: fine\n")
    report = board.run("doctor", status=3)
    assert "probe failed" in report and "data-gpios must have 4 or 8" in report


def test_a_file_in_place_of_the_device(board):
    board.link(f"{DEVICE}/driver", "sys/bus/platform/drivers/vtlcd")
    assert "--device" in board.run("doctor", status=3)
    board.put("dev/lcd", "hello\n")
    assert "ordinary file" in board.run("doctor", status=3)


def test_no_permission(lcd):
    group = os.getegid() or 44
    os.chown(lcd.device, -1, group)
    lcd.put("etc/group", f"root:x:0:\nvideo:x:{group}:\n")
    lcd.device.chmod(0o1060)
    assert "usermod -aG video" in lcd.run("doctor", status=4)
    lcd.device.chmod(0o1000)
    assert "udev rule" in lcd.run("doctor", status=4)


def test_nothing_answers(tmp_path):
    lcd = Rig(tmp_path, state="absent")
    assert "E, RS" in lcd.run("doctor", status=5)
    lcd.link(f"{lcd.sysfs}/device", "sys/devices/1-003f")
    lcd.link("sys/devices/1-003f/subsystem", "sys/bus/i2c")
    report = lcd.run("doctor", status=5)
    assert "SDA" in report and "0x3f" in report and "i2cdetect" not in report


def test_a_pc_is_told_of_the_virtual_display_and_of_no_overlay(tmp_path):
    pc = Machine(tmp_path)
    pc.put("proc/sys/kernel/osrelease", RELEASE + "\n")
    assert "has not been built" in pc.run("doctor", status=3)

    pc.put(f"lib/modules/{RELEASE}/modules.dep", "updates/dkms/vtlcd.ko:\n")
    report = pc.run("doctor", status=3)
    assert "'sudo modprobe vtlcd virtual=20x4'" in report and "show --live --press" in report
    assert "overlay" not in report and "Secure Boot" not in report

    pc.put("sys/kernel/security/lockdown", "none [integrity] confidentiality\n")
    assert "mokutil --import" in pc.run("doctor", status=3)

    pc.put("sys/module/vtlcd/refcnt")
    assert "After a reboot" in pc.run("doctor", status=3)
    pc.put("sys/module/vtlcd/parameters/virtual", "none\n")
    report = pc.run("doctor", status=3)
    assert "tee /sys/module/vtlcd/parameters/virtual" in report and "modprobe" not in report


def test_so_is_a_board_that_waits_for_its_display(tmp_path):
    assert "virtual display" in without_display(tmp_path, SYSTEMS["pi-os-64"])


def test_the_virtual_display_is_named_and_gets_no_pattern(lcd):
    lcd.link(f"{lcd.sysfs}/device/driver", "sys/bus/platform/drivers/vtlcd-virtual")
    assert "is a virtual 16x2 display" in lcd.run("doctor") and not lcd.frames()
