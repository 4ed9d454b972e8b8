# SPDX-License-Identifier: GPL-2.0-only
from Adafruit_CharLCD import Adafruit_CharLCD

lcd = Adafruit_CharLCD(20, 22, 14, 15, 16, 17, 20, 4, 23, invert_polarity=False)
lcd.message("The older\nlibrary")
lcd.set_cursor(8, 3)
lcd.set_right_to_left()
lcd.message("snip no")
lcd.set_backlight(0)
