/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CATALOG_CHIP_H
#define VTLCD_CATALOG_CHIP_H

#include <linux/types.h>

#include "row.h"

enum vtlcd_command_set {
	VTLCD_HD44780_COMMANDS,
	VTLCD_AIP31068_COMMANDS,
	VTLCD_ST7032_COMMANDS,
	VTLCD_SERIAL_COMMANDS,
};

/**
 * struct vtlcd_chip - what sets one controller or module apart
 * @commands: what it understands
 * @power_on_ms: how long after power-on it starts to listen
 * @instruction_us: the default for instruction-time-us, if not the usual
 * @clear_us: the default for clear-time-us
 * @ready_gap_us: the least time from a lowered busy flag to the next write
 * @cols: serial module: the width of its own glass
 * @rows: serial module: its height
 * @max_i2c_hz: serial module: the fastest I2C clock that it can follow
 * @max_brightness: serial module: the top of its backlight scale; 1 is off
 * @contrast: the default level, if it sets its own contrast and is no serial module
 * @rom: the name of the default ROM, if not the usual
 * @booster: an ST7032 that needs its voltage doubler
 * @cells_per_line: of DDRAM in two-line mode, if more than the usual 40
 * @has_font_tables: Function Set chooses between several ROMs
 * @has_graphic_mode: which has to be switched off
 * @syncs_by_zeros: zero nibbles get it in step, and a function set does not
 * @no_poll_after_clear: reading the busy flag soon after Clear can hang it
 * @resync_flickers: getting it in step shows, even by a warm start
 * @shows_every_pass: its dots are quick enough to show a half-drawn frame
 * @charlcd: its users expect the in-tree driver's dialect
 */
struct vtlcd_chip {
	enum vtlcd_command_set commands;
	unsigned int power_on_ms;
	unsigned int instruction_us;
	unsigned int clear_us;
	unsigned int ready_gap_us;
	unsigned int cols;
	unsigned int rows;
	unsigned int max_i2c_hz;
	u8 max_brightness;
	u8 contrast;
	const char *rom;
	bool booster;
	u8 cells_per_line;
	bool has_font_tables;
	bool has_graphic_mode;
	bool syncs_by_zeros;
	bool no_poll_after_clear;
	bool resync_flickers;
	bool shows_every_pass;
	bool charlcd;
};

#define VTLCD_AS_DECLARATION(id, ...) \
	extern const struct vtlcd_chip vtlcd_##id; VTLCD_DROP(__VA_ARGS__)

#define VTLCD_ROW VTLCD_AS_DECLARATION
#include "controllers.h"

#define VTLCD_ROW VTLCD_AS_DECLARATION
#include "native.h"

#define VTLCD_ROW VTLCD_AS_DECLARATION
#include "serial.h"

#endif /* VTLCD_CATALOG_CHIP_H */
