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

/**
 * struct vtlcd_wiring - a backpack that is sold
 * @pins: what its port is wired to
 * @has_registers: that port is an MCP23008's, not a PCF8574's
 * @controller: the name of the one behind it, if that is no HD44780U
 */
struct vtlcd_wiring {
	struct vtlcd_backpack_pins pins;
	bool has_registers;
	const char *controller;
};

#endif /* VTLCD_CATALOG_WIRING_H */
