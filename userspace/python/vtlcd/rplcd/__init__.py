# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""In place of RPLCD, and with its modules.

    from vtlcd.rplcd import CharLCD
"""

from .contextmanagers import cleared, cursor
from .lcd import CharLCD

__all__ = ["CharLCD", "cleared", "cursor"]
# The release whose behaviour this has
__version__ = "1.4.0"
