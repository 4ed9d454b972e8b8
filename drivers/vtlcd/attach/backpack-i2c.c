// SPDX-License-Identifier: GPL-2.0-only
/* A controller behind a PCF8574 or MCP23008 backpack. */
#include <linux/module.h>

#include "i2c.h"
#include "match.h"
#include "pin-map.h"
#include "probe.h"
#include "transport.h"

#define VTLCD_ROW VTLCD_AS_WIRING
#include "catalog/backpacks.h"

static const struct i2c_device_id vtlcd_backpack_ids[] = {
#define VTLCD_ROW VTLCD_AS_DEVICE_ID
#include "catalog/backpacks.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, vtlcd_backpack_ids);

static const struct of_device_id vtlcd_backpack_of_match[] = {
#define VTLCD_ROW VTLCD_AS_OF_ID
#include "catalog/backpacks.h"
	{ }
};
MODULE_DEVICE_TABLE(of, vtlcd_backpack_of_match);

static const char *const controller_names[] = {
#define VTLCD_ROW(id, name, ...) (name VTLCD_DROP(id)),
#include "catalog/controllers.h"
};

static const struct vtlcd_chip *const controllers[] = {
#define VTLCD_ROW(id, ...) (&vtlcd_##id),
#include "catalog/controllers.h"
};

/* The rows before this one are not for backpacks, and it is the usual controller. */
#define FIRST_CONTROLLER 1

static const struct vtlcd_chip *read_controller(struct device *dev, const char *usual)
{
	const char *const *names = &controller_names[FIRST_CONTROLLER];
	const char *name = usual ?: names[0];
	int index;

	if (device_property_present(dev, "vtlcd,controller") &&
	    device_property_read_string(dev, "vtlcd,controller", &name))
		name = "";

	index = vtlcd_config_choose(dev, "vtlcd,controller", name, names,
				    ARRAY_SIZE(controllers) - FIRST_CONTROLLER);
	if (index < 0)
		return ERR_PTR(index);

	return controllers[FIRST_CONTROLLER + index];
}

static int vtlcd_backpack_probe(struct i2c_client *client)
{
	const struct vtlcd_wiring *wiring = i2c_get_match_data(client);
	struct device *dev = &client->dev;
	bool readable = device_property_read_bool(dev, "readable-bus");
	const struct vtlcd_chip *chip;
	struct vtlcd_backpack *bp;
	int err;

	if (!wiring)
		return -ENODEV;

	bp = devm_kzalloc(dev, sizeof(*bp), GFP_KERNEL);
	if (!bp)
		return -ENOMEM;

	bp->pins = wiring->pins;
	err = vtlcd_read_pin_map(dev, &bp->pins);
	if (err)
		return err;

	chip = read_controller(dev, wiring->controller);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
	if (readable && !bp->pins.rw)
		return dev_err_probe(dev, -EINVAL, "readable-bus needs vtlcd,rw-pin\n");

	err = vtlcd_backpack_init(bp, client, vtlcd_i2c_hz(client), wiring->expander, readable);
	if (err)
		return err;

	return vtlcd_probe(dev, &bp->bus, chip);
}

static struct i2c_driver vtlcd_backpack_driver = {
	.driver = {
		.name = "vtlcd-backpack",
		.of_match_table = vtlcd_backpack_of_match,
		.pm = pm_sleep_ptr(&vtlcd_pm_ops),
	},
	.id_table = vtlcd_backpack_ids,
	.VTLCD_I2C_PROBE = vtlcd_backpack_probe,
};

VTLCD_TRANSPORT(backpack, i2c_add_driver, i2c_del_driver);
