# SPDX-License-Identifier: GPL-2.0-only
"""A real ARM kernel in QEMU with a modelled display, for the demo, tests and benchmark."""
