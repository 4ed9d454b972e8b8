# SPDX-License-Identifier: GPL-2.0-only
import I2C_LCD_driver

I2C_LCD_driver.lcd().lcd_display_centred("my own", 2)
