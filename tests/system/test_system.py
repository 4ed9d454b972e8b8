# SPDX-License-Identifier: GPL-2.0-only
"""One board's life, from installing the package to purging it. Nothing here loads the driver.

A boot is dear, so each fixture goes on from the one before, and the tests are in that order.
"""

import re

import pytest

from guest.test_plate import DECLARED as PLATE
from support import host
from support.controls import DESK, KEYBOARD, RIG as CONTROLS, Controls, Job
from support.host import manual
from support.keys import console
from system.board import HOST_NAME, Board
from system.package import build_package
from vm import rig
from vm.machine import GuestError

pytestmark = pytest.mark.slow

# The node that both drivers know
WIRED = rig.gpio(polled=False, compatible="hit,hd44780", display=rig.PWMS)
BACKPACK = rig.bare("mjkdz-backpack", rig.Geometry(20, 4), address=0x3f)
SETUP_RULE = "/etc/udev/rules.d/61-vtlcd-setup.rules"
MENUS = (host.TOP / "Documentation/menus.md").read_text()
MEMBER = "setpriv --reuid member --regid member --init-groups"
# As a container that was given the display
BARE_ROOT = """mkdir -p /run/box/dev /run/box/usr; ln -sfn usr/lib /run/box/lib
    mount --bind /usr /run/box/usr; touch /run/box/dev/lcd; mount --bind /dev/lcd /run/box/dev/lcd
    chroot --userspec 1000:1000 --groups 44 /run/box /usr/bin/lcdctl"""
# The guest has neither overlayfs nor D-Bus.
PODMAN = {"etc/containers/storage.conf": '[storage]\ndriver="vfs"\nrunroot="/run/containers"\n'
                                         'graphroot="/var/lib/containers/storage"',
          "etc/containers/containers.conf": '[engine]\ncgroup_manager="cgroupfs"'}


TAKE_OVER, GIVE_BACK = manual("install.md", "Taking over from the in-tree driver")


def driver(board):
    return board.run("basename $(readlink /sys/bus/platform/devices/*auxdisplay/driver)").strip()


def wait_for_text(lcd, row, pattern):
    for _ in range(100):
        if re.fullmatch(pattern, lcd.after(0.2).text[row]):
            return
    assert False, f"{lcd.state().text}\n{lcd.machine.run('journalctl -b -n 30')}"


@pytest.fixture(scope="module")
def board(tmp_path_factory):
    board = Board(tmp_path_factory.mktemp("board"), [WIRED, BACKPACK, PLATE],
                  build_package(tmp_path_factory.mktemp("package")),
                  files=PODMAN, nodes=CONTROLS.source(always_up=True))
    yield board
    board.stop()
    board.disk.unlink()


@pytest.fixture(scope="module")
def installed(board):
    lcd = board.boot(WIRED)
    # The guest has no compiler, nor a record of its packages. DKMS finds its work done.
    board.run(f"""dpkg --force-depends -i /root/*.deb
        version=$(dpkg-query -Wf '${{Version}}' vtlcd)
        cp -a /root/{board.release} /var/lib/dkms/vtlcd/$version
        dkms install vtlcd/$version

        cd /usr/share/doc/vtlcd/examples
        eval "$(sed -n 's/^#   //p' front-panel.service | sed 's/--now //')" """)
    return lcd


def test_the_in_tree_driver_has_the_display_at_first(board, installed):
    assert driver(board) == "hd44780"
    assert TAKE_OVER.splitlines()[0] in board.run("lcdctl doctor && exit 1; :")
    assert board.run("stat -c %G:%a /dev/lcd") == "root:600\n"


@pytest.fixture(scope="module")
def lcd(board, installed):
    board.run_to_the_end(TAKE_OVER)
    return board.boot(WIRED)


def test_the_module_loads_from_the_tree(board, lcd):
    assert driver(board) == "vtlcd"
    assert "/updates/dkms/" in board.run("modinfo -n vtlcd")


def test_the_example_service_starts_with_the_display_and_says_once_that_it_has_no_keys(board, lcd):
    board.run("""timeout 20 sh -c 'until systemctl -q is-failed front-panel; do sleep 0.2; done'
        systemctl disable front-panel; systemctl reset-failed; lcdctl backlight on --for 0.001""")
    assert board.run("journalctl --sync; journalctl -b -u front-panel").count("no keys:") == 1


def test_lcd_status_is_installed_but_not_enabled(board, lcd):
    assert board.run("systemctl is-enabled lcd-status || :") == "disabled\n"


