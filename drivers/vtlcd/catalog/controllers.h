/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The controllers on a parallel bus, be it GPIO lines or a backpack. The facts are
 * a struct vtlcd_chip; see row.h.
 */

/* The slowest Clear in the data sheets takes 4.9 ms. */
#define HD44780_FAMILY .commands = VTLCD_HD44780_COMMANDS, .power_on_ms = 40, .clear_us = 5000

/* The in-tree driver's compatible. It comes first, as vtlcd,controller skips this row. */
VTLCD_ROW(hd44780, "hd44780", COMPATIBLE("hit,hd44780"), FACTS(HD44780_FAMILY, .charlcd = true))

/* The usual one, and so the next. */
VTLCD_ROW(hd44780u, "hd44780u", COMPATIBLE("hit,hd44780u"), FACTS(HD44780_FAMILY))

/* Half a period of the oscillator, which takes 120 us for the ten of an instruction. */
VTLCD_ROW(ks0066, "ks0066", COMPATIBLE("samsung,ks0066"), FACTS(HD44780_FAMILY, .ready_gap_us = 6))

VTLCD_ROW(splc780d, "splc780d", COMPATIBLE("sunplus,splc780d"), FACTS(HD44780_FAMILY))

VTLCD_ROW(st7066u, "st7066u", COMPATIBLE("sitronix,st7066u"), FACTS(HD44780_FAMILY))

/*
 * An OLED. Newhaven gives 600 us for an instruction, the most of any maker, and
 * warns that reading the busy flag within 2 ms of Clear can hang it.
 */
VTLCD_ROW(ws0010, "ws0010", COMPATIBLE("winstar,ws0010"),
	  FACTS(.commands = VTLCD_HD44780_COMMANDS,
		.power_on_ms = 500,
		.instruction_us = 600,
		.clear_us = 6200,
		.cells_per_line = 64,
		.has_font_tables = true,
		.has_graphic_mode = true,
		.syncs_by_zeros = true,
		.no_poll_after_clear = true,
		.resync_flickers = true,
		.shows_every_pass = true))

#undef VTLCD_ROW
