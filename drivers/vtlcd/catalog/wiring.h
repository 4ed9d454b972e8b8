/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CATALOG_WIRING_H
#define VTLCD_CATALOG_WIRING_H

#include "row.h"
#include "unicode/portable.h"

/* Which bit of the port each signal is on, as masks; 0 if it is not wired. */
struct vtlcd_backpack_pins {
	u8 data[4];
	u8 rs;
	u8 rw;
	u8 enable[2];
	u8 light;
	bool light_active_low;
};

/* For the rows. Each takes the numbers of the port's bits. */
#define RS_ON(bit)		.pins.rs = 1 << (bit)
#define RW_ON(bit)		.pins.rw = 1 << (bit)
#define E_ON(bit)		.pins.enable[0] = 1 << (bit)
#define SECOND_E_ON(bit)	.pins.enable[1] = 1 << (bit)
#define LIGHT_ON(bit)		.pins.light = 1 << (bit)
#define DATA_ON(db4, db5, db6, db7) \
	.pins.data = { 1 << (db4), 1 << (db5), 1 << (db6), 1 << (db7) }

#define LIGHT_ACTIVE_LOW	.pins.light_active_low = true

enum vtlcd_expander_type {
	VTLCD_PCF8574,
	VTLCD_MCP23008,
	VTLCD_MCP23017,
};

/**
 * struct vtlcd_wiring - a backpack that is sold
 * @pins: what its port is wired to
 * @expander: whose port that is
 * @controller: the name of the one behind it, if that is no HD44780U
 */
struct vtlcd_wiring {
	struct vtlcd_backpack_pins pins;
	enum vtlcd_expander_type expander;
	const char *controller;
};

#endif /* VTLCD_CATALOG_WIRING_H */