def test_lcd_status_follows_the_address_and_the_display(board, lcd):
    board.run("lcdctl clear\n" + manual("lcdctl.md", "IP address and temperature")[1])
    wait_for_text(lcd, 1, "no network")
    board.run("ip address add 192.0.2.7/32 dev lo")
    wait_for_text(lcd, 1, "192.0.2.7")
    wait_for_text(lcd, 1, r"Load \d+\.\d\d")
    wait_for_text(lcd, 0, r"Mem \d+% of \d+M")

    bind = lcd.unbind()
    board.run("udevadm settle; sleep 1")
    assert board.run("systemctl is-active lcd-status || :") == "inactive\n"
    board.run("systemctl disable lcd-status; timeout 5 systemctl enable --now lcd-status")
    bind()
    wait_for_text(lcd, 0, HOST_NAME)
    board.run("systemctl disable --now lcd-status; ip address del 192.0.2.7/32 dev lo")


def test_a_member_of_video_may_write(board, lcd):
    board.run_as("member", "lcdctl clear; echo hello > /dev/lcd; lcdctl backlight 30")
    state = lcd.after(0.1)
    assert (state.text, state.backlight_duty) == (["hello", ""], 300)

    board.run_as("member", "echo 100 > /sys/class/leds/lcd::backlight/brightness;"
                           f"echo 16x2 > {lcd.sysfs}/size; printf tty > /dev/ttyLCD0")
    state = lcd.after(0.1)
    assert (state.text[1], state.backlight_duty) == ("tty", 1000)


@pytest.mark.parametrize("file", ["/dev/lcd", "/dev/ttyLCD0", "/sys/class/misc/lcd/backlight",
                                  "/sys/class/misc/lcd/size",
                                  "/sys/class/leds/lcd::backlight/brightness"])
def test_nobody_else_may(board, lcd, file):
    assert board.run(f"stat -c %G {file}") == "video\n"
    with pytest.raises(GuestError, match="Permission denied"):
        board.run_as("stranger", f"echo 0 > {file}")


def test_a_service_writes_to_the_tty(board, lcd):
    unit = manual("recipes.md", "A service's output")[0]
    board.run(f"cat > /etc/systemd/system/clock.service <<'EOF'\n{unit}EOF\n"
              "lcdctl clear; systemctl start clock")
    wait_for_text(lcd, 0, r"\d\d:\d\d:\d\d")
    assert board.run("stat -c %G:%a /dev/ttyLCD0; systemctl stop clock") == "video:660\n"
    assert board.run("stat -c %G:%a /dev/ttyLCD0") == "video:660\n"
    assert "ID_MM_DEVICE_IGNORE=1" in board.run("udevadm info /dev/ttyLCD0")


def test_a_plain_file_gives_way_to_the_display(board, lcd):
    bind = lcd.unbind()
    with pytest.raises(GuestError, match="Permission denied"):
        board.run_as("member", "echo too early > /dev/lcd")
    board.run("echo too early > /dev/lcd; echo too early > /dev/ttyLCD0")
    bind()
    board.run("udevadm settle; udevadm trigger --subsystem-match=misc")
    board.run_as("member", "echo hello > /dev/lcd; printf again > /dev/ttyLCD0")
    assert lcd.after(0.1).text == ["hello", "again"]

    bind = lcd.unbind()
    assert board.run("udevadm settle; find /dev -name 'lcd*' -o -name 'ttyLCD*'") == ""
    bind()


@pytest.fixture(scope="module")
def last_seen(board, lcd):
    """What the display showed before a poweroff, and after."""
    before = lcd.show("\fgoodbye")
    board.run(GIVE_BACK.replace("sudo reboot", ""))
    return before, lcd.model.last_words("poweroff; sleep infinity")


def test_poweroff_blanks_the_display(last_seen):
    before, after = last_seen
    assert before.text[0] == "goodbye" and before.backlight_duty
    assert (after.text, after.backlight_duty, after.breaches) == (["", ""], 0, {})


@pytest.fixture(scope="module")
def given_back(board, last_seen):
    return board.boot(WIRED)


def test_the_in_tree_driver_gets_the_display_back(board, given_back):
    assert driver(board) == "hd44780"
    board.run("test ! -e /sys/module/vtlcd; printf '\\fback' > /dev/lcd")
    assert given_back.after(0.1).text[0] == "back"


@pytest.fixture(scope="module")
def set_up(board, given_back):
    board.run("rm /etc/modprobe.d/vtlcd.conf")
    WIRED.down(board.machine)
    lcd = board.plug(BACKPACK, before=[("bus", 3)])
    board.run("udevadm settle; lcdctl setup --bus 3 --address 0x3f --size 20x4 --name hall "
              "--yes")
    board.run(re.search("sudo lcdctl setup --keys.*", MENUS)[0])
    return lcd


