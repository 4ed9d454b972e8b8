/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The controllers that have I2C of their own. The facts are a struct vtlcd_chip,
 * with the figures that published drivers use; see row.h.
 */

/*
 * Over twice the slower chip's 39 us and 1.53 ms, for a slow oscillator. That
 * costs nothing at 100 kHz, where a byte takes 90 us.
 */
#define NATIVE_TIMES .instruction_us = 80, .clear_us = 3300

/* The ROM's upper half is its own. */
#define ST7032_FAMILY \
	NATIVE_TIMES, .commands = VTLCD_ST7032_COMMANDS, .power_on_ms = 40, .rom = "ascii"

VTLCD_ROW(aip31068, "aip31068", COMPATIBLE("vtlcd,aip31068"),
	  FACTS(NATIVE_TIMES, .commands = VTLCD_AIP31068_COMMANDS, .power_on_ms = 50),
	  FOR_LCDCTL(.description = "Grove, Waveshare or DFRobot \"I2C 1602\", without its light",
		     .remark =
			"If it has a backlight, that is another chip. To light it, run setup again\n"
			"without --yes, or name your module: see 'lcdctl setup --type list'."))

/*
 * A device tree says sitronix,no-booster instead.
 *
 * The glass's voltage grows with the supply as well as with the contrast. Published
 * settings are 32 of 63 for 3.3 V and from 9 to 25 for 5 V, of which we take the gentlest.
 */
VTLCD_ROW(st7032_5v, "st7032-5v", NO_COMPATIBLE,
	  FACTS(ST7032_FAMILY, .contrast = 14),
	  FOR_LCDCTL(.description = "ST7032 (AQM0802, AQM1602, thin glass ones) on 5 V",
		     .own_rom = true))

/* The voltage booster must not run on 5 V. */
VTLCD_ROW(st7032, "st7032", COMPATIBLE("sitronix,st7032"),
	  FACTS(ST7032_FAMILY, .contrast = 50, .booster = true),
	  FOR_LCDCTL(.description = "ST7032 (AQM0802, AQM1602, thin glass ones) on 3.3 V",
		     .precaution = "Is the display powered with 3.3 V, and not 5 V?",
		     .own_rom = true))

#undef VTLCD_ROW
