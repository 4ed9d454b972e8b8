# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Presses, from the kernel's input devices or from a terminal."""