def shows_four_rows(board, lcd):
    board.run_as("member", r'printf "\fone\ntwo\nthree\nfour" > /dev/lcd')
    return lcd.after(0.5).text == ["one", "two", "three", "four"]


def test_setup_needs_no_reboot(board, set_up):
    assert shows_four_rows(board, set_up) and has_its_names(board, set_up)


@pytest.fixture(scope="module")
def rebooted(board, set_up):
    board.run_to_the_end("systemctl enable lcd-status; reboot")
    return board.boot(BACKPACK, before=[("bus", 7)])


def test_lcd_status_runs_from_boot_on(board, rebooted):
    wait_for_text(rebooted, 0, HOST_NAME)
    board.run("systemctl disable --now lcd-status")


def test_setup_outlasts_a_reboot_with_another_bus_number(board, rebooted):
    assert rebooted.binding()[1] == "7-003f"
    assert shows_four_rows(board, rebooted)


def has_its_names(board, lcd):
    board.run("udevadm trigger --subsystem-match=misc --subsystem-match=tty")
    board.run_as("member", "lcdctl -d hall print one; echo two > /dev/lcd-hall;"
                           "echo three > /dev/ttyLCD-hall")
    return lcd.after(0.5).text == ["one", "two", "three", ""]


def test_its_name_and_its_reading_outlast_a_reboot(board, rebooted):
    assert has_its_names(board, rebooted)
    assert rebooted["readable"] == "1"


@pytest.fixture(scope="module")
def controls(board, rebooted):
    controls = Controls(board.machine)
    controls.turn(1)
    return controls


@pytest.mark.parametrize("lcdctl", [f"{MEMBER} lcdctl", BARE_ROOT], ids=["video", "container"])
def test_named_keys_work_a_menu_and_reach_no_console(board, rebooted, controls, lcdctl):
    with console(board.machine) as typed:
        controls.press("up enter")
        job = Job(board.machine, f"{lcdctl} menu a b")
        wait_for_text(rebooted, 0, ">a")
        controls.turn(1)
        controls.press("enter")
        assert (job.end(), job.errors, typed()) == ((0, "b\n"), "", b"")


def test_the_example_service_works_with_them(board, rebooted, controls):
    board.run("lcdctl print beneath; systemctl start front-panel")
    wait_for_text(rebooted, 0, HOST_NAME)
    controls.press("enter")
    wait_for_text(rebooted, 1, ">Light +100%")
    controls.turn(1)
    controls.press("enter")
    wait_for_text(rebooted, 2, ">Sleep +off")
    controls.press("escape")
    wait_for_text(rebooted, 0, HOST_NAME)
    board.run("systemctl stop front-panel")
    wait_for_text(rebooted, 0, "beneath")
    assert "lcdctl:" not in board.run("journalctl -b -u front-panel")


# For this backpack's pins, on the bus that it has after the reboot
CLOCK = r"""
import smbus, sys
bus = smbus.SMBus(7)
for index, byte in enumerate(b"\x33\x32\x28\x0c\x01" + sys.argv[1].encode()):
    for half in byte >> 4, byte & 15:
        bus.write_byte_data(0x3f, half | (index > 4) << 6 | 0x10, half | (index > 4) << 6)
"""


def test_the_manual_s_service_runs_a_program_for_smbus(board, rebooted):
    unit = manual("python.md", "Services and plug-ins")[0].replace("User=pi", "User=member")
    board.run("mkdir -p /home/pi; touch /home/pi/clock.py /run/systemd/system/old.service")
    rebooted.machine.write_file("/home/pi/clock.py", CLOCK)
    rebooted.machine.write_file("/run/systemd/system/old.service", unit)
    board.run("chmod -R a+rX /home/pi; systemctl daemon-reload; systemctl start old")
    wait_for_text(rebooted, 0, "--fahrenheit")


def test_the_manual_s_container_has_them(board, rebooted, controls):
    """With no network to fetch it from, the image is the C library alone."""
    board.run("""mkdir -p /run/image/lib; cd /usr/lib/aarch64-linux-gnu
        cp -L ld-linux-aarch64.so.1 libc.so.6 /run/image/lib
        tar c -C /run/image . | podman import - debian:12-slim""")
    job = Job(board.machine, manual("recipes.md", "A container with keys")[0], 2)
    assert job.status is None, job.errors
    wait_for_text(rebooted, 0, ">Jazz")
    controls.turn(1)
    controls.press("enter")
    board.run("timeout 60 sh -c 'until [ -s /tmp/job.status ]; do sleep 0.2; done'")
    assert job.end() == (0, "News\n"), job.errors


