# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's messages and panics, with and without console=ttyLCD0."""

import errno

import pytest

from support.guest import PLAIN, Guest, fails_with, in_time
from vm import rig

# Only errors and worse reach a console, as "quiet" is set.
FIRST = "console=ttyLCD0 console=ttyAMA0"
CONTEXTS = "/sys/kernel/debug/lcdsim/contexts"
WIDE = rig.gpio(rig.Geometry(20, 4))
TIMED = rig.gpio(rig.Geometry(20, 4), polled=False)
SECOND = rig.gpio(rig.Geometry(8, 2), slot=1)
SLEEPING = rig.gpio(chip={"lcdsim,sleeps": True})
OPEN_DRAIN = rig.gpio(polled=False, display={"backlight-gpios": "<&sim 12 6>"})
BACKPACK = rig.backpack()
OLED = rig.backpack(oled=True)
WIDE_BACKPACK = rig.backpack(geometry=rig.Geometry(20, 4))
FLOOD = "seq 10000000000000000 10000000100000000 > /dev/lcd & sleep 0.2; "


def log(lcd, text, level=3):
    lcd.machine.write_file("/dev/kmsg", f"<{level}>{text}\n")


@pytest.fixture(scope="module")
def console_guest(kernel):
    """With the serial console named twice, as recipes.md has it for a BeagleBone."""
    guest = Guest(kernel, command_line=f"console=ttyAMA0 {FIRST} printk.devkmsg=on")
    yield guest
    guest.stop()


@pytest.fixture
def chosen(console_guest):
    yield console_guest
    console_guest.warnings()
    console_guest.finish()


def test_nothing_without_the_option(guest, lcd):
    log(lcd, "a message")
    assert lcd.after(0.5).text == ["vtlcd 16x2", ""]
    assert "LCD" not in lcd.machine.run("cat /proc/consoles")
    guest.expect_warning("a message")


def test_messages_are_fitted_to_the_screen(chosen):
    lcd, other = chosen.attach(), chosen.attach(SECOND, name="lcd1")
    lcd.machine.run("echo Y > /sys/module/printk/parameters/time")
    log(lcd, "too slight", level=6)
    assert lcd.after(0.5).text == ["vtlcd 16x2", ""]

    log(lcd, "[sda] too hot")
    assert lcd.after(0.5).text == ["[sda] too hot", ""]
    log(lcd, "a\033[2Jb")
    assert lcd.after(0.5).text == ["[sda] too hot", "a [2Jb"]
    log(lcd, "EXT4-fs error at 90°C (device mmcblk0p2): and much more")
    assert lcd.after(0.5).text == ["EXT4-fs error at", " 90\xdfC (device mm"]
    assert other.state().text == ["vtlcd", ""]


def test_a_message_waits_under_a_pop_up_and_moves_a_title_up(chosen):
    lcd = chosen.attach()
    lcd.write("\033[2/t0123456789abcdefghij\n\n\n\033[1/r\fpop-up")
    log(lcd, "too hot")
    assert lcd.shown_in_turn(1.5)[-3:] == [["pop-up", ""], ["0123456789abcdef", "too hot"],
                                           ["123456789abcdefg", "too hot"]]


def test_a_message_from_an_interrupt(chosen):
    lcd = chosen.attach(WIDE)
    lcd.machine.write_file(CONTEXTS, "log 100")
    assert lcd.after(0.1).text[0] == "from an interrupt"


def test_the_lines_stay_free_for_a_panic_that_follows_a_message(chosen):
    lcd = chosen.attach()
    with in_time(lcd.machine, 0.015):
        log(lcd, "last words")
        early = lcd.after(0.005)
    assert early.text[0] == "vtlcd 16x2"
    assert lcd.after(0.1).text[0] == "last words"


