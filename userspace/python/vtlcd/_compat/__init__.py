# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""What the stand-ins share.

Their originals send instructions to an HD44780, and most of their quirks are that chip's. So
the stand-ins send the same instructions to one in memory, and vtlcd is told what it would show.
"""
