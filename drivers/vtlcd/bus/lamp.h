/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_BUS_LAMP_H
#define VTLCD_BUS_LAMP_H

#include "colour.h"
#include "log.h"

struct i2c_client;

/**
 * struct vtlcd_lamp - the chip that lights a module
 * @module: which that is
 * @chip: and what it is
 * @client: the way to it
 * @log: for when it is missing
 * @was_reset: it has answered since the probe
 * @missing: it did not answer the last time
 */
struct vtlcd_lamp {
	const struct vtlcd_module *module;
	const struct vtlcd_lamp_chip *chip;
	struct i2c_client *client;
	struct vtlcd_log log;
	bool was_reset;
	bool missing;
};

int vtlcd_lamp_init(struct vtlcd_lamp *lamp, struct i2c_client *display,
		    const struct vtlcd_module *module);
void vtlcd_lamp_set(struct vtlcd_lamp *lamp, struct vtlcd_colour colour);

#endif /* VTLCD_BUS_LAMP_H */
