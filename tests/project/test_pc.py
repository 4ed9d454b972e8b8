# SPDX-License-Identifier: GPL-2.0-only
"""Debian's kernel for PCs, which has no device-tree support, with the module that DKMS builds."""

import json
import lzma
import re
import subprocess

import pytest

from support import host
from support.root import CLONE, scratch_root
from support.session import Session
from vm import rig
from vm.build import Kernel
from vm.machine import COUNTED, COUNTED_LIVE, PATIENCE_S, pack_initramfs
from vm.model import State

pytestmark = pytest.mark.slow

KERNEL = Kernel("6.12-amd64")
QEMU = ["qemu-system-x86_64", "-nodefaults", "-display", "none", "-m", "512", "-no-reboot",
        "-append", "console=ttyS0 quiet panic=-1 panic_on_warn=1 cryptomgr.notests norandmaps"]
README = (host.TOP / "README.md").read_text()
INSTALL, LOAD, SHOW = re.search(r"\*\*Without hardware.*?```sh\nsudo (.*?) && sudo (.*?)\n(.*?) *#",
                                README, re.S).groups()

DOWN, ENTER, ESCAPE = "\033[B", "\r", "\033"

KINDS = [kind for kind in rig.BARE if kind != "rgb-plate"]
SIZES = {"40x4-backpack": (40, 4), "dm-lcd2004-408": (20, 4), "nhd-0420d3z": (20, 4)}

# Without a device tree, lcdsim makes one adapter by itself, with a chip at 0x3e.
INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t devtmpfs dev /dev; mount -t sysfs sys /sys; mount -t debugfs debug /sys/kernel/debug
insmod /lib/lcdsim.ko; insmod /lib/vtlcd.ko
sim=/sys/kernel/debug/lcdsim/0
bus=$(echo /sys/bus/platform/devices/lcdsim-i2c/i2c-*)
show() {
    echo new $2 >$sim/control
    echo $1 0x3e >$bus/new_device
    printf 'Hello\\nPC' >/dev/lcd
    sleep 0.2
    echo shown $1 $(cat $sim/state)
    echo 0x3e >$bus/delete_device
}
"""


def show(kind):
    front, variant, _ = rig.BARE[kind]
    cols, rows = SIZES.get(kind, (16, 2))
    controller = rig.CONTROLLER_TYPES["winstar,ws0010"] * ("ws0010" in kind)
    return f"show {kind} '{cols} {rows} 0 0 {int(cols == 40)} 38 {controller} {front} {variant}'\n"


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    """A PC's files, after the README's first command."""
    with scratch_root(tmp_path_factory.mktemp("pc") / "root", KERNEL.name) as root:
        root.sh("rm -r /boot/firmware; scripts/install-deps.sh install")
        root.add_kernel()
        root.add_headers()
        root.sh(INSTALL)
        yield root


def qemu(directory, script, files):
    init = directory / "init"
    init.write_text(script)
    init.chmod(0o755)
    return [*QEMU, "-kernel", KERNEL.home / "image",
            "-initrd", pack_initramfs(directory, init, KERNEL.busybox(), files)]


def test_every_i2c_display_works_without_a_device_tree(root, tmp_path):
    assert "# CONFIG_OF is not set" in (KERNEL.home / "build/.config").read_text()

    command = qemu(tmp_path, INIT + "".join(map(show, KINDS)) + "reboot -f\n",
                   [KERNEL.simulator(), root.modules / "updates/dkms/vtlcd.ko"])
    console = subprocess.run([*command, "-icount", COUNTED, "-serial", "stdio"],
                             stdin=subprocess.DEVNULL, capture_output=True, check=True,
                             timeout=PATIENCE_S, text=True, errors="replace").stdout

    states = {kind: State(json.loads(fields))
              for kind, fields in re.findall(r"shown (\S+) (.*)", console)}
    assert {kind: (state.text[:2], state.breaches) for kind, state in states.items()} == {
        kind: (["Hello", "PC"], {}) for kind in KINDS}, console


# As they are loaded, to make the host's folder the guest's root
NINE_P = ("netfs", "9pnet", "9pnet_virtio", "9p")
BOOT = f"""#!/bin/busybox sh
/bin/busybox --install -s /bin
for name in {" ".join(NINE_P)}; do insmod /lib/$name.ko; done
mkdir /pc; mount -t 9p -o trans=virtio,ro,cache=loose,msize=512000 root /pc; cd /pc
mount -t devtmpfs dev dev; mount -t proc proc proc; mount -t sysfs sys sys
mount -t tmpfs run run; mount -t tmpfs tmp tmp
export PATH=/usr/local/bin:/usr/sbin:/usr/bin LANG=C.UTF-8
exec /bin/chroot . /usr/bin/setsid -c /bin/sh -ex /session <dev/ttyS0 >dev/ttyS0 2>&1
"""
# Root is there for what the README runs with sudo. The user has no group but video.
SESSION = f"""/lib/systemd/systemd-udevd --daemon
user='setpriv --reuid 1000 --regid 1000 --groups video'
cd /{CLONE}
$user lcdctl doctor || echo doctor ended with $?
{LOAD}
udevadm settle
$user lcdctl doctor
echo kitchen >/proc/sys/kernel/hostname
setsid -f $user examples/front-panel.sh </dev/null
trap : INT
$user {SHOW} || echo show ended with $?
"""


def test_the_readme_s_commands_give_a_live_display_for_the_front_panel(root, tmp_path):
    modules = [tmp_path / f"{name}.ko" for name in NINE_P]
    for module in modules:
        packed, = root.stock.rglob(f"{module.name}.xz")
        module.write_bytes(lzma.decompress(packed.read_bytes()))
    (root.path / "session").write_text(SESSION)

    with Session([*qemu(tmp_path, BOOT, modules), "-icount", COUNTED_LIVE,
                  "-serial", "chardev:tty", "-chardev", "stdio,id=tty,signal=off", "-virtfs",
                  f"local,path={root.path},mount_tag=root,security_model=none,readonly=on"]) as pc:
        pc.wait_for(f"Run 'sudo {LOAD}'")
        pc.wait_for("/dev/lcd is a virtual 20x4 display")
        pc.wait_for("kitchen  ")
        for keys, shown in ((ENTER, ">Light"), (ENTER, "█" * 20), (DOWN, "backlight 95, colour"),
                            (ENTER, ">Light          95%"), (DOWN, ">Sleep"), (ESCAPE, "kitchen  "),
                            ("\3", "show ended with 130")):
            pc.type(keys)
            pc.wait_for(shown)
