# SPDX-License-Identifier: GPL-2.0-only
"""The README's I2C commands, word for word, on an imitation of a fresh Raspberry Pi OS Lite.

The first command compiles, which in the guest would take half an hour. So it runs in a scratch
root with a cross-compiler, and what it has installed is put on the guest's disk.
"""

import re

import pytest

from guest.dialogue import Dialogue, Person
from support import host
from support.root import scratch_root
from support.systems import CONFIG, PI_4, PI_OS_64
from system.board import SUDO, Board
from vm import rig

pytestmark = pytest.mark.slow

README = (host.TOP / "README.md").read_text()
INSTALL, SET_UP, HELLO = re.search(r"\(I2C\).*?```sh\n(.*?)```", README, re.S)[1].splitlines()
BACKPACK = rig.bare("pcf8574-backpack")
LITE = {
    CONFIG: PI_OS_64.files[CONFIG], "boot/firmware/overlays/README": "",
    "usr/bin/raspi-config": (host.TOP / "tests/support/raspi-config").read_text(),
    "usr/bin/dtparam": f"""#!/bin/sh
        [ "$*" = i2c_arm=on ] && cd /sys/bus/platform || exit
        echo lcdsim-rig >devices/{BACKPACK.name}/driver_override
        echo {BACKPACK.name} >drivers/lcdsim-rig/bind""",
}


def install(directory):
    """Returns an archive of what that leaves. The copy of the source has lost its modes."""
    with scratch_root(directory / "scratch") as root:
        (root.path / "usr/local/bin/sudo").write_text(SUDO)
        root.sh("""chmod +x /usr/local/bin/sudo; apt-get -qq update
            apt-get -qq install --no-install-recommends dpkg-dev kmod libc6-dev-arm64-cross""")
        root.add_kernel()
        root.offer_headers()
        root.sh("apt-get -qq purge git make; rm -r .git; find . -type f -exec chmod -x {} +")
        assert f"run: {SET_UP}\n" in root.sh(f"export CROSS_COMPILE=aarch64-linux-gnu-; {INSTALL}")
        root.sh(f"""tar cf /installed.tar --no-recursion -T /usr/local/lib/vtlcd/manifest \
            /lib/modules/{root.release}/updates/dkms/vtlcd.ko /boot/firmware/overlays/vtlcd*""")
        return (root.path / "installed.tar").replace(directory / "installed.tar")


@pytest.fixture
def board(tmp_path):
    board = Board(tmp_path, [BACKPACK], files=LITE, unpacked=[install(tmp_path)], model=PI_4[0])
    yield board
    board.stop()
    board.disk.unlink()


def test_the_readme_ends_with_hello(board):
    board.boot()
    lcd = board.power(BACKPACK, before=[("bus", 1)])
    assert board.run("ls /sys/bus/i2c/devices; grep -c vtlcd /proc/modules || :") == "0\n"

    dialogue = Dialogue(board.machine, f"PATH=/usr/local/bin:$PATH SUDO_USER=member {SET_UP}")
    Person(lcd, BACKPACK.address, Switch=["y"]).talk(dialogue)
    assert dialogue.status == 0, dialogue.transcript
    assert "I2C is switched off" in dialogue.transcript

    board.run_as("member", HELLO)
    assert lcd.after(0.2).text == ["hello", ""]
    assert board.run(f"grep i2c_arm /{CONFIG}") == "dtparam=i2c_arm=on\n"
