/* SPDX-License-Identifier: GPL-2.0-only */
/* The serial modules, on I2C, SPI or a UART. The facts are a struct vtlcd_chip; see row.h. */

/* The DisplayModule sheet gives no times; these are Newhaven's. */
#define SERIAL_20X4 \
	.commands = VTLCD_SERIAL_COMMANDS, .cols = 20, .rows = 4, \
	.power_on_ms = 500, .clear_us = 2000

VTLCD_ROW(nhd_0420d3z, "nhd-0420d3z", COMPATIBLE("newhaven,nhd-0420d3z"),
	  FACTS(SERIAL_20X4, .max_i2c_hz = 50000, .max_brightness = 8),
	  FOR_LCDCTL(.description = "Newhaven's serial display",
		     .remark =
			"It loses letters on a bus that is faster than 50 kHz: see the manual's page\n"
			"serial.md."))

VTLCD_ROW(dm_lcd2004, "dm-lcd2004-408", COMPATIBLE("displaymodule,dm-lcd2004-408"),
	  FACTS(SERIAL_20X4, .max_i2c_hz = 400000, .max_brightness = 16),
	  FOR_LCDCTL(.description = "DisplayModule's serial display"))

#undef VTLCD_ROW
