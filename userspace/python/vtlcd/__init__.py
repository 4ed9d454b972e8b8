# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""Character LCDs through the vtlcd driver.

    from vtlcd import Display
    Display().print("Hello, world")

"python3 -m vtlcd PROGRAM" runs a program that was written for another library, on the stand-ins:
vtlcd.rplcd, vtlcd.adafruit, vtlcd.adafruit_charlcd, vtlcd.i2c_lcd_driver and vtlcd.smbus.
"""

from ._device import Size
from ._keys import Keys, Press
from .display import Display
from .errors import (DifferenceWarning, DisplayError, NoDisplayError, NoKeysError,
                     NoPermissionError, UnsupportedError)

__all__ = ["DifferenceWarning", "Display", "DisplayError", "Keys", "NoDisplayError",
           "NoKeysError", "NoPermissionError", "Press", "Size", "UnsupportedError"]
__version__ = "1.3.0"
