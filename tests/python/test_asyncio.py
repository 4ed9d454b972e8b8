# SPDX-License-Identifier: GPL-2.0-only
"""asyncio and select on a terminal's keys. The guest has the driver's."""

import asyncio
import os
import select
import termios

import pytest

from lcdctl.typist import DOWN, ENTER, ESCAPE, LEFT, UP
from python.test_menu import CALLS, answer_each_drawing, keyboard  # noqa: F401
from vtlcd import Display, Press

# Only so that a fault does not hang the run
PATIENCE = 30


def run(awaitable):
    return asyncio.run(asyncio.wait_for(awaitable, PATIENCE))


def is_taken():
    return not termios.tcgetattr(0)[3] & termios.ICANON


async def started(awaitable):
    task = asyncio.ensure_future(awaitable)
    await asyncio.sleep(0)
    return task


@pytest.mark.parametrize("name, arguments, keys, result", [
    ("menu", {"items": ["a", "b"]}, [DOWN, ENTER], "b"), ("number", {}, [UP, UP, ENTER], 2),
    ("entry", {}, [b"h", b"i", ENTER], "hi"), ("browse", {"pages": "a\fb"}, [DOWN, ENTER], True),
    ("menu", {"items": [1]}, [ESCAPE], None),
    ("number", {"timeout": 0.01, "on_timeout": "late"}, [b""], "late")])
def test_a_dialog_is_the_same(screen, keyboard, name, arguments, keys, result):  # noqa: F811
    screens = answer_each_drawing(screen, keyboard, keys * 2)
    assert getattr(Display(), name)(**arguments) == result
    assert run(getattr(Display().aio, name)(**arguments)) == result
    assert screens == screens[:len(keys)] * 2


@pytest.mark.parametrize("name", CALLS)
def test_a_cancelled_dialog_is_off_at_once(screen, keyboard, name):  # noqa: F811
    async def main():
        task = await started(CALLS[name](lcd.aio))
        assert is_taken() and screen.lines()[0] != "beneath"
        task.cancel()
        await asyncio.sleep(0)
        assert task.cancelled() and not is_taken() and screen.lines() == ["beneath", "", "", ""]

    lcd = Display()
    lcd.print("beneath")
    run(main())


def test_a_cancelled_number_is_put_back(screen, keyboard):  # noqa: F811
    async def main():
        task = await started(Display().aio.number(start=7, live=values.put_nowait))
        os.write(keyboard, UP)
        assert await values.get() == 8
        task.cancel()
        assert await values.get() == 7

    values = asyncio.Queue()
    run(main())


def test_a_loop_over_keys_ends_by_a_time_out_a_cancel_or_a_close(screen, keyboard):  # noqa: F811
    async def collect(make):
        return [key async for key in make()]

    async def main():
        assert await collect(lambda: Display().keys(timeout=0.01)) == []

        task = await started(collect(Display().keys))
        assert is_taken()
        task.cancel()
        await asyncio.sleep(0)
        assert not is_taken()

        async with Display().keys(all=True) as keys:
            with pytest.raises(asyncio.TimeoutError):
                await asyncio.wait_for(collect(lambda: keys), 0.01)
            os.write(keyboard, LEFT)
            assert await keys.__anext__() == Press("left", "press", "terminal")
        async with Display().keys() as keys:
            tasks = [await started(collect(lambda: keys)) for _ in range(2)]
        assert await asyncio.gather(*tasks) == [[], []]

    run(main())


def test_select_also_tells_of_a_lone_escape(screen, keyboard):  # noqa: F811
    with Display().keys() as keys:
        for typed, word in (UP, "up"), (b"x", None), (ESCAPE, "escape"):
            assert not select.select([keys], [], [], 0)[0]
            os.write(keyboard, typed)
            assert select.select([keys], [], [], PATIENCE)[0] and keys.poll() == word
    with pytest.raises(ValueError, match="closed"):
        keys.fileno()