@pytest.mark.parametrize("count, pause", [(300, 0), (12, 0.05)])
def test_the_last_of_many_messages_is_shown(chosen, count, pause):
    lcd = chosen.attach(BACKPACK)
    lcd.machine.run(f"for n in $(seq {count}); do echo \"<3>message $n\" > /dev/kmsg; "
                    f"{f'sleep {pause}' if pause else ':'}; done")
    assert lcd.after(0.8).text == [f"message {count - 1}", f"message {count}"]


def transfers_in(lcd, seconds):
    before = lcd.state().transfers
    return lcd.after(seconds).transfers - before


def test_messages_about_good_transfers_do_not_feed_themselves(chosen):
    """The screen is big enough for the number in each, so each would have to be drawn."""
    lcd = chosen.attach(WIDE_BACKPACK)
    lcd["check_interval_ms"] = 0
    lcd.model.command("noisy", 2)
    log(lcd, "a message")
    assert "timed out" in "".join(row.decode() for row in lcd.after(5).rows)
    assert transfers_in(lcd, 20) == 0

    lcd.model.command("noisy", 0)
    log(lcd, "the next")
    assert lcd.after(0.5).text[3] == "the next"


@pytest.mark.parametrize("fault, cure", [
    (["unplug"], ["plug"]), (["hold_sda", 1], ["hold_sda", 0])], ids=["at-once", "time-out"])
def test_a_logged_bus_error_does_not_feed_itself(chosen, fault, cure):
    """The driver's own tries are logged in any case. The console must add none."""
    lcd = chosen.attach(BACKPACK)
    lcd.model.command("noisy", 1)
    lcd.model.command(*fault)

    def errors(console_level):
        lcd.machine.run(f"dmesg -n {console_level}; sleep 5")
        chosen.warnings()
        log(lcd, "a message")
        lcd.machine.sleep(20)
        return len(chosen.warnings())

    unseen, seen = errors(1), errors(4)
    assert unseen > 1 and seen <= unseen + 3

    lcd.model.command(*cure)
    lcd.model.command("noisy", 0)
    log(lcd, "cured")
    assert lcd.after(70).text[1] == "cured"


def lose_a_message(lcd):
    lcd.model.command("hold_sda", 1)
    lcd.machine.run("dmesg -n 3")
    log(lcd, "during the fault", level=2)
    lcd.machine.sleep(2.5)
    assert lcd["state"] == "absent"
    lcd.model.command("hold_sda", 0)
    lcd.machine.run("dmesg -n 4")


def test_an_oled_comes_back_after_a_bus_error(chosen):
    lcd = chosen.attach(OLED)
    lose_a_message(lcd)
    assert lcd.after(8).text == ["during the fault", ""]
    log(lcd, "afterwards")
    assert lcd.after(1).text == ["during the fault", "afterwards"]
    assert transfers_in(lcd, 20) == 0


def test_with_checks_off_a_message_tries_the_display_again(chosen):
    lcd = chosen.attach(BACKPACK)
    lcd["check_interval_ms"] = 0
    lose_a_message(lcd)
    assert transfers_in(lcd, 8) == 0
    log(lcd, "afterwards")
    assert lcd.after(1).text == ["during the fault", "afterwards"]


def test_unloading_and_loading(chosen):
    lcd = chosen.attach()
    assert "LCD" not in lcd.machine.run("cat /sys/class/tty/console/active")
    lcd.machine.run("echo '<3>before' > /dev/kmsg; rmmod vtlcd; echo '<3>between' > /dev/kmsg; "
                    "insmod /lib/vtlcd.ko; echo '<3>after' > /dev/kmsg; echo text > /dev/console")
    assert lcd.after(0.5).text == ["after", ""]


@pytest.mark.slow
def test_the_last_console_is_dev_console(own_guest):
    guest = own_guest(command_line="console=ttyLCD0")
    guest.boot([PLAIN])
    lcd = guest.attach()
    machine = lcd.machine
    with machine.opened("/dev/console") as fd:
        machine.write(fd, "Started\n")
        assert lcd.after(0.1).text == ["Started", ""]
        lcd.unbind()
        with fails_with(errno.EIO):
            machine.write(fd, "gone")
    machine.run("echo back to the serial port > /dev/console; sleep 0.1; rmmod vtlcd")
    assert "back to the serial port" in machine.console
    guest.finish()


