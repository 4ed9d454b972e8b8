/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CATALOG_LAMP_H
#define VTLCD_CATALOG_LAMP_H

#include "row.h"
#include "unicode/portable.h"

/* Red, green and blue. */
#define VTLCD_COLOURS 3

struct vtlcd_setting {
	u8 reg;
	u8 value;
};

/**
 * struct vtlcd_lamp_chip - an LED driver with a register for each colour
 * @reset: sent once, if @has_reset, as it puts the light out
 * @has_reset: see above
 * @start: what it needs after power-on; sending that again does not show
 * @start_len: how many of @start there are
 * @current_reg: if not 0, takes the module's current
 * @level_regs: for red, green and blue
 * @white_reg: for a light of one colour
 * @steps: how many levels there are above off
 * @switch_reg: if not 0, level 0 is the dimmest and not off. This register then has
 *	two bits for each colour, and 1 is on.
 * @latch_reg: if not 0, new levels take effect when this is written
 */
struct vtlcd_lamp_chip {
	struct vtlcd_setting reset;
	bool has_reset;
	struct vtlcd_setting start[3];
	u8 start_len;
	u8 current_reg;
	u8 level_regs[VTLCD_COLOURS];
	u8 white_reg;
	u8 steps;
	u8 switch_reg;
	u8 latch_reg;
};

/* Each VTLCD_LAMP_name is a row of lamps.h. */
enum vtlcd_lamp_type {
#define VTLCD_ROW(name, ...) VTLCD_LAMP_##name,
#include "lamps.h"
};

/**
 * struct vtlcd_module - an AiP31068 with a light's chip beside it
 * @lamp: that chip
 * @address: its address
 * @white: the light has one colour
 * @current_code: for &vtlcd_lamp_chip.current_reg
 */
struct vtlcd_module {
	enum vtlcd_lamp_type lamp;
	u8 address;
	bool white;
	u8 current_code;
};

#endif /* VTLCD_CATALOG_LAMP_H */
