/* SPDX-License-Identifier: GPL-2.0-only */
/* What the I2C drivers learn from the firmware. */
#ifndef VTLCD_ATTACH_I2C_H
#define VTLCD_ATTACH_I2C_H

#include <linux/i2c.h>
#include <linux/property.h>

/* The bus clock, or 0 if the firmware does not say. */
static inline u32 vtlcd_i2c_hz(struct i2c_client *client)
{
	struct i2c_adapter *root = client->adapter;
	u32 hz = 0;

	/* A multiplexer's channel may name a clock, but only passes on its parent's. */
	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);

	device_property_read_u32(&root->dev, "clock-frequency", &hz);
	return hz;
}

#endif /* VTLCD_ATTACH_I2C_H */