def panic(own_guest, wiring, script, command_line=FIRST):
    """Returns what the display was left showing, having seen the guest reboot."""
    # The second before the reboot is a busy loop, which a slower processor gets through sooner.
    # The debug kernel cannot keep up with its tick on one, so it reboots without the wait.
    guest = own_guest(command_line=f"{command_line} panic=1", icount="shift=5,sleep=off")
    waits = guest.kernel.name != "debug"
    if not waits:
        guest = own_guest(command_line=command_line)
    guest.boot([wiring])
    lcd = guest.attach(wiring)
    # A check would now and then be turning a line round, and the panic leave it alone.
    lcd["check_interval_ms"] = 0
    state = lcd.model.last_words(f"{script}; sleep 10")
    assert lcd.machine.rebooted and ("Rebooting in 1 seconds" in lcd.machine.console) == waits
    assert lcd.machine.console.count("Kernel panic") == 1 and "BUG" not in lcd.machine.console
    return state


def test_a_panic_leaves_its_reason(own_guest):
    state = panic(own_guest, PLAIN,
                  r"printf 'old\033[Ld\033[L-' > /dev/lcd; sleep 0.1; echo c > /proc/sysrq-trigger")
    assert state.text == ["Panic: sysrq tri", "ggered crash"] and state.on and not state.breaches


def test_a_panic_shows_over_all_that_moves(own_guest):
    state = panic(own_guest, PLAIN,
                  r"exec 3> /dev/lcd; printf '\033[/r\033[5m\033[;;;20/t%040d\n' 7 >&3;"
                  "sleep 0.3; echo c > /proc/sysrq-trigger")
    assert state.text == ["Panic: sysrq tri", "ggered crash"] and not state.breaches


def test_a_panic_needs_no_line_turned_round(own_guest):
    state = panic(own_guest, WIDE, f"echo old > /dev/lcd; sleep 0.1; echo pinctrl 100 > {CONTEXTS}")
    assert state.text == ["Panic: in an interru", "pt", "", ""]


@pytest.mark.slow
def test_a_panic_leaves_open_drain_lines_alone(own_guest):
    state = panic(own_guest, OPEN_DRAIN, f"echo pinctrl 100 > {CONTEXTS}")
    assert state.text == ["vtlcd 16x2", ""]


@pytest.mark.slow
@pytest.mark.parametrize("wiring, changes_of_e, shown", [
    (TIMED, 37, True), (WIDE, 5, True), (WIDE, 1, False)], ids=["timed", "in a write", "in a read"])
def test_a_panic_in_the_middle_of_a_transfer(own_guest, wiring, changes_of_e, shown):
    state = panic(own_guest, wiring, f"echo during {changes_of_e} > {CONTEXTS}; seq 99 > /dev/lcd")
    assert state.text == (["Panic: in an interru", "pt", "", ""] if shown else
                          ["vtlcd 20x4", "", "", ""])


@pytest.mark.slow
def test_a_panic_in_the_gpio_driver_reboots(own_guest):
    panic(own_guest, WIDE, FLOOD + f"echo chip 37 > {CONTEXTS}")


@pytest.mark.slow
@pytest.mark.parametrize("wiring", [SLEEPING, BACKPACK], ids=["sleeping-lines", "backpack"])
def test_a_panic_leaves_a_bus_that_sleeps_alone(own_guest, wiring):
    state = panic(own_guest, wiring, FLOOD + f"echo panic 1000 > {CONTEXTS}")
    assert "Panic" not in state.text[0]


@pytest.mark.slow
def test_a_panic_without_the_option_draws_nothing(own_guest):
    state = panic(own_guest, PLAIN, "echo c > /proc/sysrq-trigger", command_line="")
    assert state.text == ["vtlcd 16x2", ""]
