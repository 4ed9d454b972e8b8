# SPDX-License-Identifier: GPL-2.0-only
"""asyncio on the driver's keys."""

import re

import pytest

from guest.test_key_sharing import PLATE, WIRED, panel  # noqa: F401
from guest.test_python import in_background, with_keys
from support import host
from support.controls import NAMED, RIG as CONTROLS, needs
from support.python_guest import WHOLE_LIBRARY, with_python


@pytest.fixture(scope="module")
def debian(kernel, tmp_path_factory):
    if kernel.arch != "arm64":
        pytest.skip("the guest's Python is for arm64")
    # An event loop wakes itself through a pair of sockets.
    needs(kernel, "UNIX")
    guest = with_python(kernel, tmp_path_factory.mktemp("asyncio"), files=[kernel.lcdctl()],
                        packages=WHOLE_LIBRARY)
    guest.boot({WIRED, PLATE, CONTROLS})
    yield guest
    guest.stop()


@pytest.fixture
def guest(debian):
    yield debian
    debian.finish()


def started(panel, source):  # noqa: F811
    job = with_keys(panel, "import asyncio; print('ready', flush=True)\n" + re.sub(
        r"(?m)^ {8}", "", source))
    while "ready" not in job.printed and job.status is None:
        panel.lcd.machine.sleep(0.2)
    panel.lcd.machine.sleep(0.5)
    return job


@pytest.mark.few(2)
def test_a_cancelled_menu_is_off_at_once_and_its_keys_are_free(panel):  # noqa: F811
    panel.lcd.write("beneath")
    job = started(panel, """
        async def main():
            async for key in lcd.keys(names):
                print(key)
                if key == "left":
                    break
                if key == "right":
                    menu = asyncio.create_task(lcd.aio.menu(["a", "b"], keys=names))
                    await asyncio.sleep(2)
                    lcd.print("pop-up", row=2, seconds=9)
                    menu.cancel()
                    await asyncio.sleep(0)
                    print([row.strip() for row in lcd.read()[:2]])
            print(await lcd.aio.number(keys=names))
        asyncio.run(main())""")
    panel.press("right")
    panel.lcd.machine.sleep(0.3)
    panel.press("down")
    assert panel.lcd.state().text[:2] == [" a", ">b"]
    assert panel.lcd.after(2).text[:2] == ["beneath", "pop-up"]
    for keys in "up left", "enter":
        panel.press(keys)
        panel.lcd.machine.sleep(0.5)
    assert job.end() == (0, "started\nready\nright\n['beneath', 'pop-up']\nup\nleft\n0\n")


@pytest.mark.parametrize("waiting", ["await lcd.aio.entry()", "async for _ in lcd.keys(): pass"])
@pytest.mark.few(1)
def test_waiting_takes_no_thread_and_no_wake_up(guest, controls, waiting):
    lcd = guest.attach(WIRED)
    lcd["keys"] = NAMED
    job = in_background(lcd, f"""
        import asyncio
        async def main():
            lcd = Display()
            {waiting}
        asyncio.run(main())""")
    look = "sleep 3; grep -E '^(Threads|voluntary|nonvol)' /proc/$(pidof python3)/status"
    before = lcd.machine.run(look)
    assert lcd.machine.run(look) == before and before.startswith("Threads:\t1\n")

    lcd.unbind()()
    assert job.end()[0] == 1 and re.search("No(Keys|Display)Error", job.errors)


def test_a_dialog_follows_the_size_and_refuses_a_display_that_is_absent(guest, controls):
    lcd = guest.attach(WIRED)
    lcd["keys"] = NAMED
    job = in_background(lcd, """
        import asyncio, time
        for _ in range(2):
            print(asyncio.run(Display().aio.menu(["first", "second"], start="second", timeout=4)))
            time.sleep(7)""")
    assert lcd.after(2).text[:2] == [" first", ">second"]
    lcd["size"] = "16x1"
    assert lcd.after(0.2).text[0].startswith(">second")
    lcd.model.command("unplug")
    lcd.machine.sleep(10)
    guest.expect_warning("answer")
    assert job.end() == (1, "started\nNone\n") and "does not answer" in job.errors


def test_in_a_container_s_forked_child_with_no_standard_streams(guest, controls):
    lcd = guest.attach(WIRED)
    lcd["keys"] = NAMED
    lcd.machine.run("rm -rf /tmp/box; mkdir -p /tmp/box/dev; cp -a /dev/lcd /tmp/box/dev")
    job = in_background(lcd, """
        import asyncio, os
        os.chroot("/tmp/box"), os.closerange(0, 3)
        lcd = Display()
        os.wait() if os.fork() else lcd.print(asyncio.run(lcd.aio.menu(["a", "b"])))""")
    lcd.machine.sleep(1)
    controls.press("down enter")
    assert (job.end()[0], lcd.state().text[0]) == (0, "b")


def test_the_manual_s_example(guest, controls):
    lcd = guest.attach(WIRED)
    lcd["keys"] = NAMED
    job = in_background(lcd, host.manual("python.md", "asyncio and select")[0])
    clock = lcd.after(2).text[1]
    for key in "enter", "down", "enter", "left":
        controls.press(key)
        lcd.machine.sleep(0.4)
    assert (job.end()[0], job.errors, lcd.state().text[0]) == (0, "", "News")
    assert clock < lcd.state().text[1]
