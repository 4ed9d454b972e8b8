/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_BACKPACK_H
#define VTLCD_BACKPACK_H

#include "bus.h"
#include "catalog/wiring.h"
#include "expander.h"

/**
 * struct vtlcd_backpack - a 4-bit parallel bus behind a port expander
 * @bus: the common part
 * @expander: set up by the owner
 * @pins: filled in by the owner
 * @port: the latest value queued. Reading the port would not do: the light's
 *	pin can read low while it is driven high.
 * @owed_ns: how long the controller that was used last is still busy after that value
 */
struct vtlcd_backpack {
	struct vtlcd_bus bus;
	struct vtlcd_expander expander;
	struct vtlcd_backpack_pins pins;

	u8 port;
	unsigned int owed_ns;
};

void vtlcd_backpack_init(struct vtlcd_backpack *bp, bool readable);

#endif /* VTLCD_BACKPACK_H */