@pytest.mark.parametrize("command, message", [
    ("echo usb* > /sys/class/misc/lcd/keys", "Permission denied"),
    ("lcdctl setup --keys usb*", "run it with sudo"),
    ("lcdctl keys --keys usb*", "usermod -aG input"),
    ("lcdctl press enter", "--keys 'rotary.|button.|remote'"),
    ("/bin/echo enter > /sys/class/misc/lcd/press", "not permitted")])
def test_a_member_of_video_gets_no_other_keys_and_presses_none(board, rebooted, command, message):
    with pytest.raises(GuestError, match=f"(?s)ended with.*{message.replace('|', '.')}"):
        board.run_as("member", command)


def test_nor_blocks_any(board, rebooted, controls):
    with console(board.machine) as typed:
        job = Job(board.machine, f"{MEMBER} timeout 3 lcdctl keys --all", 1.5)
        controls.press("a", KEYBOARD)
        controls.press("up")
        board.run("sleep 2")
        assert (typed(), job.printed) == (b"a", "up press button@a\nup release button@a\n")


def test_root_allows_presses_and_the_power_key_still_passes(board, rebooted, controls):
    board.run("lcdctl setup --keys 'multimedia*' --keys remote --yes")
    power = "/dev/input/by-path/platform-desk-event"
    job = Job(board.machine, f"""timeout 9 dd if={power} bs=24 count=1 | od -An -j 16 -N 4 -t u2 &
        {MEMBER} lcdctl menu a b; wait""")
    wait_for_text(rebooted, 0, ">a")
    controls.press("f1 power", DESK)
    board.run_as("member", "lcdctl press down enter")
    assert job.end()[1].split() == ["1", "116", "b"]


def test_the_manual_s_mqtt(board, rebooted, controls):
    """The broker is the guest's own, which has no network but its loopback."""
    board.run("""lcdctl setup --keys 'button*' --keys remote --yes; lcdctl clear
        setpriv --reuid nobody mosquitto > /dev/null 2>&1 &
        timeout 20 sh -c 'until mosquitto_pub -t up -n 2> /dev/null; do sleep 0.2; done'""")
    job = Job(board.machine, "".join(manual("recipes.md", "MQTT")) +
              "mosquitto_sub -t lcd/key -C 3", 3)
    try:
        for message, shown in ("21 degrees", "21 degrees"), (r"\033[2J$(id)", r"\^\[\[2J\$\(id\)"):
            board.run(f"printf '{message}' | mosquitto_pub -t lcd/text -s")
            wait_for_text(rebooted, 0, shown)
        controls.press("up")
        board.run("mosquitto_pub -t lcd/press -m '--help; reboot'\n"
                  "mosquitto_pub -t lcd/press -m 'down enter'; sleep 1")
        assert job.end() == (0, "up\ndown\nenter\n") and "no key is called" in job.errors
    finally:
        board.run("""for process in /proc/[0-9]*; do
            ! grep -qs '^mosquitto\\|^lcdctl' $process/comm || kill ${process#/proc/} || :; done""")


def test_a_desktop_leaves_the_plate_s_buttons_alone(board, rebooted):
    BACKPACK.down(board.machine)
    board.plug(PLATE)
    board.run("udevadm settle")
    ours, others = (board.run(f"udevadm info {path}") for path in (
        "/sys/class/misc/lcd/device/input/input*/event*", "/dev/input/by-path/*button@a-event"))
    assert "LIBINPUT_IGNORE_DEVICE=1" in ours and not re.search("ID_INPUT(_KEY)?=1|power-sw", ours)
    assert "LIBINPUT" not in others and "ID_INPUT_KEY=1" in others
    PLATE.down(board.machine)
    board.plug(BACKPACK, before=[("bus", 7)])
    board.run("udevadm settle")


def test_setup_outlasts_replugging(board, rebooted):
    BACKPACK.replug(board.machine)
    board.run("")
    assert rebooted.binding()[1] != "7-003f"
    assert shows_four_rows(board, rebooted) and has_its_names(board, rebooted)


def test_setup_is_undone(board, rebooted):
    board.run(f"cp {SETUP_RULE} /root/rule; lcdctl setup --undo --yes")
    BACKPACK.replug(board.machine)
    assert board.run("udevadm settle; find /dev /sys/bus/i2c/devices /etc/udev "
                     "-iname '*lcd*' -o -name '*-003f'") == ""
    assert rebooted.state().text == [""] * 4

    board.run(f"""cp /root/rule {SETUP_RULE}
        dpkg --remove vtlcd; test -e {SETUP_RULE}
        dpkg --purge vtlcd; test ! -e {SETUP_RULE}""")
