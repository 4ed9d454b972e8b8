# SPDX-License-Identifier: GPL-2.0-only
import Adafruit_CharLCD as LCD

lcd = LCD.Adafruit_CharLCDPlate()
lcd.set_color(1.0, 0.0, 0.5)
lcd.message("On the plate\n")
lcd.message(" ".join(str(int(lcd.is_pressed(button)))
                     for button in (LCD.SELECT, LCD.RIGHT, LCD.DOWN, LCD.UP, LCD.LEFT)))
lcd.move_right()
