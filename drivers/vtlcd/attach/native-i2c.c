// SPDX-License-Identifier: GPL-2.0-only
/* A controller that has I2C of its own. */
#include <linux/module.h>

#include "bus/native.h"
#include "i2c.h"
#include "match.h"
#include "probe.h"
#include "transport.h"

static const struct i2c_device_id vtlcd_native_ids[] = {
#define VTLCD_ROW VTLCD_AS_DEVICE_ID
#include "catalog/native.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, vtlcd_native_ids);

static const struct of_device_id vtlcd_native_of_match[] = {
#define VTLCD_ROW VTLCD_AS_OF_ID
#include "catalog/native.h"
	{ }
};
MODULE_DEVICE_TABLE(of, vtlcd_native_of_match);

static int vtlcd_native_probe(struct i2c_client *client)
{
	const struct vtlcd_chip *chip = i2c_get_match_data(client);
	struct device *dev = &client->dev;
	struct vtlcd_native_bus *native;
	int err;

	if (!chip)
		return -ENODEV;
	if (device_property_read_bool(dev, "readable-bus"))
		return dev_err_probe(dev, -EINVAL, "readable-bus: this chip cannot be read\n");
	if (chip == &vtlcd_st7032 && device_property_read_bool(dev, "sitronix,no-booster"))
		chip = &vtlcd_st7032_5v;

	native = devm_kzalloc(dev, sizeof(*native), GFP_KERNEL);
	if (!native)
		return -ENOMEM;

	err = vtlcd_native_bus_init(native, client, vtlcd_i2c_hz(client));
	if (err)
		return err;

	return vtlcd_probe(dev, &native->bus, chip);
}

static struct i2c_driver vtlcd_native_driver = {
	.driver = {
		.name = "vtlcd-native",
		.of_match_table = vtlcd_native_of_match,
		.pm = pm_sleep_ptr(&vtlcd_pm_ops),
	},
	.id_table = vtlcd_native_ids,
	.VTLCD_I2C_PROBE = vtlcd_native_probe,
};

VTLCD_TRANSPORT(native, i2c_add_driver, i2c_del_driver);
