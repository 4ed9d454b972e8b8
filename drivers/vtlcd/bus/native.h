/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_NATIVE_H
#define VTLCD_NATIVE_H

#include "bus.h"
#include "i2c.h"
#include "lamp.h"

/**
 * struct vtlcd_native_bus - I2C straight to a controller
 * @bus: the common part
 * @i2c: the way to it
 * @lamp: its light, if it has one of ours
 */
struct vtlcd_native_bus {
	struct vtlcd_bus bus;
	struct vtlcd_i2c i2c;
	struct vtlcd_lamp lamp;
};

int vtlcd_native_bus_init(struct vtlcd_native_bus *native, struct i2c_client *client, u32 hz);
int vtlcd_native_bus_add_light(struct vtlcd_native_bus *native, const struct vtlcd_module *module);

#endif /* VTLCD_NATIVE_H */
