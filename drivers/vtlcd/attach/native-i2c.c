// SPDX-License-Identifier: GPL-2.0-only
/* A controller that has I2C of its own. */
#include <linux/module.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include "bus/native.h"
#include "i2c.h"
#include "match.h"
#include "probe.h"
#include "transport.h"

static const struct i2c_device_id vtlcd_native_ids[] = {
#define VTLCD_ROW VTLCD_AS_DEVICE_ID
#include "catalog/native.h"
#define VTLCD_ROW(id, text, ...) \
	{ .name = text, .driver_data = (kernel_ulong_t)&vtlcd_aip31068 VTLCD_DROP(id) },
#include "catalog/modules.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, vtlcd_native_ids);

static const struct of_device_id vtlcd_native_of_match[] = {
#define VTLCD_ROW VTLCD_AS_OF_ID
#include "catalog/native.h"
	{ }
};
MODULE_DEVICE_TABLE(of, vtlcd_native_of_match);

static const char *const module_names[] = {
#define VTLCD_ROW(id, name, ...) (name VTLCD_DROP(id)),
#include "catalog/modules.h"
};

static const struct vtlcd_module modules[] = {
#define VTLCD_ROW(id, name, compatible, facts, ...) { facts VTLCD_DROP(id, name, compatible) },
#include "catalog/modules.h"
};

/* Does nothing unless the device tree, or new_device, has named a module. */
static int add_light(struct vtlcd_native_bus *native, struct i2c_client *client)
{
	int index = match_string(module_names, ARRAY_SIZE(modules), client->name);
	struct device *dev = &client->dev;
	const char *name = "";

	if (device_property_present(dev, "vtlcd,module")) {
		device_property_read_string(dev, "vtlcd,module", &name);
		index = vtlcd_config_choose(dev, "vtlcd,module", name, module_names,
					    ARRAY_SIZE(modules));
		if (index < 0)
			return index;
	}
	return index < 0 ? 0 : vtlcd_native_bus_add_light(native, &modules[index]);
}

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

	err = chip == &vtlcd_aip31068 ? add_light(native, client) : 0;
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
