# SPDX-License-Identifier: GPL-2.0-only
"""The panel and the GPIO bus against the model, with pins that take no time."""

from support.host import c_tests

SOURCES = ("tests/panel/rig.c", "tests/panel/wires.c", "tests/model/*.c",
           "drivers/vtlcd/panel/*.c", "drivers/vtlcd/bus/bitbang.c", "drivers/vtlcd/bus/bus.c",
           "drivers/vtlcd/catalog/*.c")

test_draw = c_tests("tests/panel/draw.c", *SOURCES)
test_recovery = c_tests("tests/panel/recovery.c", *SOURCES, slow=["eight_thousand_more"])
