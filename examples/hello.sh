#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: hello.sh [DEVICE]

# A form feed clears the screen; ESC [ ROW ; COLUMN H moves the cursor.
printf '\fHello, world\033[2;1Hfrom the shell' >"${1:-/dev/lcd}"
